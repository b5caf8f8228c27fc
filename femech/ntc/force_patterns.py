"""The pushover's forces from a response-spectrum analysis, and when they are required (NTC 2018 7.3.4.2)."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from femech.ntc.linear_analysis import cqc

LONG_PERIOD = 1.3  # times TC
_LEAST_MASS = 0.75
_SAME_PERIOD = 0.01
_LEAST_SHARE = 1e-6


def higher_modes_matter(periods_s: ArrayLike, mass_ratios: ArrayLike, TC_s: float) -> bool:
    """Whether the main mode of a direction is too long, or moves too little mass, to stand for them all."""
    periods, ratios = np.asarray(periods_s), np.asarray(mass_ratios)
    main = periods[np.argmax(ratios)]
    # Modes of one period come out mixed in any way, so they count together.
    moved = ratios[abs(periods / main - 1) < _SAME_PERIOD].sum()
    return bool(main > LONG_PERIOD * TC_s or moved < _LEAST_MASS)


def level_shares(modal_forces: NDArray[np.float64], periods_s: NDArray[np.float64]) -> NDArray[np.float64]:
    """Each level's share of the base shear, such that every storey has the CQC of its modes' shears.

    `modal_forces` is (modes, levels), from the lowest level up. No level pulls back.
    """
    shears = cqc(np.cumsum(modal_forces[:, ::-1], axis=1)[:, ::-1], periods_s)
    forces = np.maximum(shears - np.append(shears[1:], 0.0), _LEAST_SHARE * shears[0])
    return np.asarray(forces / forces.sum())
