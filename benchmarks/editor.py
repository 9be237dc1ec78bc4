"""How quickly the window answers on the 30-story tower, with code wind and earthquake.

    python benchmarks/editor.py

It runs without a display if QT_QPA_PLATFORM is offscreen.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import (
    QEventLoop,
    QObject,
    QPoint,
    QPointF,
    QSettings,
    Qt,
    QTimer,
    SignalInstance,
)
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from shearwall.gui.preview_process import PreviewProcess
from shearwall.gui.theme import apply_theme
from shearwall.gui.threads import Housekeeping
from shearwall.gui.window import preferences
from shearwall.gui.window.main import MainWindow
from shearwall.io.project_file import load, save

TOWER = Path(__file__).parents[1] / "tests" / "reference" / "buildings" / "podium_tower.json"
WIND = {"speed": 115, "exposure": "B"}
SEISMIC = {"ss": 0.25, "s1": 0.08, "tl": 6, "site_class": "C", "system": "bearing_ordinary_walls"}
LEFT = Qt.MouseButton.LeftButton
STEPS = 12

# The real command, which says so and ends when its plan is first painted.
LAUNCH = """
import os, sys
from PySide6.QtCore import QSettings
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, sys.argv[2])
from shearwall.cli import main
from shearwall.gui.plan.canvas import Canvas
paint = Canvas.paintEvent
Canvas.paintEvent = lambda self, event: (paint(self, event), os._exit(0))
main(sys.argv[1:2])
"""


def report(what: str, seconds: list[float], target: int) -> None:
    middle, worst = 1000 * statistics.median(seconds), 1000 * max(seconds)
    print(f"{what:<52}median {middle:7.1f} ms   worst {worst:7.1f} ms   target {target} ms")


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def wait_until(done: Callable[[], object], signal: SignalInstance) -> None:
    """In an event loop, as in the program. Polling would take the interpreter from the solver."""
    loop = QEventLoop()
    connection = signal.connect(lambda: done() and loop.quit())
    if not done():
        loop.exec()
    QObject.disconnect(connection)


class Session:
    def __init__(self, file: Path) -> None:
        self.window = window = MainWindow(PreviewProcess())
        window.files.load(file)
        window.showNormal()
        window.resize(1366, 768)
        self.document, self.canvas = window.document, window.space.plan.canvas
        self.canvas.bench.fixed_step = 0.25
        self.housekeeping = Housekeeping(window)
        self.beats: list[float] = []
        self.heart = QTimer(interval=5, timerType=Qt.TimerType.PreciseTimer)
        self.heart.timeout.connect(lambda: self.beats.append(time.perf_counter()))
        self.settle()
        self.heart.start()

    def settle(self) -> None:
        wait_until(lambda: not self.window.live.busy, self.window.live.state_changed)
        assert self.document.checked and not self.document.stale, self.document.problem
        QTest.qWait(50)

    def redraw(self) -> float:
        """With nothing kept from the last one, as in a pan."""
        self.canvas.bench.view = self.canvas.bench.view.panned(QPointF(0.5, 0))
        return timed(self.canvas.repaint)

    def place(self, x: float, y: float) -> QPoint:
        return self.canvas.bench.view.to_screen((x, y)).toPoint()

    def drag(self, x: float, y: float, *, group: bool = False) -> list[float]:
        """The time from each step of the mouse to the centers and drift that belong to it."""
        document, start = self.document, self.place(x, y)
        document.select([])
        if group:
            QTest.mouseDClick(self.canvas, LEFT, pos=start)
        QTest.mousePress(self.canvas, LEFT, pos=start)
        QTest.qWait(60)  # no hand moves sooner after the press

        def step(pixels: int) -> None:
            QTest.mouseMove(self.canvas, start + QPoint(pixels, 0))
            assert document.dragging, document.refusal
            wait_until(
                lambda: document.preview.building is document.shown, document.preview_changed
            )

        times = [timed(lambda n=n: step(7 + n)) for n in range(STEPS)]
        QTest.mouseRelease(self.canvas, LEFT, pos=start + QPoint(6 + STEPS, 0))
        self.settle()
        return times


def main() -> None:
    application = QApplication([])
    with tempfile.TemporaryDirectory() as folder:
        QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, folder)
        preferences.settings().setValue("recovery_folder", folder)
        file = Path(folder, "tower.json")
        save(load(TOWER).changed(wind=WIND, seismic=SEISMIC), file)
        # The first launch compiles the program, as installing it does, and is not counted.
        launch = [sys.executable, "-X", f"pycache_prefix={folder}", "-c", LAUNCH, file, folder]
        compiling = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
        run = partial(subprocess.run, launch, check=True, env=compiling)
        report("Launch to the first plan", [timed(run) for _ in range(4)][1:], 2000)
        apply_theme("light")
        session = Session(file)
        report("Redraw of the plan", [session.redraw() for _ in range(50)], 16)
        session.beats.clear()
        report("Drag step to centers and drift: a lone wall", session.drag(0, 38), 100)
        report("    a wall of a core, which reshapes it", session.drag(86, 36), 100)
        report("    a whole core", session.drag(50, 36, group=True), 100)
        gaps = sorted(after - before for before, after in pairwise(session.beats))
        report("Window blocked, the 20 longest in drags and checks", gaps[-20:], 50)
        session.document.undo_stack.setClean()
        session.window.close()
    application.quit()


if __name__ == "__main__":
    main()
