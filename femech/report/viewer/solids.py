"""What the 3D view draws: flat pieces, each given a thickness. Lengths are metres."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from femech.report.figures.view import Floats
from femech.results.geometry import Geometry

NEAR = 0.002  # results round their coordinates
UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True)
class Solid:
    """Flat rings of (x, y, z) that share their edges, swept from the shift `back` to the shift `front`.

    `about` follows the name under the pointer, and `key` explains the colour. In a mode, the solid moves
    with the mesh's `nodes`.
    """

    name: str
    kind: str
    about: str
    key: str
    colour: str
    storey: int
    rings: list[Floats]
    back: Floats
    front: Floats
    nodes: NDArray[np.int64]


def storey_under(geometry: Geometry, z: float) -> int:
    return 1 + len({floor.z for floor in geometry.floors if floor.z < z - NEAR})
