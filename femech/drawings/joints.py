"""Makes centre lines meet: in a stack of storeys, at corners and tees, and end to end."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from femech.building.snapping import SNAP, overlap
from femech.drawings.lines import axis, close_pairs, with_ends
from femech.drawings.survey import Remark, Survey, Wall
from femech.model.base import Point

SLIP = 0.1  # m: a draughtsman's gap, beyond the face of the wall that is to be met
_SAME_LINE = 0.035  # m: a smaller offset is a slip, and a larger one a real eccentricity
_PARALLEL = math.sin(math.radians(12))
_UNKNOWN_THICKNESS = 0.3  # m, for reach alone
_SHORTEST = 0.1  # m, as in the model file


def joined(survey: Survey) -> Survey:
    """Only load-bearing walls move here; infills follow their frame."""
    walls = [wall for wall in survey.walls if wall.role == "bearing"]
    remarks = list(survey.remarks)
    _put_in_line(walls, remarks)
    _stack(walls, remarks)
    before = list(walls)
    _meet_across(walls)
    _meet_end_to_end(walls)
    for old, new in zip(before, walls, strict=True):
        if max(math.dist(old.start, new.start), math.dist(old.end, new.end)) > 0.005:
            remarks.append(Remark("moved", old.name, "ends taken to the centre lines of the walls they meet"))
    by_name = {wall.name: wall for wall in walls}
    return replace(survey, walls=tuple(by_name.get(w.name, w) for w in survey.walls), remarks=tuple(remarks))


def half(wall: Wall) -> float:
    return (wall.thickness or _UNKNOWN_THICKNESS) / 2


def _near(walls: Sequence[Wall]) -> dict[int, list[int]]:
    near = defaultdict(list)
    reach = 3 * max(map(half, walls), default=0) + 2 * SLIP
    for first, second in close_pairs([(wall.start, wall.end) for wall in walls], reach):
        near[first].append(second)
    return near


def _side_by_side(a: Wall, b: Wall) -> bool:
    tops = [wall.gable.z if wall.gable else wall.top for wall in (a, b)]
    return overlap((a.bottom, tops[0]), (b.bottom, tops[1])) > SNAP


def _onto(wall: Wall, guide: Wall) -> Wall:
    line = axis(guide)
    return with_ends(wall, line.foot(wall.start), line.foot(wall.end))


def _aside(wall: Wall, guide: Wall) -> float:
    return max(abs(axis(guide).offset(point)) for point in (wall.start, wall.end))


def _stack(walls: list[Wall], remarks: list[Remark]) -> None:
    """A wall drawn almost on the centre line of the one below is put on it."""
    near = _near(walls)
    for index in sorted(range(len(walls)), key=lambda i: walls[i].bottom):
        wall = walls[index]
        below = [
            walls[i]
            for i in near[index]
            if abs(walls[i].top - wall.bottom) <= SNAP
            and _aside(wall, walls[i]) <= _SAME_LINE
            and overlap(axis(walls[i]).span([wall.start, wall.end]), (0, walls[i].length)) > SLIP
        ]
        if below:
            guide = max(below, key=lambda other: other.length)
            walls[index] = _onto(wall, guide)
            if _aside(wall, guide) > 0.005:
                reason = f"put on the centre line of the wall below, at most {1000 * _SAME_LINE:g} mm away"
                remarks.append(Remark("moved", wall.name, reason))


def _put_in_line(walls: list[Wall], remarks: list[Remark]) -> None:
    """A wall that continues a longer one, almost in line, is put in line. A real step is kept."""
    near = _near(walls)
    for index in sorted(range(len(walls)), key=lambda i: -walls[i].length):
        wall = walls[index]
        for guide in (walls[i] for i in near[index] if walls[i].length > wall.length):
            gap = -overlap(axis(guide).span([wall.start, wall.end]), (0, guide.length))
            follows = -SLIP <= gap <= 2 * max(half(wall), half(guide)) + SLIP
            if follows and _side_by_side(wall, guide) and _aside(wall, guide) <= _SAME_LINE:
                walls[index] = _onto(wall, guide)
                if _aside(wall, guide) > 0.005:
                    reason = f"put in line with the wall it continues, at most {1000 * _SAME_LINE:g} mm away"
                    remarks.append(Remark("moved", wall.name, reason))
                break


def _crossings(wall: Wall, others: Sequence[Wall]) -> Iterator[tuple[float, float]]:
    """Stations at which other walls cross this one's line, each with how far from it an end may stop."""
    line = axis(wall)
    for other in others:
        across = axis(other)
        sine = line.sine(across)
        if sine < _PARALLEL or not _side_by_side(wall, other):
            continue
        cosine = math.sqrt(max(1 - sine**2, 0))
        station = line.crossing(across)
        beyond = (half(wall) + half(other) * cosine) / sine + SLIP
        if -beyond <= across.station(line.at(station)) <= other.length + beyond:
            yield station, (half(other) + half(wall) * cosine) / sine + SLIP


def _is_bend(end: Point, wall: Wall, others: Sequence[Wall]) -> bool:
    """Whether a wall already shares this end with one that turns away from it, as chords of a curve do."""
    return any(
        _side_by_side(wall, other)
        and axis(wall).sine(axis(other)) > 0.03
        and min(math.dist(end, other.start), math.dist(end, other.end)) <= 0.005
        for other in others
    )


def _meet_across(walls: list[Wall]) -> None:
    """Each end goes to the furthest centre line within its reach, and so crosses any nearer one."""
    near, drawn = _near(walls), list(walls)
    for index, wall in enumerate(drawn):
        found = list(_crossings(wall, [drawn[i] for i in near[index]]))
        low = -_furthest([(-s, reach) for s, reach in found if s < wall.length / 2], end=0.0)
        high = _furthest([(s, reach) for s, reach in found if s > wall.length / 2], end=wall.length)
        neighbours = [drawn[i] for i in near[index]]
        low = 0.0 if _is_bend(wall.start, wall, neighbours) else low
        high = wall.length if _is_bend(wall.end, wall, neighbours) else high
        if high - low >= _SHORTEST:
            walls[index] = with_ends(wall, axis(wall).at(low), axis(wall).at(high))


def _furthest(crossings: Sequence[tuple[float, float]], end: float) -> float:
    """From the last crossing within reach of `end`, a wall goes on to another in the same joint."""
    first = max((s for s, reach in crossings if abs(s - end) <= reach), default=None)
    return end if first is None else max(s for s, reach in crossings if 0 <= s - first <= reach - SLIP)


def _is_on_another(point: Point, others: Sequence[Wall], wall: Wall) -> bool:
    return any(
        _side_by_side(wall, other)
        and abs(axis(other).offset(point)) <= SNAP
        and -SNAP <= axis(other).station(point) <= other.length + SNAP
        for other in others
    )


def _meet_end_to_end(walls: list[Wall]) -> None:
    """Walls in one line, or with a slight kink, share their end. At a step they stop abreast."""
    near = _near(walls)
    for first in range(len(walls)):
        for second in (i for i in near[first] if i > first):
            a, b = walls[first], walls[second]
            if axis(a).sine(axis(b)) >= _PARALLEL or not _side_by_side(a, b):
                continue
            ends = [(p, q) for p in (a.start, a.end) for q in (b.start, b.end)]
            p, q = min(ends, key=lambda pair: math.dist(*pair))
            along = overlap(axis(a).span([b.start, b.end]), (0, a.length))
            aside, widest = abs(axis(a).offset(q)), max(half(a), half(b))
            if aside > widest or not -2 * SLIP <= along <= min(2 * widest + SLIP, a.length / 2, b.length / 2):
                continue
            cross_walls = [walls[i] for i in near[first] if axis(walls[i]).sine(axis(a)) >= _PARALLEL]
            held = [point for point in (p, q) if _is_on_another(point, cross_walls, a)]
            if len(held) == 2 and aside > SNAP:
                continue  # a jog, which the cross wall joins
            shared = held[0] if len(held) == 1 else p if a.length > b.length else q
            for index, wall, point in ((first, a, p), (second, b, q)):
                target = axis(wall).foot(shared) if aside > _SAME_LINE else shared
                start, end = (target if each == point else each for each in (wall.start, wall.end))
                if math.dist(start, end) >= _SHORTEST:
                    walls[index] = with_ends(wall, start, end)
