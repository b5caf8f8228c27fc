"""Splits columns and beams wherever they meet each other, a floor or a load-bearing wall."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from femech.building.foundations import support_advice
from femech.building.sections.concrete import resolve_section
from femech.building.snapping import EPS, SNAP, Ruler, overlap
from femech.building.walls.geometry import Plane
from femech.errors import InputError
from femech.model.base import Point
from femech.model.frames import Beam, Column
from femech.model.root import Model
from femech.ntc.concrete.section import RcSection

Point3 = tuple[float, float, float]
_SHORTEST = 0.15  # m between two joints
_MOST_RIGID = 0.4  # of a member's length, at each end


@dataclass(frozen=True)
class Joint:
    """It is fixed to the ground, or pinned to the wall in plane number `plane`, or held by its members."""

    point: Point3
    founded: bool = False
    plane: int | None = None


@dataclass(frozen=True)
class FrameMember:
    """A column or beam between two joints, rigid over `offsets` inside them. A column starts at its foot."""

    name: str
    source: Column | Beam
    section: RcSection
    joints: tuple[int, int]
    ends: tuple[Point3, Point3]
    offsets: tuple[float, float]
    storey: int

    @property
    def kind(self) -> str:
        return "column" if isinstance(self.source, Column) else "beam"

    @property
    def length(self) -> float:
        return math.dist(*self.ends)

    @property
    def clear_length(self) -> float:
        return self.length - sum(self.offsets)

    @cached_property
    def axes(self) -> NDArray[np.float64]:
        """Rows: along the member, along the section's width, along its depth."""
        along = (np.array(self.ends[1]) - self.ends[0]) / self.length
        if isinstance(self.source, Column):
            angle = math.radians(self.source.rotation_deg)
            width = np.array([math.cos(angle), math.sin(angle), 0.0])
        else:
            width = np.cross([0.0, 0.0, 1.0], along)
        return np.array([along, width, np.cross(along, width)])

    @property
    def weight_kN(self) -> float:
        """Columns run through the joints, and beams stop at their faces."""
        length = self.length if self.kind == "column" else self.clear_length
        return self.section.area * self.section.weight_kN_m3 * length

    def point_at(self, x: float) -> Point3:
        (a, b, c), (d, e, f), share = *self.ends, x / self.length
        return (a + share * (d - a), b + share * (e - b), c + share * (f - c))

    def x_of(self, point: Sequence[float]) -> float:
        return float((np.array(point) - self.ends[0]) @ self.axes[0])


@dataclass(frozen=True)
class Frame:
    joints: tuple[Joint, ...] = ()
    members: tuple[FrameMember, ...] = ()


def half_extent(model: Model, column: Column, direction: Point) -> float:
    """Half the column's size along a horizontal unit vector."""
    section, angle = model.section[column.section], math.radians(column.rotation_deg)
    along = direction[0] * math.cos(angle) + direction[1] * math.sin(angle)
    return (abs(along) * section.width + math.sqrt(max(1 - along**2, 0)) * section.depth) / 2


def _line(beam: Beam) -> Plane:
    first, last = sorted((beam.start, beam.end), key=lambda p: (round(p[0], 6), p[1]))
    return Plane(first, ((last[0] - first[0]) / beam.length, (last[1] - first[1]) / beam.length), ())


class _Splitter:
    def __init__(self, model: Model, planes: Sequence[Plane], level: Ruler, ground: float) -> None:
        self.model, self.planes, self.level, self.ground = model, planes, level, ground
        self.columns = sorted(model.column, key=lambda c: (c.at, c.bottom))
        self.beams = sorted(model.beam, key=lambda b: (b.z, sorted((b.start, b.end))))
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

    def beam_joints(self, beam: Beam) -> list[int]:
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
            self.refuse_lying_on(beam, plane)
            if (at := _crossing(line, plane)) and (wall := plane.wall_at(plane.s_of(at), z - SNAP)):
                add(at, wall.half_width_at(z - SNAP), index)
        for other in self.beams:
            if self.level(other.z) == z and (at := _crossing(line, _line(other))):
                margin = self.model.section[beam.section].width / 2 + SNAP
                if -margin <= _line(other).s_of(at) <= other.length + margin:
                    add(at, self.model.section[other.section].width / 2)
        add(line.point_at(0), 0.0)
        add(line.point_at(beam.length), 0.0)
        return [joint for _, _, joint in sorted(found)]

    def refuse_lying_on(self, beam: Beam, plane: Plane) -> None:
        span = (min(map(plane.s_of, (beam.start, beam.end))), max(map(plane.s_of, (beam.start, beam.end))))
        for wall in plane.walls:
            along = all(
                abs(plane.offset_of(end)) <= wall.wall.thickness / 2 for end in (beam.start, beam.end)
            )
            if along and overlap(span, wall.span) > 0.5 and wall.z0 + SNAP < beam.z <= wall.z1 + SNAP:
                raise InputError(
                    f'[[beam]] "{beam.name}" lies along the load-bearing wall "{wall.name}". Make the beam a '
                    "[[ring_beam]]. Only a wall built inside a frame that carries the floors has role ="
                    ' "infill"'
                )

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
    chains: list[tuple[Column | Beam, list[int]]] = [
        (beam, splitter.beam_joints(beam)) for beam in splitter.beams
    ]
    chains = [(column, splitter.column_joints(column)) for column in splitter.columns] + chains
    joints, floors = splitter.joints, sorted({level(floor.z) for floor in model.floor})
    meeting = {joint: [source for source, chain in chains if joint in chain] for joint in range(len(joints))}
    members = []
    for source, chain in chains:
        section, is_column = resolve_section(model, source, model.edition), isinstance(source, Column)
        backwards = isinstance(source, Beam) and _line(source).origin != source.start
        for count, pair in enumerate(pairwise(chain)):
            ends = (joints[pair[0]].point, joints[pair[1]].point)
            first, second = (
                min(_offset(model, source, meeting[j]), _MOST_RIGID * math.dist(*ends)) for j in pair
            )
            number = len(chain) - 1 - count if backwards else count + 1
            name = f"{source.name} {'C' if is_column else 'B'}{number}"
            storey = 1 + sum(z < ends[1][2] - EPS for z in floors)
            members.append(FrameMember(name, source, section, pair, ends, (first, second), storey))
    frame = Frame(tuple(joints), tuple(members))
    _check(model, frame, chains)
    return frame


def _offset(model: Model, source: Column | Beam, meeting: Sequence[Column | Beam]) -> float:
    if isinstance(source, Column):
        sizes = [model.section[other.section].depth / 2 for other in meeting if isinstance(other, Beam)]
    else:
        sizes = [
            half_extent(model, other, _line(source).direction)
            for other in meeting
            if isinstance(other, Column)
        ]
    return max(sizes, default=0.0)


def _check(model: Model, frame: Frame, chains: Sequence[tuple[Column | Beam, list[int]]]) -> None:
    def place(source: Column | Beam) -> str:
        return f'[[{"column" if isinstance(source, Column) else "beam"}]] "{source.name}"'

    problems = [f"{place(source)} lies inside a single joint" for source, chain in chains if len(chain) < 2]
    problems += [
        f"{place(m.source)} has two joints only {m.length:.2f} m apart, at {m.ends[0]}; make them one"
        for m in frame.members
        if m.length < _SHORTEST
    ]
    problems += [
        f"{place(a.source)} and {place(b.source)} overlap"
        for a, b in combinations(frame.members, 2)
        if a.kind == b.kind and _share_length(a, b)
    ]
    held = {number for number, joint in enumerate(frame.joints) if joint.founded or joint.plane is not None}
    while reached := {j for m in frame.members if held.intersection(m.joints) for j in m.joints} - held:
        held |= reached
    problems += [
        f"{place(m.source)} floats: nothing joins it to the ground"
        for m in frame.members
        if m.joints[0] not in held
    ]
    for member in frame.members:
        foot = frame.joints[member.joints[0]]
        alone = sum(member.joints[0] in other.joints for other in frame.members) == 1
        if isinstance(member.source, Column) and alone and not foot.founded and foot.plane is None:
            problems.append(
                f"{place(member.source)} floats: its bottom, z = {foot.point[2]:g}, rests on nothing. "
                + support_advice(model, member.source)
            )
    if problems:
        raise InputError("\n".join(dict.fromkeys(problems)))


def _share_length(a: FrameMember, b: FrameMember) -> bool:
    if not set(a.joints) & set(b.joints):
        return False
    in_line = abs(a.axes[0] @ b.axes[0]) > 1 - 1e-4
    low, high = sorted(a.x_of(end) for end in b.ends)
    return bool(in_line and overlap((0, a.length), (low, high)) > SNAP)
