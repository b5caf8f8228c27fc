"""The actions across a wall, which is checked as a vertical strip. The same in both editions."""

import numpy as np
from numpy.typing import NDArray

from femech.ntc.masonry.tables import BRICK_TYPES

BEHAVIOUR_FACTOR = 3.0  # qa of structural walls, 7.8.1.5.2


def counts_as_rigid(slenderness: float, thickness: float, masonry_type: str | None = None) -> bool:
    """7.8.1.5.2: a wall within the limits of Tab. 7.8.I may take Ta = 0.

    Stone has a stricter row than artificial units; its easing at sites of low hazard is not used.
    """
    stone = masonry_type is not None and masonry_type not in BRICK_TYPES
    most_slender, thinnest = (10, 0.30) if stone else (12, 0.24)
    return slenderness <= most_slender + 1e-9 and thickness >= thinnest


def wall_acceleration_g(pga_g: float, Z_over_H: float, Ta_over_T1: float = 0.0) -> float:
    """Sa of a wall whose centre is at Z, before qa: 7.2.3 of 2008, which at Ta = 0 is 7.8.1.5.2 of 2018."""
    return pga_g * max(3 * (1 + Z_over_H) / (1 + (1 - Ta_over_T1) ** 2) - 0.5, 1.0)


def bearing_eccentricity(thickness: float, bearing: float) -> float:
    """d2 of 4.5.6.2, in m: a floor presses on its bearing with a triangle that peaks at the wall's face."""
    return thickness / 2 - min(bearing, thickness) / 3


def strip_moments(
    heights: NDArray[np.float64], at: NDArray[np.float64], forces: NDArray[np.float64], span: float | None
) -> NDArray[np.float64]:
    """Moments at `heights` above the foot of a strip pinned at both ends, or of a cantilever (no `span`)."""
    z = heights[:, None]
    arms = np.minimum(z, at) * (span - np.maximum(z, at)) / span if span else np.maximum(at - z, 0.0)
    return np.asarray(arms @ forces)


def couple_moments(heights: NDArray[np.float64], at: float, span: float | None) -> NDArray[np.float64]:
    """The same under a unit couple `at` a height; positive just below it."""
    above = (heights > at + 1e-6).astype(float)
    return np.asarray(heights / span - above if span else 1 - above)
