"""What a ring beam adds to the spandrel it runs through, beside tying it (NTC 7.8.1.5.2)."""

import math
from typing import NamedTuple

from femech.ntc.masonry.capacity import KPA

_CONCRETE_MODULI_MPA = (15_000, 50_000)
_COVER = 0.04  # m, to the centre of the bars
_POOR_FCK_MPA = 12.0
_STEEL_FACTOR = 1.15


class RingBeamStrength(NamedTuple):
    """Its bars' whole tension, the moment when they carry no other tension, and its shear strength."""

    tie_kN: float
    moment_kNm: float
    shear_kN: float

    def coupling_kN(self, span: float, tying_share: float, partial_factors: bool) -> float:
        """The shear over `span` metres, when `tying_share` of the bars is at work as the masonry's tie."""
        shear = min(2 * (1 - tying_share) * self.moment_kNm / span, self.shear_kN)
        return shear / _STEEL_FACTOR if partial_factors else shear


def ring_beam_strength(
    width: float,
    depth: float,
    tie_kN: float,
    E_MPa: float,
    moment_kNm: float | None = None,
    shear_kN: float | None = None,
) -> RingBeamStrength:
    """Sizes in m. A strength that is not given is estimated on the safe side.

    Concrete has half its bars in each face, at a lever of 0.9 d. Steel and timber are an elastic rectangle.
    The shear is the least that NTC [4.1.23] gives a beam with no stirrups, of concrete as poor as C12/15.
    """
    d = max(depth - _COVER, depth / 2)
    if moment_kNm is None:
        is_concrete = _CONCRETE_MODULI_MPA[0] <= E_MPa <= _CONCRETE_MODULI_MPA[1]
        moment_kNm = tie_kN / 2 * 0.9 * d if is_concrete else tie_kN * depth / 6
    if shear_kN is None:
        size_factor = min(1 + math.sqrt(0.2 / d), 2.0)
        shear_kN = 0.035 * size_factor**1.5 * math.sqrt(_POOR_FCK_MPA) * KPA * width * d
    return RingBeamStrength(tie_kN, moment_kNm, shear_kN)
