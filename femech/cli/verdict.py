"""The verdict on a building, as the terminal shows it. Its sentences are the report's."""

from femech.cli.common import print_table
from femech.cli.summaries import failing, index, reading, titled
from femech.report.chapters import answer, foundations, headline, variable_loads
from femech.report.language import Words
from femech.results.assessment import Assessment
from femech.results.before_after import BeforeAfter
from femech.results.summary import Governing, Summary

_ENGLISH = Words()


def print_verdict(result: Assessment) -> None:
    name = f"Safety of {result.name or 'the building'}"
    if result.before:
        _safety(result.before, f"{name}, AS IT STANDS")
        print()
    _safety(result, titled(name, result))
    print(foundations.sentence(result, _ENGLISH))
    reading(result)
    if result.before_after:
        _gain(result.before_after, result.complete)


def _gain(gain: BeforeAfter, complete: bool) -> None:
    print(f"\nThe interventions take zeta_E at SLV from {index(gain.zeta_E_before)}", end=" ")
    print(f"to {index(gain.zeta_E_after)}")
    for name, target in (("Improvement", gain.improvement), ("Retrofit", gain.retrofit)):
        if target:
            met = {True: "met", False: "NOT MET", None: _left_open(complete)}[target.met]
            print(f"{name} ({target.clause}: {target.rule}): {met}")
    if gain.classes_gained is not None:
        print(f"Risk class {gain.risk_class_before} to {gain.risk_class_after}: {gain.classes_gained} gained")


def _left_open(complete: bool) -> str:
    return "NOT ESTABLISHED" if complete else "INCOMPLETE"


def _safety(result: Assessment, title: str) -> None:
    summary = result.summary
    assert summary is not None
    _indices(summary, title)
    if result.frames:
        rows = [
            [
                sl,
                index(state.ductile_zeta_E),
                index(state.brittle_zeta_E) or "not reached",
                index(state.infill_zeta_E),
            ]
            for sl, state in summary.required_first.items()
        ]
        print_table("zeta_E by kind of failure", ["", "ductile", "brittle", "infills out of plane"], rows)
    print(headline.verdict(summary, _ENGLISH))
    for obstacle in headline.obstacles(summary, _ENGLISH):
        print(f"  {obstacle}")
    print(headline.requirement(result, _ENGLISH))
    barred = ", by the seismic indices alone" if summary.static_failures or summary.doubts else ""
    print(
        f"Risk class {summary.risk_class}{barred}"
        if summary.risk
        else answer.risk_sentence(summary, _ENGLISH)
    )
    print(variable_loads.sentence(result, _ENGLISH).replace("ζV", "zeta_V").replace("≥", ">="))
    failing(summary.members)


def _indices(summary: Summary, title: str) -> None:
    has_first = any(s.global_zeta_E_first_drop is not None for s in summary.limit_states.values())
    rows = [
        [
            sl,
            index(state.zeta_E, state.lower_bound),
            index(state.global_zeta_E),
            *[index(state.global_zeta_E_first_drop)] * has_first,
            index(state.local_zeta_E),
            f"{state.pga_capacity_g:.3f}",
            "yes" if state.required else "no",
            {True: "yes", False: "NO", None: _left_open(summary.complete)}[state.verified],
            _cause(state),
        ]
        for sl, state in summary.required_first.items()
    ]
    header = [
        "",
        "zeta_E",
        "global",
        *["first drop"] * has_first,
        "local",
        "capacity PGA [g]",
        "required",
        "verified",
        "governed by",
    ]
    print_table(title, header, rows)


def _cause(state: Governing) -> str:
    parts = [state.governed_by, state.member, "out of plane" if state.kind == "infill" else None]
    return ": ".join(filter(None, parts)) + (f" (at {state.capacity_of})" if state.capacity_of else "")
