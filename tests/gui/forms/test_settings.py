import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QMessageBox

from shearwall.core.model.project import Project
from shearwall.core.model.record import field_specs
from shearwall.gui.document import Document
from shearwall.gui.forms.fields import TableField
from shearwall.gui.forms.paths import is_nested
from shearwall.gui.forms.rows import Rows
from shearwall.gui.forms.settings import ReentryDialog, SettingsDialog
from shearwall.gui.forms.table_model import RecordsModel
from shearwall.gui.panels.tables import LISTS
from tests.gui.forms.support import choose, click, shown, tick, type_into, widget_at
from tests.support import small_project

WIND = {"speed": 115, "exposure": "B"}
SEISMIC = {"ss": 1.5, "s1": 0.6, "site_class": "C", "tl": 8, "system": "bearing_special_walls"}


@pytest.fixture
def document():
    return Document(small_project(wind=WIND, seismic=SEISMIC))


def settings(qtbot, document, page):
    dialog = shown(qtbot, SettingsDialog(document, page=page))
    return dialog, dialog.forms[page]


def every_field(kind, path=()):
    for spec in field_specs(kind):
        own = (*path, spec.name)
        if not is_nested(spec):
            yield own
        if spec.record and (spec.depth or is_nested(spec)):
            yield from every_field(spec.record, own)


def test_every_field_of_the_project_has_an_editor(qtbot, document):
    dialog, _ = settings(qtbot, document, "project")
    editable = {("format",), ("version",)}

    def open_table(path, spec):
        editable.add(path)
        if spec.record:
            for leaf in RecordsModel(Rows(dialog.binding, path, spec), dialog).columns:
                own = (*path, *(step for step in leaf.path if isinstance(step, str)))
                editable.add(own)
                if leaf.entry.spec.depth:
                    open_table(own, leaf.entry.spec)

    for key, spec in LISTS.items():
        open_table((key,), spec)
    for page in dialog.PAGES:
        dialog.show_page(page)
        form = dialog.forms[page]
        while closed := [one for one in form.sections.values() if not one.filled]:
            tick(closed[0].box)
        for path, field in form.fields.items():
            editable.add(tuple(step for step in path if isinstance(step, str)))
            if isinstance(field, TableField):
                open_table(path, field.leaf.entry.spec)
    assert set(every_field(Project)) == editable


def test_derived_values_follow_the_keys_before_anything_is_applied(qtbot, document):
    dialog, form = settings(qtbot, document, "seismic")
    assert dialog.derived.facts.texts()["SDS"] == "1.200 g"  # 2/3 × 1.2 × 1.5
    type_into(widget_at(form, "seismic", "ss"), "2", enter=False)
    assert dialog.derived.facts.texts()["SDS"] == "1.600 g"
    assert document.project.seismic.ss == 1.5
    QTest.keyClick(widget_at(form, "seismic", "ss"), Qt.Key.Key_Escape)
    assert dialog.isVisible()
    assert dialog.derived.facts.texts()["SDS"] == "1.200 g"
    type_into(widget_at(form, "seismic", "ss"), "2")
    assert (document.project.seismic.ss, document.undo_stack.count()) == (2, 1)
    assert dialog.isVisible()


def test_values_that_are_only_valid_together_wait_for_each_other(qtbot, document):
    _, form = settings(qtbot, document, "seismic")
    tick(widget_at(form, "seismic", "site_specific"))
    assert "give sms and sm1" in form.notices["seismic", "site_specific"].text()
    type_into(widget_at(form, "seismic", "sms"), "1.7")
    type_into(widget_at(form, "seismic", "sm1"), "0.9")
    seismic = document.project.seismic
    assert (seismic.site_specific, seismic.sms, seismic.sm1) == (True, 1.7, 0.9)
    assert not any(notice.isVisible() for notice in form.notices.values())


def test_a_record_with_no_usual_values_is_added_once_it_is_filled_in(qtbot, document):
    _, form = settings(qtbot, document, "wind")
    tick(form.sections["wind", "hill"].box)
    type_into(widget_at(form, "wind", "hill", "height"), "80")
    type_into(widget_at(form, "wind", "hill", "half_length"), "200")
    hill = document.project.wind.hill
    assert (hill.height, hill.half_length, document.undo_stack.count()) == (80, 200, 1)
    tick(form.sections["wind",].box)
    assert document.project.wind is None


def test_switching_units_converts_the_building(qtbot, document):
    _, form = settings(qtbot, document, "project")
    choose(widget_at(form, "units"), "SI")
    assert (document.project.units, document.project.walls[0].thickness) == ("SI", 304.8)


def test_another_edition_asks_for_the_wind_speed_again(qtbot, document):
    dialog, form = settings(qtbot, document, "project")
    choose(widget_at(form, "codes", "loads"), "ASCE 7-05")
    asking = dialog.findChild(ReentryDialog)
    QTest.keyClick(asking.edits["speed"], Qt.Key.Key_Return)
    assert "needs a value" in asking.notice.text()
    assert document.project.codes.loads == widget_at(form, "codes", "loads").currentText()
    assert document.undo_stack.count() == 0
    type_into(asking.edits["speed"], "90")
    assert (document.project.codes.loads, document.project.wind.speed) == ("ASCE 7-05", 90)
    assert document.undo_stack.count() == 1


def test_closing_keeps_what_was_being_typed(qtbot, document):
    dialog, form = settings(qtbot, document, "project")
    type_into(widget_at(form, "info", "job"), "<b>24-117", enter=False)
    dialog.close()
    assert document.project.info.job == "<b>24-117"


def test_the_undo_key_works_from_a_field(qtbot, document):
    _, form = settings(qtbot, document, "wind")
    speed = widget_at(form, "wind", "speed")
    type_into(speed, "140")
    QTest.keyClick(speed, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    assert (document.project.wind.speed, speed.text()) == (115, "115")


def test_the_stiffness_in_use_follows_the_typing(qtbot, document):
    dialog, form = settings(qtbot, document, "analysis")
    type_into(widget_at(form, "analysis", "stiffness", "walls"), "0.35", enter=False)
    shown_now = dialog.derived.facts.texts()
    assert (shown_now["  Walls"], shown_now["  Columns"]) == ("0.35 | 0.49", "0.5 | 0.7")


@pytest.mark.parametrize("text", ["170x", "-170", "1700"])
def test_a_refused_value_derives_nothing_and_closing_asks(qtbot, document, text):
    dialog, form = settings(qtbot, document, "wind")
    speed, before = widget_at(form, "wind", "speed"), dialog.derived.facts.texts()
    type_into(speed, text, enter=False)
    QTest.keyClick(speed, Qt.Key.Key_Tab)
    assert dialog.derived.facts.texts() == before
    dialog.show_page("gravity")
    for stays in (True, False):
        click(dialog.buttons.button(dialog.buttons.StandardButton.Close))
        box = next(one for one in dialog.findChildren(QMessageBox) if one.isVisible())
        assert speed.isVisible() and "Basic wind speed" in box.text()
        click(next(one for one in box.buttons() if (one is box.defaultButton()) == stays))
        assert (dialog.isVisible(), document.unapplied.count()) == (stays, stays)
    assert document.project.wind.speed == 115
