"""A spring that bears but does not pull: a point of a bed joint, or of an infill against its frame."""

import numpy as np

from femech.fe.solver.session import Session
from femech.mesh.arrays import Floats

OPEN = 1e-6  # of the stiffness: what an open or crushed spring keeps
_FAR = 1.0  # m: a movement that is never reached


class Bearing:
    """Node `b` bears on node `a` against the first of `axes`, and is tied to it along the `tied` next ones.

    The spring keeps no memory, so strengths that follow the axial force leave no false settlement behind.
    Without `cracks` it is elastic; with `reinforced` it can be given a tensile strength.
    """

    def __init__(
        self,
        session: Session,
        a: int,
        b: int,
        axes: Floats,
        k: float,
        tied: int,
        cracks: bool,
        reinforced: bool = False,
    ) -> None:
        self.session, self.k, self.normal = session, k, axes[0]
        bearing = closed = session.elastic(k)
        parts = []
        if cracks:
            # An elastic spring, less the same spring delayed until it opens and until it crushes.
            crushing = session.material("Elastic", 0.0, 0.0, (OPEN - 1) * k)
            parts = [session.material("InitStrainMaterial", crushing, _FAR)]
            if reinforced:
                opening = session.material("Elastic", (OPEN - 1) * k, 0.0, 0.0)
                parts.append(session.material("InitStrainMaterial", opening, 0.0))
            contact = closed if reinforced else session.material("Elastic", OPEN * k, 0.0, k)
            bearing = session.material("Parallel", contact, *parts)
        options = ("-dir", *range(1, tied + 2), "-orient", *axes[:2].ravel().tolist())
        self.element = session.element("zeroLength", [a, b], "-mat", bearing, *[closed] * tied, *options)
        self._delays = [
            session.parameter(self.element, "material", 1, "material", part, "epsInit") for part in parts
        ]
        factors = np.pad(axes[: tied + 1], ((0, 0), (0, 3)))
        self.law = session.mirror([a, b], np.hstack([-factors, factors]), (1 - OPEN) * k, OPEN * k)[0]
        if cracks:
            session.predictor.upper[self.law] = 0.0

    def set_strength(self, compression: float, tension: float = 0.0) -> None:
        for parameter, delay in zip(self._delays, (compression, -tension), strict=False):
            self.session.changes[parameter] = delay / self.k
        predictor = self.session.predictor
        predictor.lower[self.law], predictor.upper[self.law] = (
            (OPEN - 1) * compression,
            (1 - OPEN) * tension,
        )

    def compression(self) -> float:
        return -float(self.session.ops.eleResponse(self.element, "basicForce")[0])
