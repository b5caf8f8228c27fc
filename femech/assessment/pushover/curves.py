"""One curve of a finished run, with its events and its indices."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from femech.assessment.frames.runs import (
    bar_states,
    drift_limits,
    run_events,
    seismic_usages,
    with_frame_limits,
)
from femech.assessment.frames.usage import Usage
from femech.assessment.prepared import Prepared
from femech.assessment.pushover import storeys
from femech.assessment.pushover.capacity import NEAR_LOSS_EVENT, assess_curve
from femech.assessment.pushover.cracks import crack_pattern, damage_notices
from femech.assessment.pushover.participation import Participation
from femech.assessment.pushover.plan import capacity_options
from femech.building.assembly import Building
from femech.building.snapping import EPS
from femech.fe.analyses.jacks import Storey, all_piers
from femech.fe.analyses.pushover import Pushover
from femech.fe.laws.strengths import State
from femech.mesh.arrays import Floats
from femech.notices import Notice
from femech.ntc.demand import SeismicDemand
from femech.ntc.n2_limits import Events
from femech.results.capacity import CurveAssessment, StopReason
from femech.results.connections import ConnectionCheck
from femech.results.pushover import ControlKind, DamageEvent, PushoverRecord
from femech.workers.jobs import Arrays

_PER_RUN = ("stop_reason", "stop_reasons", "ends", "levels", "propped", "guard")
_NOTABLE_SECOND_ORDER = 10.0  # percent


@dataclass(frozen=True)
class Pushed:
    record: PushoverRecord
    arrays: Arrays  # what the worker returned, as far as this curve goes
    prepared: Prepared  # the model that was pushed
    usages: Sequence[Usage] = ()  # the checks of the frame, at every point
    connections: tuple[ConnectionCheck, ...] = ()


@dataclass(frozen=True)
class View:
    """Which of a run's curves to read. `ending` and `control` count as in the job: 0 is the whole."""

    kind: ControlKind
    name: str
    system: Participation
    planes: Sequence[int]  # the walls whose storeys count
    ending: int = 0
    control: int = 0
    share: float = 1.0  # of the run's forces
    others: Sequence[int] = ()  # the walls that other jacks push, whose events are no part of this curve


def read_curve(
    name: str, prepared: Prepared, job: Pushover, whole: Arrays, view: View, demand: SeismicDemand
) -> Pushed:
    building, frame, arrays = prepared.building, prepared.structure.frame, _as_seen(whole, view)
    states, mm = arrays["states"], 1000 * arrays["displacement"]
    events = _masonry_events(prepared, job, arrays, view)
    usages = seismic_usages(frame, arrays) if frame.bars else []
    found = tuple(run_events(job.structure, arrays, usages)) if usages else ()
    if usages:
        drifts = {sl: crossing(mm, arrays["storey_drift"], at) for sl, at in drift_limits(building).items()}
        events = with_frame_limits(events, building, found, drifts)
        states = np.hstack([states, bar_states(len(frame.bars), usages)])
    curve = assess_curve(
        name,
        mm.tolist(),
        arrays["shear"].tolist(),
        view.system.gamma,
        view.system.m_star_t,
        demand,
        building.model.edition,
        capacity_options(building),
        cast(StopReason, str(arrays["stop_reason"])),
        events,
        sustained_kN=None if job.bearing is None else float(whole["levels"][view.ending]) / view.share,
    )
    names = [*(member.name for member in job.structure.members), *(bar.name for bar in frame.bars)]
    states = states.copy()
    states[:, [n for n, member in enumerate(building.members) if member.plane in view.others]] = State.ELASTIC
    changes = [
        DamageEvent(
            step=step, displacement_mm=mm[step], member=names[n], state=State(states[step, n]).name.lower()
        )
        for step, n in zip(*np.nonzero(np.diff(states, axis=0, prepend=0)), strict=True)
    ]
    ultimate_mm = curve.du_star_mm * curve.gamma
    last = int(np.searchsorted(mm, ultimate_mm * (1 - 1e-9)))
    second_order = float(100 * arrays["second_order"][: last + 1].max())
    record = PushoverRecord(
        **dict(curve),
        control_kind=view.kind,
        control=view.name,
        control_z=float(job.structure.nodes[job.controls[view.control][0], 2].min()),
        storey_drift_percent=(100 * arrays["storey_drift"]).tolist(),
        first_events=found,
        cracks=crack_pattern(job, arrays),
        events=tuple(changes),
        failed_piers=_failed_piers(building, curve, changes, arrays["drifts"]),
        second_order_percent=second_order,
    )
    notices = (
        *damage_notices(job, arrays),
        *view.system.notices,
        *_notices(record),
        *_turret_notices(building, record),
        *curve.notices,
    )
    return Pushed(record.model_copy(update={"notices": notices}), arrays, prepared, usages)


def _failed_piers(
    building: Building, curve: CurveAssessment, changes: Sequence[DamageEvent], drifts: Floats
) -> tuple[DamageEvent, ...]:
    """The failures that the capacity rests on, each with the drift of the point before its drop."""
    upright = {
        building.members[n].name: n for n in storeys.bearing_members(building, range(len(building.planes)))
    }
    # An ultimate displacement that is drawn back lies between two drops, and depends on both.
    drawn_back = any(check.capacity_event == NEAR_LOSS_EVENT for check in curve.limit_states.values())
    until_mm = np.inf if drawn_back else curve.du_star_mm * curve.gamma * (1 + 1e-9)
    return tuple(
        event.model_copy(update={"drift_percent": 100 * float(drifts[event.step - 1, upright[event.member]])})
        for event in changes
        if event.member in upright and event.state.startswith("failed") and event.displacement_mm <= until_mm
    )


def per_building(system: Participation, share: float) -> Participation:
    """A wall's system, with its mass divided by its `share` of the forces."""
    return replace(system, m_star_t=system.m_star_t / share)


def _as_seen(whole: Arrays, view: View) -> Arrays:
    """The arrays up to the end of the view's curve, with its own displacement and base shear."""
    count = int(whole["ends"][view.ending])
    arrays = {key: values if key in _PER_RUN else values[:count] for key, values in whole.items()}
    jacks = slice(view.ending - 1, view.ending) if view.ending else slice(None)
    resisted, leaning = (arrays[key][:, jacks].sum(axis=1) for key in ("resisted", "leaning"))
    return arrays | {
        "displacement": arrays["controls"][:, view.control],
        "shear": (resisted - leaning) / view.share,
        "second_order": leaning / np.maximum(resisted, 1e-3 * resisted.max() + 1e-12),
        "stop_reason": whole["stop_reasons"][view.ending],
    }


def _masonry_events(prepared: Prepared, job: Pushover, arrays: Arrays, view: View) -> Events:
    states, mm = arrays["states"], 1000 * arrays["displacement"]
    of_walls = storeys.wall_storeys(prepared.building, view.planes, job.axis)

    def first(least: State, among: Sequence[Storey]) -> float | None:
        steps = np.flatnonzero(np.any([all_piers(states >= least, storey) for storey in among], axis=0))
        return float(mm[steps[0]]) if len(steps) else None

    drift = arrays["storey_drift"]
    if view.kind == "wall":
        planes = np.repeat(np.arange(len(prepared.building.bays)), list(map(len, prepared.building.bays)))
        drift = abs(arrays["storey_drifts"][:, np.isin(planes, view.planes)]).max(axis=1)
    drops = [] if job.bearing is None else arrays["drops"][:, view.ending].tolist()
    return Events(
        drift_02_percent_mm=crossing(mm, drift, 0.002),
        drift_03_percent_mm=crossing(mm, drift, 0.003),
        storey_at_ultimate_drift_mm=first(State.FAILED_FLEXURE, of_walls if job.storeys else ()),
        storey_at_strength_mm=first(State.FLEXURE, of_walls),
        drops=[(at, lost) for at, lost in zip(mm.tolist(), drops, strict=False) if lost > 0],
    )


def _notices(run: PushoverRecord) -> list[Notice]:
    notices = []
    lost = any(e.state == "residual" or e.state.startswith("failed") for e in run.events)
    if run.sustained_shear_kN is not None:
        notices.append(
            Notice(
                "sustained_strength",
                "At least one index rests on the strength that is sustained after spandrels have cracked,"
                " which is femech's reading of the code. The index at the first drop of the curve is given"
                " beside it.",
                severity="info",
            )
        )
    elif run.stop_reason == "strength_loss" and lost and not run.failed_piers and not run.first_events:
        notices.append(
            Notice(
                "spandrels_end_curve",
                "Cracked spandrels alone end at least one pushover, before any pier reaches its drift limit. "
                "That capacity is on the safe side, and depends on the lintels and ties stated.",
                severity="info",
            )
        )
    if run.second_order_percent > _NOTABLE_SECOND_ORDER:
        notices.append(
            Notice(
                "second_order",
                f"Second-order effects take over {_NOTABLE_SECOND_ORDER:g}% of the base shear in at least"
                " one pushover: its capacity rests on slender piers, or on piers that stand as tall"
                " cantilevers.",
            )
        )
    return notices


def _turret_notices(building: Building, run: PushoverRecord) -> list[Notice]:
    level, failed = run.control_z or 0.0, {event.member for event in run.failed_piers}
    if run.control_kind in ("wall", "leading_wall") or all(
        member.z0 < level - EPS for member in building.members if member.name in failed
    ):
        return []
    return [
        Notice(
            "failure_above_control_point",
            f"In at least one pushover, piers fail above the control point at z = {level:g}. The curve does"
            " not show their deformation, nor the shaking that the building passes up to them: assess that"
            " part on its own too.",
            severity="critical",
        )
    ]


def crossing(displacements: Floats, values: Floats, limit: float) -> float | None:
    """The displacement at which `values` first reach `limit`."""
    reached = np.flatnonzero(values >= limit)
    if not len(reached):
        return None
    pair = slice(max(reached[0] - 1, 0), reached[0] + 1)
    return float(np.interp(limit, values[pair], displacements[pair]))
