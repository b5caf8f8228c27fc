"""The masonry that a plan's lines enclose or its hatches fill, as one shape. Lengths are metres."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from femech.drawings.dxf.sheet import Fill, Segment
from femech.drawings.lines import Line
from femech.model.base import Point

THINNEST = 0.055  # a narrower strip is plaster, glass or a door's leaf
THICKEST = 3.2
_GRID = 0.0005
_MISS = 0.05  # a line that stops this short of another was meant to meet it
_NARROWER_THAN_ROOMS = 0.65
_USUAL_THICKEST = 1.6


def filled(fills: Sequence[Fill]) -> BaseGeometry:
    shapes = []
    for fill in fills:
        rings = [shapely.Polygon(ring).buffer(0) for ring in fill.rings if len(ring) >= 3]
        shapes.append(reduce(shapely.symmetric_difference, rings, shapely.Polygon()))
    return tidied(shapely.union_all(shapes))


def tidied(shape: BaseGeometry) -> BaseGeometry:
    """With hairline cracks closed, and without what is too thin for a wall."""
    for distance in (0.006, -0.006 - THINNEST / 2, THINNEST / 2):
        shape = shape.buffer(distance, join_style="mitre")
    return shape


def enclosed(segments: Sequence[Segment]) -> BaseGeometry:
    """The lines cut the plan into cells. A cell is wall if it is narrow, and not lined with thinner ones."""
    if not segments:
        return shapely.Polygon()
    noded = shapely.union_all(shapely.linestrings(segments), grid_size=_GRID)
    edges = [edge for line in shapely.get_parts(noded) for edge in pairwise(line.coords)]
    closed = shapely.union_all(shapely.linestrings([*edges, *_closures(edges)]), grid_size=_GRID)
    cells = sorted(
        ((_width(cell), cell) for cell in shapely.get_parts(shapely.polygonize(shapely.get_parts(closed)))),
        key=lambda pair: pair[0],
    )
    tree = shapely.STRtree([cell for _, cell in cells])
    walls: set[int] = set()
    widest = _USUAL_THICKEST
    for index, (size, cell) in enumerate(cells):
        if size > widest:
            break
        if size > _NARROWER_THAN_ROOMS:
            near = tree.query(cell, predicate="dwithin", distance=THINNEST)
            beside = [cells[i][1] for i in near if i != index and THINNEST < cells[i][0] <= widest]
            thinner = [other.difference(wider_than(other, 0.9 * size)) for other in beside]
            lined = cell.boundary.intersection(shapely.union_all(thinner).buffer(THINNEST)).length
            if lined > (0.6 if size < 1.2 else 0.3) * cell.length:
                continue
        walls.add(index)
        if len(walls) >= 20:  # among many stout piers, a stouter one is no room
            widest = min(max(widest, 1.5 * size), THICKEST)
    return tidied(shapely.union_all([cells[index][1] for index in walls]))


def wider_than(shape: BaseGeometry, size: float) -> BaseGeometry:
    """The parts of a shape that are more than `size` across."""
    return shape.buffer(-size / 2, join_style="mitre").buffer(size / 2 + _GRID, join_style="mitre")


def _width(cell: shapely.Polygon) -> float:
    """The width that half of its area has, to a centimetre or so."""
    low, high = 0.0, min(math.sqrt(cell.area), 4 * cell.area / cell.length, 2 * THICKEST)
    while high - low > 0.015:
        middle = (low + high) / 2
        low, high = (middle, high) if wider_than(cell, middle).area > cell.area / 2 else (low, middle)
    return high


def _closures(edges: Sequence[Segment]) -> Iterator[Segment]:
    """Lines that close the loose ends: across a slip of the hand, or across the open end of a double line."""
    uses = Counter(point for edge in edges for point in edge)
    loose = {point for point, count in uses.items() if count == 1}
    tree = shapely.STRtree(shapely.linestrings(edges))
    for edge in edges:
        for end, start in (edge, edge[::-1]):
            if end not in loose:
                continue
            near = tree.query(shapely.Point(end), predicate="dwithin", distance=_USUAL_THICKEST)
            others = [edges[i] for i in near if edges[i] != edge]
            slip = [_nearest(end, other) for other in others if start not in other]
            slip = [point for point in slip if math.dist(point, end) <= _MISS]
            for target in slip or _other_face(Line.through(start, end), end, others, loose):
                if math.dist(end, target) > 0:
                    # A little too far, so that rounding cannot leave it short.
                    yield (end, Line.through(end, target).at(math.dist(end, target) + 4 * _GRID))


def _nearest(point: Point, edge: Segment) -> Point:
    line = Line.through(*edge)
    return line.at(min(max(line.station(point), 0), math.dist(*edge)))


def _other_face(line: Line, end: Point, others: Sequence[Segment], loose: set[Point]) -> list[Point]:
    """The nearest point across from `end` on a parallel line that runs beside it; a loose end by choice."""
    found = []
    for other in others:
        low, high = (station - line.station(end) for station in line.span(other))
        if line.sine(Line.through(*other)) < 0.1 and low < -0.01 and high > -0.2:
            ends = [
                point
                for point in other
                if point in loose and abs(line.station(point) - line.station(end)) < 0.2
            ]
            target = ends[0] if ends else _nearest(end, other)
            if abs(line.offset(target)) > _MISS:
                found.append((abs(line.offset(target)) * (1 if ends else 1.5), target))
    return [min(found)[1]] if found else []
