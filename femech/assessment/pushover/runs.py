"""Runs the pushovers and turns each curve into safety indices."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import cast

import numpy as np
from numpy.typing import NDArray

from femech.assessment.frames.runs import (
    bar_states,
    drift_limits,
    run_events,
    seismic_usages,
    with_frame_limits,
)
from femech.assessment.frames.usage import Usage
from femech.assessment.linear.response import LinearResponse
from femech.assessment.prepared import Prepared
from femech.assessment.pushover.capacity import assess_curve
from femech.assessment.pushover.cracks import crack_pattern, damage_warnings
from femech.assessment.pushover.plan import (
    Participation,
    capacity_options,
    choose_runs,
    participation,
    pushover_job,
    significant_storeys,
)
from femech.building.sections.masonry import SpandrelSection
from femech.fe.analyses.pushover import Pushover
from femech.fe.laws.strengths import State
from femech.mesh.arrays import Floats
from femech.ntc.demand import SeismicDemand
from femech.ntc.n2_limits import Events
from femech.results.capacity import StopReason
from femech.results.pushover import DamageEvent, PushoverRecord
from femech.workers.jobs import Arrays
from femech.workers.runner import Runner


@dataclass(frozen=True)
class Pushed:
    record: PushoverRecord
    arrays: Arrays  # all that the worker returned
    usages: Sequence[Usage] = ()  # the checks of the frame, at every point


def run_pushovers(
    prepared: Prepared,
    response: LinearResponse,
    demand: SeismicDemand,
    runner: Runner,
    wanted: Sequence[str] = (),
) -> list[Pushed]:
    runs = choose_runs(prepared, wanted)
    systems = {axis: participation(prepared, response, axis) for axis in prepared.structure.axes}
    jobs = [pushover_job(prepared, run, systems[run.axis]) for run in runs]
    return [
        _assess(prepared, job, arrays, systems[job.axis], demand)
        for job, arrays in zip(jobs, runner.run(jobs), strict=True)
    ]


def _assess(
    prepared: Prepared, job: Pushover, arrays: Arrays, system: Participation, demand: SeismicDemand
) -> Pushed:
    model, states, mm = prepared.model, arrays["states"], 1000 * arrays["displacement"]

    def first(happened: Sequence[NDArray[np.bool_] | np.bool_]) -> float | None:
        steps = np.flatnonzero(np.any(happened, axis=0))
        return float(mm[steps[0]]) if len(steps) else None

    storeys = significant_storeys(prepared, job.axis)
    events = Events(
        drift_02_percent_mm=crossing(mm, arrays["storey_drift"], 0.002),
        drift_03_percent_mm=crossing(mm, arrays["storey_drift"], 0.003),
        storey_at_ultimate_drift_mm=first(
            [(states[:, p] >= State.FAILED_FLEXURE).all(axis=1) for p in job.storeys]
        ),
        storey_at_strength_mm=first([(states[:, piers] > State.ELASTIC).all(axis=1) for piers in storeys]),
    )
    building, frame = prepared.building, prepared.structure.frame
    usages = seismic_usages(frame, arrays) if frame.bars else []
    found = tuple(run_events(job.structure, arrays, usages)) if usages else ()
    if usages:
        drifts = {
            sl: crossing(mm, arrays["storey_drift"], limit) for sl, limit in drift_limits(building).items()
        }
        events = with_frame_limits(events, building, found, drifts)
    curve = assess_curve(
        job.name,
        mm.tolist(),
        arrays["shear"].tolist(),
        system.gamma,
        system.m_star_t,
        demand,
        model.edition,
        capacity_options(building),
        cast(StopReason, str(arrays["stop_reason"])),
        events,
    )
    if usages:
        states = np.hstack([states, bar_states(len(frame.bars), usages)])
    names = [*(member.name for member in job.structure.members), *(bar.name for bar in frame.bars)]
    changes = zip(*np.nonzero(np.diff(states, axis=0, prepend=0)), strict=True)
    warnings = (
        *damage_warnings(job, arrays),
        *system.warnings,
        *_spandrel_warnings(job, arrays),
        *curve.warnings,
    )
    record = PushoverRecord(
        **dict(curve.model_copy(update={"warnings": warnings})),
        storey_drift_percent=(100 * arrays["storey_drift"]).tolist(),
        first_events=found,
        cracks=crack_pattern(job, arrays),
        events=tuple(
            DamageEvent(
                step=step,
                displacement_mm=mm[step],
                member=names[member],
                state=State(states[step, member]).name.lower(),
            )
            for step, member in changes
        ),
    )
    return Pushed(record, arrays, usages)


def _spandrel_warnings(job: Pushover, arrays: Arrays) -> list[str]:
    past_limit = [
        member
        for member, state in zip(job.structure.members, arrays["states"][-1], strict=True)
        if state >= State.RESIDUAL
    ]
    only_spandrels = past_limit and all(isinstance(member.section, SpandrelSection) for member in past_limit)
    if arrays["stop_reason"] != "strength_loss" or not only_spandrels:
        return []
    return [
        "Cracked spandrels alone end at least one pushover, before any pier reaches its drift limit. That "
        "capacity is on the safe side, and depends on the lintels and ties stated."
    ]


def crossing(displacements: Floats, values: Floats, limit: float) -> float | None:
    """The displacement at which `values` first reach `limit`."""
    reached = np.flatnonzero(values >= limit)
    if not len(reached):
        return None
    pair = slice(max(reached[0] - 1, 0), reached[0] + 1)
    return float(np.interp(limit, values[pair], displacements[pair]))
