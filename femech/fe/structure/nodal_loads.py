"""Puts weights on the nodes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

import numpy as np

from femech.building.assembly import Building
from femech.building.loads.weights import WallLoad
from femech.building.snapping import EPS
from femech.building.walls.members import Member
from femech.fe.structure.data import LOAD_CASES
from femech.mesh.arrays import Floats, Mesh


def corner_weights(building: Building, mesh: Mesh) -> Floats:
    """Each wall cell's weight on its four corners; a triangle's repeated node takes none the second time."""
    unit = np.array(building.unit_weights)[mesh.wall]
    shares = np.where(mesh.is_triangle[:, None], [1 / 3, 1 / 3, 1 / 3, 0], 0.25)
    return np.asarray((unit * mesh.thickness * mesh.areas)[:, None] * shares)


def lever(stations: Floats, at: float) -> list[tuple[int, float]]:
    """Shares of the two stations around `at`, or all to the last one when it lies beyond them."""
    right = int(np.searchsorted(stations, at))
    if right in (0, len(stations)):
        return [(min(right, len(stations) - 1), 1.0)]
    share = (at - stations[right - 1]) / (stations[right] - stations[right - 1])
    return [(right - 1, 1 - share), (right, share)]


def spread_loads(mesh: Mesh, loads: Iterable[WallLoad]) -> Floats:
    """(mesh nodes, LOAD_CASES)."""
    nodal = np.zeros((len(mesh.nodes), len(LOAD_CASES)))
    for _, node, weights in _nodal_shares(mesh, loads):
        nodal[node] += weights
    return nodal


def loads_on_members(building: Building, mesh: Mesh) -> Floats:
    """(cells, 4, LOAD_CASES): the loads that act between a member's ends, on the corners of its cells.

    What the mesh puts on an end node strains no shell, but the end section carries it all the same.
    """
    corners = {
        (int(member), int(node)): (cell, corner)
        for cell, (member, nodes) in enumerate(zip(mesh.member, mesh.cells, strict=True))
        for corner, node in enumerate(nodes)
    }
    in_plane = defaultdict(list)
    for index, member in enumerate(building.members):
        in_plane[member.plane].append((index, member))
    found = np.zeros((len(mesh.cells), 4, len(LOAD_CASES)))
    for load, node, weights in _nodal_shares(mesh, building.loads):
        for index, member in in_plane[load.plane]:
            if (index, node) in corners and _is_between_ends(member, load):
                found[corners[index, node]] += weights
    return found


def _is_between_ends(member: Member, load: WallLoad) -> bool:
    """A load on a spandrel's top is its own; one on a pier's top reaches it through the end section."""
    top = member.z1 + (EPS if member.kind == "spandrel" else -EPS)
    return member.s0 + EPS < load.s < member.s1 - EPS and member.z0 + EPS < load.z < top


def _nodal_shares(mesh: Mesh, loads: Iterable[WallLoad]) -> Iterator[tuple[WallLoad, int, Floats]]:
    """Each load on the nodes to either side of it, by the lever rule."""
    on_line, on_plane = cache(mesh.on_line), cache(mesh.on_plane)
    for load in loads:
        nodes, stations = on_line(load.plane, load.z)
        weights = load.weights.as_array()
        if len(nodes) and stations[0] - mesh.size <= load.s <= stations[-1] + mesh.size:
            for index, share in lever(stations, load.s):
                yield load, int(nodes[index]), share * weights
        else:  # a load between two rows of nodes
            nodes, places = on_plane(load.plane)
            distance = np.linalg.norm(places - (load.s, load.z), axis=1)
            nearest = nodes[distance < distance.min() + 1e-6]
            for node in nearest.tolist():
                yield load, node, weights / len(nearest)
