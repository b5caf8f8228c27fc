"""Each member's shells, and what it touches."""

import math

import numpy as np

from femech.building.assembly import Building
from femech.building.sections.of_members import Section, is_band
from femech.building.snapping import EPS, SNAP, overlap
from femech.building.walls.geometry import Plane
from femech.building.walls.members import Member
from femech.fe.structure.data import MemberModel
from femech.mesh.arrays import Mesh

_Beside = tuple[int, float, float]


def member_models(building: Building, mesh: Mesh, sections: tuple[Section, ...]) -> tuple[MemberModel, ...]:
    models = []
    for index, (member, section) in enumerate(zip(building.members, sections, strict=True)):
        shells = np.flatnonzero(mesh.member == index)
        ends = [_beside(building, member, s) for s in member.span] if member.kind == "spandrel" else []
        held = [end for end in ends if end]
        flanges = _flange_stations(building, member)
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


def _flange_stations(building: Building, member: Member) -> list[float]:
    """Where cross walls meet a member, at its mid-height."""
    return [
        s
        for junction in building.junctions
        if member.s0 - EPS < (s := junction.stations.get(member.plane, math.inf)) < member.s1 + EPS
        and any(
            _is_solid(building.planes[other], at + aside, member.centre[1])
            for other, at in junction.stations.items()
            for aside in (-SNAP / 2, SNAP / 2)
            if other != member.plane
        )
    ]


def _is_free(building: Building, member: Member, s: float, flanges: list[float]) -> bool:
    """Whether no masonry goes on from this side of a member, at mid-height."""
    plane, z = building.planes[member.plane], member.centre[1]
    if plane.is_infill and not any(void.holds(s, z) for void in plane.cutting_voids):
        return False
    outside = s + math.copysign(SNAP / 2, s - member.centre[0])
    return not _is_solid(plane, outside, z) and all(abs(s - station) > EPS for station in flanges)
