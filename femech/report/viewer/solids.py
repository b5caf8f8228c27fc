"""What the 3D view draws: flat pieces, each given a thickness. Lengths are metres."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from femech.report.figures.view import Floats
from femech.results.geometry import Geometry

SHELLS = ("pier", "spandrel", "block", "gable")
NEAR = 0.002  # results round their coordinates
_LEAST_STOREY = 1.5  # floors nearer than this are one staggered level
UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True)
class Solid:
    """Flat rings of (x, y, z) that share their edges, swept from the shift `back` to the shift `front`.

    `about` follows the name under the pointer, and `key` explains the colour. In a mode, the solid moves
    with the mesh's `nodes`. `storey` is as in the members' names, which count every level of a floor.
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


def shown_storeys(geometry: Geometry, solids: Sequence[Solid]) -> list[int]:
    """Each solid's storey as a visitor would count it, with staggered floors as one level."""
    tiers, lowest = [0], -np.inf  # of the ground, then of each level of a floor
    for z in sorted({floor.z for floor in geometry.floors}):
        if is_new := z - lowest >= _LEAST_STOREY - NEAR:
            lowest = z
        tiers.append(tiers[-1] + is_new)
    tiers.append(tiers[-1] + 1)
    # Masonry is numbered by the level under it, and all else by the level at or above its top.
    return [tiers[s.storey - 1] + 1 if s.kind in SHELLS else tiers[s.storey] for s in solids]
