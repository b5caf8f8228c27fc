"""Reference properties of existing masonry, and the factors that correct them.

Tables C8.5.I and C8.5.II of Circolare 7/2019, and the first six rows of Table C8A.2.1 of Circolare 617/2009.
"""

from collections.abc import Collection, Sequence
from statistics import fmean

from femech.errors import InputError
from femech.ntc.masonry.capacity import Edition

STRENGTHS = ("fm_MPa", "tau0_MPa", "fv0_MPa")
MODULI = ("E_MPa", "G_MPa")
BRICK_TYPES = ("solid_brick", "perforated_brick")
REGULAR_TYPES = ("soft_stone_regular", "ashlar", *BRICK_TYPES)  # the rows of Tab. C8.5.I with an fv0
CONFIDENCE_FACTORS = {"LC1": 1.35, "LC2": 1.2, "LC3": 1.0}

Range = tuple[float, float]
# Columns: f, tau0, fv0, E, G in MPa, and weight in kN/m3.
_TABLE_2019: dict[str, tuple[Range | None, ...]] = {
    "rubble": ((1.0, 2.0), (0.018, 0.032), None, (690, 1050), (230, 350), (19, 19)),
    "rough_hewn": ((2.0, 2.0), (0.035, 0.051), None, (1020, 1440), (340, 480), (20, 20)),
    "split_stone": ((2.6, 3.8), (0.056, 0.074), None, (1500, 1980), (500, 660), (21, 21)),
    "soft_stone_irregular": ((1.4, 2.2), (0.028, 0.042), None, (900, 1260), (300, 420), (13, 16)),
    "soft_stone_regular": ((2.0, 3.2), (0.04, 0.08), (0.10, 0.19), (1200, 1620), (400, 500), (13, 16)),
    "ashlar": ((5.8, 8.2), (0.09, 0.12), (0.18, 0.28), (2400, 3300), (800, 1100), (22, 22)),
    "solid_brick": ((2.6, 4.3), (0.05, 0.13), (0.13, 0.27), (1200, 1800), (400, 600), (18, 18)),
    "perforated_brick": ((5.0, 8.0), (0.08, 0.17), (0.20, 0.36), (3500, 5600), (875, 1400), (15, 15)),
}
_SOFT_STONE_2009 = ((1.4, 2.4), (0.028, 0.042), None, (900, 1260), (300, 420), (16, 16))
_TABLE_2009: dict[str, tuple[Range | None, ...]] = {
    "rubble": ((1.0, 1.8), (0.020, 0.032), None, (690, 1050), (230, 350), (19, 19)),
    "rough_hewn": ((2.0, 3.0), (0.035, 0.051), None, (1020, 1440), (340, 480), (20, 20)),
    "split_stone": ((2.6, 3.8), (0.056, 0.074), None, (1500, 1980), (500, 660), (21, 21)),
    "soft_stone_irregular": _SOFT_STONE_2009,
    "soft_stone_regular": _SOFT_STONE_2009,
    "ashlar": ((6.0, 8.0), (0.090, 0.120), None, (2400, 3200), (780, 940), (22, 22)),
    "solid_brick": ((2.4, 4.0), (0.060, 0.09), None, (1200, 1800), (400, 600), (18, 18)),
}
_FACTOR_COLUMNS = (
    "good_mortar",
    "lacing_courses",
    "transverse_connection",
    "grout_injection",
    "reinforced_plaster",
    "reinforced_repointing",
    "overall",
)
_FACTORS = {
    "rubble": (1.5, 1.3, 1.5, 2.0, 2.5, 1.6, 3.5),
    "rough_hewn": (1.4, 1.2, 1.5, 1.7, 2.0, 1.5, 3.0),
    "split_stone": (1.3, 1.1, 1.3, 1.5, 1.5, 1.4, 2.4),
    "soft_stone_irregular": (1.5, 1.2, 1.3, 1.4, 1.7, 1.1, 2.0),
    "soft_stone_regular": (1.6, None, 1.2, 1.2, 1.5, 1.2, 1.8),
    "ashlar": (1.2, None, 1.2, 1.2, 1.2, None, 1.4),
    "solid_brick": (None, None, 1.3, 1.2, 1.5, 1.2, 1.8),
    "perforated_brick": (1.2, None, None, None, 1.3, None, 1.3),
}
_WEAKENED = dict.fromkeys(STRENGTHS, 0.7) | dict.fromkeys(MODULI, 0.8)
# Notes to Tab. C8.5.I: the types each is for, and its factors.
_NOTES = {
    "poor_mortar": (set(_FACTORS) - {"perforated_brick"}, _WEAKENED),
    "thick_joints": ({"solid_brick"}, _WEAKENED),
    "stone_wedges": ({"rough_hewn"}, dict.fromkeys(STRENGTHS, 1.2)),
}
_IMPROVES = {
    "good_mortar": STRENGTHS + MODULI,
    "lacing_courses": ("fm_MPa", "tau0_MPa"),
    "transverse_connection": STRENGTHS,
}


def reference_ranges(masonry_type: str, edition: Edition) -> dict[str, Range]:
    """Tab. C8.5.I (2019) or C8A.2.1 (2009): least and greatest value of each property the table gives."""
    table = _TABLE_2009 if edition == "NTC2008" else _TABLE_2019
    if masonry_type not in table:
        raise InputError(f'femech has no {edition} table row for "{masonry_type}"; give the values instead')
    keys = (*STRENGTHS, *MODULI, "weight_kN_m3")
    return {key: bounds for key, bounds in zip(keys, table[masonry_type], strict=True) if bounds}


def corrective_factor(masonry_type: str, column: str, edition: Edition) -> float:
    """Tab. C8.5.II: the largest factor for a feature or technique, or their `overall` cap."""
    if edition == "NTC2008":
        raise InputError(f"femech lacks Tab. C8A.2.2, the NTC2008 factor for {column}; give corrected values")
    factor = _FACTORS[masonry_type][_FACTOR_COLUMNS.index(column)]
    if factor is None:
        raise InputError(f'Tab. C8.5.II has no factor for {column} on "{masonry_type}"')
    return factor


def brick_mortar_factor(mortar_strength_MPa: float | None) -> float:
    """Note to Tab. C8.5.II: good mortar in solid brickwork."""
    if mortar_strength_MPa is None or mortar_strength_MPa <= 2:
        raise InputError("good_mortar on solid_brick needs a mortar_strength_MPa above 2 (Tab. C8.5.II)")
    return float(mortar_strength_MPa**0.35)


def as_built_factors(
    masonry_type: str, features: Collection[str], edition: Edition, mortar_strength_MPa: float | None = None
) -> dict[str, dict[str, float]]:
    """C8.5.3.1: the factor on each property, by feature. Only the two largest improvements count."""
    if features and edition == "NTC2008":
        raise InputError("femech lacks Tab. C8A.2.2, the NTC2008 as_built factors; give corrected values")
    improvements = {
        feature: brick_mortar_factor(mortar_strength_MPa)
        if (feature, masonry_type) == ("good_mortar", "solid_brick")
        else corrective_factor(masonry_type, feature, edition)
        for feature in _IMPROVES
        if feature in features
    }
    largest = sorted(improvements, key=lambda feature: -improvements[feature])[:2]
    factors = {feature: dict.fromkeys(_IMPROVES[feature], improvements[feature]) for feature in largest}
    for feature, (types, values) in _NOTES.items():
        if feature in features:
            if masonry_type not in types:
                raise InputError(f'Tab. C8.5.I has no factor for {feature} on "{masonry_type}"')
            factors[feature] = values
    return factors


def updated_mean(prior: float, measured: Sequence[float], kappa: float) -> float:
    """[C8.5.4.3]: the table's mean updated by direct tests, in their unit."""
    return (len(measured) * fmean(measured) + kappa * prior) / (len(measured) + kappa)
