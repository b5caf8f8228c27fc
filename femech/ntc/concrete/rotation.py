"""Chord rotation (2009 Circolare C8.7.2.5 and C8A.6.1; 2019 Circolare C8.7.2.3.1 to C8.7.2.3.4)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from femech.ntc.concrete.arrays import Floats, finite, positive
from femech.ntc.concrete.clauses import require_edition
from femech.ntc.hazard import Edition

LIFE_SAFETY_SHARE = 0.75
NO_DETAILING_FACTOR = 0.85
SMOOTH_BAR_FACTOR = 0.75
WALL_DIVISOR = 1.6


def gamma_el(primary: bool) -> float:
    return 1.5 if primary else 1.0


def shear_span(M_kNm: ArrayLike, V_kN: ArrayLike, clear_length: ArrayLike, h: ArrayLike) -> Floats:
    """Lv = |M/V| in m (C8.7.2.3.1), at most the clear length, at least the depth `h` or half that length.

    The bounds are not the code's. Without them an end whose moment passes through zero would have no
    rotation capacity, and one with no shear an infinite capacity.
    """
    M, V = np.abs(finite("M_kNm", M_kNm)), np.abs(finite("V_kN", V_kN))
    length = positive("the clear length", clear_length)
    least = np.minimum(positive("the depth", h), length / 2)
    return np.asarray(np.clip(M / np.maximum(V, 1e-12), least, length))


def yield_rotation(
    phi_y: ArrayLike, Lv: ArrayLike, h: float, db: float, fy: float, fc: float, *, wall: bool = False
) -> Floats:
    """[C8.7.2.7a], or [C8.7.2.7b] for a wall. Curvature in 1/m, lengths in m, strengths in MPa."""
    phi, span = finite("the yield curvature", phi_y), positive("the shear span", Lv)
    # The wall term would turn negative beyond Lv = 8 h, where shear deformation is simply negligible.
    shear = 0.002 * np.maximum(0, 1 - 0.125 * span / h) if wall else 0.0013 * (1 + 1.5 * h / span)
    return np.asarray(phi * span / 3 + shear + 0.13 * phi * db * fy / fc**0.5)


class EmpiricalTerms(NamedTuple):
    """The factors of [C8.7.2.1]."""

    axial: Floats
    strength: float
    slenderness: Floats
    stirrups: float

    @property
    def rotation(self) -> Floats:
        """Before gamma_el and the detailing factors."""
        return 0.016 * self.axial * self.strength * self.slenderness * self.stirrups


def empirical_terms(
    nu: ArrayLike,
    Lv_over_h: ArrayLike,
    fc: float,
    omega_tension: float = 0.0,
    omega_compression: float = 0.0,
    confinement: float = 0.0,
) -> EmpiricalTerms:
    """[C8.7.2.1] with no diagonal bars. `confinement` is alpha rho_sx fyw/fc. Tension earns nothing."""
    return EmpiricalTerms(
        axial=np.asarray(0.3 ** np.maximum(finite("nu", nu), 0)),
        strength=(max(0.01, omega_compression) / max(0.01, omega_tension) * fc) ** 0.225,
        slenderness=positive("the shear span over the depth", Lv_over_h) ** 0.35,
        stirrups=25**confinement,
    )


def hinge_length(Lv: ArrayLike, h: float, db: float, fy: float, fc: float) -> Floats:
    """[C8.7.2.6], in m."""
    return np.asarray(0.1 * positive("the shear span", Lv) + 0.17 * h + 0.24 * db * fy / fc**0.5)


def hinge_rotation(theta_y: Floats, phi_y: Floats, phi_u: Floats, Lpl: Floats, Lv: ArrayLike) -> Floats:
    """[C8.7.2.5] before gamma_el. The hinge is no longer than the shear span."""
    span = positive("the shear span", Lv)
    length = np.minimum(Lpl, span)
    return np.asarray(theta_y + np.maximum(phi_u - phi_y, 0) * length * (1 - 0.5 * length / span))


def bond_factor(
    edition: Edition, *, ribbed: bool, continuous: bool, lap_diameters: float | None, hooks: bool
) -> float:
    """What smooth bars and laps leave of [C8.7.2.1].

    2019 has no reduction for continuous bars, and [C8.7.2.3] or [C8.7.2.4] for laps. Smooth bars take
    Ghersi's 0.75 under the 2009 rules, and under the 2019 ones when nothing is known of their laps. A
    stated lap counts in both editions.
    """
    require_edition(edition)
    if lap_diameters is None:
        return 1.0 if ribbed or (continuous and edition == "NTC2018") else SMOOTH_BAR_FACTOR
    lap = min(40.0, lap_diameters)
    if ribbed:
        return 0.025 * lap
    factor = 0.02 * (10 + lap) if hooks else 0.0
    return factor if edition == "NTC2018" else min(factor, SMOOTH_BAR_FACTOR)
