import numpy as np
import pytest

from femech.ntc.masonry.capacity import CRUSHED
from femech.ntc.strengthening.layers import TORN, Band, Law, LayeredSection

BAND = Band(0, 0.3, 1.0, 2.0)


def test_a_yielding_bar():
    section = LayeredSection([BAND], [(0.25, 100)], Law(200_000, 0.01, 400), 0.15)
    assert section.solve(60).moment == pytest.approx(100 * (0.15 - 0.025) + 40 * 0.1)
    assert section.solve(639).moment >= 0
    assert (section.solve(641).reason, section.solve(-41).reason) == (CRUSHED, TORN)


def test_fibres_that_fail_while_the_masonry_is_elastic():
    # The masonry's modulus is 2 / 0.0014; with x = 0.1 its edge strain is 0.0005.
    compression, tension = 2000 * 0.0005 / 0.0014 * 0.1 / 2, 20
    state = LayeredSection([BAND], [(0.3, 100)], Law(200_000, 0.001), 0.15).solve(compression - tension)
    assert (state.neutral_axis, state.strains[0]) == pytest.approx((0.1, 0.001))
    assert state.moment == pytest.approx(compression * (0.15 - 0.1 / 3) + tension * 0.15)


def test_fibres_that_fail_after_the_masonry_yields():
    state = LayeredSection([BAND], [(0.3, 100)], Law(200_000, 0.004), 0.15).solve(60)
    y = (np.arange(30_000) + 0.5) * 1e-5
    strain = 0.004 * (state.neutral_axis - y) / (0.3 - state.neutral_axis)
    assert 0.0014 < strain[0] < 0.0035
    force = 2000 * np.clip(strain / 0.0014, 0, 1) * 1e-5
    assert force.sum() - 80 == pytest.approx(60, rel=1e-5)
    assert state.moment == pytest.approx(force @ (0.15 - y) + 80 * 0.15, rel=1e-5)
