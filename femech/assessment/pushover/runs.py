"""Runs the pushovers, and gives each the indices of the curve that governs it."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from femech.assessment.connections import check_connections
from femech.assessment.linear.response import LinearResponse
from femech.assessment.prepared import Prepared
from femech.assessment.pushover import storeys, walls
from femech.assessment.pushover.bounds import check_bounds, level_bounds
from femech.assessment.pushover.capacity import deciding_state
from femech.assessment.pushover.curves import Pushed, View, per_building, read_curve
from femech.assessment.pushover.participation import participation
from femech.assessment.pushover.plan import choose_runs, lateral_forces, pattern_warnings, pushover_job
from femech.assessment.pushover.torsion import plan_ends, torsion_warnings
from femech.fe.analyses.pushover import Pushover
from femech.fe.structure.patterns import RunName
from femech.mesh.arrays import Floats
from femech.ntc.demand import SeismicDemand
from femech.ntc.hazard import LimitState
from femech.results.connections import ConnectionCheck
from femech.results.pushover import ControlCurve
from femech.workers.jobs import Arrays
from femech.workers.runner import Runner

_Curve = tuple[View, Pushed]
_Analysed = tuple[Prepared, LinearResponse]
_WALL_BY_WALL = (
    "The floors share too little load among the walls, so at least one pushover is assessed wall by wall "
    "(C8.7.1.3.1). Its curve is that of the governing wall, scaled to the forces on the whole building."
)


def run_pushovers(
    prepared: Prepared,
    response: LinearResponse,
    demand: SeismicDemand,
    runner: Runner,
    wanted: Sequence[str] = (),
) -> list[Pushed]:
    """The building is pushed as one where its floors brace it, and wall by wall where they may not."""
    runs, unbraced = choose_runs(prepared, wanted), walls.without_bracing(prepared, response, runner)
    as_one, by_wall = {}, {}
    if not (unbraced and walls.braces_nothing(prepared.building)):
        as_one = {run: _whole_job(prepared, response, run, unbraced) for run in runs}
    if unbraced:
        # Eccentricity only moves force from one wall to another, so one run serves both its signs.
        centred = dict.fromkeys(replace(run, eccentricity=0) for run in runs)
        by_wall = {run: _wall_job(*unbraced, run) for run in centred}
    jobs = [*as_one.values(), *by_wall.values()]
    arrays = {job.name: found for job, found in zip(jobs, runner.run(jobs), strict=True)}
    if prepared.model.analysis.masonry_law == "layered":  # the damage law has tension, and its own guard
        bounds = cache(lambda axis: level_bounds(prepared, axis))
        for job in jobs:
            check_bounds(job, arrays[job.name]["resisted"], bounds(job.axis))
    results, warnings = (
        [],
        [*torsion_warnings(prepared, response), *pattern_warnings(prepared, response, demand)],
    )
    for run in runs:
        together, apart = [], []
        if as_one:
            controls = arrays[str(run)]["controls"]
            views = [*_views(prepared, response, run, controls)]
            views += [_leading_wall(*unbraced, run, controls)] if unbraced else []
            together = _read(run, prepared, as_one[run], arrays, views, demand)
        if unbraced:
            job = by_wall[replace(run, eccentricity=0)]
            views = [*_wall_views(*unbraced, run, with_whole=bool(together))]
            apart = _read(run, unbraced[0], job, arrays, views, demand)
        results.append(_governing(together, apart, warnings))
    return results


def _whole_job(
    prepared: Prepared, response: LinearResponse, run: RunName, unbraced: _Analysed | None
) -> Pushover:
    """On soft floors it also follows the top of each wall, whose nodes are the same in both models."""
    job = pushover_job(prepared, response, run)
    tops = [wall.control for wall in walls.pushed_walls(*unbraced, run.axis)] if unbraced else []
    return replace(job, probes=(*job.probes, *tops))


def _wall_job(prepared: Prepared, response: LinearResponse, run: RunName) -> Pushover:
    job = pushover_job(prepared, response, run)
    return walls.with_a_jack_per_wall(job, prepared, walls.pushed_walls(prepared, response, run.axis))


def _read(
    run: RunName,
    prepared: Prepared,
    job: Pushover,
    arrays: dict[str, Arrays],
    views: Sequence[View],
    demand: SeismicDemand,
) -> list[_Curve]:
    return [(view, read_curve(str(run), prepared, job, arrays[job.name], view, demand)) for view in views]


def _views(prepared: Prepared, response: LinearResponse, run: RunName, controls: Floats) -> Iterator[View]:
    system = participation(prepared.structure, response, run.axis)
    planes = storeys.bearing_planes(prepared.building)
    yield View("centre", "", system, planes)
    for number, end in enumerate(plan_ends(prepared, response, run.axis) if len(controls) > 1 else (), 1):
        # The shape is 1 at the control point ([C7.3.5]), so only the twist past the first step tells.
        ratio = float(controls[1, number] / controls[1, 0])
        at_end = replace(system, gamma=system.gamma * ratio, m_star_t=system.m_star_t / ratio)
        if ratio > 0:
            yield View("plan_end", end.name, at_end, planes, control=number)


def _leading_wall(prepared: Prepared, response: LinearResponse, run: RunName, controls: Floats) -> View:
    """On a soft floor a weak wall sways with a period of its own, which the mean of the walls hides."""
    pushed = walls.pushed_walls(prepared, response, run.axis)
    forces = lateral_forces(
        prepared, replace(run, eccentricity=0), participation(prepared.structure, response, run.axis)
    )
    first = controls.shape[1] - len(pushed)
    number = int(controls[-1, first:].round(6).argmax())
    wall = pushed[number]
    system = per_building(wall.system, float(forces[wall.masses].sum() / forces.sum()))
    return View(
        "leading_wall", wall.name, system, storeys.bearing_planes(prepared.building), control=first + number
    )


def _wall_views(
    prepared: Prepared, response: LinearResponse, run: RunName, with_whole: bool
) -> Iterator[View]:
    system = participation(prepared.structure, response, run.axis)
    centred, moved = (lateral_forces(prepared, r, system) for r in (replace(run, eccentricity=0), run))
    pushed = walls.pushed_walls(prepared, response, run.axis)
    for number, wall in enumerate(pushed, 1):
        own, eccentric = (float(forces[wall.masses].sum() / forces.sum()) for forces in (centred, moved))
        # A wall that the eccentricity relieves gets no credit for it.
        yield View(
            kind="wall",
            name=wall.name,
            system=per_building(wall.system, own),
            planes=[wall.plane],
            ending=number,
            control=number,
            share=max(own, eccentric),
            others=[other.plane for other in pushed if other is not wall],
        )
    if with_whole:
        yield View("walls_together", "", system, storeys.bearing_planes(prepared.building))


def _governing(together: list[_Curve], apart: list[_Curve], warnings: Sequence[str]) -> Pushed:
    """The least index of the building as one, unless that of its walls apart is higher.

    One set of forces drives only the weakest wall on a soft floor, so the mean of the walls hardly moves and
    underrates the building. A floor leaves it no worse than both the limits it lies between: the walls on
    their own, and the walls moving together.
    """
    groups = [curves for curves in (together, apart) if curves]
    deciding = deciding_state(groups[0][0][1].record.limit_states)

    def index(curve: _Curve) -> float:
        return round(curve[1].record.limit_states[deciding].zeta_E, 6)

    def is_complete(curves: list[_Curve]) -> bool:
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
        "warnings": (*warnings, *([_WALL_BY_WALL] if chosen is apart else []), *pushed.record.warnings),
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
