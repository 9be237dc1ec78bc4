"""Any chart, on screen."""

from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from shearwall.core.calc.sheet import Chart
from shearwall.core.figures.colours import LINES
from shearwall.core.figures.figure import BarFigure, ChartFigure, figure_of
from shearwall.core.model.units import System
from shearwall.gui.plots.view import FigureView


class ChartWidget(FigureView):
    def __init__(
        self, chart: Chart | None = None, system: System = "US", parent: QWidget | None = None
    ) -> None:
        self.items: list[Any] = []  # pyqtgraph's, one for each series
        super().__init__(parent)
        if chart is not None:
            self.show_chart(chart, system)

    def show_chart(self, chart: Chart, system: System) -> None:
        self._show_figure(figure_of(chart, system))

    def _draw(self) -> None:
        for item in self.items:
            self.box.removeItem(item)
        self.items = []
        self.content.setVisible(isinstance(self.figure, BarFigure))
        if self.content.isVisible() or not isinstance(self.figure, ChartFigure):
            super()._draw()
            return
        for index, series in enumerate(self.figure.series):
            colour = self.colours.of_series(series, index)
            x, y = self.figure.points[index].T
            if series.style == "points":
                item = pg.ScatterPlotItem(x, y, size=6, pen=None, brush=colour)
            elif series.style == "marked":
                item = pg.ScatterPlotItem(x, y, size=13, pen=pg.mkPen(colour, width=2), brush=None)
            else:
                width, dashed = LINES[series.style]
                style = Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine
                # Its pens are measured in the screen's own pixels.
                pen = pg.mkPen(colour, width=width * self.devicePixelRatioF(), style=style)
                item = pg.PlotCurveItem(x, y, pen=pen, connect="finite", antialias=True)
            self.box.addItem(item)
            self.items.append(item)
