"""Loads, and the resistances of ties and connections, against femech's own generous ranges."""

from collections.abc import Iterator

from femech.assessment.plausibility.slips import (
    AREA_LOAD,
    FORCE,
    LINE_LOAD,
    STRESS,
    Place,
    Reading,
    Units,
    outside,
)
from femech.building.materials import masonry_properties
from femech.model.root import Model
from femech.notices import Notice

GREATEST_TIE_KN = 1000
_LIGHTEST_RIGID_FLOOR_KN_M2 = 1.0  # the 40 mm of concrete that NTC 7.2.6 asks for
_GREATEST_STRESS_SHARE = 0.7  # of fm, on a panel

# By table and key: the least value other than zero, the greatest, and the units of a likely slip.
_USUAL: dict[str, dict[str, tuple[float, float, Units]]] = {
    "floor": {
        "G1_kN_m2": (0, 25, AREA_LOAD),
        "G2_kN_m2": (0, 20, AREA_LOAD),
        "Q_kN_m2": (0.45, 20, AREA_LOAD),  # the least of NTC Tab. 3.1.II is 0.5
        "snow_kN_m2": (0, 15, AREA_LOAD),
        "tie_kN": (0, GREATEST_TIE_KN, FORCE),
        "shear_strength_kN_m": (0, 500, LINE_LOAD),
    },
    "stair": {
        "G1_kN_m2": (0, 25, AREA_LOAD),
        "G2_kN_m2": (0, 20, AREA_LOAD),
        "Q_kN_m2": (0.45, 20, AREA_LOAD),
    },
    "line_load": dict.fromkeys(("G1_kN_m", "G2_kN_m", "Q_kN_m"), (0, 250, LINE_LOAD)),
    "point_load": dict.fromkeys(("G1_kN", "G2_kN", "Q_kN"), (0, 1500, FORCE)),
    "ring_beam": {
        "tie_kN": (0, GREATEST_TIE_KN, FORCE),
        "shear_kN": (0, 1000, FORCE),
        "moment_kNm": (0, 500, {"daNm (kgm)": 0.01, "Nm": 0.001}),
    },
    "tie": {
        "resistance_kN": (0, GREATEST_TIE_KN, FORCE),
        "masonry_ft_MPa": (0, 0.5, STRESS),
        "masonry_fv0_MPa": (0, 0.7, STRESS),
        "normal_stress_MPa": (0, 1.5, STRESS),
    },
    "floor_connection": {
        "anchorage_kN_m": (0, 150, LINE_LOAD),
        "shear_kN_m": (0, 300, LINE_LOAD),
        "thrust_kN_m": (0, 150, LINE_LOAD),
    },
}


def usual_notices(model: Model) -> Iterator[Notice]:
    for table, ranges in _USUAL.items():
        for entry in getattr(model, table):
            readings = [Reading(key, value, *ranges[key]) for key in ranges if (value := getattr(entry, key))]
            yield from outside(Place.of_entry(table, entry.name), *readings)
    for floor in model.floor:
        weight = floor.G1_kN_m2 + floor.G2_kN_m2
        if floor.diaphragm == "rigid" and 0 < weight < _LIGHTEST_RIGID_FLOOR_KN_M2:
            reading = Reading("G1_kN_m2 + G2_kN_m2", weight, _LIGHTEST_RIGID_FLOOR_KN_M2, 40, AREA_LOAD)
            yield from outside(Place.of_entry("floor", floor.name), reading)
    for wall in model.wall:
        ties = sorted({opening.lintel_tie_kN for opening in wall.openings})
        readings = [Reading("lintel_tie_kN", kN, 0, GREATEST_TIE_KN, FORCE) for kN in ties]
        yield from outside(Place.of_entry("wall", wall.name), *readings)
    for panel in model.panel:
        greatest = round(_GREATEST_STRESS_SHARE * masonry_properties(model, panel.masonry).fm_MPa, 2)
        reading = Reading("vertical_stress_MPa", panel.vertical_stress_MPa, 0, greatest, STRESS)
        yield from outside(Place.of_entry("panel", panel.name), reading)
