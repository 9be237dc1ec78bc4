"""What was typed but is not in the project. Every table and form reports it here."""

from collections.abc import Callable
from typing import NamedTuple

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import (
    QApplication,
    QDockWidget,
    QMessageBox,
    QScrollArea,
    QTabWidget,
    QWidget,
)

_Role = QMessageBox.ButtonRole


class Held(NamedTuple):
    """The entries that wait in one table or form."""

    entries: int
    reason: str  # where the first one is, and why it waits
    first: Callable[[], QWidget]  # gives the widget of the first one, ready for the focus
    discard: Callable[[], None]


def entries_text(count: int) -> str:
    return "1 entry" if count == 1 else f"{count:,} entries"


class Unapplied(QObject):
    changed = Signal()
    lost = Signal(str)  # a notice of entries that could not be kept

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._held: dict[QWidget, Held] = {}

    def report(self, holder: QWidget, held: Held | None) -> None:
        if held is not None:
            self._held[holder] = held
        elif self._held.pop(holder, None) is None:
            return
        self.changed.emit()

    def report_lost(self, count: int, place: str, cause: str) -> None:
        if count:
            self.lost.emit(f"Dropped {entries_text(count)} not applied in {place}: {cause}")

    def held(self, within: QWidget | None = None) -> list[Held]:
        return [
            held
            for holder, held in self._held.items()
            if within is None or within.isAncestorOf(holder)
        ]

    def count(self, within: QWidget | None = None) -> int:
        return sum(held.entries for held in self.held(within))

    def reasons(self, within: QWidget | None = None) -> str:
        return "\n".join(held.reason for held in self.held(within))

    def show_first(self, within: QWidget | None = None) -> None:
        if held := self.held(within):
            _bring_into_view(held[0].first())

    def discard(self, within: QWidget | None = None) -> None:
        for held in self.held(within):
            held.discard()

    def question(self, window: QWidget, verb: str, within: QWidget | None = None) -> QMessageBox:
        """Whether to do what `verb` says all the same. It is accepted only if so."""
        count = self.count(within)
        them, are = ("it", "is") if count == 1 else ("them", "are")
        text = f"{entries_text(count)} {are} not applied, so the project and its results do not "
        text += f"include {them}.\n\n{self.reasons(within)}"
        box = QMessageBox(QMessageBox.Icon.Warning, "Not applied", text, parent=window)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.addButton(f"{verb} without {them}", _Role.AcceptRole)
        box.setDefaultButton(box.addButton(f"Go to {them}", _Role.RejectRole))
        box.finished.connect(box.deleteLater)
        return box

    def allow(self, window: QWidget, verb: str) -> bool:
        """Asks first if anything is not applied. False if the user goes to it instead."""
        finish_typing()
        if not self._held:
            return True
        box, agreed = self.question(window, verb), []
        box.accepted.connect(lambda: agreed.append(True))
        box.exec()
        if not agreed:
            self.show_first()
        return bool(agreed)


def finish_typing() -> None:
    """A value still being typed in a field is applied when the field loses the focus."""
    if (widget := QApplication.focusWidget()) is not None:
        parent = widget.parentWidget()
        widget.clearFocus()
        (widget if widget.isVisible() else parent or widget).setFocus()


def _bring_into_view(widget: QWidget) -> None:
    """A holder with pages of its own making has a method `turn_to`, which takes the widget."""
    holder = widget.parentWidget()
    while holder is not None:
        if isinstance(holder, QTabWidget):
            pages = map(holder.widget, range(holder.count()))
            holder.setCurrentIndex([bool(p and p.isAncestorOf(widget)) for p in pages].index(True))
        elif isinstance(holder, QDockWidget):
            holder.show()
        elif isinstance(holder, QScrollArea):
            holder.ensureWidgetVisible(widget)
        elif turn_to := getattr(holder, "turn_to", None):
            turn_to(widget)
        holder = None if holder.isWindow() else holder.parentWidget()
    widget.activateWindow()
    widget.setFocus()
