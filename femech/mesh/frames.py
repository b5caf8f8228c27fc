"""Nodes of the columns and beams."""

from dataclasses import replace

import numpy as np

from femech.building.assembly import Building
from femech.mesh.arrays import Mesh

_LEAST_GAP = 0.4  # of the mesh size, between two nodes of a member


def add_frame_nodes(mesh: Mesh, building: Building) -> Mesh:
    """A node at each joint, at mid-span of each beam, and opposite the nodes of the walls on it."""
    frame = building.frame
    wanted: list[list[float]] = [[] for _ in frame.members]
    for index, infill in building.infills.items():
        nodes, places = mesh.on_plane(index)
        wall = infill.wall
        sides = (infill.left, infill.right, infill.below, infill.above)
        for members, axis, edge in zip(sides, (0, 0, 1, 1), (*wall.span, *wall.rise), strict=True):
            for number in members:
                touching = mesh.nodes[nodes[abs(places[:, axis] - edge) < 1e-5]]
                wanted[number] += [frame.members[number].x_of(point) for point in touching]
    for bed in (bed for bed in building.beams.beds if bed.member < len(frame.members)):
        touching = mesh.nodes[mesh.on_line(bed.plane, bed.wall.z0, (bed.s0, bed.s1))[0]]
        wanted[bed.member] += [frame.members[bed.member].x_of(point) for point in touching]
    points, inner = [joint.point for joint in frame.joints], []
    for member, stations in zip(frame.members, wanted, strict=True):
        start, end = member.offsets[0], member.length - member.offsets[1]
        middle, gap = (start + end) / 2, _LEAST_GAP * min(mesh.size, (end - start) / 2)
        if member.kind == "beam" and not any(abs(x - middle) < (end - start) / 6 for x in stations):
            stations.append(middle)
        kept: list[float] = []
        for x in sorted(stations, key=lambda x: (round(abs(x - middle), 6), x)):
            if start + gap < x < end - gap and all(abs(x - other) > gap for other in kept):
                kept.append(x)
        inner.append(len(mesh.nodes) + len(points) + np.arange(len(kept)))
        points += [member.point_at(x) for x in sorted(kept)]
    return replace(
        mesh,
        nodes=np.concatenate([mesh.nodes, np.reshape(points, (-1, 3)).round(9)]),
        joints=len(mesh.nodes) + np.arange(len(frame.joints)),
        inner_nodes=tuple(inner),
    )
