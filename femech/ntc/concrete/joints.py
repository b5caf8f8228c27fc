"""Beam-column joints that are not fully confined (2009 C8.7.2.5; 2019 C8.7.2.3.5)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from femech.ntc.concrete.arrays import KPA_PER_MPA, Floats, finite, positive

BeamFace = tuple[float, float]


def is_confined(faces: Sequence[tuple[float, BeamFace | None, BeamFace | None]]) -> bool:
    """NTC 7.4.4.3: four beams, each covering 3/4 of its face, opposite ones overlapping by 3/4 in depth.

    Each of the two entries is a column face's width, then (width, depth) of the beams on that face and on
    the opposite one, or None. Opposite beams are taken as level at the top.
    """
    return len(faces) == 2 and all(
        one is not None
        and other is not None
        and min(one[0], other[0]) >= 0.75 * face - 1e-9
        and min(one[1], other[1]) >= 0.75 * max(one[1], other[1]) - 1e-9
        for face, one, other in faces
    )


def effective_width(column_width: float, column_depth: float, beam_width: float) -> float:
    """bj of NTC 7.4.4.3.1, in m. The column's depth lies along the beam."""
    narrow, wide = sorted((column_width, beam_width))
    return min(wide, narrow + column_depth / 2)


def joint_shear(beam_forces_kN: Sequence[ArrayLike], column_shear_kN: ArrayLike) -> Floats:
    """|Vj|: the algebraic sum of the horizontal forces on the joint's upper half.

    These are the upper column's shear and each beam's top-chord force (M/z, with its share of any axial
    force), all positive along one axis. In a sway the column's opposes the beams'.
    """
    total = finite("the column's shear", column_shear_kN)
    for force in beam_forces_kN:
        total = total + finite("a beam's chord force", force)
    return np.asarray(np.abs(total))


@dataclass(frozen=True)
class Joint:
    """A joint in one direction. `fc_MPa` is the brittle strength; N acts in the column above."""

    area_m2: float
    fc_MPa: float

    def __post_init__(self) -> None:
        positive("the joint's area", self.area_m2)
        positive("the joint's concrete strength", self.fc_MPa)

    @property
    def tension_limit_MPa(self) -> float:
        return float(0.3 * self.fc_MPa**0.5)

    @property
    def compression_limit_MPa(self) -> float:
        return 0.5 * self.fc_MPa

    def stresses_MPa(self, N_kN: ArrayLike, V_kN: ArrayLike) -> tuple[Floats, Floats]:
        """Diagonal tension [C8.7.2.11] and compression [C8.7.2.12], both positive."""
        centre = self._stress("N_kN", N_kN) / 2
        radius = np.hypot(centre, self._stress("V_kN", V_kN))
        return radius - centre, radius + centre

    def shear_capacities_kN(self, N_kN: ArrayLike) -> tuple[Floats, Floats]:
        """The shears that bring diagonal tension and diagonal compression to their limits."""
        sigma, scale = self._stress("N_kN", N_kN), KPA_PER_MPA * self.area_m2
        ft, fc = self.tension_limit_MPa, self.compression_limit_MPa
        return (
            scale * np.sqrt(ft * np.maximum(ft + sigma, 0)),
            scale * np.sqrt(fc * np.maximum(fc - sigma, 0)),
        )

    def _stress(self, name: str, force_kN: ArrayLike) -> Floats:
        return finite(name, force_kN) / (KPA_PER_MPA * self.area_m2)
