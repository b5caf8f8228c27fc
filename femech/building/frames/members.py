"""Splits columns and beams wherever they meet each other, a floor or a load-bearing wall."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from femech.building.beams.seats import seats_in_line
from femech.building.foundations import support_advice
from femech.building.sections.concrete import resolve_section
from femech.building.sections.girders import GirderSection, girder_section
from femech.building.snapping import EPS, SNAP, Ruler, overlap
from femech.building.walls.geometry import Plane
from femech.errors import InputError
from femech.model.base import Point
from femech.model.frames import Beam, Column
from femech.model.girders import Girder
from femech.model.root import AnyBeam, Model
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
    source: Column | AnyBeam
    section: RcSection | GirderSection
    joints: tuple[int, int]
    ends: tuple[Point3, Point3]
    offsets: tuple[float, float]
    storey: int

    @property
    def kind(self) -> str:
        return "column" if isinstance(self.source, Column) else "beam"

    @property
    def is_concrete(self) -> bool:
        return isinstance(self.section, RcSection)

    @property
    def concrete(self) -> RcSection:
        assert isinstance(self.section, RcSection)
        return self.section

    @property
    def EA(self) -> float:
        E_MPa = self.section.Ec_MPa if isinstance(self.section, RcSection) else self.section.E_MPa
        return 1000 * E_MPa * self.section.area

    @property
    def EI(self) -> float:
        """Uncracked, for bending along the depth."""
        if isinstance(self.section, RcSection):
            return self.EA * self.section.depth**2 / 12
        return 1000 * self.section.E_MPa * self.section.inertia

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
    """The concrete members and their joints come first, and those of steel and timber after them."""

    joints: tuple[Joint, ...] = ()
    members: tuple[FrameMember, ...] = ()

    def of_concrete(self) -> "Frame":
        """Its members and joints keep their numbers."""
        members = tuple(member for member in self.members if member.is_concrete)
        return Frame(self.joints[: len({joint for member in members for joint in member.joints})], members)

    def concrete_at(self, joint: int) -> int | None:
        """The number of a concrete member that ends at this joint."""
        return next((n for n, m in enumerate(self.members) if m.is_concrete and joint in m.joints), None)

    def is_firm(self, joint: int) -> bool:
        """Whether a wall or concrete holds it up."""
        return self.joints[joint].plane is not None or self.concrete_at(joint) is not None


def half_extent(model: Model, column: Column, direction: Point) -> float:
    """Half the column's size along a horizontal unit vector."""
    section, angle = model.section[column.section], math.radians(column.rotation_deg)
    along = direction[0] * math.cos(angle) + direction[1] * math.sin(angle)
    return (abs(along) * section.width + math.sqrt(max(1 - along**2, 0)) * section.depth) / 2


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
    _check(model, frame, chains)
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


def _check(model: Model, frame: Frame, chains: Sequence[tuple[Column | AnyBeam, list[int]]]) -> None:
    def place(source: Column | AnyBeam) -> str:
        return f'[[{source.table}]] "{source.name}"'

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
    concrete = frame.of_concrete()
    held, self_held = _held(frame), _held(concrete)
    for member in frame.members:
        if member.joints[0] not in held:
            problems.append(f"{place(member.source)} floats: nothing joins it to the ground")
        elif member.is_concrete and member.joints[0] not in self_held:
            problems.append(f"{place(member.source)} rests on a steel or timber beam, which is not modelled")
    for member in concrete.members:
        foot = frame.joints[member.joints[0]]
        alone = sum(member.joints[0] in other.joints for other in concrete.members) == 1
        if isinstance(member.source, Column) and alone and not foot.founded and foot.plane is None:
            problems.append(
                f"{place(member.source)} floats: its bottom, z = {foot.point[2]:g}, rests on nothing. "
                + support_advice(model, member.source)
            )
    if problems:
        raise InputError("\n".join(dict.fromkeys(problems)))


def _held(frame: Frame) -> set[int]:
    """The joints that its members lead to from the ground or a wall."""
    held = {number for number, joint in enumerate(frame.joints) if joint.founded or joint.plane is not None}
    while reached := {j for m in frame.members if held.intersection(m.joints) for j in m.joints} - held:
        held |= reached
    return held


def _share_length(a: FrameMember, b: FrameMember) -> bool:
    if not set(a.joints) & set(b.joints):
        return False
    in_line = abs(a.axes[0] @ b.axes[0]) > 1 - 1e-4
    low, high = sorted(a.x_of(end) for end in b.ends)
    return bool(in_line and overlap((0, a.length), (low, high)) > SNAP)
