"""What the code's stress block, 0.85 fd over the compressed length, means for springs and shells."""

import numpy as np

from femech.fe.structure import BedJoint
from femech.mesh.arrays import Floats

LEAST_COMPRESSION = 0.02  # of the crushing force: below it a toe's width no longer matters
_PEAK_STRESS = 2.0  # the most shear strength a shell may draw, over the pier's mean
_UNUSED_SHARE = 0.15


def block_forces(s: Floats, strength: Floats, N: float) -> tuple[Floats, int]:
    """Nodal forces of the block that carries N against the first node, and the last gap it reaches.

    They have the block's own resultant and moment, however coarse the mesh.
    """
    capacities = strength * (s[1:] - s[:-1])
    carried = np.minimum(np.maximum(N - (capacities.cumsum() - capacities), 0), capacities)
    onward = carried * carried / (2 * capacities)
    forces = np.zeros(len(s))
    forces[:-1] = carried - onward
    forces[1:] += onward
    return forces, int(np.count_nonzero(carried > 1e-9 * capacities)) - 1


def spring_strengths(joint: BedJoint, compression: Floats, tension: Floats) -> tuple[Floats, Floats]:
    """Each spring's strength in compression and in tension, given the reinforcement's kN/m in each gap.

    With none, the joint's moment at its present N is (N·L/2)(1 - N/(0.85 fd L t)). Yielded reinforcement
    acts as so much more axial force on so much stronger a block.
    """
    pulls = _tributary(joint.s, tension)
    strength = joint.strength + tension
    forces = _tributary(joint.s, strength)
    N = min(max(compression.sum() + pulls.sum(), LEAST_COMPRESSION * forces.sum()), forces.sum())
    left, i = block_forces(joint.s, strength, N)
    right, j = block_forces(joint.s[-1] - joint.s[::-1], strength[::-1], N)
    leans_left = compression @ (joint.s - joint.s[-1] / 2) < 0
    # When the two blocks would overlap, only the side the load leans on is set.
    apart = i + j + 2 < len(forces)
    if apart or leans_left:
        forces[i] = left[i]
    if apart or not leans_left:
        forces[-1 - j] = right[j]
    return np.maximum(forces - pulls, 0), pulls


def _tributary(s: Floats, per_metre: Floats) -> Floats:
    halves, forces = per_metre * (s[1:] - s[:-1]) / 2, np.zeros(len(s))
    forces[:-1] = halves
    forces[1:] += halves
    return forces


def equivalent_tension(moment: float, N: float, crushing: float, length: float) -> float:
    """The evenly spread tensile strength, in kN, with which a joint under N resists `moment`."""
    couple, spare = 2 * moment / length, crushing - N
    if couple >= spare:
        return crushing
    return min(max((couple * crushing - N * spare) / (spare - couple), 0.0), crushing)


def shear_profile(spans: Floats, free_sides: tuple[bool, bool], axial_ratio: float) -> Floats:
    """How a pier's shear strength is shared among shells at `spans` across it, with a mean of 1.

    Between two stress blocks the shear stress rises from nil at a free side over the depth of a block. With
    an even share the toes could not be reached, and a slender pier would lose a quarter of its strength.
    """
    length = spans.max()
    ramp = length * max(min(axial_ratio, 1 - axial_ratio), LEAST_COMPRESSION)

    def lost(x: Floats) -> Floats:
        return np.asarray(ramp / 2 * (1 - (1 - np.minimum(x / ramp, 1)) ** 2))

    near, far = spans.T
    losses = free_sides[0] * (lost(far) - lost(near)) + free_sides[1] * (
        lost(length - near) - lost(length - far)
    )
    return np.asarray((1 - losses / (far - near)) / (1 - sum(free_sides) * ramp / 2 / length))


def adapted_profile(spans: Floats, base: Floats, used: Floats) -> Floats:
    """`base`, moved towards the shear that the shells carry, as shares `used` of the mean strength.

    The code's strength is that of the whole section. A rocking pier sends most of its shear to the toe, and
    with fixed shares would need more than its drift limit to bring the other shells to yield.
    """
    _, column = np.unique(spans[:, 0].round(5), return_inverse=True)
    used = (np.bincount(column, used) / np.bincount(column))[column]
    widths = (spans[:, 1] - spans[:, 0]) / (spans[:, 1] - spans[:, 0]).sum()
    wants = used + _UNUSED_SHARE * base
    shares = used + max(1 - widths @ used, 0.0) * wants / (widths @ wants)
    shares = np.clip(shares / (widths @ shares), _UNUSED_SHARE * base, _PEAK_STRESS)
    room = _PEAK_STRESS - shares if widths @ shares < 1 else shares
    return np.asarray(shares + (1 - widths @ shares) * room / (widths @ room))
