"""Walls as drawn in their own vertical planes: `s` along the plane, `z` up, in metres."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from shapely import Polygon, box, union_all
from shapely.geometry.base import BaseGeometry

from femech.building.snapping import EPS, overlap
from femech.model.base import Point
from femech.model.walls import Opening, Wall

_NOTCH = 0.3  # m: an opening that reaches less far past a floor does not cut the storey there


def plan_axes(angle: float) -> NDArray[np.float64]:
    """Points in rows, times this, are in axes turned anticlockwise by `angle` radians."""
    return np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])


@dataclass(frozen=True)
class Rectangle:
    s0: float
    s1: float
    z0: float
    z1: float

    @property
    def span(self) -> tuple[float, float]:
        return (self.s0, self.s1)

    @property
    def rise(self) -> tuple[float, float]:
        return (self.z0, self.z1)

    @property
    def width(self) -> float:
        return self.s1 - self.s0

    @property
    def height(self) -> float:
        return self.z1 - self.z0

    @property
    def centre(self) -> Point:
        return ((self.s0 + self.s1) / 2, (self.z0 + self.z1) / 2)

    @property
    def polygon(self) -> Polygon:
        return box(self.s0, self.z0, self.s1, self.z1)

    def holds(self, s: float, z: float) -> bool:
        return self.s0 - EPS <= s <= self.s1 + EPS and self.z0 - EPS <= z <= self.z1 + EPS

    def overlaps(self, other: "Rectangle") -> bool:
        return overlap(self.span, other.span) > EPS and overlap(self.rise, other.rise) > EPS


@dataclass(frozen=True)
class Void(Rectangle):
    """An opening, placed in its plane. One that `is_small` is a hole in a member, and cuts none."""

    opening: Opening
    is_small: bool = False

    def cuts(self, storey: Rectangle) -> bool:
        deep = overlap(self.rise, storey.rise) > min(_NOTCH, self.height / 2) - EPS
        return deep and overlap(self.span, storey.span) > EPS


@dataclass(frozen=True)
class Recess(Rectangle):
    """A niche in the plane's left (`side` = 1) or right (-1) face, or a flue in the middle (0)."""

    depth: float
    side: int


class Layer(NamedTuple):
    """Masonry of one thickness. A niche leaves it centred `aside` to the left of its wall's centre line."""

    solid: BaseGeometry
    thickness: float
    aside: float = 0.0


@dataclass(frozen=True)
class PlacedWall(Rectangle):
    """A wall in its plane, up to the eaves; `apex` is the (s, z) of its gable.

    A wall that truly stands beside the plane has `offsets`: for each thickness, how far to the plane's left
    its centre line lies at s0 and at s1. It may then be `surplus` metres longer than it is placed, too.
    """

    wall: Wall
    reversed: bool  # the wall's start is at s1
    founded: bool
    voids: tuple[Void, ...]
    changes: tuple[float, ...]  # levels of wall.thickness_changes
    apex: Point | None
    offsets: tuple[tuple[float, float], ...] = ()
    surplus: float = 0.0
    recesses: tuple[Recess, ...] = ()
    lead: float = 0.0  # from its placed start to the drawn one, from which every x is measured

    @property
    def name(self) -> str:
        return self.wall.name

    def thickness_at(self, z: float) -> float:
        """Thickness just above level `z`."""
        passed = sum(level <= z + EPS for level in self.changes)
        return self.wall.thickness_changes[passed - 1].thickness if passed else self.wall.thickness

    def offset_at(self, s: float, z: float) -> float:
        """How far to the left of the plane its centre line lies, just above level `z`."""
        if not self.offsets:
            return 0.0
        return float(np.interp(s, self.span, self.offsets[sum(level <= z + EPS for level in self.changes)]))

    def face_at(self, s: float, z: float, side: int) -> float:
        """How far from the plane its left (`side` = 1) or right face lies, towards that side."""
        return self.thickness_at(z) / 2 + side * self.offset_at(s, z)

    def half_width_at(self, z: float) -> float:
        """The furthest that either face gets from the plane, just above level `z`."""
        return self.thickness_at(z) / 2 + max(abs(self.offset_at(s, z)) for s in self.span)

    def station(self, x: float) -> float:
        """The s of the point that the file places `x` from the wall's start."""
        # A drawn end stands for the placed one, wherever that has gone.
        along = 0.0 if x < EPS else self.width if x > self.wall.length - EPS else self.lead + x
        along = min(max(along, 0.0), self.width)
        return self.s1 - along if self.reversed else self.s0 + along

    @cached_property
    def weight_factor(self) -> float:
        """Its true weight over that of the masonry placed in the plane."""
        if not self.surplus:
            return 1.0
        # A gable is as much masonry as a wall of half its height.
        top = (self.z1 + self.apex[1]) / 2 if self.apex else self.z1
        section = sum(self.thickness_at(a) * (b - a) for a, b in pairwise([self.z0, *self.changes, top]))
        return 1 + self.surplus * section / float(sum(piece.area * t for piece, t in self.layers()))

    def top_at(self, s: float) -> float:
        if self.apex is None:
            return self.z1
        if abs(s - self.apex[0]) < EPS:
            return self.apex[1]
        return float(np.interp(s, [self.s0, self.apex[0], self.s1], [self.z1, self.apex[1], self.z1]))

    def span_at(self, z: float) -> tuple[float, float] | None:
        """The stretch of wall that lies right under level `z`, openings included."""
        if self.z0 + EPS < z <= self.z1 + EPS:
            return self.span
        if self.apex is None or not self.z1 < z < self.apex[1] - EPS:
            return None
        share = (z - self.z1) / (self.apex[1] - self.z1)
        return (self.s0 + share * (self.apex[0] - self.s0), self.s1 + share * (self.apex[0] - self.s1))

    @property
    def outline(self) -> Polygon:
        gable = [] if self.apex is None else [self.apex]
        return Polygon(
            [(self.s0, self.z0), (self.s1, self.z0), (self.s1, self.z1), *gable, (self.s0, self.z1)]
        )

    @cached_property
    def solid(self) -> BaseGeometry:
        """The outline less the openings."""
        return self.outline.difference(union_all([void.polygon for void in self.voids]))

    def layers(self) -> list[tuple[BaseGeometry, float]]:
        """The solid cut at each change of thickness and round each recess, each piece with its thickness."""
        levels = [self.z0, *self.changes, self.apex[1] if self.apex else self.z1]
        return [layer[:2] for low, high in pairwise(levels) for layer in self.layers_between(low, high)]

    def layers_between(self, low: float, high: float) -> list[Layer]:
        """Of a course with no change of thickness in it: the full masonry, then what each recess leaves."""
        solid, thickness = self.solid.intersection(box(self.s0, low, self.s1, high)), self.thickness_at(low)
        thinned = []
        for recess in self.recesses:
            if (behind := solid.intersection(recess.polygon)).area > EPS:
                thinned.append(Layer(behind, thickness - recess.depth, -recess.side * recess.depth / 2))
                solid = solid.difference(recess.polygon)
        return [Layer(solid, thickness), *thinned]

    def net_thickness_at(self, s: float, z: float) -> float:
        return self.thickness_at(z) - next((r.depth for r in self.recesses if r.holds(s, z)), 0.0)

    def recessed(self, s0: float, s1: float, z: float, side: int) -> float:
        """The mean depth of the niches in one face, between two stations at level `z`."""
        cut = (r for r in self.recesses if r.side == side and r.z0 < z < r.z1)
        return sum(max(overlap(r.span, (s0, s1)), 0.0) * r.depth / (s1 - s0) for r in cut)


@dataclass(frozen=True)
class Plane:
    """Walls that touch one another on one centre line."""

    origin: Point
    direction: Point  # unit vector of rising s
    walls: tuple[PlacedWall, ...]

    def s_of(self, point: Point) -> float:
        return (point[0] - self.origin[0]) * self.direction[0] + (point[1] - self.origin[1]) * self.direction[
            1
        ]

    def offset_of(self, point: Point) -> float:
        """Distance of a point from the centre line, positive on the left."""
        return (point[1] - self.origin[1]) * self.direction[0] - (point[0] - self.origin[0]) * self.direction[
            1
        ]

    def point_at(self, s: float) -> Point:
        return (self.origin[0] + s * self.direction[0], self.origin[1] + s * self.direction[1])

    @property
    def is_infill(self) -> bool:
        return self.walls[0].wall.role == "infill"

    def sine_to(self, other: "Plane") -> float:
        return self.direction[0] * other.direction[1] - self.direction[1] * other.direction[0]

    def wall_at(self, s: float, z: float) -> PlacedWall | None:
        return next(
            (w for w in self.walls if w.s0 - EPS <= s <= w.s1 + EPS and w.z0 - EPS <= z <= w.top_at(s) + EPS),
            None,
        )

    @property
    def voids(self) -> list[Void]:
        return list(dict.fromkeys(void for wall in self.walls for void in wall.voids))

    @property
    def recesses(self) -> list[Recess]:
        return [recess for wall in self.walls for recess in wall.recesses]

    @property
    def cutting_voids(self) -> list[Void]:
        return [void for void in self.voids if not void.is_small]

    @property
    def span(self) -> tuple[float, float]:
        return (min(wall.s0 for wall in self.walls), max(wall.s1 for wall in self.walls))


@dataclass(frozen=True)
class Junction:
    """A vertical line shared by planes: `stations` maps each plane's index to its s there."""

    point: Point
    stations: dict[int, float]
