"""From a `[masonry.NAME]` table to the properties the analyses use."""

import math
from dataclasses import replace
from typing import Any

from femech.errors import InputError
from femech.model.masonry import Masonry, check_proportions
from femech.model.root import Model
from femech.ntc.masonry import Edition, MasonryProperties, tables
from femech.ntc.masonry.shear import shear_modes
from femech.ntc.masonry.spandrels import toothing_interlock

_CHOOSES_FROM_TABLE = {"knowledge_level", "as_built", "mortar_strength_MPa", "tests"}


def masonry_properties(model: Model, name: str) -> MasonryProperties:
    """The mean properties of the model's masonry `name`, as built."""
    if name not in model.masonry:
        raise InputError(f"there is no [masonry.{name}]")
    roles = {wall.role for wall in model.wall if wall.masonry == name}
    infill = roles == {"infill"} and all(panel.masonry != name for panel in model.panel)
    try:
        return _resolve(model.masonry[name], model.edition, infill)
    except ValueError as error:
        raise InputError(f"[masonry.{name}]: {error}") from None


def _resolve(entry: Masonry, edition: Edition, infill: bool) -> MasonryProperties:
    notes: list[str] = []
    values = _from_table(entry, entry.type, edition, notes) if entry.type else {}
    values |= {key: value for key, value in entry if value is not None and key not in _CHOOSES_FROM_TABLE}

    def assume(key: str, value: float, why: str) -> None:
        if key not in values:
            values[key] = value
            notes.append(f"{key} = {value:.4g}: {why}")

    if level := entry.knowledge_level:
        assume("confidence_factor", tables.CONFIDENCE_FACTORS[level], f"{level} (C8.5.4)")
    assume("fhm_MPa", values["fm_MPa"] / 2, "half of fm_MPa")
    if entry.unit_strength_MPa:
        assume("unit_tensile_strength_MPa", entry.unit_strength_MPa / 10, "a tenth of unit_strength_MPa")
    if infill and "fv0_MPa" in values and "shear_failure" not in entry.model_fields_set:
        # [7.8.3] rests on a pier's vertical load; a frame wedges its infill instead.
        values["shear_failure"] = "diagonal"
        notes.append('shear_failure = "diagonal": the masonry is in infills only')
    check_proportions(values)
    masonry = MasonryProperties(**values)
    if entry.unit_strength_MPa is None and "sliding" in shear_modes(masonry):
        notes.append("no unit_strength_MPa: sliding is not limited by the units' strength [C8.7.1.14]")
    if entry.interlock is None and edition == "NTC2018":
        phi = toothing_interlock(masonry)
        notes.append(
            f"interlock = {phi:.2f}, in spandrel toothing only: halfway from poor to good bond (C8.7.1.3.1.1)"
            if masonry.is_regular
            else f"no interlock: spandrels are taken as poorly toothed ({phi:.2f})"
        )
    return replace(masonry, defaults=tuple(notes))


def _from_table(entry: Masonry, masonry_type: str, edition: Edition, notes: list[str]) -> dict[str, Any]:
    """C8.5.4.1: the properties that `entry` leaves to the table."""
    ranges = tables.reference_ranges(masonry_type, edition)
    factors = tables.as_built_factors(masonry_type, entry.as_built, edition, entry.mortar_strength_MPa)
    tests: dict[str, Any] = {test.parameter: test for test in entry.tests}
    left = [key for key in ranges if getattr(entry, key) is None]
    untested = [key for key in left if key in tables.STRENGTHS and key not in tests]
    if tests.keys() - ranges.keys():
        raise InputError(f'the table has no fv0_MPa for "{masonry_type}" to update; give it as a value')
    if entry.knowledge_level == "LC3":
        if edition == "NTC2008" and (tests or untested):
            raise InputError("at LC3 under NTC2008 give fm_MPa and tau0_MPa as values, without tests")
        if set(untested) == ranges.keys() & set(tables.STRENGTHS):
            raise InputError("LC3 rests on direct tests (C8.5.4.1): give tests, or measured strengths")
    values: dict[str, Any] = {}
    for key in left:
        low, high = ranges[key]
        if key == "weight_kN_m3":
            value, why = high, "value" if low == high else "greatest value"
        elif key in tables.STRENGTHS and entry.knowledge_level == "LC1":
            value, why = low, "least value"
        else:
            value, why = (low + high) / 2, "mean value"
        why += f" of Tab. {'C8A.2.1' if edition == 'NTC2008' else 'C8.5.I'}"
        applied = {feature: on[key] for feature, on in factors.items() if key in on}
        value *= math.prod(applied.values())
        why += "".join(f", x {factor:.3g} for {feature}" for feature, factor in applied.items())
        if key in tests:
            value = tables.updated_mean(value, tests[key].values, tests[key].kappa)
            why += ", updated by the tests [C8.5.4.3]"
        elif key in untested and entry.knowledge_level == "LC3" and entry.confidence_factor is None:
            # C8.5.4 grants FC = 1 to tested parameters only.
            value /= tables.CONFIDENCE_FACTORS["LC2"]
            why += ", over the LC2 confidence factor because it is untested"
        values[key] = value
        notes.append(f"{key} = {value:.4g}: {why}")
    notes += [
        f"{name} is left out: only the two largest factors count"
        for name in entry.as_built
        if name not in factors
    ]
    return values | {
        "connected": tuple(key for key in left if key in factors.get("transverse_connection", ()))
    }
