"""A wall's openings as rectangles in its elevation (s, z). Lengths are metres."""

from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from femech.drawings.ifc.elements import Element, Filling, Log, Void
from femech.drawings.ifc.elevations import Stretch, holes
from femech.drawings.ifc.leaves import Leaves
from femech.drawings.ifc.runs import Run
from femech.drawings.ifc.solids import Solid
from femech.drawings.survey import Opening

SMALLEST_OPENING = 0.1
_SAME = 0.01


@dataclass(frozen=True)
class Hole:
    box: Polygon
    kind: Filling
    label: str


def find_holes(element: Element, run: Run, leaves: Leaves, elevation: BaseGeometry, log: Log) -> list[Hole]:
    """Those of the opening objects, and those that are cut in the wall's own shape."""
    found = [hole for void in element.voids if (hole := _of_void(void, run, leaves, log))]
    for number, figure in enumerate(holes(elevation), 1):
        # Some exporters give an opening both ways.
        if not any(hole.box.intersection(figure).area > 0.9 * figure.area for hole in found):
            found.append(_boxed(figure, "opening", f"hole {number} of {element.label}", log))
    return _merged(found, log)


def _of_void(void: Void, run: Run, leaves: Leaves, log: Log) -> Hole | None:
    if void.solid.shadow().convex_hull.intersection(run.plan).area < 1e-4:
        return None  # it lies in another run of the wall
    local = void.solid.along(run.line)
    figure = _section(local, leaves.centre)
    if figure.area < 1e-4:
        log.skipped(void.label, "niches less deep than half the masonry")
        return None
    low, high = local.span(1)
    if (
        low > leaves.centre - leaves.thickness / 2 + _SAME
        or high < leaves.centre + leaves.thickness / 2 - _SAME
    ):
        log.assumed(void.label, "a niche deeper than half the masonry is an opening")
    return _boxed(figure, void.kind, void.label, log)


def _section(local: Solid, n: float) -> BaseGeometry:
    """Cut at mid-thickness, so that neither a rebate nor the recess under a window counts."""
    low, high = local.span(1)
    figure = local.cut(1, n)
    return local.shadow(1) if figure.is_empty and low + 1e-3 < n < high - 1e-3 else figure


def _boxed(figure: BaseGeometry, kind: Filling, label: str, log: Log) -> Hole:
    box = shapely.box(*figure.bounds)
    if figure.area < 0.98 * box.area:
        log.assumed(label, "a round or arched opening is the rectangle that encloses it")
    return Hole(box, kind, label)


def _merged(found: list[Hole], log: Log) -> list[Hole]:
    while pair := next(
        (p for p in combinations(found, 2) if p[0].box.intersection(p[1].box).area > 1e-7), None
    ):
        a, b = pair
        for hole in pair:
            log.assumed(hole.label, "openings that overlap are the one rectangle that encloses them")
        both = replace(a, box=shapely.box(*a.box.union(b.box).bounds))
        found = [both, *(hole for hole in found if hole is not a and hole is not b)]
    return found


def openings_of(stretch: Stretch, found: list[Hole], log: Log) -> tuple[Opening, ...]:
    """The holes, cut to what lies within one stretch."""
    corners = [(stretch.s0, stretch.top0), *filter(None, [stretch.apex]), (stretch.s1, stretch.top1)]
    if stretch.apex:
        corners = [
            corner for corner in corners if corner == stretch.apex or abs(corner[0] - stretch.apex[0]) > 1e-6
        ]
    openings = []
    for hole in found:
        left, sill, right, head = hole.box.bounds
        s0, s1 = max(left, stretch.s0), min(right, stretch.s1)
        under_edge = float(np.interp([s0, s1], [s for s, _ in corners], [z for _, z in corners]).min())
        z0, z1 = max(sill, stretch.bottom), min(head, under_edge)
        if min(s1 - s0, z1 - z0) < SMALLEST_OPENING - 1e-6:
            continue
        if stretch.apex and z1 < head - _SAME:
            log.assumed(hole.label, "an opening that meets a gable's slope is cut off level under it")
        openings.append(Opening(s0 - stretch.s0, s1 - s0, z0, z1 - z0, hole.kind, hole.label))
    return tuple(sorted(openings, key=lambda opening: (opening.x, opening.z or 0)))
