import subprocess
import sys
import threading
import time

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QApplication, QMessageBox, QPushButton, QWidget

from shearwall.core.errors import InputError
from shearwall.core.progress import give_way
from shearwall.gui import tasks
from shearwall.gui.tasks import Latest, run_task
from tests.gui.forms.support import click


def endless(progress):
    while True:
        progress(0.5, "Working")
        time.sleep(0.001)


def test_the_newest_work_wins(qtbot):
    runner, results = Latest(), []
    runner.done.connect(results.append)
    with qtbot.waitSignal(runner.idle):
        for work in (endless, lambda _: "second", lambda _: "third"):
            runner.start(work)
    assert results == ["third"]


def test_work_runs_off_the_windows_thread(qtbot):
    assert run_task(None, "Work", lambda _: threading.current_thread()) != threading.main_thread()


def test_cancel_stops_the_work(qtbot):
    stopped = threading.Event()

    def work(progress):
        try:
            endless(progress)
        finally:
            stopped.set()

    QTimer.singleShot(0, lambda: click(QApplication.activeModalWidget().findChild(QPushButton)))
    assert run_task(None, "Work", work) is None
    assert stopped.wait(60)


def test_work_stops_when_whoever_asked_is_gone(qtbot):
    owner = QObject()
    Latest(owner).start(endless)
    thread = threading.enumerate()[-1]
    del owner
    thread.join(60)
    assert not thread.is_alive()


def test_the_modules_loaded_in_the_background_make_no_qt_object():
    """One made there would belong to a thread that is about to end."""
    script = (
        "import gc; from PySide6.QtCore import QObject;"
        "from shearwall.gui.threads import load_late_modules; load_late_modules(print);"
        "assert not [one for one in gc.get_objects() if isinstance(one, QObject)]"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0


def test_a_refusal_is_shown(qtbot):
    def work(progress):
        raise InputError("wall '<b>W1</b>' is too short")

    qtbot.addWidget(parent := QWidget())
    assert run_task(parent, "Work", work) is None
    box = parent.findChild(QMessageBox)
    assert box.text() == "wall '<b>W1</b>' is too short"
    box.close()


def test_work_waits_for_a_busy_window_and_goes_on_when_it_is_free(qtbot, monkeypatch):
    monkeypatch.setattr(tasks, "_PATIENCE_SECONDS", 60)
    late, passed = threading.Event(), threading.Event()

    def work(progress):
        late.wait(60)
        give_way()
        passed.set()

    runner = Latest()
    runner.start(work)
    time.sleep(0.02)  # the window is busy, and does not poll
    late.set()
    assert not passed.wait(0.05)
    qtbot.waitUntil(passed.is_set)


def test_work_does_not_wait_for_ever_on_a_window_that_waits_for_it(qtbot):
    passed = threading.Event()
    runner = Latest()
    runner.start(lambda _: (time.sleep(0.02), give_way(), passed.set()))
    assert passed.wait(60)
