"""Floors that are held at their far end by a limited force (Circolare 2019 C8.7.1.2.1.1).

That force first carries the inertia of the weight that rests there. Any inertia that it cannot carry pushes
the block, and only what is left of it can pull on the block's own anchors.
"""

from dataclasses import replace

import numpy as np

from femech.mechanisms.chains import Array
from femech.mechanisms.mechanism import Mechanism


def with_floors_dragged(mechanism: Mechanism) -> Mechanism:
    """Once the blocks move: each floor goes with them whole, held by the weaker of its two ends."""
    if not mechanism.far_holds_kN:
        return mechanism
    _, forces = acting(mechanism, 0.0)
    restraints = tuple(
        held._replace(resistance_kN=kN)
        for held, kN in zip(mechanism.restraints, forces.tolist(), strict=True)
    )
    return replace(mechanism, restraints=restraints, far_holds_kN={})


def acting(mechanism: Mechanism, alpha: float) -> tuple[Array, Array]:
    """The weight of each load whose inertia reaches the blocks at `alpha`, and each restraint's force."""
    weights = np.array([load.inertial_kN for load in mechanism.loads])
    forces = np.array([held.resistance_kN for held in mechanism.restraints])
    for floor, hold_kN in mechanism.far_holds_kN.items():
        far, near = _of_floor(mechanism, floor)
        inertia_kN, near_kN = alpha * weights[far].sum(), forces[near].sum()
        if inertia_kN > 0:
            weights[far] *= max(1 - hold_kN / inertia_kN, 0.0)
        if near_kN > 0:
            forces[near] *= min(max(hold_kN - inertia_kN, 0.0) / near_kN, 1.0)
    return weights, forces


def balancing_multiplier(mechanism: Mechanism, constant_work: float, sway: Array, stretch: Array) -> float:
    """The alpha at which the works balance, or 0 if the blocks cannot stand.

    `sway` is each load's virtual displacement and `stretch` each restraint's. The balance is linear in
    alpha, but for a kink where a far end stops carrying the block's anchors and one where it slips.
    """

    def spare_work(alpha: float) -> float:
        weights, forces = acting(mechanism, alpha)
        return constant_work + float(forces @ stretch - alpha * weights @ sway)

    kinks = {0.0}
    for floor, hold_kN in mechanism.far_holds_kN.items():
        far, near = _of_floor(mechanism, floor)
        if far_kN := sum(mechanism.loads[i].inertial_kN for i in far):
            near_kN = sum(mechanism.restraints[i].resistance_kN for i in near)
            kinks |= {max(hold_kN - near_kN, 0.0) / far_kN, hold_kN / far_kN}
    low, at_low = 0.0, spare_work(0.0)
    if at_low <= 0:
        return 0.0
    for high in sorted(kinks - {0.0}):
        if (at_high := spare_work(high)) <= 0:
            return low + (high - low) * at_low / (at_low - at_high)
        low, at_low = high, at_high
    return low + at_low / (at_low - spare_work(low + 1))


def _of_floor(mechanism: Mechanism, floor: str) -> tuple[list[int], list[int]]:
    """The indices of the floor's masses that rest elsewhere, and of its restraints."""
    return (
        [i for i, load in enumerate(mechanism.loads) if load.floor == floor],
        [i for i, held in enumerate(mechanism.restraints) if held.floor == floor],
    )
