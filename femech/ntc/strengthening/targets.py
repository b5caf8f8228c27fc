"""The safety that an intervention must reach (NTC 2018 8.4.2 and 8.4.3). The 2008 edition sets no ζE."""

from typing import NamedTuple

from femech.errors import InputError

_USE_CLASSES = ("I", "II", "III", "IV")
_RETROFIT = {"a": 1.0, "b": 1.0, "c": 0.8, "d": 1.0, "e": 0.8, "voluntary": 0.8}
_SLACK = 1e-9
_LEAST_RISE = 1e-4  # less is the noise of the solver


class Verdict(NamedTuple):
    clause: str
    rule: str
    required_zeta_E: float
    met: bool


def _check(zeta_E: float) -> None:
    if not zeta_E >= 0:
        raise InputError(f"zeta_E = {zeta_E:g}; it must be at least 0")


def improvement(before: float, after: float, use_class: str, school: bool = False) -> Verdict:
    """8.4.2 (miglioramento), for use class "I" to "IV". Whatever the class, safety must rise (C8.4.2)."""
    _check(before)
    _check(after)
    if use_class not in _USE_CLASSES:
        raise InputError(f"use class {use_class!r} is not one of {', '.join(_USE_CLASSES)}")
    if use_class == "IV" or (use_class == "III" and school):
        rule, required = "zeta_E rises, and reaches 0.6", max(before, 0.6)
    elif use_class == "I":
        rule, required = "zeta_E rises; class I has no minimum", before
    else:
        rule, required = "zeta_E rises by 0.1", before + 0.1
    rises = after > before + _LEAST_RISE
    return Verdict("NTC 2018 8.4.2", rule, required, rises and after >= required - _SLACK)


def retrofit(after: float, case: str = "a") -> Verdict:
    """8.4.3 (adeguamento), for the clause's case "a" to "e", or "voluntary" (C8.4.3)."""
    _check(after)
    if case not in _RETROFIT:
        raise InputError(f"retrofit case {case!r} is not one of {', '.join(_RETROFIT)}")
    required = _RETROFIT[case]
    clause = "Circolare 2019 C8.4.3" if case == "voluntary" else f"NTC 2018 8.4.3 {case})"
    return Verdict(clause, f"zeta_E reaches {required:g}", required, after >= required - _SLACK)
