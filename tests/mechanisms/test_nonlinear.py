"""Curves under finite rotation, and the displacement checks, against closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

from femech.mechanisms.chains import Bending, Folding, Rocking

FRONT = "front: overturning from z=0"
R, SLENDERNESS = math.hypot(0.2, 1.5), math.atan(0.2 / 1.5)
A0 = 0.2 / 1.5 / 1.35
OUT = np.array([0.6, -0.8, 0.0])


def block(foot=0.0, **keys):
    load = {"at": [0.5, 0.2, foot + 1.5], "G_kN": [0, 0, -100]}
    return [
        {"name": "b", "type": "rigid_body", "axis": [[0, 0, foot], [1, 0, foot]], "loads": [load], **keys}
    ]


def alpha_at(d):
    return math.tan(math.asin((0.2 - d) / R))


@pytest.mark.parametrize(
    "chain",
    [
        Rocking(np.ones(3), np.array([0.48, 0.64, 0.6])),
        Bending(0.2 * OUT, -0.2 * OUT + [0, 0, 2], 0.15 * OUT + [0, 0, 3], OUT),
        Folding(0.2 * OUT, -0.2 * OUT + [0, 0, 2], 0.5, OUT),
    ],
)
def test_chains_are_rigid_and_their_rates_are_derivatives(chain):
    points, blocks = np.random.default_rng(1).uniform(0, 3, (4, 3)), np.array([0, 0, 1, 1])
    shift, rate = chain.move(points, blocks, np.array([0.1 - 1e-6, 0.1, 0.1 + 1e-6]))
    assert rate[1] == approx((shift[2] - shift[0]) / 2e-6, abs=1e-7)
    now = points + shift[1]
    assert [math.dist(*now[:2]), math.dist(*now[2:])] == approx(
        [math.dist(*points[:2]), math.dist(*points[2:])]
    )


def test_the_head_of_a_bending_strip_only_rises():
    chain = Bending(0.2 * OUT, -0.2 * OUT + [0, 0, 2], 0.15 * OUT + [0, 0, 3], OUT)
    shift, _ = chain.move(
        np.array([chain.head, chain.knee, chain.knee]), np.array([1, 0, 1]), np.array([0.15])
    )
    assert shift[0, 0, :2] == approx([0, 0], abs=1e-12)
    assert shift[0, 1] == approx(shift[0, 2])


def test_a_rocking_block(assess):
    curve = assess(mechanism=block())["b"].curve
    assert curve.displacement_mm[-1] == approx(200, rel=1e-5)
    assert curve.alpha == approx([alpha_at(d / 1000) for d in curve.displacement_mm], abs=1e-6)
    assert curve.a_star_g[0] == approx(A0)


@pytest.mark.parametrize(
    ("sl", "share", "factor", "xi", "ag"), [("SLV", 0.4, 1.68, 8, 0.25), ("SLC", 0.6, 1.56, 10, 0.3)]
)
def test_the_displacement_check_of_2019_on_the_ground(assess, sl, share, factor, xi, ag):
    state = assess(mechanism=block(method="nonlinear"))["b"].limit_states[sl]
    d = share * 0.2
    period = factor * math.pi * math.sqrt(d / (alpha_at(d) / 1.35 * 9.81))
    demand = ag * 2.5 * math.sqrt(10 / (5 + xi)) * 0.45 / period * 9.81 * (period / (2 * math.pi)) ** 2
    demand *= min(1, 2.5 / period)
    assert (state.check, state.nonlinear.limited_by) == ("nonlinear", "overturning")
    assert (state.nonlinear.period_s, state.nonlinear.demand_mm) == approx((period, 1000 * demand), rel=1e-4)
    assert state.zeta_E == approx(d / demand, rel=1e-4)


def test_the_displacement_check_of_2009_at_a_height(assess):
    host = {"height": 10, "storeys": 3, "period_s": 0.4}
    states = assess(edition="NTC2008", host_building=host, mechanism=block(7.0))["b"].limit_states
    period = 2 * math.pi * math.sqrt(0.032 / (alpha_at(0.032) / 1.35 * 9.81))
    ratio, host_mm = period / 0.4, 0.625 * 9810 * (0.4 / (2 * math.pi)) ** 2
    expected = host_mm * 0.7 * 9 / 7 * ratio**2 / math.sqrt((1 - ratio) ** 2 + 0.02 * ratio)
    check = states["SLV"].nonlinear
    assert (check.capacity_mm, check.period_s, check.demand_height_mm) == approx(
        (80, period, expected), rel=1e-4
    )
    assert (list(states), states["SLV"].check) == (["SLD", "SLV"], "linear")


def test_the_displacement_spectrum_of_2019_at_a_height(assess):
    host = {"height": 10, "storeys": 3, "period_s": 0.4}
    options = {"period_elongation": 1.5, "building_damping_percent": 10}
    states = assess(host_building=host, local=options, mechanism=block(7.0))["b"].limit_states
    T = states["SLV"].nonlinear.period_s
    az = 0.625 * math.sqrt(10 / 15) * 0.45 / 0.6 * 0.9 * math.sqrt(1.04)
    peak = 1.1 * math.sqrt(10 / 13) / math.sqrt(0.1)
    expected = peak * az / (1 + (peak - 1) * (T / 0.66 - 1) ** 1.2) * 9810 * (T / (2 * math.pi)) ** 2
    assert states["SLV"].nonlinear.demand_height_mm == approx(expected)
    assert states["SLD"].linear.demand_g == approx(0.25 * 0.9 * math.sqrt(1.01))


def test_ties_stretch_yield_and_break(assess, room, ties):
    record = assess(**room(tie=ties(diameter_mm=10, resistance_kN=99, prestress_kN=4)))[FRONT]
    area = math.pi * 25
    yields, stiffness = area * 235 / 1050, 210 * area / 4
    rupture = 4 * 0.01 - 4 / stiffness
    reached = set()
    for mm, alpha in zip(record.curve.displacement_mm, record.curve.alpha, strict=True):
        angle = SLENDERNESS - math.asin((0.2 - mm / 1000) / R)
        stretch = 3 * math.sin(angle) + 0.2 * (1 - math.cos(angle))
        if abs(stretch - rupture) > 1e-5:
            force = min(4 + stiffness * stretch, yields) * (stretch < rupture)
            held = 2 * force * (3 * math.cos(angle) + 0.2 * math.sin(angle))
            assert alpha == approx(
                alpha_at(mm / 1000) + held / (144 * R * math.cos(SLENDERNESS - angle)), abs=1e-6
            )
            reached.add(force)
    assert {0, yields} < reached
    assert record.alpha0 == approx((144 * 0.2 + 2 * yields * 3) / (144 * 1.5))
    life, collapse = (record.limit_states[sl].nonlinear for sl in ("SLV", "SLC"))
    assert (life.limited_by, life.capacity_mm) == ("rupture", approx(1000 * rupture / 2, rel=1e-3))
    assert (collapse.limited_by, collapse.capacity_mm) == ("overturning", approx(120, rel=1e-4))


def test_a_floor_that_loses_its_bearing_ends_the_capacity(assess, room, floor):
    record = assess(**room(floor=[floor()], floor_connection=[{"name": "c", "bearing": 0.05}]))[FRONT]
    check = record.limit_states["SLC"].nonlinear
    oscillator_height = (144 * 1.5**2 + 120 * 3**2) / (144 * 1.5 + 120 * 3)
    assert (check.limited_by, check.capacity_mm) == (
        "unseating",
        approx(50 * oscillator_height / 3, rel=1e-3),
    )


def test_a_listed_restraint_is_brittle_unless_it_says_how_far_it_holds(assess):
    (entry,) = block(restraint_height=0, method="nonlinear")
    tie = {"at": [0.5, 0, 3], "G_kN": [0, 30, 0], "has_mass": False}
    record = assess(mechanism=[entry | {"loads": [*entry["loads"], tie]}])["b"]
    life = record.limit_states["SLV"]
    assert (life.nonlinear.capacity_mm, life.nonlinear.set_by_activation) == (0, True)
    assert life.pga_capacity_g == approx((20 + 90) / 150 / 1.35)
    assert record.limit_states["SLC"].pga_capacity_g >= life.pga_capacity_g - 1e-12
    record = assess(mechanism=[entry | {"loads": [*entry["loads"], tie | {"holds_until_mm": 60}]}])["b"]
    assert record.limit_states["SLV"].nonlinear.capacity_mm == approx(30, rel=3e-3)


def test_collapse_owes_nothing_to_the_behaviour_factor(assess):
    usual, generous = (
        assess(mechanism=block(), local={"behaviour_factor": q})["b"].limit_states for q in (2, 3)
    )
    assert generous["SLV"].pga_capacity_g == approx(3 * A0)
    assert generous["SLC"] == usual["SLC"]
    assert generous["SLC"].pga_capacity_g < 3 * A0


def test_collapse_is_no_sooner_than_activation(assess):
    """A small stocky block has little displacement to spare, but does not start to rock below its a0."""
    stocky = {"loads": [{"at": [0.5, 0.05, 0.1], "G_kN": [0, 0, -1]}]}
    state = assess(mechanism=[block()[0] | stocky])["b"].limit_states["SLC"]
    assert (state.nonlinear.set_by_activation, state.pga_capacity_g) == (True, approx(0.5 / 1.35))
