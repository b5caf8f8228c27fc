"""Towers on low buildings, wings, bell gables and staggered floors."""

import numpy as np
import pytest

import femech
from femech.assessment.prepared import prepare
from femech.assessment.pushover.bounds import level_bounds
from tests.buildings import BRICK, box_walls, floor, model, opening, wall

COARSE = {"mesh_size": 1.3}


def rectangle(x0, x1, depth):
    return [[x0, 0], [x1, 0], [x1, depth], [x0, depth]]


def ring(prefix, corners, **keys):
    return [wall(f"{prefix}{n}", corners[n], corners[(n + 1) % 4], **keys) for n in range(4)]


def push(building, run):
    return femech.run_pushover(building, [run], jobs=1).pushover[0]


def with_a_turret(window_height=1.3, roof_kN_m2=3.5, tau0_below_MPa=0.09):
    box, turret = rectangle(0, 8, 6), rectangle(0, 2.4, 2.4)
    walls = [
        *ring("box", box, top=3.5, masonry="below"),
        *ring("under", turret, top=3.5, masonry="below")[1:3],
        *ring("turret", turret, bottom=3.5, top=7, openings=[opening(0.8, 4.1, 0.8, window_height)]),
    ]
    floors = [floor(z=3.5, outline=box, G1_kN_m2=roof_kN_m2), floor("cap", 7, turret, G1_kN_m2=3, tie_kN=0)]
    return model(walls, floors, masonry={"brick": BRICK, "below": BRICK | {"tau0_MPa": tau0_below_MPa}})


def test_a_turret_that_swings_against_its_building_does_not_set_gamma():
    """With 12.5 t at its top and 71 t at half that height, a straight shape has Γ = 1.59. No shape that rises
    with height has Γ below 1, and a weaker turret is not safer."""
    runs = [push(with_a_turret(height), "-Y-linear") for height in (1.3, 1.45, 1.6)]
    assert [run.gamma for run in runs] == pytest.approx([1.59] * 3, rel=0.15)
    steps = np.diff(np.log([run.limit_states["SLV"].zeta_E for run in runs]))
    assert steps.min() > -0.1 and steps.max() < 0.01


def test_a_turret_that_fails_is_read_at_its_top_however_heavy_the_building():
    """It has 20%, 13% and 9% of the roof level's mass. Its piers rock to 1% of the 3.5 m storey at most."""
    runs = [push(with_a_turret(roof_kN_m2=load), "-Y-linear") for load in (2, 9, 18)]
    assert [run.control_z for run in runs] == [7] * 3
    assert all(20 < run.limit_states["SLC"].capacity_mm < 40 for run in runs)
    indices = [run.limit_states["SLV"].zeta_E for run in runs]
    assert max(indices) < 1.3 * min(indices)


def test_a_light_turret_rides_on_a_storey_that_fails_under_it():
    """The building then sways as one block: Γ = 1, with all the mass that moves."""
    weak = with_a_turret(window_height=0.8, roof_kN_m2=20, tau0_below_MPa=0.005)
    result = femech.run_pushover(weak, ["+X-uniform"], jobs=1, mesh_size=1.3)
    run, moving_t = result.pushover[0], prepare(weak).structure.masses.tonnes.sum()
    assert run.control_z == 3.5 and {event.member[-3] for event in run.failed_piers} == {"1"}
    assert run.gamma * run.m_star_t == pytest.approx(moving_t, rel=0.01)


def test_the_roof_of_a_wing_neither_holds_nor_overturns_the_storey_beside_it():
    """The upper box weighs 18·3·7.2 + 20·5 kN, 2 m from either edge. The wing's roof rests on other walls."""
    house, upper = rectangle(0, 12, 5), rectangle(0, 4, 5)
    walls = [*ring("low", house), wall("middle", [4, 0], [4, 5]), *ring("up", upper, bottom=3, top=6)]
    building = model(walls, [floor("first", outline=house), floor(z=6, outline=upper)], analysis=COARSE)
    (bound,) = (bound for bound in level_bounds(prepare(building), axis=0) if bound.z == 3)
    alone = 2 * (18 * 3 * 7.2 + 100)
    assert all(alone <= moment < 1.5 * alone for moment in bound.moments_kNm)
    assert push(building, "+X-linear").complete


@pytest.mark.parametrize(("length", "named"), [(2.1, True), (6, False)])
def test_a_bell_gable_is_named_since_nothing_shakes_it_and_a_long_firewall_is_not(length, named):
    arch = [opening(0.35, 3.4, 1.4, 2)] if named else []
    walls = [*box_walls(), wall("bell", [0, 0], [length, 0], bottom=3, top=6, openings=arch)]
    notices = femech.run_modal(model(walls, [floor()], analysis=COARSE)).notices
    found = [notice.text for notice in notices if notice.code == "unshaken_masonry"]
    assert ["bell P2.1, bell P2.2" in text for text in found] == [True] * named


def staggered(back_z, cross_wall_x=3.0, door_height=2.1):
    walls = [*box_walls(top=6.4), wall("middle", [cross_wall_x, 0], [cross_wall_x, 4], top=6.4)]
    walls[0]["openings"] = [
        *(opening(1, z, 1, 1.3) for z in (0.9, 3.8)),
        opening(3.8, 0, 1.4, door_height, lintel="timber"),
        opening(4.1, 4.5, 0.8, 1.2),
    ]
    floors = [
        floor("front", 2.8, rectangle(0, cross_wall_x, 4)),
        floor("back", back_z, rectangle(cross_wall_x, 6, 4)),
        floor(z=6.4),
    ]
    return model(walls, floors, analysis=COARSE)


@pytest.mark.parametrize(
    ("first", "second", "tolerance"),
    [
        ({"back_z": 3.8, "cross_wall_x": 2.97}, {"back_z": 3.8, "cross_wall_x": 3.06}, 0.05),
        ({"back_z": 3.085}, {"back_z": 3.115}, 0.15),
    ],
    ids=["the other floor becomes the longer", "the floors part into two storeys"],
)
def test_a_hair_in_staggered_floors_moves_the_index_little(first, second, tolerance):
    a, b = (push(staggered(**keys), "+X-linear").limit_states["SLV"].zeta_E for keys in (first, second))
    assert a == pytest.approx(b, rel=tolerance)


def test_a_cart_door_under_the_higher_floor_does_not_cut_the_storey_above():
    result = femech.run_static(staggered(back_z=3.8, cross_wall_x=3.2, door_height=3.2))
    assert result.static.members.failing_static == 0 and result.static.members.piers_zeta_E > 0.1
    assert "missing_floor" not in {notice.code for notice in result.notices}


def test_a_parapet_does_not_lower_its_own_simplified_demand():
    """One storey has γ = 1 and ψ = 1 at its roof, and T1 = 0.05·3^0.75, whatever stands on it."""
    result = femech.run_mechanisms(model(box_walls(top=4.3), [floor()]), simplified=True)
    parapet = next(m for m in result.mechanisms if m.name.startswith("south: overturning from z=3"))
    (mode,) = parapet.shaking.modes
    assert (mode.gamma_psi, mode.period_s) == pytest.approx((1, 0.05 * 3**0.75))


def test_piers_do_not_fail_by_pushing_on_each_other_under_gravity():
    """A wall with a door in its middle is symmetric, so statics asks no shear of its piers."""
    walls = box_walls()
    walls[0]["openings"] = [opening(1, 0, 4, 2, lintel="timber")]
    result = femech.run_static(model(walls, [floor()]))
    piers = [member for member in result.members if member.name.startswith("south P")]
    demands = [
        c.demand for pier in piers for c in pier.checks if (c.situation, c.name[:5]) == ("static", "shear")
    ]
    assert min(abs(pier.forces["gravity"].V_kN[0]) for pier in piers) > 3
    assert demands == pytest.approx([0] * len(demands), abs=0.05) and len(demands) >= 2
