"""The equivalent system that a building, or one of its walls, reduces to in one direction."""

from dataclasses import dataclass

import numpy as np

from femech.assessment.linear.response import LinearResponse
from femech.fe.structure import patterns
from femech.fe.structure.data import Axis, Masses, Structure
from femech.mesh.arrays import Floats
from femech.notices import Notice

_DOMINANT_MASS = (0.5, 0.7)  # as a mode's share of the mass rises between these, it takes over the shape
_HIGHER_MODE = (0.3, 0.6)  # it gives that up again as it strays so far from the shape under the linear forces
_ENOUGH_MASS = (0.45, 0.7)  # that shape counts as the share of the mass that it moves rises between these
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


def participation(
    structure: Structure, response: LinearResponse, axis: Axis, at_top: bool = False
) -> Participation:
    """From the mode that moves most mass along the axis, as far as it dominates and is a first mode.

    Otherwise the elastic shape under the linear forces stands for it, as in Rayleigh's method.
    """
    masses, modes = structure.carried, response.modes
    levels, factors = _Levels(masses, structure.base, at_top), modes.participation[:, axis]
    # Modes of one period come out mixed in any way; together they have one shape per direction.
    together = abs(modes.periods_s / modes.periods_s[np.argmax(abs(factors))] - 1) < _SAME_PERIOD
    dominance = _ramp((factors[together] ** 2).sum() / modes.mass_t, _DOMINANT_MASS)
    static = levels.shape(response.lateral[axis].displacements[masses.nodes, axis])
    shape = levels.with_all_the_mass(static)
    if dominance:
        modal = levels.shape(factors[together] @ response.shapes[together][:, masses.nodes, axis])
        # Under a turret, the mode with most mass is one in which the turret swings against the building.
        weight = dominance * (1 - _ramp(levels.distance(modal, static), _HIGHER_MODE))
        shape = shape + weight * (modal - shape)
    return _system(levels, shape, axis)


def wall_participation(
    masses: Masses, base: float, response: LinearResponse, axis: Axis, at_top: bool = False
) -> Participation:
    """Of the wall that has these `masses`, in a building founded at `base` whose floors brace nothing."""
    levels = _Levels(masses, base, at_top)
    static = levels.shape(response.lateral[axis].displacements[masses.nodes, axis])
    return _system(levels, levels.with_all_the_mass(static), axis)


class _Levels:
    """Masses gathered by level. A shape has one value for each, and is 1 at the control point."""

    def __init__(self, masses: Masses, base: float, at_top: bool) -> None:
        self._masses = masses
        self.z, self._level = np.unique(masses.levels, return_inverse=True)
        self.tonnes = np.bincount(self._level, masses.tonnes)
        self._control = patterns.control_shares(masses, at_top)
        self._straight = self._at_unit_control(np.maximum(self.z - base, 0.0))

    def _at_unit_control(self, shape: Floats) -> Floats:
        """What lies above the control point rides on it."""
        shape = shape / (self._control @ shape)
        shape += (self._control.cumsum() - self._control) * (1 - shape)
        return np.asarray(shape / (self._control @ shape))

    def shape(self, moved: Floats) -> Floats:
        """Each level moves as the mean of its walls, and none above the control point swings on its own.

        A soft floor's sag, a twist or a turret's swing would leave much of the mass out of the demand.
        """
        return self._at_unit_control(np.bincount(self._level, self._masses.tonnes * moved) / self.tonnes)

    def distance(self, shape: Floats, other: Floats) -> float:
        """The root mean square of their difference over that of `other`, weighted by mass."""
        return float(np.sqrt(self.tonnes @ (shape - other) ** 2 / (self.tonnes @ other**2)))

    def with_all_the_mass(self, shape: Floats) -> Floats:
        """A shape that moves little of the mass gives way to the straight line of the linear forces."""
        share_of_mass = (self.tonnes @ shape) ** 2 / (self.tonnes @ shape**2) / self.tonnes.sum()
        return np.asarray(self._straight + _ramp(share_of_mass, _ENOUGH_MASS) * (shape - self._straight))


def _ramp(value: float, bounds: tuple[float, float]) -> float:
    return float(np.interp(value, bounds, (0, 1)))


def _system(levels: _Levels, shape: Floats, axis: Axis) -> Participation:
    """m* = Σ m φ and Γ = m*/Σ m φ² ([C7.3.5])."""
    m_star = float(levels.tonnes @ shape)
    gamma = m_star / float(levels.tonnes @ shape**2)
    notice = Notice(
        "low_gamma",
        f"Γ is {gamma:.2f} along {'XY'[axis]}: other parts move more than the control point, so one "
        "equivalent system describes this building poorly.",
        subject="XY"[axis],
    )
    return Participation(levels.z, shape, gamma, m_star, (notice,) if gamma < _LOW_GAMMA else ())
