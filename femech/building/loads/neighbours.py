"""What the neighbours in an aggregate put on the party walls (Circolare 2019 C8.7.1.3.2)."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from femech.building.loads.takedown import load_weights
from femech.building.loads.tributary import STRIP, cuts
from femech.building.loads.weights import Thrust, WallLoad, Weights
from femech.building.outdoors import Outdoors
from femech.building.snapping import SNAP, Ruler
from femech.building.walls.geometry import PlacedWall, Plane
from femech.errors import InputError
from femech.model.surroundings import Neighbour, NeighbourFloor
from femech.notices import Notice
from femech.ntc.masonry.out_of_plane import bearing_eccentricity


class PartyWall(NamedTuple):
    """A neighbour stands to `side` of the wall (1 for the left of its plane), and props it up to `top`."""

    plane: int
    wall: PlacedWall
    side: int
    top: float


@dataclass
class Aggregate:
    party_walls: list[PartyWall] = field(default_factory=list)
    loads: list[WallLoad] = field(default_factory=list)
    thrusts: list[Thrust] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)


def place_neighbours(
    neighbours: Sequence[Neighbour], planes: Sequence[Plane], outdoors: Outdoors, level: Ruler
) -> Aggregate:
    found = Aggregate()
    for neighbour in neighbours:
        shared = [_party_wall(neighbour, name, planes, outdoors, level) for name in neighbour.walls]
        found.party_walls += shared
        for floor in neighbour.loads:
            z = level(floor.z)
            if not (under := [party for party in shared if party.wall.span_at(z)]):
                raise InputError(
                    f'[[neighbour]] "{neighbour.name}": none of its walls reaches z = {z:g} from below'
                )
            for party in under:
                _add_floor(found, neighbour.name, floor, z, party)
    if neighbours:
        text = (
            "The global analysis of a unit in an aggregate is conventional (C8.7.1.3.2): this one is pushed"
            " alone, with its neighbours' loads on the party walls. Pounding and the neighbours' own sway are"
            " left out, and so are the greater actions on a unit at a corner or at the end of a row."
        )
        found.notices.append(Notice("aggregate", text))
    return found


def _party_wall(
    neighbour: Neighbour, name: str, planes: Sequence[Plane], outdoors: Outdoors, level: Ruler
) -> PartyWall:
    for index, plane in enumerate(planes):
        for wall in plane.walls:
            if wall.name == name and (side := outdoors.side(plane, wall, wall.centre[0])):
                return PartyWall(index, wall, side, level(neighbour.top))
    raise InputError(
        f'[[neighbour]] "{neighbour.name}": wall "{name}" is no party wall. It must be load-bearing, and have'
        " this building's floors on one side only"
    )


def _add_floor(found: Aggregate, name: str, floor: NeighbourFloor, z: float, party: PartyWall) -> None:
    wall, unit = party.wall, load_weights(floor.G1_kN_m, floor.G2_kN_m, floor.Q_kN_m, floor.psi0, floor.psi2)
    thickness = wall.thickness_at(z - SNAP)
    for a, b in pairwise(cuts(wall.span_at(z) or (), STRIP).tolist()):
        s = (a + b) / 2
        arm = wall.offset_at(s, z - SNAP) + party.side * bearing_eccentricity(thickness, thickness)
        found.loads.append(WallLoad(party.plane, wall.name, s, z, unit.times(b - a), name, cantilever=arm))
        if floor.thrust_kN_m:
            push = Weights(G1=floor.thrust_kN_m * (b - a))
            found.thrusts.append(Thrust(party.plane, wall.name, s, z, -party.side, push, name, "neighbour"))
