"""A vault's weight and thrust, on the walls that it springs from."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from femech.building.floors import Contact, PlacedFloor, reach
from femech.building.loads import arches
from femech.building.loads.takedown import area_weights
from femech.building.loads.tributary import STRIP, cuts
from femech.building.loads.weights import Thrust, WallLoad, Weights
from femech.building.snapping import SNAP
from femech.building.walls.geometry import PlacedWall, Plane
from femech.errors import InputError
from femech.model.vaults import Vault
from femech.ntc.masonry.out_of_plane import bearing_eccentricity

Vector = NDArray[np.float64]
_SQUARE = math.cos(math.radians(30))  # a wall more askew than this is no springing of a barrel
_LEAST_SPRINGING = 0.75  # of a barrel's length
_PAST_SEMICIRCLE = 1.1  # plaster and the survey's tolerance
_BUTTRESS = 2.0  # m of solid wall behind a corner
_LEAST_RECTANGLE = 0.8  # a room's area over that of the rectangle round it


@dataclass(frozen=True)
class VaultLoads:
    """`floor` has the vault's own weight in its G1 and the fill's in its G2. `span` is the clear one."""

    floor: PlacedFloor
    span: float
    loads: list[WallLoad]
    thrusts: list[Thrust]


def vault_loads(floor: PlacedFloor, planes: Sequence[Plane]) -> VaultLoads:
    vault = floor.floor.vault
    assert vault
    room = _Room(floor, vault, planes)
    return _barrel(room) if vault.type == "barrel" else _cross(room)


class _Room:
    """The plan that a vault covers between the faces of its walls."""

    def __init__(self, floor: PlacedFloor, vault: Vault, planes: Sequence[Plane]) -> None:
        self.floor, self.vault, self.planes = floor, vault, planes
        self.crown = floor.z - vault.cover - vault.thickness
        springing = self.crown - vault.rise
        walls = shapely.union_all([self.plan(contact, springing) for contact in floor.contacts])
        # An outline on the outer faces leaves crumbs at the corners.
        parts = [part for part in shapely.get_parts(floor.polygon.difference(walls)) if part.area > 1.0]
        if len(parts) != 1 or parts[0].area < _LEAST_RECTANGLE * shapely.oriented_envelope(parts[0]).area:
            raise self.refusal("a vault covers one room with four sides. Give each room or bay its own floor")
        self.clear = parts[0]
        self.centre = np.array(self.clear.centroid.coords[0])

    def refusal(self, cause: str) -> InputError:
        return InputError(f'[[floor]] "{self.floor.floor.name}": {cause}')

    def plan(self, contact: Contact, z: float) -> shapely.Polygon:
        plane = self.planes[contact.plane]
        wall = plane.wall_at((contact.s0 + contact.s1) / 2, z - SNAP) or contact.wall
        left, right = (
            [plane.point_at(s) + self.left(contact) * side * wall.face_at(s, z - SNAP, side) for s in ends]
            for side, ends in ((1, (contact.s0, contact.s1)), (-1, (contact.s1, contact.s0)))
        )
        return shapely.Polygon([*left, *right])

    def left(self, contact: Contact) -> Vector:
        dx, dy = self.planes[contact.plane].direction
        return np.array([-dy, dx])

    def outward(self, contact: Contact) -> int:
        """1 if the way out of the room is to the left of the wall's plane, and otherwise -1."""
        return -1 if self.planes[contact.plane].offset_of((self.centre[0], self.centre[1])) > 0 else 1

    def width(self, way: Vector) -> float:
        """Through its centre, along a unit vector."""
        far = self.clear.length * way
        return float(
            self.clear.intersection(shapely.LineString([self.centre - far, self.centre + far])).length
        )

    def arch(self, span: float) -> arches.Arch:
        if self.vault.rise > _PAST_SEMICIRCLE * span / 2:
            raise self.refusal(
                f"the vault's rise of {self.vault.rise:g} m is more than half its clear span of {span:.2f} m."
                " For a pointed or stilted vault give half the span, which overrates its thrust"
            )
        return arches.Arch(span, self.vault.rise)

    def own_weight(self, ring_over_plan: float, fill_depth: float) -> Weights:
        """Per square metre of the room."""
        vault = self.vault
        ring, fill = vault.weight_kN_m3 * vault.thickness, vault.fill_kN_m3 * (fill_depth + vault.cover)
        return Weights(G1=ring * ring_over_plan, G2=fill)

    def weighed(self, own: Weights) -> PlacedFloor:
        floor, share = self.floor.floor, self.clear.area / self.floor.polygon.area
        keys = {"G1_kN_m2": floor.G1_kN_m2 + share * own.G1, "G2_kN_m2": floor.G2_kN_m2 + share * own.G2}
        return replace(self.floor, floor=floor.model_copy(update=keys))

    def wall_at(self, contact: Contact, s: float, z: float) -> PlacedWall:
        if wall := self.planes[contact.plane].wall_at(s, z - SNAP):
            return wall
        raise self.refusal(
            f'the vault springs at z = {z:.2f}, below the foot of wall "{contact.wall.name}". The z of the'
            " floor is the level over the crown"
        )

    def load(self, contact: Contact, s: float, z: float, weights: Weights) -> WallLoad:
        wall, name = self.wall_at(contact, s, z), self.floor.floor.name
        thickness = wall.thickness_at(z - SNAP)
        arm = wall.offset_at(s, z - SNAP) - self.outward(contact) * bearing_eccentricity(thickness, thickness)
        return WallLoad(contact.plane, wall.name, s, z, weights, name, name, cantilever=arm)

    def thrust(self, contact: Contact, s: float, z: float, weights: Weights) -> Thrust:
        wall, name = self.wall_at(contact, s, z), self.floor.floor.name
        return Thrust(contact.plane, wall.name, s, z, self.outward(contact), weights, name)


def _barrel(room: _Room) -> VaultLoads:
    vault, angle = room.vault, math.radians(room.floor.floor.span_direction_deg or 0.0)
    way = np.array([math.cos(angle), math.sin(angle)])
    arch = room.arch(room.width(way))
    length, z = room.clear.area / arch.span, round(room.crown - arch.thrusting_part.rise, 6)
    floor = room.weighed(room.own_weight(arch.ring_over_plan, arches.barrel_fill_depth(vault.rise)))
    uniform = area_weights(room.floor.floor).plus(room.own_weight(arch.ring_over_plan, fill_depth=0.0))
    H = uniform.times(arch.uniform_thrust).plus(Weights(G2=vault.fill_kN_m3 * arch.fill_thrust)).times(length)
    V = area_weights(floor.floor).times(floor.polygon.area / 2)
    loads, thrusts = [], []
    for side in (1, -1):
        strips = list(_springing(room, side * way))
        total = sum(width for *_, width in strips)
        if total < _LEAST_SPRINGING * length:
            raise room.refusal(
                "a barrel vault needs a load-bearing wall along each side. Check the outline, and that"
                " span_direction_deg runs from one springing to the other. A vault on a beam or an arch is"
                " not modelled: for an arch, draw a wall with an opening"
            )
        loads += [room.load(contact, s, z, V.times(width / total)) for contact, s, width in strips]
        thrusts += [room.thrust(contact, s, z, H.times(width / total)) for contact, s, width in strips]
    return VaultLoads(floor, arch.span, loads, thrusts)


def _springing(room: _Room, way: Vector) -> Iterator[tuple[Contact, float, float]]:
    """The station and width of each strip of the walls on one side of the room."""
    for contact in room.floor.contacts:
        if room.outward(contact) * room.left(contact) @ way >= _SQUARE:
            plane = room.planes[contact.plane]
            face = room.clear.intersection(room.plan(contact, room.crown).buffer(0.5, join_style="mitre"))
            stations = [plane.s_of(point) for point in shapely.get_coordinates(face)] or [contact.s0]
            s0, s1 = max(min(stations), contact.s0), min(max(stations), contact.s1)
            for a, b in pairwise(cuts([s0, s1], STRIP)) if s1 > s0 else ():
                yield contact, round(float(a + b) / 2, 7), float(b - a)


def _cross(room: _Room) -> VaultLoads:
    vault, outline = room.vault, room.floor.polygon.simplify(2 * SNAP)
    corners = np.array(outline.exterior.coords[:-1])
    if len(corners) != 4:
        raise room.refusal("a cross vault covers one bay, whose outline has four corners")
    ways = [
        corners[1] - corners[0] + corners[2] - corners[3],
        corners[3] - corners[0] + corners[2] - corners[1],
    ]
    ways = [way / np.linalg.norm(way) for way in ways]
    sides = [room.width(way) for way in ways]
    room.arch(max(sides))
    webs = [arches.Arch(side, vault.rise) for side in sides]
    z = round(room.crown - min(web.thrusting_part.rise for web in webs), 6)
    own = room.own_weight(
        arches.cross_webs_over_plan(sides[0], sides[1], vault.rise), arches.cross_fill_depth(vault.rise)
    )
    floor = room.weighed(own)
    V = area_weights(floor.floor).times(floor.polygon.area / 4)
    uniform = area_weights(room.floor.floor).plus(own)
    loads, thrusts = [], []
    for corner in corners:
        # Each corner takes half the thrust of a barrel in each direction: W·a/(16 f) in a shallow vault.
        push = sum(
            way * np.sign(way @ (corner - room.centre)) * web.uniform_thrust * room.clear.area / web.span / 2
            for way, web in zip(ways, webs, strict=True)
        )
        seats = _corner_seats(room, corner)
        for contact, s in seats:
            loads.append(room.load(contact, s, z, V.times(1 / len(seats))))
            if not _is_buttressed(room, contact, s, z):
                across = abs(float(room.left(contact) @ push))
                thrusts.append(room.thrust(contact, s, z, uniform.times(across)))
    return VaultLoads(floor, max(sides), loads, thrusts)


def _is_buttressed(room: _Room, contact: Contact, s: float, z: float) -> bool:
    """Whether a cross wall carries on behind a corner, and takes its thrust in its own plane."""
    out, here = room.outward(contact) * room.left(contact), np.array(room.planes[contact.plane].point_at(s))

    def stands_at(plane: Plane, point: Vector) -> bool:
        at = (float(point[0]), float(point[1]))
        station = plane.s_of(at)
        wall = plane.wall_at(station, z - SNAP)
        is_open = any(void.span[0] < station < void.span[1] and void.z0 < z for void in plane.cutting_voids)
        return wall is not None and not is_open and abs(plane.offset_of(at)) <= reach(wall, z) + 2 * SNAP

    return any(
        all(stands_at(plane, here + far * out) for far in np.linspace(0, _BUTTRESS, 9))
        for plane in room.planes
    )


def _corner_seats(room: _Room, corner: Vector) -> list[tuple[Contact, float]]:
    """On each wall at a corner of the outline, the station at which the room begins."""
    inner = min(shapely.get_coordinates(room.clear), key=lambda point: math.dist(point, corner))
    seats: dict[int, tuple[Contact, float]] = {}
    for contact in room.floor.contacts:
        plane = room.planes[contact.plane]
        line = shapely.LineString([plane.point_at(contact.s0), plane.point_at(contact.s1)])
        if line.distance(shapely.Point(corner)) <= 2 * reach(contact.wall, room.floor.z):
            s = min(max(plane.s_of(inner), contact.s0 + SNAP), contact.s1 - SNAP)
            seats.setdefault(contact.plane, (contact, round(s, 7)))
    if not seats:
        raise room.refusal(
            f"no load-bearing wall stands at ({corner[0]:.2f}, {corner[1]:.2f}), a corner of the cross vault."
            " A vault on a column or a beam is not modelled: draw a masonry pillar as a short wall"
        )
    return list(seats.values())
