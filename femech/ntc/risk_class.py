"""The seismic risk class by the conventional method (DM 58/2017, Allegato A as replaced by DM 65/2017)."""

import math
from collections.abc import Mapping
from itertools import pairwise

from femech.errors import InputError
from femech.ntc.hazard import LIMIT_STATES, LimitState

CLAUSE = "DM 58/2017, Allegato A, 2.1"
CLASSES = ("A+", "A", "B", "C", "D", "E", "F", "G")
LOSS_PERCENT: dict[LimitState, float] = {"SLO": 7, "SLD": 15, "SLV": 50, "SLC": 80}
FIRST_DAMAGE_YEARS = 10.0
_PAM_UP_TO_PERCENT = {"A+": 0.5, "A": 1.0, "B": 1.5, "C": 2.5, "D": 3.5, "E": 4.5, "F": 7.5}
_ISV_FROM_PERCENT = {"A": 80, "B": 60, "C": 45, "D": 30, "E": 15}


def loss_periods_years(TR_years: Mapping[LimitState, float]) -> dict[LimitState, float]:
    """The capacities' return periods as the loss curve takes them.

    SLO and SLC, if absent, follow from SLD and SLV (frequencies 1.67 and 0.49 times theirs). No period
    exceeds that of a graver limit state, nor falls below the 10 years at which damage starts.
    """
    if missing := [sl for sl in ("SLD", "SLV") if sl not in TR_years]:
        raise InputError(f"the risk class needs the capacity at {' and '.join(missing)}")
    for sl, TR in TR_years.items():
        if not 0 <= TR < math.inf:
            raise InputError(f"the return period at {sl} is {TR:g} years; it must be finite and at least 0")
    collapse = TR_years.get("SLC", TR_years["SLV"] / 0.49)
    life = min(TR_years["SLV"], collapse)
    damage = min(TR_years["SLD"], life)
    operation = min(TR_years.get("SLO", damage / 1.67), damage)
    periods = (operation, damage, life, collapse)
    return {sl: max(TR, FIRST_DAMAGE_YEARS) for sl, TR in zip(LIMIT_STATES, periods, strict=True)}


def pam_percent(TR_years: Mapping[LimitState, float]) -> float:
    """Expected annual loss: the area under loss against 1/TR, with total loss beyond SLC."""
    periods = loss_periods_years(TR_years)
    points = [(1 / FIRST_DAMAGE_YEARS, 0.0), *((1 / periods[sl], LOSS_PERCENT[sl]) for sl in LIMIT_STATES)]
    return sum((a[0] - b[0]) * (a[1] + b[1]) / 2 for a, b in pairwise(points)) + 100 / periods["SLC"]


def pam_class(percent: float) -> str:
    """Table 1; each upper bound is included."""
    return next((name for name, bound in _PAM_UP_TO_PERCENT.items() if percent <= bound), "G")


def isv_class(percent: float) -> str:
    """Table 2, on capacity over demand PGA at SLV. Exactly 100%, in no class as printed, is A."""
    if not percent >= 0:
        raise InputError(f"IS-V is {percent:g}%; it must be at least 0")
    if percent > 100:
        return "A+"
    return next((name for name, bound in _ISV_FROM_PERCENT.items() if percent >= bound), "F")


def worse(first: str, second: str) -> str:
    return max(first, second, key=CLASSES.index)


def classes_gained(before: str, after: str) -> int:
    """Negative if the building has become worse."""
    return CLASSES.index(before) - CLASSES.index(after)
