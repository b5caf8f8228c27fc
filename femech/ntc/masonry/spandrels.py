"""Spandrels whose axial force is not known. The section is vertical, `depth` by `thickness`."""

from typing import NamedTuple

from femech.errors import InputError
from femech.ntc.masonry.capacity import KPA, Capacity, Edition, require_positive
from femech.ntc.masonry.flexure import no_tension_moment
from femech.ntc.masonry.properties import MasonryProperties
from femech.ntc.masonry.shear import CRACKING, cohesion, shear_modes

# C8.7.1.3.1.1: the share of the shear strength left after diagonal cracking.
RESIDUAL_FRACTIONS = {"concrete": 0.6, "steel": 0.6, "timber": 0.4, "arch": 0.1}
# C8.7.1.3.1.1: with a local friction of 0.577, the equivalent one runs from 0.2 (poor bond) to 0.4 (good).
POOR_INTERLOCK = 1 / 0.2 - 1 / 0.577
REGULAR_INTERLOCK = 1 / 0.3 - 1 / 0.577  # halfway, since the bond was not surveyed


class SpandrelStrength(NamedTuple):
    """Shear (kN), moment (kNm), the shear 2M/span that develops it, and the cracked share of shear."""

    shear: Capacity
    moment: Capacity
    flexural_shear: float
    residual_fraction: float


def tie_force(fhd_MPa: float, depth: float, thickness: float, tie_kN: float) -> float:
    """7.8.2.2.4, both editions: Hp in kN."""
    return min(tie_kN, 0.4 * fhd_MPa * KPA * depth * thickness)


def tied_moment(fhd_MPa: float, depth: float, thickness: float, tie_kN: float) -> Capacity:
    """[7.8.5], both editions: moment in kNm of a strut held by a tie."""
    if tie_kN == 0:
        return Capacity(0.0, "tie", "the spandrel has no tie")
    return no_tension_moment(fhd_MPa, depth, thickness, tie_force(fhd_MPa, depth, thickness, tie_kN), "tie")


def toothing_interlock(masonry: MasonryProperties) -> float:
    """φ of [C8.7.1.15]: the one given, or else the default of regular or of irregular masonry."""
    return masonry.interlock or (REGULAR_INTERLOCK if masonry.is_regular else POOR_INTERLOCK)


def interlock_moment(
    masonry: MasonryProperties, depth: float, thickness: float, pier_stress_MPa: float, gamma_M: float = 1.0
) -> Capacity:
    """[C8.7.1.15]: moment in kNm, at N = 0, from the toothing with piers under a mean vertical stress.

    Cohesion is neglected, as the clause allows. Sliding joints are plastic; breaking units are brittle.
    """
    if pier_stress_MPa <= 0:
        return Capacity(0.0, "interlock", "the spandrel has no tie, and the piers beside it no compression")
    tension = masonry.local_friction * pier_stress_MPa / 2 / toothing_interlock(masonry)
    modulus = KPA * thickness * depth**2
    if masonry.unit_tensile_strength_MPa is not None:
        breaking = masonry.design(masonry.unit_tensile_strength_MPa, gamma_M) / 2
        if breaking < tension:
            return Capacity(breaking * modulus / 6, "interlock")
    compression = 0.85 * masonry.design(masonry.fhm_MPa, gamma_M)
    return Capacity(modulus / 2 * tension * compression / (tension + compression), "interlock")


def cohesion_shear(masonry: MasonryProperties, depth: float, thickness: float, gamma_M: float) -> Capacity:
    """[7.8.4], both editions: shear in kN carried by cohesion alone."""
    value = cohesion(masonry, gamma_M) * KPA * depth * thickness
    return Capacity(value, "cohesion", None if value else "the joints have no cohesion")


def spandrel_shear_modes(masonry: MasonryProperties, edition: Edition) -> tuple[str, ...]:
    """C8.7.1.3.1.1 lists no sliding for spandrels, so "least" leaves [7.8.4] to the 2008 edition."""
    modes = shear_modes(masonry)
    if masonry.shear_failure == "least" and edition == "NTC2018":
        return tuple(mode for mode in modes if mode in CRACKING)
    return modes


def spandrel_strength(
    masonry: MasonryProperties,
    span: float,
    depth: float,
    thickness: float,
    tie_kN: float = 0.0,
    pier_stress_MPa: float = 0.0,
    lintel: str = "arch",
    edition: Edition = "NTC2018",
    gamma_M: float = 1.0,
) -> SpandrelStrength:
    """7.8.2.2.4 and C8.7.1.3.1.1. The 2008 edition has neither toothing nor residual strength."""
    require_positive(span=span, depth=depth, thickness=thickness)
    if not tie_kN >= 0:
        raise InputError(f"tie_kN = {tie_kN:g}; it must be at least 0")
    shear = min(
        cohesion_shear(masonry, depth, thickness, gamma_M)
        if mode == "sliding"
        else CRACKING[mode](masonry, depth, span, thickness, 0.0, gamma_M)
        for mode in spandrel_shear_modes(masonry, edition)
    )
    moment = tied_moment(masonry.design(masonry.fhm_MPa, gamma_M), depth, thickness, tie_kN)
    if edition == "NTC2008":
        return SpandrelStrength(shear, moment, 2 * moment.value / span, 0.0)
    toothed = interlock_moment(masonry, depth, thickness, pier_stress_MPa, gamma_M)
    if toothed.value >= moment.value:
        moment = toothed
    return SpandrelStrength(shear, moment, 2 * moment.value / span, RESIDUAL_FRACTIONS[lintel])
