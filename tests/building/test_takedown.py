"""Tributary loads against the lever rule."""

from collections import defaultdict

import pytest

import femech
from femech.building import build
from tests.buildings import box_walls, floor, model, turned, wall


def on_walls(building, case="G1"):
    totals = defaultdict(float)
    for load in building.loads:
        totals[load.wall] += getattr(load.weights, case)
    return {name: pytest.approx(total, abs=1e-6) for name, total in totals.items() if total > 1e-9}


def test_one_way_floor_is_hinged_over_each_wall():
    walls = [*box_walls(), wall("middle", [2, 0], [2, 4])]
    building = build(model(walls, [floor(span_direction_deg=0)]))
    assert on_walls(building) == {"west": 5 * 4 * 1, "middle": 5 * 4 * 3, "east": 5 * 4 * 2}


@pytest.mark.parametrize("degrees", [0, 33])
def test_two_way_floor_follows_the_45_degree_rule(degrees):
    building = build(turned(model(box_walls(), [floor(span="two_way")]), degrees))
    assert on_walls(building) == {"west": 5 * 4, "east": 5 * 4, "south": 5 * 8, "north": 5 * 8}


def test_an_outline_on_the_outer_faces_loses_no_load_and_warns_of_nothing():
    building = build(
        model(box_walls(), [floor(outline=[[-0.2, -0.2], [6.2, -0.2], [6.2, 4.2], [-0.2, 4.2]])])
    )
    assert sum(load.weights.G1 for load in building.loads) == pytest.approx(5 * 6.4 * 4.4)
    assert not building.warnings


def test_a_long_overhang_is_carried_and_warned_of():
    building = build(model(box_walls(), [floor(outline=[[0, 0], [6, 0], [6, 7], [0, 7]])]))
    assert on_walls(building) == {"south": 5 * 6 * 2, "north": 5 * 6 * 5}
    assert "runs 3.0 m past its last wall" in building.warnings[0]


def test_variable_loads_and_snow_enter_with_their_coefficients():
    roof = floor(G2_kN_m2=1, Q_kN_m2=2, psi2=0.3, snow_kN_m2=1.5, snow_psi2=0.2)
    building = build(model(box_walls(), [roof]))
    assert on_walls(building, "seismic")["south"] == 12 * (5 + 1 + 0.6 + 0.3)
    assert on_walls(building, "psi0_snow")["south"] == 12 * 0.5 * 1.5


def test_point_and_line_loads_reach_the_walls():
    loads = {
        "point_load": [{"name": "stove", "at": [3, 1, 3], "G2_kN": 8}],
        "line_load": [{"name": "eaves", "start": [6, 1], "end": [6, 3], "z": 3, "G2_kN_m": 5}],
    }
    assert on_walls(build(model(box_walls(), [floor()], **loads)), "G2") == {
        "south": 6,
        "north": 2,
        "east": 10,
    }


def test_a_load_in_mid_air_is_refused():
    with pytest.raises(
        femech.InputError, match=r'"stove": no wall, beam, column or floor lies at \(3, 1, 2\)'
    ):
        build(model(box_walls(), [floor()], point_load=[{"name": "stove", "at": [3, 1, 2], "G2_kN": 8}]))


def test_a_ring_beam_weighs_what_it_adds_to_the_masonry():
    beam = {"name": "ring", "z": 3, "walls": ["south"], "width": 0.4, "depth": 0.2, "tie_kN": 100}
    assert on_walls(build(model(box_walls(), ring_beam=[beam]))) == {"south": 6 * 0.4 * (0.2 * 25 - 0.1 * 18)}
