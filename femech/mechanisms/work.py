"""Virtual work at rest: the multiplier that starts a mechanism, and its participating mass."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from femech.errors import InputError
from femech.mechanisms.chains import Array, Blocks, Chain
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


def activation(mechanism: Mechanism) -> Activation:
    """Circolare 2019 [C8.7.1.1] and [C8.7.1.5]; 2009 [C8A.4.1] and [C8A.4.3]. Restraints at full force."""
    loads, restraints, n = mechanism.loads, mechanism.restraints, len(mechanism.loads)
    weights = np.array([load.inertial_kN for load in loads])
    total = float(weights.sum())
    if total <= 0:
        raise InputError(
            f'mechanism "{mechanism.name}" has no mass: it needs a downward load with has_mass = true'
        )
    rates = virtual_displacements(mechanism.chain, [*loads, *restraints])
    sway = rates[:n] @ mechanism.chain.direction
    overturning = float(weights @ sway)
    if overturning <= 1e-9 * total:
        raise InputError(
            f'mechanism "{mechanism.name}": its masses are not above the axis, so no earthquake can turn it'
        )
    forces = np.array([*(load.force_kN for load in loads), *(held.pull for held in restraints)])
    works = -(forces * rates).sum(axis=1)
    works[n:] = np.maximum(works[n:], 0) * [held.resistance_kN for held in restraints]
    stabilising = float(works.sum())
    participating = overturning**2 / float(weights @ sway**2)
    alpha0, e_star = stabilising / overturning, participating / total
    a0_g = spectral_acceleration_g(alpha0, e_star, mechanism.confidence_factor)
    return Activation(alpha0, a0_g, participating / G, e_star, stabilising, overturning, rates, works)
