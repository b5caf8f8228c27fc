"""The room is 5 m by 6 m between walls 0.8 m thick and 4 m high. The barrel spans the 5 m, along y."""

import math

import numpy as np
import pytest
from pytest import approx

import femech
from femech.assessment.floors import floor_records
from femech.assessment.masonry.pier_strips import PierStrip
from femech.assessment.masonry.thrusts import ThrustMoments
from femech.building import build
from femech.building.loads.arches import Arch, cross_webs_over_plan
from femech.building.sections.of_members import member_sections
from femech.errors import InputError
from femech.report.chapters import loads
from femech.report.document import Table
from femech.report.language import Words
from tests.buildings import model, reversed_and_reordered, turned, wall

BARREL = {"type": "barrel", "rise": 1, "thickness": 0.12, "fill_kN_m3": 15}
V, H, SPRINGING = 23.4586, 21.510, 2.88  # kN/m under 2 kN/m², by hand, and m
WALL_KN = 6.8 * 4 * 0.8 * 18
SOUTH = "south: overturning from z=0"


def rectangle(a, b, grown=0.0, y=0.0):
    return [[-grown, y - grown], [a + grown, y - grown], [a + grown, y + b + grown], [-grown, y + b + grown]]


def vault(name="v", outline=None, **keys):
    entry = {"name": name, "z": 4, "outline": outline or rectangle(6, 5), "span_direction_deg": 90}
    return entry | {"vault": BARREL, "G2_kN_m2": 2} | keys


def walls(a=6, b=5):
    corners = rectangle(a, b, 0.4)
    names = ("south", "east", "north", "west")
    return [wall(n, corners[i], corners[(i + 1) % 4], top=4, thickness=0.8) for i, n in enumerate(names)]


def room(floor=None, **tables):
    return model(walls(), [floor or vault()], **tables)


def ties(kN, z=SPRINGING):
    keys = {"z": z, "diameter_mm": 36, "resistance_kN": kN}
    return [{"name": f"{x}", "start": [x, -0.4], "end": [x, 5.4], **keys} for x in (1.5, 4.5)]


def springings(building_model):
    return {on.wall: on for on in floor_records(build(building_model))[0].springings}


def thrust_moments(building_model, name="south"):
    building = build(building_model)
    pairs = zip(building.members, member_sections(building), strict=True)
    pier, section = next(pair for pair in pairs if pair[0].wall == name and pair[0].kind == "pier")
    return abs(ThrustMoments(building).on(PierStrip(building, pier, section)))


@pytest.mark.parametrize("change", [lambda m: m, lambda m: turned(m, 117), reversed_and_reordered])
def test_a_barrel_loads_and_pushes_its_two_springings(change):
    found = springings(change(room()))
    assert found.keys() == {"south", "north"}
    for on in found.values():
        assert (on.weight_kN / 6, on.thrust_kN / 6, on.z) == approx((V, H, SPRINGING), rel=1e-4)
    assert build(change(room())).weight_kN == approx(25.2 * 4 * 0.8 * 18 + 12 * V, rel=1e-5)


@pytest.mark.parametrize("grown", [0.4, 0.8])
def test_the_span_is_the_clear_one_wherever_the_outline_is_drawn(grown):
    on = springings(room(vault(outline=rectangle(6, 5, grown))))["south"]
    beyond_the_faces = 2 * ((6 + 2 * grown) * (5 + 2 * grown) - 30) / 2
    assert (on.thrust_kN, on.weight_kN) == approx((6 * H, 6 * V + beyond_the_faces), rel=1e-4)


def least_thrust(arch, thickness, q):
    """Of a filled circular ring, by slices. The line of thrust runs from the crown's back to the soffit."""
    x = (np.arange(2000) + 0.5) / 2000 * arch.span / 2
    drop = arch.radius - np.sqrt(arch.radius**2 - x**2)
    kN = (18 * thickness * arch.radius / (arch.radius - drop) + 15 * drop + q) * (x[1] - x[0])
    return float(((x * kN.cumsum() - (x * kN).cumsum()) / (drop + thickness)).max())


@pytest.mark.parametrize("rise", [0.5, 1, 1.44, 1.45, 2, 2.5])
@pytest.mark.parametrize("q", [0, 10])
def test_thrust_is_a_little_above_the_least_that_lets_the_ring_stand(rise, q):
    found = springings(room(vault(vault=BARREL | {"rise": rise}, G2_kN_m2=q)))["south"].thrust_kN / 6
    assert 1 < found / least_thrust(Arch(5, rise), 0.12, q) < 1.6


def test_a_cross_vault_loads_its_corners():
    """4 x 5 m, 120 kN and a rise of 1.2 m: 30 kN down, 25 along the 4 m and 31.25 along the 5."""
    shape = {"type": "cross", "rise": 1.2, "thickness": 0.12, "fill_kN_m3": 15}
    rest = 6 - 18 * 0.12 * cross_webs_over_plan(4, 5, 1.2) - 15 * 1.2 / 6
    entry = {"name": "v", "z": 4, "outline": rectangle(4, 5), "vault": shape, "G2_kN_m2": rest}
    found = springings(model(walls(4, 5), [entry]))
    assert [on.weight_kN for on in found.values()] == approx([30] * 4)
    # Along 4 m the arch is just too deep: its upper 120° have L²/f = 6 R = 13.6 m, 1.02 times its own.
    assert (found["west"].thrust_kN, found["south"].thrust_kN) == approx((2 * 25 * 1.02, 2 * 31.25))
    stations = [load.s for load in build(model(walls(4, 5), [entry])).loads if load.wall == "south"]
    assert max(stations) - min(stations) == approx(4, abs=0.06) and len(stations) == 2


def test_a_cross_wall_behind_a_corner_takes_its_thrust():
    entry = {"name": "v", "z": 4, "outline": rectangle(6, 5), "vault": BARREL | {"type": "cross"}}
    behind = wall("behind", [-0.4, -3], [-0.4, -0.4], top=4, thickness=0.8)
    alone, buttressed = (springings(model([*walls(), *more], [entry])) for more in ([], [behind]))
    assert buttressed["south"].thrust_kN == approx(alone["south"].thrust_kN / 2)
    assert buttressed["west"].thrust_kN == approx(alone["west"].thrust_kN)


def test_the_webs_have_the_area_of_the_higher_of_two_barrels():
    u, v = np.meshgrid(*[(np.arange(500) + 0.5) / 500] * 2)
    slopes = np.where(u < v, 4 * 1.2 / 4 * u, 4 * 1.2 / 5 * v)
    assert cross_webs_over_plan(4, 5, 1.2) == approx(np.hypot(1, slopes).mean(), rel=1e-3)


def test_thrust_overturns_the_wall_and_ties_hold_it(mechanisms):
    def alpha0(tie_kN):
        holding = (WALL_KN + 6 * V) * 0.4 + (tie_kN - 6 * H) * SPRINGING
        return holding / (WALL_KN * 2 + 6 * V * SPRINGING)

    untied = mechanisms(room())
    assert untied[SOUTH].unstable and untied[SOUTH].alpha0 == approx(alpha0(0), rel=1e-3)
    assert untied["west: overturning from z=0"].alpha0 == approx(0.8 / 4)
    assert mechanisms(room(tie=ties(60)))[SOUTH].alpha0 == approx(alpha0(120), rel=1e-3)


def test_anchors_into_a_vault_hold_nothing(mechanisms):
    anchored = room(floor_connection=[{"name": "all", "anchorage_kN_m": 50, "friction": 0.5}])
    assert mechanisms(anchored)[SOUTH].alpha0 == mechanisms(room())[SOUTH].alpha0


def test_thrust_bends_a_wall_that_is_held_at_its_head(mechanisms):
    name = "south: vertical bending from z=0"
    flat = {"name": "v", "z": 4, "outline": rectangle(6, 5), "span_direction_deg": 90, "diaphragm": "none"}
    found = mechanisms(room(tie=ties(100, z=4)))[name]
    assert found.direction == approx((0, -1, 0))
    assert found.geometry["hinge_height"] == approx(SPRINGING, abs=0.01)
    assert found.alpha0 < mechanisms(room(flat | {"G1_kN_m2": V / 2.5}))[name].alpha0 / 2


def test_an_untied_pier_is_a_buttress():
    assert thrust_moments(room())[:2, 0].sum() == approx(6 * H * SPRINGING, rel=1e-4)


def test_ties_take_the_thrust_up_to_their_resistance():
    design_kN = springings(room())["south"].design_thrust_kN
    assert thrust_moments(room(tie=ties(design_kN / 2))) == approx(0, abs=1e-6)
    assert thrust_moments(room(tie=ties(design_kN / 8)))[:2, 0].sum() == approx(
        0.75 * 6 * H * SPRINGING, rel=1e-4
    )


def test_a_wall_tied_at_its_head_spans_as_a_beam():
    moments = thrust_moments(room(tie=ties(100, z=4)))[:2].sum(axis=0)
    assert list(moments) == approx([0, 6 * H * SPRINGING * (4 - SPRINGING) / 4, 0], rel=1e-4, abs=1e-6)


def test_equal_vaults_cancel_all_but_their_imposed_loads():
    middle = wall("middle", [-0.4, 5.4], [6.4, 5.4], top=4, thickness=0.8)
    imposed = {"Q_kN_m2": 3, "psi2": 0.3}
    floors = [vault(**imposed), vault("w", rectangle(6, 5, y=5.8), **imposed)]
    G1, G2, Q = thrust_moments(model([*walls(6, 10.8), middle], floors), "middle")[:3, 0]
    assert (G1, G2, Q) == approx((0, 0, 6 * 3 * 25 / 8 * SPRINGING), abs=1e-6)


def test_the_static_checks_fail_without_ties_and_pass_with_them():
    untied, tied = (femech.run_static(room(tie=found)) for found in ([], ties(100)))
    assert {member.wall for member in untied.members if member.fails("static")} == {"south", "north"}
    assert tied.static.members.failing_static == 0
    for lang, kind in (("en", "barrel vault"), ("it", "volta a botte")):
        rows = [list(row) for b in loads.chapter(tied, Words(lang)) if isinstance(b, Table) for row in b.rows]
        assert ["v", kind, "5.00"] in [row[:3] for row in rows]
        assert ["v", "south", "2.88", "140.8", "129.1"] in [row[:5] for row in rows]


def test_a_thrust_that_is_only_stated_is_warned_of_in_the_static_checks():
    flat = vault(vault=None, diaphragm="none", G1_kN_m2=5)
    result = femech.run_static(room(flat, floor_connection=[{"name": "c", "thrust_kN_m": 20}]))
    assert "thrust_not_checked" in [notice.code for notice in result.notices]


def test_a_vault_moves_as_much_mass_as_a_flat_floor_of_its_weight():
    flat = {"name": "v", "z": 4, "outline": rectangle(6, 5), "span_direction_deg": 90, "diaphragm": "none"}
    first, second = (femech.run_modal(m).modal for m in (room(), room(flat | {"G1_kN_m2": V / 2.5})))
    assert math.isclose(first.periods_s[0], second.periods_s[0], rel_tol=0.01)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: room(vault(vault=BARREL | {"rise": 3})), "more than half its clear span of 5.00 m"),
        (lambda: room(vault(z=1)), "below the foot of wall"),
        (lambda: model(walls()[:2] + walls()[3:], [vault()]), "a load-bearing wall along each side"),
        (lambda: model([*walls(), wall("x", [3, -0.4], [3, 5.4], top=4)], [vault()]), "covers one room"),
        (lambda: room(vault(type="planking")), "vault goes with no type"),
        (lambda: room(floor_connection=[{"name": "c", "thrust_kN_m": 20}]), "would add to the thrust"),
        (lambda: room(point_load=[{"name": "p", "at": [3, 2, 4], "G1_kN": 5}]), "thrust that it adds"),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(InputError, match=cause):
        build(make())
