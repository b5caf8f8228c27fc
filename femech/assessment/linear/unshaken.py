"""Masonry that rises above all that braces it, such as a bell gable, and so gets no force of its own."""

import numpy as np

from femech.assessment.prepared import Prepared
from femech.building.snapping import EPS, union
from femech.notices import Notice


def unshaken_notices(prepared: Prepared) -> list[Notice]:
    """One for each wall with such piers. One longer than it is high is left out: it does not rock at 1 g."""
    building, structure = prepared.building, prepared.structure
    shaken = np.concatenate([structure.masses.nodes, *(floor.nodes for floor in structure.diaphragms)])
    by_wall: dict[str, list[str]] = {}
    for index, bays in enumerate(building.bays):
        if index in building.infills:
            continue
        nodes, places = prepared.mesh.on_plane(index)
        s, z = places[np.isin(nodes, shaken)].T
        for pier in (m for m in building.members if m.plane == index and m.kind == "pier"):
            beside = union(bay.span for bay in bays if bay.z1 > pier.z0 + EPS)
            s0, s1 = next(span for span in beside if span[0] < pier.centre[0] < span[1])
            is_shaken = ((z > pier.z0 + EPS) & (s > s0 - EPS) & (s < s1 + EPS)).any()
            if not is_shaken and pier.width < pier.bay.z1 - pier.z0:
                by_wall.setdefault(pier.wall, []).append(pier.name)
    return [
        Notice(
            "unshaken_masonry",
            f'Wall "{wall}" rises above every floor and cross wall that holds it. Its mass is counted lower'
            f" down, so the global index and the checks in plane say nothing of {', '.join(piers)}. Check"
            " them for rocking in their plane as a [[mechanism]].",
            subject=wall,
            severity="critical",
        )
        for wall, piers in by_wall.items()
    ]
