"""Collapse accelerations by linear analysis: the multiple of the SLV action that first fails each check.

The forces that a section bears form a convex set, so a check that holds under gravity and under one multiple
holds under all between. That spares a search on nearly every section and combination.
"""

import math
from collections.abc import Sequence
from functools import partial

from femech.assessment.masonry.checks import Outcome, Trial, outcomes
from femech.ntc.demand import SeismicDemand
from femech.ntc.hazard_search import last_borne
from femech.ntc.masonry import Check
from femech.results.members import CollapseAcceleration

LIMIT = 2.0
_JUST = 1e-7
_Mode = tuple[str, str]  # kind of member, and name of the check
_Held = dict[tuple[int, str], float]  # by trial and check, the greatest multiple known to be borne


def collapse_accelerations(
    tried: Sequence[Trial], at_design: Sequence[Outcome], demand: SeismicDemand
) -> tuple[CollapseAcceleration, ...]:
    """`at_design` are the outcomes of the seismic trials, worst first."""
    at_rest = _by_mode(outcomes({id(trial.at): trial for trial in tried}.values(), 0.0))
    found = []
    held: _Held = {}
    # The strongest mode first: what its search learns spares most of the others'.
    for mode, ranked in reversed(_by_mode(at_design).items()):
        trial, check = at_rest[mode][0]
        if check.passes:
            multiplier, (trial, check) = _first_failure(ranked, held)
        else:
            multiplier, trial = 0.0, trial._replace(combination="gravity")
        found.append(_record(multiplier, trial, check, demand))
    return tuple(sorted(found, key=lambda entry: (round(entry.zeta_E, 6), entry.kind, entry.check)))


def _by_mode(ranked: Sequence[Outcome]) -> dict[_Mode, list[Outcome]]:
    modes: dict[_Mode, list[Outcome]] = {}
    for outcome in ranked:
        modes.setdefault((outcome.trial.at.member.kind, outcome.check.name), []).append(outcome)
    return modes


def _first_failure(ranked: Sequence[Outcome], held: _Held) -> tuple[float, Outcome]:
    name = ranked[0].check.name

    def fails(trial: Trial, multiplier: float) -> bool:
        if held.get((id(trial), name), 0.0) < multiplier:
            for check in trial.checks(multiplier):
                if check.passes:
                    held[id(trial), check.name] = max(multiplier, held.get((id(trial), check.name), 0.0))
        return held.get((id(trial), name), 0.0) < multiplier

    failing = [outcome for outcome in ranked if not outcome.check.passes]
    least, first = 1.0 if failing else LIMIT, ranked[0].trial
    for trial, _ in failing or ranked:
        # Just short of the least so far, so that of two mirror images the first is named.
        if fails(trial, least * (1 - _JUST)):
            least, first = last_borne(partial(fails, trial), (0.0, least)) or 0.0, trial
    return least, Outcome(first, next(check for check in first.checks(least + _JUST) if check.name == name))


def _record(multiplier: float, trial: Trial, check: Check, demand: SeismicDemand) -> CollapseAcceleration:
    pga_g = multiplier * demand.spectra["SLV"].pga_g
    capacity = demand.capacity("SLV", lambda s: s.pga_g / pga_g if pga_g else math.inf, "linear_scaling")
    return CollapseAcceleration(
        kind=trial.at.member.kind,
        check=check.name,
        clause=check.clause,
        member=trial.at.member.name,
        position=trial.at.position,
        combination=trial.combination,
        zeta_E=multiplier,
        pga_capacity_g=pga_g,
        TR_capacity_years=capacity.TR_years,
        outside_hazard=capacity.outside_hazard,
        lower_bound=multiplier == LIMIT,
        reason=check.reason,
    )
