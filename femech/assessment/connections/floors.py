"""The shear that each diaphragm hands to its walls, and the shear that it carries in its own plane."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from femech.assessment.connections.seats import Seat, find_seats
from femech.assessment.prepared import Prepared
from femech.building.assembly import Building
from femech.building.floors import Contact, PlacedFloor, reach
from femech.building.snapping import EPS, SNAP
from femech.building.walls.geometry import plan_axes
from femech.mechanisms.connections import floor_statement
from femech.mesh.arrays import Floats
from femech.mesh.corners import merged
from femech.ntc.masonry.capacity import KPA
from femech.results.connections import Basis, ConnectionCheck

_BED_JOINT_FRICTION = 0.4  # NTC 7.8.2.2.2
_NIL = 0.01  # kN/m: what rounding leaves in a wall that takes no shear
_NARROW = 0.5  # m: a shorter section only clips a corner of the outline


def floor_checks(prepared: Prepared, flows: Floats, run: str) -> Iterator[ConnectionCheck]:
    """`flows` is (points, shells). A floor that rests on no wall has no check."""
    building = prepared.building
    for z in building.floor_levels:
        seats = list(find_seats(prepared, flows, z))
        yield from (_seat_check(building, seat, z, run) for seat in seats)
        on_seats = [{building.floors.index(floor) for floor, _ in seat.resting} for seat in seats]
        # Floors that share a wall pass shear to one another over it.
        for group in merged(on_seats):
            own = [seat for seat, floors in zip(seats, on_seats, strict=True) if floors <= group]
            for index, demand in _section_shears(building, sorted(group), own).items():
                demand = max(demand, _membrane_shear(prepared, index, flows))
                yield _floor_check(building.floors[index], demand, run)


def _seat_check(building: Building, seat: Seat, z: float, run: str) -> ConnectionCheck:
    floors = sorted({floor.floor.name for floor, _ in seat.resting})
    walls = sorted({contact.wall.name for _, contact in seat.resting})
    holds = [_hold_kN(building, floor, contact) for floor, contact in seat.resting]
    bases = {basis for _, basis in holds}
    basis: Basis = "unstated" if "unstated" in bases else "bed_joint" if "bed_joint" in bases else "stated"
    demand = float(abs(seat.kN).max()) / seat.length
    capacity = None if basis == "unstated" else sum(kN for kN, _ in holds) / seat.length
    return ConnectionCheck(
        name=f"{' + '.join(floors)} → {' + '.join(walls)}",
        kind="floor_to_wall",
        walls=tuple(walls),
        floors=tuple(floors),
        level=z,
        run=run,
        demand=demand,
        capacity=capacity,
        unit="kN/m",
        passes=None if capacity is None else demand <= capacity + _NIL,
        basis=basis,
        clause="C8.7.1.3.1",
    )


def _hold_kN(building: Building, floor: PlacedFloor, contact: Contact) -> tuple[float, Basis]:
    """What holds the wall in the local mechanisms, here along it and with the γM = 1 of a pushover."""
    name, wall, length = floor.floor.name, contact.wall, contact.s1 - contact.s0
    shear, anchorage, friction, bearing = (
        floor_statement(building.model, name, wall.name, key)
        for key in ("shear_kN_m", "anchorage_kN_m", "friction", "bearing")
    )
    if shear is not None:
        return shear * length, "stated"
    N = sum(
        load.weights.seismic
        for load in building.loads
        if (load.floor, load.wall) == (name, wall.name) and contact.s0 - EPS <= load.s <= contact.s1 + EPS
    )
    if anchorage is not None or friction is not None:
        return (anchorage or 0.0) * length + (friction or 0.0) * N, "stated"
    if floor.floor.diaphragm != "rigid":
        return 0.0, "unstated"
    masonry, thickness = building.masonry[wall.wall.masonry], wall.thickness_at(floor.z - SNAP)
    area = length * min(bearing or thickness / 2, thickness)
    cohesion = KPA * masonry.design(masonry.fv0_MPa or masonry.tau0_MPa)
    return cohesion * area + _BED_JOINT_FRICTION * N, "bed_joint"


def _section_shears(building: Building, group: Sequence[int], seats: Sequence[Seat]) -> dict[int, float]:
    """Per floor, the greatest mean shear in kN/m on the sections along each face of each wall.

    On one side of a section act the forces handed to the walls there, and a share by area of their sum.
    """
    polygons = {index: building.floors[index].polygon for index in group}
    reaches = [max(reach(contact.wall, floor.z) for floor, contact in seat.resting) for seat in seats]
    # Outlines drawn on the walls' faces leave gaps, which the deck bridges.
    gap = max(reaches)
    grown = shapely.union_all([polygon.buffer(gap, join_style="mitre") for polygon in polygons.values()])
    deck = grown.buffer(-gap, join_style="mitre")
    planes = [building.planes[seat.plane] for seat in seats]
    directions = np.array([plane.direction for plane in planes])
    ends = np.array(
        [
            [plane.point_at(seat.spans[0][0]), plane.point_at(seat.spans[-1][1])]
            for plane, seat in zip(planes, seats, strict=True)
        ]
    )
    handed = np.array([seat.kN for seat in seats])
    far, shears = float(deck.length), dict.fromkeys(group, 0.0)
    for along, (start, _), offset in zip(directions, ends, reaches, strict=True):
        forces = (directions @ along)[:, None] * handed
        for side in (1, -1):
            across = side * np.array([-along[1], along[0]])
            a, b = (start + (offset + SNAP) * across + way * far * along for way in (-1, 1))
            section = shapely.LineString([a, b])
            if (width := deck.intersection(section).length) < _NARROW:
                continue
            beyond = shapely.Polygon([a, b, b + far * across, a + far * across])
            low, high = np.sort((ends - a) @ across, axis=1).T
            walls_beyond = np.clip(high / np.maximum(high - low, EPS), 0, 1)
            shear = (walls_beyond - deck.intersection(beyond).area / deck.area) @ forces
            for index, polygon in polygons.items():
                if polygon.intersection(section).length > EPS:
                    shears[index] = max(shears[index], float(abs(shear).max()) / width)
    return shears


def _membrane_shear(prepared: Prepared, index: int, flows: Floats) -> float:
    """The greatest mean shear in kN/m over a row of a flexible floor's grid; nil for a rigid floor."""
    mesh = prepared.mesh
    own = np.flatnonzero(mesh.floor == index)
    if not len(own):
        return 0.0
    axes = plan_axes(math.radians(prepared.building.floors[index].floor.span_direction_deg or 0.0))
    corners = mesh.nodes[mesh.floor_cells[own], :2] @ axes
    areas = np.ptp(corners, axis=1).prod(axis=1) / 2
    # A triangle's flow is already scaled by the share of it that the floor covers.
    carried, covered = flows[:, len(mesh.cells) + own] * areas, mesh.floor_cover[own] * areas
    greatest = 0.0
    for starts in corners.min(axis=1).T:
        order = np.argsort(starts)
        for row in np.split(order, np.flatnonzero(np.diff(starts[order]) > SNAP) + 1):
            greatest = max(greatest, float(abs(carried[:, row].sum(axis=1)).max() / covered[row].sum()))
    return greatest


def _floor_check(placed: PlacedFloor, demand: float, run: str) -> ConnectionCheck:
    floor, capacity = placed.floor, placed.floor.shear_strength_kN_m
    unknown: Basis = "rigid" if floor.diaphragm == "rigid" else "unstated"
    return ConnectionCheck(
        name=floor.name,
        kind="floor",
        floors=(floor.name,),
        level=placed.z,
        run=run,
        demand=demand,
        capacity=capacity,
        unit="kN/m",
        passes=None if capacity is None else demand <= capacity + _NIL,
        basis=unknown if capacity is None else "stated",
        clause="C8.7.1.3.1.2",
    )
