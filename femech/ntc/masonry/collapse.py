"""The multiple of the seismic action at which each check of a section first fails, by linear analysis."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from femech.ntc.masonry.capacity import Check, require_positive
from femech.ntc.masonry.combinations import Forces, seismic_combinations

_STEPS = 8
_TOLERANCE = 1e-7


class Collapse(NamedTuple):
    """`multiplier` is 0 if gravity alone fails the check, and only a lower bound unless `reached`."""

    multiplier: float
    reached: bool
    combination: str
    check: Check


def collapse_multipliers(
    checks: Callable[[Forces], Iterable[Check]],
    gravity: Forces,
    seismic: Mapping[str, Forces],
    limit: float = 2.0,
) -> dict[str, Collapse]:
    """By check name, the least λ up to `limit` at which gravity + λ·E fails in one of the 32 combinations.

    `seismic` holds the cases Sx, Ex, Sy and Ey. N changes with λ, so λ is not the safety factor at λ = 1.
    """
    require_positive(limit=limit)
    actions = {combination.name: combination.apply(seismic) for combination in seismic_combinations()}

    def at(combination: str, multiplier: float) -> dict[str, Check]:
        return {check.name: check for check in checks(gravity.plus(actions[combination], multiplier))}

    def bisect(name: str, combination: str, safe: float, failed: float) -> Collapse:
        while failed - safe > _TOLERANCE:
            middle = (safe + failed) / 2
            safe, failed = (middle, failed) if at(combination, middle)[name].passes else (safe, middle)
        return Collapse(safe, True, combination, at(combination, failed)[name])

    at_rest = {check.name: check for check in checks(gravity)}
    found = {name: Collapse(0.0, True, "gravity", c) for name, c in at_rest.items() if not c.passes}
    # A capacity can recover as λ grows, so march up from zero before bisecting.
    for step in range(_STEPS):
        pending = [name for name in at_rest if name not in found]
        if not pending:
            break
        low, high = limit * step / _STEPS, limit * (step + 1) / _STEPS
        results = {combination: at(combination, high) for combination in actions}
        for name in pending:
            ranked = sorted((result[name].safety_factor, key) for key, result in results.items())
            for combination in (key for _, key in ranked if not results[key][name].passes):
                bound = found[name].multiplier if name in found else high
                if not at(combination, bound)[name].passes:
                    found[name] = bisect(name, combination, low, bound)
            if step == _STEPS - 1:
                found.setdefault(name, Collapse(limit, False, ranked[0][1], results[ranked[0][1]][name]))
    return {name: found[name] for name in at_rest}
