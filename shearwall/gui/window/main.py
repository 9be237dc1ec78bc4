"""The main window. It shows the start page until there is a project."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QMainWindow, QStackedWidget

from shearwall.gui.document import Document
from shearwall.gui.imports.actions import import_actions
from shearwall.gui.live import LiveAnalysis
from shearwall.gui.preview_process import PreviewProcess
from shearwall.gui.window import preferences
from shearwall.gui.window.files import Files, blank_project
from shearwall.gui.window.menus import FileCommands, ProjectCommands, help_menu
from shearwall.gui.window.start import StartPage
from shearwall.gui.window.status import StatusBar
from shearwall.gui.window.workspace import Workspace

_FIRST_SIZE = QSize(1600, 960)


class MainWindow(QMainWindow):
    def __init__(self, previews: PreviewProcess) -> None:
        super().__init__()
        self.document = document = Document(blank_project())
        self.files = Files(document, self)
        self.live = LiveAnalysis(document, previews, self)
        self.space = Workspace(self, document)
        imports = import_actions(document, self)
        self.file_commands = FileCommands(self, document, self.files, imports)
        self.commands = ProjectCommands(self, document, self.space, self.live, self.file_commands)
        self.start_page = StartPage(self.files, imports)
        self.status = StatusBar(document, self.live)
        self._pages = QStackedWidget()
        self.setCentralWidget(self._pages)
        self.setStatusBar(self.status)
        self.addToolBar(self.commands.toolbar)
        for menu in (self.file_commands.menu, *self.commands.menus, help_menu(self)):
            self.menuBar().addMenu(menu)
        self.setAcceptDrops(True)
        self._editing = True
        self._take_size()
        self._set_editing(False)
        document.changed.connect(self._project_changed)
        document.file_changed.connect(self._show_title)
        document.replaced.connect(self.space.show_plan)
        document.notified.connect(self._notify)
        self.file_commands.close.triggered.connect(self.close_project)

    def _take_size(self) -> None:
        saved = preferences.settings().value("geometry")
        if not (isinstance(saved, QByteArray) and self.restoreGeometry(saved)):
            room = self.screen().availableSize()
            self.resize(_FIRST_SIZE.boundedTo(room))
            if self.size() != _FIRST_SIZE:
                self.setWindowState(Qt.WindowState.WindowMaximized)

    def _set_editing(self, editing: bool) -> None:
        if editing == self._editing:
            return
        self._editing = editing
        # Only the page in view is in the stack, so that the other does not set a least size.
        if (old := self._pages.currentWidget()) is not None:
            self._pages.removeWidget(old)
        self._pages.addWidget(self.space.tabs if editing else self.start_page)
        for widget in (self.commands.toolbar, self.status, *self.space.docks.values()):
            widget.setVisible(editing)
        for action in self.file_commands.need_project:
            action.setEnabled(editing)
        for menu in self.commands.menus:
            menu.menuAction().setVisible(editing)
        if editing:
            self.space.arrange()
            QTimer.singleShot(0, self, self.space.arrange)  # again, once the window has its size
        self._show_title()

    def _project_changed(self) -> None:
        self._set_editing(True)
        self._show_title()

    def _show_title(self) -> None:
        title = self.document.title.replace("[*]", "")
        self.setWindowTitle(f"{title}[*] - Shearwall" if self._editing else "Shearwall[*]")
        self.setWindowModified(self.document.dirty)

    def _notify(self, message: str) -> None:
        """The plan shows its own notices."""
        if not self.space.plan.isVisible():
            self.status.say(message)

    def close_project(self) -> None:
        if self.files.may_leave():
            self.document.replace(blank_project())
            self.files.autosave.discard()
            self._set_editing(False)

    def rescue(self) -> None:
        """After an unexpected error: keeps the work safe, and drops what was half done."""
        self.files.autosave.write()
        self.space.plan.canvas.select()

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.files.may_leave())
        if event.isAccepted():
            self.live.cancel()
            self.files.autosave.discard()
            preferences.settings().setValue("geometry", self.saveGeometry())

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        """The file opens after the drop, so that a dialog does not hold up the other program."""
        if names := [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]:
            QTimer.singleShot(0, self, lambda: self.files.open(Path(names[0])))
