"""Mode shapes of a building as plain data, for floor spectra and local mechanisms."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

_AS_NEAR = 0.1  # m: a node this much further than the nearest has no share


@dataclass(frozen=True)
class ModeShapes:
    """Shapes have unit modal mass, so a mode's participation factor along a unit vector n is Γ·n."""

    periods_s: NDArray[np.float64]  # (modes,)
    participation: NDArray[np.float64]  # (modes, 2): Γx, Γy
    mass_t: float  # all the mass that can move
    nodes: NDArray[np.float64]  # (nodes, 3)
    shapes: NDArray[np.float64]  # (modes, nodes, 2): horizontal displacements

    def mass_ratio(self, direction: Sequence[float]) -> NDArray[np.float64]:
        """Each mode's participating share of the mass, for shaking along the horizontal unit vector."""
        return np.asarray((self.participation @ np.asarray(direction[:2])) ** 2 / self.mass_t)

    def gamma_psi(self, points: Sequence[Sequence[float]], direction: Sequence[float]) -> NDArray[np.float64]:
        """γk·ψk of each mode: shaking and motion both along `direction`, averaged over points of the walls.

        Over all modes these add up to 1 at any floor.
        """
        along = np.asarray(direction[:2], dtype=float)
        motion = self.shapes @ along
        psi = np.mean([self._at(np.asarray(point, dtype=float), motion) for point in points], axis=0)
        return np.asarray(self.participation @ along * psi)

    def _at(self, point: NDArray[np.float64], motion: NDArray[np.float64]) -> NDArray[np.float64]:
        """Linear in z between the nearest node at or below the point and the nearest at or above it."""
        distance = np.linalg.norm(self.nodes - point, axis=1)
        rise = self.nodes[:, 2] - point[2]
        below, above = (
            _nearest(np.where(side, distance, np.inf) if side.any() else distance)
            for side in (rise <= 1e-6, rise >= -1e-6)
        )
        gap = rise @ (above - below)
        share = -rise @ below / gap if gap > 1e-6 else 0.0
        return np.asarray(motion @ ((1 - share) * below + share * above))


def _nearest(distance: NDArray[np.float64]) -> NDArray[np.float64]:
    """Each node's share. Nodes about as near share a point, or rounding would choose between them."""
    weights = np.maximum(distance.min() + _AS_NEAR - distance, 0)
    return np.asarray(weights / weights.sum())
