"""The branches of the concrete formulas that no published example reaches, by hand."""

import numpy as np
import pytest
from pytest import approx

from femech.ntc.concrete import flexure, joints, linear, rotation, shear
from femech.ntc.concrete.materials import ConcreteLaw, SteelLaw, Strengths, confined, strength_from_cores


def web(d=0.45, tension_area=6e-4):
    return shear.Web(
        b=0.3, h=0.5, d=d, z=0.4, stirrup_area_per_m=2e-4, tension_area=tension_area, total_area=1.5e-3
    )


def test_cores_are_cylinders_unless_stated():
    assert strength_from_cores([18, 22]) == 20


def test_strong_confinement_gains_at_half_the_rate():
    law = confined(ConcreteLaw(20), pressure_MPa=2)
    assert (law.fc_MPa, law.peak_strain, law.ultimate_strain) == approx((27.5, 0.002 * 1.375**2, 0.0235))


def test_the_core_of_a_section():
    core = flexure.Rectangle(0.3, 0.5, ((0.04, 1e-4),)).inset(0.03)
    assert (core.b, core.h, core.bars[0][0]) == approx((0.24, 0.44, 0.01))


@pytest.mark.parametrize("far_strain", [0.0005, 0.0015])
def test_a_wholly_compressed_section_turns_about_three_sevenths_of_its_depth(far_strain):
    """Against a sum over 2000 fibres."""
    depths = (np.arange(2000) + 0.5) / 4000
    curvature = (0.002 - far_strain) / (0.5 * 4 / 7)

    def strain(depth):
        return far_strain + curvature * (0.5 - depth)

    ratio = np.minimum(strain(depths) / 0.002, 1)
    bars = np.array([0.04, 0.46])
    forces = np.append(20 * ratio * (2 - ratio) * 0.3 / 4, 0.4 * np.minimum(200_000 * strain(bars), 450))
    moment = forces @ (0.25 - np.append(depths, bars))
    shape = flexure.Rectangle(0.3, 0.5, ((0.04, 4e-4), (0.46, 4e-4)))
    table = flexure.failure(shape, ConcreteLaw(20), SteelLaw(450, 200_000, 0.04))
    assert table.moment_kNm(forces.sum()) == approx(moment, rel=0.01)
    assert table.curvature(forces.sum()) == approx(curvature, rel=0.01)


def test_the_yield_rotation_of_a_wall_and_of_a_column():
    bending_and_slip = 0.0015 * 2 + 0.13 * 0.0015 * 0.014 * 350 / 4
    terms = (0.0015, 6, 2, 0.014, 350, 16)
    assert rotation.yield_rotation(*terms, wall=True) == approx(bending_and_slip + 0.002 * 0.625)
    assert rotation.yield_rotation(*terms) == approx(bending_and_slip + 0.0013 * 1.5)


def test_the_shear_span_of_a_squat_member_and_of_a_lightly_loaded_one():
    assert rotation.shear_span(0, 10, clear_length=0.9, h=0.6) == approx(0.45)
    assert rotation.shear_span(0.6, 0.5, clear_length=3, h=0.3) == approx(1.2)


@pytest.mark.parametrize(("edition", "factor"), [("NTC2018", 0.9), ("NTC2008", 0.75)])
def test_hooked_laps_of_smooth_bars(edition, factor):
    found = rotation.bond_factor(edition, ribbed=False, continuous=False, lap_diameters=35, hooks=True)
    assert found == approx(factor)


def test_shear_without_stirrups_at_its_bounds():
    """fcd = 18 stands for 27 MPa. The size factor stops at 2, and the steel counts up to 2%."""
    heavy, light = web(d=0.1, tension_area=9e-4), web(d=0.1, tension_area=1e-5)
    assert shear.shear_without_stirrups(heavy, 18, 0) == approx(0.12 * 2 * 54 ** (1 / 3) * 30)
    assert shear.shear_without_stirrups(light, 18, 0) == approx(0.035 * 8**0.5 * 27**0.5 * 30)


@pytest.mark.parametrize(("N_kN", "axial_kN"), [(0, 0), (1296, 0.5 * 0.24 / 6 * 1188), (2100, 0)])
def test_cyclic_shear_of_a_slender_column_up_to_crushing(N_kN, axial_kN):
    """It crushes at 2160 kN, of which 55% counts. Lv/h counts up to 5, and the compressed depth up to h."""
    found = shear.cyclic_shear(web(), Strengths(16, 300, 300), N_kN, 3, 1, primary=False)
    assert found == approx(axial_kN + 160 * 0.2 * 4 * 0.135 + 24)


def test_from_a_ductility_of_three_the_cyclic_resistance_stands_alone():
    assert shear.combined_shear(np.array(90), np.array(50), np.array(55), np.array(3.5)) == 50


def test_a_narrow_beam_does_not_confine_a_joint():
    narrow, wide = (0.2, 0.5), (0.4, 0.5)
    assert not joints.is_confined([(0.4, narrow, wide), (0.4, wide, wide)])


def test_a_narrow_window_in_which_the_linear_analysis_fails_is_not_missed():
    """Under the 2009 rule the second section counts from ag = 1.001, where the first has ρ = 5.003.

    The first then grows more slowly, so that the spread is back under 2.5 by ag = 1.002.
    """
    seismic, gravity = np.array([1 / 1.001, 1.8 / 1.001]), np.array([4.003, 0.2])
    found = linear.applicability_limit(10 * seismic, 10, 1.0, "NTC2008", 10 * gravity)
    assert found == approx(1.001)
    assert linear.acceptance([0.5, 1.5], "NTC2008").spread == 1


def test_the_linear_analysis_stops_applying_as_the_spread_grows_between_jumps():
    """Both sections count from rest, at ρ = 2 + 9 ag and 2 + ag, whose ratio is 2.5 at ag = 3/6.5."""
    assert linear.applicability_limit([9, 1], 1, 1.0, "NTC2008", 2) == approx(3 / 6.5)
    assert linear.capacity_ag([0.01], 1.0, lambda _: [0.015]) == approx([1.5])
