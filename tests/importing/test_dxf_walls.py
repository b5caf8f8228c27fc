"""However a plan is drawn, the import finds the walls that it was drawn from."""

import math
import random
import tomllib
from dataclasses import replace

import pytest
import shapely

from femech.drawings.importing import import_drawings
from tests.importing.plans import Drawing, Wall, body, house, placed

STYLES = ["double", "open", "outline", "hatch", "rectangles", "wide", "centre"]


@pytest.fixture
def read(tmp_path):
    def run(drawing, **options):
        path = drawing.save(tmp_path / "plan.dxf")
        return import_drawings([path], "house", **{"levels": [0, 3]} | options)

    return run


def check(result, expected, tolerance=0.005, kinds=False, thickness=True):
    """Each wall's ends and thickness, and each opening's jambs."""
    found = tomllib.loads(result.text)["wall"]
    assert len(found) == len(expected)
    for wall in expected:
        middle = wall.at(wall.length / 2)
        index = min(
            range(len(found)),
            key=lambda i: math.dist(
                middle, shapely.LineString([found[i]["start"], found[i]["end"]]).centroid.coords[0]
            ),
        )
        own = Wall(found[index]["start"], found[index]["end"], found[index]["thickness"])
        turned = math.dist(own.start, wall.start) > math.dist(own.start, wall.end)
        ends = (*own.end, *own.start) if turned else (*own.start, *own.end)
        assert ends == pytest.approx((*wall.start, *wall.end), abs=tolerance, rel=0)
        assert own.thickness == (pytest.approx(wall.thickness, abs=tolerance) if thickness else "FILL IN")
        jambs = [x for o in found[index].get("openings", ()) for x in (o["x"], o["x"] + o["width"])]
        jambs = sorted(own.length - x if turned else x for x in jambs)
        drawn = [x for low, width, _ in wall.openings for x in (low, low + width)]
        assert jambs == pytest.approx(drawn, abs=2 * tolerance)
        if kinds:
            named = [opening.kind for opening in result.survey.walls[index].openings]
            assert named[:: -1 if turned else 1] == [kind for _, _, kind in wall.openings]
    assert [notice.text for notice in result.notices if notice.severity == "critical"] == []


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("degrees", [0, 33, 200])
def test_gaps(read, style, degrees):
    walls = placed(house(), degrees, shift=(2453412.35, 4671233.8) if degrees == 33 else (0, 0))
    check(read(Drawing().walls(walls, style)), walls, thickness=style != "centre")


@pytest.mark.parametrize("style", ["double", "hatch", "wide", "centre"])
@pytest.mark.parametrize("gaps", [True, False])
@pytest.mark.parametrize("signs", ["blocks", "loose_signs"])
def test_signs_of_doors_and_windows(read, style, gaps, signs):
    walls = placed(house(), 20)
    drawing = getattr(Drawing("cm").walls(walls, style, gaps), signs)(walls)
    check(read(drawing), walls, kinds=True, thickness=style != "centre")


def test_doors_and_windows_on_the_walls_own_layer(read):
    check(read(Drawing().walls(house(), layer="0").loose_signs(house(), "0")), house(), kinds=True)


def test_faces_that_run_on_as_sills_and_thresholds(read):
    drawing = Drawing().walls(house(), gaps=False)
    for wall in house():
        for x, width, kind in wall.openings:
            for jamb in (x, x + width):
                drawing.line(wall.face(jamb, -1), wall.face(jamb, 1))
            if kind == "window":
                drawing.line(wall.at(x), wall.at(x + width))
    check(read(drawing), house())


@pytest.mark.parametrize("style", ["double", "open", "hatch"])
@pytest.mark.parametrize(("corner", "taper"), [((10.6, 7.5), 0), ((10, 7), 0.12), ((8.5, 8.5), -0.2)])
def test_corners_off_square_and_faces_not_parallel(read, style, corner, taper):
    walls = house(corner, taper=taper)
    check(read(Drawing().walls(walls, style)), walls, tolerance=0.015)


@pytest.mark.parametrize("seed", range(4))
def test_lines_that_miss_one_another_by_a_centimetre(read, seed):
    drawing, slip = Drawing().walls(house()), random.Random(seed).uniform
    for line in drawing.space.query("LINE"):
        line.dxf.start += (slip(-0.01, 0.01), slip(-0.01, 0.01))
        line.dxf.end += (slip(-0.01, 0.01), slip(-0.01, 0.01))
    check(read(drawing), house(), tolerance=0.025)


@pytest.mark.parametrize("style", ["double", "outline", "hatch"])
def test_piers_that_are_thicker_than_long_are_one_wall(read, style):
    walls = house(thickness=0.9)
    walls[0] = replace(walls[0], openings=tuple((x, 1, "window") for x in (1, 2.5, 4.6, 6.1, 7.9)))
    check(read(Drawing().walls(walls, style)), walls)


@pytest.mark.parametrize("gaps", [True, False])
def test_a_corridor_as_narrow_as_a_wall_is_no_wall(read, gaps):
    walls = [*house(thickness=0.8), Wall((5.2, 0), (5.2, 7), 0.3, ((3, 0.8, "door"),))]
    walls[0] = replace(walls[0], openings=())
    check(read(Drawing().walls(walls, gaps=gaps).blocks(walls)), walls)


@pytest.mark.parametrize("stub", [0, 0.1, 0.25])
def test_a_door_beside_a_cross_wall(read, stub):
    walls = house()
    walls[5] = replace(walls[5], openings=((3.05 - stub, 0.8, "door"),))
    check(read(Drawing().walls(walls)), walls)


@pytest.mark.parametrize("style", ["double", "hatch"])
def test_a_window_a_hand_from_a_corner(read, style):
    walls = house(thickness=0.65)
    walls[0] = replace(walls[0], openings=((0.425, 1.2, "window"), (8.375, 1.2, "window")))
    walls[2] = replace(walls[2], openings=((0.425, 1, "window"),))
    check(read(Drawing().walls(walls, style)), walls)


def test_splayed_reveals_a_recess_and_a_flue(read):
    walls = house(thickness=0.7)
    reveal = [(1.5, -0.4), (2.5, -0.4), (2.5, -0.2), (2.75, 0.36), (1.25, 0.36), (1.5, -0.2)]
    cuts = [shapely.Polygon(reveal), shapely.box(6, -0.1, 7, 0.4), shapely.box(8, -0.1, 8.4, 0.1)]
    walls[0] = replace(walls[0], openings=())
    drawing = Drawing()
    for ring in shapely.get_rings(shapely.get_parts(body(walls) - shapely.union_all(cuts))):
        drawing.polyline(ring.coords)
    result = read(drawing)
    splayed, recess = result.survey.walls[0].openings
    assert len(result.survey.walls) == 6
    assert 1.25 < splayed.width <= 1.5  # wider than its mean
    assert (recess.x, recess.width, recess.kind) == (pytest.approx(6), pytest.approx(1), "window")
    assert "0.08 m² at (8.20, 0.00): a shape inside a wall is masonry" in result.text


def test_a_yard_between_two_wings_is_not_bridged(read):
    corners = [(0, 0), (4, 0), (4, 3), (6.5, 3), (6.5, 0), (10, 0), (10, 8), (0, 8)]
    walls = [Wall(start, end, 0.4) for start, end in zip(corners, corners[1:] + corners[:1], strict=True)]
    result = read(Drawing().walls(walls))
    check(result, walls)
    assert shapely.Polygon(result.survey.slabs[0].outline).area == pytest.approx(80 - 2.5 * 3)


def test_a_wall_that_goes_on_thinner_beyond_a_door(read):
    walls = [*house()[:4], Wall((4, 0), (4, 3), 0.45), Wall((4, 3), (4, 7), 0.25, ((0, 0.9, "door"),))]
    check(read(Drawing().walls(walls)), walls)


def test_partitions_and_pilasters_are_left_out_and_listed(read):
    drawing = Drawing().walls([*house(), Wall((4, 3), (10, 3), 0.1, ((2, 0.8, "door"),))], "outline")
    drawing.polyline([(10.25, 4), (10.55, 4), (10.55, 4.6), (10.25, 4.6)], close=True)
    result = read(drawing)
    check(result, house())
    said = " ".join(notice.text for notice in result.notices)
    assert "is a partition" in said
    assert "such as a pilaster" in said


def test_plaster_and_lines_drawn_twice_make_no_more_walls(read):
    drawing = Drawing().walls(house()).walls(house(), "outline").walls(house(), "hatch")
    for part in shapely.get_parts(body(house()).buffer(-0.02, join_style="mitre")):
        drawing.polyline(part.exterior.coords)
    check(read(drawing), house())


def test_centre_lines_take_their_thickness_from_the_layers_name(read):
    drawing = Drawing()
    for wall in house():
        drawing.walls([wall], "centre", layer=f"MURI_{100 * wall.thickness:.0f}")
    check(read(drawing), house())


def test_a_plan_inside_nested_blocks(read):
    drawing = Drawing()
    drawing.space = drawing.doc.blocks.new("inner")
    drawing.walls(house(), layer="0").blocks(house())
    drawing.doc.blocks.new("outer").add_blockref("inner", (5, 0), dxfattribs={"rotation": 90})
    drawing.doc.modelspace().add_blockref("outer", (0, 2), dxfattribs={"layer": "Walls"})
    check(read(drawing), placed(house(), 90, (5, 2)), kinds=True)


def test_a_circle_is_a_pillar_unless_it_is_in_a_wall(read):
    drawing = Drawing().walls(house())
    for centre, radius in (((7, 3), 0.3), ((7, 3), 0.28), ((10, 3), 0.1)):
        drawing.space.add_circle(centre, radius, dxfattribs={"layer": "MURI"})
    result, side = read(drawing), math.sqrt(math.pi * 0.3**2)
    check(result, [*house(), Wall((7 - side / 2, 3), (7 + side / 2, 3), side)])
    assert "circle at (10.00, 3.00): it touches a wall" in result.text


def test_multilines(read):
    walls = [replace(wall, openings=()) for wall in house()[:4]]
    drawing = Drawing()
    attributes = {"layer": "MURI", "scale_factor": 0.5, "justification": 1}
    drawing.space.add_mline([(0, 0), (10, 0), (10, 7), (0, 7)], close=True, dxfattribs=attributes)
    check(read(drawing), walls)


def test_heights_come_from_labels_or_are_marked_as_assumed(read):
    drawing = Drawing().walls(house()).blocks(house())
    drawing.text("120x160", (1.8, -0.7))
    drawing.text("100/240", (5.5, -0.7))
    drawing.text("300x300", (8.2, -0.7))  # not this window's width
    result = read(drawing, levels=[1, 4])
    openings = tomllib.loads(result.text)["wall"][0]["openings"]
    assert [(o["z"], o["height"]) for o in openings] == [(1.9, 1.6), (1, 2.4), (1.9, 1.4)]
    assert [o.assumed for o in result.survey.walls[0].openings] == ["sill", "", "sill and height"]


def test_a_curved_wall_becomes_chords(read):
    drawing = Drawing()
    for radius in (3.75, 4.25):
        drawing.space.add_arc((0, 0), radius, 0, 180, dxfattribs={"layer": "MURI"})
    drawing.polyline([(-4.25, 0), (-4.25, -5.25), (4.25, -5.25), (4.25, 0)])
    drawing.polyline([(-3.75, 0), (-3.75, -4.75), (3.75, -4.75), (3.75, 0)])
    result = read(drawing)
    area = sum(wall.length * wall.thickness for wall in result.survey.walls)
    assert area == pytest.approx(0.5 * (4 * math.pi + 18), rel=0.02)
    assert [notice.text for notice in result.notices if notice.severity == "critical"] == []
