"""The drawing surface: it shows the plan, and hands the mouse and keys to the tool in use."""

from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import (
    QEnterEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QLineEdit, QWidget

from shearwall.core.errors import InputError
from shearwall.core.model.units import FT, Quantity
from shearwall.geometry.walls import XY
from shearwall.gui import theme
from shearwall.gui.document import Document
from shearwall.gui.plan.bench import Bench, Pointer
from shearwall.gui.plan.layers import Layers
from shearwall.gui.plan.select_tool import SelectTool
from shearwall.gui.plan.sketch import Sketch, pen
from shearwall.gui.plan.tool import Tool
from shearwall.gui.plan.typed import FIRST_CHARACTERS
from shearwall.gui.plan.view import View

ZOOM_STEP = 1.25
_EMPTY_PLAN = QRectF(0, 0, 120 * FT, 90 * FT)
_LEAST_FITTED = 10 * FT
# Each is an outline, in pixels about the point.
_MARKERS: dict[str, list[XY]] = {
    "end": [(-5, -5), (5, -5), (5, 5), (-5, 5)],
    "middle": [(-6, -4), (6, -4), (0, 7)],
    "intersection": [(0, 0), (-6, -6), (6, 6), (0, 0), (-6, 6), (6, -6)],
    "perpendicular": [(-6, -5), (6, -5), (0, -5), (0, 7), (0, -5)],
    "nearest": [(-5, -5), (5, -5), (-5, 5), (5, 5)],
    "grid": [(0, 0), (-4, 0), (4, 0), (0, 0), (0, -4), (0, 4)],
}
_RELATIVE = "From the last point; #x,y is from the origin"
_Key, _Button, _Modifier = Qt.Key, Qt.MouseButton, Qt.KeyboardModifier


class Canvas(QWidget):
    tool_changed = Signal()
    menu_wanted = Signal(QPoint)

    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.document = document
        self.bench = Bench(document, self)
        self.layers = Layers(self.bench)
        self.tool: Tool = SelectTool(self.bench)
        self.entry = ""  # what is being typed
        self.position: QPointF | None = None  # of the cursor, while it is on the plan
        self._panning = False
        self._fitted = True  # the view follows the window's size until it is panned or zoomed
        self._system = document.system
        self._marked: XY | None = None
        self._empty = False
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(240, 160)
        self.setAccessibleName("Plan")
        self.bench.touched.connect(self.update)
        self.bench.done.connect(self.select)
        self.bench.underlays.changed.connect(self._fit_first_things)
        theme.signals().changed.connect(self.layers.retrace)
        document.changed.connect(self._project_changed)
        document.replaced.connect(self._replaced)
        document.imported.connect(self.fit)
        document.story_changed.connect(self._story_changed)
        document.scope_changed.connect(self._story_changed)
        for signal in (
            document.dragged,
            document.selection_changed,
            document.preview_changed,
            document.results_changed,
            self.bench.switched,
        ):
            signal.connect(self.layers.outdate)
        self._story_changed()

    def use(self, tool: Tool) -> None:
        self.tool.reset()
        self.tool, self.entry = tool, ""
        self.tool_changed.emit()
        if self.position is not None:
            tool.move(Pointer(self.bench.view.to_plan(self.position)))
        self._touch()

    def select(self) -> None:
        self.use(SelectTool(self.bench))

    def _touch(self) -> None:
        shapes = Qt.CursorShape
        pointing = shapes.CrossCursor if self.tool.picking else shapes.ArrowCursor
        self.setCursor(shapes.ClosedHandCursor if self._panning else pointing)
        self.bench.touched.emit()

    def _project_changed(self) -> None:
        self._marked = None
        self.tool.project_changed()
        if self._system != self.document.system:
            self._system, self.bench.fixed_step = self.document.system, 0.0
            self.tool.reset()
            self.fit()
        self._follow_level()
        self._fit_first_things()

    def _fit_first_things(self) -> None:
        """What arrives on an empty plan by an import or a table may lie anywhere."""
        was_empty = self._empty
        self._empty = not (self.bench.scene.shapes or self.bench.underlays.bounds())
        if was_empty and not self._empty and not self.tool.picking:
            self.fit()

    def _story_changed(self) -> None:
        self.tool.reset()
        self._follow_level()

    def _follow_level(self) -> None:
        document = self.document
        self.bench.underlays.set_project(document.project, document.building.levels[document.story])
        self.layers.outdate()

    def _replaced(self) -> None:
        self.select()
        self.fit()

    def _show(self, view: View, *, fitted: bool = False) -> None:
        self.bench.view, self._fitted = view, fitted
        self._touch()

    def fit(self) -> None:
        """To this story and the one below, or to the underlay."""
        unit = Quantity.PLAN.size(self.document.system)
        scenes = filter(None, (self.bench.scene, self.bench.below))
        points = [point for scene in scenes for shape in scene.shapes for point in shape.points]
        bounds = self.bench.underlays.bounds() or QRectF()
        if points:
            xs, ys = zip(*points, strict=True)
            drawn = QRectF(QPointF(min(xs), min(ys)), QPointF(max(xs), max(ys)))
            dx, dy = (max(_LEAST_FITTED / unit - s, 0) / 2 for s in (drawn.width(), drawn.height()))
            bounds = drawn.adjusted(-dx, -dy, dx, dy)
        if bounds.isEmpty():
            bounds = QRectF(0, 0, _EMPTY_PLAN.width() / unit, _EMPTY_PLAN.height() / unit)
        self._show(self.bench.view.fitted(bounds), fitted=True)

    def zoom(self, factor: float, at: QPointF | None = None) -> None:
        center = QRectF(self.rect()).center()
        self._show(self.bench.view.zoomed(factor, center if at is None else at))

    def locate(self, x: float, y: float) -> None:
        """Brings a point to the middle and rings it."""
        self._marked = x, y
        self._show(self.bench.view._replace(center=(x, y)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.bench.view = self.bench.view._replace(width=self.width(), height=self.height())
        if self._fitted:
            self.fit()

    def paintEvent(self, event: QPaintEvent) -> None:
        picture = self.layers.picture(self.devicePixelRatioF(), self.font())
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, picture)
            sketch = Sketch(painter, self.bench.view)
            self.tool.paint(sketch)
            if self._marked is not None:
                sketch.circle(self._marked, 16, pen(sketch.colors.warning, 2.5))
            self._paint_cursor(sketch)

    def _paint_cursor(self, sketch: Sketch) -> None:
        colors, snap = sketch.colors, self.tool.snap
        corner = QRectF(self.rect()).center() if self.position is None else self.position
        words = self.tool.readout
        if snap is not None and snap.kind and self.position is not None:
            sketch.glyph(snap.point, _MARKERS[snap.kind], pen(colors.snap, 1.6))
            if snap.exact:
                words = f"{words}   {snap.kind.capitalize()}".strip()
        if self.entry:
            box = sketch.tag(corner + QPointF(16, 16), f"{self.entry}|", colors.text, colors.accent)
            if self.tool.anchor is not None and "," in self.entry and self.entry[0] not in "#@":
                sketch.tag(box.bottomLeft() + QPointF(0, 2), _RELATIVE, colors.muted, colors.border)
        elif words and self.position is not None:
            sketch.tag(corner + QPointF(16, 16), words, colors.muted, colors.border)

    def _pointer(self, position: QPointF, modifiers: Qt.KeyboardModifier) -> Pointer:
        self.position = position
        return Pointer(
            self.bench.view.to_plan(position),
            bool(modifiers & _Modifier.ShiftModifier),
            bool(modifiers & _Modifier.ControlModifier),
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        pointer = self._pointer(event.position(), event.modifiers())
        self._marked = None
        pans = event.modifiers() & _Modifier.AltModifier and event.button() == _Button.LeftButton
        if pans or event.button() == _Button.MiddleButton:
            self._panning = True
        elif event.button() == _Button.LeftButton:
            self.entry = ""
            self.tool.press(pointer)
        elif isinstance(self.tool, SelectTool) and not self.tool.picking:
            self.menu_wanted.emit(event.globalPosition().toPoint())
        else:
            self._enter()
        self._touch()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._panning and self.position is not None:
            self._show(self.bench.view.panned(event.position() - self.position))
            self.position = event.position()
        else:
            self.tool.move(self._pointer(event.position(), event.modifiers()))
            self._touch()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._panning:
            self._panning = False
        elif event.button() == _Button.LeftButton:
            self.tool.release(self._pointer(event.position(), event.modifiers()))
        self._touch()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if event.button() == _Button.MiddleButton:
            self.fit()
        elif event.button() == _Button.LeftButton:
            self.tool.double_click(self._pointer(event.position(), event.modifiers()))
            self._touch()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self.zoom(ZOOM_STEP ** (event.angleDelta().y() / 120), event.position())

    def enterEvent(self, event: QEnterEvent) -> None:
        """The keys follow the mouse to the plan, unless a field is being typed in."""
        if not isinstance(QApplication.focusWidget(), QLineEdit | QAbstractSpinBox):
            self.setFocus()

    def leaveEvent(self, event: QEvent) -> None:
        self.position = None
        self._touch()

    def event(self, event: QEvent) -> bool:
        """While a length is typed, its letters are not shortcuts, and Tab starts the angle."""
        if isinstance(event, QKeyEvent) and self._types(event):
            if event.type() == QEvent.Type.ShortcutOverride:
                event.accept()
                return True
            if event.type() == QEvent.Type.KeyPress:
                self.entry += "<" if event.key() == _Key.Key_Tab else event.text()
                self._touch()
                return True
        return super().event(event)

    def _types(self, event: QKeyEvent) -> bool:
        text = event.text()
        if not self.entry:
            plain = not event.modifiers() & _Modifier.ControlModifier
            return plain and self.tool.picking and text in FIRST_CHARACTERS
        return event.key() == _Key.Key_Tab or (bool(text) and text.isprintable())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if key in (_Key.Key_Return, _Key.Key_Enter, _Key.Key_Space):
            self._enter()
        elif key == _Key.Key_Escape and self.entry:
            self.entry = ""
        elif key == _Key.Key_Escape:
            self.tool.escape()
        elif key == _Key.Key_Backspace and self.entry:
            self.entry = self.entry[:-1]
        elif key == _Key.Key_Backspace:
            self.tool.step_back()
        elif key == _Key.Key_Shift:
            self._aim_again(_Modifier.ShiftModifier)
        else:
            super().keyPressEvent(event)
        self._touch()

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == _Key.Key_Shift:
            self._aim_again(_Modifier.NoModifier)

    def _aim_again(self, modifiers: Qt.KeyboardModifier) -> None:
        """Not while typing, where Shift only reaches a " or a <."""
        if self.position is not None and not self.entry:
            self.tool.move(self._pointer(self.position, modifiers))
            self._touch()

    def _enter(self) -> None:
        text, self.entry = self.entry.strip(), ""
        if not text:
            self.tool.finish()
            return
        try:
            self.tool.typed(text)
        except InputError as error:
            self.document.notify(str(error))
        self._aim_again(_Modifier.NoModifier)
