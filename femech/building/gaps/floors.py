"""Walls and beams that just miss a floor: under it, or beside its edge."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from femech.building.floors import PlacedFloor
from femech.building.frames.members import Frame
from femech.building.gaps.common import NEAR, NEAR_BELOW, centre_line, unconnected
from femech.building.snapping import EPS, SNAP
from femech.building.walls.geometry import Plane
from femech.notices import Notice

_PARALLEL = 0.35  # the sine of 20°
_SHORTEST = 0.3  # m: a shorter stretch is a corner, not a bearing


@dataclass(frozen=True)
class _Bearer:
    """A wall or a beam, which can carry a floor at any level from `low` to `high`."""

    kind: str
    name: str
    line: LineString
    half_width: float
    low: float
    high: float

    @property
    def label(self) -> str:
        return f'{self.kind} "{self.name}"'


def floor_gaps(floors: Sequence[PlacedFloor], planes: Sequence[Plane], frame: Frame) -> Iterator[Notice]:
    bearers = list(_bearers(planes, frame))
    for floor in floors:
        borne, told = _borne(floor, planes, frame), set()
        beside = shapely.union_all([other.polygon for other in floors if other.z == floor.z])
        for bearer in bearers:
            if bearer.label in told:
                continue
            if EPS < floor.z - bearer.high <= NEAR_BELOW + EPS:
                # A wall under an attic's floor does not miss the roof on the knee walls round it.
                below = [other.floor.outline for other in floors if abs(other.z - bearer.high) <= SNAP]
                own = shapely.union_all([shapely.Polygon(outline) for outline in below])
                notice = _too_low(floor, bearer, borne.union(own.buffer(-bearer.half_width - SNAP)))
            elif bearer.low <= floor.z <= bearer.high + EPS:
                notice = _too_far(floor, bearer, borne, beside)
            else:
                continue
            if notice:
                told.add(bearer.label)
                yield notice


def _bearers(planes: Sequence[Plane], frame: Frame) -> Iterator[_Bearer]:
    for plane in planes:
        for wall in plane.walls:
            top, half = wall.apex[1] if wall.apex else wall.z1, wall.half_width_at(wall.z1 - SNAP)
            yield _Bearer("wall", wall.name, centre_line(plane, wall), half, wall.z0 + SNAP, top)
    for member in frame.members:
        if member.kind == "beam":
            line, z = LineString([end[:2] for end in member.ends]), member.ends[0][2]
            yield _Bearer("beam", member.source.name, line, member.section.width / 2, z, z)


def _borne(floor: PlacedFloor, planes: Sequence[Plane], frame: Frame) -> BaseGeometry:
    """The plan of the walls and beams that do carry the floor."""
    strips = [
        LineString([planes[c.plane].point_at(s) for s in (c.s0, c.s1)]).buffer(
            c.wall.half_width_at(floor.z - SNAP) + 2 * SNAP
        )
        for c in floor.contacts
    ]
    for c in floor.beams:
        beam = frame.members[c.member]
        line = LineString([beam.point_at(x)[:2] for x in (c.s0, c.s1)])
        strips.append(line.buffer(beam.section.width / 2 + 2 * SNAP))
    return shapely.union_all(strips)


def _too_low(floor: PlacedFloor, bearer: _Bearer, borne: BaseGeometry) -> Notice | None:
    margin = bearer.half_width + SNAP
    # Reaching in by its own half width does not count: that is a wall that runs away from the floor.
    missed = bearer.line.intersection(floor.polygon.buffer(margin, join_style="mitre")).difference(borne)
    if missed.length <= min(max(_SHORTEST, 2 * margin), bearer.line.length - SNAP):
        return None
    return unconnected(
        bearer.name,
        f"The {bearer.label} stops at z = {bearer.high:g}, {floor.z - bearer.high:.2f} m below"
        f' floor "{floor.floor.name}", and does not join it. It takes none of that floor\'s load, and neither'
        f" braces the other. If the floor rests on it, bring it to z = {floor.z:g}.",
    )


def _too_far(
    floor: PlacedFloor, bearer: _Bearer, borne: BaseGeometry, floored: BaseGeometry
) -> Notice | None:
    """`floored` is the plan of every floor at this level: a gap that another floor fills is none."""
    reach = bearer.half_width + NEAR + EPS
    if floor.polygon.distance(bearer.line) > reach or borne.covers(bearer.line):
        return None
    free = bearer.line.difference(floor.polygon.buffer(bearer.half_width + SNAP + EPS, join_style="mitre"))
    for edge in map(LineString, pairwise(floor.polygon.exterior.coords)):
        if edge.length < EPS or _sine(edge, bearer.line) > _PARALLEL:
            continue
        for piece in shapely.get_parts(free.intersection(edge.buffer(reach, cap_style="flat"))):
            if piece.length <= _SHORTEST:
                continue
            across = shapely.shortest_line(piece.centroid, edge)
            at_edge, in_gap = shapely.Point(across.coords[1]), across.interpolate(-SNAP / 2)
            if not borne.covers(at_edge) and not floored.covers(in_gap):
                return unconnected(
                    bearer.name,
                    f'The edge of floor "{floor.floor.name}" is {across.length - bearer.half_width:.2f} m'
                    f" from the face of the {bearer.label}, and does not join it. That"
                    " stretch takes none of the floor's load, and neither braces the other. If the floor"
                    " rests on it, extend the outline.",
                )
    return None


def _sine(a: LineString, b: LineString) -> float:
    (ax, ay), (bx, by) = (np.diff(line.coords, axis=0)[0] for line in (a, b))
    return float(abs(ax * by - ay * bx) / (a.length * b.length))
