"""Floors that push a wall, against closed forms. The front weighs 144 kN, and the floor 120 kN."""

import pytest
from pytest import approx

FRONT = "front: overturning from z=0"
STABILISING, WALL, H = (144 + 60) * 0.2, 144 * 1.5, 3.0


def ends(near, far, key="anchorage_kN_m"):
    return [
        {"name": "loose", "anchorage_kN_m": 0},
        {"name": "near", "walls": ["front"], key: near},
        {"name": "far", "walls": ["back"], key: far},
    ]


@pytest.mark.parametrize("diaphragm", ["none", "rigid"])
@pytest.mark.parametrize(
    ("near", "far"), [(0, 0), (5, 0), (0, 0.3), (0, 9), (1, 2), (1, 9), (9, 3), (0.001, 0.001)]
)
def test_a_floor_stays_or_goes_with_the_wall_whichever_is_easier(assess, room, floor, diaphragm, near, far):
    stays = (STABILISING + 6 * near * H) / (WALL + 60 * H)
    goes = (STABILISING + 6 * far * H) / (WALL + 120 * H)
    found = assess(**room(floor=[floor(3, diaphragm)], floor_connection=ends(near, far)))
    record = found[FRONT]
    assert record.alpha0 == approx(min(stays, goes))
    assert record.alpha0 == approx(
        sum(load.work_kNm for load in record.loads)
        / sum(load.inertial_kN * load.at[2] for load in record.loads)
    )
    assert ("held by nothing at their far end" in found.warnings) == (0 in (near, far) and near != far)


def test_the_participating_mass_is_the_codes_at_both_extremes(assess, room, floor):
    for far, floor_kN in ((0, 120), (9, 60)):
        record = assess(**room(floor=[floor()], floor_connection=ends(0, far)))[FRONT]
        assert record.M_star_t == approx((WALL + floor_kN * H) ** 2 / (144 * 1.5**2 + floor_kN * H**2) / 9.81)


def test_the_side_walls_hold_a_diaphragm_but_not_loose_joists(assess, room, floor):
    sides = {"name": "sides", "walls": ["left", "right"], "shear_kN_m": 0.25}
    for diaphragm, held_kN in (("rigid", 2), ("none", 0)):
        found = assess(**room(floor=[floor(3, diaphragm)], floor_connection=[*ends(0, 0), sides]))
        assert found[FRONT].alpha0 == approx((STABILISING + held_kN * H) / (WALL + 120 * H))


def test_a_slab_cast_on_one_wall_alone_does_not_hold_it(assess, room, floor):
    others = {"name": "others", "walls": ["back", "left", "right"], "anchorage_kN_m": 0}
    found = assess(**room(floor=[floor(3, "rigid")], floor_connection=[others]))
    assert found[FRONT].alpha0 == approx(STABILISING / (WALL + 120 * H))


def test_a_two_way_floor_pushes_with_all_its_mass_and_joists_along_the_wall_with_none(assess, room, floor):
    two_way = {key: value for key, value in floor(span="two_way").items() if key != "span_direction_deg"}
    for table, floor_kN in ((two_way, 120), (floor(span_direction_deg=0), 0)):
        record = assess(**room(floor=[table]))[FRONT]
        assert sum(load.inertial_kN for load in record.loads) == approx(144 + floor_kN)


def test_the_span_ends_at_the_next_wall_however_the_floor_is_entered(assess, room, floor):
    def between(name, y0, y1):
        return floor(name=name, outline=[[0, y0], [6, y0], [6, y1], [0, y1]])

    for floors in ([floor()], [between("a", 0, 1), between("b", 1, 4)]):
        tables = room(floor=floors)
        tables["wall"].append(tables["wall"][0] | {"name": "spine", "start": [0, 1], "end": [6, 1]})
        assert assess(**tables)[FRONT].alpha0 == approx((144 + 15) * 0.2 / (WALL + 30 * H))


def test_a_load_that_stands_on_the_floor_goes_with_it(assess, room, floor):
    safe = {"name": "safe", "at": [3, 3, 3], "G1_kN": 40}
    record = assess(**room(floor=[floor()], point_load=[safe]))[FRONT]
    assert record.alpha0 == approx((STABILISING + 10 * 0.2) / (WALL + 160 * H))


def test_floors_held_takes_the_tributary_mass_and_says_so(assess, room, floor):
    found = assess(**room(floor=[floor()], local={"floors_held": True}))
    assert found[FRONT].alpha0 == approx(STABILISING / (WALL + 60 * H))
    assert "floors_held = true" in found.warnings
