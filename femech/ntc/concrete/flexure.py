"""Moment and curvature of a rectangle at first yield and at failure, tabulated over the axial force.

Each table sweeps the strain planes that just reach a limit, from pure tension to pure compression, so no
equation is solved and a look-up is one interpolation. Strains are positive in compression.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from femech.ntc.concrete.arrays import KPA_PER_MPA, Floats, finite
from femech.ntc.concrete.materials import ConcreteLaw, SteelLaw

_POINTS = 200
_GAUSS = (0.5 - 0.5 / 3**0.5, 0.5 + 0.5 / 3**0.5)


@dataclass(frozen=True)
class Rectangle:
    """Width, depth, and each bar as (distance from the compressed face, area), in m and m²."""

    b: float
    h: float
    bars: tuple[tuple[float, float], ...]

    def inset(self, margin: float) -> "Rectangle":
        bars = tuple((depth - margin, area) for depth, area in self.bars)
        return Rectangle(self.b - 2 * margin, self.h - 2 * margin, bars)


@dataclass(frozen=True, eq=False)
class Interaction:
    """Moments are about mid-depth. Beyond the table's ends the section has no moment left."""

    axial_kN: Floats
    moments_kNm: Floats
    curvatures: Floats

    def moment_kNm(self, N_kN: ArrayLike) -> Floats:
        moment = np.interp(finite("N_kN", N_kN), self.axial_kN, self.moments_kNm, left=0, right=0)
        return np.asarray(np.maximum(moment, 0))

    def curvature(self, N_kN: ArrayLike) -> Floats:
        """In 1/m."""
        return np.asarray(np.interp(finite("N_kN", N_kN), self.axial_kN, self.curvatures))


@lru_cache(maxsize=4096)
def first_yield(shape: Rectangle, concrete: ConcreteLaw, steel: SteelLaw) -> Interaction:
    """The outer tension bar yields, or the concrete reaches its peak strain first (NTC 2018 4.1.2.3.4.2)."""
    return _sweep(shape, concrete, steel, concrete.peak_strain, steel.fy_MPa / steel.E_MPa)


@lru_cache(maxsize=4096)
def failure(shape: Rectangle, concrete: ConcreteLaw, steel: SteelLaw) -> Interaction:
    """Concrete or steel reaches its ultimate strain (NTC 2018 4.1.2.3.4.1)."""
    return _sweep(shape, concrete, steel, concrete.ultimate_strain, steel.ultimate_strain)


def _sweep(
    shape: Rectangle, concrete: ConcreteLaw, steel: SteelLaw, crushing: float, stretching: float
) -> Interaction:
    d = max(depth for depth, _ in shape.bars)
    # Turning about the tension bar, then about the compressed face, then about the peak-strain fibre.
    faces = np.concatenate(
        [np.linspace(-stretching, 0, _POINTS, endpoint=False), np.linspace(0, crushing, _POINTS)]
    )
    axes = np.geomspace(d * crushing / (crushing + stretching), shape.h, 2 * _POINTS)[1:]
    closing = np.linspace(crushing / shape.h, 0, _POINTS)[1:]
    peak = min(concrete.peak_strain, crushing)
    pivot = shape.h * (1 - peak / crushing)
    face = np.concatenate([faces, np.full_like(axes, crushing), peak + closing * pivot])
    curvature = np.concatenate([(faces + stretching) / d, crushing / axes, closing])
    N, M = _resultants(shape, concrete, steel, face, curvature)
    # Where N stands still (every bar yielded) or turns back, keep one plane for each N.
    rising = np.flatnonzero(np.diff(np.maximum.accumulate(N)) > 1e-9) + 1
    keep = np.concatenate([rising[:1] - 1, rising])
    return Interaction(N[keep], M[keep], curvature[keep])


def _resultants(
    shape: Rectangle, concrete: ConcreteLaw, steel: SteelLaw, face: Floats, curvature: Floats
) -> tuple[Floats, Floats]:
    slope = np.maximum(curvature, 1e-12)
    plateau = np.clip((face - concrete.peak_strain) / slope, 0, shape.h)
    compressed = np.clip(face / slope, 0, shape.h)
    forces, depths = [concrete.fc_MPa * shape.b * plateau], [plateau / 2]
    for point in _GAUSS:  # exact on the parabola
        depth = plateau + point * (compressed - plateau)
        ratio = (face - curvature * depth) / concrete.peak_strain
        forces.append(concrete.fc_MPa * ratio * (2 - ratio) * shape.b * (compressed - plateau) / 2)
        depths.append(depth)
    for level, area in shape.bars:
        forces.append(area * np.clip(steel.E_MPa * (face - curvature * level), -steel.fy_MPa, steel.fy_MPa))
        depths.append(np.full_like(face, level))
    force = KPA_PER_MPA * np.array(forces)
    return force.sum(axis=0), (force * (shape.h / 2 - np.array(depths))).sum(axis=0)
