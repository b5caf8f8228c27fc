import math
from itertools import accumulate

import pytest
from hypothesis import given
from hypothesis import strategies as st

from femech.ntc.hazard import Hazard
from femech.ntc.n2 import Bilinear, bilinear
from femech.ntc.n2_curve import CapacityCurve
from femech.ntc.n2_limits import frame_drift_limits
from femech.ntc.spectrum import code_spectrum


@given(st.lists(st.tuples(st.floats(1e-4, 0.01), st.floats(1, 1e5)), min_size=1, max_size=12))
def test_the_bilinear_has_the_area_of_any_softening_curve(segments):
    segments.sort(key=lambda segment: -segment[1])
    d = list(accumulate(step for step, _ in segments))
    F = list(accumulate(step * slope for step, slope in segments))
    area = sum((F[i] - step * slope / 2) * step for i, (step, slope) in enumerate(segments))
    system = bilinear(CapacityCurve.through(d, F), 100, 0.6)
    if system.equal_area:
        assert system.Fy_star_kN * (d[-1] - system.dy_star_m / 2) == pytest.approx(area, rel=1e-6)
    else:
        assert area > system.k_star_kN_m * d[-1] ** 2 / 2
        assert system.Fy_star_kN <= F[-1]
    assert system.dy_star_m <= d[-1] * (1 + 1e-6)


@given(
    st.builds(Hazard, st.floats(0.01, 0.6), st.floats(2.2, 3.0), st.floats(0.15, 0.55)),
    st.sampled_from("ABC"),
    st.floats(1, 2),
    st.floats(0.03, 3.5),
    st.floats(20, 2000),
)
def test_demand_never_falls_as_ag_rises(hazard, soil, factor, T, Fy):
    """On soils D and E the code's own SS makes it fall, so those are left to the tests of the search."""
    system = Bilinear(100, 100 * (2 * math.pi / T) ** 2, Fy, 1)
    stronger = Hazard(hazard.ag_g * factor, hazard.F0, hazard.Tc_star_s)
    weak, strong = (system.d_star_max_m(code_spectrum(h, soil)) for h in (hazard, stronger))
    assert strong >= weak * (1 - 1e-12)


def test_a_dip_on_the_elastic_branch_is_no_loss_of_strength():
    curve = CapacityCurve.through([1, 1, 5, 9, 11], [10, 5, 100, 100, 60])
    assert curve.strength_loss(0.2) == pytest.approx(10)


def test_a_dip_below_half_the_peak_is_no_loss_and_a_cut_keeps_nothing_beyond_it():
    curve = CapacityCurve.through([0, 1, 1, 4, 10, 20], [0, 0.4, 0.2, 1, 1, 0.6])
    assert curve.strength_loss(0.2) == pytest.approx(15)
    assert curve.up_to(2.5).peak == pytest.approx((2.5, 0.6))


def test_the_storey_drifts_of_a_frame():
    assert frame_drift_limits(None, infills=False) == pytest.approx({"SLO": 0.01 / 3, "SLD": 0.005})
    assert frame_drift_limits(None, infills=True) == pytest.approx({"SLO": 0.002, "SLD": 0.003})
    assert frame_drift_limits(0.006, infills=True) == pytest.approx({"SLO": 0.004, "SLD": 0.006})
