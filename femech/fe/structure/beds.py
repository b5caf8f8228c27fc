"""Walls that stand on beams: the links from their feet, and the steel and timber beams under them."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from femech.building.assembly import Building
from femech.building.beams.beds import Bed
from femech.building.beams.reactions import clamping_kNm
from femech.building.frames.members import FrameMember
from femech.building.snapping import SNAP
from femech.fe.structure.data import Clamp, ElasticSpan, Link, MeshedFrame, Underpinning
from femech.fe.structure.frame_model import nearest_wall_node, node_at
from femech.mesh.arrays import Floats, Ints, Mesh

_STIFF = 10.0  # a link over its beam's EA/L, as where a concrete beam rests on a wall
_HINGED = 1e-3  # of EI/L: what keeps a beam from spinning on its seats


def bed_nodes(mesh: Mesh, bed: Bed) -> Ints:
    """From the last node before the bed to the first one after it, so that its bed joint has no gap."""
    nodes, s = mesh.on_line(bed.plane, bed.wall.z0, bed.wall.span)
    first, last = np.searchsorted(s, bed.s0 + SNAP) - 1, np.searchsorted(s, bed.s1 - SNAP)
    return nodes[max(first, 0) : last + 1]


def underpin(
    building: Building, mesh: Mesh, frame: MeshedFrame, first_node: int
) -> tuple[Underpinning, Floats]:
    """The links and spans, and the nodes that they add, numbered from `first_node`."""
    members, feet = building.beams.frame.members, _feet(building, mesh)
    links = [
        Link(node_at(frame.bars[number], member.x_of(mesh.nodes[node])), node, _stiffness(member))
        for number, member in enumerate(building.frame.members)
        for node in feet[number]
    ]
    carrying = {members[number].source for number in feet if not members[number].is_concrete}
    points: list[tuple[float, float, float]] = []
    numbers: dict[object, int] = {}
    spans = []

    def node_for(key: object, member: FrameMember, x: float) -> int:
        if key not in numbers:
            numbers[key] = first_node + len(points)
            points.append(member.point_at(x))
        return numbers[key]

    for number, member in enumerate(members):
        if member.source not in carrying:
            continue
        chain = {}
        for joint, x in zip(member.joints, (0.0, member.length), strict=True):
            chain[x] = node_for((member.source, joint), member, x)
            if (seat := _seat(building, mesh, joint)) is not None:
                links.append(Link(seat, chain[x], _stiffness(member), _HINGED * member.EI / member.length))
        for node in feet[number]:
            x = min(max(member.x_of(mesh.nodes[node]), 0.0), member.length)
            x = next((other for other in chain if abs(other - x) < 4 * SNAP), x)
            if x not in chain:
                chain[x] = node_for((number, x), member, x)
            links.append(Link(chain[x], node, _stiffness(member)))
        spans += [
            ElasticSpan((chain[a], chain[b]), b - a, member.axes, member.EA, member.EI)
            for a, b in pairwise(sorted(chain))
        ]
    return Underpinning(tuple(links), tuple(spans), tuple(_clamps(building, mesh))), np.reshape(
        points, (-1, 3)
    )


def _clamps(building: Building, mesh: Mesh) -> Iterator[Clamp]:
    """At the built-in ends of the concrete beams that carry walls."""
    frame = building.beams.frame
    unit_weights = {name: kind.weight_kN_m3 for name, kind in building.masonry.items()}
    for number in sorted({bed.member for bed in building.beams.beds}):
        member = frame.members[number]
        for end, joint in enumerate(member.joints if member.is_concrete else ()):
            index = frame.joints[joint].plane
            if (
                index is not None
                and (kNm := clamping_kNm(building.planes[index], member, end, unit_weights)) > 0
            ):
                seat = nearest_wall_node(mesh, index, np.array(member.ends[end]))
                yield Clamp(seat, int(mesh.joints[joint]), member.axes[1], member.EI / member.length, kNm)


def _feet(building: Building, mesh: Mesh) -> dict[int, list[int]]:
    """By member, the wall nodes that it alone holds up."""
    feet: dict[int, list[int]] = defaultdict(list)
    tops = mesh.outlines[..., 1] > mesh.outlines[..., 1].mean(axis=1, keepdims=True)
    borne = set(mesh.cells[tops].tolist())
    for bed in building.beams.beds:
        feet[bed.member] += [node for node in bed_nodes(mesh, bed).tolist() if node not in borne]
        borne.update(feet[bed.member])
    return feet


def _seat(building: Building, mesh: Mesh, number: int) -> int | None:
    """The node of the wall or the concrete under a joint of a steel or timber beam."""
    joint = building.beams.frame.joints[number]
    if joint.plane is not None:
        return nearest_wall_node(mesh, joint.plane, np.array(joint.point))
    return int(mesh.joints[number]) if number < len(mesh.joints) else None


def _stiffness(member: FrameMember) -> float:
    return _STIFF * member.EA / member.length
