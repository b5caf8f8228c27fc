"""What stands round each wall: the walls that meet it, its bays, and the sides it is free to fall to."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import shapely

from femech.building.assembly import Building
from femech.building.floors import PlacedFloor
from femech.building.snapping import EPS, SNAP, union
from femech.building.ties import place_ties
from femech.building.walls.geometry import Junction, PlacedWall
from femech.mechanisms.chains import Array
from femech.mechanisms.faces import JUST, Face, Region
from femech.mechanisms.floor_spans import FloorSpans

_PROBE = 0.4
"""How far past a wall's face a floor is looked for, in metres."""


@dataclass(frozen=True)
class Arm:
    """A wall leaving a junction at station `s` of its own face, towards rising (`way` = 1) or falling s."""

    face: Face
    s: float
    way: int
    wall: PlacedWall

    @property
    def direction(self) -> Array:
        return self.face.along if self.way > 0 else -self.face.along


@dataclass(frozen=True)
class Stretch:
    """The wall above level `z` between two stations, falling to `side`."""

    face: Face
    s0: float
    s1: float
    z: float
    side: int

    @property
    def direction(self) -> Array:
        return self.face.normal(self.side)

    @property
    def middle(self) -> float:
        return (self.s0 + self.s1) / 2

    @property
    def region(self) -> Region:
        return Region(self.s0, self.s1, self.z, self.face.top)

    @property
    def floor_levels(self) -> set[float]:
        """Of the floors that touch its middle, at any height."""
        return {floor.z for floor, contact in self.face.floors if contact.s0 < self.middle < contact.s1}

    def share(self, s: float, reach: float = SNAP) -> float:
        """How much of a thing at station s is this stretch's: half, near a cut with more wall beyond."""
        for end, beyond in ((self.s0, self.s0 - 2 * SNAP), (self.s1, self.s1 + 2 * SNAP)):
            if abs(s - end) <= reach and self.face.stands(beyond, self.z):
                return 0.5
        return float(self.s0 - SNAP <= s <= self.s1 + SNAP)


class Layout:
    def __init__(self, building: Building) -> None:
        self.building, self.model = building, building.model
        self.faces = [Face(building, index) for index in range(len(building.planes))]
        self.ties = place_ties(building.model)
        self.spans = FloorSpans(building)

    def arms(self, junction: Junction, z: float) -> list[Arm]:
        """The walls that leave a junction just above level z."""
        found = []
        for index, s in junction.stations.items():
            face = self.faces[index]
            for way in (-1, 1):
                if wall := face.plane.wall_at(s + way * 2 * SNAP, z + SNAP):
                    found.append(Arm(face, s, way, wall))
        return found

    def returns(self, face: Face, z: float) -> Iterator[tuple[float, Arm]]:
        """The other walls that meet a face just above level z, each with the face's station."""
        for junction in self.building.junctions:
            if face.index in junction.stations:
                yield from (
                    (junction.stations[face.index], a) for a in self.arms(junction, z) if a.face is not face
                )

    def behind(self, stretch: Stretch) -> list[tuple[float, Arm]]:
        """The returns that a falling stretch pulls away from."""
        return [
            (s, arm)
            for s, arm in self.returns(stretch.face, stretch.z)
            if stretch.share(s) and arm.direction @ stretch.direction < 0
        ]

    def bays(self, face: Face, z: float) -> list[tuple[float, float]]:
        """Lengths of wall just above level z, between returns, free ends and steps in the top."""
        stations = {round(s, 6) for s, _ in self.returns(face, z)}
        for wall in face.plane.walls:
            for s in wall.span:
                if abs(face.top_at(s - JUST, z) - face.top_at(s + JUST, z)) > SNAP:
                    stations.add(round(s, 6))
            if wall.apex and wall.z1 - EPS <= z and (span := wall.span_at(z + EPS)):
                stations.update(round(s, 6) for s in span)
        return [
            (a, b) for a, b in pairwise(sorted(stations)) if b - a > 4 * SNAP and face.stands((a + b) / 2, z)
        ]

    def covering(self, stretch: Stretch) -> list[PlacedFloor]:
        """Floors that lie along the whole falling side, higher than the stretch's foot."""
        face, found = stretch.face, {}
        for floor, contact in face.floors:
            if floor.z > stretch.z + EPS:
                offset = stretch.direction * (contact.wall.half_width_at(floor.z - SNAP) + _PROBE)
                stations = [stretch.s0 + share * (stretch.s1 - stretch.s0) for share in (0.2, 0.5, 0.8)]
                if shapely.intersects_xy(
                    floor.polygon, [(face.point(s, 0) + offset)[:2] for s in stations]
                ).all():
                    found[floor.floor.name] = floor
        return list(found.values())

    def props(self, stretch: Stretch) -> list[float]:
        """Levels at which a floor stands in the way: not a balcony, nor joists that run along the wall."""
        bearing = {floor for _, floor, *_ in stretch.face.carried(stretch.region)}
        return [
            floor.z
            for floor in self.covering(stretch)
            if (floor.floor.diaphragm != "none" or floor.floor.name in bearing)
            and self._leads_on(floor, stretch)
        ]

    def _leads_on(self, floor: PlacedFloor, stretch: Stretch) -> bool:
        plane = stretch.face.plane
        for contact in floor.contacts:
            ends = [self.faces[contact.plane].plane.point_at(s) for s in (contact.s0, contact.s1)]
            low, high = sorted(map(plane.s_of, ends))
            beyond = max(stretch.side * plane.offset_of(end) for end in ends) > 2 * _PROBE
            if beyond and low <= stretch.s1 + SNAP and high >= stretch.s0 - SNAP:
                return True
        return False

    def _leans_on_neighbour(self, stretch: Stretch) -> bool:
        """Whether a neighbour stands in the way of its whole length, above the hinge."""
        party = union(
            party.wall.span
            for party in stretch.face.party_walls
            if party.side == stretch.side
            and party.wall.z0 <= stretch.z + EPS < min(party.wall.z1, party.top - SNAP)
        )
        return any(s0 - SNAP <= stretch.s0 and stretch.s1 <= s1 + SNAP for s0, s1 in party)

    def is_free(self, stretch: Stretch) -> bool:
        """Whether a bay can overturn: no floor props it, and it does not lean on a return at both ends."""
        if self.props(stretch) or self._leans_on_neighbour(stretch):
            return False
        other = Stretch(stretch.face, stretch.s0, stretch.s1, stretch.z, -stretch.side)
        if self.covering(other) and not self.covering(stretch):
            return True  # outdoors, even in a courtyard
        ahead, behind = ({round(s, 4) for s, _ in self.behind(side)} for side in (other, stretch))
        # A wall that ends against a passing one can slide along it.
        return not all(
            end in ahead and (end not in behind or stretch.share(end) < 1)
            for end in (round(stretch.s0, 4), round(stretch.s1, 4))
        )
