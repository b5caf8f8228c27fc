"""The common kinds of floor, and the keys that each stands for. docs/floors.md gives their sources."""

from typing import Any, Literal

FloorType = Literal[
    "planking",
    "double_planking",
    "timber_with_topping",
    "steel_and_tiles",
    "hollow_clay",
    "hollow_clay_with_topping",
]


def _planks(thickness: float, Gd_kN_m: float) -> dict[str, float]:
    """Planks shear by the slip of their nails, so G is far below that of wood."""
    return {"thickness": thickness, "E1_MPa": 10_000, "E2_MPa": 400, "G_MPa": Gd_kN_m / (1000 * thickness)}


_CRACKED_TOPPING = {"thickness": 0.05, "E1_MPa": 15_000, "E2_MPa": 15_000, "G_MPa": 15_000 / 2.4}

FLOOR_TYPES: dict[str, dict[str, Any]] = {
    "planking": {"G1_kN_m2": 0.6, "diaphragm": "flexible", "membrane": _planks(0.03, Gd_kN_m=250)},
    "double_planking": {"G1_kN_m2": 0.75, "diaphragm": "flexible", "membrane": _planks(0.06, Gd_kN_m=1200)},
    # Stiff enough to be rigid, but a rigid floor is taken as cast on its walls, and a topping seldom is.
    "timber_with_topping": {"G1_kN_m2": 1.85, "diaphragm": "flexible", "membrane": _CRACKED_TOPPING},
    "steel_and_tiles": {"G1_kN_m2": 1.8, "diaphragm": "none"},
    "hollow_clay": {"G1_kN_m2": 1.6, "diaphragm": "none"},
    "hollow_clay_with_topping": {"G1_kN_m2": 2.6, "diaphragm": "rigid"},
}


def implied_keys(given: dict[str, Any]) -> dict[str, Any]:
    """What a floor's `type` or `vault` stands for, among the keys that are not `given`."""
    if (vault := given.get("vault")) is not None:
        kind = vault.get("type") if isinstance(vault, dict) else getattr(vault, "type", None)
        keys = {"G1_kN_m2": 0.0, "diaphragm": "none", "span": "two_way" if kind == "cross" else "one_way"}
    elif (kind := given.get("type")) is not None:
        # A misspelt type is one mistake: the keys that it would have given are not missing too.
        keys = dict(FLOOR_TYPES.get(str(kind).strip().casefold(), FLOOR_TYPES["hollow_clay"]))
    else:
        return {}
    if given.get("membrane") is not None:
        keys["diaphragm"] = "flexible"
    if given.get("diaphragm", keys["diaphragm"]) != "flexible":
        keys.pop("membrane", None)
    return {key: value for key, value in keys.items() if key not in given}
