"""The moments that earth puts across a pier, as a strip between its floors."""

import numpy as np

from femech.assessment.masonry.pier_strips import PierStrip
from femech.fe.structure.data import LOAD_CASES
from femech.mesh.arrays import Floats
from femech.ntc.masonry.out_of_plane import strip_moments


def earth_moments(strip: PierStrip) -> tuple[Floats, Floats]:
    """(LOAD_CASES, 3) at rest, and (3,) for each g: at the pier's bottom, at their greatest, at its top."""
    span, at_rest = strip.span, np.zeros((len(LOAD_CASES), 3))
    patches = [
        (thrust.z - span.z0, thrust.side * thrust.weights.G1, thrust.shaken_kN)
        for thrust in strip.building.thrusts
        if thrust.kind == "earth" and thrust.plane == strip.pier.plane
        if span.s0 <= thrust.s < span.s1 and span.z0 < thrust.z < span.z1
    ]
    if not patches:
        return at_rest, np.zeros(3)

    def moments(at: Floats, forces: Floats) -> Floats:
        # Pushed to the left, a beam bows to the left and a cantilever to the right.
        along = strip_moments(strip.heights, at, forces, span.height if span.held else None)
        return np.asarray(along[[0, int(abs(along).argmax()) if span.held else len(along) // 2, -1]])

    at, pressing, shaken = np.array(patches).T
    at_rest[LOAD_CASES.index("G1")] = moments(at, pressing) * (1 if span.held else -1)
    return at_rest, moments(at, shaken)
