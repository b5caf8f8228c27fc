"""A wall plane as the catalogue cuts it: `s` along it, `z` up, side +1 on its left."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from femech.building.assembly import Building
from femech.building.sections.reinforcement import wall_material
from femech.building.snapping import EPS, SNAP
from femech.building.walls.geometry import Layer, PlacedWall
from femech.mechanisms.chains import Array, Vector, turning_axis, vector
from femech.mechanisms.mechanism import Load, Piece, weight
from femech.ntc.anchors import design_strength_MPa
from femech.ntc.masonry import MasonryProperties

JUST = 1e-4
"""A step off a level or a station that lands inside the masonry next to it, in metres."""


@dataclass(frozen=True)
class Region:
    """From level z0 to z1, between two cracks that start at s0 and s1 and move by their lean per metre up."""

    s0: float
    s1: float
    z0: float
    z1: float
    lean0: float = 0.0
    lean1: float = 0.0
    limits: tuple[float, float] = (-1e4, 1e4)

    def span(self, z: float) -> tuple[float, float]:
        rise = z - self.z0
        return max(self.s0 + rise * self.lean0, self.limits[0]), min(
            self.s1 + rise * self.lean1, self.limits[1]
        )

    def reaches(self, z: float) -> bool:
        """What lies on the lower level rests on the wall below, and is no part of the region."""
        return self.z0 + EPS < z <= self.z1 + EPS

    @property
    def polygon(self) -> BaseGeometry:
        if not (self.lean0 or self.lean1):
            return shapely.box(self.s0, self.z0, self.s1, self.z1)
        rise = self.z1 - self.z0
        top = [(self.s1 + rise * self.lean1, self.z1), (self.s0 + rise * self.lean0, self.z1)]
        whole = shapely.polygons([(self.s0, self.z0), (self.s1, self.z0), *top])
        return whole.intersection(shapely.box(self.limits[0], self.z0, self.limits[1], self.z1))


def wedge(s: float, way: int, z0: float, z1: float, angle_deg: float) -> Region:
    """A triangle on its tip at `s`, widening towards rising (`way` = 1) or falling s."""
    lean = way * math.tan(math.radians(angle_deg))
    return Region(s, s, z0, z1, min(lean, 0.0), max(lean, 0.0))


class Section(NamedTuple):
    """The masonry on a level cut: its solid length, and its thinnest and weakest wall."""

    length: float
    thickness: float
    masonry: MasonryProperties

    @property
    def fd_MPa(self) -> float:
        return design_strength_MPa(self.masonry.fm_MPa, self.masonry.confidence_factor)


class Face:
    """One plane of a building. Its masonry is lumped wall by wall and storey by storey."""

    def __init__(self, building: Building, index: int) -> None:
        self.building, self.index, self.plane = building, index, building.planes[index]
        self.along = np.array([*self.plane.direction, 0.0])
        self.top = max(wall.apex[1] if wall.apex else wall.z1 for wall in self.plane.walls)
        self.floors = [(floor, c) for floor in building.floors for c in floor.contacts if c.plane == index]
        self.rings = [(ring, c) for ring in building.ring_beams for c in ring.contacts if c.plane == index]
        named = {wall.name: wall for wall in self.plane.walls}
        self._layers = [(wall, layer) for wall in self.plane.walls for layer in self._storeys(wall)]
        self._rises = [layer.solid.bounds[1::2] for _, layer in self._layers]
        self.solid = shapely.union_all([layer.solid for _, layer in self._layers])
        grouped: dict[tuple[float, str, str, str], list[tuple[float, float, float]]] = {}
        for load in building.wall_loads:
            if load.plane == index:
                key = (load.z, load.source, load.floor or "", load.wall)
                lever = load.lever or named[load.wall].offset_at(load.s, load.z - JUST)
                grouped.setdefault(key, []).append((load.s, load.weights.seismic, lever))
        self.thrusts = [thrust for thrust in building.thrusts if thrust.plane == index]
        pushing: dict[tuple[str, str, float, int], list[tuple[float, float, float]]] = {}
        for thrust in self.thrusts:
            row = thrust.s, thrust.weights.seismic, thrust.shaken_kN
            pushing.setdefault((thrust.kind, thrust.source, thrust.z, thrust.side), []).append(row)
        self._thrusts = {key: np.array(rows) for key, rows in sorted(pushing.items())}
        self.party_walls = [party for party in building.party_walls if party.plane == index]
        self._loads = {key: np.array(sorted(points)) for key, points in sorted(grouped.items())}

    def _storeys(self, wall: PlacedWall) -> Iterator[Layer]:
        top = wall.apex[1] if wall.apex else wall.z1
        levels = {
            wall.z0,
            wall.z1,
            top,
            *wall.changes,
            *(floor.z for floor, c in self.floors if c.wall is wall),
        }
        for low, high in pairwise(sorted(levels)):
            for a, b in pairwise(np.linspace(low, high, self.building.model.local.mass_strips + 1)):
                yield from wall.layers_between(a, b)

    def normal(self, side: int) -> Array:
        return turning_axis(side * self.along)

    def point(self, s: float, z: float) -> Vector:
        return (*self.plane.point_at(float(s)), float(z))

    def on_wall(self, wall: PlacedWall, s: float, z: float, aside: float = 0.0) -> Vector:
        """The point `aside` to the left of the true centre line of the masonry right under level z."""
        x, y, _ = self.point(s, z) + (wall.offset_at(s, z - JUST) + aside) * self.normal(1)
        return (float(x), float(y), float(z))

    def edge(self, s0: float, s1: float, side: int, *levels: float) -> float:
        """How far to `side` of the plane a hinge can lie: at the innermost face right under the `levels`."""
        found = [(wall, z) for z in levels for wall in self.walls_on(s0, s1, z)]
        return min(
            wall.face_at((max(s0, wall.s0) + min(s1, wall.s1)) / 2, z - 2 * EPS, side)
            - wall.recessed(s0, s1, z - 2 * EPS, side)
            for wall, z in found or [(wall, levels[0]) for wall in self.plane.walls]
        )

    def masonry(self, wall: PlacedWall) -> MasonryProperties:
        return wall_material(self.building.model, wall.wall, self.building.masonry[wall.wall.masonry])

    def stands(self, s: float, z: float) -> bool:
        """Whether there is wall, or an opening in it, just above level z."""
        return self.plane.wall_at(s, z + JUST) is not None

    def top_at(self, s: float, z: float) -> float:
        """How high the wall runs unbroken from level z."""
        while wall := self.plane.wall_at(s, z + JUST):
            z = wall.top_at(s)
        return z

    def walls_on(self, s0: float, s1: float, z: float) -> list[PlacedWall]:
        spans = ((wall, wall.span_at(z)) for wall in self.plane.walls)
        return [wall for wall, span in spans if span and min(span[1], s1) - max(span[0], s0) > EPS]

    def section(self, s0: float, s1: float, z: float) -> Section:
        walls = self.walls_on(s0, s1, z) or self.plane.walls
        length = self.solid.intersection(shapely.linestrings([(s0, z), (s1, z)])).length
        weakest = min(map(self.masonry, walls), key=lambda m: (m.fm_MPa / m.confidence_factor, m.tau0_MPa))
        return Section(max(length, SNAP), min(wall.thickness_at(z - 2 * EPS) for wall in walls), weakest)

    def _cut(self, region: Region) -> list[tuple[PlacedWall, Layer]]:
        polygon = region.polygon
        return [
            (wall, layer._replace(solid=layer.solid.intersection(polygon)))
            for (wall, layer), (low, high) in zip(self._layers, self._rises, strict=True)
            if low < region.z1 and high > region.z0
        ]

    def weights(self, region: Region, block: int) -> list[tuple[PlacedWall, Load]]:
        found = []
        for wall, (part, thickness, aside) in self._cut(region):
            if (area := part.area) > EPS:
                kN = float(area) * thickness * self.masonry(wall).weight_kN_m3 * wall.weight_factor
                s, z = shapely.get_coordinates(shapely.centroid(part))[0]
                at = self.on_wall(wall, s, z, aside)
                found.append((wall, weight(f"wall {wall.name}", at, kN, block=block)))
        return found

    def carried(self, region: Region) -> Iterator[tuple[str, str, str, Vector, float]]:
        """Resultants of the take-down in the region: source, floor (or ""), wall, point and kN."""
        for (z, source, floor, wall), points in self._loads.items():
            if region.reaches(z):
                low, high = region.span(z)
                s, kN, levers = points[(points[:, 0] >= low - EPS) & (points[:, 0] <= high + EPS)].T
                if (total := float(kN.sum())) > 0:
                    at = self.point(s @ kN / total, z) + self.normal(1) * (levers @ kN / total)
                    yield source, floor, wall, vector(at), total

    def pushes(self, region: Region, side: int, block: int) -> Iterator[Load]:
        """Resultants of the thrusts in a region that falls to `side`. Earth that follows it adds its mass."""
        for (kind, source, z, way), points in self._thrusts.items():
            if not region.reaches(z):
                continue
            low, high = region.span(z)
            s, kN, shaken_kN = points[(points[:, 0] >= low - EPS) & (points[:, 0] <= high + EPS)].T
            if (total := float(kN.sum())) > 0:
                name = {"floor": f"floor {source}", "neighbour": source, "earth": "the earth"}[kind]
                force = vector(total * self.normal(way))
                yield Load(f"thrust of {name}", self.point(s @ kN / total, z), force, block=block)
            if way == side and (total := float(shaken_kN.sum())) > 0:
                yield Load(
                    "shaken earth", self.point(s @ shaken_kN / total, z), (0.0, 0.0, 0.0), total, block
                )

    def hanging_kNm(self, s0: float, s1: float, z: float) -> float:
        """The moment of the overhangs at a level, positive for those on the left."""
        rows = [points for (level, *_), points in self._loads.items() if abs(level - z) < EPS]
        return float(sum(kN * lever for points in rows for s, kN, lever in points if s0 <= s <= s1))

    def is_lopsided(self, z0: float, z1: float) -> bool:
        """Whether a load above one level and up to another favours one side."""
        hanging = (z0 < z <= z1 + EPS and points[:, 2].any() for (z, *_), points in self._loads.items())
        pushing = (z0 < thrust.z < z1 for thrust in self.thrusts)
        return any(hanging) or any(pushing) or any(wall.offsets or wall.recesses for wall in self.plane.walls)

    def offset_at(self, point: Vector) -> float:
        """How far to the left of the plane the masonry right under a point is centred."""
        s, z = self.plane.s_of(point[:2]), point[2] - JUST
        return wall.offset_at(s, z) if (wall := self.plane.wall_at(s, z)) else 0.0

    def pieces(self, region: Region, block: int) -> list[Piece]:
        found = []
        for wall, (part, thickness, aside) in self._cut(region):
            for polygon in (polygon for polygon in shapely.get_parts(part) if polygon.area > EPS):
                top = polygon.bounds[3]
                outline, *holes = (
                    tuple((*self.on_wall(wall, s, top, aside)[:2], float(z)) for s, z in ring.coords[:-1])
                    for ring in (polygon.exterior, *polygon.interiors)
                )
                found.append(Piece(block, outline, tuple(holes), thickness))
        return found
