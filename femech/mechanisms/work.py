"""Virtual work at rest: the multiplier that starts a mechanism, and its participating mass."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from femech.errors import InputError
from femech.mechanisms.chains import Array, Blocks, Chain
from femech.mechanisms.floor_holds import acting, balancing_multiplier
from femech.mechanisms.mechanism import Load, Mechanism, Restraint, Seat, TieSeat
from femech.ntc import G
from femech.ntc.kinematic import spectral_acceleration_g

_AT_REST = np.zeros(1)
Placed = Sequence[Load | Restraint | Seat | TieSeat]


def places(items: Placed) -> tuple[Array, Blocks]:
    return np.array([item.at for item in items], dtype=float), np.array([item.block for item in items])


def virtual_displacements(chain: Chain, items: Placed) -> Array:
    """Per radian of the first block, at rest."""
    rates: Array = chain.move(*places(items), _AT_REST)[1][0]
    return rates


@dataclass(frozen=True)
class Activation:
    """Works are per radian of the first block; the overturning work is for alpha = 1."""

    alpha0: float
    a0_g: float
    M_star_t: float
    e_star: float
    stabilising_kNm: float
    overturning_kNm: float
    displacements: Array
    """Virtual displacement of each load, then of each restraint."""
    works_kNm: Array
    """Stabilising work of each, in the same order."""
    inertial_kN: Array
    """The weight of each load whose inertia reaches the blocks."""
    restraints_kN: Array
    """The force of each restraint."""
    holding_kNm: Array
    """The work of each restraint that holds the blocks back, rather than together."""
    weights_kNm: float
    """The work of the weights alone, with the hinge not set back: the yardstick of the restraints."""

    @property
    def gain(self) -> float:
        """How many times stronger those restraints make the blocks."""
        holding = float(self.holding_kNm.sum())
        if holding == 0:
            return 1.0
        return (
            self.stabilising_kNm / (self.stabilising_kNm - holding)
            if self.stabilising_kNm > holding
            else math.inf
        )

    @property
    def held_share(self) -> float:
        """0 for loose blocks, rising to 1 where their restraints do as much work as their weights."""
        holding = float(self.holding_kNm.sum())
        return holding / max(self.weights_kNm, holding) if holding else 0.0


def activation(mechanism: Mechanism) -> Activation:
    """Circolare 2019 [C8.7.1.1] and [C8.7.1.5]; 2009 [C8A.4.1] and [C8A.4.3]. Restraints at full force."""
    loads, restraints, n = mechanism.loads, mechanism.restraints, len(mechanism.loads)
    if sum(load.inertial_kN for load in loads) <= 0:
        raise InputError(
            f'mechanism "{mechanism.name}" has no mass: it needs a downward load with has_mass = true'
        )
    rates = virtual_displacements(mechanism.chain, [*loads, *restraints])
    sway = rates[:n] @ mechanism.chain.direction
    forces = np.array([*(load.force_kN for load in loads), *(held.pull for held in restraints)])
    works = -(forces * rates).sum(axis=1)
    stretch, alpha = np.maximum(works[n:], 0), 0.0
    if mechanism.far_holds_kN:
        alpha = balancing_multiplier(mechanism, float(works[:n].sum()), sway, stretch)
    weights, restraints_kN = acting(mechanism, alpha)
    total, overturning = float(weights.sum()), float(weights @ sway)
    if overturning <= 1e-9 * total:
        raise InputError(
            f'mechanism "{mechanism.name}": its masses are not above the axis, so no earthquake can turn it'
        )
    works[n:] = stretch * restraints_kN
    stabilising = float(works.sum())
    participating = overturning**2 / float(weights @ sway**2)
    alpha0, e_star = stabilising / overturning, participating / total
    return Activation(
        alpha0=alpha0,
        a0_g=spectral_acceleration_g(alpha0, e_star, mechanism.confidence_factor),
        M_star_t=participating / G,
        e_star=e_star,
        stabilising_kNm=stabilising,
        overturning_kNm=overturning,
        displacements=rates,
        works_kNm=works,
        inertial_kN=weights,
        restraints_kN=restraints_kN,
        holding_kNm=works[n:] * (forces[n:] @ mechanism.chain.direction < -1e-6),
        weights_kNm=-float(forces[:n, 2] @ (rates[:n, 2] + mechanism.setback)),
    )
