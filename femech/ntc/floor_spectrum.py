"""Shaking at a height in a building (Circolare 2019 C7.2.3; Circolare 2009 C8A.4.2.3).

Accelerations are in g, periods in seconds, damping in percent.
"""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from femech.ntc import G
from femech.ntc.spectrum import Spectrum, damping_factor

CLAUSE = "Circolare 2019 C7.2.3"
_PLATEAU_FROM, _PLATEAU_TO = 0.8, 1.1
_SAME_PERIOD = 0.02


class FloorMode(NamedTuple):
    """A mode of the building as felt at one place and in one direction."""

    period_s: float
    gamma_psi: float
    damping_percent: float = 5.0


def simplified_period_s(height: float) -> float:
    """T1 = 0.05 H^0.75 of a masonry building (NTC 2008 [7.3.5]; Circolare 2019 [C7.3.2])."""
    return 0.05 * math.pow(height, 0.75)


def simplified_gamma(storeys: int) -> float:
    """gamma = 3n / (2n + 1) (Circolare 2019 [C7.2.10])."""
    return 3 * storeys / (2 * storeys + 1)


def distinct_modes(periods_s: Iterable[float], gamma_psi: Iterable[float]) -> list[FloorMode]:
    """Join modes whose periods are within 2%, longest first.

    They move in step, and how a solver splits them is arbitrary: the root of their squares would lose
    up to 30% on a square plan.
    """
    modes: list[FloorMode] = []
    for period, share in sorted(zip(periods_s, gamma_psi, strict=True), reverse=True):
        if modes and period >= (1 - _SAME_PERIOD) * modes[-1].period_s:
            modes[-1] = FloorMode(modes[-1].period_s, modes[-1].gamma_psi + float(share))
        else:
            modes.append(FloorMode(float(period), float(share)))
    return modes


def modal_acceleration_g(spectrum: Spectrum, mode: FloorMode) -> float:
    """az,k = Se(Tk, xi_k) |gamma_k psi_k| sqrt(1 + 0.0004 xi_k²) (2019 [C7.2.7])."""
    period, gamma_psi, xi = mode
    return spectrum.acceleration_g(period, xi) * abs(gamma_psi) * math.sqrt(1 + 0.0004 * xi * xi)


def peak_acceleration_g(spectrum: Spectrum, modes: Sequence[FloorMode]) -> float:
    """az, the root of the sum of squares over the modes (2019 [C7.2.8])."""
    return math.hypot(*[modal_acceleration_g(spectrum, mode) for mode in modes])


def amplification(T: float, damping_percent: float, mode: FloorMode) -> float:
    """Sez,k / az,k (2019 [C7.2.6]). The exponent is 1.6 on the rising branch, 1.2 on the falling one."""
    peak = 1.1 * damping_factor(damping_percent) / math.sqrt(mode.damping_percent / 100)
    ratio = T / mode.period_s
    if ratio < _PLATEAU_FROM:
        return peak / (1 + (peak - 1) * math.pow(1 - ratio / _PLATEAU_FROM, 1.6))
    if ratio < _PLATEAU_TO:
        return peak
    return peak / (1 + (peak - 1) * math.pow(ratio / _PLATEAU_TO - 1, 1.2))


def floor_acceleration_g(
    spectrum: Spectrum, modes: Sequence[FloorMode], T: float, damping_percent: float = 5
) -> float:
    """Sez(T) over all modes, never below the ground spectrum (2019 [C7.2.5])."""
    shares = [amplification(T, damping_percent, m) * modal_acceleration_g(spectrum, m) for m in modes]
    return max(math.hypot(*shares), spectrum.acceleration_g(T, damping_percent))


def displacement_per_g(T: float, damping_percent: float, mode: FloorMode) -> float:
    """Floor displacement spectrum over az,k in m/g, held at the plateau's end (2019 [C8.7.1.12])."""
    periods = (T, min(T, _PLATEAU_TO * mode.period_s))
    return max(amplification(p, damping_percent, mode) * G * (p / (2 * math.pi)) ** 2 for p in periods)


def displacement_per_g_2009(T: float, period_s: float) -> float:
    """Displacement at a height over Se(T1) psi gamma, in m/g (2009 [C8A.4.12])."""
    ratio = T / period_s
    return G * (T / (2 * math.pi)) ** 2 / math.sqrt((1 - ratio) ** 2 + 0.02 * ratio)
