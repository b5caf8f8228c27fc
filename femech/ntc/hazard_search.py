"""Finding the first of a series of ever stronger earthquakes that a structure cannot bear."""

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from femech.ntc.hazard import HazardCurve, log_between
from femech.ntc.spectrum import Spectrum, code_spectrum

LARGEST_SCALE = 128.0
_SMALLEST_SCALE = 1e-7
_SCALES_BELOW = (_SMALLEST_SCALE, *(i / 8 for i in range(1, 8)))
_SCALES_ABOVE = tuple(2 ** (i / 4) for i in range(1, 29))
SCALES = (*_SCALES_BELOW, 1.0, *_SCALES_ABOVE)
_STEPS_BETWEEN_KNOTS = 6


def last_borne(fails: Callable[[float], bool], stations: Sequence[float]) -> float | None:
    """Walk the stations to the first failure and bisect back to its edge, staying on the safe side.

    None if the first station fails; the last station if none does.
    """
    if fails(stations[0]):
        return None
    for low, high in pairwise(stations):
        if fails(high):
            for _ in range(34):
                middle = (low + high) / 2
                low, high = (low, middle) if fails(middle) else (middle, high)
            return low
    return stations[-1]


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

    def spectrum(self, x: float) -> Spectrum:
        i, j, fraction = self._between(x)
        hazard = self.curve.hazards[i].towards(self.curve.hazards[j], fraction)
        return code_spectrum(hazard, self.soil, self.ST).scaled(self.scale(x))

    def nearest_period_years(self, x: float) -> float:
        i, j, fraction = self._between(x)
        return log_between(self.curve.periods_years[i], self.curve.periods_years[j], fraction)

    def _between(self, x: float) -> tuple[int, int, float]:
        whole, fraction = divmod(min(max(x, 1), self.end) - 1, 1)
        return int(whole), min(int(whole) + 1, self.end - 1), fraction
