"""Makes the axes of columns, beams and infills meet."""

import math
from collections.abc import Sequence
from dataclasses import replace

from femech.building.snapping import SNAP, overlap
from femech.drawings.joints import SLIP, half
from femech.drawings.lines import Line, axis, with_ends
from femech.drawings.survey import Beam, Column, Remark, Survey, Wall
from femech.model.base import Point

_ACROSS = math.sin(math.radians(20))
_SHORTEST = 0.1  # m, as in the model file


def framed(survey: Survey) -> Survey:
    columns = _stacked(survey.columns)
    beams = [_beam_on_columns(beam, columns) for beam in survey.beams]
    bearing = [wall for wall in survey.walls if wall.role == "bearing"]
    beams = [_beam_to_supports(beam, columns, beams, bearing) for beam in beams]
    walls = [_infill_on_columns(w, columns) if w.role == "infill" else w for w in survey.walls]
    remarks = [
        Remark("moved", old.name, "put on the axis of the column below")
        for old, new in zip(survey.columns, columns, strict=True)
        if math.dist(old.at, new.at) > 0.005
    ]
    pairs: list[tuple[Wall | Beam, Wall | Beam]] = [
        *zip(survey.beams, beams, strict=True),
        *zip(survey.walls, walls, strict=True),
    ]
    remarks += [
        Remark("moved", old.name, "ends taken to the axes of what supports them")
        for old, new in pairs
        if max(math.dist(old.start, new.start), math.dist(old.end, new.end)) > 0.005
    ]
    return replace(
        survey,
        columns=tuple(columns),
        beams=tuple(beams),
        walls=tuple(walls),
        remarks=(*survey.remarks, *remarks),
    )


def _stacked(columns: Sequence[Column]) -> list[Column]:
    placed = list(columns)
    for index in sorted(range(len(placed)), key=lambda i: placed[i].bottom):
        column = placed[index]
        for below in placed:
            inside = math.dist(below.at, column.at) <= max(below.width, below.depth) / 2
            if inside and abs(below.top - column.bottom) <= SNAP:
                placed[index] = replace(column, at=below.at)
    return placed


def _half_extent(column: Column, direction: Point) -> float:
    angle = math.atan2(direction[1], direction[0]) - math.radians(column.rotation_deg)
    return (column.width * abs(math.cos(angle)) + column.depth * abs(math.sin(angle))) / 2


def _through_columns(part: Wall | Beam, width: float, columns: Sequence[Column]) -> tuple[Point, Point]:
    """The ends of a beam or an infill, on the line through the first and last column that it touches."""
    line, length = axis(part), math.dist(part.start, part.end)
    normal = (-line.direction[1], line.direction[0])
    touched = sorted(
        (line.station(column.at), _half_extent(column, line.direction) + SLIP, column.at)
        for column in columns
        if abs(line.offset(column.at)) < _half_extent(column, normal) + width / 2 - SNAP
    )
    touched = [(s, reach, at) for s, reach, at in touched if -reach <= s <= length + reach]
    if not touched:
        return part.start, part.end
    (first, first_reach, first_at), (last, last_reach, last_at) = touched[0], touched[-1]
    guide = Line.through(first_at, last_at) if last - first > 2 * SLIP else Line(first_at, line.direction)
    start = first_at if abs(first) <= first_reach and first < length / 2 else guide.foot(part.start)
    end = last_at if abs(last - length) <= last_reach and last > length / 2 else guide.foot(part.end)
    return (start, end) if math.dist(start, end) >= _SHORTEST else (part.start, part.end)


def _reaching(columns: Sequence[Column], z: float) -> list[Column]:
    return [column for column in columns if column.bottom - SNAP <= z <= column.top + SNAP]


def _beam_on_columns(beam: Beam, columns: Sequence[Column]) -> Beam:
    start, end = _through_columns(beam, beam.width, _reaching(columns, beam.z))
    return replace(beam, start=start, end=end)


def _infill_on_columns(wall: Wall, columns: Sequence[Column]) -> Wall:
    beside = [c for c in columns if overlap((c.bottom, c.top), (wall.bottom, wall.top)) > SNAP]
    return with_ends(wall, *_through_columns(wall, 2 * half(wall), beside))


def _beam_to_supports(
    beam: Beam, columns: Sequence[Column], beams: Sequence[Beam], walls: Sequence[Wall]
) -> Beam:
    """An end that is on no column runs on to the centre line of the beam or wall in which it stops."""
    supports: list[tuple[Wall | Beam, float]] = [(b, b.width / 2) for b in beams if abs(b.z - beam.z) <= SNAP]
    supports += [(wall, half(wall)) for wall in walls if wall.bottom < beam.z <= wall.top + SNAP]
    line, ends = axis(beam), []
    for end in (beam.start, beam.end):
        found = []
        for support, reach in supports:
            across = axis(support)
            if line.sine(across) >= _ACROSS and abs(across.offset(end)) <= reach + SLIP:
                point = line.at(line.crossing(across))
                if -SNAP <= across.station(point) <= math.dist(support.start, support.end) + SNAP:
                    found.append(point)
        on_column = any(column.at == end for column in _reaching(columns, beam.z))
        ends.append(end if on_column else min(found, key=lambda point: math.dist(point, end), default=end))
    return replace(beam, start=ends[0], end=ends[1]) if math.dist(*ends) >= _SHORTEST else beam
