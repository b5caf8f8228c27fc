"""Which stretches of wall each floor and ring beam touches."""

from collections.abc import Sequence
from dataclasses import dataclass

import shapely
from shapely import LineString, Polygon

from femech.building.geometry import PlacedWall, Plane
from femech.building.snapping import EPS, SNAP, Ruler
from femech.errors import InputError
from femech.model.loads import Floor
from femech.model.walls import RingBeam


@dataclass(frozen=True)
class Contact:
    """A stretch of one wall, from s0 to s1 in plane number `plane`."""

    plane: int
    wall: PlacedWall
    s0: float
    s1: float


@dataclass(frozen=True)
class PlacedFloor:
    floor: Floor
    z: float
    polygon: Polygon
    contacts: tuple[Contact, ...]  # every wall right under it, whether it bears load or not


@dataclass(frozen=True)
class PlacedRingBeam:
    beam: RingBeam
    z: float
    contacts: tuple[Contact, ...]


def reach(wall: PlacedWall, z: float) -> float:
    """How far from its centre line a wall carries what rests on it at level `z`."""
    return wall.thickness_at(z - SNAP) / 2 + SNAP


def walls_under(planes: Sequence[Plane], z: float) -> list[Contact]:
    spans = ((index, wall, wall.span_at(z)) for index, plane in enumerate(planes) for wall in plane.walls)
    return [Contact(index, wall, *span) for index, wall, span in spans if span]


def place_floors(floors: Sequence[Floor], planes: Sequence[Plane], level: Ruler) -> tuple[PlacedFloor, ...]:
    placed = [_place_floor(floor, planes, level(floor.z)) for floor in floors]
    placed.sort(key=lambda floor: (floor.z, floor.polygon.centroid.coords[0]))
    for index, a in enumerate(placed):
        for b in placed[index + 1 :]:
            common = a.polygon.intersection(b.polygon)
            if a.z == b.z and not common.buffer(-SNAP).is_empty:
                raise InputError(
                    f'[[floor]] "{a.floor.name}" and "{b.floor.name}" overlap by {common.area:.2f} m² at '
                    f"z = {a.z:g}, which would count their loads twice"
                )
    return tuple(placed)


def _place_floor(floor: Floor, planes: Sequence[Plane], z: float) -> PlacedFloor:
    polygon = Polygon(floor.outline)
    if not polygon.is_valid or polygon.area < 0.01:
        raise InputError(
            f'[[floor]] "{floor.name}": the outline crosses itself or has no area; list its corners in order'
        )
    contacts = []
    for under in walls_under(planes, z):
        plane, margin = planes[under.plane], reach(under.wall, z)
        line = LineString([plane.point_at(under.s0), plane.point_at(under.s1)])
        # An outline may follow the walls' centre lines or either of their faces.
        touched = line.intersection(polygon.buffer(margin, join_style="mitre"))
        for piece in shapely.get_parts(touched):
            # A shorter piece is the end of a wall that runs away from the floor.
            if piece.length > min(3 * margin, line.length - EPS):
                stations = [plane.s_of(point) for point in piece.coords]
                contacts.append(Contact(under.plane, under.wall, min(stations), max(stations)))
    if not contacts:
        raise InputError(
            f'[[floor]] "{floor.name}" floats: no wall lies under its outline at z = {z:g}. '
            "A floor that rests on the ground is left out of the model"
        )
    return PlacedFloor(floor, z, polygon, tuple(contacts))


def place_ring_beam(beam: RingBeam, planes: Sequence[Plane], level: Ruler) -> PlacedRingBeam:
    z = level(beam.z)
    contacts = [c for c in walls_under(planes, z) if not beam.walls or c.wall.name in beam.walls]
    missed = sorted(set(beam.walls) - {contact.wall.name for contact in contacts})
    if missed or not contacts:
        which = f'wall "{missed[0]}" does not reach' if missed else "no wall reaches"
        raise InputError(f'[[ring_beam]] "{beam.name}": {which} z = {z:g} from below')
    return PlacedRingBeam(beam, z, tuple(contacts))
