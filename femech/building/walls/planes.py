"""Sorts the walls into planes and finds where the planes meet."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from femech.building.snapping import EPS, SNAP, Ruler, merge_points, overlap, union
from femech.building.walls.cutouts import share_tall_openings
from femech.building.walls.geometry import Junction, PlacedWall, Plane, Recess, Void
from femech.building.walls.joining.placement import Placement
from femech.building.walls.small_openings import mark_small_openings
from femech.errors import InputError
from femech.model.base import Point
from femech.model.openings import Flue, Niche
from femech.model.root import Model
from femech.model.walls import Wall


@dataclass(frozen=True)
class _Line:
    """A plane before its walls are placed: each wall with the s of its start and end."""

    plane: Plane
    walls: list[tuple[Placement, float, float]]

    def rises_at(self, s: float) -> list[tuple[float, float]]:
        return [
            (placed.wall.bottom, placed.top_at(abs(s - start)))
            for placed, start, end in self.walls
            if min(start, end) - SNAP - EPS <= s <= max(start, end) + SNAP + EPS
        ]


def level_ruler(model: Model) -> Ruler:
    """All levels of the model; floors stay put and the rest snaps to them."""
    openings = [opening for wall in model.wall for opening in wall.openings]
    return Ruler(
        [floor.z for floor in model.floor],
        [beam.z for beam in model.beams],
        [z for column in model.column for z in (column.bottom, column.top)],
        [z for wall in model.wall for z in (wall.bottom, wall.top)],
        [change.z for wall in model.wall for change in wall.thickness_changes],
        [z for opening in openings for z in (opening.z, opening.z + opening.mean_height)],
        [beam.z for beam in model.ring_beam],
        [wall.gable.z for wall in model.wall if wall.gable],
        [z for wall in model.wall for niche in wall.niches for z in (niche.z, niche.z + niche.height)],
        [flue.z for wall in model.wall for flue in wall.flues if flue.z is not None],
    )


def find_planes(
    walls: Sequence[Placement], level: Ruler, ground: float
) -> tuple[tuple[Plane, ...], tuple[Junction, ...]]:
    """The planes, in an order and direction that depend on the geometry alone, and their junctions."""
    lines = _lines(walls)
    crossings = _crossings(lines)
    planes = []
    for index, line in enumerate(lines):
        station = Ruler(
            [line.plane.s_of(point) for point, members in crossings.items() if index in members],
            [s for _, start, end in line.walls for s in (start, end)],
            [
                _along(start, end, placed.lead + x)
                for placed, start, end in line.walls
                for opening in placed.wall.openings
                for x in (opening.x, opening.x + opening.width)
            ],
            [
                _along(start, end, placed.lead + x)
                for placed, start, end in line.walls
                for x in _recess_edges(placed.wall)
            ],
        )
        placed = (_place(wall, start, end, station, level, ground) for wall, start, end in line.walls)
        plane = replace(line.plane, walls=tuple(sorted(placed, key=lambda w: (w.z0, w.s0))))
        planes.append(mark_small_openings(share_tall_openings(plane)))
    junctions = tuple(
        Junction(point, {index: round(planes[index].s_of(point), 9) for index in sorted(members)})
        for point, members in sorted(crossings.items())
    )
    return tuple(planes), junctions


def _recess_edges(wall: Wall) -> list[float]:
    recesses: list[Niche | Flue] = [*wall.niches, *wall.flues]
    return [x for recess in recesses for x in (recess.x, recess.x + recess.width)]


def _along(start: float, end: float, x: float) -> float:
    return start + math.copysign(x, end - start)


def _lines(walls: Sequence[Placement]) -> list[_Line]:
    ends = merge_points(point for wall in walls for point in (wall.start, wall.end))
    infinite: list[_Line] = []
    for wall in sorted(walls, key=lambda w: (-round(w.length, 6), sorted((w.start, w.end)))):
        start, end = ends[wall.start], ends[wall.end]
        line = next(
            (c for c in infinite if all(abs(c.plane.offset_of(p)) <= SNAP + EPS for p in (start, end))), None
        )
        if line is None:
            first, last = sorted((start, end), key=lambda p: (round(p[0], 6), p[1]))
            length = math.dist(first, last)
            line = _Line(Plane(first, ((last[0] - first[0]) / length, (last[1] - first[1]) / length), ()), [])
            infinite.append(line)
        line.walls.append((wall, line.plane.s_of(start), line.plane.s_of(end)))
    lines = [
        _Line(line.plane, [entry for entry in line.walls if low <= entry[1] <= high])
        for line in infinite
        for low, high in union((min(a, b) - SNAP / 2, max(a, b) + SNAP / 2) for _, a, b in line.walls)
    ]
    return sorted(lines, key=lambda line: (line.plane.direction, line.plane.point_at(line.walls[0][1])))


def _crossings(lines: Sequence[_Line]) -> dict[Point, set[int]]:
    found = []
    for (i, a), (j, b) in combinations(enumerate(lines), 2):
        sine = b.plane.sine_to(a.plane)
        if abs(sine) < 1e-9:
            continue
        s = -b.plane.offset_of(a.plane.origin) / sine
        x, y = a.plane.point_at(s)
        if any(overlap(p, q) > SNAP for p in a.rises_at(s) for q in b.rises_at(b.plane.s_of((x, y)))):
            found.append(((round(x, 9), round(y, 9)), i, j))
    merged = merge_points(point for point, _, _ in found)
    crossings: dict[Point, set[int]] = {}
    for point, i, j in found:
        crossings.setdefault(merged[point], set()).update((i, j))
    return crossings


def _place(
    placed: Placement, start: float, end: float, station: Ruler, level: Ruler, ground: float
) -> PlacedWall:
    wall, (s0, s1) = placed.wall, sorted((station(start), station(end)))

    def at(x: float) -> float:
        return min(max(station(_along(start, end, placed.lead + x)), s0), s1)

    voids = []
    for opening in wall.openings:
        left, right = sorted((at(opening.x), at(opening.x + opening.width)))
        if right - left < SNAP:
            raise InputError(
                f'[[wall]] "{wall.name}": the opening at x = {opening.x:g} lies inside the wall that it joins'
            )
        voids.append(Void(left, right, level(opening.z), level(opening.z + opening.mean_height), opening))

    def recess(cut: Niche | Flue, low: float, high: float, side: int) -> Recess:
        left, right = sorted((at(cut.x), at(cut.x + cut.width)))
        return Recess(left, right, level(low), level(high), cut.depth, -side if start > end else side)

    recesses = [recess(n, n.z, n.z + n.height, 1 if n.side == "left" else -1) for n in wall.niches]
    top = wall.gable.z if wall.gable else placed.top
    recesses += [recess(flue, wall.flue_rise(flue)[0], top, 0) for flue in wall.flues]
    apex = None
    if wall.apex:
        x, z = wall.apex
        # The apex of a lean-to stays at the end of the wall, wherever that has gone.
        x = -placed.lead if x < EPS else placed.length - placed.lead if x > wall.length - EPS else x
        apex = (round(at(x), 9), level(z))
    return PlacedWall(
        s0,
        s1,
        level(wall.bottom),
        level(placed.top),
        wall=wall,
        reversed=start > end,
        founded=wall.bottom <= ground + SNAP if wall.foundation is None else wall.foundation,
        voids=tuple(sorted(voids, key=lambda void: (void.z0, void.s0))),
        changes=tuple(level(change.z) for change in wall.thickness_changes),
        apex=apex,
        recesses=tuple(recesses),
        offsets=_offsets(placed, backwards=start > end),
        surplus=placed.surplus,
        lead=placed.lead,
    )


def _offsets(placed: Placement, backwards: bool) -> tuple[tuple[float, float], ...]:
    at_start, at_end = placed.shifts
    own = [(at_start + course.offset, at_end + course.offset) for course in placed.wall.courses]
    if not any(map(any, own)):
        return ()
    return tuple((-last, -first) if backwards else (first, last) for first, last in own)
