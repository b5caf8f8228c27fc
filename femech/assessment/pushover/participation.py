"""The equivalent system that a building, or one of its walls, reduces to in one direction."""

from dataclasses import dataclass

import numpy as np

from femech.assessment.linear.response import LinearResponse
from femech.fe.structure import patterns
from femech.fe.structure.data import Axis, Masses, Structure
from femech.mesh.arrays import Floats
from femech.notices import Notice

_DOMINANT_MASS = (0.5, 0.7)  # as a mode's share of the mass rises between these, it takes over the shape
_SAME_PERIOD = 0.01
_LOW_GAMMA = 0.85


@dataclass(frozen=True)
class Participation:
    """`shape` is at each of `levels`, and 1 at the control point."""

    levels: Floats
    shape: Floats
    gamma: float
    m_star_t: float
    notices: tuple[Notice, ...] = ()


def participation(structure: Structure, response: LinearResponse, axis: Axis) -> Participation:
    """From the mode that moves most mass along the axis, as far as one dominates.

    Where none does, the elastic shape under the linear forces stands for it, as in Rayleigh's method.
    """
    masses, modes = structure.carried, response.modes
    factors = modes.participation[:, axis]
    # Modes of one period come out mixed in any way; together they have one shape per direction.
    together = abs(modes.periods_s / modes.periods_s[np.argmax(abs(factors))] - 1) < _SAME_PERIOD
    dominance = float(np.interp((factors[together] ** 2).sum() / modes.mass_t, _DOMINANT_MASS, (0, 1)))
    shape = _at_unit_control(masses, response.lateral[axis].displacements[masses.nodes, axis])
    if dominance:
        modal = _at_unit_control(masses, factors[together] @ response.shapes[together][:, masses.nodes, axis])
        shape += dominance * (modal - shape)
    return _system(masses, shape, axis)


def wall_participation(masses: Masses, response: LinearResponse, axis: Axis) -> Participation:
    """Of the wall that has these `masses`, in a building whose floors brace nothing."""
    moved = response.lateral[axis].displacements[masses.nodes, axis]
    return _system(masses, _at_unit_control(masses, moved), axis)


def _at_unit_control(masses: Masses, moved: Floats) -> Floats:
    chosen, weights = patterns.control_point(masses)
    return np.asarray(moved / (weights @ moved[chosen]))


def _system(masses: Masses, moved: Floats, axis: Axis) -> Participation:
    """m* = Σ m φ and Γ = m*/Σ m φ² ([C7.3.5]).

    Each level moves as the mean of its walls. Taken point by point, a soft floor's sag or a twist would leave
    much of the mass out of the demand.
    """
    levels, level = np.unique(masses.levels, return_inverse=True)
    tonnes = np.bincount(level, masses.tonnes)
    shape = np.bincount(level, masses.tonnes * moved) / tonnes
    m_star = float(tonnes @ shape)
    gamma = m_star / float(tonnes @ shape**2)
    notice = Notice(
        "low_gamma",
        f"Γ is {gamma:.2f} along {'XY'[axis]}: other parts move more than the control point, so one "
        "equivalent system describes this building poorly.",
        subject="XY"[axis],
    )
    return Participation(levels, shape, gamma, m_star, (notice,) if gamma < _LOW_GAMMA else ())
