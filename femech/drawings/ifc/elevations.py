"""A wall's elevation, a figure in (s, z), as holes and as stretches that each have one bottom and one top."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from femech.drawings.ifc.solids import polygons

_LOWEST_DOOR = 1.5  # m: a lower notch in a wall's foot is a step of its base
_LONGEST_NOTCH = 0.65  # m: a shorter change of outline is a joint or the seat of a beam
_LOWEST_GABLE = 0.2  # m
_SAME = 0.05  # m


@dataclass(frozen=True)
class Stretch:
    """Its upper edge runs from `top0` at `s0` to `top1` at `s1`, through the `apex` (s, z) if any."""

    s0: float
    s1: float
    bottom: float
    top0: float
    top1: float
    apex: tuple[float, float] | None = None

    @property
    def length(self) -> float:
        return self.s1 - self.s0

    def top_at(self, s: float) -> float:
        """On the straight upper edge, which is carried on past the ends."""
        return self.top0 + (self.top1 - self.top0) * (s - self.s0) / self.length

    def between(self, s0: float, s1: float) -> "Stretch":
        return Stretch(s0, s1, self.bottom, self.top_at(s0), self.top_at(s1))


def holes(elevation: BaseGeometry) -> list[Polygon]:
    """The windows and doors that are part of the shape itself."""
    windows = [Polygon(ring) for part in polygons(elevation) for ring in part.interiors]
    strips = _strips(elevation)
    bottoms = np.array([strip.bottom for strip in strips])
    # The ground under a strip is what it has on both sides; at the wall's ends, what it has on one.
    from_start, from_end = np.minimum.accumulate(bottoms), np.minimum.accumulate(bottoms[::-1])[::-1]
    notches = []
    for strip, sides in zip(strips, zip(from_start, from_end, strict=True), strict=True):
        # Masonry as high as a door over an end that is raised is a wall on higher ground, not a lintel.
        lintel = strip.bottom - min(sides) >= _LOWEST_DOOR > strip.top0 - strip.bottom
        ground = min(sides) if lintel and strip.bottom - max(sides) < _SAME else max(sides)
        if strip.bottom - ground > _SAME:
            notches.append(shapely.box(strip.s0, ground, strip.s1, strip.bottom))
    doors = [n for n in polygons(shapely.union_all(notches)) if n.bounds[3] - n.bounds[1] >= _LOWEST_DOOR]
    return windows + doors


def stretches(elevation: BaseGeometry) -> tuple[list[Stretch], bool]:
    """The stretches of an elevation with its holes filled, and whether they follow its outline."""
    filled = shapely.union_all(
        [elevation, *(hole.buffer(1e-4, join_style="mitre") for hole in holes(elevation))]
    )
    strips = _joined(_strips(filled))
    start, end = strips[0].s0, strips[-1].s1
    long = [strip for strip in strips if strip.length >= min(_LONGEST_NOTCH, (end - start) / 3)]
    if sum(strip.length for strip in long) < (end - start) / 2:
        bottom = min(strip.bottom for strip in strips)
        top = sum(s.length * (s.top0 + s.top1) / 2 for s in strips) / sum(s.length for s in strips)
        return [Stretch(start, end, bottom, top, top)], False
    cuts = [start, *((a.s1 + b.s0) / 2 for a, b in pairwise(long)), end]
    found = _gabled(_joined([strip.between(*ends) for strip, ends in zip(long, pairwise(cuts), strict=True)]))
    outline = shapely.union_all([_polygon(stretch) for stretch in found])
    return found, bool(outline.symmetric_difference(filled).area < 0.03 * filled.area)


def _polygon(stretch: Stretch) -> BaseGeometry:
    top = [(stretch.s1, stretch.top1), *filter(None, [stretch.apex]), (stretch.s0, stretch.top0)]
    return Polygon([(stretch.s0, stretch.bottom), (stretch.s1, stretch.bottom), *top]).buffer(0)


def _strips(figure: BaseGeometry) -> list[Stretch]:
    """The figure's lowest and highest edges between each two of its corners."""
    _, low, _, high = figure.bounds
    corners = np.unique(shapely.get_coordinates(figure.simplify(1e-3))[:, 0].round(4))
    strips = []
    for s0, s1 in pairwise(corners.tolist()):
        quarters = (s0 + (s1 - s0) / 4, s1 - (s1 - s0) / 4)
        first, second = (figure.intersection(LineString([(s, low - 1), (s, high + 1)])) for s in quarters)
        if not (first.is_empty or second.is_empty):
            bottom = (first.bounds[1] + second.bounds[1]) / 2
            strips.append(Stretch(*quarters, bottom, first.bounds[3], second.bounds[3]).between(s0, s1))
    return strips


def _joined(strips: list[Stretch]) -> list[Stretch]:
    """Neighbours on one base whose tops lie on one line become one."""
    joined = strips[:1]
    for strip in strips[1:]:
        last = joined[-1]
        longer = max(last, strip, key=lambda one: one.length)
        both = longer.between(last.s0, strip.s1)
        tops = ((last.s0, last.top0), (last.s1, last.top1), (strip.s0, strip.top0), (strip.s1, strip.top1))
        if abs(last.bottom - strip.bottom) < _SAME and all(abs(both.top_at(s) - z) < _SAME for s, z in tops):
            joined[-1] = both
        else:
            joined.append(strip)
    return joined


def _gabled(strips: list[Stretch]) -> list[Stretch]:
    """Level tops with triangles on them: two slopes that meet are a gable, and a lone slope half of one."""
    found: list[Stretch] = []
    for strip in strips:
        low, high = sorted((strip.top0, strip.top1))
        if high - low < _LOWEST_GABLE:
            found.append(replace(strip, top0=(low + high) / 2, top1=(low + high) / 2))
            continue
        half = replace(strip, top0=low, top1=low, apex=(strip.s0 if strip.top0 == high else strip.s1, high))
        if found and _are_halves(found[-1], half):
            eaves = (found[-1].top0 + low) / 2
            found[-1] = replace(found[-1], s1=half.s1, top0=eaves, top1=eaves)
        else:
            found.append(half)
    return found


def _are_halves(a: Stretch, b: Stretch) -> bool:
    same_apex = (
        a.apex is not None and b.apex is not None and np.allclose(a.apex, b.apex, rtol=0, atol=2 * _SAME)
    )
    return same_apex and abs(a.bottom - b.bottom) < _SAME and abs(a.top0 - b.top0) < _LOWEST_GABLE
