"""A token restraint changes nothing, and a stronger one lowers no index."""

from itertools import pairwise

import pytest
from pytest import approx

STRIP = {"name": "s", "wall": "front", "z": 3.9, "return_length": 2, "sigma_lim_conv_MPa": 1000}


def restraint(kind, size, ties):
    """Tables for a restraint that is ample at size 1."""
    return {
        "anchors": {"floor_connection": [{"name": "c", "anchorage_kN_m": 10 * size}]},
        "far anchors": {"floor_connection": [{"name": "c", "walls": ["back"], "anchorage_kN_m": 10 * size}]},
        "friction": {"floor_connection": [{"name": "c", "friction": size}]},
        "ties": {"tie": ties(3, resistance_kN=30 * size)},
        "toothing": {
            "corner_connection": [{"name": "c", "course_height": 0.1, "overlap": 0.1, "friction": size}]
        },
        "ring beam": {
            "ring_beam": [
                {"name": "r", "z": 3, "width": 0.3, "depth": 0.2, "weight_kN_m3": 20, "tie_kN": 30 * size}
            ]
        },
        "strip": {"strip": [STRIP | {"width_mm": 50, "layer_thickness_mm": size}]},
    }[kind]


@pytest.mark.parametrize(
    "kind", ["anchors", "far anchors", "friction", "ties", "toothing", "ring beam", "strip"]
)
def test_a_restraint_acts_from_zero(assess, room, floor, ties, kind):
    def indices(**more):
        found = assess(**room(4, floor=[floor()], **more))
        return {
            (name, sl): state.zeta_E
            for name, record in found.items()
            for sl, state in record.limit_states.items()
        }

    without, token, *real = [indices(), *(indices(**restraint(kind, size, ties)) for size in (1e-5, 0.05, 1))]
    assert {key: token[key] for key in without} == approx(without, rel=2e-3)
    for sl in ("SLD", "SLV", "SLC"):
        least = [
            min(value for key, value in found.items() if key[1] == sl) for found in (without, token, *real)
        ]
        assert least[1] == approx(least[0], rel=2e-3)
        assert all(stronger >= weaker * (1 - 1e-6) for weaker, stronger in pairwise(least[1:]))
    facade = [found["front: overturning from z=0", "SLV"] for found in (token, *real)]
    assert facade[0] < facade[1] <= facade[2]


def test_a_weak_tie_passes_on_no_more_shaking_than_it_bears(assess):
    """Held at its head the block is shaken at half its height; bare, by the ground."""
    weight = {"at": [0.5, 0.2, 1.5], "G_kN": [0, 0, -100]}
    block = {"name": "b", "type": "rigid_body", "axis": [[0, 0, 0], [1, 0, 0]], "period_s": 0}
    held_g = 0.625 * 0.5 * 1.01**0.5

    def demand_g(tie_kN):
        tie = {"at": [0.5, 0, 3], "G_kN": [0, tie_kN, 0], "has_mass": False}
        host = {"height": 3, "storeys": 1, "period_s": 0.2}
        found = assess(host_building=host, mechanism=[block | {"loads": [weight, tie]}])
        return 2 * found["b"].limit_states["SLV"].linear.demand_g

    assert [demand_g(kN) for kN in (1e-9, 1, 10)] == approx([0.25, 0.25 * 23 / 20, held_g])


def test_a_thrust_never_helps(assess, room, floor, ties):
    def index(thrust):
        vault = [{"name": "c", "thrust_kN_m": thrust}]
        found = assess(**room(floor=[floor()], tie=ties(resistance_kN=3), floor_connection=vault))
        return found["front: overturning from z=0"].limit_states["SLV"].zeta_E

    assert index(0) > index(0.7) > index(1.4) > index(4) == 0


@pytest.mark.parametrize("edition", ["NTC2008", "NTC2018"])
@pytest.mark.parametrize("method", ["linear", "nonlinear"])
def test_a_wall_that_cannot_stand_has_no_capacity_at_any_limit_state(assess, room, floor, edition, method):
    vault = [{"name": "c", "anchorage_kN_m": 0.1, "thrust_kN_m": 3}]
    site = {"latitude": 42, "longitude": 12.5, "soil": "B"}
    tables = room(floor=[floor()], floor_connection=vault, local={"method": method})
    record = assess(**tables, edition=edition, site=site)["front: overturning from z=0"]
    checks = [check for s in record.limit_states.values() for check in (s, s.linear, s.nonlinear) if check]
    assert record.unstable
    assert {(check.zeta_E, check.pga_capacity_g) for check in checks} == {(0, 0)}
