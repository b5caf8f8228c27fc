"""Which unit a plan is drawn in. Headers are often wrong, so the sizes of the walls have the last word."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from femech.drawings.dxf.sheet import Segment
from femech.errors import InputError

METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}
_NAMES = {"m": "metres", "cm": "centimetres", "mm": "millimetres", "in": "inches", "ft": "feet"}
_MOST_COMPARED = 1200
_HEADER_WEIGHT = 5.0  # how much better another unit must fit to overrule the header
_UNLIKELY_INCHES = 3.5  # halved if the header says inches, which is what a blank drawing starts with
_CLOSE = 2.0
_CLEARLY_WORSE = 6.0
_IMPOSSIBLE = 40.0


@dataclass(frozen=True)
class Sizes:
    """Typical sizes of a plan, in its own units; None where it has none.

    `spacing` is between parallel lines: a wall's thickness, or a room's span if walls are single lines.
    """

    breadth: float
    spacing: float | None
    gap: float | None
    swing: float | None

    def misfit(self, unit: str) -> float:
        """The sum of squares of each size's distance from the usual, in standard deviations of its log."""

        def off(size: float | None, usual: float, deviation: float) -> float:
            return (math.log(size * METRES[unit] / usual) / deviation) ** 2 if size else 0.0

        large = self.breadth * METRES[unit] > 10
        spacing = min(off(self.spacing, 0.35, 0.6), 1 + off(self.spacing, 4, 0.6))
        doors = off(self.swing, 0.85, 0.3) + min(off(self.gap, 1.1, 0.45), 9)
        return off(self.breadth, 10, 1.1 if large else 0.75) + spacing + doors

    def described(self, unit: str) -> str:
        scale = METRES[unit]
        apart = f", with parallel lines {self.spacing * scale:.3g} m apart" if self.spacing else ""
        return f"in {_NAMES[unit]} the plan is {self.breadth * scale:.3g} m across{apart}"


def measure(segments: Sequence[Segment], widths: Sequence[float], swings: Sequence[float]) -> Sizes:
    """From the walls' lines, the widths of those that have one, and the radii of the doors' arcs."""
    ends = np.array(segments, dtype=float)
    lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    longest = np.argsort(-lengths, kind="stable")[:_MOST_COMPARED]
    ends, lengths = ends[longest] - ends[longest[0], 0], lengths[longest]
    along = (ends[:, 1] - ends[:, 0]) / lengths[:, None]
    across = along[:, ::-1] * (-1, 1)
    # Row i holds the ends of every segment, as seen from segment i.
    stations, offsets = (
        np.einsum("ik,jek->ije", axis, ends) - np.einsum("ik,ik->i", axis, ends[:, 0])[:, None, None]
        for axis in (along, across)
    )
    parallel = np.abs(along @ across.T) < 0.06
    apart = np.abs(offsets.mean(axis=2))
    breadth = float(min(np.ptp(stations[0]), np.ptp(offsets[0])) or lengths[0])
    common = np.minimum(stations.max(axis=2), lengths[:, None]) - np.maximum(stations.min(axis=2), 0)
    # Nearer lines are plaster, or the same line drawn twice.
    least = 0.015 * _median(lengths, lengths)
    nearest = np.where(parallel & (common > 0) & (apart > least), apart, np.inf).min(axis=1)
    paired = np.isfinite(nearest)
    spacing = _median(nearest[paired], lengths[paired]) if paired.any() else None
    if len(widths) > len(segments) / 2:
        spacing = float(np.median(widths))
    # A gap no wider than a wall is a tee.
    wider = 1.3 * spacing if spacing and spacing < breadth / 6 else least
    gaps = np.where(parallel & (apart <= least - 0.02 * common) & (common < -least), -common, np.inf).min(
        axis=1
    )
    gaps = gaps[np.isfinite(gaps) & (gaps > wider) & (gaps < breadth / 2)]
    gap = float(np.median(gaps)) if len(gaps) >= 4 else None
    return Sizes(breadth, spacing, gap, float(np.median(swings)) if swings else None)


def _median(values: NDArray[np.float64], weights: NDArray[np.float64]) -> float:
    order = np.argsort(values)
    total = np.cumsum(weights[order])
    return float(values[order][np.searchsorted(total, total[-1] / 2)])


def choose_units(sizes: Sizes, header: str | None, given: str | None) -> tuple[str, str]:
    """The unit, and what must be said about the choice, if anything."""
    misfits = {unit: sizes.misfit(unit) for unit in METRES if unit != "ft" or header == "ft"}
    least = min(misfits.values())
    misfits["in"] += _UNLIKELY_INCHES / (2 if header == "in" else 1)
    best = min(misfits, key=lambda unit: misfits[unit])
    if given:
        doubt = f"--units {given} is right, though {sizes.described(given)}; {sizes.described(best)}"
        return given, doubt if misfits[given] > misfits[best] + _CLEARLY_WORSE else ""
    chosen = best
    if header and header != "in" and misfits[header] <= least + _HEADER_WEIGHT:
        chosen = header
    if misfits[chosen] > _IMPOSSIBLE:
        raise InputError(f"no unit gives it the sizes of a building ({sizes.described(best)}); give --units")
    rival = min((unit for unit in misfits if unit != chosen), key=lambda unit: misfits[unit])
    if chosen == header and misfits[rival] > misfits[chosen] + _CLOSE:
        return chosen, ""
    says = f"its header says {_NAMES[header]}" if header else "its header names no unit"
    other = header if header and header != chosen else rival
    evidence = "; ".join([says, sizes.described(chosen), sizes.described(other)])
    return chosen, f"it is drawn in {_NAMES[chosen]} ({evidence}). --units overrules this"
