"""Finds the plausible mechanisms of a building."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
import shapely

from femech.building.snapping import EPS, SNAP, union
from femech.errors import InputError
from femech.mechanisms.chains import unit
from femech.mechanisms.corner import corner, corner_top
from femech.mechanisms.faces import JUST, Face
from femech.mechanisms.layout import Layout, Stretch
from femech.mechanisms.listed import listed_loads
from femech.mechanisms.mechanism import Mechanism
from femech.mechanisms.overturning import (
    WEDGE_STEP_DEG,
    facade_parts,
    overturning,
    returns_behind,
    vibrating_as,
    wrapping,
)
from femech.mechanisms.parts import Parts
from femech.mechanisms.wall_bending import horizontal_bending, vertical_bending
from femech.mechanisms.work import activation
from femech.model import mechanisms as tables
from femech.notices import Notice

_NEAR = 0.5
"""Levels closer than this count as one, and no block is lower, in metres."""
_CORNER_ANGLES_DEG = range(15, 46, 5)


def generate(layout: Layout) -> list[Mechanism]:
    """Every mechanism of the catalogue that the geometry allows, under names that are unique."""
    found = [mechanism for face in layout.faces for mechanism in _of_face(layout, face)]
    found += _corners(layout)
    counts, seen = Counter(mechanism.name for mechanism in found), Counter[str]()
    for index, mechanism in enumerate(found):
        if counts[mechanism.name] > 1:
            seen[mechanism.name] += 1
            found[index] = replace(mechanism, name=f"{mechanism.name} ({seen[mechanism.name]})")
    return found


def _weakest(candidates: Iterable[Mechanism]) -> Mechanism:
    """The one with the least a0, carrying the others as its rivals."""
    weakest, *others = sorted(candidates, key=lambda mechanism: round(activation(mechanism).a0_g, 9))
    rivals = (rival for other in others for rival in (other, *other.rivals))
    return replace(weakest, rivals=(*weakest.rivals, *rivals))


def _name(layout: Layout, stretch: Stretch, what: str) -> str:
    face, z = stretch.face, stretch.z
    walls = "+".join(sorted(wall.name for wall in face.walls_on(stretch.s0, stretch.s1, z + JUST)))
    name = f"{walls}: {what} from z={z:g}"
    if stretch.share(stretch.s0) == stretch.share(stretch.s1) == 1:
        return name
    ends = (
        min((arm.wall.name for s, arm in layout.returns(face, z) if abs(s - end) <= SNAP), default="its end")
        for end in (stretch.s0, stretch.s1)
    )
    return f"{name} between {' and '.join(sorted(ends))}"


def _restraint_levels(layout: Layout, face: Face) -> set[float]:
    walls = {wall.name for wall in face.plane.walls}
    levels = {ring.z for ring, _ in face.rings} | {
        strip.z for strip in layout.model.strip if strip.wall in walls
    }
    return levels | {end.at[2] for tie in layout.ties for end in (tie.start, tie.end) if end.wall in walls}


def _earth_levels(layout: Layout, face: Face) -> set[float]:
    pressing = {thrust.source for thrust in face.thrusts if thrust.kind == "earth"}
    levels = {earth.level for earth in layout.model.earth if earth.name in pressing}
    return {z for z in (layout.model.ground_level, *levels) if pressing and z is not None}


def _hinge_levels(layout: Layout, face: Face) -> list[float]:
    """Feet, floors, thickness changes, gables and neighbours; then ties, returns and earth, if far off."""
    levels = {floor.z for floor, _ in face.floors}
    for wall in face.plane.walls:
        levels |= {wall.z0, wall.z1, *wall.changes}
    levels |= {party.top for party in face.party_walls}
    ends = {end for z in levels for _, arm in layout.returns(face, z) for end in arm.wall.rise}
    for z in sorted(_restraint_levels(layout, face) | ends | _earth_levels(layout, face), reverse=True):
        if all(abs(z - level) > _NEAR for level in levels):
            levels.add(z)
    return sorted(levels)


def _of_face(layout: Layout, face: Face) -> Iterator[Mechanism]:
    hinges = _hinge_levels(layout, face)
    for z in hinges:
        bays = [bay for bay in layout.bays(face, z) if _rise(face, bay, z) >= _NEAR]
        sides: dict[tuple[float, float], list[Stretch]] = {}
        for side in _outer_first(layout, face):
            free = [bay for bay in bays if layout.is_free(Stretch(face, *bay, z, side))]
            for span in dict.fromkeys([*union(free), *free]):
                sides.setdefault(span, []).append(Stretch(face, *span, z, side))
        for span, stretches in sides.items():
            yield from _either_side(
                [list(_of_stretch(layout, stretch, span in bays)) for stretch in stretches]
            )
    for z in sorted({*hinges, *_restraint_levels(layout, face)}):
        for bay in layout.bays(face, z):
            yield from _between_levels(layout, face, bay, z)


def _rise(face: Face, bay: tuple[float, float], z: float) -> float:
    return max(face.top_at(float(s), z) for s in np.linspace(*bay, 9)[1:-1]) - z


def _outer_first(layout: Layout, face: Face) -> tuple[int, int]:
    """Where both sides are alike, the one with no floor, or else away from the middle, is shown."""
    left, right = (len(layout.covering(Stretch(face, *face.plane.span, -math.inf, side))) for side in (1, -1))
    if left != right:
        return (-1, 1) if left > right else (1, -1)
    x, y = np.mean([other.plane.point_at(s) for other in layout.faces for s in other.plane.span], axis=0)
    return (-1, 1) if face.plane.offset_of((x, y)) > EPS else (1, -1)


def _either_side(sides: list[list[Mechanism]]) -> Iterator[Mechanism]:
    """Of a mechanism that can go both ways, the weaker way."""
    by_name: dict[str, list[Mechanism]] = {}
    for mechanism in (mechanism for side in sides for mechanism in side):
        by_name.setdefault(mechanism.name, []).append(mechanism)
    return map(_weakest, by_name.values())


def _of_stretch(layout: Layout, stretch: Stretch, is_bay: bool) -> Iterator[Mechanism]:
    simple = overturning(layout, stretch, "")
    yield replace(simple, name=_name(layout, stretch, simple.kind))
    backs = list(returns_behind(layout, stretch))
    if limits := {back.widest_deg for back in backs} - {0.0}:
        name = _name(layout, stretch, "overturning with wedges")
        angles = sorted({*np.arange(WEDGE_STEP_DEG, max(limits), WEDGE_STEP_DEG).tolist(), *limits})
        yield _weakest(vibrating_as(overturning(layout, stretch, name, angle), simple) for angle in angles)
    ends = [[back.top for back in backs if abs(back.s - end) <= SNAP] for end in (stretch.s0, stretch.s1)]
    if is_bay and all(ends) and (eaves := min(map(max, ends))) - stretch.z >= _NEAR:
        name = _name(layout, stretch, "horizontal bending")
        yield vibrating_as(horizontal_bending(layout, stretch, eaves, name), simple)


def _held_levels(layout: Layout, stretch: Stretch) -> list[float]:
    """Levels at which something may hold the bay, however weakly: overturning checks how well."""
    face = stretch.face
    levels = {
        held.at[2] for held in facade_parts(layout, stretch).restraints if stretch.direction @ held.pull < 0
    }
    levels |= {strip.z for end in (stretch.s0, stretch.s1) for strip in wrapping(layout, face, end)}
    levels |= {*layout.props(stretch), *stretch.floor_levels}
    return [z for z in sorted(levels) if z > stretch.z]


def _between_levels(layout: Layout, face: Face, bay: tuple[float, float], z: float) -> Iterator[Mechanism]:
    """The weakest vertical bending from level z, over every level above that holds the bay."""
    middle, candidates = sum(bay) / 2, {}
    at_foot = not face.stands(middle, z - 2 * JUST)
    for side in _outer_first(layout, face):
        stretch = Stretch(face, *bay, z, side)
        levels = _held_levels(layout, replace(stretch, z=z - 2 * JUST))
        if at_foot or any(abs(level - z) < JUST for level in levels):
            highest = min([*layout.props(stretch), face.top_at(middle, z)])
            for top in (level for level in levels if z + _NEAR < level <= highest + _NEAR):
                # With nothing in between, the two sides are mirror images.
                crossed = _restraint_levels(layout, face) | {floor.z for floor, _ in face.floors}
                lopsided = any(z < level < top for level in crossed) or face.is_lopsided(z, top)
                key = (top, side * lopsided)
                if key not in candidates:
                    candidates[key] = vertical_bending(
                        layout, stretch, top, _name(layout, stretch, "vertical bending")
                    )
    # Spans up to a floor come first, so that a weak tie elsewhere does not stand in for them.
    floors = Stretch(face, *bay, z, 1).floor_levels
    first = {key: found for key, found in candidates.items() if key[0] in floors} or candidates
    if first:
        weakest = _weakest(first.values())
        others = (found for key, found in candidates.items() if key not in first)
        yield replace(weakest, rivals=(*weakest.rivals, *others))


def _corners(layout: Layout) -> Iterator[Mechanism]:
    for junction in layout.building.junctions:
        for z in sorted(
            {z for index in junction.stations for z in _hinge_levels(layout, layout.faces[index])}
        ):
            arms = layout.arms(junction, z)
            if len(arms) != 2 or abs(arms[0].direction @ arms[1].direction) > math.cos(math.radians(30)):
                continue
            pair = arms[0], arms[1]
            top = corner_top(pair, z)
            # Inside a building the corner's two walls have floors outside them.
            beyond = [-unit(arms[0].direction + arms[1].direction), -arms[0].direction, -arms[1].direction]
            probes = np.array(junction.point) + 1.5 * np.array(beyond)[:, :2]
            floors = (floor for floor in layout.building.floors if floor.z >= top - SNAP)
            if top - z < 2 * _NEAR or any(
                shapely.intersects_xy(floor.polygon, probes).all() for floor in floors
            ):
                continue
            name = f"{'/'.join(sorted(arm.wall.name for arm in arms))}: corner from z={z:g}"
            yield _weakest(corner(layout, pair, z, name, angle) for angle in _CORNER_ANGLES_DEG)


def chosen_overturning(layout: Layout, entry: tables.Mechanism) -> Mechanism:
    """A `[[mechanism]]` of type "overturning": part of a wall, with all that the building puts on it."""
    place = f'[[mechanism]] "{entry.name}"'
    face, wall = next((f, w) for f in layout.faces for w in f.plane.walls if w.name == entry.wall)
    assert entry.z is not None
    (s0, s1), length = wall.span, wall.wall.length
    if entry.x:
        if (x1 := entry.x[1]) > length + SNAP:
            raise InputError(f'{place}: x runs to {x1:g}, past the length of wall "{wall.name}" ({length:g})')
        s0, s1 = sorted(map(wall.station, entry.x))
    if wall not in face.walls_on(s0, s1, entry.z + SNAP):
        raise InputError(f'{place}: wall "{wall.name}" has no masonry just above z = {entry.z:g}')
    stretches = [Stretch(face, s0, s1, entry.z, side) for side in (1, -1)]
    if entry.towards:
        free = [stretch for stretch in stretches if stretch.direction[:2] @ entry.towards > EPS]
    else:
        free = [stretch for stretch in stretches if layout.is_free(stretch)]
    if len(free) != 1:
        raise InputError(f"{place}: say which way it falls with towards = [dx, dy], across the wall")
    extra = Parts(layout, *listed_loads(entry.loads, free[0].direction))
    simple = overturning(layout, free[0], entry.name, extra=extra)
    if not entry.wedge_angle_deg:
        return simple
    torn = overturning(layout, free[0], entry.name, entry.wedge_angle_deg, forced=True, extra=extra)
    return vibrating_as(torn, simple)


def idle_strips(layout: Layout) -> list[Notice]:
    """Warnings for strips that turn no corner."""
    used = {
        strip.name
        for face in layout.faces
        for strip in layout.model.strip
        for s, _ in layout.returns(face, strip.z - 2 * SNAP)
        if strip in wrapping(layout, face, s) and face.stands(s, strip.z - SNAP)
    }
    return [
        Notice(
            "unused_input",
            f'[[strip]] "{strip.name}" has no effect: wall "{strip.wall}" turns no corner at z = {strip.z:g}',
            subject=strip.name,
        )
        for strip in layout.model.strip
        if strip.name not in used
    ]
