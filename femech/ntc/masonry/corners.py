"""Shear strength, in MPa, of the vertical section where two walls meet.

The code has no formula for it. These are its formulas for the vertical section of a spandrel
(C8.7.1.3.1.1), with σ0 = 0, as in a flange that lifts, and b = 1, since the section has no span.
"""

from femech.ntc.masonry.properties import MasonryProperties

_FV0_OVER_TAU0 = 2.0  # the least ratio among the types of Tab. C8.5.I that have both


def solid_strength_MPa(masonry: MasonryProperties) -> float:
    """[C8.7.1.16]: diagonal cracking, which no bond prevents."""
    return 1.5 * masonry.design(masonry.tau0_MPa)


def toothed_strength_MPa(
    masonry: MasonryProperties, course_height: float, overlap: float, friction: float
) -> float:
    """The lesser of that and [C8.7.1.17], a crack through the joints of the bond."""
    cohesion = _FV0_OVER_TAU0 * masonry.tau0_MPa if masonry.fv0_MPa is None else masonry.fv0_MPa
    stepped = masonry.design(cohesion) / (1 + friction * course_height / overlap)
    return min(solid_strength_MPa(masonry), stepped)
