import gc
import threading
from functools import partialmethod

import pytest
from PySide6.QtCore import QSettings
from pytestqt.qtbot import QtBot

from shearwall.gui.preview_process import PreviewProcess
from shearwall.gui.tasks import THREAD_NAME
from shearwall.gui.window import preferences


@pytest.fixture(scope="session")
def preview_process():
    """One for all the windows, since it takes a second to start."""
    yield (process := PreviewProcess())
    process.close()


@pytest.fixture(autouse=True)
def isolated_settings(tmp_path_factory):
    """No test reads or writes the user's own settings or autosaves."""
    folder = tmp_path_factory.mktemp("settings")
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(folder))
    preferences.settings().setValue("recovery_folder", str(folder / "recovery"))
    return folder


@pytest.fixture(autouse=True)
def patient_waits(monkeypatch):
    """A wait ends as soon as it can, so a long limit costs nothing but spares a slow machine."""
    for name in ("waitUntil", "waitSignal", "waitActive"):
        monkeypatch.setattr(QtBot, name, partialmethod(getattr(QtBot, name), timeout=60_000))


@pytest.fixture(autouse=True)
def garbage_stays_on_this_thread():
    """As in the program: a Qt object must not be collected on a working thread."""
    gc.disable()
    yield
    # Work that outlives its test could start a collection, and deadlock with the next window.
    for thread in threading.enumerate():
        if thread.name == THREAD_NAME:
            thread.join()
    gc.collect(0)
    gc.enable()
