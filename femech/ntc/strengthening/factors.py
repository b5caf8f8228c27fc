"""Strengthening by the factors of Tab. C8.5.II (Circolare 2019 C8.5.3.1)."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from femech.errors import InputError
from femech.ntc.masonry import Edition, MasonryProperties
from femech.ntc.masonry.tables import MODULI, STRENGTHS, corrective_factor

# Technique: the share of its gain that the moduli take.
TECHNIQUES = {
    "grout_injection": 1.0,
    "reinforced_plaster": 1.0,
    "reinforced_repointing": 0.5,
    "transverse_connection": 0.0,
}
_THICK_WALL = 0.7


def strengthened(
    masonry: MasonryProperties, chosen: Mapping[str, float | None], thickness: float, edition: Edition
) -> MasonryProperties:
    """The masonry after the `chosen` techniques, each with its own factor or None for the table's."""
    if not chosen:
        return masonry
    if masonry.type is None:
        raise InputError("Tab. C8.5.II goes by masonry type: give the masonry a type and knowledge_level")
    for other in ("reinforced_repointing", "transverse_connection"):
        if "reinforced_plaster" in chosen and other in chosen:
            raise InputError(f"reinforced_plaster excludes the factor for {other} (C8.5.3.1)")
    if "transverse_connection" in chosen and masonry.connected:
        raise InputError("the masonry already has the factor for transverse_connection, as built")
    factors = {name: _factor(masonry.type, name, own, thickness, edition) for name, own in chosen.items()}
    cap = corrective_factor(masonry.type, "overall", edition)
    strength = min(math.prod(factors.values()), cap)
    stiffness = min(math.prod(1 + TECHNIQUES[name] * (factor - 1) for name, factor in factors.items()), cap)
    scale = dict.fromkeys(STRENGTHS, strength) | dict.fromkeys(MODULI, stiffness)
    notes = [f"strengths x {strength:.3g} and moduli x {stiffness:.3g}: {', '.join(chosen)} (Tab. C8.5.II)"]
    if "reinforced_plaster" in chosen and masonry.connected:
        for key in masonry.connected:
            scale[key] /= corrective_factor(masonry.type, "transverse_connection", edition)
        notes.append("reinforced_plaster replaces the as-built factor for transverse_connection")
    scale["fhm_MPa"] = scale["fm_MPa"]
    values: dict[str, Any] = {
        key: value * by for key, by in scale.items() if (value := getattr(masonry, key))
    }
    return replace(masonry, **values, defaults=(*masonry.defaults, *notes))


def _factor(
    masonry_type: str, technique: str, own: float | None, thickness: float, edition: Edition
) -> float:
    largest = corrective_factor(masonry_type, technique, edition)
    if own is None and technique.startswith("reinforced") and thickness > _THICK_WALL:
        raise InputError(
            f"Tab. C8.5.II must be lowered for {technique} on a wall thicker than {_THICK_WALL} m"
            f" (here {thickness:g} m): give a factor below {largest:g}"
        )
    if own is not None and own > largest:
        raise InputError(f'factor {own:g} exceeds {largest:g}, the most for {technique} on "{masonry_type}"')
    return own or largest
