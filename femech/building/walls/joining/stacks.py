"""Brings walls that stand on one another, or carry on from one another, onto one line."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import permutations

from femech.building.snapping import EPS, SNAP, overlap
from femech.building.walls.joining.ends import touches
from femech.building.walls.joining.placement import PARALLEL, Placement, bearing_offset

_ROUNDING = 0.01  # m: coordinates written to the centimetre put walls this far out of line


def align_stacks(walls: Sequence[Placement]) -> list[Placement]:
    """`walls` are in rising order of their feet. Each stack takes the line of its lowest main wall."""
    stacks = [{number} for number in range(len(walls))]
    stepped = set()
    for first, second, aside in _links(walls):
        joined = stacks[first] | stacks[second]
        for number in joined:
            stacks[number] = joined
        if aside > _ROUNDING + EPS:
            stepped.add(first)
    return [
        _aligned(placed, [walls[number] for number in sorted(stack)]) if stack & stepped else placed
        for placed, stack in zip(walls, stacks, strict=True)
    ]


def _links(walls: Sequence[Placement]) -> Iterator[tuple[int, int, float]]:
    """Two walls that belong on one line, and how far their centre lines are apart."""
    for (first, a), (second, b) in permutations(enumerate(walls), 2):
        if abs(a.top - b.wall.bottom) <= SNAP + EPS and a.wall.gable is None:
            aside = bearing_offset(a.wall, b.wall)
        else:
            aside = _jog(a, b, walls) if first < second else None
        if aside is not None:
            yield first, second, aside


def _jog(a: Placement, b: Placement, walls: Sequence[Placement]) -> float | None:
    """The step in the centre line where two walls meet end to end, with no cross wall to join them."""
    if not (a.wall.may_join and b.wall.may_join) or overlap(a.rise, b.rise) <= SNAP:
        return None
    line = a.line
    if abs(line.sine_to(b.line)) > PARALLEL:
        return None
    near, far = sorted((b.start, b.end), key=line.s_of)
    for end, s, point in ((0, 0.0, far), (1, a.length, near)):
        aside = abs(line.offset_of(point))
        butts = abs(line.s_of(point) - s) <= SNAP + EPS
        if butts and SNAP + EPS < aside <= max(a.wall.thickness, b.wall.thickness) / 2:
            return None if any(touches(a, end, walls)) else aside
    return None


def _aligned(placed: Placement, stack: Sequence[Placement]) -> Placement:
    # A short wall would magnify the rounding of its own direction.
    longest = max(other.length for other in stack)
    line = next(other for other in stack if other.length > longest / 2 - EPS).line
    aside = max(abs(line.offset_of(point)) for point in (placed.start, placed.end))
    if not _ROUNDING + EPS < aside <= max(other.wall.thickness for other in stack):
        return placed
    start, end = (line.point_at(line.s_of(point)) for point in (placed.start, placed.end))
    return replace(placed, start=start, end=end)
