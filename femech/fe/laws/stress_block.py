"""What the code's stress block, 0.85 fd over the compressed length, means for springs and shells.

Arrays hold one joint or pier per row. Rows are filled up with gaps or columns of no width.
"""

import numpy as np

from femech.mesh.arrays import Floats, Ints

LEAST_COMPRESSION = 0.02  # of the crushing force: below it a toe's width no longer matters
_PEAK_STRESS = 2.0  # the most shear strength a shell may draw, over the pier's mean
_UNUSED_SHARE = 0.15
_TINY = 1e-30


def block_forces(capacities: Floats, N: Floats) -> tuple[Floats, Ints]:
    """Nodal forces of the block that carries N against the first node, and the last gap it reaches.

    `capacities` are the gaps' crushing forces. The nodal forces have the block's own resultant and moment,
    however coarse the mesh.
    """
    carried = np.clip(N[:, None] - (capacities.cumsum(axis=1) - capacities), 0, capacities)
    onward = carried * carried / (2 * capacities + _TINY)
    reached = (carried > 1e-9 * capacities) * np.arange(capacities.shape[1])
    return _to_nodes(carried - onward, onward), reached.max(axis=1)


def spring_strengths(
    s: Floats, strength: Floats, compression: Floats, tension: Floats
) -> tuple[Floats, Floats]:
    """Each spring's strength in compression and in tension, from each gap's kN/m in both.

    With no reinforcement, a joint's moment at its present N is (N·L/2)(1 - N/(0.85 fd L t)). Yielded
    reinforcement acts as so much more axial force on so much stronger a block.
    """
    gaps, last = np.diff(s), s.shape[1] - 1
    capacities = (strength + tension) * gaps
    pulls, forces = (_to_nodes(whole / 2, whole / 2) for whole in (tension * gaps, capacities))
    crushing = capacities.sum(axis=1)
    N = np.clip((compression + pulls).sum(axis=1), LEAST_COMPRESSION * crushing, crushing)
    left, i = block_forces(capacities, N)
    right, j = block_forces(capacities[:, ::-1], N)
    leans_left = (compression * (s - s[:, -1:] / 2)).sum(axis=1) < 0
    # When the two blocks would overlap, only the side the load leans on is set.
    apart = i + j + 1 < last
    rows = np.flatnonzero(apart | leans_left)
    forces[rows, i[rows]] = left[rows, i[rows]]
    rows = np.flatnonzero(apart | ~leans_left)
    forces[rows, last - j[rows]] = right[rows, j[rows]]
    return np.maximum(forces - pulls, 0), pulls


def _to_nodes(near: Floats, far: Floats) -> Floats:
    forces = np.zeros((len(near), near.shape[1] + 1))
    forces[:, :-1] = near
    forces[:, 1:] += far
    return forces


def equivalent_tension(moment: float, N: float, crushing: float, length: float) -> float:
    """The evenly spread tensile strength, in kN, with which a joint under N resists `moment`."""
    couple, spare = 2 * moment / length, crushing - N
    if couple >= spare:
        return crushing
    return min(max((couple * crushing - N * spare) / (spare - couple), 0.0), crushing)


def shear_profile(edges: Floats, free_sides: Floats, axial_ratio: Floats) -> Floats:
    """How a pier's shear strength is shared among columns of shells, with a mean of 1. `edges` run 0 to 1.

    Between two stress blocks the shear stress rises from nil at a free side over the depth of a block. With
    an even share the toes could not be reached, and a slender pier would lose a quarter of its strength.
    """
    ramp = np.maximum(np.minimum(axial_ratio, 1 - axial_ratio), LEAST_COMPRESSION)[:, None]

    def lost(x: Floats) -> Floats:
        return np.asarray(np.diff(ramp / 2 * (1 - (1 - np.minimum(x / ramp, 1)) ** 2)))

    losses = free_sides[:, :1] * lost(edges) - free_sides[:, 1:] * lost(1 - edges)
    mean = 1 - free_sides.sum(axis=1, keepdims=True) * ramp / 2
    return np.asarray((1 - losses / (np.diff(edges) + _TINY)) / mean)


def adapted_profile(edges: Floats, base: Floats, used: Floats) -> Floats:
    """`base`, moved towards the shear that the columns carry, as shares `used` of the mean strength.

    The code's strength is that of the whole section. A rocking pier sends most of its shear to the toe, and
    with fixed shares would need more than its drift limit to bring the other shells to yield.
    """
    widths = np.diff(edges)

    def mean(values: Floats) -> Floats:
        return np.asarray((widths * values).sum(axis=1, keepdims=True))

    wants = used + _UNUSED_SHARE * base
    shares = used + np.maximum(1 - mean(used), 0.0) * wants / mean(wants)
    shares = np.clip(shares / mean(shares), _UNUSED_SHARE * base, _PEAK_STRESS)
    room = np.where(mean(shares) < 1, _PEAK_STRESS - shares, shares)
    return np.asarray(shares + (1 - mean(shares)) * room / mean(room))
