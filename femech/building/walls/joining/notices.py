"""Tells what was moved to join the walls."""

from collections.abc import Iterator, Mapping, Sequence

from femech.building.snapping import EPS, SNAP, overlap
from femech.building.walls.geometry import PlacedWall, Plane
from femech.building.walls.joining.placement import Placement
from femech.notices import Notice


def joining_notices(walls: Sequence[Placement], planes: Sequence[Plane]) -> Iterator[Notice]:
    if raised := {p.wall.name: p.top - p.wall.top for p in walls if p.top > p.wall.top}:
        yield Notice(
            "unconnected",
            "These walls stop short of what lies above them, as if drawn to a soffit, and were taken up to"
            f" it: {_listed(raised)}. They now carry it and are held by it. If a gap is real, give that wall"
            " join = false.",
            subject=_subject(raised),
        )
    if ended := {p.wall.name: max(map(abs, p.gained)) for p in walls if any(p.gained)}:
        yield Notice(
            "unconnected",
            "These walls end on the face of another or inside it, and were taken to its centre line:"
            f" {_listed(ended)}. If two walls are not bonded, say so with toothed = false in a"
            " [[corner_connection]].",
            subject=_subject(ended),
        )
    if shifted := {p.wall.name: max(map(abs, p.shifts)) for p in walls if any(p.shifts)}:
        yield Notice(
            "offset_walls",
            "These walls lie to one side of the wall that they stand on or carry on from:"
            f" {_listed(shifted)}. The finite elements have them on its line; the mechanisms and the static"
            " checks have them where they are.",
            subject=_subject(shifted),
            severity="info",
        )
    jutting = {wall.name: _overhang(plane, wall) for plane in planes for wall in plane.walls if wall.offsets}
    if jutting := {name: length for name, length in jutting.items() if length > SNAP + EPS}:
        yield Notice(
            "wall_overhang",
            f"These walls jut out past the face of the masonry under them: {_listed(jutting)}. The pushovers"
            " take their whole thickness as bedded.",
            subject=_subject(jutting),
        )


def _overhang(plane: Plane, wall: PlacedWall) -> float:
    found = [0.0]
    for z in (wall.z0, *wall.changes):
        for below in plane.walls:
            if below.z0 + EPS < z <= below.z1 + EPS and overlap(wall.span, below.span) > SNAP:
                for s in (max(wall.s0, below.s0), min(wall.s1, below.s1)):
                    found += [wall.face_at(s, z, side) - below.face_at(s, z - SNAP, side) for side in (1, -1)]
    return max(found)


def _listed(lengths: Mapping[str, float]) -> str:
    return ", ".join(f'"{name}" ({length:.2f} m)' for name, length in sorted(lengths.items()))


def _subject(lengths: Mapping[str, float]) -> str:
    return next(iter(lengths)) if len(lengths) == 1 else ""
