import numpy as np
import pytest
from pytest import approx

from femech.errors import InputError
from femech.ntc.concrete import linear
from femech.ntc.concrete.clauses import clause
from femech.ntc.concrete.rotation import shear_span


def test_each_edition_has_its_own_acceptance_rule():
    rhos = [0.5, 1, 1, 4]
    assert linear.acceptance(rhos, "NTC2008") == (1, 2.5, 1)
    assert linear.acceptance(rhos, "NTC2018") == approx((2**0.5 / 2, 0.5, 3))
    assert not linear.acceptance(rhos, "NTC2018").applicable
    assert linear.acceptance([0.2], "NTC2018").applicable


def test_the_scan_finds_a_failure_that_later_heals():
    # 40 and 10 per g fail as the second reaches 1; the many that enter just after restore the spread.
    seismic = [40, 10] + [9.99] * 200
    assert linear.acceptance(linear.rho(seismic, 1, 1, 0.101), "NTC2018").applicable
    assert linear.applicability_limit(seismic, 1, 1, "NTC2018") == approx(0.1)


def test_gravity_moments_let_the_spread_fail_between_jumps():
    # (2 + 10 ag)/(2 + ag) = 2.5
    assert linear.applicability_limit([10, 1], 1, 1, "NTC2008", gravity_kNm=2) == approx(0.4)


def test_even_demand_is_always_admitted():
    assert linear.applicability_limit([10, 20, 0], 1, 1, "NTC2008") is None


def test_capacity_ag_under_a_falling_limit():
    ags = linear.capacity_ag([20, 0, 20], 0.25, lambda ag: np.array([40, 40, 0]) / (1 + 4 * ag))
    assert ags == approx([0.25, np.inf, 0])


def test_shear_span_stays_between_the_depth_and_the_length():
    assert shear_span([-30, 0, 30, 0], [20, 20, 0, 0], 3, 0.3) == approx([1.5, 0.3, 3, 0.3])


def test_refusals():
    with pytest.raises(InputError, match="resisting moment is 0"):
        linear.rho(10, 0, 0.25, 0.1)
    with pytest.raises(InputError, match="NTC2008 has no cyclic shear"):
        clause("cyclic_shear", "NTC2008")
