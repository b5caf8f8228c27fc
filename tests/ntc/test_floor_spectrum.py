"""A two-storey shear building: T = 0.3 and 0.11459 s; at the roof gamma psi = 1.17082 and -0.17082."""

import math

import pytest
from pytest import approx

from femech.ntc import floor_spectrum as floors
from femech.ntc.kinematic import acceleration_demand
from femech.ntc.spectrum import Spectrum

GROUND = Spectrum(0.25, 2.5, 1.0, 0.15, 0.45, 2.5)
ROOF = [floors.FloorMode(0.3, 1.17082), floors.FloorMode(0.11459, -0.17082)]
AZ = (0.625 * 1.17082 * 1.004988, 0.536475 * 0.17082 * 1.004988)
PEAK = 4.91935


def test_peak_acceleration():
    assert floors.peak_acceleration_g(GROUND, ROOF) == approx(math.hypot(*AZ), rel=1e-5)


@pytest.mark.parametrize(
    ("T", "first", "second"),
    [
        (0.0, 1, 1),
        (0.12, PEAK / (1 + 3.91935 * 0.5**1.6), PEAK),
        (0.3, PEAK, PEAK / (1 + 3.91935 * (0.3 / 0.126049 - 1) ** 1.2)),
        (0.66, 1, PEAK / (1 + 3.91935 * (0.66 / 0.126049 - 1) ** 1.2)),
    ],
)
def test_floor_spectrum(T, first, second):
    expected = math.hypot(first * AZ[0], second * AZ[1])
    assert floors.floor_acceleration_g(GROUND, ROOF, T) == approx(expected, rel=1e-5)
    assert acceleration_demand("NTC2018", ROOF, 2, T).governing(GROUND) == approx(expected / 2, rel=1e-5)


def test_it_is_never_below_the_ground_spectrum():
    assert floors.floor_acceleration_g(GROUND, [floors.FloorMode(0.3, 0.05)], 0.9) == approx(0.3125)


def test_displacements_do_not_fall_after_the_plateau():
    held = PEAK * 9.81 * (0.33 / (2 * math.pi)) ** 2
    assert floors.displacement_per_g(0.5, 5, ROOF[0]) == approx(held, rel=1e-5)


def test_modes_of_one_period_add_with_their_signs():
    modes = floors.distinct_modes([0.1, 0.3, 0.299], [-0.2, 0.6, 0.6])
    assert modes == [floors.FloorMode(0.3, 1.2), floors.FloorMode(0.1, -0.2)]
