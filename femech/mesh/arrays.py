"""A mesh is a few arrays."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]


@dataclass(frozen=True)
class Mesh:
    """Wall shells, floor membranes and frame members on shared nodes.

    A wall cell runs anticlockwise in its plane's (s, z), from its lower left corner when it is a rectangle.
    A triangle repeats its last node.
    """

    size: float
    nodes: Floats  # (nodes, 3)
    cells: Ints  # (cells, 4)
    outlines: Floats  # (cells, 4, 2): the corners as (s, z)
    plane: Ints  # index into Building.planes
    wall: Ints  # index into Model.wall
    member: Ints  # index into Building.members
    storey: Ints
    thickness: Floats
    floor_cells: Ints  # (triangles, 3): membranes of flexible floors
    floor: Ints  # index into Building.floors
    floor_cover: Floats  # the share of each triangle that lies inside its floor
    floor_ties: (
        Ints  # (ties, 2): nodes that move together in plan: on flexible floors, and at untoothed corners
    )
    joints: Ints  # the node of each of Frame.joints
    inner_nodes: tuple[Ints, ...]  # per frame member, the nodes between its joints

    @property
    def areas(self) -> Floats:
        s, z = self.outlines[..., 0], self.outlines[..., 1]
        return np.asarray((s * np.roll(z, -1, axis=1) - z * np.roll(s, -1, axis=1)).sum(axis=1) / 2)

    @property
    def is_triangle(self) -> NDArray[np.bool_]:
        return np.asarray(self.cells[:, 2] == self.cells[:, 3])

    def on_plane(self, plane: int) -> tuple[Ints, Floats]:
        """The nodes of a plane and their (s, z)."""
        chosen = self.plane == plane
        nodes, first = np.unique(self.cells[chosen], return_index=True)
        return nodes, self.outlines[chosen].reshape(-1, 2)[first]

    def on_line(
        self, plane: int, z: float, span: tuple[float, float] = (-np.inf, np.inf)
    ) -> tuple[Ints, Floats]:
        """The nodes of a plane at level `z` within `span`, and their s, in rising order."""
        nodes, places = self.on_plane(plane)
        s = places[:, 0]
        chosen = np.flatnonzero((abs(places[:, 1] - z) < 1e-5) & (s > span[0] - 1e-5) & (s < span[1] + 1e-5))
        chosen = chosen[np.argsort(s[chosen])]
        return nodes[chosen], s[chosen]
