"""The straight runs of a wall, found from its shape: its axis may lie on a face, or be missing."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise, product

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from femech.drawings.ifc.elements import Element, Log
from femech.drawings.ifc.solids import Array, Solid, forwards, polygons
from femech.drawings.lines import Line
from femech.model.base import Point

_PARALLEL = math.radians(5)  # the faces of one run differ by no more
_CHORD_ERROR = 0.05  # m: how far a run may stray from a curved wall
_THICKEST = 3.0  # m
_BEND = math.radians(50)  # a sharper turn is a corner, and not part of a curve
_CAVITY = 0.25  # m: the widest gap between the leaves of one wall
_EVEN = 0.03  # m: a thickness that varies by less is one thickness


@dataclass(frozen=True)
class Faces:
    """The two faces of a wall or of a layer, at n = `low` and `high`."""

    low: float
    high: float

    @property
    def thickness(self) -> float:
        return self.high - self.low

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2


@dataclass(frozen=True)
class Run(Faces):
    """The part of a wall from `s0` to `s1` along a line."""

    line: Line
    s0: float
    s1: float

    @property
    def plan(self) -> Polygon:
        corners = ((self.s0, self.low), (self.s1, self.low), (self.s1, self.high), (self.s0, self.high))
        return Polygon([self.line.at(s, n) for s, n in corners])


def straight_runs(element: Element, log: Log) -> list[Run]:
    line = _main_line(element)
    local = element.whole.along(line)
    box = Run(*local.span(1), line, *local.span(0))
    faces = _faces(local, box)
    widths = faces[:, 1] - faces[:, 0]
    plan = (
        element.whole.shadow()
        .buffer(_CAVITY / 2, join_style="mitre")
        .buffer(-_CAVITY / 2, join_style="mitre")
    )
    if len(faces) and box.thickness <= min(widths.max() + 2 * _CHORD_ERROR, 2 * np.median(widths) + 0.3):
        # Rays through a ring or a U also find two straight faces, with a room between them.
        across = LineString([line.at((box.s0 + box.s1) / 2, n) for n in (box.low, box.high)])
        if len(shapely.get_parts(across.intersection(plan))) == 1:
            return [_measured(box, faces, element, log)]
    boxes = _split(plan)
    runs = [
        _measured(box, found, element, log)
        for box in boxes
        if len(found := _faces(element.whole.along(box.line), box))
    ]
    if len(runs) > 1:
        log.assumed(element.label, "a bent or curved wall is a chain of straight ones")
    covered = shapely.union_all([box.plan.buffer(2 * _CHORD_ERROR) for box in boxes])
    if runs and plan.difference(covered).area > 0.02 * plan.area:
        log.skipped(
            f"part of {element.label}", "pilasters and other parts of a wall that make no straight run"
        )
    return runs


def _main_line(element: Element) -> Line:
    """The direction that the largest upright faces follow."""
    normals, areas = element.whole.faces()
    weights = areas * np.hypot(normals[:, 0], normals[:, 1]) ** 4
    angles = np.arctan2(normals[:, 0], -normals[:, 1])

    def turns_from(angle: float) -> Array:
        turns: Array = (angles - angle + math.pi / 2) % math.pi - math.pi / 2
        return turns

    def support(angle: float) -> float:
        return float(weights[np.abs(turns_from(angle)) < _PARALLEL].sum())

    best = max(angles[np.argsort(-weights)[:50]], key=support)
    if element.heading and element.layer_line:
        # A pier may be thicker than it is long, and then only its layers tell which way it runs.
        drawn = math.atan2(element.heading.direction[1], element.heading.direction[0])
        best = drawn if support(drawn) > 0.3 * support(best) else best
    near = np.abs(turns_from(best)) < _PARALLEL
    angle = best + np.average(turns_from(best)[near], weights=weights[near] + 1e-12)
    x, y = element.whole.triangles[0, 0, :2]
    return Line((float(x), float(y)), forwards((math.cos(angle), math.sin(angle))))


def _faces(local: Solid, box: Run) -> Array:
    """The n of both faces, wherever a ray of a grid over the wall's elevation meets them."""
    stations = np.linspace(box.s0, box.s1, 23)[1::2]
    levels = np.linspace(local.bottom, local.top, 15)[1::2]
    # A top that is bevelled under a roof is no thinning of the wall.
    upright = Solid(local.triangles[np.abs(local.faces()[0][:, 2]) < 0.3])
    rays = (upright.pierce(1, point) for point in product(stations, levels))
    inside = (n[(n > box.low - 2 * _CHORD_ERROR) & (n < box.high + 2 * _CHORD_ERROR)] for n in rays)
    return np.array([(n.min(), n.max()) for n in inside if len(n) and np.ptp(n) > 1e-4]).reshape(-1, 2)


def _measured(box: Run, faces: Array, element: Element, log: Log) -> Run:
    widths = faces[:, 1] - faces[:, 0]
    thinner, thicker = np.percentile(widths, [25, 85], method="nearest")
    if thicker - thinner > _EVEN:
        log.assumed(
            element.label,
            "a wall of uneven thickness has that which three quarters of it reach: "
            "the rest's weight is left out",
        )
    middles = faces[np.abs(widths - thinner) <= _EVEN].mean(axis=1)
    if np.ptp(middles) > 1.5 * _CHORD_ERROR:
        log.assumed(
            element.label, "a wall that leans or bulges is plumb and straight, which flatters it out of plane"
        )
    middle = float(np.median(middles))
    return replace(box, low=middle - float(thinner) / 2, high=middle + float(thinner) / 2)


def _split(plan: BaseGeometry) -> list[Run]:
    """Rectangles that fill a bent plan. They are raised on one face after another, the longest first."""
    outlines = [shapely.geometry.polygon.orient(part.simplify(_CHORD_ERROR)) for part in polygons(plan)]
    rings = [ring for outline in outlines for ring in (outline.exterior, *outline.interiors)]
    faces = [face for ring in rings for face in _chains([_raised(plan, *e) for e in pairwise(ring.coords)])]
    runs: list[Run] = []
    taken: BaseGeometry = Polygon()
    for face in sorted(faces, key=lambda chain: -sum(run.s1 - run.s0 for run in chain)):
        for run in face:
            if run.plan.intersection(taken).area < run.plan.area / 2:
                runs.append(run)
                taken = taken.union(run.plan)
    return runs


def _raised(plan: BaseGeometry, start: Point, end: Point) -> Run | None:
    """The rectangle on an edge that has the plan on its left. None for a wall's end."""
    line, length = Line.through(start, end), math.dist(start, end)
    thickness = float(np.median([_depth(plan, line, share * length) for share in (0.25, 0.5, 0.75)]))
    return Run(0.0, thickness, line, 0.0, length) if 0 < thickness < min(1.5 * length, _THICKEST) else None


def _chains(ring: list[Run | None]) -> list[list[Run]]:
    """The runs round a ring, parted at ends and corners. Those of a curve meet on their centre lines."""
    breaks = []
    for index in range(len(ring)):
        before, after = ring[index - 1], ring[index]
        if not (before and after) or np.dot(before.line.direction, after.line.direction) < math.cos(_BEND):
            breaks.append(index)
        elif before.line.sine(after.line) > 0.05:
            first, second = (Line(run.line.at(0, run.middle), run.line.direction) for run in (before, after))
            s1, s0 = first.crossing(second), second.crossing(first)
            if abs(s1 - before.s1) < before.thickness and abs(s0 - after.s0) < after.thickness:
                ring[index - 1], ring[index] = replace(before, s1=s1), replace(after, s0=s0)
    cuts = [*breaks, breaks[0] + len(ring)] if breaks else [0, len(ring)]
    return [[run for run in (ring + ring)[a:b] if run and run.s1 > run.s0] for a, b in pairwise(cuts)]


def _depth(plan: BaseGeometry, line: Line, s: float) -> float:
    """How far the plan reaches to the left of a point of its edge."""
    ray = LineString([line.at(s, -2 * _CHORD_ERROR), line.at(s, 2 * _THICKEST)])
    edge = shapely.Point(line.at(s))
    pieces = [piece for piece in shapely.get_parts(ray.intersection(plan)) if piece.length > 1e-3]
    return float(min(pieces, key=edge.distance).length) if pieces else 0.0
