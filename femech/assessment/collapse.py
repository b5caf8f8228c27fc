"""Collapse accelerations by linear analysis: the multiple of the SLV action that first fails each check.

The forces that a section bears form a convex set, so a check that holds under gravity and under one multiple
holds under all between. That spares a search on nearly every section and combination.
"""

import math
from collections.abc import Sequence

from femech.assessment.member_checks import Outcome, Trial, outcomes
from femech.assessment.member_records import CollapseAcceleration
from femech.ntc.demand import SeismicDemand
from femech.ntc.hazard_search import last_borne
from femech.ntc.masonry import Check

LIMIT = 2.0
_JUST = 1e-7
_Mode = tuple[str, str]  # kind of member, and name of the check


def collapse_accelerations(
    tried: Sequence[Trial], at_design: Sequence[Outcome], demand: SeismicDemand
) -> tuple[CollapseAcceleration, ...]:
    """`at_design` are the outcomes of the seismic trials, worst first."""
    at_rest = _by_mode(outcomes({id(trial.at): trial for trial in tried}.values(), 0.0))
    found = []
    for mode, ranked in _by_mode(at_design).items():
        trial, check = at_rest[mode][0]
        if check.passes:
            multiplier, (trial, check) = _first_failure(ranked)
        else:
            multiplier, trial = 0.0, trial._replace(combination="gravity")
        found.append(_record(multiplier, trial, check, demand))
    return tuple(sorted(found, key=lambda entry: (round(entry.zeta_E, 6), entry.kind, entry.check)))


def _by_mode(ranked: Sequence[Outcome]) -> dict[_Mode, list[Outcome]]:
    modes: dict[_Mode, list[Outcome]] = {}
    for outcome in ranked:
        modes.setdefault((outcome.trial.at.member.kind, outcome.check.name), []).append(outcome)
    return modes


def _first_failure(ranked: Sequence[Outcome]) -> tuple[float, Outcome]:
    name = ranked[0].check.name

    def check(trial: Trial, multiplier: float) -> Check:
        return next(check for check in trial.checks(multiplier) if check.name == name)

    def borne(trial: Trial, failed: float) -> float:
        return last_borne(lambda multiplier: not check(trial, multiplier).passes, (0.0, failed)) or 0.0

    failing = [outcome for outcome in ranked if not outcome.check.passes]
    least, first = 1.0 if failing else LIMIT, ranked[0].trial
    for trial, _ in failing or ranked:
        # Just short of the least so far, so that of two mirror images the first is named.
        if not check(trial, least * (1 - _JUST)).passes:
            least, first = borne(trial, least), trial
    return least, Outcome(first, check(first, least + _JUST))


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
