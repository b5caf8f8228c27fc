"""Columns and beams as elastic spans between plastic hinges, and their contact with the infills."""

from bisect import bisect_left
from collections import defaultdict

import numpy as np

from femech.building.assembly import Building
from femech.building.frames.members import FrameMember
from femech.fe.structure.cracks import JOINT_THICKNESS
from femech.fe.structure.data import LOAD_CASES, Contact, FrameBar, Hinge, MeshedFrame
from femech.mesh.arrays import Floats, Ints, Mesh
from femech.ntc.masonry.capacity import KPA

_TOP = (3, 2)  # corners of a cell
_ON_FACE = 1e-6
_UP = np.array([0.0, 0.0, 1.0])


def mesh_frame(building: Building, mesh: Mesh, first_node: int) -> tuple[MeshedFrame, Floats]:
    """The frame, and the nodes that its hinges add, numbered from `first_node`.

    A member has a hinge at each joint's face. A column also has one at every node in between, where an
    infill may bear on it; a beam has one near mid-span.
    """
    added: list[tuple[float, float, float]] = []
    bars, hinges = [], []
    for number, member in enumerate(building.frame.members):
        inner = mesh.inner_nodes[number].tolist()
        stations = [
            member.offsets[0],
            *(member.x_of(mesh.nodes[n]) for n in inner),
            member.length - member.offsets[1],
        ]
        anchors = [int(mesh.joints[member.joints[0]]), *inner, int(mesh.joints[member.joints[1]])]
        middle = int(np.argmin(np.round(abs(np.array(stations) - (stations[0] + stations[-1]) / 2), 6)))
        beyond = list(anchors)  # the node that each station's next span starts from
        for place, (anchor, x) in enumerate(zip(anchors, stations, strict=True)):
            if member.kind == "column" or place in (0, middle, len(anchors) - 1):
                beyond[place] = first_node + len(added)
                added.append(member.point_at(x))
                hinges.append(Hinge(number, anchor, beyond[place], x, -1 if place == len(anchors) - 1 else 1))
        spans = tuple(zip(beyond[:-1], [*inner, beyond[-1]], strict=True))
        cracked = building.model.analysis.cracked_stiffness
        ends = (anchors[0], anchors[-1])
        bars.append(
            FrameBar(member.name, member.concrete, member.axes, cracked, ends, spans, tuple(stations))
        )
    pins = tuple(
        (int(mesh.joints[number]), nearest_wall_node(mesh, joint.plane, np.array(joint.point)))
        for number, joint in enumerate(building.frame.joints)
        if joint.plane is not None
    )
    return MeshedFrame(tuple(bars), tuple(hinges), pins), np.reshape(added, (-1, 3))


def nearest_wall_node(mesh: Mesh, plane: int, point: Floats) -> int:
    nodes = mesh.on_plane(plane)[0]
    return int(nodes[np.argmin(np.linalg.norm(mesh.nodes[nodes] - point, axis=1).round(6))])


def frame_gravity(building: Building, frame: MeshedFrame, nodes: int) -> tuple[Floats, Floats]:
    """The frame's loads as downward forces (nodes, LOAD_CASES) and moments (nodes, LOAD_CASES, 3)."""
    forces, moments = np.zeros((nodes, len(LOAD_CASES))), np.zeros((nodes, len(LOAD_CASES), 3))
    hogging = [np.cross(bar.axes[0], -_UP) for bar in frame.bars]
    for load in building.frame_loads:
        bar, weights = frame.bars[load.member], load.weights.as_array()
        depth = min(load.x - bar.stations[0], bar.stations[-1] - load.x)
        if depth < _ON_FACE:
            # A load stands for a strip, so one on a joint's face is half in the span.
            weights = weights / 2 if depth > -_ON_FACE else weights
            forces[bar.joints[load.x > bar.stations[0] + _ON_FACE]] += weights
            if depth <= -_ON_FACE:
                continue
        span = bisect_left(bar.stations, load.x, 1, len(bar.stations) - 1) - 1
        length = bar.stations[span + 1] - bar.stations[span]
        (a, b), t = bar.spans[span], (load.x - bar.stations[span]) / length
        # The reactions of a span fixed at both ends; a column has no lever arm, and shares its load evenly.
        turning = weights[:, None] * hogging[load.member] * length
        onward = t if bar.section.is_column else t * t * (3 - 2 * t)
        forces[a] += weights * (1 - onward)
        forces[b] += weights * onward
        moments[a] += turning * t * (1 - t) ** 2
        moments[b] -= turning * t * t * (1 - t)
    return forces, moments


def infill_contacts(
    building: Building, mesh: Mesh, cells: Ints, moduli: Floats, frame: MeshedFrame
) -> tuple[Contact, ...]:
    """An infill is laid on what is under it. Its sides and top only bear, with no tension or friction."""
    contacts = []
    for index, infill in building.infills.items():
        wall, masonry = infill.wall, building.masonry[infill.wall.wall.masonry]
        along = np.array([*infill.plane.direction, 0.0])
        # Per side: the members there, the cell's corners on it, where it lies, and the inward normal.
        sides = (
            (infill.left, (0, 3), 0, wall.s0, along),
            (infill.right, (1, 2), 0, wall.s1, -along),
            (infill.below, (0, 1), 1, wall.z0, _UP),
            (infill.above, _TOP, 1, wall.z1, -_UP),
        )
        for members, corners, axis, edge, normal in sides:
            areas: dict[tuple[int, int], list[float]] = defaultdict(lambda: [0.0, 0.0])
            at_columns = set()
            for cell in np.flatnonzero(
                (mesh.plane == index) & (abs(mesh.outlines[:, corners[0], axis] - edge) < 1e-5)
            ):
                points = mesh.nodes[mesh.cells[cell, list(corners)]]
                touched = [n for n in members if _is_beside(building.frame.members[n], points.mean(axis=0))]
                for corner, point in zip(corners, points, strict=True) if touched else ():
                    if axis == 0 and point[2] < wall.z0 + 1e-5:
                        # The bed already holds this corner; a second spring would only prise at the joint.
                        continue
                    if corners == _TOP and (infill.left, infill.right)[corner == 2]:
                        # Likewise across the plane: the column alone holds an upper corner.
                        s = mesh.outlines[cell, corner, 0]
                        if abs(s - wall.span[corner == 2]) < 1e-5:
                            at_columns.add(int(cells[cell, corner]))
                    x = building.frame.members[touched[0]].x_of(point)
                    share = mesh.thickness[cell] * np.linalg.norm(points[1] - points[0]) / 2
                    totals = areas[node_at(frame.bars[touched[0]], x), int(cells[cell, corner])]
                    totals[0] += share * moduli[cell, axis] / (JOINT_THICKNESS * wall.height)
                    totals[1] += share * KPA * masonry.design((masonry.fhm_MPa, masonry.fm_MPa)[axis])
            laid = normal is _UP
            late = not laid and not building.model.frames.infills_share_gravity
            axes = np.array([normal, np.cross(_UP, along), along if axis else _UP])
            contacts += [
                Contact(a, b, axes, k, F, laid, late, index, held=b not in at_columns)
                for (a, b), (k, F) in areas.items()
            ]
    return tuple(contacts)


def _is_beside(member: FrameMember, point: Floats) -> bool:
    return -1e-6 <= member.x_of(point.tolist()) <= member.length + 1e-6


def node_at(bar: FrameBar, x: float) -> int:
    """The member's node nearest to `x`: the joint itself when `x` is well inside it."""
    if not bar.stations[0] - 0.05 <= x <= bar.stations[-1] + 0.05:
        return bar.joints[x > bar.stations[0]]
    nodes = [bar.spans[0][0], *(end for _, end in bar.spans)]
    return nodes[int(np.argmin(np.round(abs(np.array(bar.stations) - x), 6)))]
