"""The roof is 6 m long and 8 m wide, at 25°, with 2 kN/m² on plan. Its ridge is at z = 4.865."""

import math
from collections import Counter

import pytest
from pytest import approx

import femech
from femech.building import build
from femech.errors import InputError
from tests.buildings import model, reversed_and_reordered, turned, wall

CORNERS = [[0, 0], [6, 0], [6, 8], [0, 8]]
RIDGE = 3 + 4 * math.tan(math.radians(25))
SOUTH, WALL_KN = "south: overturning from z=0", 6 * 3 * 0.4 * 18


def house(kind, more=(), gables=True, tables=None, **keys):
    names = ("south", "east", "north", "west")
    walls = [wall(name, CORNERS[i], CORNERS[(i + 1) % 4]) for i, name in enumerate(names)]
    for gable in walls[1::2] if gables else ():
        gable["gable"] = {"z": RIDGE}
    roof = {"name": "r", "z": 3, "outline": CORNERS, "span_direction_deg": 90, "diaphragm": "none"}
    roof |= {"roof": {"type": kind, "pitch_deg": 25}, "G1_kN_m2": 2 * math.cos(math.radians(25))}
    return model([*walls, *more], [roof | keys], **tables or {})


def by_wall(items):
    totals = Counter()
    for item in items:
        totals[item.wall] += item.weights.seismic
    return dict(totals)


@pytest.mark.parametrize("change", [lambda m: m, lambda m: turned(m, 200), reversed_and_reordered])
def test_leaning_rafters_thrust_on_the_eaves_and_pass_over_an_inner_wall(change):
    building = build(change(house("thrusting", [wall("spine", [0, 3], [6, 3])])))
    assert by_wall(building.loads) == approx({"south": 6 * 8, "north": 6 * 8})
    assert by_wall(building.thrusts) == approx({"south": 6 * 8.578, "north": 6 * 8.578}, rel=1e-4)


def test_snow_is_on_plan():
    building = build(house("thrusting", snow_kN_m2=2))
    assert sum(thrust.weights.snow for thrust in building.thrusts) == approx(12 * 8.578, rel=1e-4)


def test_trusses_do_not_thrust():
    building = build(house("trusses"))
    assert by_wall(building.loads) == approx({"south": 48, "north": 48}) and not building.thrusts


def test_a_ridge_beam_puts_half_the_roof_on_the_apexes(mechanisms):
    building = build(house("ridge_beam"))
    assert by_wall(building.loads) == approx(dict.fromkeys(("south", "east", "north", "west"), 24))
    rise = RIDGE - 3
    gable_kN = 4 * rise * 0.4 * 18
    expected = (gable_kN + 24) * 0.2 / (gable_kN * rise / 3 + 24 * rise)
    found = mechanisms(house("ridge_beam", diaphragm="rigid"))
    assert found["west: gable from z=3"].alpha0 == approx(expected, rel=1e-4)


def test_every_roof_pushes_an_unheld_wall_with_its_whole_mass(mechanisms):
    for kind, resting_kN in (("trusses", 48), ("ridge_beam", 24)):
        expected = (WALL_KN + resting_kN) * 0.2 / (WALL_KN * 1.5 + 96 * 3)
        assert mechanisms(house(kind))[SOUTH].alpha0 == approx(expected)


def test_purlins_load_a_gable_up_its_slope():
    loads = [load for load in build(house("on_walls", span_direction_deg=0)).loads if load.wall == "west"]
    assert sum(load.weights.G1 for load in loads) == approx(48)
    assert sum(load.weights.G1 * load.z for load in loads) / 48 == approx((3 + RIDGE) / 2, rel=1e-3)


@pytest.mark.parametrize("diaphragm", ["none", "rigid"])
def test_a_roof_cannot_hold_the_wall_against_its_own_thrust(mechanisms, diaphragm):
    anchors = {"floor_connection": [{"name": "c", "anchorage_kN_m": 50}]}
    for tables in ({}, anchors):
        assert mechanisms(house("thrusting", diaphragm=diaphragm, tables=tables))[SOUTH].unstable


def test_a_ring_beam_takes_the_thrust():
    ring = {"ring_beam": [{"name": "b", "z": 3, "width": 0.4, "depth": 0.25, "tie_kN": 100}]}
    loose, tied = (femech.run_static(house("thrusting", tables=tables)) for tables in ({}, ring))
    assert {member.wall for member in loose.members if member.fails("static")} == {"south", "north"}
    assert tied.static.members.failing_static == 0


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: house("ridge_beam", gables=False), "two walls that rise to it"),
        (lambda: house("trusses", outline=[[0, 0], [6, 0], [6, 1.5], [0, 1.5]]), "eaves on two sides"),
        (lambda: house("thrusting", span="two_way"), "spans one way"),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(InputError, match=cause):
        build(make())
