"""Finding the first of a series of ever stronger earthquakes that a structure cannot bear."""

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from femech.ntc.hazard import HazardCurve, log_between
from femech.ntc.spectrum import Spectrum, code_spectrum

LARGEST_SCALE = 128.0
_SMALLEST_SCALE = 1e-7
_SCALES_BELOW = (_SMALLEST_SCALE, *(i / 8 for i in range(1, 8)))
_SCALES_ABOVE = tuple(2 ** (i / 4) for i in range(1, 29))
SCALES = (*_SCALES_BELOW, 1.0, *_SCALES_ABOVE)
_STEPS_BETWEEN_KNOTS = 6


def last_borne(excess: Callable[[float], float], stations: Sequence[float]) -> float | None:
    """Walk the stations to the first positive `excess` and close in on its edge, staying on the safe side.

    None if the first station fails; the last station if none does.
    """
    at_low = excess(stations[0])
    if at_low > 0:
        return None
    for low, high in pairwise(stations):
        at_high = excess(high)
        if at_high > 0:
            return _edge(excess, low, high, at_low, at_high)
        at_low = at_high
    return stations[-1]


def _edge(excess: Callable[[float], float], low: float, high: float, at_low: float, at_high: float) -> float:
    """Secants through the last two trials, then halving if they leave the bracket or are slow."""
    tolerance = 1e-10 * (high - low)
    (x0, f0), (x1, f1) = (low, at_low), (high, at_high)
    for trial in range(50):
        if high - low <= tolerance:
            break
        x = x1 - f1 * (x1 - x0) / (f1 - f0) if trial < 12 and f1 != f0 else math.nan
        x = min(max(x, low + tolerance / 2), high - tolerance / 2) if low <= x <= high else (low + high) / 2
        (x0, f0), (x1, f1) = (x1, f1), (x, excess(x))
        low, high = (low, x) if f1 > 0 else (x, high)
    return low


@dataclass(frozen=True)
class HazardPath:
    """The site's spectra in order of return period, along one coordinate x.

    From 0 to 1, x scales the first known spectrum. Each further unit leads to the next known hazard.
    Past the last one its spectrum is scaled again.
    """

    curve: HazardCurve
    soil: str
    ST: float

    @property
    def end(self) -> int:
        return len(self.curve.hazards)

    def stations(self) -> list[float]:
        return list(self._at_stations)

    def _stations(self) -> list[float]:
        steps = (self.end - 1) * _STEPS_BETWEEN_KNOTS
        inside = [1 + i / _STEPS_BETWEEN_KNOTS for i in range(steps + 1)]
        return [*_SCALES_BELOW, *inside, *(self.end - 1 + scale for scale in _SCALES_ABOVE)]

    def place(self, TR_years: float) -> float:
        periods = self.curve.periods_years
        i = bisect_right(periods, TR_years)
        if i == self.end:
            return i
        return i + math.log(TR_years / periods[i - 1]) / math.log(periods[i] / periods[i - 1])

    def scale(self, x: float) -> float:
        """The factor on the nearest known spectrum: 1 wherever the hazard is known."""
        return min(x, 1.0) + max(x - self.end, 0.0)

    @cached_property
    def _at_stations(self) -> dict[float, Spectrum]:
        return {x: self._spectrum(x) for x in self._stations()}

    def spectrum(self, x: float) -> Spectrum:
        return self._at_stations.get(x) or self._spectrum(x)

    def _spectrum(self, x: float) -> Spectrum:
        i, j, fraction = self._between(x)
        hazard = self.curve.hazards[i].towards(self.curve.hazards[j], fraction)
        return code_spectrum(hazard, self.soil, self.ST).scaled(self.scale(x))

    def nearest_period_years(self, x: float) -> float:
        i, j, fraction = self._between(x)
        return log_between(self.curve.periods_years[i], self.curve.periods_years[j], fraction)

    def _between(self, x: float) -> tuple[int, int, float]:
        whole, fraction = divmod(min(max(x, 1), self.end) - 1, 1)
        return int(whole), min(int(whole) + 1, self.end - 1), fraction
