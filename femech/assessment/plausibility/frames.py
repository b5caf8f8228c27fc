"""Concrete, reinforcing steel and sections."""

from collections.abc import Iterator

from femech.assessment.plausibility.slips import MILLIMETRES, STRESS, Place, Reading, low_confidence, outside
from femech.model.frames import Concrete, Section
from femech.model.root import Model
from femech.notices import Notice
from femech.ntc.concrete.materials import elastic_modulus, strength_from_cores

_STRONGEST_CONCRETE_MPA = 60
_STRONGEST_CORE_MPA = 70
_MODULUS_SHARES = (0.4, 1.6)  # of the code's modulus for that strength
_WEAKEST_BAR_MPA, _STRONGEST_SMOOTH_MPA, _STRONGEST_RIBBED_MPA = 200, 600, 700


def frame_notices(model: Model) -> Iterator[Notice]:
    for name, concrete in model.concrete.items():
        place = Place.of_material("concrete", name)
        yield from outside(place, *_concrete(concrete))
        yield from low_confidence(place, concrete.confidence_factor, concrete.knowledge_level)
    for name, steel in model.steel.items():
        place = Place.of_material("steel", name)
        greatest = _STRONGEST_RIBBED_MPA if steel.ribbed else _STRONGEST_SMOOTH_MPA
        yield from outside(place, Reading("fym_MPa", steel.fym_MPa, _WEAKEST_BAR_MPA, greatest))
        yield from low_confidence(place, steel.confidence_factor, steel.knowledge_level)
    for name, section in model.section.items():
        yield from outside(Place.of_material("section", name), *_section(section))


def _concrete(concrete: Concrete) -> Iterator[Reading]:
    if concrete.fcm_MPa:
        yield Reading("fcm_MPa", concrete.fcm_MPa, 5, _STRONGEST_CONCRETE_MPA, STRESS)
    for core in concrete.cores_MPa:
        yield Reading("cores_MPa", core, 0, _STRONGEST_CORE_MPA, STRESS)
    if concrete.E_MPa:
        expected = elastic_modulus(concrete.fcm_MPa or strength_from_cores(concrete.cores_MPa))
        low, high = (round(share * expected, -3) for share in _MODULUS_SHARES)
        yield Reading("E_MPa", concrete.E_MPa, low, high)
    yield Reading("weight_kN_m3", concrete.weight_kN_m3, 16, 28)


def _section(section: Section) -> Iterator[Reading]:
    yield Reading("stirrups.spacing_mm", section.stirrups.spacing_mm, 50, 1000, MILLIMETRES)
    yield Reading("cover_mm", section.cover_mm, 8, 100, MILLIMETRES)
    if section.lap_length_mm:
        yield Reading("lap_length_mm", section.lap_length_mm, 150, 5000, MILLIMETRES)
