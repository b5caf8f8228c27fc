"""The sizes, forces and strengths of listed mechanisms."""

import math
from collections.abc import Iterator

from femech.assessment.plausibility.slips import (
    FORCE,
    METRES,
    STRESS,
    Place,
    Reading,
    low_confidence,
    outside,
)
from femech.assessment.plausibility.usual import GREATEST_TIE_KN
from femech.building.materials import masonry_properties
from femech.model.mechanisms import Mechanism
from femech.model.root import Model
from femech.notices import Notice

_STRONGEST_HINGE_MPA = 6  # the strongest row of Table C8.5.I, fully improved, over γM = 2
_UNIT_WEIGHTS_KN_M3 = (5, 30)
_HEAVIEST_KN_M = 2000  # along the axis: a wall 2 m thick and 50 m high
_LARGEST = 100  # m


def mechanism_notices(model: Model) -> Iterator[Notice]:
    for entry in model.mechanism:
        place = Place.of_entry("mechanism", entry.name)
        yield from outside(place, *_hinge(model, entry), *_block(entry))
        # Without a hinge the factor is raised to 1.35 anyway.
        if entry.hinge and entry.masonry:
            level = model.masonry[entry.masonry].knowledge_level
            yield from low_confidence(place, entry.confidence_factor, level)


def _hinge(model: Model, entry: Mechanism) -> Iterator[Reading]:
    if entry.hinge is None or entry.axis is None:
        return
    # A design strength cannot exceed the mean one.
    greatest = masonry_properties(model, entry.masonry).fm_MPa if entry.masonry else _STRONGEST_HINGE_MPA
    yield Reading("hinge.fd_MPa", entry.hinge.fd_MPa, 0, round(greatest, 2), STRESS)
    if entry.hinge.length:
        yield Reading("hinge.length", entry.hinge.length, 0, round(5 * math.dist(*entry.axis), 1), METRES)


def _block(entry: Mechanism) -> Iterator[Reading]:
    weight = (entry.weight_kN or 0) + sum(-load.force_kN[2] for load in entry.loads if load.has_mass)
    if pulls := [math.hypot(*load.force_kN[:2]) for load in entry.loads]:
        yield Reading(
            "loads.G_kN (x, y)", round(max(pulls), 1), 0, round(max(GREATEST_TIE_KN, weight)), FORCE
        )
    if entry.axis is None:
        return
    length = math.dist(*entry.axis)
    yield Reading("axis", round(length, 2), 0, _LARGEST, METRES)
    if reaches := [min(math.dist(load.at, end) for end in entry.axis) for load in entry.loads]:
        yield Reading("loads.at - axis", round(max(reaches), 2), 0, _LARGEST, METRES)
    if entry.weight_kN and entry.height and entry.thickness:
        low, high = (round(unit * length * entry.height * entry.thickness, 2) for unit in _UNIT_WEIGHTS_KN_M3)
        yield Reading("weight_kN", entry.weight_kN, low, high, FORCE)
    else:
        yield Reading("loads.G_kN (z)", round(weight, 1), 0, round(_HEAVIEST_KN_M * max(length, 1)), FORCE)
