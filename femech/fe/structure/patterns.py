"""Lateral force patterns, the control point, and the set of runs (NTC 7.3.4.2, 7.2.6)."""

from dataclasses import dataclass

import numpy as np

from femech.fe.structure.data import Axis, Masses, Structure
from femech.mesh.arrays import Floats, Ints

# As the mass at and above a level rises between these shares of the heaviest level's, it takes over the
# control point from the levels below.
_LIGHT_TOP = (0.12, 0.28)


@dataclass(frozen=True)
class RunName:
    axis: Axis
    sign: int
    pattern: str
    eccentricity: int  # +1 moves the forces towards the positive side of the other axis

    def __str__(self) -> str:
        side = {1: "+e", 0: "", -1: "-e"}[self.eccentricity]
        return f"{'+' if self.sign > 0 else '-'}{'XY'[self.axis]}-{self.pattern}{side}"


def run_names(axes: tuple[Axis, ...], patterns: tuple[str, ...], sides: tuple[int, ...]) -> list[RunName]:
    return [RunName(a, sign, p, side) for a in axes for sign in (1, -1) for p in patterns for side in sides]


def control_shares(masses: Masses, at_top: bool = False) -> Floats:
    """Each level's share of the control point, from the lowest up: the top has it all, unless it is light."""
    totals = np.bincount(np.unique(masses.levels, return_inverse=True)[1], masses.tonnes)
    from_above = totals[::-1].cumsum()[::-1] / totals.max()
    reached = np.ones(len(totals)) if at_top else np.interp(from_above, _LIGHT_TOP, (0, 1)).round(6)
    return np.asarray(reached - np.append(reached[1:], 0))


def control_point(masses: Masses, at_top: bool = False) -> tuple[Ints, Floats]:
    """The centre of mass of the top level: indices into the masses, and their weights."""
    level, shares = np.unique(masses.levels, return_inverse=True)[1], control_shares(masses, at_top)
    chosen = [np.flatnonzero(level == number) for number in np.flatnonzero(shares)]
    weights = [shares[level[own]] * masses.tonnes[own] / masses.tonnes[own].sum() for own in chosen]
    return np.concatenate(chosen), np.concatenate(weights)


def linear_forces(structure: Structure) -> Floats:
    """Mass times height above the foundation or `ground_level`, adding up to 1 (NTC 7.3.3.2)."""
    forces = structure.masses.tonnes * np.maximum(structure.masses.levels - structure.base, 0.0)
    return np.asarray(forces / forces.sum())


def mean_plan_size(structure: Structure, axis: int) -> float:
    """The building's size along an axis, averaged over its levels by their mass."""
    nodes, masses = structure.nodes[: structure.mesh_nodes], structure.masses
    levels, level = np.unique(masses.levels, return_inverse=True)
    sizes = [np.ptp(nodes[abs(nodes[:, 2] - z) < 1e-4, axis]) for z in levels]
    return float(np.average(sizes, weights=np.bincount(level, masses.tonnes)))


def with_eccentricity(structure: Structure, forces: Floats, axis: Axis, ratio: float) -> Floats:
    """Move each level's resultant sideways by `ratio` of the mean plan size. Every force stays positive."""
    masses, moved = structure.masses, forces.copy()
    eccentricity = ratio * mean_plan_size(structure, 1 - axis)
    for level in np.unique(masses.levels):
        here = (masses.levels == level) & (forces > 0)
        across = structure.nodes[masses.nodes[here], 1 - axis]
        if not here.any() or np.ptp(across) < 1e-3:
            continue
        arms = across - np.average(across, weights=forces[here])
        shift = np.clip(eccentricity, 0.9 * arms.min(), 0.9 * arms.max())
        low, high = -200 / np.ptp(arms), 200 / np.ptp(arms)
        for _ in range(60):  # bisection on the rate of an exponential tilt
            rate = (low + high) / 2
            tilted = forces[here] * np.exp(rate * arms)
            low, high = (rate, high) if np.average(arms, weights=tilted) < shift else (low, rate)
        moved[here] = tilted * forces[here].sum() / tilted.sum()
    return moved
