"""A box of 6 x 4 m with walls 0.4 m thick, and floors at 0 and 3 m over a basement 2.5 m deep."""

import pytest
from pytest import approx

import femech
from femech.assessment.masonry.earth import earth_moments
from femech.assessment.masonry.pier_strips import PierStrip
from femech.assessment.prepared import prepare
from femech.building import build
from femech.building.sections.of_members import member_sections
from femech.errors import InputError
from femech.fe.structure.patterns import linear_forces
from femech.report.chapters import loads
from femech.report.document import Table
from femech.report.language import Words
from tests.buildings import box_walls, floor, model, reversed_and_reordered, turned, wall

AT_REST, SHAKEN = 29.6875, 4 * 29.6875  # kN/m, and kN/m for each g
ROCK = {"E_MPa": 20_000, "G_MPa": 8000}


def sunk(more=(), **tables):
    walls = [*box_walls(bottom=-2.5), *more]
    return model(walls, [floor("ground", 0), floor()], **{"ground_level": 0} | tables)


def codes(building):
    return [notice.code for notice in building.notices]


@pytest.mark.parametrize("change", [lambda m: m, lambda m: turned(m, 117), reversed_and_reordered])
def test_earth_presses_inwards_on_the_outer_walls_alone(change):
    building = build(change(sunk([wall("inner", [3, 0], [3, 4], bottom=-2.5)])))
    assert {thrust.wall for thrust in building.thrusts} == {"south", "east", "north", "west"}
    south = [thrust for thrust in building.thrusts if thrust.wall == "south"]
    assert sum(t.weights.G1 for t in south) == approx(6 * AT_REST)
    assert sum(t.weights.G1 * (t.z + 2.5) for t in south) == approx(6 * AT_REST * 2.5 / 3)
    assert sum(t.shaken_kN * (t.z + 2.5) for t in south) == approx(6 * SHAKEN * 2.5 / 2)
    centre = building.floors[0].polygon.centroid.coords[0]
    assert all(t.side * building.planes[t.plane].offset_of(centre) > 0 for t in building.thrusts)
    assert not building.notices


def test_a_buried_pier_bends_as_a_beam():
    building = build(sunk())
    pairs = zip(building.members, member_sections(building), strict=True)
    pier, section = next(pair for pair in pairs if pair[0].wall == "south" and pair[0].z0 < 0)
    at_rest, per_g = earth_moments(PierStrip(building, pier, section))
    assert list(abs(at_rest[0])) == approx([0, 0.1283 * 6 * AT_REST * 2.5, 0], rel=0.05, abs=1e-9)
    assert list(per_g) == approx([0, 6 * SHAKEN * 2.5 / 8, 0], rel=0.05, abs=1e-9)


def test_earth_reaches_the_checks_and_the_report():
    def across(result):
        pier = next(member for member in result.members if member.wall == "south")
        return max(check.demand for check in pier.checks if check.name == "out_of_plane")

    buried, free = femech.run_static(sunk()), femech.run_static(sunk(ground_level=None))
    pga_g = buried.spectra["SLV"].ag_g * buried.spectra["SLV"].S
    expected = 6 * 2.5 * (0.1283 * AT_REST + pga_g * SHAKEN / 8)
    assert across(buried) > expected > 3 * across(free)
    rows = [list(row) for b in loads.chapter(buried, Words("it")) if isinstance(b, Table) for row in b.rows]
    assert ["south", "178.1", "712.5"] in rows


def test_earth_overturns_a_wall_that_nothing_props(mechanisms):
    """0.6 m of earth behind a wall of 129.6 kN, along whose length the joists run."""
    earth = [{"name": "e", "walls": ["south"], "level": 0.6}]
    listed = [{"name": "in", "type": "overturning", "wall": "south", "z": 0, "towards": [0, 1]}]
    roof = floor(diaphragm="none", span_direction_deg=0)
    found = mechanisms(model(box_walls(), [roof], earth=earth, mechanism=listed))
    at_rest_kNm, shaken_kNm = 6 * 0.5 * 19 * 0.6**3 / 6, 6 * 19 * 0.6**3 / 2
    assert found["in"].alpha0 == approx((129.6 * 0.2 - at_rest_kNm) / (129.6 * 1.5 + shaken_kNm))
    assert found["south: overturning from z=0.6"].alpha0 == approx(0.4 / 2.4)


def test_earth_on_one_side_is_warned_of():
    building = build(sunk(ground_level=None, earth=[{"name": "hill", "walls": ["north"], "level": 0}]))
    assert codes(building) == ["unbalanced_earth"] and "178 kN" in building.warnings[0]


def test_over_a_stiff_basement_it_shakes_as_on_a_fixed_base():
    stiff = {"brick": sunk().masonry["brick"], "rock": sunk().masonry["brick"].model_copy(update=ROCK)}
    cellar = [w | {"name": "under " + w["name"]} for w in box_walls(bottom=-2.5, top=0, masonry="rock")]
    storeys, walls = [floor("first", 3), floor("roof", 6)], box_walls(top=6)
    on_cellar = [w | {"foundation": False} for w in walls]
    buried = model([*cellar, *on_cellar], [floor("ground", 0), *storeys], masonry=stiff, ground_level=0)
    fixed = model(walls, storeys)
    first, second = femech.run_modal(buried).modal, femech.run_modal(fixed).modal
    assert first.periods_s[0] == approx(second.periods_s[0], rel=0.15)
    assert first.mass_y_percent[0] == approx(second.mass_y_percent[0], rel=0.03)
    forces = [linear_forces(prepare(m).structure) for m in (buried, fixed)]
    assert list(forces[0][4:]) == approx(list(forces[1])) and not forces[0][:4].any()


@pytest.mark.parametrize("keys", [{}, {"diaphragm": "none"}], ids=["rigid", "wall by wall"])
def test_the_pushover_of_a_buried_building_carries_only_what_is_above(keys):
    floors = [floor("ground", 0, **keys), floor(**keys)]
    house = model(box_walls(bottom=-2.5), floors, ground_level=0, analysis={"mesh_size": 1.5})
    (run,) = femech.run_pushover(house, "+Y-linear+e" if not keys else "+Y-linear", jobs=1).pushover[:1]
    assert run.stop_reason != "no_convergence"
    assert run.m_star_t <= 1.01 * (120 + 432 / 2) / 9.81


def row_house(**keys):
    neighbour = {"name": "next door", "walls": ["south"], "top": 4.5} | keys
    along = {"diaphragm": "none", "span_direction_deg": 0}
    return model(
        box_walls(top=6), [floor("first", 3, **along), floor("roof", 6, **along)], neighbour=[neighbour]
    )


def test_a_party_wall_overturns_only_above_its_neighbour(mechanisms):
    found = mechanisms(row_house())
    outwards = [name for name, m in found.items() if name.startswith("south: ") and "vertical" not in name]
    assert sorted(outwards) == ["south: horizontal bending from z=4.5", "south: overturning from z=4.5"]
    assert found["south: overturning from z=4.5"].alpha0 == approx(0.4 / 1.5)
    assert "north: overturning from z=0" in found


def test_a_neighbour_weighs_and_pushes(mechanisms):
    house = row_house(loads=[{"z": 2.4, "G1_kN_m": 10, "Q_kN_m": 5, "psi2": 0.2, "thrust_kN_m": 2}])
    assert build(house).weight_kN - build(row_house()).weight_kN == approx(6 * 11)
    assert codes(build(house)) == ["aggregate"]
    listed = {"type": "overturning", "wall": "south", "z": 0, "towards": [0, 1]}
    found = mechanisms(femech.vary(house, {"mechanism.in": listed}))
    assert found["in"].alpha0 == approx(((259.2 + 66) * 0.2 - 12 * 2.4) / (259.2 * 3 + 66 * 2.4))
    assert found["south: vertical bending from z=0"].direction == approx((0, 1, 0))


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: sunk(ground_level=2), "buries the building"),
        (lambda: sunk(ground_level=None, earth=[{"name": "e"}]), "give its level"),
        (lambda: sunk(earth=[{"name": "a"}, {"name": "b"}]), "both lie against"),
        (lambda: sunk(earth=[{"name": "a", "walls": ["south"], "level": -3}]), "retains nothing"),
        (lambda: row_house(loads=[{"z": 7}]), "none of its walls reaches z = 7"),
        (
            lambda: model(box_walls(), neighbour=[{"name": "n", "walls": ["south"], "top": 3}]),
            "no party wall",
        ),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(InputError, match=cause):
        build(make())
