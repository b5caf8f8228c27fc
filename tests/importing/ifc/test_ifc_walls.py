"""Walls and openings, against the figures with which they were drawn."""

import math

import pytest
from pytest import approx

from femech.drawings.ifc.materials import kind_of
from femech.drawings.importing import as_model
from tests.importing.ifc.authoring import Ifc, circle, rectangle, said

CAVITY = [("Brick", 0.12), ("Air", 0.05), ("Insulation", 0.08), ("Concrete block", 0.2), ("Plaster", 0.02)]
COATED = [("Cappotto EPS", 0.12), ("Muratura in mattoni", 0.38), ("Intonaco", 0.02)]


def near(*values):
    return approx(values, abs=1e-3)


def line_of(wall):
    return (*wall.start, *wall.end, wall.thickness)


def openings_of(wall):
    return [(o.x, o.z, o.width, o.height) for o in wall.openings]


def shaped(folder, elevation, holes=()):
    ifc = Ifc()
    ifc.product("IfcWall", "wall", [ifc.plate(elevation, 0, 0.4, holes)], material="Stone")
    return ifc.read(folder)


@pytest.mark.parametrize("side", [1, -1])
@pytest.mark.parametrize("backwards", [False, True])
def test_only_the_masonry_counts_and_on_its_own_side_of_the_axis(tmp_path, side, backwards):
    ifc = Ifc()
    ifc.wall("wall", *[(0, 0), (5, 0)][:: -1 if backwards else 1], COATED, side=side)
    survey = ifc.read(tmp_path)
    y = (0.12 + 0.38 / 2) * side * (-1 if backwards else 1)
    assert line_of(*survey.walls) == near(0, y, 5, y, 0.38)
    assert "0.380 of 0.520" in said(survey, "assumed", "wall")


def test_two_leaves_are_one_wall_at_their_centroid_and_the_risk_is_told(tmp_path):
    ifc = Ifc()
    ifc.wall("wall", (0, 0), (5, 0), CAVITY)
    survey = ifc.read(tmp_path)
    y = (0.12 * 0.06 + 0.2 * 0.35) / 0.32
    assert line_of(*survey.walls) == near(0, y, 5, y, 0.32)
    assert "unless they are tied" in said(survey, "assumed", "wall")


def test_layers_that_the_shape_is_cut_back_from_do_not_count(tmp_path):
    ifc = Ifc()
    wall = ifc.box("IfcWall", "wall", (0, 5), (0, 0.42), (0, 3))
    ifc.made_of(
        wall, ifc.file.createIfcMaterialLayerSetUsage(ifc.layer_set(COATED), "AXIS2", "POSITIVE", 0.0)
    )
    assert line_of(*ifc.read(tmp_path).walls) == near(0, 0.27, 5, 0.27, 0.3)


def test_a_cavity_in_the_shape_is_no_masonry(tmp_path):
    ifc = Ifc()
    ifc.product("IfcWall", "wall", [ifc.prism(rectangle((0, 5), y), 0, 3) for y in ((0, 0.12), (0.28, 0.4))])
    ifc.opening(ifc.file.by_type("IfcWall")[0], "window", (1, 2), (1, 2))
    (wall,) = ifc.read(tmp_path).walls
    assert (*line_of(wall), wall.top) == near(0, 0.2, 5, 0.2, 0.24, 3)
    assert openings_of(wall) == [near(1, 1, 1, 1)]


def test_layers_with_no_side_are_centred(tmp_path):
    ifc = Ifc()
    ifc.made_of(ifc.box("IfcWall", "wall", (0, 5), (0, 0.52), (0, 3)), ifc.layer_set(COATED))
    survey = ifc.read(tmp_path)
    assert line_of(*survey.walls) == near(0, 0.26, 5, 0.26, 0.38)
    assert "centred" in said(survey, "assumed", "wall")


@pytest.mark.parametrize("with_widths", [True, False])
def test_constituents_take_their_widths_from_the_quantities(tmp_path, with_widths):
    ifc = Ifc()
    new = ifc.file.create_entity
    wall = ifc.box("IfcWall", "wall", (0, 5), (0, 0.52), (0, 3))
    parts = [new("IfcMaterialConstituent", name, None, new("IfcMaterial", name)) for name, _ in COATED]
    ifc.made_of(wall, new("IfcMaterialConstituentSet", None, None, parts))
    if with_widths:
        widths = [
            new(
                "IfcPhysicalComplexQuantity",
                name,
                None,
                [new("IfcQuantityLength", "Width", None, None, width)],
                "Layer",
            )
            for name, width in COATED
        ]
        quantities = ifc.rooted("IfcElementQuantity", Name="Qto_WallBaseQuantities", Quantities=widths)
        ifc.rooted("IfcRelDefinesByProperties", RelatedObjects=[wall], RelatingPropertyDefinition=quantities)
    survey = ifc.read(tmp_path)
    assert survey.walls[0].thickness == approx(0.38 if with_widths else 0.52)
    assert ("whole thickness" in said(survey, "assumed", "wall")) != with_widths


def test_a_wall_exported_as_one_part_for_each_layer(tmp_path):
    ifc = Ifc()
    wall = ifc.product("IfcWall", "wall", [])
    spans = {"Brick": (0, 0.25), "Mineral wool": (0.25, 0.4)}
    parts = [ifc.box("IfcBuildingElementPart", m, (0, 5), y, (0, 3), material=m) for m, y in spans.items()]
    ifc.rooted("IfcRelAggregates", RelatingObject=wall, RelatedObjects=parts)
    ifc.opening(wall, "window", (1, 2), (1, 2.2))
    (read,) = ifc.read(tmp_path).walls
    assert line_of(read) == near(0, 0.125, 5, 0.125, 0.25)
    assert openings_of(read) == [near(1, 1, 1, 1.2)]


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        ("masonry", "Masonry - Concrete Block; Muratura intonacata; Laterizio termoisolante; Leichtbeton 10"),
        (
            "masonry",
            "Mattoni pieni e malta di calce; Kalksandstein; Maçonnerie; Calcestruzzo cellulare; Tufo",
        ),
        ("masonry", "Concrete, Block; Blocchi di cls; Limestone; Mur en pierre; Lightweight concrete blocks"),
        ("concrete", "Stahlbeton 65690; Concrete - Cast In Situ; Calcestruzzo C25/30; Béton armé"),
        ("other", "Intonaco per muratura; Stone wool; Steinwolle; Lana di roccia; Metal - Stud Layer"),
        ("other", "Rivestimento in pietra; Cartongesso; Wärmedämmung; Misc. Air Layers; Vetromattone"),
        ("unknown", "IFC Building Material; Default Wall; Solid 397409098"),
    ],
)
def test_names_of_materials(kind, names):
    assert {name: kind_of(name) for name in names.split("; ")} == dict.fromkeys(names.split("; "), kind)


@pytest.mark.parametrize(
    ("layers", "z", "reason"),
    [
        ([("Anything", 0.025)], (0, 3), "finishes"),
        ([("Brick", 0.25)], (0, 0.05), "skirtings"),
        ([("Plasterboard", 0.016), ("Metal stud", 0.15), ("Plasterboard", 0.016)], (0, 3), "no masonry"),
        ([("Insulation", 0.16)], (0, 3), "no masonry"),
        ([("Intonaco", 0.02), ("Forati", 0.08), ("Intonaco", 0.02)], (0, 3), "partitions"),
        ([("Brick", 0.15)], (3, 6), "no wall or beam under them"),
        ([("Concrete", 0.4)], (-1.2, 0), "foundation"),
    ],
)
def test_walls_by_class_that_are_not_the_structure(tmp_path, layers, z, reason):
    ifc = Ifc()
    ifc.room()
    ifc.wall("odd", (0.3, 2), (5.7, 2), layers, z)
    survey = ifc.read(tmp_path)
    assert len(survey.walls) == 4
    assert reason in said(survey, "skipped", "odd")
    assert not said(survey, "assumed", "odd")


def test_load_bearing_decides_nothing(tmp_path):
    ifc = Ifc()
    walls = {
        False: ifc.wall("brick", (0, 0), (5, 0)),
        True: ifc.wall("stud", (0, 2), (5, 2), [("Wood", 0.2)]),
    }
    for bearing, wall in walls.items():
        value = ifc.file.createIfcPropertySingleValue("LoadBearing", None, ifc.file.createIfcBoolean(bearing))
        pset = ifc.rooted("IfcPropertySet", Name="Pset_WallCommon", HasProperties=[value])
        ifc.rooted("IfcRelDefinesByProperties", RelatedObjects=[wall], RelatingPropertyDefinition=pset)
    survey = ifc.read(tmp_path)
    assert [wall.source for wall in survey.walls] == ["brick"]
    assert "LoadBearing is false" in said(survey, "assumed", "brick")


@pytest.mark.parametrize(
    ("material", "told"), [("Concrete", "no concrete walls"), ("XYZ", '"XYZ" is masonry')]
)
def test_a_doubtful_material_is_read_and_told(tmp_path, material, told):
    ifc = Ifc()
    ifc.wall("wall", (0, 0), (5, 0), [(material, 0.3)])
    assert told in said(ifc.read(tmp_path), "assumed", "wall")


@pytest.mark.parametrize(
    ("y", "thickness", "reason"), [(0, 0.3, "inside another"), (0.35, 0.12, "thin leaves")]
)
def test_a_wall_is_not_counted_twice(tmp_path, y, thickness, reason):
    ifc = Ifc()
    ifc.wall("wall", (0, 0), (5, 0))
    ifc.wall("second", (1, y), (4, y), [("Brick", thickness)])
    survey = ifc.read(tmp_path)
    assert [wall.source for wall in survey.walls] == ["wall"]
    assert reason in said(survey, "skipped", "second")


def test_a_pier_thicker_than_it_is_long_keeps_its_direction(tmp_path):
    ifc = Ifc()
    ifc.wall("pier", (0, 0), (0.6, 0), [("Stone", 0.9)])
    assert line_of(*ifc.read(tmp_path).walls) == near(0, 0.45, 0.6, 0.45, 0.9)


def test_a_wall_that_thins_is_never_read_at_its_thickest(tmp_path):
    ifc = Ifc()
    solids = [ifc.prism(rectangle((0, 5), (0, t)), *z) for t, z in ((0.6, (0, 1.5)), (0.4, (1.5, 3)))]
    ifc.product("IfcWall", "wall", solids, material="Stone")
    survey = ifc.read(tmp_path)
    assert line_of(*survey.walls) == near(0, 0.2, 5, 0.2, 0.4)
    assert "uneven thickness" in said(survey, "assumed", "wall")


def test_faces_that_are_not_parallel_give_the_line_between_them(tmp_path):
    ifc = Ifc()
    ifc.product("IfcWall", "wall", [ifc.prism([(0, 0), (6, 0), (6, 0.62), (0, 0.5)], 0, 3)], material="Stone")
    (wall,) = ifc.read(tmp_path).walls
    assert line_of(wall) == approx((0, 0.25, 6, 0.31, 0.53), abs=0.012)


def test_four_walls_drawn_as_one_ring(tmp_path):
    ifc = Ifc()
    ring = ifc.prism(rectangle((0, 6), (0, 5)), 0, 3, holes=[rectangle((0.4, 5.6), (0.4, 4.6))])
    wall = ifc.product("IfcWall", "ring", [ring], material="Stone")
    ifc.opening(wall, "door", (1, 2), (0, 2), y=(-0.1, 0.5))
    survey = ifc.read(tmp_path)
    middles = sorted(
        tuple(round((a + b) / 2, 3) for a, b in zip(w.start, w.end, strict=True)) for w in survey.walls
    )
    assert middles == [(0.2, 2.5), (3, 0.2), (3, 4.8), (5.8, 2.5)]
    assert [w.thickness for w in survey.walls] == near(0.4, 0.4, 0.4, 0.4)
    assert [o for w in survey.walls for o in openings_of(w)] == [near(1, 0, 1, 2)]
    assert not any(remark.kind == "skipped" for remark in survey.remarks)


def test_an_apse_is_a_chain_of_straight_walls(tmp_path):
    ifc = Ifc()
    plan = circle((0, 0), 3.25)[:25] + circle((0, 0), 2.75)[24::-1]
    ifc.product("IfcWall", "apse", [ifc.prism(plan, 0, 3)], material="Stone")
    survey = ifc.read(tmp_path)
    assert sum(wall.length * wall.thickness for wall in survey.walls) == approx(math.pi * 3 * 0.5, rel=0.1)
    assert all(math.hypot(*end) == approx(3, abs=0.1) for w in survey.walls for end in (w.start, w.end))
    ends = [end for wall in survey.walls for end in (wall.start, wall.end)]
    assert sum(sorted(math.dist(end, other) for other in ends)[1] > 0.025 for end in ends) == 2
    joined = as_model(survey, [], "apse").survey.walls
    assert sum(wall.length for wall in joined) == approx(math.pi * 3, rel=0.02)
    assert "curved" in said(survey, "assumed", "apse")


@pytest.mark.parametrize(
    ("top", "expected"),
    [
        ([(8, 3), (3, 5), (0, 3)], [(0, 8, 3, 3, 5)]),  # a gable off centre
        ([(8, 4.5), (0, 3)], [(0, 8, 3, 8, 4.5)]),  # under a lean-to
        ([(8, 2), (3, 5), (0, 3.5)], [(0, 3, 3.5, 3, 5), (3, 8, 2, 0, 5)]),  # eaves at two levels
        ([(8, 3), (5, 3), (5, 6), (0, 6)], [(0, 5, 6), (5, 8, 3)]),  # a step
        ([(8, 3), (4.2, 3), (4.2, 2.7), (4, 2.7), (4, 3), (0, 3)], [(0, 8, 3)]),  # the seat of a beam
    ],
)
def test_tops(tmp_path, top, expected):
    walls = shaped(tmp_path, [(0, 0), (8, 0), *top]).walls
    found = [(w.start[0], w.end[0], w.top, *((w.gable.x, w.gable.z) if w.gable else ())) for w in walls]
    assert found == [near(*each) for each in expected]


def test_a_curved_top_keeps_its_area(tmp_path):
    survey = shaped(tmp_path, [(0, 0), (4, 0), *circle((2, 3), 2)[:25]])
    assert survey.walls[0].top == approx(3 + math.pi * 2**2 / 2 / 4, abs=0.01)
    assert "straightened" in said(survey, "assumed", "wall")


def test_a_stepped_foot_is_two_walls(tmp_path):
    door = [(5, 0), (5, 2), (6, 2), (6, 0)]
    walls = shaped(tmp_path, [(0, -1), (3, -1), (3, 0), *door, (8, 0), (8, 3), (0, 3)]).walls
    assert sorted((w.start[0], w.end[0], w.bottom, len(w.openings)) for w in walls) == [
        near(0, 3, -1, 0),
        near(3, 8, 0, 1),
    ]


def test_holes_cut_in_the_shape_itself_are_openings(tmp_path):
    outline = [(0, 0), (1, 0), (1, 2.1), (2, 2.1), (2, 0), (8, 0), (8, 3), (0, 3)]
    (wall,) = shaped(tmp_path, outline, holes=[rectangle((4, 5.5), (1, 2.2))]).walls
    assert openings_of(wall) == [near(1, 0, 1, 2.1), near(4, 1, 1.5, 1.2)]


def test_an_arched_door_in_the_shape_is_one_opening_down_to_the_floor(tmp_path):
    arch = circle((3, 1.2), 1.2)[24::-1]
    (wall,) = shaped(tmp_path, [(0, 0), (1.8, 0), *arch, (4.2, 0), (8, 0), (8, 3), (0, 3)]).walls
    assert openings_of(wall) == [approx((1.8, 0, 2.4, 2.4), abs=0.01)]


def test_an_opening_given_both_ways_counts_once(tmp_path):
    ifc = Ifc()
    solid = ifc.plate(rectangle((0, 5), (0, 3)), 0, 0.3, holes=[rectangle((1, 2), (1, 2))])
    ifc.opening(
        ifc.product("IfcWall", "wall", [solid], material="Brick"), "w", (1, 2), (1, 2), filling="IfcWindow"
    )
    survey = ifc.read(tmp_path)
    assert [(o.kind, o.source) for o in survey.walls[0].openings] == [("window", "w")]
    assert survey.remarks == ()


def test_openings_of_every_shape_and_depth(tmp_path):
    ifc = Ifc()
    wall = ifc.wall("wall", (0, 0), (12, 0), [("Stone", 0.6)])
    ifc.void(wall, "round", [ifc.plate(circle((1, 1.5), 0.5), -1, 1)])
    ifc.opening(wall, "shallow", (2, 3), (1, 2), y=(-1, 0.2))
    ifc.opening(wall, "deep", (4, 5), (1, 2), y=(-1, 0.45))
    recess = ifc.plate(rectangle((5.8, 7.2), (0, 2.3)), 0.45, 1)
    ifc.void(wall, "recessed", [ifc.plate(rectangle((6, 7), (1, 2.2)), -1, 0.45), recess])
    ifc.opening(wall, "pipe", (8, 8.05), (1, 1.05))
    ifc.opening(wall, "corner", (11, 13), (-0.2, 2))
    survey = ifc.read(tmp_path)
    expected = [(0.5, 1, 1, 1), (4, 1, 1, 1), (6, 1, 1, 1.2), (11, 0, 1, 2)]
    assert openings_of(survey.walls[0]) == [near(*each) for each in expected]
    assert "encloses" in said(survey, "assumed", "round")
    assert "niche" in said(survey, "skipped", "shallow")
    assert "niche" in said(survey, "assumed", "deep")
    assert "less than 0.1 m" in said(survey, "skipped", "pipe")


def test_a_window_with_no_hole_is_told(tmp_path):
    ifc = Ifc()
    ifc.wall("wall", (0, 0), (5, 0))
    ifc.box("IfcWindow", "window", (1, 2), (0.1, 0.2), (1, 2))
    assert "no hole" in said(ifc.read(tmp_path), "skipped", "window")


def test_a_leaning_wall_is_told(tmp_path):
    ifc = Ifc()
    ifc.product(
        "IfcWall", "wall", [ifc.plate([(0, 0), (0.5, 0), (0.7, 3), (0.2, 3)], 0, 6)], material="Stone"
    )
    survey = ifc.read(tmp_path)
    (wall,) = survey.walls
    assert (wall.start[0], wall.length, wall.thickness, wall.top) == near(0.35, 6, 0.5, 3)
    assert "leans" in said(survey, "assumed", "wall")


@pytest.mark.parametrize(("other", "told"), [("EXISTING", True), ("NEW", False)])
def test_new_walls_among_existing_ones_are_told(tmp_path, other, told):
    ifc = Ifc()
    for wall, status in zip(ifc.room(), ["NEW", other, other, other], strict=True):
        value = ifc.file.createIfcPropertyEnumeratedValue("Status", None, [ifc.file.createIfcLabel(status)])
        pset = ifc.rooted("IfcPropertySet", Name="Pset_WallCommon", HasProperties=[value])
        ifc.rooted("IfcRelDefinesByProperties", RelatedObjects=[wall], RelatingPropertyDefinition=pset)
    assert [remark.subject for remark in ifc.read(tmp_path).remarks] == ["ground south"] * told
