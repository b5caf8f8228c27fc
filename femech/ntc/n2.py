"""The equivalent bilinear system and its displacement demand (2019 C7.3.4.2, method A; 2009 C7.3.4.1).

Units are kN, m, t and s. Starred quantities belong to the equivalent system.
"""

import math
from dataclasses import dataclass

from femech.errors import InputError
from femech.ntc import G
from femech.ntc.n2_curve import CapacityCurve
from femech.ntc.spectrum import Spectrum

LONGEST_PERIOD_S = 4.0
"""The code's spectra hold up to this period (NTC 3.2.3.2)."""


@dataclass(frozen=True)
class Bilinear:
    """An elastic, perfectly plastic oscillator. `equal_area` is false if none matches the curve's area."""

    m_star_t: float
    k_star_kN_m: float
    Fy_star_kN: float
    du_star_m: float
    equal_area: bool = True

    @property
    def dy_star_m(self) -> float:
        return self.Fy_star_kN / self.k_star_kN_m

    @property
    def T_star_s(self) -> float:
        """T* = 2 pi sqrt(m*/k*) [C7.3.6]."""
        return 2 * math.pi * math.sqrt(self.m_star_t / self.k_star_kN_m)

    def q_star(self, spectrum: Spectrum) -> float:
        """q* = Se(T*) m* / Fy*: the elastic force over the yield force."""
        return spectrum.acceleration_g(self.T_star_s) * G * self.m_star_t / self.Fy_star_kN

    def d_star_max_m(self, spectrum: Spectrum) -> float:
        """The displacement demand [C7.3.7], [C7.3.8]."""
        elastic, q_star = spectrum.displacement_m(self.T_star_s), self.q_star(spectrum)
        if self.T_star_s >= spectrum.TC_s or q_star <= 1:
            return elastic
        return elastic / q_star * (1 + (q_star - 1) * spectrum.TC_s / self.T_star_s)


def bilinear(curve: CapacityCurve, m_star_t: float, secant_fraction: float) -> Bilinear:
    """Fit the curve F*-d*, already cut at du*: a secant through a fraction of the peak, then equal areas.

    If the curve holds more area than the secant alone, the system is elastic up to the curve's peak force.
    """
    du, peak = curve.end, curve.peak[1]
    if not (peak > 0 and curve.area > 0):
        raise InputError("the curve has no positive base shear over a positive displacement")
    secant = curve.displacement_at(secant_fraction * peak)
    if secant <= 0:
        raise InputError(f"the curve reaches {secant_fraction:.0%} of its peak with no displacement")
    k = secant_fraction * peak / secant
    radicand = du**2 - 2 * curve.area / k
    if radicand < -1e-9 * du**2:
        return Bilinear(m_star_t, k, min(peak, k * du), du, equal_area=False)
    # k (du - root), written so that nothing cancels on a very ductile curve.
    return Bilinear(m_star_t, k, 2 * curve.area / (du + math.sqrt(max(radicand, 0))), du)
