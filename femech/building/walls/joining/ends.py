"""Takes the end of a wall to the line of the cross wall that it touches."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from femech.building.snapping import EPS, SNAP, overlap
from femech.building.walls.geometry import Plane
from femech.building.walls.joining.placement import PARALLEL, Placement
from femech.model.base import Point

_SHORTEST = 0.1  # m: no wall is cut back to less
_FURTHEST = 1.5  # times the thicker wall: at a sharp angle, centre lines meet far from where walls touch


class Touch(NamedTuple):
    """An end of a wall lies in the cross wall `other`, or on its face.

    `short` is how far the drawn end stops short of the other's true centre line, and `move` how far the
    analysed one stops short of the other's analysed line. Both are negative for an end that runs past.
    """

    other: Placement
    short: float
    move: float


def join_ends(walls: Sequence[Placement]) -> list[Placement]:
    joined = []
    for placed in walls:
        (back, gained_first), (on, gained_last) = (_move(placed, end, walls) for end in (0, 1))
        if (back or on) and placed.length + back + on >= _SHORTEST:
            line = placed.line
            placed = replace(
                placed,
                start=line.point_at(-back) if back else placed.start,
                end=line.point_at(placed.length + on) if on else placed.end,
            )
        joined.append(replace(placed, gained=(gained_first, gained_last)))
    return joined


def touches(placed: Placement, end: int, walls: Sequence[Placement]) -> Iterator[Touch]:
    """At the wall's start (`end` = 0) or its end (1)."""
    wall, outwards = placed.wall, 1 if end else -1
    drawn, analysed = ((wall.start, placed.start), (wall.end, placed.end))[end]
    own_line = placed.drawn_line
    for other in walls:
        if overlap(placed.rise, other.rise) <= SNAP:
            continue
        line, thickest = other.drawn_line, max(wall.thickness, other.wall.thickness)
        along = line.s_of(drawn)
        if max(-along, along - other.wall.length) > thickest / 2 + SNAP + EPS:
            continue
        if abs(sine := line.sine_to(own_line)) <= PARALLEL or abs(other.line.sine_to(placed.line)) < EPS:
            continue
        tops = [*(z for z, _, _ in other.wall.courses[1:]), other.top]
        asides = [
            line.offset_of(drawn) - offset
            for (z, thickness, offset), top in zip(other.wall.courses, tops, strict=True)
            if overlap((z, top), placed.rise) > SNAP
            and abs(line.offset_of(drawn) - offset) <= thickness / 2 + SNAP + EPS
        ]
        move = outwards * _distance_to(other.line, analysed, placed.line)
        # The crossing must lie at this end: a pillar may stand wholly inside a wall.
        if asides and -placed.length / 2 < move and abs(move) <= _FURTHEST * thickest:
            aside = min(asides, key=abs)
            yield Touch(other, 0.0 if abs(aside) <= SNAP + EPS else -outwards * aside / sine, move)


def _distance_to(line: Plane, point: Point, along: Plane) -> float:
    return -line.offset_of(point) / line.sine_to(along)


def _move(placed: Placement, end: int, walls: Sequence[Placement]) -> tuple[float, float]:
    """How far outwards the analysed end moves, and what the wall gains in true length."""
    found = sorted(touches(placed, end, walls), key=lambda t: (round(abs(t.short), 6), round(abs(t.move), 6)))
    if not found:
        return 0.0, 0.0
    other, short, move = found[0]
    if not short:
        # They meet as drawn, and must still do so if either has gone onto the line of its stack.
        shifted = any(placed.shifts) or any(other.shifts)
        return (move if shifted and abs(move) > EPS else 0.0), 0.0
    if any(abs(touch.move) <= SNAP + EPS for touch in found):
        return 0.0, 0.0
    if not placed.wall.may_join or _is_continued(placed, end, walls):
        return 0.0, 0.0
    if move > 0 or short > 0 or _is_butted(placed, end, other):
        return move, short
    return 0.0, 0.0


def _is_continued(placed: Placement, end: int, walls: Sequence[Placement]) -> bool:
    """Whether another wall carries on from this end, in line."""
    point, line = (placed.start, placed.end)[end], placed.line
    return any(
        other is not placed
        and overlap(placed.rise, other.rise) > SNAP
        and abs(line.sine_to(other.line)) <= PARALLEL
        and min(math.dist(point, other.start), math.dist(point, other.end)) <= SNAP + EPS
        for other in walls
    )


def _is_butted(placed: Placement, end: int, other: Placement) -> bool:
    """Whether this end makes the corner, with `other` drawn to its face: it would then count twice."""
    near = int(other.line.s_of((placed.start, placed.end)[end]) > other.length / 2)
    return other.wall.may_join and any(
        touch.short > 0 and touch.move > SNAP for touch in touches(other, near, [placed])
    )
