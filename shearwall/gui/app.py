"""Starts the editor."""

import signal
import sys
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from shearwall.gui.icons import icon
from shearwall.gui.preview_process import PreviewProcess
from shearwall.gui.tasks import Latest
from shearwall.gui.theme import apply_theme
from shearwall.gui.threads import Housekeeping, load_late_modules
from shearwall.gui.window.files import is_section_file
from shearwall.gui.window.main import MainWindow
from shearwall.gui.window.preferences import preferred_theme
from shearwall.gui.window.reporting import ErrorReporter
from shearwall.io.examples import FIRST_EXAMPLE

_FIRST_PAINT_MS = 100


def run(path: str | None, example: bool) -> int:
    """Raises InputError, before any window opens, if the file cannot be used."""
    application = QApplication.instance() or QApplication(sys.argv[:1])
    Housekeeping(application)  # before any thread starts, since a collection on one can deadlock
    QApplication.setOrganizationName("Shearwall")
    QApplication.setApplicationName("Shearwall")
    QApplication.setWindowIcon(icon("app"))
    apply_theme(preferred_theme())
    QApplication.styleHints().colorSchemeChanged.connect(lambda: apply_theme(preferred_theme()))
    # Ctrl+C in the terminal ends the program as a kill does: the autosave stays.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if path and is_section_file(Path(path)):
        from shearwall.gui.plots.section_window import open_section

        ErrorReporter(open_section(path)).install()
    else:
        ErrorReporter(window := _open_window(path, example), window.rescue).install()
    return application.exec()


def _open_window(path: str | None, example: bool) -> MainWindow:
    window = MainWindow(PreviewProcess())
    window.live.automatic = False  # the first analysis should not slow the first paint
    if path:
        window.files.load(Path(path))
    elif example:
        window.files.open_example(FIRST_EXAMPLE)
    window.show()
    QTimer.singleShot(_FIRST_PAINT_MS, window, lambda: window.live.set_automatic(True))
    QTimer.singleShot(_FIRST_PAINT_MS, window, lambda: Latest(window).start(load_late_modules))
    QTimer.singleShot(_FIRST_PAINT_MS, window, window.files.offer_recovery)
    return window
