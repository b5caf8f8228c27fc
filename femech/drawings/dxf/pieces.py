"""Cuts the masonry of a plan into straight pieces, each between two opposite faces. Lengths are metres."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from femech.building.snapping import overlap
from femech.drawings.dxf.sheet import Segment
from femech.drawings.dxf.solid import THICKEST, THINNEST
from femech.drawings.lines import Line, band, close_pairs
from femech.model.base import Point

SINGLE_LINE = 0.2  # the width given to a centre line of unknown thickness, to find where walls meet
_OPPOSITE = -math.cos(math.radians(10))
_SHORTEST = 0.07
_THICKEST_CROSS_WALL = 1.5
_ROW_REACH = 4.5


@dataclass(frozen=True)
class Piece:
    """A stretch of wall with its `widths` at start and end. They are only nominal unless `measured`."""

    start: Point
    end: Point
    widths: tuple[float, float]
    measured: bool = True

    @cached_property
    def line(self) -> Line:
        return Line.through(self.start, self.end)

    @cached_property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def thickness(self) -> float:
        return sum(self.widths) / 2

    @cached_property
    def body(self) -> shapely.Polygon:
        return band(self.start, self.end, self.thickness)


def on_centre_line(segment: Segment, thickness: float | None) -> Piece:
    size = thickness or SINGLE_LINE
    return Piece(*segment, widths=(size, size), measured=thickness is not None)


def pieces_of(solid: BaseGeometry, leaves: Sequence[Segment]) -> list[Piece]:
    """A pier can be read along or across. The reading that is longer, or in a row with others, wins.

    `leaves` are the lines of shut doors and of glazing, which also show which way a wall runs.
    """
    candidates = [piece for part in shapely.get_parts(solid) if part.area for piece in _between_faces(part)]
    candidates = _without_stumps(candidates)
    scores = _scores(candidates, leaves)
    tree = shapely.STRtree([piece.body for piece in candidates])
    taken: set[int] = set()
    for index in sorted(range(len(candidates)), key=lambda i: -scores[i]):
        body = candidates[index].body
        rivals = (candidates[i].body for i in tree.query(body) if i in taken)
        if all(body.intersection(rival).area < 0.3 * min(body.area, rival.area) for rival in rivals):
            taken.add(index)
    return [candidates[index] for index in sorted(taken)]


def _between_faces(part: shapely.Polygon) -> Iterator[Piece]:
    # Oriented so that the masonry lies to the left of every face.
    outline = shapely.orient_polygons(part.simplify(0.008))
    rings = (outline.exterior, *outline.interiors)
    faces = [face for ring in rings for face in pairwise(ring.coords) if math.dist(*face) >= _SHORTEST]
    lines = [Line.through(*face) for face in faces]
    roomy = outline.buffer(0.03, join_style="mitre")
    shapely.prepare(roomy)
    for first, second in close_pairs(faces, THICKEST):
        (ax, ay), (bx, by) = lines[first].direction, lines[second].direction
        if first < second and ax * bx + ay * by < _OPPOSITE:
            piece = _between(faces[first], faces[second])
            if piece and roomy.covers(band(piece.start, piece.end, min(piece.widths))):
                yield piece


def _between(face: Segment, opposite: Segment) -> Piece | None:
    a, b = Line.through(*face), Line.through(*opposite[::-1])
    # The longer face says more about the direction.
    dx, dy = (face[1][k] - face[0][k] + opposite[0][k] - opposite[1][k] for k in (0, 1))
    mean = Line(face[0], (dx / math.hypot(dx, dy), dy / math.hypot(dx, dy)))
    spans = mean.span(face), mean.span(opposite)
    if overlap(*spans) < _SHORTEST:
        return None
    ends, widths = [], []
    for station in (max(spans[0][0], spans[1][0]), min(spans[0][1], spans[1][1])):
        section = Line(mean.at(station), (-mean.direction[1], mean.direction[0]))
        near, far = section.crossing(a), section.crossing(b)
        ends.append(section.at((near + far) / 2))
        widths.append(far - near)
    if not THINNEST <= min(widths) <= max(widths) <= THICKEST:
        return None
    return Piece(ends[0], ends[1], (widths[0], widths[1]))


def _without_stumps(pieces: Sequence[Piece]) -> list[Piece]:
    """A cross wall's stump, as between a corner and a door, is no thicker stretch of the wall it is on."""
    on_thinner, in_cross_row, in_own_row = set(), set(), set()
    for first, second in close_pairs([(piece.start, piece.end) for piece in pieces], _ROW_REACH):
        piece, other = pieces[first], pieces[second]
        if piece.length > _THICKEST_CROSS_WALL:
            continue
        sine = piece.line.sine(other.line)
        if sine < 0.1:
            gap = -overlap(piece.line.span([other.start, other.end]), (0, piece.length))
            aside = min(abs(piece.line.offset(point)) for point in (other.start, other.end))
            spare = piece.thickness - other.thickness
            rebate = other.length < 0.25 and spare > 0.6 * piece.thickness
            if abs(gap) < 0.3 and spare > 0.025 and aside < spare / 2 + 0.04 and not rebate:
                on_thinner.add(first)
            elif max(abs(spare), aside) <= 0.025 and other.length > 1.5 * other.thickness:
                in_own_row.add(first)
        elif sine > 0.9 and abs(other.thickness - piece.length) < 0.05 + 0.15 * piece.length:
            in_line = abs(other.line.offset(piece.line.at(piece.length / 2))) < 0.15
            if in_line and not piece.body.intersects(other.body.centroid):
                in_cross_row.add(first)
    return [
        piece
        for index, piece in enumerate(pieces)
        if index not in on_thinner
        or index in in_own_row
        or (piece.length > piece.thickness and index not in in_cross_row)
    ]


def _scores(pieces: Sequence[Piece], leaves: Sequence[Segment]) -> list[float]:
    scores = [piece.length / piece.thickness for piece in pieces]
    for first, second in close_pairs([(piece.start, piece.end) for piece in pieces], _ROW_REACH):
        piece, other = pieces[first], pieces[second]
        if piece.line.sine(other.line) < 0.1 and abs(piece.thickness / other.thickness - 1) < 0.25:
            aside = max(abs(other.line.offset(point)) for point in (piece.start, piece.end))
            gap = -overlap(piece.line.span([other.start, other.end]), (0, piece.length))
            if aside < 0.3 * piece.thickness and gap > -_SHORTEST:
                scores[first] += other.length / other.thickness / (1 + gap / 2)
    tree = shapely.STRtree([shapely.LineString(leaf) for leaf in leaves])
    for index, piece in enumerate(pieces):
        beside = tree.query(piece.body, predicate="dwithin", distance=0.1)
        if any(piece.line.sine(Line.through(*leaves[i])) < 0.1 for i in beside):
            scores[index] += 2
    return scores
