"""Joins pieces in a row into one wall, across its openings and junctions. Lengths are metres."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from femech.building.snapping import overlap
from femech.drawings.dxf.masonry import Masonry, Span
from femech.drawings.dxf.pieces import Piece
from femech.drawings.dxf.signs import Signs
from femech.drawings.lines import Line, band, close_pairs
from femech.errors import InputError
from femech.model.base import Point

MOST_PIECES = 5000
SHORTEST_WALL = 0.3
NARROWEST_OPENING = 0.25
_WIDEST_BARE_OPENING = 4.0  # between jambs, with no sign in it
_WIDEST_OPENING = 7.0
_WIDEST_BARE_DOOR = 1.5  # from a jamb to another wall
_WIDEST_BARE_BY_JUNCTION = 3.0  # with one jamb, in a wall that goes on
_SIGHT = _WIDEST_OPENING + 1
_LONGEST_RECESS = 2.0
_LONGEST_PILASTER = 1.2
_UNKNOWN_BREADTH = 0.6
_STRAIGHT = 0.05  # how far a piece may stray from its wall's centre line


@dataclass(frozen=True)
class Row:
    """A wall: its pieces, and the stretch of the line that fits them best."""

    pieces: tuple[Piece, ...]
    line: Line
    span: Span

    @classmethod
    def of(cls, pieces: Sequence[Piece]) -> "Row":
        ends = np.array([(piece.start, piece.end) for piece in pieces])
        lengths = np.array([piece.length for piece in pieces])
        middles, halves = ends.mean(axis=1), (ends[:, 1] - ends[:, 0]) / 2
        centre = np.average(middles, axis=0, weights=lengths)
        # The second moments of the pieces' centre lines about their centroid.
        moments = (middles - centre).T * lengths @ (middles - centre) + halves.T * lengths @ halves / 3
        dx, dy = np.linalg.eigh(moments)[1][:, 1].tolist()
        line = Line((float(centre[0]), float(centre[1])), (dx, dy))
        return cls(tuple(pieces), line, line.span([end for p in pieces for end in (p.start, p.end)]))

    @property
    def thickness(self) -> float:
        return sum(p.thickness * p.length for p in self.pieces) / sum(p.length for p in self.pieces)

    @property
    def breadth(self) -> float:
        """Within which its doors and windows are drawn."""
        return self.thickness if self.pieces[0].measured else _UNKNOWN_BREADTH

    @property
    def length(self) -> float:
        return self.span[1] - self.span[0]

    @property
    def body(self) -> shapely.Polygon:
        return self.line.band(self.span, self.thickness)

    @property
    def is_wall(self) -> bool:
        """A pilaster is none, and nor is a row of slender posts."""
        posts = all(max(piece.length, piece.thickness) <= 0.2 for piece in self.pieces)
        if posts and self.length > _WIDEST_BARE_DOOR:
            return False
        return self.length >= max(SHORTEST_WALL, 0.8 * self.thickness)

    @property
    def is_straight(self) -> bool:
        ends = [end for piece in self.pieces for end in (piece.start, piece.end)]
        return max(abs(self.line.offset(end)) for end in ends) <= max(_STRAIGHT, 0.1 * self.thickness)


def rows_of(pieces: Sequence[Piece], masonry: Masonry, signs: Signs) -> list[Row]:
    if len(pieces) > MOST_PIECES:
        raise InputError(f"more than the limit of {MOST_PIECES} pieces of wall; check --layers and --units")
    rows = {index: Row.of([piece]) for index, piece in enumerate(pieces)}
    owner = {id(piece): index for index, piece in enumerate(pieces)}
    for _, first, second in sorted(_links(pieces, masonry, signs)):
        a, b = owner[id(pieces[first])], owner[id(pieces[second])]
        if a != b and (merged := Row.of([*rows[a].pieces, *rows[b].pieces])).is_straight:
            rows[a] = merged
            owner |= {id(piece): a for piece in rows.pop(b).pieces}
    kept = _without_parts_of_others(list(rows.values()))
    return [row for row in _reaching_across_openings(kept, masonry, signs) if row.is_wall]


def _links(pieces: Sequence[Piece], masonry: Masonry, signs: Signs) -> Iterator[tuple[float, int, int]]:
    """Pairs of pieces that may be one wall, with the distance between them."""
    tree = shapely.STRtree([piece.body for piece in pieces])
    for first, second in close_pairs([(piece.start, piece.end) for piece in pieces], _SIGHT):
        piece, other = pieces[first], pieces[second]
        if (piece.length, first) < (other.length, second) or piece.line.sine(other.line) > 0.1:
            continue
        low, high = piece.line.span([other.start, other.end])
        ahead = low + high > piece.length
        between = (piece.length, low) if ahead else (high, 0.0)
        distance = between[1] - between[0]
        aside = min(abs(piece.line.offset(point)) for point in (other.start, other.end))
        if aside > 2 * _STRAIGHT + 0.03 * max(distance, 0) or not _alike(piece, other, distance):
            continue
        if distance > NARROWEST_OPENING:
            line = Row.of([piece, other]).line
            inner = sorted(line.station(point) for p in (piece, other) for point in (p.start, p.end))[1:3]
            span, thickness = (inner[0], inner[1]), min(piece.thickness, other.thickness)
            lane = band(line.at(span[0] + 0.05), line.at(span[1] - 0.05), thickness)
            inside = [pieces[i] for i in tree.query(lane, predicate="intersects")]
            if any(_interrupts(each, line, thickness, signs) for each in inside):
                continue
            if not all(
                _is_opening(g, line, thickness, masonry, signs) for g in masonry.gaps(line, span, thickness)
            ):
                continue
        yield distance, first, second


def _alike(a: Piece, b: Piece, distance: float) -> bool:
    """Whether they have one thickness where they face one another. A wall may taper."""
    ends = [(math.dist(p, q), abs(v - w)) for p, v in _ends(a) for q, w in _ends(b)]
    taper = max(
        abs(p.widths[0] - p.widths[1]) / p.length for p in (a, b) if p.length >= max(a.length, 0.5) or p is a
    )
    allowed = max(0.025, 0.06 * a.thickness) + min(taper, 0.03) * max(distance, 0)
    return a.measured == b.measured and min(ends)[1] <= allowed


def _ends(piece: Piece) -> list[tuple[Point, float]]:
    return [(piece.start, piece.widths[0]), (piece.end, piece.widths[1])]


def _interrupts(piece: Piece, line: Line, thickness: float, signs: Signs) -> bool:
    """Whether a piece between two others is a wall of its own, not a pilaster or the back of a recess."""
    if line.sine(piece.line) > 0.2:
        return False
    if piece.thickness > thickness:
        return piece.length > _LONGEST_PILASTER
    if piece.length <= _LONGEST_PILASTER:
        return False
    deep = piece.thickness < 0.7 * thickness
    glazed = signs.in_gap(line, line.span([piece.start, piece.end]), thickness)
    return not deep or (piece.length > _LONGEST_RECESS and not glazed)


def _is_opening(gap: Span, line: Line, thickness: float, masonry: Masonry, signs: Signs) -> bool:
    """A gap from corner to corner is a passage or a yard, unless a sign stands in it."""
    width = gap[1] - gap[0]
    if width < NARROWEST_OPENING:
        return True
    if width <= _WIDEST_OPENING and signs.in_gap(line, gap, thickness):
        return True
    jambs = sum(masonry.stands_clear(line, s, thickness) for s in (gap[0] - 0.03, gap[1] + 0.03))
    return width <= (0, _WIDEST_BARE_BY_JUNCTION, _WIDEST_BARE_OPENING)[jambs]


def _without_parts_of_others(rows: Sequence[Row]) -> list[Row]:
    """Pilasters, recesses and lines drawn twice lie within the length of a longer wall."""
    tree = shapely.STRtree([row.body for row in rows])

    def is_part(index: int, host: int) -> bool:
        row, other = rows[index], rows[host]
        if (other.length, host) <= (row.length, index):
            return False
        ends = [row.line.at(station) for station in row.span]
        if row.line.sine(other.line) > 0.2:  # a pilaster or a pier, read across
            return (
                row.length <= _LONGEST_PILASTER
                and other.body.intersection(row.body).area > 0.5 * row.body.area
            )
        aside = max(abs(other.line.offset(point)) for point in ends)
        within = overlap(other.line.span(ends), other.span) > 0.8 * row.length
        return within and aside < max(row.thickness, other.thickness) / 2

    return [row for i, row in enumerate(rows) if not any(is_part(i, j) for j in tree.query(row.body))]


def _reaching_across_openings(rows: Sequence[Row], masonry: Masonry, signs: Signs) -> list[Row]:
    """A wall that stops a door's width short of another goes on to it, over that door."""
    result = list(rows)
    tree = shapely.STRtree([row.body.buffer(_WIDEST_OPENING, quad_segs=2) for row in rows])
    for index in sorted(range(len(rows)), key=lambda i: rows[i].thickness):
        for sense in (-1, 1):
            row = result[index]
            end = row.span[sense > 0]
            ahead = Line(row.line.at(end), (sense * row.line.direction[0], sense * row.line.direction[1]))
            near = [
                result[i] for i in tree.query(shapely.Point(ahead.origin)) if i != index and result[i].is_wall
            ]
            station = end + sense * _reach(row, ahead, near, masonry, signs)
            longer = replace(row, span=(min(row.span[0], station), max(row.span[1], station)))
            # A stump becomes a wall by spanning an opening, not by running into the masonry behind it.
            if row.is_wall or masonry.gaps(longer.line, longer.span, row.thickness):
                result[index] = longer
    return result


def _reach(row: Row, ahead: Line, others: Sequence[Row], masonry: Masonry, signs: Signs) -> float:
    """How far a wall goes on along `ahead`, which starts at its end."""
    gaps = [gap for gap in masonry.gaps(ahead, (0, _SIGHT), row.thickness) if gap[1] - gap[0] > 0.01]
    entries = sorted(_entries(row, ahead, others))
    longest_stump = row.thickness + _LONGEST_PILASTER
    if gaps and gaps[0][0] < longest_stump and gaps[0][1] < _SIGHT:
        gap = gaps[0]
        # The wall may pass through a cross wall on its way to the gap, but through nothing else.
        clear = all(across and at <= gap[0] + 0.05 for at, across in entries if at < gap[1] - 0.05)
        beyond, across = next((entry for entry in entries if entry[0] >= gap[1] - 0.05), (_SIGHT, True))
        jamb = masonry.stands_clear(ahead, gap[0] - 0.03, row.thickness) and row.length > row.thickness
        width = gap[1] - gap[0]
        bare = jamb and width <= (_WIDEST_BARE_DOOR if across else _WIDEST_BARE_BY_JUNCTION)
        if clear and (bare or (width >= NARROWEST_OPENING and signs.in_gap(ahead, gap, row.breadth))):
            return beyond if beyond - gap[1] < _LONGEST_PILASTER else gap[1] + 0.05
    # Otherwise through whatever masonry has no faces of its own, such as a splayed end.
    stops = [longest_stump, *(gap[0] for gap in gaps), *(at for at, _ in entries)]
    return max(min(stops), 0)


def _entries(row: Row, ahead: Line, others: Sequence[Row]) -> Iterator[tuple[float, bool]]:
    """The stations at which `ahead` enters other walls, each with whether that wall lies across it."""
    probe = shapely.LineString([ahead.at(-0.01), ahead.at(_SIGHT)])
    for other in others:
        across = ahead.sine(other.line) > 0.2
        extra = row.thickness if across else 0  # walls still stop short of their corners
        span = (other.span[0] - extra, other.span[1] + extra)
        low, high = sorted(ahead.offset(other.line.at(station)) for station in span)
        if low < other.thickness and high > -other.thickness:
            inside = probe.intersection(other.line.band(span, other.thickness))
            if not inside.is_empty:
                yield ahead.span(inside.coords)[0], across
