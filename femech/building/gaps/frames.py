"""Columns and beams that just miss one another, a wall or a floor."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from femech.building.floors import PlacedFloor
from femech.building.frames.members import Frame, FrameMember, Point3
from femech.building.gaps.common import NEAR, NEAR_BELOW, centre_line, unconnected, written
from femech.building.snapping import EPS, SNAP
from femech.building.walls.geometry import PlacedWall, Plane
from femech.notices import Notice

_JOINS_WALL = {
    "beam": "A beam joins a wall only by reaching its face or its end, no higher than its top.",
    "column": "A column joins a wall only by standing on it.",
}


class _Spot(NamedTuple):
    """A point of a member where it could have been meant to join something."""

    member: FrameMember
    point: Point3


class Boxes:
    """The members of a frame as solids."""

    def __init__(self, frame: Frame) -> None:
        members = frame.members
        self._axes = np.array([member.axes for member in members])
        self._middles = np.array([member.point_at(member.length / 2) for member in members])
        self._halves = np.array([(m.length, m.section.width, m.section.depth) for m in members]) / 2

    def distances(self, point: Point3) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """From a point to each member's surface, and to its axis, in metres."""
        local = abs(np.einsum("mij,mj->mi", self._axes, np.array(point) - self._middles))
        to_surface = np.linalg.norm(np.maximum(local - self._halves, 0), axis=1)
        to_axis = np.linalg.norm(np.maximum(local - self._halves * (1, 0, 0), 0), axis=1)
        return to_surface, to_axis


class _Graph:
    """Which members meet at each joint."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.meeting: dict[int, list[FrameMember]] = defaultdict(list)
        for member in frame.members:
            for joint in member.joints:
                self.meeting[joint].append(member)

    def joints_within(self, spot: _Spot, reach: float) -> set[int]:
        """The joints that a path of at most `reach` metres along the members leads to."""
        walked: dict[int, float] = {}
        ahead = [
            (math.dist(spot.point, end), j)
            for j, end in zip(spot.member.joints, spot.member.ends, strict=True)
        ]
        while ahead:
            length, joint = ahead.pop()
            if length <= reach and length < walked.get(joint, math.inf):
                walked[joint] = length
                ahead += [(length + m.length, j) for m in self.meeting[joint] for j in m.joints if j != joint]
        return set(walked)

    def ends(self) -> Iterator[tuple[int, _Spot]]:
        """Where each [[column]] and [[beam]] ends above the ground, with its joint."""
        for member in self.frame.members:
            for joint, point in zip(member.joints, member.ends, strict=True):
                pieces = sum(other.source is member.source for other in self.meeting[joint])
                if pieces == 1 and not self.frame.joints[joint].founded:
                    yield joint, _Spot(member, point)

    def is_free(self, joint: int) -> bool:
        return len(self.meeting[joint]) == 1 and self.frame.joints[joint].plane is None


def frame_gaps(frame: Frame, planes: Sequence[Plane], floors: Sequence[PlacedFloor]) -> Iterator[Notice]:
    if not frame.members:
        return
    graph = _Graph(frame)
    yield from _between_members(graph)
    yield from _short_of_floors(graph, floors)
    for index, plane in enumerate(planes):
        for wall in plane.walls:
            yield from _short_of_wall(graph, index, plane, wall)


def named(member: FrameMember) -> str:
    return f'{member.kind} "{member.source.name}"'


def _between_members(graph: _Graph) -> Iterator[Notice]:
    members, boxes = graph.frame.members, Boxes(graph.frame)
    spots = [spot for _, spot in graph.ends()]
    # A beam may also pass by a column without either ending there.
    levels = sorted({member.ends[0][2] for member in members if member.kind == "beam"})
    spots += [
        _Spot(member, (*member.ends[0][:2], z))
        for member in members
        for z in levels
        if member.kind == "column" and member.ends[0][2] < z <= member.ends[1][2]
    ]
    told: list[Point3] = []
    for spot in spots:
        to_surface, to_axis = boxes.distances(spot.point)
        for number in sorted(np.flatnonzero(to_surface <= NEAR + EPS), key=to_axis.round(6).item):
            other, distance = members[number], to_axis[number]
            if other.source is spot.member.source:
                continue
            # A path round a corner is longer than the gap that it closes.
            around = graph.joints_within(spot, 2 * distance + NEAR)
            if any(member.source is other.source for joint in around for member in graph.meeting[joint]):
                continue
            # Two beams may each have a seat on one wall or pillar.
            seats = {graph.frame.joints[joint].plane for joint in around} - {None}
            if other.kind == "beam" and seats & {graph.frame.joints[joint].plane for joint in other.joints}:
                continue
            if all(math.dist(spot.point, earlier) > distance + NEAR for earlier in told):
                told.append(spot.point)
                yield unconnected(
                    spot.member.source.name,
                    f"At {written(spot.point)} the {named(spot.member)} is {distance:.2f} m from the axis of"
                    f" the {named(other)}, and does not join it. No force passes between them there. If they"
                    " meet, bring their axes together.",
                )
            break


def _short_of_floors(graph: _Graph, floors: Sequence[PlacedFloor]) -> Iterator[Notice]:
    for joint, (member, point) in graph.ends():
        continued = any(other.kind == "column" and other is not member for other in graph.meeting[joint])
        if member.kind != "column" or joint != member.joints[1] or continued:
            continue
        half = max(member.section.width, member.section.depth) / 2
        held = any(joint in floor.joints for floor in floors)
        for floor in () if held else floors:
            below, aside = floor.z - point[2], floor.polygon.distance(shapely.Point(point[:2]))
            # A column that carries beams may well stand outside the outline.
            reach = half + (NEAR if graph.is_free(joint) else 0)
            if -EPS <= below <= NEAR_BELOW + EPS and aside <= reach:
                yield unconnected(
                    member.source.name,
                    f'The top of column "{member.source.name}" is {math.hypot(below, aside):.2f} m from floor'
                    f' "{floor.floor.name}", and does not join it. That floor does not move it or load it. If'
                    " they meet, bring the column to the floor.",
                )


def _short_of_wall(graph: _Graph, index: int, plane: Plane, wall: PlacedWall) -> Iterator[Notice]:
    line, half, told = centre_line(plane, wall), wall.wall.thickness / 2, set()
    free = {spot.point for joint, spot in graph.ends() if graph.is_free(joint)}
    for member in graph.frame.members:
        found = (_beam_by_wall if member.kind == "beam" else _column_by_wall)(member, plane, wall, line, free)
        if found is None or named(member) in told:
            continue
        point, distance = found
        around = graph.joints_within(_Spot(member, point), 2 * distance + half + NEAR)
        if all(graph.frame.joints[joint].plane != index for joint in around):
            told.add(named(member))
            yield unconnected(
                member.source.name,
                f"At {written(point)} the {named(member)} is {distance:.2f} m from the centre line of wall"
                f' "{wall.name}", and does not join it. No force passes between them there, except through a'
                f" floor that holds both. {_JOINS_WALL[member.kind]}",
                severity="critical" if member.kind == "beam" else "warning",
            )


def _beam_by_wall(
    beam: FrameMember, plane: Plane, wall: PlacedWall, line: shapely.LineString, free: set[Point3]
) -> tuple[Point3, float] | None:
    """A free end beside the wall, or any point just above its top: that point, and its distance."""
    z, half = beam.ends[0][2], wall.wall.thickness / 2
    if not wall.z0 + SNAP < z <= (wall.apex[1] if wall.apex else wall.z1) + NEAR_BELOW + EPS:
        return None
    x, y = shapely.shortest_line(shapely.LineString([end[:2] for end in beam.ends]), line).coords[0]
    for point in (*(end for end in beam.ends if end in free), (x, y, z)):
        aside = line.distance(shapely.Point(point[:2]))
        above = max(z - wall.top_at(plane.s_of(point[:2])), 0.0)
        near = aside <= half + NEAR + EPS if point in free else aside <= half and above > SNAP
        if near and above <= NEAR_BELOW + EPS:
            return point, math.hypot(aside, above)
    return None


def _column_by_wall(
    column: FrameMember, plane: Plane, wall: PlacedWall, line: shapely.LineString, free: set[Point3]
) -> tuple[Point3, float] | None:
    """A column in the wall, by its end, or under its foot: the highest such point, and its distance."""
    at, (bottom, top) = column.ends[0][:2], (end[2] for end in column.ends)
    below = max(wall.z0 - top, 0.0)
    is_beside = min(top, wall.z1) - max(bottom, wall.z0) > SNAP
    if not is_beside and not (column.ends[1] in free and top <= wall.z0 + SNAP and below <= NEAR_BELOW):
        return None
    half, aside = max(column.section.width, column.section.depth) / 2, line.distance(shapely.Point(at))
    by_end = min(math.dist(at, plane.point_at(s)) for s in wall.span) <= half + NEAR
    if by_end or aside <= half + wall.wall.thickness / 2 + SNAP:
        return (*at, min(top, wall.z1)), math.hypot(aside, below)
    return None
