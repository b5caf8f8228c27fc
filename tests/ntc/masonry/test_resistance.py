from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from femech.building.sections import PierSection
from femech.errors import InputError
from femech.model.strengthening import Checks
from femech.ntc.masonry import (
    MasonryProperties,
    out_of_plane,
    pier_drift_limits,
    shear,
    shear_strength,
    spandrel_drift_limits,
    spandrel_strength,
    stability,
)
from tests.buildings import BRICK as VALUES

M = MasonryProperties(
    fm_MPa=4,
    fhm_MPa=2,
    tau0_MPa=0.1,
    fv0_MPa=0.2,
    E_MPa=1500,
    G_MPa=500,
    weight_kN_m3=18,
    confidence_factor=1,
    shear_failure="diagonal",
)


@pytest.mark.parametrize(("height", "b"), [(1, 1), (2.5, 1.25), (5, 1.5)])
def test_diagonal_cracking_follows_the_shape(height, b):
    # σ0 = 3 ft, so the root is 2.
    assert shear_strength(M, 2, height, 0.5, 450, 1).value == pytest.approx(300 / b)


@settings(deadline=None)
@given(st.floats(1, 2000), st.floats(0.2, 6), st.floats(0.5, 5), st.sampled_from([None, 2, 10]))
def test_sliding_in_closed_form_is_the_largest_shear_that_passes(N, h0, length, unit_strength):
    masonry = replace(M, unit_strength_MPa=unit_strength, confidence_factor=1.2)
    V = shear.sliding_strength_at_span(masonry, length, 0.3, N, h0, 2).value
    below, above = V * (1 - 1e-6), V * (1 + 1e-6)
    assert shear.sliding_strength(masonry, length, 0.3, N, below * h0, 2).value >= below
    assert shear.sliding_strength(masonry, length, 0.3, N, above * h0, 2).value < above


def test_weak_units_limit_sliding():
    assert shear.sliding_strength(replace(M, unit_strength_MPa=3.5), 2, 0.5, 1000, 0).value == pytest.approx(
        325
    )


def test_stepped_cracking_and_its_bound():
    masonry = replace(
        M, interlock=1, local_friction=0.6, unit_tensile_strength_MPa=2, shear_failure="stepped"
    )
    assert shear_strength(masonry, 2, 3, 0.5, 600, 1)[:2] == (pytest.approx(560 / 1.6 / 1.5), "stepped")
    weak = replace(masonry, unit_tensile_strength_MPa=0.2)
    assert shear_strength(weak, 2, 3, 0.5, 600, 1)[:2] == (pytest.approx(400 / 2.3 / 1.5), "unit_cracking")


def test_least_picks_the_weakest_mode():
    least = replace(M, shear_failure="least")
    assert shear_strength(least, 2, 2, 0.5, 20, 2).mode == "sliding"
    assert shear_strength(least, 2, 2, 0.5, 450, 0.1).mode == "diagonal"
    assert shear_strength(replace(least, interlock=3), 2, 2, 0.5, 450, 0.1).mode == "stepped"


@pytest.mark.parametrize(("tie", "Hp"), [(85, 85), (1000, 160)])
def test_a_long_spandrel_uses_its_depth_and_the_horizontal_strength(tie, Hp):
    strength = spandrel_strength(M, span=2, depth=0.5, thickness=0.4, tie_kN=tie, lintel="timber")
    moment = Hp * 0.25 * (1 - Hp / 340)
    assert strength.moment.value == pytest.approx(moment)
    assert strength.flexural_shear == pytest.approx(moment)
    assert strength.shear.value == pytest.approx(0.2 * 150 / 1.5)
    assert strength.residual_fraction == 0.4


def test_an_untied_spandrel_bends_by_its_toothing():
    toothed = replace(M, interlock=1, local_friction=0.6)
    # Tension 0.3 MPa against 1.7 MPa: 85% of the depth is stretched, with a lever of half the depth.
    assert spandrel_strength(toothed, 1, 1, 0.4, 0, 1.0).moment.value == pytest.approx(300 * 0.85 * 0.4 / 2)
    brittle = replace(toothed, unit_tensile_strength_MPa=0.3)
    assert spandrel_strength(brittle, 1, 1, 0.4, 0, 1.0).moment.value == pytest.approx(150 * 0.4 / 6)
    old = spandrel_strength(toothed, 1, 1, 0.4, 0, 1.0, edition="NTC2008")
    assert (old.moment.value, old.moment.reason, old.residual_fraction) == (0, "the spandrel has no tie", 0)


def test_a_sliding_spandrel_has_only_cohesion():
    assert spandrel_strength(
        replace(M, shear_failure="sliding"), 2, 0.5, 0.4, gamma_M=2
    ).shear.value == pytest.approx(20)


@pytest.mark.parametrize(
    ("edition", "interlock", "value", "mode"),
    [
        ("NTC2018", None, 0.2 * 150 / 1.5, "diagonal"),
        ("NTC2018", 1, 0.2 * 50 / 1.5 / 1.577, "stepped"),
        ("NTC2008", None, 0.2 * 50, "cohesion"),
    ],
)
def test_the_least_mode_of_a_spandrel_is_a_crack_under_the_2019_circolare(edition, interlock, value, mode):
    least = replace(M, shear_failure="least", fv0_MPa=0.05, interlock=interlock)
    assert spandrel_strength(least, 2, 0.5, 0.4, edition=edition).shear[:2] == (pytest.approx(value), mode)


@pytest.mark.parametrize(
    ("kind", "slenderness", "thickness", "rigid"),
    [
        ("solid_brick", 12, 0.24, True),
        ("solid_brick", 12.1, 0.24, False),
        (None, 12, 0.24, True),
        ("ashlar", 10, 0.30, True),
        ("ashlar", 11, 0.30, False),
        ("rubble", 10, 0.28, False),
    ],
)
def test_the_limits_of_table_7_8_I(kind, slenderness, thickness, rigid):
    assert out_of_plane.counts_as_rigid(slenderness, thickness, kind) == rigid


@pytest.mark.parametrize(("Z_over_H", "Sa"), [(0, 0.2), (0.5, 0.35), (1, 0.5)])
def test_a_rigid_wall_takes_the_acceleration_of_7_8_1_5_2(Z_over_H, Sa):
    """αS [1.5 (1 + Z/H) - 0.5], with αS = 0.2."""
    assert out_of_plane.wall_acceleration_g(0.2, Z_over_H) == pytest.approx(Sa)


def test_drift_limits():
    assert pier_drift_limits("NTC2008")[:2] == (0.004, 0.006)
    assert pier_drift_limits("NTC2018", 0.2)[:2] == (0.005, 0.01)
    assert pier_drift_limits("NTC2018", 0.4, hollow_blocks=True)[:2] == pytest.approx((0.004, 0.0075))
    assert pier_drift_limits("NTC2018", 0.4, reinforced=True)[:2] == pytest.approx((0.008, 0.012))
    assert spandrel_drift_limits("NTC2018", tied=True)[:3] == (0.005, 0.02, 0.015)
    assert spandrel_drift_limits("NTC2018", tied=False).flexure == 0.015


@pytest.mark.parametrize(
    ("slenderness", "m", "phi"), [(0, 0, 1), (10, 2, 0.16), (15, 1.5, 0.17), (20, 1, 0.23), (7.5, 0.75, 0.58)]
)
def test_phi_is_interpolated(slenderness, m, phi):
    assert stability.phi_table(slenderness, m) == pytest.approx(phi)


@pytest.mark.parametrize(
    ("slenderness", "m", "bound"), [(21, 0, "0 to 20"), (11, 1.6, "0 to 1.5"), (20, 1.51, "0 to 1 ")]
)
def test_phi_is_never_extrapolated(slenderness, m, bound):
    with pytest.raises(InputError, match=bound):
        stability.phi_table(slenderness, m)


def test_axial_capacity_by_the_table():
    # λ = 10, and e = 35 + 15 mm at the end, 42.5 + 7.5 mm at mid-height: m = 1.
    assert stability.axial_capacity(2, 1, 3, 0.3, 100, 3.5).value == pytest.approx(0.45 * 600)
    assert stability.axial_capacity(2, 1, 3, 0.3, 100, -4.25, "mid").value == pytest.approx(0.45 * 600)
    assert "Tab. 4.5.III" in stability.axial_capacity(2, 1, 3, 0.3, 100, 5, rho=2).reason


def test_restraint_and_partial_factors():
    assert [stability.restraint_factor(3, a) for a in (8, 4, 1.5)] == pytest.approx([1, 0.75, 0.2])
    sections = [
        PierSection(
            MasonryProperties(**VALUES, fhm_MPa=1, fv0_MPa=None), 1, 1, 0.4, edition, rules=Checks(gamma_M=g)
        )
        for edition, g in (("NTC2018", 3), ("NTC2018", 2.2), ("NTC2008", 3))
    ]
    assert [section.gamma_M("seismic") for section in sections] == [2, 2, 2]
