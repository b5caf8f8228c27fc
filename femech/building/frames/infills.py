"""Cuts each infill wall into the clear spaces of the bays along its line."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import shapely

from femech.building.foundations import support_advice
from femech.building.frames.members import Frame, FrameMember, half_extent
from femech.building.snapping import EPS, SNAP, Ruler, overlap
from femech.building.walls.geometry import PlacedWall, Plane, Rectangle
from femech.building.walls.joining.placement import Placement
from femech.building.walls.planes import find_planes
from femech.errors import InputError
from femech.model.frames import Column
from femech.model.root import Model
from femech.model.walls import Wall

_SLIVER = 0.15  # m: a narrower space holds no wall


@dataclass(frozen=True)
class Infill:
    """One clear space, as a plane of its own, and the frame members it touches, by number."""

    plane: Plane
    left: tuple[int, ...]
    right: tuple[int, ...]
    below: tuple[int, ...]
    above: tuple[int, ...]

    @property
    def wall(self) -> PlacedWall:
        return self.plane.walls[0]


def find_infills(model: Model, frame: Frame, level: Ruler, ground: float) -> list[Infill]:
    found = [
        infill
        for wall in model.wall
        if wall.role == "infill"
        for infill in _cut(model, wall, frame, level, ground)
    ]
    found.sort(key=lambda i: (i.plane.direction, i.plane.point_at(i.wall.s0), i.wall.z0))
    for index, a in enumerate(found):
        for b in found[index + 1 :]:
            ends = [b.plane.point_at(s) for s in b.wall.span]
            span = (min(map(a.plane.s_of, ends)), max(map(a.plane.s_of, ends)))
            in_line = all(abs(a.plane.offset_of(end)) <= SNAP for end in ends)
            if in_line and min(overlap(a.wall.span, span), overlap(a.wall.rise, b.wall.rise)) > SNAP:
                raise InputError(
                    f'[[wall]] "{a.wall.name}" and "{b.wall.name}" overlap on the same centre line'
                )
    return found


def _shadow(model: Model, plane: Plane, thickness: float, member: FrameMember) -> Rectangle | None:
    """What a member takes up of the wall's plane."""
    (s0, s1), (z0, z1) = sorted(plane.s_of(end[:2]) for end in member.ends), (end[2] for end in member.ends)
    offset = max(abs(plane.offset_of(end[:2])) for end in member.ends)
    if isinstance(member.source, Column):
        size = half_extent(model, member.source, plane.direction)
        across = half_extent(model, member.source, (-plane.direction[1], plane.direction[0]))
        return Rectangle(s0 - size, s1 + size, z0, z1) if offset < across + thickness / 2 - SNAP else None
    depth = member.section.depth / 2
    along = offset < (member.section.width + thickness) / 2 - SNAP and s1 - s0 > 0.9 * member.length
    return Rectangle(s0, s1, z0 - depth, z1 + depth) if along else None


def _cut(model: Model, wall: Wall, frame: Frame, level: Ruler, ground: float) -> Iterator[Infill]:
    place = f'[[wall]] "{wall.name}"'
    (plane,), _ = find_planes([Placement.as_drawn(wall)], level, ground)
    (whole,) = plane.walls
    shadows = {
        number: shadow
        for number, member in enumerate(frame.members)
        if (shadow := _shadow(model, plane, wall.thickness, member))
    }
    clear = whole.polygon.difference(shapely.union_all([shadow.polygon for shadow in shadows.values()]))
    clear = clear.buffer(-_SLIVER / 2, join_style="mitre").buffer(_SLIVER / 2, join_style="mitre")
    if clear.is_empty:
        raise InputError(f"{place}: the frame leaves no room for this infill")
    used = set()
    for part in shapely.get_parts(clear):
        s0, z0, s1, z1 = (round(bound, 6) for bound in part.bounds)
        space, (x, y) = Rectangle(s0, s1, z0, z1), plane.point_at((s0 + s1) / 2)
        where = f"{place}: the bay at ({x:.2f}, {y:.2f}, {space.centre[1]:.2f})"
        if part.area < space.polygon.area - 1e-3:
            raise InputError(f"{where} is not a rectangle; split the wall where its beams or columns change")
        left, right, below, above = (
            tuple(
                n
                for n, shadow in shadows.items()
                if frame.members[n].kind == kind and _touches(space, shadow, side)
            )
            for side, kind in enumerate(("column", "column", "beam", "beam"))
        )
        founded = whole.founded and not below and abs(z0 - whole.z0) < SNAP
        if not left and not right:
            raise InputError(
                f"{where} touches no column: extend it to the columns that it meets. Only a wall that stands"
                " clear of them may be a [[line_load]], and its overturning then needs a [[mechanism]]"
            )
        if not below and not founded:
            raise InputError(f"{where} floats: no beam is under it. {support_advice(model, wall)}")
        s, z = Ruler(space.span), Ruler(space.rise)
        voids = [
            replace(v, s0=max(s(v.s0), s0), s1=min(s(v.s1), s1), z0=max(z(v.z0), z0), z1=min(z(v.z1), z1))
            for v in whole.voids
        ]
        voids = [void for void in voids if min(void.width, void.height) > SNAP]
        used |= {void.opening for void in voids}
        own = wall.model_copy(
            update={"thickness": whole.thickness_at(space.centre[1]), "thickness_changes": ()}
        )
        placed = replace(whole, **vars(space), wall=own, founded=founded, voids=tuple(voids), changes=())
        if placed.solid.area > EPS:
            yield Infill(replace(plane, walls=(placed,)), left, right, below, above)
    for number, opening in enumerate(wall.openings, 1):
        if opening not in used:
            raise InputError(f"{place}: opening {number} lies inside the frame")


def _touches(space: Rectangle, shadow: Rectangle, side: int) -> bool:
    """Sides are left, right, below, above."""
    gap = (space.s0 - shadow.s1, shadow.s0 - space.s1, space.z0 - shadow.z1, shadow.z0 - space.z1)[side]
    common = overlap(space.rise, shadow.rise) if side < 2 else overlap(space.span, shadow.span)
    return abs(gap) <= SNAP and common > SNAP
