"""Tries an imported model with stand-ins in its blanks, so that faults of geometry show at once."""

import tomllib
from typing import Any

from femech.building.assembly import build
from femech.errors import InputError
from femech.model.blanks import BLANK
from femech.model.reading import from_dict

_MOST_WALLS_WITH_FLOORS = 150  # sharing the floors' loads among more would take minutes
# They bear on no geometry that is checked here, and are never written.
_STAND_INS = {
    "type": "solid_brick",
    "knowledge_level": "LC1",
    "thickness": 0.3,
    "diaphragm": "rigid",
    "span_direction_deg": 0,
    "G1_kN_m2": 1,
    "G2_kN_m2": 0,
    "Q_kN_m2": 0,
    "psi2": 0,
    "fcm_MPa": 20,
    "fym_MPa": 400,
    "fy_MPa": 235,
    "fmk_MPa": 24,
    "fvk_MPa": 4,
    "confidence_factor": 1.35,
    "ribbed": True,
    "cover_mm": 10,
    "count": 2,
    "diameter_mm": 6,
    "spacing_mm": 200,
}


def unsettled(text: str) -> list[str]:
    """What femech will refuse, or find unconnected, once the blanks of a model file are filled."""
    data = _filled(tomllib.loads(text))
    del data["site"]
    if len(data.get("wall", [])) > _MOST_WALLS_WITH_FLOORS:
        data.pop("floor", None)
    for floor in data.get("floor", []):
        floor["span"] = "two_way"  # which way it spans is not known yet
        floor.pop("roof", None)  # nor how it is framed
    try:
        building = build(from_dict(data))
    except InputError as error:
        lines = [line.strip() for line in str(error).splitlines()]
        return [line.removeprefix("model: ") for line in lines if not line.endswith(" mistakes")]
    return [notice.text for notice in building.notices if notice.code == "unconnected"]


def _filled(value: Any) -> Any:
    if isinstance(value, dict):
        return {k: _STAND_INS.get(k) if item == BLANK else _filled(item) for k, item in value.items()}
    return [_filled(item) for item in value] if isinstance(value, list) else value
