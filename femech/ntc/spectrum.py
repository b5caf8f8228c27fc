"""Horizontal response spectra (NTC 3.2.3.2 and 3.2.3.5; the same in 2008 and 2018)."""

import math
from dataclasses import dataclass

from femech.errors import InputError
from femech.ntc import G
from femech.ntc.hazard import Hazard

CLAUSE = "NTC 3.2.3.2.1"
TOPOGRAPHY_AT_CREST = {"T1": 1.0, "T2": 1.2, "T3": 1.2, "T4": 1.4}

# SS = a - b F0 ag, between two bounds.
_SS = {
    "A": (1.0, 0.0, 1.0, 1.0),
    "B": (1.4, 0.4, 1.0, 1.2),
    "C": (1.7, 0.6, 1.0, 1.5),
    "D": (2.4, 1.5, 0.9, 1.8),
    "E": (2.0, 1.1, 1.0, 1.6),
}
# CC = a Tc*^b
_CC = {"A": (1.0, 0.0), "B": (1.1, -0.2), "C": (1.05, -0.33), "D": (1.25, -0.5), "E": (1.15, -0.4)}


def soil_factor(soil: str, hazard: Hazard) -> float:
    """SS (NTC 2018 Table 3.2.IV; 2008 Table 3.2.V)."""
    a, b, least, most = _SS[soil]
    return min(max(a - b * hazard.F0 * hazard.ag_g, least), most)


def corner_factor(soil: str, hazard: Hazard) -> float:
    """CC, which turns Tc* into TC (same table as SS)."""
    a, b = _CC[soil]
    return a * math.pow(hazard.Tc_star_s, b)


def topographic_factor(topography: str, relative_height: float = 1.0) -> float:
    """ST, falling linearly from the crest (height 1) to 1 at the foot (0) (NTC 3.2.3.2.1)."""
    return 1 + (TOPOGRAPHY_AT_CREST[topography] - 1) * relative_height


def damping_factor(damping_percent: float) -> float:
    """eta = sqrt(10 / (5 + xi)), no less than 0.55 (NTC 2018 [3.2.4])."""
    if not damping_percent >= 0:
        raise InputError(f"damping is {damping_percent:g}%; it must be at least 0")
    return max(0.55, math.sqrt(10 / (5 + damping_percent)))


@dataclass(frozen=True)
class Spectrum:
    """An elastic spectrum. Periods are in seconds."""

    ag_g: float
    F0: float
    S: float
    TB_s: float
    TC_s: float
    TD_s: float

    @property
    def pga_g(self) -> float:
        return self.ag_g * self.S

    def acceleration_g(self, T: float, damping_percent: float = 5) -> float:
        """Se(T) (NTC 2018 [3.2.2])."""
        return self._ordinate(T, damping_factor(damping_percent))

    def displacement_m(self, T: float, damping_percent: float = 5) -> float:
        """SDe(T) = Se (T / 2 pi)² (NTC 2018 [3.2.10]). The fall beyond TE, 4.5 s or more, is not taken."""
        return self.acceleration_g(T, damping_percent) * G * (T / (2 * math.pi)) ** 2

    def design_g(self, T: float, q: float) -> float:
        """Sd(T): eta replaced by 1/q, and no less than 0.2 ag (NTC 3.2.3.5)."""
        if not q >= 1:
            raise InputError(f"the behaviour factor is {q:g}; it must be at least 1")
        return max(self._ordinate(T, 1 / q), 0.2 * self.ag_g)

    def scaled(self, factor: float) -> "Spectrum":
        """The same shape with every ordinate multiplied by `factor`."""
        return (
            self
            if factor == 1
            else Spectrum(self.ag_g * factor, self.F0, self.S, self.TB_s, self.TC_s, self.TD_s)
        )

    def _ordinate(self, T: float, eta: float) -> float:
        if not T >= 0:
            raise InputError(f"the period is {T:g} s; it must be at least 0")
        plateau = self.pga_g * eta * self.F0
        if self.TB_s > T:
            return self.pga_g + (plateau - self.pga_g) * T / self.TB_s
        return plateau * min(1, self.TC_s / T) * min(1, self.TD_s / T)


def code_spectrum(hazard: Hazard, soil: str, ST: float = 1.0) -> Spectrum:
    """The spectrum of a soil class (NTC 2018 [3.2.3] and [3.2.5] to [3.2.7])."""
    TC = corner_factor(soil, hazard) * hazard.Tc_star_s
    return Spectrum(hazard.ag_g, hazard.F0, soil_factor(soil, hazard) * ST, TC / 3, TC, 4 * hazard.ag_g + 1.6)
