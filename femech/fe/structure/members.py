"""Each member's shells, and what it touches."""

import math

import numpy as np

from femech.building.assembly import Building
from femech.building.sections.of_members import Section, is_band
from femech.building.snapping import EPS, SNAP, overlap
from femech.building.walls.geometry import Plane
from femech.building.walls.members import Member
from femech.fe.structure.data import MemberModel
from femech.mesh.arrays import Ints, Mesh

_Beside = tuple[int, float, float]


def member_models(building: Building, mesh: Mesh, sections: tuple[Section, ...]) -> tuple[MemberModel, ...]:
    models = []
    for index, (member, section) in enumerate(zip(building.members, sections, strict=True)):
        shells = np.flatnonzero(mesh.member == index)
        ends = [_beside(building, member, s) for s in member.span] if member.kind == "spandrel" else []
        held = [end for end in ends if end]
        flanges = _flange_stations(mesh, member, shells)
        models.append(
            MemberModel(
                name=member.name,
                kind=member.kind,
                section=section,
                shells=shells,
                outlines=mesh.outlines[shells],
                free_sides=(
                    _is_free(building, member, member.s0, flanges),
                    _is_free(building, member, member.s1, flanges),
                ),
                flanged=bool(flanges),
                rocks=member.kind == "pier" or is_band(building, member),
                held_ends=len(held),
                beside=tuple((n, a / len(held), b / len(held)) for end in held for n, a, b in end),
            )
        )
    return tuple(models)


def _beside(building: Building, spandrel: Member, s: float) -> list[_Beside]:
    """The mean vertical stress over a spandrel's depth, in the masonry beside its end at `s`."""
    found = []
    for index, other in enumerate(building.members):
        common = overlap(other.rise, spandrel.rise)
        touches = abs((other.s1 if s < spandrel.centre[0] else other.s0) - s) < EPS and common > EPS
        if other.plane == spandrel.plane and touches:
            up = (max(other.z0, spandrel.z0) + common / 2 - other.z0) / other.height
            upright = other.kind in ("pier", "block")
            factor = upright * common / spandrel.height / (other.width * other.thickness)
            found.append((index, (1 - up) * factor, up * factor))
    return found


def _is_solid(plane: Plane, s: float, z: float) -> bool:
    return plane.wall_at(s, z) is not None and not any(void.holds(s, z) for void in plane.cutting_voids)


def _flange_stations(mesh: Mesh, member: Member, shells: Ints) -> list[float]:
    """Where cross walls share a member's nodes, at its mid-height."""
    z = member.centre[1] + EPS
    at_height = (mesh.outlines[:, 0, 1] < z) & (z < mesh.outlines[:, 2, 1])
    across = mesh.cells[at_height & (mesh.plane != member.plane)]
    own = shells[at_height[shells]]
    shared = np.isin(mesh.cells[own], across)
    # A whole vertical side, not just the corner that a wall above or below touches.
    sides = np.column_stack([shared[:, 0] & shared[:, 3], shared[:, 1] & shared[:, 2]])
    return [float(s) for s in mesh.outlines[own][:, :2, 0][sides]]


def _is_free(building: Building, member: Member, s: float, flanges: list[float]) -> bool:
    """Whether no masonry goes on from this side of a member, at mid-height."""
    plane, z = building.planes[member.plane], member.centre[1]
    if plane.is_infill and not any(void.holds(s, z) for void in plane.cutting_voids):
        return False
    outside = s + math.copysign(SNAP / 2, s - member.centre[0])
    return not _is_solid(plane, outside, z) and all(abs(s - station) > SNAP / 2 for station in flanges)
