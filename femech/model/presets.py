"""Named sets of another program's conventions, chosen by the top-level key `preset`."""

import json
from typing import Any, Literal, Self, get_args

from pydantic import ModelWrapValidatorHandler, model_validator

from femech.model.base import Table, respelled
from femech.model.strengthening import Convention
from femech.notices import Notice

Preset = Literal["3dmacro", "edilus"]
PRESETS: dict[str, dict[str, dict[str, Any]]] = {
    "3dmacro": {
        "site": {"return_period_rule": "clamped"},
        "capacity": {
            "rules": "circolare_2009",
            "secant_fraction": 0.6,
            "ultimate": "first_drop",
            "pga_method": "fixed_shape",
            "q_star_limit_SLC": 3.0,
            "q_star_limits_index": False,
            "return_period_exponent": 0.411523,
        },
        "frames": {"shear_formula": "variable_strut", "concrete_strength": "3dmacro"},
    },
    "edilus": {
        "site": {
            "distance_rule": "degrees",
            "round_return_periods": True,
            "return_period_rule": "node_average",
        },
        "capacity": {
            "rules": "circolare_2009",
            "secant_fraction": 0.6,
            "ultimate": "first_drop",
            "pga_method": "linear_scaling",
        },
        "checks": {"conventions": list(get_args(Convention))},
        "local": {
            "ground_check": False,
            "finite_strength": False,
            "free_vibration": False,
            "floors_held": True,
        },
    },
}


class WithPreset(Table):
    """A preset only changes defaults: its keys do not count as given, and any key that is given wins."""

    preset: Preset | None = None

    @model_validator(mode="wrap")
    @classmethod
    def _apply_preset(cls, data: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(data, dict):
            return validate(data)
        added = cls._left_to_preset(data)
        model = validate(data | {table: keys | _given(data, table) for table, keys in added.items()})
        for table, keys in added.items():
            getattr(model, table).model_fields_set.difference_update(keys)
            if table not in data:
                model.model_fields_set.discard(table)
        return model

    @classmethod
    def _left_to_preset(cls, data: dict[str, Any]) -> dict[str, dict[str, Any]]:
        added = {}
        for table, keys in PRESETS.get(str(respelled(Preset, data.get("preset"))), {}).items():
            entry = data.get(table, None if table == "site" else {})
            if table in cls.model_fields and isinstance(entry, dict | Table):
                given = _given(data, table)
                added[table] = {key: value for key, value in keys.items() if key not in given}
                off_grid = given.get("hazard") or given.get("spectrum")
                if off_grid and added[table].get("return_period_rule") == "node_average":
                    del added[table]["return_period_rule"]
        return added


def _given(data: dict[str, Any], table: str) -> dict[str, Any]:
    entry = data.get(table, {})
    return entry.model_dump(exclude_unset=True) if isinstance(entry, Table) else dict(entry)


def preset_notices(model: WithPreset) -> list[Notice]:
    """What the model's preset set, for its results."""
    if model.preset is None:
        return []
    added = model._left_to_preset(model.model_dump(exclude_unset=True))
    keys = [f"{table}.{key} = {json.dumps(v)}" for table, part in added.items() for key, v in part.items()]
    text = f'preset = "{model.preset}" follows that program, even where it is less safe than the code: '
    return [Notice("preset", text + "; ".join(keys), subject="preset")] if keys else []
