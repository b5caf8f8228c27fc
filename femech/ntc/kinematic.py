"""Kinematic analysis of local mechanisms (Circolare 2019 C8.7.1.2.1; Circolare 2009 C8A.4)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from femech.ntc import G
from femech.ntc.floor_spectrum import (
    FloorMode,
    amplification,
    displacement_per_g,
    displacement_per_g_2009,
)
from femech.ntc.hazard import LimitState
from femech.ntc.spectrum import Spectrum

FC_INFINITE_STRENGTH = 1.35
"""The confidence factor when alpha0 ignores the compressive strength (2019 C8.7.1.2.1.3; 2009 C8A.4.2.2)."""
DISPLACEMENT_SHARE = {"SLV": 0.4, "SLC": 0.6}
"""Of the displacement at which the capacity vanishes (2019 C8.7.1.2.1.6; 2009 C8A.4.2.3)."""
KAPPA_CANTILEVER, KAPPA_PROPPED = 6.2, 2.2
"""Of the period of a wall that is free at its top, or held there (2019 [C8.7.1.7])."""
_DAMPING_PERCENT = {"SLV": 8.0, "SLC": 10.0}
_PERIOD_FACTOR = {"SLV": 1.68, "SLC": 1.56}

CLAUSES = {
    ("NTC2018", "SLD", "linear"): "Circolare 2019 C8.7.1.2.1.5",
    ("NTC2018", "SLV", "linear"): "Circolare 2019 C8.7.1.2.1.7",
    ("NTC2018", "SLV", "nonlinear"): "Circolare 2019 C8.7.1.2.1.8",
    ("NTC2018", "SLC", "nonlinear"): "Circolare 2019 C8.7.1.2.1.8",
    ("NTC2008", "SLD", "linear"): "Circolare 2009 C8A.4.2.3",
    ("NTC2008", "SLV", "linear"): "Circolare 2009 C8A.4.2.3 [C8A.4.9-10]",
    ("NTC2008", "SLV", "nonlinear"): "Circolare 2009 C8A.4.2.3 [C8A.4.11-12]",
}
"""Every check that an edition defines."""


def spectral_acceleration_g(alpha: float, e_star: float, confidence_factor: float) -> float:
    """a = alpha / (e* FC) (2019 [C8.7.1.3]; 2009 [C8A.4.4])."""
    return alpha / (e_star * confidence_factor)


def hinge_setback(N_kN: float, length: float, fd_MPa: float, k: float = 0.5) -> float:
    """k N / (length fd) in metres; k = 0.5 is the centre of a uniform stress block. N is downwards."""
    return k * max(N_kN, 0.0) / (length * fd_MPa * 1000)


def interlock_friction_kN(
    height: float,
    course_height: float,
    overlap: float,
    friction: float,
    thickness: float,
    weight_kN_m3: float,
) -> float:
    """F = 0.4 n (n + 1) phi mu l² t w on a vertical toothed crack, acting at h/3 (2019 [C8.7.1.2])."""
    n = height / course_height
    return 0.4 * n * (n + 1) * course_height * overlap * friction * thickness * weight_kN_m3


def free_period_s(length: float, thickness: float, weight_kN_m3: float, E_MPa: float, kappa: float) -> float:
    """T0 = kappa lambda L sqrt(w / (E g)) in seconds; lengths in metres (2019 [C8.7.1.7])."""
    return kappa * length**2 / thickness * math.sqrt(weight_kN_m3 / (E_MPa * 1000 * G))


def secant_period_s(edition: str, sl: LimitState, d: float, a_g: float) -> float:
    """2019 [C8.7.1.10-11] at the limit displacement; 2009, 2 pi sqrt(d/a) at `secant_share` of it."""
    return (2.0 if edition == "NTC2008" else _PERIOD_FACTOR[sl]) * math.pi * math.sqrt(d / (a_g * G))


def secant_share(edition: str) -> float:
    """Where the secant is drawn, as a share of the limit displacement."""
    return 0.4 if edition == "NTC2008" else 1.0


@dataclass(frozen=True)
class Demand:
    """A demand at the ground and at a height, as multiples of ordinates of the site's spectrum.

    The multiples do not depend on the earthquake, so a search over earthquakes works them out once.
    Each term is (period, damping in percent, multiple).
    """

    ground_term: tuple[float, float, float]
    modal_terms: tuple[tuple[float, float, float], ...]

    def ground(self, spectrum: Spectrum) -> float:
        T, xi, factor = self.ground_term
        return factor * spectrum.acceleration_g(T, xi)

    def at_height(self, spectrum: Spectrum) -> float:
        return math.hypot(*[factor * spectrum.acceleration_g(T, xi) for T, xi, factor in self.modal_terms])

    def governing(self, spectrum: Spectrum) -> float:
        return max(self.ground(spectrum), self.at_height(spectrum))


def _peak_factor(mode: FloorMode) -> float:
    return abs(mode.gamma_psi) * math.sqrt(1 + 0.0004 * mode.damping_percent**2)


def acceleration_demand(
    edition: str, modes: Sequence[FloorMode], q: float, T0: float = 0.0, ground_check: bool = True
) -> Demand:
    """The demand on a0, in g.

    2009: ag S / q and Se(T1) psi gamma / q [C8A.4.9-10]. 2019: az / q [C8.7.1.8], or Sez(T0) / q for a
    block free to vibrate [C8.7.1.9], and no less than the same at the ground.
    """
    if edition == "NTC2008":
        T0, terms = 0.0, [(m.period_s, 5.0, abs(m.gamma_psi) / q) for m in modes]
    else:
        terms = [
            (m.period_s, m.damping_percent, _peak_factor(m) * amplification(T0, 5, m) / q) for m in modes
        ]
    return Demand((T0, 5.0, ground_check / q), tuple(term for term in terms if term[2] > 0))


def displacement_demand(edition: str, sl: LimitState, modes: Sequence[FloorMode], T: float) -> Demand:
    """The demand on the equivalent oscillator, in metres (2019 [C8.7.1.12]; 2009 [C8A.4.11-12])."""
    if edition == "NTC2008":
        xi = 5.0
        terms = [(m.period_s, xi, abs(m.gamma_psi) * displacement_per_g_2009(T, m.period_s)) for m in modes]
    else:
        xi = _DAMPING_PERCENT[sl]
        terms = [
            (m.period_s, m.damping_percent, _peak_factor(m) * displacement_per_g(T, xi, m)) for m in modes
        ]
    return Demand((T, xi, G * (T / (2 * math.pi)) ** 2), tuple(term for term in terms if term[2] > 0))
