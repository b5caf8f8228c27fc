"""Where each check comes from, for reports to print."""

from femech.errors import InputError
from femech.ntc.hazard import Edition

_EDITIONS = ("NTC2008", "NTC2018")
_CLAUSES: dict[str, tuple[str | None, str]] = {
    "bending": ("NTC 4.1.2.1.2", "NTC 4.1.2.3.4"),
    "yield_rotation": ("Circolare C8.7.2.5", "Circolare C8.7.2.3.4"),
    "life_safety_rotation": ("Circolare C8.7.2.5", "Circolare C8.7.2.3.3"),
    "ultimate_rotation": ("Circolare C8A.6.1", "Circolare C8.7.2.3.2"),
    "shear_without_stirrups": ("NTC 4.1.2.1.3.1", "NTC 4.1.2.3.5.1"),
    "strut_shear": ("NTC 4.1.2.1.3.2", "NTC 4.1.2.3.5.2"),
    "cyclic_shear": (None, "Circolare C8.7.2.3.5 [C8.7.2.8]"),
    "seismic_shear": ("NTC 4.1.2.1.3.2", "Circolare C8.7.2.3.5"),
    "joint_tension": ("Circolare C8.7.2.5", "Circolare C8.7.2.3.5 [C8.7.2.11]"),
    "joint_compression": ("Circolare C8.7.2.5", "Circolare C8.7.2.3.5 [C8.7.2.12]"),
    "linear_acceptance": ("Circolare C8.7.2.4", "Circolare C8.7.2.2.1"),
    "infill_out_of_plane": ("NTC 7.2.3; EN 1996-1-1 6.3.2", "Circolare C7.2.3; EN 1996-1-1 6.3.2"),
    "infill_column_shear": ("EN 1998-1 5.9", "EN 1998-1 5.9"),
}


def require_edition(edition: str) -> None:
    if edition not in _EDITIONS:
        raise InputError(f'edition is "{edition}"; expected NTC2008 or NTC2018')


def clause(check: str, edition: Edition) -> str:
    require_edition(edition)
    text = _CLAUSES[check][_EDITIONS.index(edition)]
    if text is None:
        raise InputError(f"{edition} has no {check.replace('_', ' ')} check")
    return text
