"""How the deformation of each member, and of each storey, is read from the displacements."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from femech.building.assembly import Building
from femech.building.walls.members import Member
from femech.fe.structure.data import DRIFT_READINGS, Gauges
from femech.fe.structure.gauges import UP, Rows, member_axes
from femech.mesh.arrays import Floats, Ints, Mesh

_ON_EDGE = 1e-5  # m
_Term = tuple[Ints, Floats, Floats]  # nodes, their weights, and the direction read
_Reading = list[_Term]


class _Cut(NamedTuple):
    """A cross-section: the weights on its nodes that give its mean movement and its slope."""

    nodes: Ints
    mean: Floats
    slope: Floats


def chord_rotation_gauges(building: Building, mesh: Mesh, cracked: Ints) -> Gauges:
    """[C8.7.1.13] at both ends of each member. `cracked` are the cells on the nodes that cracks separate."""
    rows = Rows()
    for index, member in enumerate(building.members):
        readings = list(_readings(building, mesh, cracked, index, member))
        for number in range(DRIFT_READINGS):
            rows.add(*readings[number % len(readings)])
    return rows.gauges()


def _readings(
    building: Building, mesh: Mesh, cracked: Ints, index: int, member: Member
) -> Iterator[_Reading]:
    along, axis, across = member_axes(building, member)
    own = np.flatnonzero(mesh.member == index)
    if member.kind == "gable":
        yield from _of_gable(mesh, cracked, own, member, across)
        return

    def chords(cells: Ints, ends: tuple[float, float], height: float, turns: bool = True) -> list[_Reading]:
        first, second = (
            _cut(mesh, cracked, cells, along, at, side) for at, side in zip(ends, (1, -1), strict=True)
        )
        length = ends[1] - ends[0]
        sway = [(second.nodes, second.mean / height, across), (first.nodes, -first.mean / height, across)]
        # A member shorter than the height of its drift is read as if a rigid piece made up the rest.
        rest = max(1 - length / height, 0.0)
        return [
            [
                *sway,
                (near.nodes, turns * (length / height + rest) * near.slope, axis),
                (far.nodes, -rest * far.slope, axis),
            ]
            for near, far in ((first, second), (second, first))
        ]

    if member.kind == "spandrel":
        yield from chords(own, member.span, member.width)
    elif member.kind == "block":
        yield from chords(own, member.rise, member.drift_height)
    else:
        centres = mesh.outlines[..., 0].mean(axis=1)
        strip = np.flatnonzero(
            (mesh.plane == member.plane) & (centres > member.s0) & (centres < member.s1) & ~mesh.is_triangle
        )
        # An infill's limits are drifts of its bay, so turning inside the frame counts.
        is_infill = member.plane in building.infills
        yield from chords(strip, member.drift_levels, member.drift_height, turns=not is_infill)
        if not is_infill:
            # Whatever gives way between the effective height and the floors is read on the storey's height.
            yield from chords(strip, member.bay.rise, member.bay.height)


def _cut(mesh: Mesh, cracked: Ints, cells: Ints, along: int, at: float, side: int) -> _Cut:
    """Through the rectangular `cells` that lie on this `side` of it, which is 1 for a first end.

    On their edge it takes the far side of any crack, so that rocking counts.
    """
    corners = mesh.outlines[cells]
    low, high = corners[:, 0, along], corners[:, 2, along]
    at = float(np.clip(at, low.min(), high.max()))
    inside = at + side * _ON_EDGE
    if not (chosen := (low < inside) & (inside < high)).any():  # an opening takes all of this section
        edges = low if side > 0 else high
        at = float(edges[np.argmin(np.where(side * (edges - at) > 0, abs(edges - at), np.inf))])
        chosen = abs(edges - at) < _ON_EDGE
    cells, corners, low, high = cells[chosen], corners[chosen], low[chosen], high[chosen]
    on_edge = np.minimum(at - low, high - at) < _ON_EDGE
    nodes = np.where(on_edge[:, None], mesh.cells[cells], cracked[cells])
    nearness = 1 - abs(corners[..., along] - at) / (high - low)[:, None]
    mean = nearness * np.ptp(corners[..., 1 - along], axis=1)[:, None]
    return _fitted(nodes.ravel(), mean.ravel(), corners[..., 1 - along].ravel())


def _fitted(nodes: Ints, lengths: Floats, stations: Floats) -> _Cut:
    """The straight line that best fits the movements of nodes which each stand for some length."""
    mean = lengths / lengths.sum()
    arms = stations - mean @ stations
    return _Cut(nodes, mean, mean * arms / (mean @ arms**2))


def _of_gable(mesh: Mesh, cracked: Ints, cells: Ints, gable: Member, across: Floats) -> Iterator[_Reading]:
    """Its mean shear strain, with and against the angle by which it lifts off the eaves; and its sway."""
    s, z = mesh.outlines[cells, :, 0], mesh.outlines[cells, :, 1]
    scale = gable.height / gable.drift_height / (2 * mesh.areas[cells].sum())
    nodes = cracked[cells].ravel()
    strain = [
        (nodes, scale * (np.roll(s, 1, axis=1) - np.roll(s, -1, axis=1)).ravel(), across),
        (nodes, scale * (np.roll(z, -1, axis=1) - np.roll(z, 1, axis=1)).ravel(), UP),
    ]
    foot = abs(z - gable.z0) < _ON_EDGE
    eaves = _fitted(mesh.cells[cells][foot], np.ones(foot.sum()), s[foot])
    for sign in (1, -1):
        yield [
            *strain,
            (cracked[cells][foot], sign * eaves.slope, UP),
            (eaves.nodes, -sign * eaves.slope, UP),
        ]
    apex = mesh.cells[cells][z > z.max() - _ON_EDGE][:1]
    yield [
        (apex, np.array([1 / gable.drift_height]), across),
        (eaves.nodes, -eaves.mean / gable.drift_height, across),
        (eaves.nodes, eaves.slope * gable.height / gable.drift_height, UP),
    ]


def storey_drift_gauges(building: Building, mesh: Mesh) -> Gauges:
    """Drift ratio of each of `building.bays` in its plane, then of each column along X and Y."""
    rows = Rows()
    for index, bays in enumerate(building.bays):
        direction = np.array([*building.planes[index].direction, 0.0])
        for bay in bays:
            low, high = (mesh.on_line(index, z, bay.span)[0] for z in bay.rise)
            factor = 1 / bay.height if len(low) and len(high) else 0.0
            rows.add(
                (high, np.full(len(high), factor) / len(high), direction),
                (low, np.full(len(low), -factor) / len(low), direction),
            )
    for member in building.frame.members:
        for direction in np.eye(3)[:2] if member.kind == "column" else ():
            rows.add((mesh.joints[list(member.joints)], np.array([-1, 1]) / member.length, direction))
    return rows.gauges()
