"""Questions that chapters and figures ask of an assessment."""

import json
from typing import Any

from femech.errors import InputError
from femech.ntc.hazard import LIMIT_STATES, LimitState
from femech.ntc.spectrum import Spectrum
from femech.results.assessment import Assessment
from femech.results.geometry import Geometry
from femech.results.members import MemberCheck
from femech.results.modal import Modal
from femech.results.pushover import PushoverRecord


def setting(result: Assessment, table: str, key: str) -> Any:
    """A key as the file gave it, or else the default it had when the analysis ran; None if neither."""
    given, start = result.model.get(table) or {}, f"{table}.{key} = "
    defaults = (json.loads(line.removeprefix(start)) for line in result.defaults if line.startswith(start))
    return given[key] if key in given else next(defaults, None)


def geometry(result: Assessment) -> Geometry:
    if result.geometry is None:
        raise InputError("these results hold no geometry to draw")
    return result.geometry


def has_elevations(result: Assessment) -> bool:
    shapes = result.geometry
    return shapes is not None and (bool(shapes.planes) or any(bar.kind == "beam" for bar in shapes.bars))


def has_masonry_members(result: Assessment) -> bool:
    """Whether members with drift limits cover load-bearing walls: not under the damage law, nor in 0.1.0."""
    planes = result.geometry.planes if result.geometry else ()
    covered = any(m.effective_height for plane in planes if not plane.infill for m in plane.members)
    return covered and setting(result, "analysis", "masonry_law") != "damage"


def limit_states(result: Assessment) -> list[LimitState]:
    return [sl for sl in LIMIT_STATES if sl in result.spectra]


def limit_state(result: Assessment, name: str | None = None) -> LimitState:
    """The named limit state; by default SLV, or else the gravest one assessed."""
    known = limit_states(result)
    wanted = name or ("SLV" if "SLV" in known or not known else known[-1])
    for sl in known:
        if sl == wanted:
            return sl
    raise InputError(f"these results have no limit state {wanted}; they have {', '.join(known) or 'none'}")


def spectrum(result: Assessment, sl: str) -> Spectrum:
    s = result.spectra[sl]
    return Spectrum(s.ag_g, s.F0, s.S, s.TB_s, s.TC_s, s.TD_s)


def axis_of(run: PushoverRecord) -> str:
    """X or Y; empty for another program's curve."""
    return run.name[1] if run.name[:2] in ("+X", "-X", "+Y", "-Y") else ""


def weakest_run(result: Assessment, sl: LimitState, axis: str | None = None) -> PushoverRecord:
    runs = [run for run in result.pushover if axis in (None, axis_of(run))]
    if not runs:
        raise InputError("these results hold no pushover")
    return min(runs, key=lambda run: round(run.limit_states[sl].zeta_E, 6))


def find_run(result: Assessment, name: str | None, sl: str | None = None) -> PushoverRecord:
    """The named run; by default the weakest at that limit state."""
    runs = {run.name: run for run in result.pushover}
    if name is None:
        return weakest_run(result, limit_state(result, sl))
    if name not in runs:
        raise InputError(f'there is no run "{name}"; the runs are {", ".join(runs) or "none"}')
    return runs[name]


def step_at(run: PushoverRecord, displacement_mm: float) -> int:
    """The first point of the curve at or past a displacement; at a drop, the drop's foot."""
    points, slack = run.curve.displacement_mm, 1e-4 * displacement_mm
    if here := [i for i, d in enumerate(points) if abs(d - displacement_mm) <= slack]:
        return here[-1]
    return next((i for i, d in enumerate(points) if d > displacement_mm), len(points) - 1)


def states_at(run: PushoverRecord, step: int) -> dict[str, str]:
    """The members that are not elastic at a point of the curve, in the order they were first damaged."""
    states = {event.member: event.state for event in run.events if event.step <= step}
    return {member: state for member, state in states.items() if state != "elastic"}


def safety(check: MemberCheck) -> float:
    """Capacity over demand, on the side of 1 that the check's own verdict gives, and huge with no demand."""
    ratio = 1e9 if check.safety_factor is None else check.safety_factor
    return max(ratio, 1.0) if check.passes else min(ratio, 1 - 1e-6)


def modal(result: Assessment) -> Modal:
    if result.modal is None:
        raise InputError("these results hold no modal analysis")
    return result.modal


def limited_by(run: PushoverRecord, sl: LimitState) -> str:
    """What sets a run's index at a limit state, as a term."""
    check = run.limit_states[sl]
    if not run.complete:
        return run.stop_reason
    return "q_star" if check.governed_by == "q_star" else check.capacity_event
