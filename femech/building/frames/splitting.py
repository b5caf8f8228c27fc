"""Splits columns and beams wherever they meet each other, a floor or a load-bearing wall."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import shapely

from femech.building.beams.seats import seats_in_line
from femech.building.frames.layout_checks import check_frame
from femech.building.frames.members import Frame, FrameMember, Joint, half_extent
from femech.building.sections.concrete import resolve_section
from femech.building.sections.girders import girder_section
from femech.building.snapping import EPS, SNAP, Ruler
from femech.building.walls.geometry import Plane
from femech.model.base import Point
from femech.model.frames import Beam, Column
from femech.model.girders import Girder
from femech.model.root import AnyBeam, Model

_MOST_RIGID = 0.4  # of a member's length, at each end


def _line(beam: AnyBeam) -> Plane:
    first, last = sorted((beam.start, beam.end), key=lambda p: (round(p[0], 6), p[1]))
    return Plane(first, ((last[0] - first[0]) / beam.length, (last[1] - first[1]) / beam.length), ())


class _Splitter:
    def __init__(self, model: Model, planes: Sequence[Plane], level: Ruler, ground: float) -> None:
        self.model, self.planes, self.level, self.ground = model, planes, level, ground
        self.columns = sorted(model.column, key=lambda c: (c.at, c.bottom))
        self.beams = sorted(model.beams, key=lambda b: (isinstance(b, Girder), b.z, sorted((b.start, b.end))))
        self.joints: list[Joint] = []

    def joint(self, at: Point, z: float, founded: bool = False, plane: int | None = None) -> int:
        for number, joint in enumerate(self.joints):
            if math.dist(joint.point, (*at, z)) <= SNAP + EPS:
                return number
        self.joints.append(Joint((round(at[0], 9), round(at[1], 9), z), founded, plane))
        return len(self.joints) - 1

    def foot(self, column: Column) -> None:
        z = self.level(column.bottom)
        stacked = any(
            math.dist(other.at, column.at) <= SNAP and self.level(other.top) == z for other in self.columns
        )
        founded = z <= self.ground + SNAP and not stacked if column.foundation is None else column.foundation
        self.joint(column.at, z, founded, None if founded or stacked else self.wall_under(column.at, z))

    def wall_under(self, at: Point, z: float) -> int | None:
        for index, plane in enumerate(self.planes):
            wall = plane.wall_at(plane.s_of(at), z - SNAP)
            if wall and abs(plane.offset_of(at)) <= wall.half_width_at(z - SNAP) + SNAP:
                return index
        return None

    def beam_joints(self, beam: AnyBeam) -> list[int]:
        line, z = _line(beam), self.level(beam.z)
        across = (-line.direction[1], line.direction[0])
        found: list[tuple[float, float, int]] = []  # station, how far the joint reaches along the beam, joint

        def add(at: Point, size: float, plane: int | None = None) -> None:
            s = line.s_of(at)
            inside = -size - SNAP <= s <= beam.length + size + SNAP
            if inside and all(abs(s - other) > max(reach, size) + SNAP for other, reach, _ in found):
                found.append((s, size, self.joint(at, z, plane=plane)))

        for column in self.columns:
            beside = abs(line.offset_of(column.at)) <= half_extent(self.model, column, across) + SNAP
            if beside and self.level(column.bottom) <= z <= self.level(column.top):
                add(column.at, half_extent(self.model, column, line.direction))
        for index, plane in enumerate(self.planes):
            if (at := _crossing(line, plane)) and (wall := plane.wall_at(plane.s_of(at), z - SNAP)):
                add(at, wall.half_width_at(z - SNAP), index)
        for index, plane in enumerate(self.planes):
            for at, size in seats_in_line(beam, plane, z):
                # A column or a cross wall by the seat carries the beam already.
                if all(abs(line.s_of(at) - other) > reach + size + SNAP for other, reach, _ in found):
                    add(at, size, index)
        for other in self.beams:
            if self.level(other.z) == z and (at := _crossing(line, _line(other))):
                margin = self.model.size_of(beam)[0] / 2 + SNAP
                if -margin <= _line(other).s_of(at) <= other.length + margin:
                    add(at, self.model.size_of(other)[0] / 2)
        add(line.point_at(0), 0.0)
        add(line.point_at(beam.length), 0.0)
        return [joint for _, _, joint in sorted(found)]

    def column_joints(self, column: Column) -> list[int]:
        bottom, top = self.level(column.bottom), self.level(column.top)
        levels = {bottom, top} | {
            j.point[2] for j in self.joints if math.dist(j.point[:2], column.at) <= SNAP
        }
        size = half_extent(self.model, column, (1, 0)) + half_extent(self.model, column, (0, 1))
        for floor in self.model.floor:
            if (
                floor.diaphragm != "none"
                and shapely.Polygon(floor.outline).distance(shapely.Point(column.at)) <= size
            ):
                levels.add(self.level(floor.z))
        return [self.joint(column.at, z) for z in sorted(levels) if bottom <= z <= top]


def _crossing(a: Plane, b: Plane) -> Point | None:
    sine = b.sine_to(a)
    return a.point_at(-b.offset_of(a.origin) / sine) if abs(sine) > 0.05 else None


def find_frame(model: Model, planes: Sequence[Plane], level: Ruler, ground: float) -> Frame:
    """Members are named like "A1 C2" and "line A B3": the entry, and a count from its start."""
    splitter = _Splitter(model, planes, level, ground)
    for column in splitter.columns:
        splitter.foot(column)
    chains: list[tuple[Column | AnyBeam, list[int]]] = [
        (beam, splitter.beam_joints(beam)) for beam in splitter.beams
    ]
    chains = [(column, splitter.column_joints(column)) for column in splitter.columns] + chains
    joints, floors = splitter.joints, sorted({level(floor.z) for floor in model.floor})
    meeting = {joint: [source for source, chain in chains if joint in chain] for joint in range(len(joints))}
    members = []
    for source, chain in chains:
        section = (
            girder_section(source)
            if isinstance(source, Girder)
            else resolve_section(model, source, model.edition)
        )
        is_column = isinstance(source, Column)
        backwards = not isinstance(source, Column) and _line(source).origin != source.start
        for count, pair in enumerate(pairwise(chain)):
            ends = (joints[pair[0]].point, joints[pair[1]].point)
            first, second = (
                min(_offset(model, source, meeting[j]), _MOST_RIGID * math.dist(*ends)) for j in pair
            )
            number = len(chain) - 1 - count if backwards else count + 1
            name = f"{source.name} {'C' if is_column else 'B'}{number}"
            storey = 1 + sum(z < ends[1][2] - EPS for z in floors)
            members.append(FrameMember(name, source, section, pair, ends, (first, second), storey))
    frame = _concrete_first(joints, members)
    check_frame(model, frame, chains)
    return frame


def _concrete_first(joints: Sequence[Joint], members: Sequence[FrameMember]) -> Frame:
    of_concrete = {joint for member in members if member.is_concrete for joint in member.joints}
    order = sorted(range(len(joints)), key=lambda joint: joint not in of_concrete)
    new = {old: number for number, old in enumerate(order)}
    renumbered = (
        replace(member, joints=(new[member.joints[0]], new[member.joints[1]])) for member in members
    )
    return Frame(tuple(joints[old] for old in order), tuple(renumbered))


def _offset(model: Model, source: Column | AnyBeam, meeting: Sequence[Column | AnyBeam]) -> float:
    if isinstance(source, Column):
        sizes = [model.section[other.section].depth / 2 for other in meeting if isinstance(other, Beam)]
    else:
        sizes = [
            half_extent(model, other, _line(source).direction)
            for other in meeting
            if isinstance(other, Column)
        ]
    return max(sizes, default=0.0)
