"""The actions across a wall, which is checked as a vertical strip. The same in both editions."""

import numpy as np
from numpy.typing import NDArray

BEHAVIOUR_FACTOR = 3.0  # qa of structural walls, 7.8.1.5.2


def counts_as_rigid(slenderness: float, thickness: float) -> bool:
    """7.8.1.5.2: a wall within the limits of Tab. 7.8.I may take Ta = 0."""
    return slenderness <= 12 + 1e-9 and thickness >= 0.24


def wall_acceleration_g(pga_g: float, Z_over_H: float, Ta_over_T1: float = 0.0) -> float:
    """7.8.1.5.2 with 7.2.3 of 2008: Sa of a wall whose centre is at Z, before it is divided by qa."""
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
