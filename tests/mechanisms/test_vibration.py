"""Parts that vibrate freely, against [C8.7.1.7], [C8.7.1.9] and [C7.2.5-7] worked by hand."""

import math

import pytest
from pytest import approx

PARAPET = "front: overturning from z=3"
HOST = {"height": 3, "storeys": 1, "period_s": 0.1}
AZ = 0.25 * (1 + 1.5 * 0.1 / 0.15) * math.sqrt(1.01)
PLATEAU = 1.1 / math.sqrt(0.05)
BOND = {"name": "bond", "course_height": 0.1, "overlap": 0.2}


def period(height, thickness, kappa=6.2):
    return kappa * height**2 / thickness * math.sqrt(20 / (750e3 * 9.81))


@pytest.fixture
def parapets(room, floor):
    """A roof with a parapet 1.4 m by 0.2 m all round, in resonance with the building."""

    def tables(**more):
        found = room(4.4, floor=[floor(3, "rigid")], host_building=HOST, **more)
        for wall in found["wall"]:
            wall["thickness_changes"] = [{"z": 3, "thickness": 0.2}]
        return found

    return tables


def test_a_parapet_between_untoothed_returns_takes_the_floor_spectrum(assess, parapets):
    found = assess(**parapets())
    record = found[PARAPET]
    assert record.shaking.free_period_s == approx(period(1.4, 0.2))
    assert record.limit_states["SLV"].zeta_E == approx(0.2 / 1.4 / 1.35 / (PLATEAU * AZ / 2))
    bending = found["front: horizontal bending from z=3"]
    assert bending.limit_states["SLV"].linear.demand_g == approx(PLATEAU * AZ / 2)


def test_the_same_parapet_listed_in_three_ways_agrees(assess, parapets):
    part = {"type": "overturning", "wall": "front", "z": 3, "towards": [0, -1]}
    body = {"type": "rigid_body", "axis": [[0, -0.1, 3], [6, -0.1, 3]]}
    body["loads"] = [{"at": [3, 0, 3.7], "G_kN": [0, 0, -33.6]}]
    listed = [
        part | {"name": "part"},
        part | {"name": "part with T0", "period_s": period(1.4, 0.2)},
        body | {"name": "list", "masonry": "m", "thickness": 0.2, "height": 1.4},
    ]
    found = assess(**parapets(mechanism=listed))
    for entry in listed:
        for sl, state in found[PARAPET].limit_states.items():
            assert found[entry["name"]].limit_states[sl].zeta_E == approx(state.zeta_E)
    assert "rigidly attached" not in found.warnings


def test_a_loose_list_of_loads_is_questioned_until_it_gives_a_period(assess):
    chimney = {"name": "chimney", "type": "rigid_body", "axis": [[0, 0, 3], [1, 0, 3]]}
    chimney["loads"] = [{"at": [0.5, 0.2, 4], "G_kN": [0, 0, -10]}]
    silent, rigid = (assess(host_building=HOST, mechanism=[chimney | more]) for more in ({}, {"period_s": 0}))
    assert ("rigidly attached" in silent.warnings, rigid.warnings) == (True, "")
    assert rigid["chimney"].limit_states["SLV"].linear.demand_g == approx(AZ / 2)


def test_toothing_stills_the_parapet_by_its_work(assess, parapets):
    def record(friction):
        return assess(**parapets(corner_connection=[BOND | {"friction": friction}]))[PARAPET]

    work_kNm = 2 * (0.4 * 14 * 15 * 0.1 * 0.2 * 0.2 * 20) * 1.4 / 3
    rigid = AZ * (3 + 2 * 3.7) / 3 / 3 / 2
    half = record(33.6 * 0.1 / 2 / work_kNm)
    assert half.shaking.held_share == approx(0.5)
    assert half.limit_states["SLV"].linear.demand_g == approx((PLATEAU * AZ / 2 + rigid) / 2)
    full = record(0.6)
    assert (full.shaking.free_period_s, full.limit_states["SLV"].linear.demand_g) == approx((0, rigid))


def test_a_gable_between_taller_untoothed_returns_is_free(assess, room):
    record = assess(**room(4, {"top": 3, "gable": {"z": 4.5}}))["front: gable from z=3"]
    assert record.shaking.free_period_s == approx(period(1.5, 0.4))


def test_a_wall_on_the_ground_takes_the_spectrum_but_never_less_than_the_pga(assess, room):
    for top, demand_g in ((3, 0.625), (9, 0.25)):
        record = assess(**room(top))["front: overturning from z=0"]
        assert record.limit_states["SLV"].linear.demand_g == approx(demand_g / 2)


def test_only_a_slender_untoothed_bay_vibrates_between_floors(assess, room, floor):
    def T0(thickness, **more):
        tables = room(front={"thickness": thickness}, floor=[floor(3, "rigid")], **more)
        return assess(**tables)["front: vertical bending from z=0"].shaking.free_period_s

    assert [T0(0.2), T0(0.4), T0(0.2, corner_connection=[BOND])] == approx([period(3, 0.2, 2.2), 0, 0])


@pytest.mark.parametrize("tables", [{"edition": "NTC2008"}, {"local": {"free_vibration": False}}])
def test_2009_and_the_named_option_take_the_parapet_as_rigid(assess, parapets, tables):
    found = assess(**parapets(**tables))
    assert found[PARAPET].limit_states["SLV"].linear.demand_g == approx(AZ / 2, rel=0.006)
    assert ("free_vibration = false" in found.warnings) == ("local" in tables)
