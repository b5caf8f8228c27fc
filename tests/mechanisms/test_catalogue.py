"""Each generated mechanism against its closed form. The front weighs 144 kN a storey."""

import math

import pytest
from pytest import approx

from femech.errors import InputError

W, T, H = 144.0, 0.4, 3.0
FRONT = "front: overturning from z=0"
BOND = {"name": "bond", "course_height": 0.2, "overlap": 0.2}


def test_a_plain_wall_overturns_outwards_at_t_over_h(assess, room):
    record = assess(**room())[FRONT]
    assert (record.alpha0, record.e_star, record.a0_g) == approx((T / H, 1, T / H / 1.35))
    assert record.direction == approx((0, -1, 0))
    assert record.M_star_t == approx(W / 9.81)
    assert any("not toothed" in note for note in record.assumptions)


def test_strips_of_mass_lower_the_participating_share(assess, room):
    assert assess(**room(local={"mass_strips": 4}))[FRONT].e_star == approx(16 / 21)


def test_finite_strength_sets_the_hinge_back_over_the_solid_length(assess, room):
    door = {"openings": [{"x": 2, "z": 0, "width": 2, "height": 3}]}
    record = assess(**room(front=door, local={"finite_strength": True}))[FRONT]
    setback = 96 / (2 * 4 * 3000 / 2.4)
    assert (record.hinge_setback, record.alpha0) == approx((setback, (T / 2 - setback) / (H / 2)))
    assert record.confidence_factor == 1.2


def test_two_storeys_with_an_opening_a_thinner_wall_and_loose_floors(assess, room, floor):
    front = {
        "thickness_changes": [{"z": 3, "thickness": 0.3}],
        "openings": [{"x": 1, "z": 1, "width": 2, "height": 1.5}],
    }
    found = assess(**room(6, front, floor=[floor(3), floor(6)]))
    hole, upper = 2 * 1.5 * T * 20, 108
    assert found[FRONT].alpha0 == approx(
        (W - hole + upper + 120) * T / 2 / (W * 1.5 - hole * 1.75 + upper * 4.5 + 120 * 3 + 120 * 6)
    )
    assert found["front: overturning from z=3"].alpha0 == approx(
        (upper + 60) * 0.15 / (upper * 1.5 + 120 * 3)
    )


@pytest.mark.parametrize(
    ("diaphragm", "statement", "held_kN", "floor_mass"),
    [
        ("none", {"anchorage_kN_m": 2}, 12, 120),
        ("rigid", {"anchorage_kN_m": 2}, 12, 120),
        ("rigid", {"friction": 0.3}, 18, 120),
        ("rigid", {"anchorage_kN_m": 0}, 0, 120),
        ("rigid", {}, (60 / 1.2 * 0.2 * 6 + 0.4 * 60) / 2, 0),
        ("none", {"thrust_kN_m": 1}, -6, 120),
    ],
)
def test_a_floor_holds_with_the_force_stated(assess, room, floor, diaphragm, statement, held_kN, floor_mass):
    """Joined alike at both ends, the floor lets go at the far one, which also carries its inertia."""
    found = assess(**room(floor=[floor(3, diaphragm)], floor_connection=[{"name": "c", **statement}]))
    assert found[FRONT].alpha0 == approx(((W + 60) * T / 2 + held_kN * H) / (W * H / 2 + floor_mass * H))
    assert ("cast on their walls" in found.warnings) == (diaphragm == "rigid" and not statement)


def test_the_closer_statement_wins_and_equal_ones_are_refused(assess, room, floor):
    general, front = (
        {"name": "a", "anchorage_kN_m": 9},
        {"name": "b", "walls": ["front"], "anchorage_kN_m": 0},
    )
    found = assess(**room(floor=[floor()], floor_connection=[general, front]))
    assert found[FRONT].alpha0 == approx((W + 60) * T / 2 / (W * H / 2 + 60 * H))
    with pytest.raises(InputError, match='"a" and "c" both state anchorage_kN_m'):
        assess(**room(floor=[floor()], floor_connection=[general, general | {"name": "c"}]))


@pytest.mark.parametrize(("tie_kN", "held_kN"), [(10, 20), (100, 60 / 2.4 * 0.3 * 6)])
def test_a_ring_beam_holds_by_its_bars_or_its_bed_joint(assess, room, tie_kN, held_kN):
    ring = {"name": "r", "z": 2.9, "width": 0.3, "depth": 0.2, "tie_kN": tie_kN, "weight_kN_m3": 20}
    record = assess(**room(ring_beam=[ring]))[FRONT]
    assert record.alpha0 == approx((W * T / 2 + held_kN * 2.9) / (W * H / 2))


def test_a_corner_stated_as_untoothed_holds_nothing_and_is_no_assumption(assess, room):
    found = assess(**room(corner_connection=[BOND | {"toothed": False}]))
    assert found[FRONT].alpha0 == approx(T / H)
    assert not any("not toothed" in note for note in found[FRONT].assumptions)
    assert not any("wedges" in name for name in found)


def test_toothed_corners_add_friction_and_the_wedge_is_searched(assess, room):
    friction = 0.4 * 15 * 16 * 1.0 * 0.577 * 0.2**2 * T * 20
    found = assess(**room(corner_connection=[BOND]))
    assert found[FRONT].alpha0 == approx((W * T / 2 + 2 * friction * H / 3) / (W * H / 2))

    def a0(angle_deg):
        slope = math.tan(math.radians(angle_deg))
        wedges = H * slope * H * T * 20
        overturning = W * H / 2 + wedges * 2 * H / 3
        stabilising = W * T / 2 + wedges * (T + H * slope / 3) + 2 * friction * (1 - slope) * H / 3
        e_star = overturning**2 / ((W + wedges) * (W * (H / 2) ** 2 + wedges * (2 * H / 3) ** 2))
        return stabilising / overturning / e_star / 1.35

    record = found["front: overturning with wedges from z=0"]
    assert record.a0_g == approx(a0(record.geometry["wedge_angle_deg"]))
    assert record.a0_g == approx(min(a0(tenths / 10) for tenths in range(1, 451)), rel=2e-3)
    assert record.a0_g < found[FRONT].a0_g


def test_a_corner(assess, room):
    record = assess(**room())["front/left: corner from z=0"]
    run = H * math.tan(math.radians(15))
    assert record.alpha0 == approx((T + run / 3) / math.sqrt(2) / (2 * H / 3))
    assert record.direction == approx((-(0.5**0.5), -(0.5**0.5), 0))


def test_a_gable_is_free_to_vibrate(assess, room):
    record = assess(**room(front={"gable": {"z": 4.5}}))["front: gable from z=3"]
    assert (record.type, record.alpha0) == ("gable", approx(T / 2 / 0.5))
    assert record.shaking.free_period_s == approx(6.2 * 1.5 / T * 1.5 * math.sqrt(20 / (750e3 * 9.81)))


def test_vertical_bending_finds_the_weakest_hinge(assess, room, floor, ties):
    record = assess(**room(floor=[floor()], tie=ties()))["front: vertical bending from z=0"]
    r = math.sqrt(2 * (W + 60) / 60)
    hinge = H * r / (1 + r)
    assert record.geometry["hinge_height"] == approx(hinge, abs=2e-3)
    assert record.alpha0 == approx(T / hinge * (2 + 60 / W * (1 + H / (H - hinge))), rel=1e-5)
    assert (record.e_star, record.shaking.restraint_height) == approx((1, H / 2), rel=1e-5)


def test_bending_passes_a_weak_restraint_with_its_force(assess, room, ties):
    found = assess(**room(6, tie=ties(3, resistance_kN=1) + ties(6)))
    record = found["front: vertical bending from z=0"]
    assert record.geometry["height"] == 6
    hinge = 6 - T
    assert record.alpha0 == approx(2 * T / hinge + 2 * 3 / (2 * W * hinge / 2), rel=1e-4)


def test_horizontal_bending_is_confined_by_a_tie_along_the_wall(assess, room):
    name = "front: horizontal bending from z=0"
    assert assess(**room())[name].alpha0 == approx(1.5 * T / H)
    tie = {"name": "t", "start": [0, 0.3], "end": [6, 0.3], "z": 2.8, "diameter_mm": 16, "resistance_kN": 20}
    # Each half, of weight W/4, turns on an axis at 45° and is pushed t sin 45° along the wall.
    assert assess(**room(tie=[tie]))[name].alpha0 == approx(1.5 * T / H + 3 * 20 * T / (W / 4 * H))


def test_a_wedge_longer_than_its_return_escapes_a_strip(assess, room):
    strip = {"name": "s", "wall": "front", "z": 2.8, "return_length": 1.0, "width_mm": 300}
    found = assess(**room(strip=[strip | {"layer_thickness_mm": 0.1, "sigma_lim_conv_MPa": 1250}]))
    assert found[FRONT].alpha0 == approx((W * T / 2 + 2 * 20 * 2.8) / (W * H / 2))
    wedges = found["front: overturning with wedges from z=0"]
    assert wedges.geometry["wedge_angle_deg"] == 12.5
    assert not any(load.restraint for load in wedges.loads)


def test_a_generated_facade_equals_the_same_one_as_a_list(assess, room, floor, ties):
    loads = [
        {"at": [3, 0, 4.5], "G_kN": [0, 0, -W]},
        {"at": [3, 0, 6], "G_kN": [0, 0, -60]},
        {"at": [3, 0, 6], "G_kN": [0, 0, -60], "mass_only": True},
        {"at": [0, 0, 5.8], "G_kN": [0, 20, 0], "has_mass": False},
        {"at": [6, 0, 5.8], "G_kN": [0, 20, 0], "has_mass": False},
    ]
    listed = {"name": "list", "type": "rigid_body", "axis": [[0, -0.2, 3], [6, -0.2, 3]], "loads": loads}
    listed |= {
        "hinge": {"fd_MPa": 1.25},
        "confidence_factor": 1.2,
        "masonry": "m",
        "thickness": T,
        "height": H,
    }
    found = assess(
        **room(
            6, floor=[floor(3), floor(6)], tie=ties(5.8), mechanism=[listed], local={"finite_strength": True}
        )
    )
    ours, theirs = found["front: overturning from z=3"], found["list"]
    for key in ("alpha0", "M_star_t", "e_star", "a0_g", "hinge_setback"):
        assert getattr(ours, key) == approx(getattr(theirs, key))
    for sl in ("SLD", "SLV"):
        assert ours.limit_states[sl].zeta_E == approx(theirs.limit_states[sl].zeta_E)
