"""Which side of a wall is outside the building."""

from collections.abc import Sequence
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from femech.building.floors import PlacedFloor
from femech.building.frames.members import Frame
from femech.building.walls.geometry import PlacedWall, Plane

_PROBE = 0.6  # m past a wall's face


class Outdoors:
    """Indoors is under or over a floor, between the walls and beams that carry it."""

    def __init__(self, floors: Sequence[PlacedFloor], planes: Sequence[Plane], frame: Frame) -> None:
        self._floors, self._planes, self._frame = floors, planes, frame

    @cached_property
    def _indoors(self) -> BaseGeometry:
        planes, rooms = self._planes, []
        for floor in self._floors:
            ends = [planes[c.plane].point_at(s) for c in floor.contacts for s in (c.s0, c.s1)]
            ends += [end[:2] for c in floor.beams for end in self._frame.members[c.member].ends]
            rooms.append(
                shapely.multipoints(ends).convex_hull.intersection(shapely.Polygon(floor.floor.outline))
            )
        # Closed over the inner walls, where floors are drawn to their faces.
        grown = shapely.union_all(
            [room.buffer(_PROBE, join_style="mitre") for room in rooms if room.area > 0.1]
        )
        return grown.buffer(-_PROBE, join_style="mitre")

    def side(self, plane: Plane, wall: PlacedWall, s: float) -> int:
        """1 if only the left of the plane is outdoors at station `s`, -1 if only the right, else 0."""
        # At a wall's very end, the probe would run along the wall that meets it.
        inset = min(2 * _PROBE, wall.width / 2)
        (x, y), (dx, dy) = plane.point_at(min(max(s, wall.s0 + inset), wall.s1 - inset)), plane.direction
        far = wall.half_width_at(wall.z0) + _PROBE
        left, right = (
            shapely.intersects_xy(self._indoors, x - way * dy, y + way * dx) for way in (far, -far)
        )
        return int(right) - int(left)
