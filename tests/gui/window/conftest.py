import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QFileDialog

from shearwall.gui.window.main import MainWindow


def _leave_nothing_to_ask(window):
    window.document.unapplied.discard()
    window.document.undo_stack.setClean()


@pytest.fixture
def window(qtbot, preview_process):
    window = MainWindow(preview_process)
    qtbot.addWidget(window, before_close_func=_leave_nothing_to_ask)
    window.showNormal()
    window.resize(1366, 768)
    with qtbot.waitActive(window):
        window.activateWindow()
    return window


@pytest.fixture
def in_dialog(qtbot):
    """Has something done in the next modal dialog, once that is open."""

    def plan(act):
        def look():
            if (dialog := QApplication.activeModalWidget()) is None:
                QTimer.singleShot(5, look)
                return
            try:
                act(dialog)
            except BaseException:
                dialog.reject()
                raise

        QTimer.singleShot(0, look)

    return plan


@pytest.fixture
def choose_file(monkeypatch):
    """Stands in for the system's file dialogs."""

    def choose(path):
        for name in ("getSaveFileName", "getOpenFileName"):
            monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))

    return choose
