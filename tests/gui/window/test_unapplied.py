import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from shearwall.gui.forms.record_table import RecordTable
from shearwall.gui.forms.widgets import EditDialog
from shearwall.io.project_file import load, save
from tests.gui.forms.support import (
    CONTROL,
    click,
    column_of,
    paste_into,
    type_in_cell,
    type_into,
    widget_at,
)
from tests.support import small_project


@pytest.fixture
def opened(window, tmp_path):
    save(small_project(), tmp_path / "small.json")
    window.live.set_automatic(False)
    window.files.open(tmp_path / "small.json")
    return window


@pytest.fixture
def table(opened):
    """The walls, with one thickness refused and another applied."""
    opened.space.show_tab(opened.space.tables)
    opened.space.tables.content.show_list("walls")
    table = opened.space.tables.content.page.table
    for row, text in ((2, "abc"), (1, "14")):
        type_in_cell(table.view, row, column_of(table, "thickness"), text)
    return table


def go_on(box):
    click(next(button for button in box.buttons() if "without" in button.text()))


def go_back(box):
    assert "Walls: Row 3: Thickness" in box.text()
    click(box.defaultButton())


def test_the_status_bar_says_so_on_every_tab_and_leads_there(opened, table, qtbot):
    opened.live.run()
    qtbot.waitUntil(lambda: opened.document.checked is not None and not opened.document.stale)
    opened.space.tables.content.show_list("levels")
    opened.space.show_plan()
    status = opened.status
    assert status.unapplied.isVisible() and status.unapplied.text() == "1 entry not applied"
    assert status.verdict.text().startswith("Without it: ")
    click(status.unapplied)
    current = table.view.currentIndex()
    assert table.view.isVisible() and current.data() == "abc"
    click(table.discard_button)
    assert not status.unapplied.isVisible() and "Without" not in status.verdict.text()


def test_the_status_bar_leads_to_a_refused_property(opened):
    opened.document.select([("walls", opened.document.project.walls[0].name)])
    edit = widget_at(opened.space.properties.form, "thickness")
    type_into(edit, "thick")
    click(opened.space.properties.sides["results"])
    opened.space.show_tab(opened.space.tables)
    click(opened.status.unapplied)
    assert edit.isVisible() and edit.text() == "thick"


def test_saving_asks_and_keeps_the_entry(opened, table, in_dialog):
    for answer, saved in ((go_back, 12), (go_on, 14)):
        in_dialog(answer)
        QTest.keyClick(table.view, Qt.Key.Key_S, CONTROL)
        assert load(opened.document.path).walls[1].thickness == saved
        opened.activateWindow()
        assert QTest.qWaitForWindowActive(opened)
    assert opened.document.unapplied.count() == 1


def test_exporting_closing_and_replacing_ask(opened, table, in_dialog):
    opened.document.undo_stack.setClean()
    project, commands, asked = opened.document.project, opened.file_commands, []
    acts = [action.trigger for action in (*commands.exports, commands.close)]
    acts += [opened.close, lambda: opened.files.open(opened.document.path)]
    for act in acts:
        in_dialog(lambda box: asked.append(go_back(box)))
        act()
    assert len(asked) == len(acts)
    assert opened.isVisible() and opened.document.project is project
    in_dialog(go_on)
    opened.files.open(opened.document.path)
    assert not opened.status.unapplied.isVisible()
    assert table.model.text(2, column_of(table, "thickness")) == "12"


def test_closing_an_inner_table_asks(opened):
    opened.document.select([("walls", opened.document.project.walls[0].name)])
    click(widget_at(opened.space.properties.form, "openings"))
    dialog = opened.findChild(EditDialog)
    paste_into(dialog.findChild(RecordTable).view, "4\twide\t0\t7")
    QTest.keyClick(dialog, Qt.Key.Key_Escape)
    assert dialog.isVisible()
    go_on(dialog.findChild(QMessageBox))
    assert not dialog.isVisible() and opened.document.unapplied.count() == 0
