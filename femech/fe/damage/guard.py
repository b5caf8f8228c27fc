"""ASDConcrete3D under IMPL-EX reports success whatever it computes, so each step is judged here."""

from collections.abc import Sequence

import numpy as np

from femech.fe.damage.curves import DamageLaw
from femech.fe.structure.data import Structure
from femech.mesh.arrays import Floats

OUT_OF_BALANCE = 0.03  # of the base shear: between the push and the reactions
IMPLEX_ERROR = 0.10  # of the base shear: the norm of the nodal forces that the correction unbalances
_MARGIN = 1.1
_BIAXIAL = 1.16  # ASDConcrete3D's strength under equal compressions, over the uniaxial one


def plastic_moment(N: float, length: float, tension: float, compression: float) -> float:
    """The most a section can carry, given the forces in kN that would pull it apart and crush it."""
    return max((N + tension) * (compression - N), 0.0) * length / (2 * (tension + compression))


def step_error(applied: float, reaction: float, unbalance: float, peak: float) -> tuple[float, str]:
    """The worse of a step's two errors over its limit, and what it is. Up to 1 the step is an equilibrium."""
    scale = max(peak, min(abs(applied), abs(reaction)), 1e-9)
    return max(
        (
            abs(applied - reaction) / scale / OUT_OF_BALANCE,
            f"the base reactions are {reaction:.4g} kN under a push of {applied:.4g} kN",
        ),
        (unbalance / scale / IMPLEX_ERROR, f"the IMPL-EX error leaves {unbalance:.4g} kN unbalanced"),
    )


def beyond_bound(structure: Structure, laws: Sequence[DamageLaw], forces: Floats) -> str | None:
    """A pier whose end section carries more than any stress within the masonry's strengths could."""
    for member, ends in zip(structure.members, forces, strict=True):
        if member.kind != "pier":
            continue
        section = member.section
        area, own = section.length * section.thickness, [laws[cell] for cell in member.shells]
        tension = _MARGIN * area * max(law.tension.peak[1] for law in own)
        compression = _BIAXIAL * area * max(law.compression.peak[1] for law in own)
        for N, _, M in ends.tolist():
            if not -tension <= N <= compression:
                return f"pier {member.name} carries N = {N:.4g} kN, beyond the strength of its section"
            # A pier that has lifted off has a bound near nil, which rounding would pass.
            bound = plastic_moment(float(np.maximum(N, 0)), section.length, tension, compression)
            if abs(M) > _MARGIN * bound:
                return (
                    f"pier {member.name} carries {abs(M):.4g} kNm where its section can hold {bound:.4g} kNm;"
                    " a finer mesh may cure this"
                )
    return None
