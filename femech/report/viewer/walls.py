"""Walls as solids: their shells, gathered by wall, member, thickness and recess."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import shapely
from numpy.typing import NDArray

from femech.report.figures.canvas import KIND_COLOURS, NEUTRAL_KINDS, WALL
from femech.report.figures.view import Floats
from femech.report.language import Words
from femech.report.viewer.solids import NEAR, UP, Solid, storey_under
from femech.results.geometry import Geometry, MemberShape, PlaneShape, WallShape

_INFILL_COLOUR = "#e8bfa6"


def wall_solids(geometry: Geometry, nodes: Floats, t: Words) -> Iterator[Solid]:
    cells, planes = np.reshape(geometry.cells, (-1, 4)), np.array(geometry.cell_planes)
    for number, plane in enumerate(geometry.planes):
        own = cells[planes == number]
        centres = nodes[own].mean(axis=1)
        s, z = _stations(plane, centres), centres[:, 2]
        away = [shapely.distance(shapely.Polygon(wall.outline), shapely.points(s, z)) for wall in plane.walls]
        members = np.full(len(own), -1)
        for index, member in reversed(list(enumerate(plane.members))):  # a gable's box may cover another
            members[(member.s[0] < s) & (s < member.s[1]) & (member.z[0] < z) & (z < member.z[1])] = index
        groups = defaultdict(list)
        for cell, wall, index, at, level in zip(own, np.argmin(away, axis=0), members, s, z, strict=True):
            # Version 0.1.0 left the masonry between piers and spandrels without a member.
            storey = plane.members[index].storey if index >= 0 else storey_under(geometry, level)
            course = sum(start <= level for start, _ in plane.walls[wall].thickness_changes)
            groups[wall, index, storey, course, _recess(plane.walls[wall], at, level)].append(cell)
        for (wall, index, storey, *_), group in groups.items():
            found = plane.members[index] if index >= 0 else None
            yield _solid(plane, plane.walls[wall], found, storey, np.array(group), nodes, t)


def _stations(plane: PlaneShape, points: Floats) -> Floats:
    return np.asarray((points[..., :2] - plane.origin) @ plane.direction)


def _recess(wall: WallShape, s: float, z: float) -> tuple[float, int]:
    """The depth and the side of the niche or flue at a place. Where there is none, the depth is 0."""
    for ring, depth, side in zip(wall.recesses, wall.recess_depths, wall.recess_sides, strict=False):
        if shapely.contains_xy(shapely.Polygon(ring), s, z):
            return depth, side
    return 0.0, 0


def _solid(
    plane: PlaneShape,
    wall: WallShape,
    member: MemberShape | None,
    storey: int,
    cells: NDArray[np.int64],
    nodes: Floats,
    t: Words,
) -> Solid:
    kind = member.kind if member else "block"
    kind_name = t("gable", "timpano") if kind == "gable" else t.term(kind)
    if plane.infill:
        key, colour = t.term("infill"), _INFILL_COLOUR
    elif kind in NEUTRAL_KINDS:
        key, colour = t("other masonry", "altra muratura"), WALL
    else:
        key, colour = kind_name, KIND_COLOURS.get(kind, WALL)
    corners, left = nodes[cells], np.cross(UP, (*plane.direction, 0))
    level = float(corners[0, :, 2].mean())
    thickness, offsets = wall.thickness_at(level), _offsets(plane, wall, level, _stations(plane, corners))
    about = f"{t.term('infill' if plane.infill else 'wall')} {wall.name}, t = {thickness:g} m"
    if (aside := abs(offsets).max()) > NEAR:
        about += t(f", {aside:.2f} m beside its shells", f", a {aside:.2f} m dal piano della mesh")
    depth, side = _recess(wall, float(_stations(plane, corners[0]).mean()), level)
    if depth:
        what = t("niche", "nicchia") if side else t("flue", "canna fumaria")
        about += f"; {what} " + t(f"{depth:g} m deep", f"profonda {depth:g} m")
    return Solid(
        name=member.name if member else wall.name,
        kind=kind,
        about=f"{kind_name}; {about}" if member and not plane.infill else about,
        key=key,
        colour=colour,
        storey=storey,
        rings=[
            ring[: len(set(cell))]  # a triangle repeats its last node
            for cell, ring in zip(cells, corners + offsets[..., None] * left, strict=True)
        ],
        back=-(thickness / 2 - depth * (side < 0)) * left,
        front=(thickness / 2 - depth * (side > 0)) * left,
        nodes=np.unique(cells),
    )


def _offsets(plane: PlaneShape, wall: WallShape, level: float, s: Floats) -> Floats:
    """How far to the left of its plane the file has the wall's centre line, at a level and at each s."""
    if not wall.as_drawn:
        return np.zeros_like(s)
    course = next((course for course in wall.as_drawn if level < course.z[1]), wall.as_drawn[-1])
    corners, (dx, dy) = np.array(course.corners), plane.direction
    ends = (corners[:2] + corners[:1:-1]) / 2
    (s0, s1), (first, last) = _stations(plane, ends), (ends - plane.origin) @ (-dy, dx)
    return np.asarray(first + (last - first) * (s - s0) / (s1 - s0))
