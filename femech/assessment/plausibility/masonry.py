"""Masonry against Table C8.5.I: its own row if it has a type, and otherwise the whole table."""

import math
from collections.abc import Iterator
from typing import get_args

from femech.assessment.plausibility.slips import STRESS, Place, Reading, doubt, low_confidence, outside
from femech.errors import InputError
from femech.model.masonry import Masonry, MasonryType
from femech.model.root import Model
from femech.notices import Notice
from femech.ntc.masonry import tables

_FAR_FROM_ROW = 2.0
_FAR_FROM_TABLE = 2.5  # wider: masonry without a type may be of a kind that the table lacks
_TOO_HEAVY = 1.4
_ESSENTIAL = ("fm_MPa", "tau0_MPa", "E_MPa", "G_MPa")
# About half the least to twice the greatest ratio in any row of the table.
_PROPORTIONS = (
    ("E_MPa", "fm_MPa", 140, 2500),
    ("G_MPa", "E_MPa", 0.08, 0.7),
    ("tau0_MPa", "fm_MPa", 0.004, 0.1),
    ("fv0_MPa", "fm_MPa", 0, 0.2),
)
_STRONGEST_MORTAR_MPA = 15
_STRONGEST_UNIT_MPA = dict.fromkeys(tables.BRICK_TYPES, 80) | {
    "soft_stone_irregular": 25,
    "soft_stone_regular": 25,
}
_STRONGEST_STONE_MPA = 140

Ranges = dict[str, tables.Range]


def masonry_notices(model: Model) -> Iterator[Notice]:
    """Of the masonries that a wall, a panel or a listed mechanism uses."""
    infills = {wall.masonry for wall in model.wall if wall.role == "infill"}
    bearing = {wall.masonry for wall in model.wall if wall.role == "bearing"}
    bearing |= {entry.masonry for entry in model.mechanism if entry.masonry}
    bearing |= {panel.masonry for panel in model.panel}
    for name in sorted(infills | bearing):
        entry, place = model.masonry[name], Place.of_material("masonry", name)
        against_table = list(_against_table(place, entry))
        yield from against_table
        # Hollow infill blocks are weak in compression, so the table's proportions are not theirs.
        if not against_table and not entry.type and name in bearing:
            yield from _proportions(place, entry)
        yield from outside(place, *_components(entry))
        yield from low_confidence(place, entry.confidence_factor, entry.knowledge_level)


def whole_table() -> Ranges:
    """The least and greatest value of each property in any row of Table C8.5.I."""
    rows = [tables.reference_ranges(kind, "NTC2018") for kind in get_args(MasonryType)]
    keys = dict.fromkeys(key for row in rows for key in row)
    columns = {key: [bound for row in rows for bound in row.get(key, ())] for key in keys}
    return {key: (min(column), max(column)) for key, column in columns.items()}


def _own_row(entry: Masonry) -> Ranges:
    """The type's row, corrected for how the masonry was built. Empty without a type."""
    if entry.type is None:
        return {}
    try:
        factors = tables.as_built_factors(entry.type, entry.as_built, "NTC2018", entry.mortar_strength_MPa)
    except InputError:  # refused, with its place, wherever the masonry's properties are used
        factors = {}
    row = {}
    for key, (low, high) in tables.reference_ranges(entry.type, "NTC2018").items():
        factor = math.prod(on.get(key, 1.0) for on in factors.values())
        row[key] = (round(low * min(factor, 1), 3), round(high * factor, 3))
    return row


def _against_table(place: Place, entry: Masonry) -> Iterator[Notice]:
    row = _own_row(entry)
    ranges = whole_table() | row
    ranges["fhm_MPa"] = (ranges["fm_MPa"][0] / 5, ranges["fm_MPa"][1])
    reference = f'Table C8.5.I for "{entry.type}"' if entry.type else "Table C8.5.I"

    def reading(key: str, value: float) -> Reading:
        return Reading(key, value, *ranges[key], STRESS if key.endswith("_MPa") else {})

    def is_far(found: Reading) -> bool:
        too_heavy = found.key == "weight_kN_m3" and found.value > _TOO_HEAVY * found.high
        return too_heavy or found.is_outside(_FAR_FROM_ROW if entry.type else _FAR_FROM_TABLE)

    def notice(far: list[Reading], reference: str) -> Notice:
        # A strength that is too low errs on the safe side. A wrong weight or stiffness may not.
        safe = all(found.key in tables.STRENGTHS and found.value < found.low for found in far)
        return doubt(place, far, reference, severity="warning" if safe else "critical")

    # An fv0 of zero is deliberate: dry joints.
    stated = [reading(key, value) for key in ranges if (value := getattr(entry, key))]
    # Ten times the weakest rubble is only just above the table, but it is so in every property at once.
    all_above = sum(found.key in _ESSENTIAL and found.value > found.high for found in stated) == len(
        _ESSENTIAL
    )
    slipped = _ESSENTIAL if all_above and not entry.type else ()
    if far := [found for found in stated if is_far(found) or found.key in slipped]:
        yield notice(far, reference)
    tested = [reading(test.parameter, value) for test in entry.tests for value in test.values]
    if far := [found for found in tested if is_far(found)]:
        yield notice(far, f'Table C8.5.I for "{entry.type}", in tests')


def _proportions(place: Place, entry: Masonry) -> Iterator[Notice]:
    readings = [
        Reading(f"{top} / {bottom}", float(f"{getattr(entry, top) / getattr(entry, bottom):.3g}"), low, high)
        for top, bottom, low, high in _PROPORTIONS
        if getattr(entry, top)
    ]
    if odd := [reading for reading in readings if reading.is_outside()]:
        question = "Is one of them in daN/cm² (kg/cm²)?"
        yield doubt(place, odd, "the proportions of Table C8.5.I", question)


def _components(entry: Masonry) -> Iterator[Reading]:
    """Mortar and units, which the table does not give."""
    unit_MPa = _STRONGEST_UNIT_MPA.get(entry.type or "", _STRONGEST_STONE_MPA)
    greatest = {
        "mortar_strength_MPa": _STRONGEST_MORTAR_MPA,
        "unit_strength_MPa": unit_MPa,
        "unit_tensile_strength_MPa": (entry.unit_strength_MPa or unit_MPa / 3) / 3,
    }
    for key, high in greatest.items():
        if value := getattr(entry, key):
            yield Reading(key, value, 0, round(high, 1), STRESS)
