"""The ultimate moment of a layered section: plane sections, perfect bond, no tension in the masonry."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from femech.ntc.masonry.capacity import CRUSHED, KPA

CRUSHING_STRAIN = 0.0035
TORN = "the axial tension exceeds what the reinforcement carries"
# An elastic-plastic law that yields here carries, at the crushing strain, the force of the 0.8x block.
_YIELD_STRAIN = 0.4 * CRUSHING_STRAIN

Array = NDArray[np.float64]


class Band(NamedTuple):
    """A material that only takes compression, between two depths from the compressed edge."""

    top: float
    bottom: float
    width: float
    stress_MPa: float


class Law(NamedTuple):
    """Elastic-plastic steel or, with no `yield_MPa`, fibres that are elastic and take only tension."""

    E_MPa: float
    limit_strain: float
    yield_MPa: float | None = None

    def stress(self, strain: Array) -> Array:
        low, high = (0.0, math.inf) if self.yield_MPa is None else (-self.yield_MPa, self.yield_MPa)
        return np.minimum(np.maximum(self.E_MPa * strain, low), high)

    @property
    def strength_MPa(self) -> float:
        return min(self.E_MPa * self.limit_strain, self.yield_MPa or math.inf)


class Ultimate(NamedTuple):
    """The state at failure. Strains are positive in tension; partial moments, in kNm, when they resist."""

    neutral_axis: float
    strains: Array
    stresses_MPa: Array
    band_moments: tuple[float, ...]
    bar_moments: Array
    effective_depth: float
    reason: str | None = None

    @property
    def moment(self) -> float:
        return 0.0 if self.reason else max(sum(self.band_moments) + float(self.bar_moments.sum()), 0.0)


class LayeredSection:
    """Bands, and bars or fibre strips as (depth in m, area in mm2). Moments are about the depth `centre`."""

    def __init__(
        self, bands: Sequence[Band], bars: Sequence[tuple[float, float]], law: Law, centre: float
    ) -> None:
        self.bands, self.law, self.centre = tuple(bands), law, centre
        self.depths, self.areas_mm2 = np.array(bars, dtype=float).T
        self._farthest = float(self.depths.max())

    def solve(self, N: float) -> Ultimate:
        """7.8.3.2.1: the state in which the masonry crushes or the reinforcement reaches its limit strain."""
        from scipy.optimize import brentq

        def excess(x: float) -> float:
            strains, blocks = self._state(x)
            tension = float(self.law.stress(strains) @ self.areas_mm2) / KPA
            return sum(force for force, _ in blocks) - tension - N

        depth = max(band.bottom for band in self.bands)
        low, high = 1e-9 * depth, 1.25 * depth
        if excess(high) < 0:
            low, high = high, 1e6 * depth
            if excess(high) <= 0:
                return self._ultimate(high, CRUSHED)
        elif excess(low) > 0:
            low, high = -1e6 * depth, low
            if math.isinf(self.law.limit_strain) or excess(low) >= 0:
                return self._ultimate(high, TORN)
        return self._ultimate(brentq(excess, low, high, xtol=1e-11, maxiter=200))

    def _state(self, x: float) -> tuple[Array, list[tuple[float, float]]]:
        """Bar strains, and each band's force and moment, for a neutral axis at depth x."""
        crushing = CRUSHING_STRAIN / x if x > 0 else math.inf
        tearing = self.law.limit_strain / (self._farthest - x) if x < self._farthest else math.inf
        curvature = min(crushing, tearing)
        if tearing < crushing and self.law.yield_MPa is None:
            # Fibres fail before the masonry is fully plastic, so the block does not hold.
            ramp = _YIELD_STRAIN / curvature
            blocks = [self._ramp(band, x, ramp) for band in self.bands]
        else:
            blocks = [self._trapezium(band, band.top, min(band.bottom, 0.8 * x), 1, 1) for band in self.bands]
        return curvature * (self.depths - x), blocks

    def _ramp(self, band: Band, x: float, ramp: float) -> tuple[float, float]:
        plastic = self._trapezium(band, band.top, min(band.bottom, x - ramp), 1, 1)
        top, bottom = max(band.top, x - ramp), min(band.bottom, x)
        elastic = self._trapezium(band, top, bottom, (x - top) / ramp, (x - bottom) / ramp)
        return plastic[0] + elastic[0], plastic[1] + elastic[1]

    def _trapezium(self, band: Band, top: float, bottom: float, a: float, b: float) -> tuple[float, float]:
        """Force and moment of a stress that runs from a to b times the band's own."""
        if bottom <= top:
            return 0.0, 0.0
        force = KPA * band.stress_MPa * band.width * (bottom - top) * (a + b) / 2
        return force, force * (self.centre - top - (bottom - top) * (a + 2 * b) / (3 * (a + b)))

    def _ultimate(self, x: float, reason: str | None = None) -> Ultimate:
        strains, blocks = self._state(x)
        stresses = self.law.stress(strains)
        stretched = self.areas_mm2 * (strains > 0)
        depth = float(stretched @ self.depths / stretched.sum()) if stretched.any() else self._farthest
        moments = stresses * self.areas_mm2 / KPA * (self.depths - self.centre)
        return Ultimate(x, strains, stresses, tuple(moment for _, moment in blocks), moments, depth, reason)
