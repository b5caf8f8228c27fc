"""Deformation checks by linear analysis with the elastic spectrum, after A. Ghersi.

Seismic effects are magnitudes from an analysis at `reference_ag`, and grow in proportion to ag (in g).
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from femech.ntc.concrete.arrays import Floats, finite, non_negative, positive
from femech.ntc.concrete.clauses import require_edition
from femech.ntc.hazard import Edition

_THRESHOLD = {"NTC2008": 2.0, "NTC2018": 1.0}
_SCAN_POINTS = 200
_HALVINGS = 40


class Acceptance(NamedTuple):
    """`spread` is rho_max/rho_min (2009) or the coefficient of variation (2019) of `counted` sections."""

    spread: float
    limit: float
    counted: int

    @property
    def applicable(self) -> bool:
        return self.spread <= self.limit


def scaled(effect: ArrayLike, reference_ag: float, ag: ArrayLike) -> Floats:
    """A seismic moment, drift or axial force at another ag."""
    scale = non_negative("ag", ag) / positive("the reference ag", reference_ag)
    return np.asarray(np.abs(finite("the seismic effect", effect)) * scale)


def rho(
    seismic_kNm: ArrayLike,
    resisting_kNm: ArrayLike,
    reference_ag: float,
    ag: float,
    gravity_kNm: ArrayLike = 0.0,
) -> Floats:
    """Demand over capacity. The gravity moment is positive when it acts in the sense being resisted."""
    demand = finite("the gravity moment", gravity_kNm) + scaled(seismic_kNm, reference_ag, ag)
    return np.asarray(np.maximum(demand, 0) / positive("a resisting moment", resisting_kNm))


def acceptance(rhos: ArrayLike, edition: Edition) -> Acceptance:
    """Whether plastic demand is even enough for a linear analysis.

    2009 C8.7.2.4: among rho >= 2, max/min is at most 2.5. 2019 C8.7.2.2.1: among rho >= 1, the coefficient
    of variation is at most 0.5. Both also ask that brittle mechanisms hold, which is checked apart.
    """
    require_edition(edition)
    values = non_negative("rho", rhos)
    values = values[values >= _THRESHOLD[edition] * (1 - 1e-12)]
    if edition == "NTC2008":
        return Acceptance(float(values.max() / values.min()) if values.size else 1.0, 2.5, values.size)
    return Acceptance(float(values.std() / values.mean()) if values.size else 0.0, 0.5, values.size)


def applicability_limit(
    seismic_kNm: ArrayLike,
    resisting_kNm: ArrayLike,
    reference_ag: float,
    edition: Edition,
    gravity_kNm: ArrayLike = 0.0,
    max_ag: float = 2.0,
) -> float | None:
    """The least ag at which `acceptance` fails, or None if it holds up to `max_ag`.

    The spread jumps whenever a section starts to count, and may pass again later, so every such ag is
    visited in rising order.
    """
    require_edition(edition)

    def fails(ag: float) -> bool:
        return not acceptance(
            rho(seismic_kNm, resisting_kNm, reference_ag, ag, gravity_kNm), edition
        ).applicable

    margin = _THRESHOLD[edition] * positive("a resisting moment", resisting_kNm)
    margin = margin - finite("the gravity moment", gravity_kNm)
    jumps = np.ravel(margin / np.maximum(scaled(seismic_kNm, reference_ag, 1.0), 1e-300))
    low = 0.0
    for high in np.union1d(jumps[(jumps > 0) & (jumps < max_ag)], np.linspace(0, max_ag, _SCAN_POINTS)):
        if fails(high):
            for _ in range(_HALVINGS):  # no jump lies between low and high
                middle = (low + high) / 2
                low, high = (low, middle) if fails(middle) else (middle, high)
            return float(high)
        low = high
    return None


def limit_drift(rotation: ArrayLike, clear_height: ArrayLike) -> Floats:
    """Storey drift at a chord rotation, for equal end rotations and rigid joints; in the height's unit."""
    return non_negative("the chord rotation", rotation) * positive("the clear height", clear_height)


def capacity_ag(
    drift: ArrayLike, reference_ag: float, limit: Callable[[Floats], ArrayLike], max_ag: float = 2.0
) -> Floats:
    """For each column or storey, the ag at which its drift meets `limit(ag)`; infinity beyond `max_ag`.

    `limit` takes one ag for each drift. It must not grow with ag: give it the axial force on the side
    that the earthquake compresses.
    """
    per_g = scaled(drift, reference_ag, 1.0)

    def exceeded(ag: Floats) -> Floats:
        return per_g * ag - non_negative("a limit drift", limit(ag))

    low, high = np.zeros_like(per_g), np.full_like(per_g, max_ag)
    reached, at_rest = exceeded(high) >= 0, exceeded(low) >= 0
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        over = exceeded(middle) >= 0
        low, high = np.where(over, low, middle), np.where(over, middle, high)
    return np.where(at_rest, 0.0, np.where(reached, high, np.inf))
