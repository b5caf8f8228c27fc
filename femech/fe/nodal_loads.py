"""Puts weights on the nodes."""

from collections.abc import Iterable

import numpy as np

from femech.building.assembly import Building
from femech.building.loads import WallLoad
from femech.fe.structure import LOAD_CASES
from femech.mesh.arrays import Floats, Ints, Mesh


def corner_weights(building: Building, mesh: Mesh) -> Floats:
    """Each wall cell's weight on its four corners; a triangle's repeated node takes none the second time."""
    unit = np.array([building.masonry[wall.masonry].weight_kN_m3 for wall in building.model.wall])[mesh.wall]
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
    """(mesh nodes, LOAD_CASES): each load on the nodes to either side of it, by the lever rule."""
    nodal = np.zeros((len(mesh.nodes), len(LOAD_CASES)))
    lines: dict[tuple[int, float], tuple[Ints, Floats]] = {}
    for load in loads:
        if (load.plane, load.z) not in lines:
            lines[load.plane, load.z] = mesh.on_line(load.plane, load.z)
        nodes, stations = lines[load.plane, load.z]
        weights = load.weights.as_array()
        if len(nodes) and stations[0] - mesh.size <= load.s <= stations[-1] + mesh.size:
            for index, share in lever(stations, load.s):
                nodal[nodes[index]] += share * weights
        else:  # a load between two rows of nodes
            nodes, places = mesh.on_plane(load.plane)
            distance = np.linalg.norm(places - (load.s, load.z), axis=1)
            nearest = nodes[distance < distance.min() + 1e-6]
            nodal[nearest] += weights / len(nearest)
    return nodal
