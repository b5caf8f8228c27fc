"""Which of a run's curves gives its indices."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace

from femech.assessment.connections import check_connections
from femech.assessment.pushover.capacity import deciding_state
from femech.assessment.pushover.curves import Pushed, View
from femech.notices import Notice
from femech.ntc.hazard import LimitState
from femech.results.connections import ConnectionCheck
from femech.results.pushover import ControlCurve

ReadCurve = tuple[View, Pushed]
_WALL_BY_WALL = Notice(
    "wall_by_wall",
    "The floors share too little load among the walls, so at least one pushover is assessed wall by wall "
    "(C8.7.1.3.1). Its curve is that of the governing wall, scaled to the forces on the whole building, or "
    "the sum of the walls' curves.",
    severity="info",
)


def governing_curve(together: list[ReadCurve], apart: list[ReadCurve], notices: Sequence[Notice]) -> Pushed:
    """The least index of the building as one, unless that of its walls apart is higher.

    One set of forces drives only the weakest wall on a soft floor, so the mean of the walls hardly moves and
    underrates the building. A floor leaves it no worse than both the limits it lies between: the walls on
    their own, and the walls moving together.
    """
    groups = [curves for curves in (together, apart) if curves]
    deciding = deciding_state(groups[0][0][1].record.limit_states)

    def index(curve: ReadCurve) -> float:
        return round(curve[1].record.limit_states[deciding].zeta_E, 6)

    def is_complete(curves: list[ReadCurve]) -> bool:
        return all(pushed.record.complete for _, pushed in curves)

    # The first group is the building's own analysis: another cannot make up for its being incomplete.
    usable = [groups[0], *filter(is_complete, groups[1:])] if is_complete(groups[0]) else groups[:1]
    chosen = max(usable, key=lambda curves: min(map(index, curves)))
    _, pushed = min(chosen, key=lambda curve: (curve[1].record.complete, index(curve)))
    states = {}
    for sl in pushed.record.limit_states:
        checks = [(view, p.record.limit_states[sl]) for view, p in chosen]
        view, check = min(checks, key=lambda entry: round(entry[1].zeta_E, 6))
        first_drop = max(
            min(p.record.limit_states[sl].zeta_E_first_drop or 0.0 for _, p in curves) for curves in usable
        )
        verdicts = {other.verified for _, other in checks}
        states[sl] = check.model_copy(
            update={
                "control": view.name or None,
                "zeta_E_first_drop": first_drop,
                "verified": False if False in verdicts else None if None in verdicts else True,
            }
        )
    every = [curve for curves in groups for curve in curves]
    parts = {
        "limit_states": states,
        "controls": tuple(_summary(*curve, deciding) for curve in every) if len(every) > 1 else (),
        "notices": (*notices, *([_WALL_BY_WALL] if chosen is apart else []), *pushed.record.notices),
    }
    # Floors and corners are checked in the building as it is, whichever curve gives the index.
    connections = _connections(min(groups[0], key=index)[1], deciding)
    return replace(pushed, record=pushed.record.model_copy(update=parts), connections=connections)


def _connections(pushed: Pushed, sl: LimitState) -> tuple[ConnectionCheck, ...]:
    """Up to the first point of the curve that reaches the capacity."""
    mm, capacity = pushed.record.curve.displacement_mm, pushed.record.limit_states[sl].capacity_mm
    step = min(bisect_left(mm, capacity), len(mm) - 1)
    return check_connections(pushed.prepared, pushed.arrays, step, pushed.record.name)


def _summary(view: View, pushed: Pushed, sl: LimitState) -> ControlCurve:
    record = pushed.record
    return ControlCurve(
        kind=view.kind,
        name=view.name,
        share=view.share,
        peak_shear_kN=record.peak_shear_kN * view.share,
        gamma=record.gamma,
        T_star_s=record.T_star_s,
        capacity_mm=record.limit_states[sl].capacity_mm,
        zeta_E=record.limit_states[sl].zeta_E,
    )
