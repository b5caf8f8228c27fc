"""Strengths and strain limits of concrete and steel."""

from collections.abc import Sequence
from dataclasses import dataclass

from femech.errors import InputError
from femech.ntc.concrete.arrays import positive

GAMMA_C = 1.5
GAMMA_S = 1.15
CYLINDER_OVER_CUBE = 0.83
LONG_TERM_FACTOR = 0.85


@dataclass(frozen=True)
class Strengths:
    """Concrete, longitudinal bars and stirrups."""

    fc_MPa: float
    fy_MPa: float
    fyw_MPa: float

    def over(self, concrete: float, bars: float, stirrups: float) -> "Strengths":
        return Strengths(self.fc_MPa / concrete, self.fy_MPa / bars, self.fyw_MPa / stirrups)


@dataclass(frozen=True)
class ConcreteLaw:
    """Parabola and rectangle, no tension (NTC 2018 4.1.2.1.2.1)."""

    fc_MPa: float
    peak_strain: float = 0.002
    ultimate_strain: float = 0.0035


@dataclass(frozen=True)
class SteelLaw:
    """Elastic, then perfectly plastic (NTC 2018 4.1.2.1.2.2)."""

    fy_MPa: float
    E_MPa: float
    ultimate_strain: float


def strength_from_cores(cores_MPa: Sequence[float], *, cube: bool = False, disturbance: float = 1.0) -> float:
    """Mean cylinder strength in MPa. Results reported as cube strengths take 0.83 (NTC 11.2.10.1)."""
    if not len(cores_MPa):
        raise InputError("there are no core tests to average")
    mean = float(positive("a core's strength", cores_MPa).mean())
    return mean * disturbance * (CYLINDER_OVER_CUBE if cube else 1.0)


def elastic_modulus(fcm_MPa: float) -> float:
    """Uncracked secant modulus in MPa (NTC 11.2.10.3, both editions)."""
    return float(22_000 * (positive("fcm_MPa", fcm_MPa) / 10) ** 0.3)


def confinement_efficiency(spacing: float, b0: float, h0: float, restrained_gaps: Sequence[float]) -> float:
    """Alpha of [C8.7.2.2]; `b0`, `h0` measure the core. No factor falls below zero."""
    along = max(0.0, 1 - spacing / (2 * b0)) * max(0.0, 1 - spacing / (2 * h0))
    return along * max(0.0, 1 - sum(gap**2 for gap in restrained_gaps) / (6 * b0 * h0))


def confined(law: ConcreteLaw, pressure_MPa: float) -> ConcreteLaw:
    """The law under an effective lateral pressure (NTC 2018 [4.1.8] to [4.1.11])."""
    ratio = pressure_MPa / law.fc_MPa
    gain = 1 + 5 * ratio if ratio <= 0.05 else 1.125 + 2.5 * ratio
    return ConcreteLaw(law.fc_MPa * gain, law.peak_strain * gain**2, law.ultimate_strain + 0.2 * ratio)
