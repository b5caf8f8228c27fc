"""Soft floors, twisting plans, and the two readings of a curve."""

from itertools import accumulate

import numpy as np
import pytest

import femech
from femech.fe.structure.data import Masses
from femech.fe.structure.patterns import control_point
from tests.buildings import box_walls, floor, model, opening, wall

COARSE = {"mesh_size": 1.5}


def push(walls, floors, run, **tables):
    return femech.run_pushover(model(walls, floors, **{"analysis": COARSE} | tables), [run], jobs=1)


def slv(result):
    return result.pushover[0].limit_states["SLV"]


def timber(G_MPa):
    membrane = {"thickness": 0.04, "E1_MPa": 10_000, "E2_MPa": 10_000, "G_MPa": G_MPa}
    return {"diaphragm": "flexible", "membrane": membrane}


@pytest.fixture(scope="module")
def ladder():
    """One box with a weak facade, under ever stiffer floors."""
    walls = box_walls()
    walls[0]["openings"] = [opening(x, 0.9, 1.2, 1.5, lintel="concrete") for x in (1.2, 3.6)]
    kinds = [{"diaphragm": "none"}, *map(timber, (1, 30, 85, 89, 1000, 100_000)), {}]
    return [push(walls, [floor(tie_kN=40, **kind)], "+X-uniform-e") for kind in kinds]


def test_one_storey_is_one_oscillator_with_all_its_mass_on_any_floor(ladder):
    mass = (20 * 1.5 * 7.2 - 3.6 * 7.2 * 1.65 / 3 + 120) / 9.81
    for result in ladder:
        (centre, *_), run = result.pushover[0].controls, result.pushover[0]
        assert (centre.gamma, run.gamma * run.m_star_t) == pytest.approx((1, mass), rel=1e-3)


def test_a_stiffer_floor_is_not_weaker_and_the_limits_meet(ladder):
    indices = [slv(result).zeta_E for result in ladder]
    assert all(z > 0.85 * best for z, best in zip(indices, accumulate(indices, max), strict=True))
    assert indices[1] == pytest.approx(indices[0], rel=0.05)
    assert indices[4] == pytest.approx(indices[3], rel=0.02)
    assert indices[-2] == pytest.approx(indices[-1], rel=0.05)


def test_with_no_diaphragm_each_wall_has_its_own_curve():
    """The south wall, alone with its half of the mass, is one oscillator of its own."""
    walls = box_walls()
    walls[0]["openings"] = [opening(x, 0, 1.6, 2.4) for x in (0.8, 3.4)]
    result = push(walls, [floor(diaphragm="none")], "+X-uniform")
    run = result.pushover[0]
    south, north = sorted(run.controls, key=lambda curve: curve.name, reverse=True)
    assert (run.control_kind, run.control, slv(result).zeta_E) == ("wall", "south", south.zeta_E)
    assert north.zeta_E > south.zeta_E and north.peak_shear_kN > 3 * south.peak_shear_kN
    own, other = (18 * 1.5 - 7.68 * 1.2) / 3 * 7.2 + 43.2 + 60, 64.8 + 43.2 + 60
    assert south.share == pytest.approx(own / (own + other), rel=1e-3)
    assert any("wall by wall" in warning for warning in result.warnings)


def test_a_wall_with_little_of_the_area_ends_the_run():
    """Its piers are 0.5 of 8.5 m in all, and the floor would go on without them."""
    walls = [*box_walls(), wall("cross", [3, 0], [3, 4])]
    walls[3]["openings"] = [opening(0.25, 0.9, 3.5, 1.2, lintel="steel")]
    run = push(walls, [floor(span_direction_deg=0, **timber(150))], "+Y-uniform-e").pushover[0]
    west = [event for event in run.failed_piers if event.member.startswith("west P")]
    assert (run.stop_reason, len(west)) == ("member_limit", 2)
    assert run.limit_states["SLC"].capacity_mm == pytest.approx(west[-1].displacement_mm)


def test_a_twisting_plan_is_controlled_at_its_ends_and_warned_of():
    walls = [wall("south", [2, 1.5], [4, 1.5]), wall("north", [2, 2.5], [4, 2.5])]
    walls += [wall("west", [2, 0], [2, 4]), wall("east", [4, 1.5], [4, 2.5])]
    result = push(walls, [floor(span="two_way", G1_kN_m2=2)], "+Y-uniform")
    controls = result.pushover[0].controls
    assert [curve.name for curve in controls] == ["", "-X", "+X"]
    assert slv(result).zeta_E == min(curve.zeta_E for curve in controls)
    assert any("torsionally flexible" in warning for warning in result.warnings)


def test_a_symmetric_plan_is_controlled_at_its_centre_alone():
    result = push(box_walls(), [floor()], "+Y-uniform+e")
    assert result.pushover[0].controls == ()
    assert not any("torsionally" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("tonnes", "level"),
    [
        ([100, 100, 30], 9),
        ([100, 100, 20], 7.5),
        ([100, 100, 12], 6),
        ([100, 20, 20, 20], 10.5),
        ([50, 100, 1], 6),
    ],
)
def test_the_control_point_sinks_gradually_as_the_top_gets_lighter(tonnes, level):
    masses = Masses(np.arange(len(tonnes)), np.array(tonnes, float), 3.0 * np.arange(1, len(tonnes) + 1))
    chosen, weights = control_point(masses)
    assert weights @ masses.levels[chosen] == pytest.approx(level)
    assert masses.levels[control_point(masses, at_top=True)[0]].tolist() == [3 * len(tonnes)]


class TestSpandrelsAlone:
    @staticmethod
    def pushed(tie_kN, **tables):
        walls = box_walls(top=6)
        walls[0]["openings"] = walls[2]["openings"] = [
            opening(x, z, 1.2, 1.5) for x in (1.0, 3.8) for z in (0.9, 3.9)
        ]
        return push(walls, [floor("first", tie_kN=tie_kN), floor(z=6, tie_kN=tie_kN)], "+X-linear", **tables)

    def test_a_run_goes_on_to_the_piers_and_the_first_drop_can_be_chosen(self):
        sustained, first = self.pushed(100), self.pushed(100, capacity={"ultimate": "first_drop"})
        assert sustained.pushover[0].failed_piers and not first.pushover[0].failed_piers
        assert slv(sustained).zeta_E > slv(sustained).zeta_E_first_drop == pytest.approx(slv(first).zeta_E)
        assert any("femech's reading" in warning for warning in sustained.warnings)
        assert any("Cracked spandrels alone" in warning for warning in first.warnings)

    def test_ties_do_not_lower_the_index(self):
        assert slv(self.pushed(100)).zeta_E > 0.85 * slv(self.pushed(0)).zeta_E


def test_lintels_carry_gravity_and_report_it():
    """Over a 1.2 m window: 0.6 m of wall, and 2 m of a floor that weighs 5 kN/m²."""
    walls = box_walls()
    walls[0]["openings"] = [opening(2.4, 0.9, 1.2, 1.5, lintel="timber")]
    result = femech.run_static(model(walls, [floor()]))
    (spandrel,) = (member for member in result.members if member.kind == "spandrel")
    load = 1.2 * (0.6 * 7.2 + 2 * 5)
    assert (spandrel.lintel.load_kN, spandrel.lintel.design_load_kN) == pytest.approx(
        (load, 1.3 * load), rel=0.01
    )
    assert result.static.members.failing_static == 0 and result.static.members.linear_zeta_E > 0


@pytest.mark.parametrize(
    ("height", "method", "warned"),
    [(30, "equivalent_static", True), (30, "response_spectrum", False), (6, "equivalent_static", False)],
)
def test_the_static_method_is_questioned_on_a_slender_tower(height, method, warned):
    """As a cantilever, a tube of 6 by 4 m and 30 m high has T = 1.5 s; 2.5 TC is 1.2 s."""
    levels = [floor(str(z), z=z, G1_kN_m2=2) for z in range(6, height + 1, 6)]
    tower = model(box_walls(top=height), levels, analysis={"mesh_size": 3}, checks={"method": method})
    codes = {notice.code for notice in femech.run_static(tower).notices}
    assert ("static_method_not_allowed" in codes) == warned
