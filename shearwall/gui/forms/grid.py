"""The look of every table, and copying it to a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QModelIndex,
    QPersistentModelIndex,
    Qt,
    QTimer,
)
from PySide6.QtGui import QContextMenuEvent, QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QFrame, QMenu, QTableView, QWidget

from shearwall.core.errors import InputError
from shearwall.gui.forms.widgets import plain_tip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
ROOT = QModelIndex()
# Qt asks for these of every cell that it draws.
UNUSED_ROLES = frozenset(map(int, (Role.FontRole, Role.CheckStateRole, Role.DecorationRole)))
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter

_REPAINT_MS = 40
_ROWS_MEASURED = 40
_NARROWEST_SQUEEZE = 130
_FORMULA_STARTS = ("=", "+", "-", "@")
_LIKE_A_DATE = re.compile(r"\d{1,2}[-/]\d{1,4}")  # as the bars 8-25 are


def copy_cells(rows: Iterable[Sequence[str]]) -> None:
    text = io.StringIO()
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    writer.writerows([_as_text(cell) for cell in row] for row in rows)
    QGuiApplication.clipboard().setText(text.getvalue())


def _as_text(cell: str) -> str:
    """A space in front keeps a spreadsheet from taking it for a formula or a date."""
    try:
        float(cell)
    except ValueError:
        misread = cell.startswith(_FORMULA_STARTS) or _LIKE_A_DATE.fullmatch(cell)
        return f" {cell}" if misread else cell
    return cell


def pasted_cells(text: str) -> list[list[str]]:
    rows = csv.reader(io.StringIO(text.rstrip("\r\n"), newline=""), delimiter="\t")
    try:
        return [[cell.strip() for cell in row] or [""] for row in rows]
    except csv.Error:
        raise InputError("the clipboard does not hold a table") from None


class GridModel(QAbstractTableModel):
    def heading(self, column: int) -> str:
        raise NotImplementedError

    def heading_tip(self, column: int) -> str:
        return ""

    def displayed(self, row: int, column: int) -> str:
        return str(self.data(self.index(row, column)) or "")

    def copied(self, row: int, column: int) -> str:
        return self.displayed(row, column)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        across = orientation == Qt.Orientation.Horizontal
        if role == Role.DisplayRole:
            return self.heading(section) if across else str(section + 1)
        return plain_tip(self.heading_tip(section)) if across and role == Role.ToolTipRole else None


class Grid(QTableView):
    def __init__(self, model: GridModel, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.cells = model
        model.setParent(self)
        self.setModel(model)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.setCornerButtonEnabled(False)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().setHighlightSections(False)
        self.verticalHeader().setHighlightSections(False)
        self.verticalHeader().setMinimumSectionSize(16)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.verticalHeader().hide()

    def repaint_soon(self) -> None:
        """In a turn of its own, so that the plan need not wait for a change of colors."""
        QTimer.singleShot(_REPAINT_MS, self, self.viewport().update)

    def as_list(self) -> None:
        """Whole rows are chosen, one at a time or in a run."""
        self.setSelectionBehavior(self.SelectionBehavior.SelectRows)
        self.setTabKeyNavigation(False)

    def fit_columns(self, widest: int = 280) -> None:
        """From a sample of the rows, so that a long table takes no longer than a short one."""
        metrics, count = self.fontMetrics(), self.cells.rowCount()
        sample = range(0, count, 1 + count // _ROWS_MEASURED)
        for column in range(self.cells.columnCount()):
            texts = [self.cells.displayed(row, column) for row in sample]
            texts += self.cells.heading(column).split("\n")
            needed = max(map(metrics.horizontalAdvance, set(texts)))
            self.setColumnWidth(column, min(max(needed + 18, 52), widest))

    def squeeze_columns(self, room: int) -> None:
        """Trims the widest columns, as far as is reasonable, to bring the last into view."""
        widths = [self.columnWidth(at) for at in range(self.cells.columnCount())]
        caps = range(max(widths, default=0), _NARROWEST_SQUEEZE, -4)
        fitting = (cap for cap in caps if widths[0] + sum(min(w, cap) for w in widths[1:]) <= room)
        cap = next(fitting, _NARROWEST_SQUEEZE)
        for at, width in enumerate(widths[1:], 1):  # the first says what the row is
            heading = self.fontMetrics().horizontalAdvance(self.cells.heading(at)) + 18
            self.setColumnWidth(at, min(width, max(cap, heading)))

    def selected_block(self) -> tuple[list[int], list[int]]:
        """The rows and the columns that have a selected cell."""
        spans = self.selectionModel().selection().toList()
        rows = {row for span in spans for row in range(span.top(), span.bottom() + 1)}
        columns = {at for span in spans for at in range(span.left(), span.right() + 1)}
        return sorted(rows), sorted(columns)

    def copy(self) -> None:
        self._copy(*self.selected_block(), headings=False)

    def copy_table(self) -> None:
        self._copy(range(self.cells.rowCount()), range(self.cells.columnCount()), headings=True)

    def _copy(self, rows: Sequence[int], columns: Sequence[int], *, headings: bool) -> None:
        lines = [[self.cells.heading(at).replace("\n", ": ") for at in columns]] if headings else []
        lines += [[self.cells.copied(row, at) for at in columns] for row in rows]
        if lines:
            copy_cells(lines)

    def fill_menu(self, menu: QMenu) -> None:
        menu.addAction("Copy", self.copy).setShortcut(QKeySequence.StandardKey.Copy)
        menu.addAction("Copy table with headings", self.copy_table)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.fill_menu(menu)
        menu.popup(event.globalPos())

    def event(self, event: QEvent) -> bool:
        """While a table has the focus, these keys are its own and not the window's."""
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            keys = QKeySequence.StandardKey
            if any(map(event.matches, (keys.Copy, keys.Paste, keys.Delete, keys.SelectAll))):
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)
