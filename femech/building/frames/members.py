"""Columns and beams between their joints."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from femech.building.sections.girders import GirderSection
from femech.model.base import Point
from femech.model.frames import Column
from femech.model.root import AnyBeam, Model
from femech.ntc.concrete.section import RcSection

Point3 = tuple[float, float, float]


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
