import math

import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication

from shearwall.core.model.convert import in_units
from shearwall.core.model.imported import Underlay
from tests.gui.plan.hands import MIDDLE, PLAIN, RIGHT, SHIFT
from tests.support import small_project, wall


def test_walls_chain_on_the_grid_and_each_is_one_undo_step(bare):
    bare.key("W")
    bare.option("Thickness", "16")
    bare.click((10.2, 9.8), (30.3, 10.1), (41.9, 25.2))
    bare.click((50, 30), button=RIGHT)
    assert bare.lines() == {"W1": ((10, 10), (30, 10)), "W2": ((30, 10), (42, 25))}
    first = bare.named("W1")
    assert (first.thickness, first.bottom, first.top, first.concrete) == (16, "Base", "L3", "C5")
    assert bare.document.undo_stack.count() == 2
    assert bare.canvas.tool.points == []


@pytest.mark.parametrize(
    ("typed", "end"),
    [
        ("24'-6\"", (34.5, 10)),
        ("24' 6 1/2\"", (34 + 6.5 / 12, 10)),
        ("24.5", (34.5, 10)),
        ("7200mm", (10 + 7200 / 304.8, 10)),
        ("20<30", (10 + 10 * math.sqrt(3), 20)),
        ("@3,4", (13, 14)),
        ("#3,4", (3, 4)),
    ],
)
def test_typed_lengths(bare, typed, end):
    bare.key("W")
    bare.type("10,10")
    bare.hover((22, 10))
    bare.type(typed)
    assert bare.named("W1").end == pytest.approx(end, abs=1e-6)
    assert bare.canvas.tool.name == "wall"  # the m of mm is also the key of Move


def test_typing_in_si(plan):
    hands = plan(in_units(small_project(walls=[]), "SI"))
    hands.key("W")
    hands.type("1,1", "7200mm<0", "10'<90")
    assert hands.lines() == {"W1": ((1, 1), (8.2, 1)), "W2": ((8.2, 1), (8.2, 4.048))}
    assert hands.named("W1").thickness == 300


def test_nonsense_is_refused_calmly(bare):
    bare.key("W")
    bare.type("10,10", "12 bananas", "1in<0")
    assert not bare.project.walls
    assert "is not a length" in bare.notices[0]
    assert "the least is" in bare.notices[1]
    assert bare.page.banner.isVisible()


def test_shift_and_a_typed_angle_lock_the_direction(bare):
    bare.key("W")
    bare.click((10, 10))
    bare.click((25, 12.4), keys=SHIFT)
    bare.type("<60")
    bare.click((33, 19))
    assert bare.named("W1").end == (25, 10)
    (x0, y0), (x1, y1) = bare.lines()["W2"]
    assert math.degrees(math.atan2(y1 - y0, x1 - x0)) == pytest.approx(60, abs=1e-4)


@pytest.mark.parametrize(
    ("near", "kind", "point"),
    [
        ((10.6, 10.1), "end", (10.3, 10.3)),
        ((30.6, 10.0), "middle", (30.3, 10.3)),
        ((42.3, 10.6), "intersection", (42.7, 10.3)),
        ((17.4, 10.5), "perpendicular", (17, 10.3)),
        ((23.2, 10.5), "nearest", (23, 10.3)),
        ((23.2, 20.4), "grid", (23, 20)),
    ],
)
def test_snaps(plan, near, kind, point):
    walls = [wall("A", [10.3, 10.3], [50.3, 10.3], "L3"), wall("B", [42.7, 5], [42.7, 30], "L3")]
    hands = plan(small_project(walls=walls))
    hands.key("W")
    hands.click((17, 30))
    hands.hover(near)
    assert hands.canvas.tool.snap == (point, kind)
    marker = hands.canvas.bench.view.to_screen(point).toPoint()
    around = hands.canvas.grab().toImage().copy(marker.x() - 7, marker.y() - 7, 15, 15)
    pixels = [around.pixelColor(x, y) for x in range(15) for y in range(15)]
    assert any(pixel.red() - pixel.green() > 70 for pixel in pixels)
    hands.click(near)
    assert hands.named("W1").end == point


def test_snaps_to_an_underlay(plan, qtbot, tmp_path):
    import ezdxf

    drawing = ezdxf.new()
    drawing.modelspace().add_line((12.34, 15.67), (33.21, 15.67))
    drawing.saveas(tmp_path / "plan.dxf")
    underlay = Underlay(name="Plan", path=str(tmp_path / "plan.dxf"), scale=1.0)
    hands = plan(small_project(walls=[]).changed(underlays=(underlay,)))
    qtbot.waitUntil(lambda: hands.canvas.bench.underlays.bounds() is not None)
    hands.key("W")
    hands.click((12.6, 15.4), (33, 16))
    assert hands.lines() == {"W1": ((12.34, 15.67), (33.21, 15.67))}


def test_a_closed_chain_drawn_by_its_face_is_mitred(bare):
    bare.key("W")
    bare.option("Draw by", "Right face")
    bare.click((10, 10), (30, 10), (30, 25), (10, 25), (10.2, 10.2))
    corners = [(10.5, 10.5), (29.5, 10.5), (29.5, 24.5), (10.5, 24.5)]
    assert list(bare.lines().values()) == list(zip(corners, corners[1:] + corners[:1], strict=True))
    assert len(bare.document.building.groups) == 3  # one in each story


def test_backspace_takes_back_a_wall_and_escape_leaves(bare):
    bare.key("W")
    bare.click((10, 10), (30, 10), (30, 25))
    bare.key("Backspace")
    bare.click((45, 20))
    assert bare.lines()["W2"] == ((30, 10), (45, 20))
    bare.key("Escape")
    bare.key("Escape")
    assert bare.canvas.tool.name == "select"


@pytest.mark.parametrize(
    ("shape", "count", "length"),
    [("Box", 4, 64), ("C", 3, 52), ("I", 3, 52), ("L", 2, 32), ("T", 2, 32)],
)
def test_core_templates(bare, shape, count, length):
    bare.key("K")
    bare.option("Shape", shape)
    bare.click((20, 14))
    bare.type("20,12")
    assert len(bare.project.walls) == count
    assert sum(math.dist(*line) for line in bare.lines().values()) == length
    assert len(bare.document.building.groups) == 3
    assert bare.document.undo_stack.count() == 1


def test_a_turned_core_by_its_outer_face(bare):
    bare.key("K")
    for title, text in (("Shape", "C"), ("Turn", "90°"), ("Draw by", "Outer face")):
        bare.option(title, text)
    bare.drag((20, 14), (40, 26))
    points = {point for line in bare.lines().values() for point in line}
    assert points == {(20.5, 26), (20.5, 14.5), (39.5, 14.5), (39.5, 26)}


def test_openings(plan):
    hands = plan()
    hands.key("O")
    hands.click((30.3, 0.2))
    hands.document.set_scope("story")
    hands.option("Sill", "2'6\"")
    hands.hover((38, 0))
    hands.type("1")
    door, window = hands.named("South").openings
    assert (door.offset, door.width, door.sill, door.height, door.stories) == (8, 4, 0, 7, None)
    assert (window.offset, window.sill, window.stories) == (15, 2.5, ("L1",))
    hands.click((31, 0))
    assert "overlap" in hands.notices[-1]


def test_frame_members(plan):
    walls = [wall("A", [10, 30], [20, 30], "L3"), wall("B", [26, 30], [36, 30], "L3")]
    hands = plan(small_project(walls=walls))
    hands.key("U")
    hands.click((20.3, 30.2), (25.6, 29.8))
    hands.key("C")
    hands.option("Width", "30")
    hands.click((10, 10))
    hands.option("Shape", "Round")
    hands.click((30, 10))
    hands.key("B")
    hands.click((10.4, 10.3), (30.4, 9.6), (36, 30))
    hands.key("X")
    hands.click((10, 10), (10, 30))
    assert hands.lines("beams") == {
        "CB1": ((20, 30), (26, 30)),
        "B1": ((10, 10), (30, 10)),
        "B2": ((30, 10), (36, 30)),
    }
    assert [beam.kind for beam in hands.project.beams] == ["coupling", "frame", "frame"]
    assert hands.named("B1").levels == ("L1", "L2", "L3")
    columns = [(one.at, one.shape, one.width) for one in hands.project.columns]
    assert columns == [((10, 10), "rectangular", 30), ((30, 10), "round", 30)]
    assert hands.lines("braces") == {"BR1": ((10, 10), (10, 30))}


def test_slabs_holes_and_loads(plan):
    hands = plan(small_project(walls=[], slabs=[]))
    hands.key("H")
    hands.click((5, 5), (9, 9))
    assert "no slab" in hands.notices[-1]
    hands.key("S")
    hands.option("Live", "80")
    hands.click((0, 0), (40, 30))
    hands.key("L")
    hands.click((20, 5), (30, 12))
    hands.key("P")
    hands.click((33, 20))
    hands.key("H")
    hands.option("Shape", "Polygon")
    hands.click((5, 5), (12, 5), (12, 12), (3, 20))
    hands.key("Backspace")
    hands.key("Return")
    slab = hands.named("S1")
    assert (slab.outline, slab.live) == (((0, 0), (40, 0), (40, 30), (0, 30)), 80)
    assert slab.holes == (((5, 5), (12, 5), (12, 12)),)
    assert hands.named("R1").outline == ((20, 5), (30, 5), (30, 12), (20, 12))
    assert (hands.named("P1").at, hands.named("P1").dead) == ((33, 20), 10)
    hands.key("S")
    hands.click((45, 0), (55, 10), (55, 0), (45, 10), (45, 0))
    assert "crosses itself" in hands.notices[-1]


def test_cuts_grid_lines_and_measuring(bare):
    bare.key("T")
    bare.click((15, 0), (15, 40))
    bare.key("G")
    bare.click((25, -4), (25, 44), (-4, 12), (64, 12))
    assert bare.lines("section_cuts") == {"Cut 1": ((15, 0), (15, 40))}
    assert bare.lines("grids") == {"1": ((25, -4), (25, 44)), "A": ((-4, 12), (64, 12))}
    bare.key("D")
    bare.click((25.3, 12.3), (34, 24))
    assert bare.page.prompt.text() == "Distance 15'-0\" at 53.1°; Δx 9'-0\", Δy 12'-0\""
    assert bare.document.undo_stack.count() == 3


def test_drawing_keeps_to_the_range(bare):
    bare.document.set_scope("range", (2, 3))
    bare.key("W")
    bare.click((10, 10), (30, 10))
    assert "outside the range" in bare.notices[-1]
    bare.key("PageUp")
    bare.click((10, 10), (30, 10))
    assert (bare.named("W1").bottom, bare.named("W1").top) == ("L1", "L3")


def test_zoom_pan_and_fit(bare):
    bench = bare.canvas.bench
    before, at = bench.view, QPointF(200, 150)
    wheel = (QPoint(), QPoint(0, 240), Qt.MouseButton.NoButton, PLAIN, Qt.ScrollPhase.NoScrollPhase)
    QApplication.sendEvent(bare.canvas, QWheelEvent(at, at, *wheel, False))
    assert bench.view.scale == pytest.approx(before.scale * 1.25**2)
    assert bench.view.to_plan(at) == pytest.approx(before.to_plan(at))
    x, y = bench.view.center
    bare.press((20, 20), MIDDLE)
    bare.hover((25, 20))
    bare.release((20, 20), MIDDLE)
    assert bench.view.center == pytest.approx((x - 5, y), abs=2 / bench.view.scale)
    bare.key("F")
    assert bench.view.center == (30, 20)


@pytest.mark.parametrize(("cursor", "x"), [((29.2, 12), 29.5), ((30.2, 35), 29.5), ((33, 35), 33)])
def test_nearly_square_to_a_point_off_the_grid_is_square(bare, cursor, x):
    bare.key("W")
    bare.type("5,5", "24'-6\"<0")
    bare.click(cursor)
    assert bare.lines()["W2"] == ((29.5, 5), (x, cursor[1]))
