"""Strokes, fills and labels at plan points, with their sizes in pixels."""

import math
from collections.abc import Iterable, Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen, QPolygonF

from shearwall.geometry.walls import XY, Line
from shearwall.gui.plan.view import View
from shearwall.gui.theme import colors, faded, is_dark

SOLID, DASHED, CHAIN = Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DashDotLine
_CELL = 6  # pixels: how finely labels keep out of each other's way


def pen(color: QColor | None, width: float = 1.0, style: Qt.PenStyle = SOLID) -> QPen:
    if color is None:
        return QPen(Qt.PenStyle.NoPen)
    return QPen(color, width, style, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.MiterJoin)


class Sketch:
    def __init__(self, painter: QPainter, view: View) -> None:
        self.painter, self.view, self.colors = painter, view, colors()
        self.dark = is_dark()
        self.screen = QRectF(0, 0, view.width, view.height)
        font = painter.font()
        font.setPixelSize(11)
        painter.setFont(font)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        self.metrics = painter.fontMetrics()
        self._taken: set[tuple[int, int]] = set()

    def lines(self, lines: Iterable[Line], stroke: QPen) -> None:
        place = self.view.to_screen
        self.painter.setPen(stroke)
        self.painter.drawLines([QLineF(place(start), place(end)) for start, end in lines])

    def polygon(
        self, ring: Sequence[XY], stroke: QPen, fill: QColor | QBrush | None = None
    ) -> None:
        self._style(stroke, fill)
        self.painter.drawPolygon(self._on_screen(ring))

    def rings(
        self, rings: Iterable[Sequence[XY]], stroke: QPen, fill: QColor | QBrush | None = None
    ) -> None:
        """One shape, in which a ring inside another is a hole."""
        path = QPainterPath()
        for ring in rings:
            path.addPolygon(self._on_screen(ring))
            path.closeSubpath()
        self._style(stroke, fill)
        self.painter.drawPath(path)

    def _on_screen(self, ring: Sequence[XY]) -> QPolygonF:
        return QPolygonF([*map(self.view.to_screen, ring)])

    def _style(self, stroke: QPen, fill: QColor | QBrush | None) -> None:
        self.painter.setPen(stroke)
        self.painter.setBrush(QBrush() if fill is None else fill)

    def glyph(self, at: XY, pixels: Iterable[XY], stroke: QPen, fill: QColor | None = None) -> None:
        """A small polygon about a point, the same size at any zoom."""
        center = self.view.to_screen(at)
        self._style(stroke, fill)
        self.painter.drawPolygon(QPolygonF([center + QPointF(x, -y) for x, y in pixels]))

    def square(self, at: XY, half: float, stroke: QPen, fill: QColor | None = None) -> None:
        self.glyph(at, [(-half, -half), (half, -half), (half, half), (-half, half)], stroke, fill)

    def circle(self, at: XY, radius: float, stroke: QPen, fill: QColor | None = None) -> None:
        self._style(stroke, fill)
        self.painter.drawEllipse(self.view.to_screen(at), radius, radius)

    def arrow(self, line: Line, color: QColor) -> None:
        self.lines([line], pen(color, 1.6))
        (x0, y0), (x1, y1) = line
        angle = math.atan2(y1 - y0, x1 - x0)
        barbs = [(-9 * math.cos(angle + way), -9 * math.sin(angle + way)) for way in (0.4, -0.4)]
        self.glyph(line[1], [(0, 0), *barbs], pen(color), color)

    def text(self, box: QRectF, words: str, color: QColor) -> None:
        self.painter.setPen(color)
        self.painter.drawText(box, Qt.AlignmentFlag.AlignCenter, words)

    def box_for(self, words: str, padding: float = 2) -> QRectF:
        rows = words.split("\n")
        width = max(map(self.metrics.horizontalAdvance, rows))
        return QRectF(0, 0, width + 2 * padding, len(rows) * self.metrics.height() + padding - 2)

    def label(
        self, at: XY, words: str, color: QColor, away: float | None = None, gap: float = 3
    ) -> bool:
        """Beside a point, in the direction `away`. Left out if another label is there."""
        box, center = self.box_for(words), self.view.to_screen(at)
        if away is not None:
            cos, sin = math.cos(away), math.sin(away)
            reach = gap + (abs(cos) * box.width() + abs(sin) * box.height()) / 2
            center += QPointF(cos * reach, -sin * reach)
        box.moveCenter(center)
        if not (box.intersects(self.screen) and self.claim(box)):
            return False
        self.painter.fillRect(box, faded(self.colors.canvas, 0.7))
        self.text(box, words, color)
        return True

    def claim(self, box: QRectF) -> bool:
        """Keeps later labels off this part of the screen; False if one is there already."""
        edges = box.left(), box.top(), box.right(), box.bottom()
        left, top, right, bottom = (round(edge / _CELL) for edge in edges)
        cells = {(x, y) for x in range(left, right) for y in range(top, bottom)}
        free = self._taken.isdisjoint(cells)
        if free:
            self._taken |= cells
        return free

    def tag(self, corner: QPointF, words: str, color: QColor, border: QColor) -> QRectF:
        """Words in a box, kept on the screen."""
        box = self.box_for(words, 7)
        x = max(2, min(corner.x(), self.view.width - box.width() - 2))
        box.moveTo(x, max(2, min(corner.y(), self.view.height - box.height() - 2)))
        self._style(pen(border), self.colors.base)
        self.painter.drawRoundedRect(box, 4, 4)
        self.text(box, words, color)
        return box
