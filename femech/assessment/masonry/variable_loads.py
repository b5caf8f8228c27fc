"""ζV of each pier: the multiple of the imposed loads that first fails a static check (NTC 2018 8.3)."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial

from femech.assessment.masonry.checks import Trial
from femech.assessment.masonry.cross_sections import case_factors
from femech.ntc.hazard_search import last_borne
from femech.ntc.masonry import Check
from femech.ntc.masonry.combinations import IMPOSED_CASES
from femech.results.variable_loads import LARGEST_ZETA_V, VariableLoadCapacity

_IMPOSED = case_factors(dict.fromkeys(IMPOSED_CASES, 1.0))
_JUST = 1e-6


def pier_capacities(static: Iterable[Trial]) -> list[VariableLoadCapacity]:
    """`static` holds every cross-section under every static combination. Spandrels have no such checks."""
    by_member: dict[str, list[Trial]] = defaultdict(list)
    for trial in static:
        if trial.checks():
            by_member[trial.at.member.name].append(trial)
    return [_capacity(tried) for tried in by_member.values()]


def _capacity(tried: Sequence[Trial]) -> VariableLoadCapacity:
    least, first = LARGEST_ZETA_V, None
    # The nearest to failing first, which spares a search on most of the others.
    for trial in sorted(tried, key=lambda trial: round(_worst(trial, 1.0).safety_factor, 6)):
        stations = sorted({0.0, min(least, 1.0), least})
        if least > 0 and any(_excess(trial, multiple) > 0 for multiple in stations):
            least, first = last_borne(partial(_excess, trial), stations) or 0.0, trial
    member = tried[0].at.member
    return VariableLoadCapacity(
        part=member.name,
        kind="pier",
        storey=member.storey,
        zeta_V=least,
        lower_bound=first is None,
        check=_worst(first, least * (1 + _JUST)).name if first else None,
        combination=first.combination if first else None,
    )


def _worst(trial: Trial, multiple: float) -> Check:
    scaled = trial._replace(factors=trial.factors * (1 + (multiple - 1) * _IMPOSED))
    return min(scaled.checks(), key=lambda check: check.safety_factor)


def _excess(trial: Trial, multiple: float) -> float:
    """Above 0 exactly when a check fails."""
    check = _worst(trial, multiple)
    usage = 1 / check.safety_factor if check.safety_factor else math.inf
    return min(usage - 1, 0.0) if check.passes else usage - 1
