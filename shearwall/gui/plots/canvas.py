"""A pyqtgraph view that paints from a picture of itself, which is renewed between events."""

from functools import cache
from weakref import WeakKeyDictionary

import pyqtgraph as pg
from PySide6.QtCore import QCoreApplication, QRectF, Qt, QTimer
from PySide6.QtGui import QHideEvent, QPainter, QPaintEvent, QPixmap
from shiboken6 import isValid

_PAUSE_MS = 4


class _Queue(QTimer):
    """One view is drawn in each turn of the event loop, however many have changed."""

    def __init__(self) -> None:
        super().__init__(QCoreApplication.instance(), singleShot=True, interval=_PAUSE_MS)
        self.setTimerType(Qt.TimerType.PreciseTimer)
        self.waiting: WeakKeyDictionary[Canvas, None] = WeakKeyDictionary()
        self.timeout.connect(self._draw_next)

    def add(self, canvas: "Canvas") -> None:
        self.waiting[canvas] = None
        if not self.isActive():
            self.start()

    def _draw_next(self) -> None:
        canvas = next(iter(self.waiting), None)
        if canvas is not None:
            del self.waiting[canvas]
            if isValid(canvas):
                canvas.draw()
        if self.waiting:
            self.start()


@cache
def _queue() -> _Queue:
    return _Queue()


class Canvas(pg.GraphicsLayoutWidget):  # type: ignore[misc]
    """Qt would draw every plot in the turn that paints the window, and often more than once."""

    _picture: QPixmap | None = None

    def __init__(self) -> None:
        super().__init__()
        self.setViewportUpdateMode(self.ViewportUpdateMode.NoViewportUpdate)
        self.scene().changed.connect(self.renew)

    @property
    def busy(self) -> bool:
        return self in _queue().waiting

    def renew(self) -> None:
        if self.isVisible():
            # Left until it is drawn, this would change the scene and have it drawn again.
            self.scene().prepareForPaint()
            _queue().add(self)

    def forget(self) -> None:
        """The last picture must not stand under the title of another plot."""
        self._picture = None
        self.viewport().update()

    def draw(self) -> None:
        viewport = self.viewport()
        if self.isVisible() and not viewport.size().isEmpty():
            picture = QPixmap(viewport.size() * viewport.devicePixelRatioF())
            picture.setDevicePixelRatio(viewport.devicePixelRatioF())
            picture.fill(self.backgroundBrush().color())
            with QPainter(picture) as painter:
                painter.setRenderHints(self.renderHints())
                self.render(painter, QRectF(viewport.rect()), viewport.rect())
            self._picture = picture
            viewport.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        picture, viewport = self._picture, self.viewport()
        with QPainter(viewport) as painter:
            painter.fillRect(viewport.rect(), self.backgroundBrush())
            if picture is not None:
                painter.drawPixmap(0, 0, picture)
        if picture is None or picture.size() != viewport.size() * viewport.devicePixelRatioF():
            _queue().add(self)

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self._picture = None
