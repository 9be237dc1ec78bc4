import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel, QListWidget

from shearwall.core.model.convert import in_units
from shearwall.gui.document import Document
from shearwall.gui.forms.record_table import RecordTable
from shearwall.gui.forms.widgets import EditDialog, UnitEdit
from shearwall.gui.panels.properties import PropertiesPanel
from tests.gui.forms.support import (
    choose,
    click,
    click_cell,
    shown,
    tick,
    type_in_cell,
    type_into,
    widget_at,
)
from tests.support import small_project, wall


@pytest.fixture
def document():
    door = {"offset": 2, "width": 3, "sill": 0, "height": 7}
    walls = [
        wall("A", [0, 1 / 3], [24, 1 / 3], "L3", openings=[door]),
        wall("<i>B", [0, 40], [20, 40], "L3", thickness=16),
    ]
    loads = [{"name": "M", "member": "A", "levels": ["L1"], "dead": 5}]
    document = Document(small_project(walls=walls, member_loads=loads))
    document.select_names(["A"])
    return document


@pytest.fixture
def panel(qtbot, document):
    return shown(qtbot, PropertiesPanel(document), 300)


def thicknesses(document, name="A"):
    return [one.thickness for one in document.building.panels if one.name == name]


def test_passing_through_the_fields_changes_nothing(panel, document):
    document.select_names(["A", "<i>B"])
    widget_at(panel.form, "name").setFocus()
    for _ in range(25):
        QTest.keyClick(panel.focusWidget(), Qt.Key.Key_Tab)
    assert document.undo_stack.count() == 0


def test_several_walls_are_edited_at_once(panel, document):
    document.select_names(["A", "<i>B"])
    assert widget_at(panel.form, "thickness").placeholderText() == "Mixed"
    type_into(widget_at(panel.form, "end", 0), "30'-6\"")
    assert [one.end for one in document.project.walls] == [(30.5, 1 / 3), (30.5, 40)]
    assert [one.thickness for one in document.project.walls] == [12, 16]
    choose(widget_at(panel.form, "top"), "L2")
    assert [one.top for one in document.project.walls] == ["L2", "L2"]
    assert document.undo_stack.count() == 2


def test_an_edit_keeps_to_the_stories_in_scope(panel, document):
    document.set_scope("range", (1, 2))
    type_into(widget_at(panel.form, "thickness"), "20")
    assert thicknesses(document) == [20, 20, 12]
    document.set_story(3)
    assert widget_at(panel.form, "thickness").text() == "12"
    assert "Varies by story" in widget_at(panel.form, "thickness").toolTip()
    document.set_scope("story")
    tick(panel.form.sections["reinforcement",].box)
    type_into(widget_at(panel.form, "reinforcement", "vertical"), "#7@8")
    bars = [one.reinforcement for one in document.building.panels if one.name == "A"]
    assert (bars[:2], bars[2].vertical, thicknesses(document)) == ([None] * 2, "#7@8", [20, 20, 12])


def test_a_slab_and_an_opening_are_split_to_keep_to_the_scope(panel, document):
    document.set_scope("story")
    document.select([("slabs", "S")])
    type_into(widget_at(panel.form, "thickness"), "11")
    assert [floor.parts[0].slab.thickness for floor in document.building.floors] == [11, 8, 8]
    document.select([("openings", "A#0")])
    type_into(widget_at(panel.form, "width"), "6")
    assert [p.holes[0].s1 / 12 for p in document.building.panels if p.holes] == [8, 5, 5]


@pytest.mark.parametrize(("text", "cause"), [("thick", "not a length"), ("900", "2 to 240 in")])
def test_a_bad_value_stays_in_its_field_with_the_reason(panel, document, text, cause):
    edit, notice = widget_at(panel.form, "thickness"), panel.form.notices["thickness",]
    type_into(edit, text)
    type_into(widget_at(panel.form, "pier"), "P1")
    assert (edit.text(), thicknesses(document)[0]) == (text, 12)
    assert notice.isVisible() and cause in notice.text()
    assert document.project.walls[0].pier == "P1"
    QTest.keyClick(edit, Qt.Key.Key_Escape)
    assert (edit.text(), notice.isVisible()) == ("12", False)


def test_half_typed_text_does_not_land_on_the_next_selection(panel, document):
    type_into(widget_at(panel.form, "thickness"), "30", enter=False)
    document.select_names(["<i>B"])
    QTest.keyClick(widget_at(panel.form, "thickness"), Qt.Key.Key_Return)
    assert thicknesses(document, "<i>B") == [16, 16, 16]


def test_renaming_keeps_references_and_the_selection(panel, document):
    type_into(widget_at(panel.form, "name"), "Core")
    assert document.project.member_loads[0].member == "Core"
    assert document.selection == (("walls", "Core"),)
    type_into(widget_at(panel.form, "name"), "<i>B")
    assert "duplicate name" in panel.form.notices["name",].text()


def test_section_properties_and_plain_names(panel, document):
    document.select_names(["<i>B"])
    click(panel.sides["results"])
    facts = panel.section.texts()
    assert (facts["Area"], facts["Iy"]) == ("26.7 ft²", "888.9 ft⁴")  # 20 ft by 16 in
    naming = [label for label in panel.findChildren(QLabel) if "<i>" in label.text()]
    assert naming and all(label.textFormat() == Qt.TextFormat.PlainText for label in naming)


def test_a_mixed_selection_is_edited_a_kind_at_a_time(panel, document):
    document.select_names(["A", "S"])
    choose(panel.kinds, "Slab")
    click(widget_at(panel.form, "outline"))
    dialog = panel.findChild(EditDialog)
    dialog.activateWindow()
    type_in_cell(dialog.findChild(RecordTable).view, 1, 0, "70")
    assert document.project.slabs[0].outline[1] == (70, 0)


def test_levels_are_picked_from_a_list(panel, document):
    document.select_names(["S"])
    widget_at(panel.form, "levels").actions()[0].trigger()
    dialog = panel.findChild(EditDialog)
    click_cell(dialog.findChild(QListWidget), 1, 0)
    click(dialog.buttons.button(dialog.buttons.StandardButton.Ok))
    assert document.project.slabs[0].levels == ("L1", "L3")


@pytest.mark.parametrize("names", [["<i>B"], ["S"], []])
@pytest.mark.parametrize("visible", [True, False])
def test_a_refused_value_is_not_dropped_in_silence(panel, document, qtbot, names, visible):
    type_into(widget_at(panel.form, "thickness"), "thick")
    panel.setVisible(visible)
    assert document.unapplied.count() == 1
    with qtbot.waitSignal(document.notified) as notice:
        document.select_names(names)
    assert "Dropped 1 entry not applied in Thickness" in notice.args[0]
    assert document.unapplied.count() == 0


def test_bars_and_their_grade_read_right_in_si(panel, document):
    tick(panel.form.sections["reinforcement",].box)
    document.apply(in_units(document.project, "SI"), "SI")
    fy, bars = (widget_at(panel.form, "reinforcement", key) for key in ("fy", "vertical"))
    assert (fy.placeholderText(), fy.unit) == ("413.7", "MPa")
    assert (bars.text(), bars.unit) == ("#5@12", "in")
    for text, unit in (("16@200", "mm"), ("#5@300mm", "")):
        type_into(bars, text)
        assert bars.unit == unit


def test_no_default_is_cut_short(panel, qtbot):
    tick(panel.form.sections["reinforcement",].box)
    qtbot.wait(1)
    for edit in panel.findChildren(UnitEdit):
        if edit.isVisible():
            room = edit.width() - edit.textMargins().right()
            assert edit.fontMetrics().horizontalAdvance(edit.placeholderText()) < room
    assert widget_at(panel.form, "stiffness").placeholderText() == "As in Settings"
