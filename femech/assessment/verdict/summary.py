"""The verdict on a building, from the results of its analyses."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from femech.assessment import risk
from femech.assessment.site import seismic_demand
from femech.assessment.verdict.indices import least_indices
from femech.assessment.verdict.omissions import Omission, omissions
from femech.errors import FemechError
from femech.model.conventions import conventions_in_use, without_conventions
from femech.model.root import Model
from femech.notices import Notice
from femech.ntc.hazard import LIMIT_STATES, LimitState
from femech.ntc.required_states import required_limit_states
from femech.results.assessment import Assessment
from femech.results.risk import RiskClass
from femech.results.summary import Governing, Summary, Verdict

Analyse = Callable[[Model], Assessment]
_States = Mapping[LimitState, Governing]
_NO_STATEMENT = Notice(
    "no_foundation_statement",
    "C8.3 asks for the engineer's statement on whether the foundations need a check. Give it in"
    " [foundations].",
    subject="foundations",
)


class _Doubt(NamedTuple):
    """No failure, and yet a reason not to pass these limit states."""

    text: str
    states: tuple[LimitState, ...]


def judged(model: Model, result: Assessment, analyse: Analyse | None = None) -> Assessment:
    """The results of a whole building, with their summary and its notices.

    Where the model has conventions, `analyse` gives the results without them. Only what both support is
    passed, and the worse class is taken.
    """
    assert model.site is not None
    states, omitted = _states(result), omissions(model, result)
    complete = all(run.complete for run in result.pushover)
    conventions = ", ".join(conventions_in_use(model))
    by_code: _States = {}
    # Otherwise there is no pass and no class that a convention could have brought about.
    if conventions and complete and not omitted and any(state.zeta_E > 0 for state in states.values()):
        by_code = _by_code(model, analyse)
        if not by_code:
            omitted.append(Omission("preset", f"a complete assessment without the conventions {conventions}"))
    failing = _static_failures(result)
    doubts = [
        *_doubts(result, states, failing),
        *_doubts_of_input(model, result),
        *_doubts_of_conventions(states, by_code),
    ]
    required = required_limit_states(model.edition, model.site.use_class)

    def verified(sl: LimitState) -> bool | None:
        if failing or states[sl].verified is False:
            return False
        return None if omitted or any(sl in doubt.states for doubt in doubts) else states[sl].verified

    final = {
        sl: state.model_copy(
            update={
                "verified": verified(sl),
                "required": sl in required,
                "zeta_E_by_code": by_code[sl].zeta_E if by_code else None,
            }
        )
        for sl, state in states.items()
    }
    rated = _risk(model, states, by_code) if complete and not omitted and "SLD" in states else None
    weakest = min(result.variable_loads, key=lambda part: part.zeta_V, default=None)
    summary = Summary(
        complete=complete,
        limit_states=final,
        verdict=_verdict([state.verified for state in final.values() if state.required]),
        omitted=tuple(omission.what for omission in omitted),
        doubts=tuple(doubt.text for doubt in doubts),
        static_failures=failing,
        risk_class=rated.risk_class if rated else None,
        risk=rated,
        zeta_V=weakest.zeta_V if weakest else None,
        zeta_V_governed_by=weakest.part if weakest else None,
        members=result.static.members if result.static else None,
    )
    notices = [*(omission.notice for omission in omitted), *result.notices]
    if conventions and rated:
        text = f"The risk class is the worse of those with and without the conventions {conventions}"
        notices.append(Notice("risk_class_by_code", text, severity="info"))
    if model.foundations is None and model.edition == "NTC2018":
        notices.append(_NO_STATEMENT)
    return result.model_copy(update={"summary": summary, "notices": tuple(notices)})


def _states(result: Assessment) -> _States:
    return least_indices(result.pushover, result.mechanisms, result.frames.infills if result.frames else ())


def _by_code(model: Model, analyse: Analyse | None) -> _States:
    """Empty if the building cannot be assessed without its conventions."""
    try:
        result = analyse(without_conventions(model)) if analyse else None
    except FemechError:  # the results that were asked for stand, but pass nothing
        return {}
    if result is None or not result.complete:
        return {}
    outcome = {"verified": False} if _static_failures(result) else {}
    return {sl: state.model_copy(update=outcome) for sl, state in _states(result).items()}


def _static_failures(result: Assessment) -> tuple[str, ...]:
    walls = (mechanism.name for mechanism in result.mechanisms if mechanism.unstable)
    return (*walls, *(member.name for member in result.members if member.fails("static")))


def _doubts(result: Assessment, states: _States, failing: tuple[str, ...]) -> Iterator[_Doubt]:
    for gravity in result.frames.gravity if result.frames and not failing else ():
        if gravity.collapse:
            yield _Doubt(f"the building was not shown to carry {gravity.combination}", LIMIT_STATES)
    runs = {run.name: run for run in result.pushover}
    # Connections are checked at the capacity. Short of yield, an earthquake asks only q* times as much.
    broken = {
        (sl, check.name)
        for check in result.connections
        for sl in states
        if (check.usage or 0.0) * min(runs[check.run].limit_states[sl].q_star, 1.0) > 1
    }
    if broken:
        at = tuple(sl for sl in states if any(sl == state for state, _ in broken))
        text = f"the pushovers rely on connections that give way at {', '.join(at)}"
        yield _Doubt(text, at)


def _doubts_of_input(model: Model, result: Assessment) -> Iterator[_Doubt]:
    critical = {notice.code for notice in result.notices if notice.severity == "critical"}
    if "implausible_input" in critical:
        yield _Doubt("the model holds a value that is probably a slip", LIMIT_STATES)
    if "unshaken_masonry" in critical and not model.mechanism:
        yield _Doubt("some piers get no force in their plane, and no mechanism is listed", LIMIT_STATES)


def _doubts_of_conventions(states: _States, by_code: _States) -> Iterator[_Doubt]:
    for sl, state in by_code.items():
        if states[sl].verified and not state.verified:
            yield _Doubt(f"{sl} passes by the conventions of the model, and fails by the code's rules", (sl,))


def _verdict(outcomes: list[bool | None]) -> Verdict:
    if False in outcomes:
        return "not_verified"
    return "not_established" if None in outcomes else "verified"


def _risk(model: Model, states: _States, by_code: _States) -> RiskClass:
    periods = {sl: state.TR_capacity_years for sl, state in states.items()}
    if conventions_in_use(model):
        # A convention may hold a return period at a bound, or have its own law for it.
        demand = seismic_demand(without_conventions(model))
        periods = {sl: risk.return_period_years(demand, sl, s.pga_capacity_g) for sl, s in states.items()}
    own = risk.risk_class(periods, states["SLV"].zeta_E)
    if not by_code:
        return own
    periods = {sl: state.TR_capacity_years for sl, state in by_code.items()}
    return risk.worst(own, risk.risk_class(periods, by_code["SLV"].zeta_E))
