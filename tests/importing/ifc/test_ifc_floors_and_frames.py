"""Slabs, roofs, columns and beams, against the figures with which they were drawn."""

import math
import tomllib

import pytest
from pytest import approx
from shapely import Polygon

from femech.drawings.importing import as_model
from femech.model.reading import from_dict
from tests.importing.filling import filled
from tests.importing.ifc.authoring import Ifc, circle, house, rectangle, said


def frame():
    """One bay of 5 x 4 m, with its columns cut at the faces of the beams."""
    ifc = Ifc(schema="IFC2X3", scale=1000, prefix="MILLI")
    for x in (0, 5):
        ifc.box("IfcBeam", f"cross {x}", (x - 0.2, x + 0.2), (0.125, 3.875), (2.75, 3.2))  # an upstand
        for y in (0, 4):
            for name, z in (("column", (0, 2.5)), ("stub", (2.95, 3.5))):
                ifc.box("IfcColumn", f"{name} {x} {y}", (x - 0.2, x + 0.2), (y - 0.125, y + 0.125), z)
    for y in (0, 4):
        ifc.box("IfcBeam", f"long {y}", (-0.2, 5.2), (y - 0.125, y + 0.125), (2.5, 2.95))
    ifc.box("IfcSlab", "floor", (0.2, 4.8), (0.125, 3.875), (2.75, 3))
    return ifc


def test_an_infilled_frame_joins_on_its_axes(tmp_path):
    ifc = frame()
    ifc.wall("infill", (0.2, -0.05), (4.8, -0.05), [("Forati", 0.1)], z=(0, 2.5))
    ifc.box("IfcBeam", "copy", (-0.2, 5.2), (-0.125, 0.125), (2.5, 2.95))
    imported = as_model(ifc.read(tmp_path), [], "frame")
    survey = imported.survey
    assert sorted((*c.at, c.bottom, c.top, c.width, c.depth) for c in survey.columns) == [
        approx((x, y, 0, 3, 0.4, 0.25), abs=1e-3) for x in (0, 5) for y in (0, 4)
    ]
    assert [(math.dist(b.start, b.end), b.z, b.width, b.depth) for b in survey.beams] == [
        approx(beam, abs=1e-3) for beam in [(5, 3, 0.25, 0.45)] * 2 + [(4, 3, 0.4, 0.45)] * 2
    ]
    assert [(w.role, w.length, w.top) for w in survey.walls] == [("infill", approx(5), approx(3))]
    assert "carry nothing" in said(survey, "skipped", "stub 0 0")
    assert "copies" in said(survey, "skipped", "copy")
    assert [notice.text for notice in imported.notices if notice.severity == "critical"] == []


@pytest.mark.parametrize(
    ("turn", "expected"), [(30, (0.6, 0.3, 30)), (90, (0.3, 0.6, 0)), (120, (0.3, 0.6, 30))]
)
def test_a_turned_column(tmp_path, turn, expected):
    ifc = Ifc()
    ifc.box(
        "IfcColumn",
        "c",
        (-0.3, 0.3),
        (-0.15, 0.15),
        (0, 3),
        placement=ifc.placed((2, 1, 0), math.radians(turn)),
    )
    (column,) = ifc.read(tmp_path).columns
    assert (*column.at, column.width, column.depth, column.rotation_deg) == approx(
        (2, 1, *expected), abs=0.01
    )


def test_columns_that_are_no_concrete_rectangle(tmp_path):
    ifc = Ifc()
    ifc.product("IfcColumn", "round", [ifc.prism(circle((0, 0), 0.2), 0, 3)])
    ifc.box("IfcColumn", "pillar", (2, 2.6), (0, 0.4), (0, 3), material="Mattoni pieni")
    ifc.box("IfcColumn", "post", (4, 4.2), (0, 0.2), (0, 3), material="Legno")
    ifc.product("IfcColumn", "leaning", [ifc.plate([(6, 0), (6.3, 0), (7.3, 3), (7, 3)], 0, 0.3)])
    survey = ifc.read(tmp_path)
    assert [(c.is_round, c.width) for c in survey.columns] == [(True, approx(0.4, abs=0.002))]
    assert [(w.length, w.thickness) for w in survey.walls] == [approx((0.6, 0.4))]
    assert "timber" in said(survey, "skipped", "post")
    assert "leaning" in said(survey, "skipped", "leaning")


def test_beams_that_are_no_level_rectangle(tmp_path):
    def flanged(x, web):
        right = [(web / 2, 2.5), (web / 2, 2.85), (0.4, 2.85), (0.4, 3)]
        return [ifc.plate([(x + s, z) for s, z in right + [(-s, z) for s, z in right[::-1]]], 0, 5)]

    ifc = Ifc()
    ifc.room()
    ifc.product("IfcBeam", "tee", flanged(2, web=0.25))
    ifc.product("IfcBeam", "rolled", flanged(4, web=0.01))
    ifc.product("IfcBeam", "rafter", [ifc.plate([(0, 3), (3, 4), (3, 4.3), (0, 3.3)], 1, 1.2)])
    ifc.box("IfcBeam", "joist", (0, 6), (2, 2.08), (2.8, 3))
    survey = ifc.read(tmp_path)
    assert [(b.source, b.width, b.depth) for b in survey.beams] == [("tee", approx(0.25), approx(0.5))]
    for name, reason in (("rolled", "no I"), ("rafter", "sloping"), ("joist", "joists")):
        assert reason in said(survey, "skipped", name)


def test_a_wall_rises_through_its_ring_beam(tmp_path):
    ifc = Ifc()
    ifc.wall("wall", (0, 0), (5, 0), z=(0, 2.7))
    ifc.box("IfcBeam", "ring", (0, 5), (0, 0.3), (2.7, 3))
    survey = ifc.read(tmp_path)
    assert (survey.beams, survey.walls[0].top) == ((), approx(3))
    assert "ring beams" in said(survey, "skipped", "ring")


def test_of_all_the_slabs_only_the_floor_is_read(tmp_path):
    ifc = Ifc()
    ifc.room()
    inside = ((0.3, 5.7), (0.3, 4.7))
    floor = ifc.box("IfcSlab", "floor", *inside, (2.8, 3))
    ifc.void(floor, "well", [ifc.prism(rectangle((1, 2), (1, 4)), 2.7, 3.1)])
    for name, z in {
        "screed": (3, 3.08),
        "tiles": (3.08, 3.1),
        "ceiling": (2.4, 2.42),
        "base": (0, 0.2),
    }.items():
        ifc.box("IfcSlab", name, *inside, z)
    ifc.box("IfcSlab", "landing", (1, 2), (1, 2), (1.3, 1.5), PredefinedType="LANDING")
    survey = ifc.read(tmp_path)
    (slab,) = survey.slabs
    assert (slab.z, slab.thickness, Polygon(slab.outline, slab.holes).area) == approx((3, 0.2, 5.4 * 4.4 - 3))
    assert all("finishes" in said(survey, "skipped", name) for name in ("screed", "tiles", "ceiling"))
    assert "ground" in said(survey, "skipped", "base")
    assert "landings" in said(survey, "skipped", "landing")


def test_planking_with_no_slab_near_it_is_the_floor(tmp_path):
    ifc = Ifc()
    ifc.room()
    ifc.box("IfcSlab", "planks", (0, 6), (0, 5), (3, 3.03))
    assert [slab.source for slab in ifc.read(tmp_path).slabs] == ["planks"]


def test_a_slab_drawn_to_the_lining_reaches_the_masonry(tmp_path):
    ifc = Ifc()
    ifc.room(layers=[("Brick", 0.3), ("Insulation", 0.1)])
    ifc.box("IfcSlab", "floor", (0.4, 5.6), (0.4, 4.6), (2.8, 3))
    (slab,) = ifc.read(tmp_path).slabs
    assert Polygon(slab.outline).bounds == approx((0.15, 0.15, 5.85, 4.85))


def test_a_vault_drawn_as_a_slab_is_told(tmp_path):
    ifc = Ifc()
    ifc.room()
    soffit = [(x / 2, 2.85 - (x / 2 - 3) ** 2 / 9) for x in range(13)]
    ifc.product("IfcSlab", "vault", [ifc.plate([*soffit, (6, 3), (0, 3)], 0, 5)])
    assert "thrust" in said(ifc.read(tmp_path), "assumed", "vault")


def test_pitches_bear_on_the_knee_walls(tmp_path):
    survey = house().read(tmp_path)
    pitches = [(s.z, s.slope_deg, s.thickness) for s in survey.slabs if s.slope_deg]
    # At the centre line of a knee wall the roof's underside is at 4 + 0.15/2.
    assert pitches == [approx((4.075, math.degrees(math.atan(0.5)), 0.2 / math.hypot(1, 0.5)), abs=1e-3)] * 2


@pytest.mark.parametrize("as_parts", [False, True])
def test_a_roof_object_is_read_once(tmp_path, as_parts):
    ifc = Ifc()
    ifc.room()
    solid = ifc.plate([(0, 3), (3, 4.5), (6, 3), (6, 3.2), (3, 4.7), (0, 3.2)], 0, 5)
    roof = ifc.product("IfcRoof", "roof", [] if as_parts else [solid])
    if as_parts:
        ifc.rooted(
            "IfcRelAggregates", RelatingObject=roof, RelatedObjects=[ifc.product("IfcSlab", "s", [solid])]
        )
    survey = ifc.read(tmp_path)
    assert [(s.z, Polygon(s.outline).area) for s in survey.slabs] == [approx((3, 30))]
    assert survey.remarks == ()


def test_steel_and_timber_beams_reach_the_model_with_their_sizes(tmp_path):
    ifc = Ifc()
    ifc.room()
    ifc.box("IfcSlab", "floor", (0, 6), (0, 5), (2.9, 3))
    right = [(0.05, 2.7), (0.05, 2.7085), (0.0028, 2.7085), (0.0028, 2.8915), (0.05, 2.8915), (0.05, 2.9)]
    section = [(2 + s, z) for s, z in right + [(-s, z) for s, z in right[::-1]]]
    ifc.product("IfcBeam", "IPE 200", [ifc.plate(section, 0.1, 4.9)])
    ifc.box("IfcBeam", "oak", (3.9, 4.1), (0.1, 4.9), (2.6, 2.9), material="Legno di rovere")
    imported = as_model(ifc.read(tmp_path), [], "beams")
    model = from_dict(tomllib.loads(filled(imported.text)))
    (steel,), (timber,) = model.steel_beam, model.timber_beam
    shape = steel.shape
    assert (shape.depth_mm, shape.width_mm, shape.web_mm, shape.flange_mm) == (200, 100, 5.6, 8.5)
    assert (*timber.start, *timber.end, timber.z, timber.width, timber.depth) == (
        4,
        0.15,
        4,
        4.85,
        3,
        0.2,
        0.3,
    )
    assert not model.concrete
    assert [notice.text for notice in imported.notices if notice.severity == "critical"] == []


def test_joists_and_purlins_belong_to_their_floor_and_roof(tmp_path):
    ifc = house()
    for x in (3.5, 4.1, 4.7):
        ifc.box("IfcBeam", f"joist {x}", (x, x + 0.14), (0, 2.5), (2.6, 2.8), material="Timber")
    ifc.box("IfcBeam", "ridge", (2.9, 3.1), (0, 5), (5.2, 5.45), material="Timber")
    survey = ifc.read(tmp_path)
    assert survey.beams == ()
    assert "joists" in said(survey, "skipped", "joist 3.5")
    assert "roof" in said(survey, "skipped", "ridge")
