"""In-plane shear strength in kN. The shear acts along `length`; N is in kN, compression positive."""

import math

from femech.errors import InputError
from femech.ntc.masonry.capacity import KPA, NO_COMPRESSION, NO_CONTACT, Capacity, require_positive
from femech.ntc.masonry.properties import MasonryProperties


def shape_factor(length: float, height: float) -> float:
    """b of [C8.7.1.16]."""
    return min(max(height / length, 1.0), 1.5)


def compressed_fraction(length: float, N: float, M: float) -> float:
    """7.8.2.2.2: the share of the length in compression under a linear no-tension diagram."""
    return min(max(1.5 - 3 * abs(M) / (N * length), 0.0), 1.0) if N > 0 else 0.0


def cohesion(masonry: MasonryProperties, gamma_M: float = 1.0) -> float:
    """fv0d in MPa."""
    if masonry.fv0_MPa is None:
        raise InputError("this shear formula needs the masonry's fv0_MPa")
    return masonry.design(masonry.fv0_MPa, gamma_M)


def sliding_stress_limit(masonry: MasonryProperties, gamma_M: float = 1.0) -> float:
    """[C8.7.1.14]: the shear stress, in MPa, that breaks the units; infinite if their strength is unknown."""
    if masonry.unit_strength_MPa is None:
        return math.inf
    return masonry.design(0.065 * masonry.unit_strength_MPa / 0.7, gamma_M)


def sliding_stress(masonry: MasonryProperties, sigma_MPa: float, gamma_M: float = 1.0) -> float:
    """7.8.2.2.2: fvd in MPa. FC divides the cohesion, γM the friction too."""
    stress = cohesion(masonry, gamma_M) + masonry.friction * sigma_MPa / gamma_M
    return min(stress, sliding_stress_limit(masonry, gamma_M))


def sliding_strength(
    masonry: MasonryProperties, length: float, thickness: float, N: float, M: float, gamma_M: float = 1.0
) -> Capacity:
    """[7.8.3], both editions: sliding on the length that the moment M, in kNm, leaves compressed."""
    area = compressed_fraction(length, N, M) * length * thickness
    if area == 0:
        return Capacity(0.0, "sliding", NO_CONTACT if N > 0 else NO_COMPRESSION)
    return Capacity(area * KPA * sliding_stress(masonry, N / area / KPA, gamma_M), "sliding")


def sliding_strength_at_span(
    masonry: MasonryProperties, length: float, thickness: float, N: float, h0: float, gamma_M: float = 1.0
) -> Capacity:
    """[7.8.3] solved for the shear V whose own moment V·h0 sets the compressed length."""
    if N <= 0:
        return Capacity(0.0, "sliding", NO_COMPRESSION)

    def solve(stress_MPa: float, friction_kN: float) -> float:
        per_metre = stress_MPa * KPA * thickness
        cracked = (1.5 * length * per_metre + friction_kN) / (1 + 3 * per_metre * h0 / N)
        return min(length * per_metre + friction_kN, cracked)

    value = solve(cohesion(masonry, gamma_M), masonry.friction * N / gamma_M)
    if masonry.unit_strength_MPa is not None:
        value = min(value, solve(sliding_stress_limit(masonry, gamma_M), 0.0))
    # No compressed length is left beyond the overturning shear.
    return Capacity(min(value, N * length / (2 * h0)) if h0 > 0 else value, "sliding")


def diagonal_strength(
    masonry: MasonryProperties, length: float, height: float, thickness: float, N: float, gamma_M: float = 1.0
) -> Capacity:
    """[C8.7.1.16] (2009: C8.7.1.5): diagonal cracking."""
    if N < 0:
        return Capacity(0.0, "diagonal", NO_COMPRESSION)
    tension = 1.5 * masonry.design(masonry.tau0_MPa, gamma_M) * KPA * length * thickness
    return Capacity(tension / shape_factor(length, height) * math.sqrt(1 + N / tension), "diagonal")


def stepped_strength(
    masonry: MasonryProperties, length: float, height: float, thickness: float, N: float, gamma_M: float = 1.0
) -> Capacity:
    """[C8.7.1.17], bounded by [C8.7.1.18]: a crack stepping through the joints of regular masonry."""
    if masonry.interlock is None:
        raise InputError("stepped cracking needs the masonry's interlock")
    if N < 0:
        return Capacity(0.0, "stepped", NO_COMPRESSION)
    area, b, mu = length * thickness, shape_factor(length, height), masonry.local_friction
    joints = (cohesion(masonry, gamma_M) * KPA * area + mu * N) / (b * (1 + mu * masonry.interlock))
    if masonry.unit_tensile_strength_MPa is not None:
        tension = masonry.design(masonry.unit_tensile_strength_MPa, gamma_M) * KPA * area
        units = tension / (2.3 * b) * math.sqrt(1 + N / tension)
        if units < joints:
            return Capacity(units, "unit_cracking")
    return Capacity(joints, "stepped", None if joints else "the joints have no cohesion and no compression")


def shear_modes(masonry: MasonryProperties) -> tuple[str, ...]:
    """A pier's modes: the one chosen, or for "least" all that the data allow (C8.7.1.3.1.1).

    Regular masonry may take [C8.7.1.16] or [C8.7.1.17], so the second needs an interlock that was given.
    """
    if masonry.shear_failure != "least":
        return (masonry.shear_failure,)
    if masonry.fv0_MPa is None:
        return ("diagonal",)
    return ("diagonal", "sliding") if masonry.interlock is None else ("diagonal", "sliding", "stepped")


CRACKING = {"diagonal": diagonal_strength, "stepped": stepped_strength}


def shear_strength(
    masonry: MasonryProperties,
    length: float,
    height: float,
    thickness: float,
    N: float,
    h0: float,
    gamma_M: float = 1.0,
) -> Capacity:
    """The least shear strength of a pier over its masonry's modes; `h0` is the shear span M/V in m."""
    require_positive(length=length, height=height, thickness=thickness)
    if not h0 >= 0:
        raise InputError(f"the shear span is {h0:g} m; it must be at least 0")
    return min(
        sliding_strength_at_span(masonry, length, thickness, N, h0, gamma_M)
        if mode == "sliding"
        else CRACKING[mode](masonry, length, height, thickness, N, gamma_M)
        for mode in shear_modes(masonry)
    )
