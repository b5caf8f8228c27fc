"""Which stretches of wall and beam each floor and ring beam touches."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import shapely
from shapely import LineString, Polygon

from femech.building.frames.members import Frame
from femech.building.snapping import EPS, SNAP, Ruler
from femech.building.walls.geometry import PlacedWall, Plane
from femech.errors import InputError
from femech.model.base import Point
from femech.model.loads import Floor
from femech.model.walls import RingBeam

STIFF_FLOOR_KN_M = 50_000.0  # G·t: a fifth of that of a cracked 40 mm topping
_SLIVER = 0.6  # m: less floor than this between a well and the outline is the wall's thickness


@dataclass(frozen=True)
class Contact:
    """A stretch of one wall, from s0 to s1 in plane number `plane`."""

    plane: int
    wall: PlacedWall
    s0: float
    s1: float


@dataclass(frozen=True)
class BeamContact:
    """A stretch of frame member number `member`, from s0 to s1 past its start."""

    member: int
    s0: float
    s1: float


@dataclass(frozen=True)
class PlacedFloor:
    floor: Floor
    z: float
    polygon: Polygon
    contacts: tuple[Contact, ...]  # every wall right under it, whether it bears load or not
    beams: tuple[BeamContact, ...] = ()
    joints: tuple[int, ...] = ()  # of the frame
    span: float | None = None  # of a vault or a pitched roof

    @property
    def is_balcony(self) -> bool:
        """Whether it rests on one line of wall alone, which it therefore cannot hold."""
        return not self.beams and not self.joints and len({contact.plane for contact in self.contacts}) == 1


@dataclass(frozen=True)
class PlacedRingBeam:
    beam: RingBeam
    z: float
    contacts: tuple[Contact, ...]


def shear_stiffness_kN_m(floor: Floor) -> float:
    """G·t of a floor in its plane: infinite if it is rigid, and nil if it braces nothing."""
    if floor.membrane:
        return 1000 * floor.membrane.G_MPa * floor.membrane.thickness
    return math.inf if floor.diaphragm == "rigid" else 0.0


def reach(wall: PlacedWall, z: float) -> float:
    """How far from its plane a wall carries what rests on it at level `z`."""
    return wall.half_width_at(z - SNAP) + SNAP


def walls_under(planes: Sequence[Plane], z: float) -> list[Contact]:
    spans = ((index, wall, wall.span_at(z)) for index, plane in enumerate(planes) for wall in plane.walls)
    return [Contact(index, wall, *span) for index, wall, span in spans if span]


def place_floors(
    floors: Sequence[Floor], planes: Sequence[Plane], frame: Frame, level: Ruler
) -> tuple[PlacedFloor, ...]:
    placed = [place_floor(floor, planes, frame, level(floor.z)) for floor in floors]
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


def place_floor(floor: Floor, planes: Sequence[Plane], frame: Frame, z: float) -> PlacedFloor:
    polygon = Polygon(floor.outline)
    if not polygon.is_valid or polygon.area < 0.01:
        raise InputError(
            f'[[floor]] "{floor.name}": the outline crosses itself or has no area; list its corners in order'
        )
    polygon = _without_wells(floor, polygon) if floor.wells else polygon
    contacts = []
    for under in walls_under(planes, z):
        plane = planes[under.plane]
        stretches = _under(polygon, plane.point_at(under.s0), plane.point_at(under.s1), reach(under.wall, z))
        contacts += [Contact(under.plane, under.wall, under.s0 + a, under.s0 + b) for a, b in stretches]
    beams = [
        BeamContact(number, *stretch)
        for number, member in enumerate(frame.members)
        if member.kind == "beam" and member.ends[0][2] == z
        for stretch in _under(
            polygon, member.ends[0][:2], member.ends[1][:2], member.section.width / 2 + SNAP
        )
    ]
    if not contacts and not beams:
        raise InputError(
            f'[[floor]] "{floor.name}" floats: no wall or beam lies under its outline at z = {z:g}. '
            "Check z against the tops of its walls. Only a floor that rests on soil is left out of the model"
        )
    joints = {
        joint
        for member in frame.members
        for joint, end in zip(member.joints, member.ends, strict=True)
        if end[2] == z
        and polygon.distance(shapely.Point(end[:2]))
        <= max(member.section.width, member.section.depth) / 2 + SNAP
    }
    return PlacedFloor(floor, z, polygon, tuple(contacts), tuple(beams), tuple(sorted(joints)))


def _without_wells(floor: Floor, outline: Polygon) -> Polygon:
    for number, well in enumerate(map(Polygon, floor.wells), 1):
        if not well.is_valid or well.intersection(outline).area < max(well.area / 2, 0.01):
            raise InputError(
                f'[[floor]] "{floor.name}": well no. {number} crosses itself or lies outside the outline'
            )
    wells = shapely.union_all([Polygon(well) for well in floor.wells])
    left = outline.difference(wells)
    broad = left.buffer(-_SLIVER / 2, join_style="mitre").buffer(_SLIVER / 2 + EPS, join_style="mitre")
    slivers = [part for part in shapely.get_parts(left.difference(broad)) if part.distance(wells) < EPS]
    left = left.difference(shapely.union_all(slivers).buffer(EPS / 10, join_style="mitre"))
    if left.is_empty or not isinstance(left, Polygon):
        raise InputError(
            f'[[floor]] "{floor.name}": its wells leave nothing of it, or cut it apart. Give each part'
            " as a floor"
        )
    return left


def _under(polygon: Polygon, start: Point, end: Point, margin: float) -> list[tuple[float, float]]:
    """Stretches of a centre line, from its start, under an outline that may follow either face."""
    line = LineString([start, end])
    pieces = shapely.get_parts(line.intersection(polygon.buffer(margin, join_style="mitre")))
    # A shorter piece is the end of a wall that runs away from the floor.
    long = (piece for piece in pieces if piece.length > min(3 * margin, line.length - EPS))
    stations = ([math.dist(start, point) for point in piece.coords] for piece in long)
    return [(min(along), max(along)) for along in stations]


def place_ring_beam(beam: RingBeam, planes: Sequence[Plane], level: Ruler) -> PlacedRingBeam:
    z = level(beam.z)
    contacts = [c for c in walls_under(planes, z) if not beam.walls or c.wall.name in beam.walls]
    missed = sorted(set(beam.walls) - {contact.wall.name for contact in contacts})
    if missed or not contacts:
        which = f'wall "{missed[0]}" does not reach' if missed else "no wall reaches"
        raise InputError(f'[[ring_beam]] "{beam.name}": {which} z = {z:g} from below')
    return PlacedRingBeam(beam, z, tuple(contacts))
