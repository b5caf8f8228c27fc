"""The south wall is 6 x 6 x 0.4 m and weighs 259.2 kN. Its balcony is 1.5 m deep, at z = 3."""

import numpy as np
import pytest
from pytest import approx

from tests.buildings import box_walls, floor, model, reversed_and_reordered, turned

SOUTH = "south: overturning from z=0"
ALONG = {"diaphragm": "none", "span_direction_deg": 0}  # joists that put nothing on the south wall
OUTLINE = [[0, -1.5], [6, -1.5], [6, 0], [0, 0]]


def house(first=None, z=3, **keys):
    balcony = floor("balcony", z, OUTLINE, **{"diaphragm": "none", "G1_kN_m2": 2} | keys)
    return model(box_walls(top=6), [first or floor("first", 3, **ALONG), floor("roof", 6, **ALONG), balcony])


@pytest.mark.parametrize(
    "change", [lambda m: m, lambda m: turned(m, 143), reversed_and_reordered], ids=["plain", "turned", "back"]
)
def test_a_balcony_overturns_its_wall_from_its_own_centre(mechanisms, change):
    expected = (259.2 * 0.2 + 18 * (0.2 - 0.75)) / (259.2 * 3 + 18 * 3)
    assert mechanisms(change(house()))[SOUTH].alpha0 == approx(expected)


@pytest.mark.parametrize("keys", [{"span_direction_deg": 0}, {"span": "two_way"}])
def test_however_it_spans(mechanisms, keys):
    assert mechanisms(house(**keys))[SOUTH].alpha0 == approx(mechanisms(house())[SOUTH].alpha0, rel=0.02)


def test_a_parapet_on_its_edge_has_the_whole_arm(mechanisms):
    parapet = {"name": "parapet", "start": [0, -1.5], "end": [6, -1.5], "z": 3, "G2_kN_m": 1}
    tables = house().model_dump(exclude_unset=True)
    found = mechanisms(model(tables["wall"], tables["floor"], line_load=[parapet]))[SOUTH]
    expected = (259.2 * 0.2 + 18 * (0.2 - 0.75) + 6 * (0.2 - 1.5)) / (259.2 * 3 + 24 * 3)
    assert found.alpha0 == approx(expected, rel=1e-3)


def test_it_bends_the_storey_below_inwards(mechanisms):
    name = "south: vertical bending from z=0"
    floors = [floor("first", 3, **ALONG), floor("balcony", 3, OUTLINE, diaphragm="none", G1_kN_m2=2)]
    found = mechanisms(model(box_walls(top=4), floors))[name]
    (head,) = (load for load in found.loads if load.name == "load from above")
    assert found.direction == approx((0, 1, 0))
    assert head.at[1] == approx(-18 * 0.75 / (18 + 259.2 / 6), rel=1e-4)


def test_the_pier_below_takes_its_moment(moments):
    G1, _, Q = abs(moments(house(Q_kN_m2=4, psi2=0.3), "south")[:3])
    assert list(G1) == approx([0, 13.5 / 2, 13.5])
    assert list(Q) == approx([0, 27 / 2, 27])


def test_a_balcony_between_floors_does_not_hold_the_wall(moments):
    """A couple of 13.5 kNm at 2 m, on a strip that is still 3 m high."""
    assert list(abs(moments(house(z=2), "south")[0])) == approx([0, 13.5 * 1.5 / 3, 0], abs=1e-9)


def test_a_slab_that_runs_on_behind_the_wall_takes_the_moment_itself(moments):
    rigid = house(floor("first", 3, span_direction_deg=0), diaphragm="rigid")
    whole = model(box_walls(), [floor(outline=[[0, -1.5], [6, -1.5], [6, 4], [0, 4]], diaphragm="none")])
    assert not np.any(moments(rigid, "south")) and not np.any(moments(whole, "south"))


@pytest.mark.parametrize("span", ["one_way", "two_way"])
@pytest.mark.parametrize(
    "outline",
    [
        [[-0.2, -0.2], [6.2, -0.2], [6.2, 4.2], [-0.2, 4.2]],
        [[0, 0], [6, 0], [6, 4], [2, 4], [2, 1.5], [0, 1.5]],
    ],
    ids=["outer faces", "stair well"],
)
def test_what_is_no_balcony_has_no_lever(mechanisms, outline, span):
    found = mechanisms(model(box_walls(), [floor(outline=outline, diaphragm="none", span=span)]))[SOUTH]
    assert [load.at[1] for load in found.loads] == approx([0] * len(found.loads), abs=1e-9)
