"""The openings of each wall: its gaps, and the signs drawn over it. Lengths are metres."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely

from femech.building.snapping import overlap, union
from femech.drawings.dxf.layers import Kind
from femech.drawings.dxf.masonry import Masonry, Span
from femech.drawings.dxf.rows import NARROWEST_OPENING, Row
from femech.drawings.dxf.sheet import Label, Segment
from femech.drawings.dxf.signs import Sign, Signs, kind_of
from femech.drawings.lines import Line, written
from femech.drawings.survey import Opening, Remark
from femech.model.base import Point

_NARROWEST_SIGN = 0.4
_SIZE = re.compile(r"(?<![\d.,])(\d{2,4}|\d[.,]\d\d?)\s*[x×/\n]\s*h?\s*(\d{2,4}|\d[.,]\d\d?)(?![\d.,])", re.I)


def find_openings(
    rows: Sequence[Row], masonry: Masonry, signs: Signs, lines: Sequence[Segment], labels: Sequence[Label]
) -> tuple[list[list[Opening]], list[Remark]]:
    """The openings of each row, with `x` from the start of its span. `lines` are the walls' own."""
    gaps = [
        [g for g in masonry.gaps(row.line, row.span, row.thickness) if g[1] - g[0] >= NARROWEST_OPENING]
        for row in rows
    ]
    drawn_over, remarks = _signs_over_masonry(rows, gaps, signs)
    tree = shapely.STRtree([shapely.LineString(line) for line in lines])
    sizes = [(label.at, size) for label in labels if (size := _size_in(label.text))]
    result = []
    for index, row in enumerate(rows):
        found = [_in_gap(row, gap, masonry, signs) for gap in gaps[index]]
        for span in union((low - 0.02, high + 0.02) for (low, high), _ in drawn_over[index]):
            own = [sign for where, sign in drawn_over[index] if overlap(where, span) > 0]
            if span[1] - span[0] >= _NARROWEST_SIGN:
                found.append(((span[0] + 0.02, span[1] - 0.02), kind_of(own), _source(own)))
        inside = [lines[i] for i in tree.query(row.body, predicate="intersects")]
        found += [
            (span, kind, "between two lines across the wall")
            for span, kind in _between_jambs(row, inside, masonry)
            if all(overlap(span, other) < 0.1 for other, _, _ in found)
        ]
        result.append(
            [
                Opening(low - row.span[0], high - low, None, _height(row, (low, high), sizes), kind, source)
                for (low, high), kind, source in sorted(found)
            ]
        )
    return result, remarks


def _source(signs: Sequence[Sign]) -> str:
    return next((sign.source for sign in signs if sign.source), "")


def _in_gap(row: Row, gap: Span, masonry: Masonry, signs: Signs) -> tuple[Span, Kind, str]:
    found = signs.in_gap(row.line, gap, row.breadth)
    across = Line(row.line.at(sum(gap) / 2), (-row.line.direction[1], row.line.direction[0]))
    if masonry.along(across, (-row.thickness / 2, row.thickness / 2)) and kind_of(found) != "door":
        return gap, "window", _source(found) or "a recess, taken as a window"
    return gap, kind_of(found), _source(found)


def _signs_over_masonry(
    rows: Sequence[Row], gaps: Sequence[Sequence[Span]], signs: Signs
) -> tuple[dict[int, list[tuple[Span, Sign]]], list[Remark]]:
    """Each sign that stands in no gap cuts the wall along which it lies most."""
    tree = shapely.STRtree([row.body for row in rows])
    placed, remarks = defaultdict(list), []
    for sign in (sign for sign in signs.all if sign.form != "hint"):
        margin = 0.02 if sign.form == "line" else 0.12
        hosts = [
            (span[1] - span[0], index, span)
            for index in tree.query(sign.shape, predicate="dwithin", distance=0.5).tolist()
            if (span := sign.span(rows[index].line, _with_corners(rows[index]), rows[index].breadth, margin))
        ]
        if any(overlap(span, gap) > -0.05 for _, index, span in hosts for gap in gaps[index]):
            continue
        if hosts:
            _, index, span = max(hosts)
            placed[index].append((span, sign))
        elif sign.form == "block" or sign.source:
            subject = f"{sign.source} at {written(sign.shape.centroid.coords[0])}"
            remarks.append(Remark("skipped", subject, "it is in no wall"))
    return placed, remarks


def _with_corners(row: Row) -> Span:
    return (row.span[0] - 0.05, row.span[1] + 0.05)


def _between_jambs(row: Row, lines: Sequence[Segment], masonry: Masonry) -> Iterator[tuple[Span, Kind]]:
    """Openings drawn on the wall's own layer, with its faces running on as sill or threshold."""
    half, stations, glazing = row.thickness / 2, [], []
    for ends in lines:
        low, high = sorted(map(row.line.offset, ends))
        span = row.line.span(ends)
        if span[1] - span[0] < 0.05 and low < -0.8 * half and high > 0.8 * half:
            if all(masonry.stands_clear(row.line, span[0] + step, row.thickness) for step in (-0.06, 0.06)):
                stations.append(span)
        elif low > 0.04 - half and high < half - 0.04:
            glazing.append(span)
    jambs = [sum(span) / 2 for span in union((low - 0.01, high + 0.01) for low, high in stations)]
    bays = [bay for bay in pairwise(jambs) if _NARROWEST_SIGN <= bay[1] - bay[0] <= 4]
    windows = [b for b in bays if any(abs(g[0] - b[0]) + abs(g[1] - b[1]) < 0.3 for g in glazing)]
    yield from ((bay, "window") for bay in windows)
    used = {jamb for bay in windows for jamb in bay}
    for bay in bays:
        if used.isdisjoint(bay) and 0.6 <= bay[1] - bay[0] <= 2.5:
            used.update(bay)
            yield bay, "opening"


def _size_in(text: str) -> tuple[float, float] | None:
    """Width and height, in metres, of a label such as 120x140, 90/210 or 1.20 x 1.40."""
    if not (found := _SIZE.search(text)):
        return None
    width, height = (float(number.replace(",", ".")) for number in found.groups())
    scale = 1 if max(width, height) < 10 else 0.01 if max(width, height) < 600 else 0.001
    return (width * scale, height * scale)


def _height(row: Row, span: Span, sizes: Sequence[tuple[Point, tuple[float, float]]]) -> float | None:
    """The height on the nearest label whose width is the opening's."""
    middle, width = row.line.at(sum(span) / 2), span[1] - span[0]
    fitting = [
        (math.dist(at, middle), height)
        for at, (labelled, height) in sizes
        if abs(labelled - width) <= 0.11
        and 0.3 <= height <= 6
        and abs(row.line.offset(at)) <= row.thickness / 2 + 1.2
        and span[0] - 0.5 <= row.line.station(at) <= span[1] + 0.5
    ]
    return min(fitting)[1] if fitting else None
