"""Where a beam rests on a wall in line with it, and where a wall stands on a beam."""

from collections.abc import Iterator

from femech.building.snapping import EPS, SNAP, overlap
from femech.building.walls.geometry import PlacedWall, Plane
from femech.errors import InputError
from femech.model.base import Point
from femech.model.frames import LevelLine
from femech.model.root import AnyBeam, Model

END_BEARING = 0.3  # m: how far a beam that is drawn to the end of a wall runs into it
IN_LINE = 0.05  # the sine of 3°
_LONGEST_SEAT = 1.0  # m
_LONGEST_PILLAR = 1.5  # m


def span_along(plane: Plane, beam: LevelLine) -> tuple[float, float]:
    low, high = sorted(map(plane.s_of, (beam.start, beam.end)))
    return (low, high)


def _aside(plane: Plane, beam: LevelLine, s: float) -> float:
    """How far to the left of the plane the beam's axis passes station `s`."""
    (s0, left0), (s1, left1) = ((plane.s_of(end), plane.offset_of(end)) for end in (beam.start, beam.end))
    return left0 + (left1 - left0) * (s - s0) / (s1 - s0)


def _runs_along(plane: Plane, beam: LevelLine) -> bool:
    return abs(plane.offset_of(beam.end) - plane.offset_of(beam.start)) <= IN_LINE * beam.length


def seats_in_line(beam: AnyBeam, plane: Plane, z: float) -> Iterator[tuple[Point, float]]:
    """The middle of each seat on the end of a wall or on a pillar, and how far it reaches along the beam."""
    if not _runs_along(plane, beam):
        return
    low, high = span_along(plane, beam)
    for wall in plane.walls:
        common = overlap((low, high), wall.span)
        if common < -SNAP - EPS or not wall.z0 + SNAP < z <= wall.z1 + SNAP:
            continue
        s0, s1 = max(low, wall.s0), min(high, wall.s1)
        if (
            abs(_aside(plane, beam, s0) - wall.offset_at(s0, z - SNAP))
            > wall.thickness_at(z - SNAP) / 2 + EPS
        ):
            continue
        if common > _LONGEST_SEAT + EPS and wall.width > _LONGEST_PILLAR + EPS:
            raise InputError(
                f'[[{beam.table}]] "{beam.name}" lies along the load-bearing wall "{wall.name}". Make the'
                " beam a [[ring_beam]], or stop it where it rests on the wall. Only a wall built inside a"
                ' frame that carries the floors has role = "infill"'
            )
        if common < 4 * SNAP:  # drawn to the face
            depth = min(beam.bearing or END_BEARING, wall.width)
            s0, s1 = (
                (wall.s0, wall.s0 + depth) if low + high < wall.s0 + wall.s1 else (wall.s1 - depth, wall.s1)
            )
        (x, y), (dx, dy) = plane.point_at((s0 + s1) / 2), plane.direction
        left = _aside(plane, beam, (s0 + s1) / 2)
        yield (x - left * dy, y + left * dx), (s1 - s0) / 2


def beams_under(model: Model, plane: Plane, wall: PlacedWall) -> list[AnyBeam]:
    """Those that run along its foot, which may be drawn on their axis or on their upper face."""
    found = []
    for beam in () if wall.founded else model.beams:
        width, depth = model.size_of(beam)
        if not (-SNAP - EPS <= wall.z0 - beam.z <= depth / 2 + SNAP + EPS and _runs_along(plane, beam)):
            continue
        low, high = span_along(plane, beam)
        ends = (max(low, wall.s0), min(high, wall.s1))
        centred = all(
            abs(_aside(plane, beam, s) - wall.offset_at(s, wall.z0)) <= width / 2 + SNAP for s in ends
        )
        if centred and ends[1] - ends[0] > 2 * SNAP:
            found.append(beam)
    return found
