"""An editable table of any list of records, with copy and paste to and from a spreadsheet."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QSize, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence, QPainter
from PySide6.QtWidgets import (
    QHBoxLayout,
    QLineEdit,
    QMenu,
    QSizePolicy,
    QSpacerItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from shearwall.core.errors import InputError
from shearwall.gui.forms.binding import ProjectBinding
from shearwall.gui.forms.entries import RecordsEntry
from shearwall.gui.forms.grid import Grid, Index
from shearwall.gui.forms.pasting import paste
from shearwall.gui.forms.rows import Rows
from shearwall.gui.forms.table_model import RecordsModel
from shearwall.gui.forms.unapplied import Held
from shearwall.gui.forms.widgets import Choice, EditDialog, Notice, column, sentence, tool_button

_PASTE_TIP = "Paste cells from a spreadsheet. A table with headings finds its own columns."
_MARKED = QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_HasFocus
_ELIDE = Qt.TextElideMode.ElideRight
_FIXED, _AT_LEAST = QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Minimum
_CELL_MARGIN = 3


class RecordTable(QWidget):
    def __init__(self, rows: Rows, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.model = RecordsModel(rows)
        self.view = _Cells(self)
        self.add_button = tool_button("add", "Add a row", self.add_row, "Add")
        self.delete_button = tool_button("remove", "Delete the rows", self.delete_rows, "Delete")
        self.apply_button = tool_button(
            "pass", "Try again what is not yet applied", self.model.apply, "Apply"
        )
        self.discard_button = tool_button(
            "undo", "Drop what is not yet applied", self.model.discard, "Discard"
        )
        self.notice = Notice("warning")
        self.notice.setContentsMargins(6, 0, 6, 4)
        self.bar = QHBoxLayout()
        self.bar.setSpacing(2)
        for button in (
            self.add_button,
            self.delete_button,
            tool_button("copy", "Copy the table with its headings", self.view.copy_table, "Copy"),
            tool_button("import", _PASTE_TIP, self.paste, "Paste"),
        ):
            self.bar.addWidget(button)
        self.bar.addStretch(1)
        self.bar.addWidget(self.apply_button)
        self.bar.addWidget(self.discard_button)
        layout = column(self, 0, 2)
        layout.addLayout(self.bar)
        layout.addWidget(self.view, 1)
        foot = QWidget()  # it keeps a line free, so that a notice does not resize the table
        line = QHBoxLayout(foot)
        line.setContentsMargins(0, 0, 0, 0)
        line.addWidget(self.notice, 1)
        line.addSpacerItem(QSpacerItem(1, self.fontMetrics().height() + 8, _FIXED, _AT_LEAST))
        layout.addWidget(foot)
        self.model.settled.connect(self._show_fault)
        self._show_fault()
        self.view.fit_columns()
        self.view.horizontalHeader().setStretchLastSection(len(self.model.columns) == 1)

    def add_row(self) -> None:
        self.model.add_row()
        row, columns = self.model.rowCount() - 1, self.model.columns
        blank = (at for at, leaf in enumerate(columns) if leaf.entry.spec.required)
        first = next((at for at in blank if not self.model.text(row, at)), 0)
        self.view.setCurrentIndex(self.model.index(row, first))
        self.view.setFocus()
        if row == 0:
            self.view.fit_columns()

    def delete_rows(self) -> None:
        if rows := self.view.selected_block()[0]:
            self.model.delete_rows(rows)

    def clear_cells(self) -> None:
        places = [(index.row(), index.column()) for index in self.view.selectedIndexes()]
        self.model.type_in(dict.fromkeys(places, ""), "Clear cells")

    def paste(self) -> None:
        try:
            paste(self.model, QGuiApplication.clipboard().text(), *self.view.selected_block())
        except InputError as error:
            self.notice.say(f"Nothing was pasted. {sentence(str(error))}")
        self.view.fit_columns()

    def inner_rows(self, row: int, column: int) -> Rows | None:
        """The list that a cell stands for, once its row is in the project."""
        rows, leaf, at = self.model.rows, self.model.columns[column], self.model.applied_row(row)
        if at is None:
            return None
        return Rows(rows.binding, (*rows.path, at, *leaf.path), leaf.entry.spec)

    def _show_fault(self) -> None:
        fault = self.model.fault
        self.notice.say(f"Not applied yet. {sentence(fault)}" if fault else "")
        for button in (self.apply_button, self.discard_button):
            button.setVisible(bool(fault))
        model = self.model
        reason = f"{model.title}: {fault}"
        held = Held(len(model.draft.steps()), reason, self._first_waiting, model.discard)
        model.rows.binding.unapplied.report(self, held if fault else None)

    def _first_waiting(self) -> QWidget:
        places = [*sorted(self.model.draft.faults), *self.model.draft.steps()]
        row, at = next((place for place in places if place[0] >= 0), (0, 0))
        self.view.setCurrentIndex(self.model.index(row, max(at, 0)))
        return self.view


def open_table(rows: Rows, parent: QWidget) -> None:
    table = RecordTable(rows)
    width = min(max(table.view.horizontalHeader().length() + 80, 440), 1000)
    dialog = EditDialog(rows.spec.title, table, QSize(width, 380), parent.window())
    if isinstance(rows.binding, ProjectBinding):
        dialog.offer_undo(rows.binding.document.undo_stack)
    dialog.unapplied = rows.binding.unapplied
    dialog.pop_up()
    table.view.setFocus()


class _Cells(Grid):
    def __init__(self, table: RecordTable) -> None:
        super().__init__(table.model, table)
        self._table = table
        self.verticalHeader().show()
        self.setItemDelegate(_Editors(table.model, self))

    def edit(  # type: ignore[override]
        self, index: Index, trigger: Grid.EditTrigger, event: QEvent
    ) -> bool:
        table = self._table
        if index.isValid() and isinstance(table.model.columns[index.column()].entry, RecordsEntry):
            asked = trigger in (self.EditTrigger.DoubleClicked, self.EditTrigger.EditKeyPressed)
            if asked and (rows := table.inner_rows(index.row(), index.column())):
                open_table(rows, table)
            return asked
        return super().edit(index, trigger, event)

    def fill_menu(self, menu: QMenu) -> None:
        super().fill_menu(menu)
        table, row = self._table, max(self.currentIndex().row(), 0)
        menu.addAction("Paste", table.paste).setShortcut(QKeySequence.StandardKey.Paste)
        menu.addAction("Clear cells", table.clear_cells)
        menu.addSeparator()
        menu.addAction("Insert row above", lambda: table.model.add_row(row))
        menu.addAction("Delete rows", table.delete_rows)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self._table.paste()
        elif not event.matches(QKeySequence.StandardKey.Delete):
            super().keyPressEvent(event)
        elif len(self.selected_block()[1]) == self.cells.columnCount():
            self._table.delete_rows()
        else:
            self._table.clear_cells()


class _Editors(QStyledItemDelegate):
    def __init__(self, model: RecordsModel, view: QWidget) -> None:
        super().__init__(view)
        self._model = model

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        """Plain cells are drawn here, since Qt would put seven questions to the model for each."""
        look = self._model.look(index.row(), index.column())
        if look.varies or option.state & _MARKED:
            super().paint(painter, option, index)
            return
        if look.tint is not None:
            painter.fillRect(option.rect, look.tint)
        if look.text:
            room = option.rect.adjusted(_CELL_MARGIN, 0, -_CELL_MARGIN, 0)
            text = option.fontMetrics.elidedText(look.text, _ELIDE, room.width())
            pen = painter.pen()  # the view draws its grid with it
            painter.setPen(look.color)
            painter.drawText(room, look.alignment, text)
            painter.setPen(pen)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        model = self._model
        leaf = model.columns[index.column()]
        options = leaf.entry.options(model.rows.binding.project)
        if options is None:
            return QLineEdit(parent)
        choice = Choice(parent)
        blank = [""] if leaf.entry.spec.optional else []
        choice.set_labels(blank + [label for label, _ in options])
        choice.setEditable(True)
        choice.setInsertPolicy(Choice.InsertPolicy.NoInsert)
        choice.activated.connect(lambda: self.commitData.emit(choice))
        return choice

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        line = editor.lineEdit() if isinstance(editor, Choice) else editor
        if isinstance(line, QLineEdit) and not line.isModified():
            text = index.data(Qt.ItemDataRole.EditRole)
            if isinstance(editor, Choice):
                editor.setCurrentIndex(editor.findText(text))
            line.setText(text)
            line.selectAll()

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        line = editor.lineEdit() if isinstance(editor, Choice) else editor
        if isinstance(line, QLineEdit):
            model.setData(index, line.text())
