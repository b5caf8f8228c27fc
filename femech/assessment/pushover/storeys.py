"""The storeys of the load-bearing walls, as a pushover needs them."""

from collections.abc import Collection

import numpy as np

from femech.assessment.prepared import Prepared
from femech.building.assembly import Building
from femech.building.snapping import EPS, overlap
from femech.building.walls.members import Member
from femech.fe.analyses.jacks import Storey
from femech.fe.structure.data import Axis, Masses
from femech.mesh.arrays import Floats, Ints
from femech.ntc import G

_ACROSS = 0.01  # cos² of its angle to the push: a wall below this resists none of it


def bearing_planes(building: Building) -> list[int]:
    return [index for index in range(len(building.planes)) if index not in building.infills]


def bearing_members(building: Building, planes: Collection[int]) -> Ints:
    """Those whose failure is no mere loss of coupling: piers, blocks, and gables that hold a floor."""

    def bears(member: Member) -> bool:
        if member.kind != "gable":
            return member.kind != "spandrel"
        above = (floor for floor in building.floors if floor.z > member.z0 + EPS)
        return any(contact.wall.name == member.wall for floor in above for contact in floor.contacts)

    return np.flatnonzero([member.plane in planes and bears(member) for member in building.members])


def wall_storeys(building: Building, planes: Collection[int], axis: Axis) -> tuple[Storey, ...]:
    """The piers of each storey of each wall that resists the push (C8.7.1.3.1).

    Every load-bearing wall holds something up, so none is too small to matter.
    """
    storeys: dict[tuple[int, ...], Storey] = {}
    for plane in planes:
        members = [(number, m) for number, m in enumerate(building.members) if m.plane == plane]
        for bay in building.bays[plane] if building.planes[plane].direction[axis] ** 2 > _ACROSS else ():
            z = bay.centre[1]
            piers = {number: m for number, m in members if m.kind == "pier" and m.bay.z0 < z <= m.bay.z1}
            blocks = [(number, m) for number, m in members if m.kind == "block"]
            if piers:
                storeys[tuple(piers)] = tuple(
                    np.array(
                        [number, *(n for n, b in blocks if b.bay == p.bay and overlap(b.span, p.span) > EPS)]
                    )
                    for number, p in piers.items()
                )
    return tuple(storeys.values())


def leaning_weights(
    prepared: Prepared, planes: Collection[int], axis: Axis, masses: Masses, column_loads: Floats
) -> Floats:
    """Per storey drift of the structure, in kNm: the weight that leans on that storey, times its height.

    The walls along the push hold up the sway of all the weight above them, that of the cross walls too, in
    proportion to their length. Columns, whose `column_loads` are per frame member, hold their own.
    """
    building = prepared.building
    bays = [(plane, bay) for plane, storeys in enumerate(building.bays) for bay in storeys]
    leaning = np.zeros(prepared.structure.storey_drifts.count)
    for number, (plane, bay) in enumerate(bays):
        z = bay.centre[1]
        resisting = sum(
            other.width * building.planes[index].direction[axis] ** 2
            for index, other in bays
            if index in planes and other.z0 < z <= other.z1
        )
        on_columns = sum(
            N
            for member, N in zip(building.frame.members, column_loads, strict=True)
            if member.kind == "column" and member.ends[0][2] < z <= member.ends[1][2]
        )
        if plane in planes and resisting > _ACROSS * bay.width:
            weight = max(G * masses.tonnes[masses.levels > z].sum() - on_columns, 0.0)
            leaning[number] = weight * bay.height * bay.width / resisting
    return leaning
