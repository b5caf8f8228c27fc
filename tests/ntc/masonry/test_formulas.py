"""The branches of the masonry formulas that no published example reaches, by hand."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from femech.errors import InputError
from femech.ntc.masonry import MasonryProperties, corners, flexure, out_of_plane, shear, spandrels, stability
from femech.ntc.masonry.capacity import Capacity, require_positive
from femech.ntc.masonry.drift import pier_drift_limits
from femech.ntc.masonry.ring_beams import RingBeamStrength, ring_beam_strength
from femech.ntc.masonry.tables import brick_mortar_factor

# Over FC: fd = 3, fhd = 1.5, τ0d = 0.1 and fv0d = 0.2.
BRICK = MasonryProperties(
    fm_MPa=3.6,
    fhm_MPa=1.8,
    tau0_MPa=0.12,
    fv0_MPa=0.24,
    E_MPa=1500,
    G_MPa=500,
    weight_kN_m3=18,
    confidence_factor=1.2,
    interlock=1.0,
    local_friction=0.5,
)
WEAK_UNITS = replace(BRICK, unit_tensile_strength_MPa=0.12)


@pytest.mark.parametrize(
    ("edition", "reinforced", "limits"),
    [
        ("NTC2008", False, (0.004, 0.006, 0.004)),
        ("NTC2008", True, (0.006, 0.012, 0.006)),
        ("NTC2018", False, (0.005, 0.010, 0.005)),
        ("NTC2018", True, (0.008, 0.016, 0.008)),
    ],
)
def test_drift_limits(edition, reinforced, limits):
    assert pier_drift_limits(edition, reinforced=reinforced)[:3] == approx(limits)


def test_moments_without_a_partial_factor():
    """2 by 0.4 m crushes at 2040 kN."""
    assert flexure.flexural_strength(BRICK, 2, 0.4, 204).value == approx(204 * 0.9)
    assert flexure.out_of_plane_strength(BRICK, 2, 0.4, 204).value == approx(204 * 0.2 * 0.9)
    assert flexure.flexural_strength(BRICK, 2, 0.4, 0.5).value == approx(0.5, rel=1e-3)


def test_sliding_from_no_shear_span_to_overturning():
    def sliding(N, h0):
        return shear.shear_strength(replace(BRICK, shear_failure="sliding"), 2, 3, 0.4, N, h0).value

    assert sliding(100, 0) == approx(160 + 40)
    assert sliding(-1, 1) == 0
    # A pier 0.1 m long would slide at 0.4 N, but overturns first.
    assert shear.sliding_strength_at_span(BRICK, 0.1, 0.4, 100, 0.5).value == approx(10)
    assert shear.sliding_stress(BRICK, 0.5) == approx(0.4)
    assert shear.sliding_stress_limit(replace(BRICK, unit_strength_MPa=8.4)) == approx(0.65)


def test_a_stepped_crack_runs_through_the_joints_or_the_units():
    assert shear.stepped_strength(BRICK, 2, 3, 0.4, 240)[:2] == (approx(280 / 1.5 / 1.5), "stepped")
    assert shear.stepped_strength(WEAK_UNITS, 2, 3, 0.4, 240)[:2] == (approx(160 / 3.45), "unit_cracking")
    assert shear.stepped_strength(BRICK, 2, 3, 0.4, -1).value == 0


def test_the_toothing_of_a_spandrel():
    """Under 0.4 MPa the joints give 0.1 MPa over a section 0.8 m deep. Weak units break at 0.05, elastic."""
    plastic = 400 * 0.64 / 2 * 0.1 * 1.275 / 1.375
    assert spandrels.interlock_moment(BRICK, 0.8, 0.4, 0.4).value == approx(plastic)
    assert spandrels.interlock_moment(WEAK_UNITS, 0.8, 0.4, 0.4).value == approx(50 * 0.4 * 0.64 / 6)
    assert spandrels.spandrel_strength(BRICK, 1.5, 0.8, 0.4).flexural_shear == 0


def test_a_tied_spandrel_under_NTC_2008():
    found = spandrels.spandrel_strength(BRICK, 1.5, 0.8, 0.4, tie_kN=40.8, edition="NTC2008")
    assert (found.flexural_shear, found.residual_fraction) == approx((2 * 40.8 * 0.4 * 0.9 / 1.5, 0))


@pytest.mark.parametrize(
    ("fv0_MPa", "overlap", "strength"), [(0.192, 0.05, 0.1), (0.24, 0.3, 0.15), (None, 0.03, 0.1)]
)
def test_a_toothed_corner(fv0_MPa, overlap, strength):
    masonry = replace(BRICK, fv0_MPa=fv0_MPa)
    assert corners.toothed_strength_MPa(masonry, 0.06, overlap, friction=0.5) == approx(strength)


@pytest.mark.parametrize(
    ("depth", "E_MPa", "moment", "d", "size_factor"),
    [
        (0.84, 30_000, 60 * 0.9 * 0.8, 0.8, 1.5),
        (0.14, 10_000, 120 * 0.14 / 6, 0.1, 2),
        (0.06, 210_000, 120 * 0.06 / 6, 0.03, 2),
    ],
)
def test_a_ring_beam_of_concrete_timber_or_steel(depth, E_MPa, moment, d, size_factor):
    least_shear = 35 * size_factor**1.5 * 12**0.5 * 0.3 * d
    assert ring_beam_strength(0.3, depth, 120, E_MPa) == approx((120, moment, least_shear))
    assert ring_beam_strength(0.3, depth, 120, E_MPa, moment_kNm=7, shear_kN=9) == (120, 7, 9)


def test_a_ring_beam_couples_with_the_bars_that_do_not_tie():
    beam = RingBeamStrength(tie_kN=120, moment_kNm=12, shear_kN=23)
    assert beam.coupling_kN(1.5, 0.25, partial_factors=False) == approx(12)
    assert beam.coupling_kN(0.5, 0.25, partial_factors=True) == approx(20)


def test_the_actions_across_a_wall():
    assert out_of_plane.wall_acceleration_g(0.2, 0.5, 0.5) == approx(0.2 * (4.5 / 1.25 - 0.5))
    assert [out_of_plane.bearing_eccentricity(0.3, b) for b in (0.12, 0.5)] == approx([0.11, 0.05])
    heights, at, force = np.array([0, 1, 2.5]), np.array([2.0]), np.array([6.0])
    assert out_of_plane.strip_moments(heights, at, force, 3) == approx([0, 2, 2])
    assert out_of_plane.strip_moments(heights, at, force, None) == approx([12, 6, 0])


def test_stability():
    assert stability.restraint_factor(3, 1) == approx(0.1)
    assert stability.slenderness(3, 0.3) == approx(10)
    assert stability.eccentricity(100, 0, 2, 0.4, "end") == approx(0.01)
    assert stability.axial_capacity(1, 1, 3, 0.3, N=0.5, M=0)[:2] == (approx(0.71 * 300), "buckling")
    assert stability.axial_capacity(1, 1, 3, 0.14, N=10, M=0).value == 0  # beyond Tab. 4.5.III


def test_bounds_of_the_input_and_the_clause_of_each_edition():
    assert brick_mortar_factor(2.5) == approx(1.378, abs=1e-3)
    for refused in lambda: brick_mortar_factor(2), lambda: require_positive(length=0):
        with pytest.raises(InputError):
            refused()
    assert Capacity(1, "flexure").clause("NTC2008").startswith("NTC 2008")
