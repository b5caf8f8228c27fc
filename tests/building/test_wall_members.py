"""How walls become members: nothing is left over, and a hair changes nothing."""

import pytest
import shapely

from femech.building import build
from femech.building.sections.of_members import member_sections
from femech.model.reading import from_dict
from femech.ntc.masonry.ring_beams import ring_beam_strength
from tests.buildings import box_walls, floor, model, opening, wall
from validation.benchmarks.masonry_buildings import masonry_building


def south(building, kind):
    return [m for m in building.members if m.wall == "south" and m.kind == kind]


def two_storeys(openings, floors=None, **keys):
    walls = box_walls(top=6, **keys)
    walls[0]["openings"] = openings
    return build(model(walls, floors or [floor("first"), floor(z=6)]))


@pytest.mark.parametrize("seed", range(16))
def test_members_cover_all_the_masonry_once(seed):
    building = build(from_dict(masonry_building(seed)))
    for index, plane in enumerate(building.planes):
        solid = shapely.union_all([placed.solid for placed in plane.walls])
        parts = [
            m.polygon.intersection(solid) for m in building.members if m.plane == index and m.kind != "gable"
        ]
        gables = sum(
            placed.solid.intersection(shapely.box(-1e3, placed.z1, 1e3, 1e3)).area for placed in plane.walls
        )
        assert sum(part.area for part in parts) + gables == pytest.approx(solid.area)
        assert shapely.union_all(parts).area + gables == pytest.approx(solid.area)


def test_effective_heights_are_dolces():
    """A door of 2.1 m and a window of 1.5 m with level heads, in a storey of 3.2 m."""
    walls = box_walls(top=3.2)
    walls[0]["openings"] = [opening(1, 0, 1, 2.1), opening(3.5, 0.6, 1, 1.5)]
    building = build(model(walls, [floor(z=3.2)]))
    _, between, last = south(building, "pier")
    assert between.drift_height == pytest.approx(1.8 + 1.5 * (3.2 - 1.8) / (3 * 1.8))
    assert between.drift_levels == pytest.approx((0, between.drift_height))
    on_axis = 1.5 + 0.6 / 2 + 1.5 * 0.57735 / 2  # to the floor below, and at 30° above
    assert last.drift_height == pytest.approx(on_axis + 1.5 * (3.2 - on_axis) / (3 * on_axis), rel=1e-5)
    assert [m.drift_height for m in building.members if m.wall == "north"] == [3.2]


def test_a_step_of_thickness_off_floor_level_cuts_no_pier():
    windows = [opening(2, 1, 1, 1.4), opening(2, 4, 1, 1.4)]
    plain, stepped = (
        two_storeys(windows),
        two_storeys(windows, thickness_changes=[{"z": 2.75, "thickness": 0.399}]),
    )
    assert [(m.name, m.span, m.rise) for m in stepped.members] == [
        (m.name, m.span, m.rise) for m in plain.members
    ]


def test_a_pier_is_as_thick_as_its_thinner_half():
    building = build(model(box_walls(thickness_changes=[{"z": 2, "thickness": 0.25}]), [floor()]))
    assert south(building, "pier")[0].thickness == pytest.approx((1 * 0.25 + 0.5 * 0.4) / 1.5)


def test_walls_in_line_that_differ_by_a_hair_are_one_pier():
    halves = [wall("south", [0, 0], [2, 0]), wall("rest", [2, 0], [6, 0], thickness=0.401)]
    building = build(model([*halves, *box_walls()[1:]], [floor()]))
    assert [m.width for m in building.members if m.wall in ("south", "rest")] == [6]


@pytest.mark.parametrize(
    ("back", "piers"),
    [(3.2, {(6, 0, 3), (6, 3, 6.6)}), (3.6, {(4, 0, 3), (4, 3, 6.6), (2, 0, 3.6), (2, 3.6, 6.6)})],
)
def test_staggered_floors_leave_no_sliver_of_a_storey(back, piers):
    walls = [*box_walls(top=6.6), wall("middle", [4, 0], [4, 4], top=6.6)]
    floors = [
        floor("front", outline=[[0, 0], [4, 0], [4, 4], [0, 4]]),
        floor("back", z=back, outline=[[4, 0], [6, 0], [6, 4], [4, 4]]),
        floor(z=6.6),
    ]
    building = build(model(walls, floors))
    assert {(m.width, *m.rise) for m in south(building, "pier")} == piers
    assert min(m.height for m in building.members if m.wall == "middle") > 2.99


def test_a_sill_just_under_a_floor_does_not_cut_the_storey_below():
    building = two_storeys([opening(2, 2.97, 1, 2.1)])
    assert [m.width for m in south(building, "pier") if m.storey == 1] == [6]


def test_a_small_opening_is_listed_and_only_narrows_the_section():
    building = two_storeys([opening(2, 1, 0.6, 0.6)])
    pier = south(building, "pier")[0]
    assert (pier.span, pier.rise) == ((0, 6), (0, 3))
    assert member_sections(building)[building.members.index(pier)].thickness == pytest.approx(0.4 * 5.4 / 6)
    assert "0.75 m a side" in building.warnings[0] and "x = 2, z = 1" in building.warnings[0]


def test_a_row_of_small_openings_does_cut_the_wall():
    building = two_storeys([opening(x, 1, 0.6, 0.6) for x in (1, 2.7, 4.4)])
    assert len([m for m in south(building, "pier") if m.storey == 1]) == 4
    assert not building.warnings


def test_a_ring_beam_has_the_strength_of_its_bars_and_concrete():
    """2Ø12 in each face at 300 MPa, with d = 220 mm, over a span of 1.2 m."""
    beam = ring_beam_strength(width=0.4, depth=0.26, tie_kN=135.7, E_MPa=30_000)
    assert beam.moment_kNm == pytest.approx(13.44, rel=1e-3)
    assert beam.shear_kN == pytest.approx(0.035 * 1.9535**1.5 * 12**0.5 * 400 * 0.22, rel=1e-3)
    assert beam.coupling_kN(1.2, tying_share=0, partial_factors=False) == pytest.approx(22.39, rel=1e-3)


def test_a_ring_beams_bars_serve_once_and_never_weaken_the_spandrel():
    walls = box_walls()
    walls[0]["openings"] = [opening(2, 1, 1.2, 1)]
    ring = {"name": "ring", "z": 3, "width": 0.4, "depth": 0.26, "tie_kN": 135.7}
    building = build(model(walls, [floor(tie_kN=0)], ring_beam=[ring]))
    section = member_sections(building)[building.members.index(south(building, "spandrel")[0])]
    cracking = 1.0 * 0.4 * 112.5 / 1.2
    # The masonry needs Hp = 50 kN to reach that: 50·0.5·(1 - 50/489) = 22.5 kNm. The rest of the bars bend.
    together = section.with_ring_beam(pier_stress_MPa=0.0)
    assert together.peak_kN == pytest.approx(cracking + 22.39 * (1 - 50.1 / 135.7), rel=0.02)
    assert 22.39 < together.residual_kN < 22.39 + 0.1 * cracking
