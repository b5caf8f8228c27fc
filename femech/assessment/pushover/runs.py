"""Runs the pushovers, and gives each the indices of the curve that governs it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from femech.assessment.linear.response import LinearResponse
from femech.assessment.prepared import Prepared
from femech.assessment.pushover import summits, views, walls
from femech.assessment.pushover.bounds import check_bounds, level_bounds
from femech.assessment.pushover.curves import Pushed, View, read_curve
from femech.assessment.pushover.governing import ReadCurve, governing_curve
from femech.assessment.pushover.plan import choose_runs, pattern_notices, pushover_job
from femech.assessment.pushover.torsion import torsion_notices
from femech.errors import FemechError
from femech.fe.analyses.pushover import Pushover
from femech.fe.structure.patterns import RunName
from femech.ntc.demand import SeismicDemand
from femech.workers.jobs import Arrays
from femech.workers.runner import Runner

_Analysed = tuple[Prepared, LinearResponse]


def run_pushovers(
    prepared: Prepared,
    response: LinearResponse,
    demand: SeismicDemand,
    runner: Runner,
    wanted: Sequence[str] = (),
) -> list[Pushed]:
    """The building is pushed as one where its floors brace it, and wall by wall where they may not."""
    runs = choose_runs(prepared, wanted, response)
    unbraced = walls.without_bracing(prepared, response, runner)
    axes = {run.axis for run in runs}
    tops = {axis: summits.find_summits(prepared, response, axis) for axis in axes}
    wall_tops = {
        axis: summits.find_summits(*unbraced, axis, walls.pushed_walls(*unbraced, axis)) if unbraced else []
        for axis in axes
    }
    as_one, by_wall = {}, {}
    if not (unbraced and walls.braces_nothing(prepared.building)):
        as_one = {
            run: summits.with_summits(_whole_job(prepared, response, run, unbraced), tops[run.axis])
            for run in runs
        }
    if unbraced:
        # Eccentricity only moves force from one wall to another, so one run serves both its signs.
        centred = dict.fromkeys(replace(run, eccentricity=0) for run in runs)
        by_wall = {
            run: summits.with_summits(_wall_job(*unbraced, run), wall_tops[run.axis]) for run in centred
        }
    jobs = [*as_one.values(), *by_wall.values()]
    arrays = {job.name: found for job, found in zip(jobs, runner.run(jobs), strict=True)}
    if prepared.model.analysis.masonry_law == "layered":  # the damage law has tension, and its own guard
        bounds = cache(lambda axis: level_bounds(prepared, axis))
        for job in jobs:
            check_bounds(job, arrays[job.name]["resisted"], bounds(job.axis))
    notices = [*torsion_notices(prepared, response), *pattern_notices(prepared, response, demand, runs)]
    results = []
    for run in runs:
        together, apart = [], []
        if as_one:
            controls = arrays[str(run)]["controls"][:, : len(as_one[run].controls) - len(tops[run.axis])]
            seen = [*views.as_one(prepared, response, run, controls)]
            seen += [views.leading_wall(*unbraced, run, controls)] if unbraced else []
            together = _read(run, prepared, as_one[run], arrays, seen, tops[run.axis], demand)
        if unbraced:
            seen = [*views.wall_by_wall(*unbraced, run, with_whole=bool(as_one))]
            job = by_wall[replace(run, eccentricity=0)]
            try:
                apart = _read(run, unbraced[0], job, arrays, seen, wall_tops[run.axis], demand)
            except FemechError:  # some wall alone has no curve within the code's spectra
                if not as_one:
                    raise
        results.append(governing_curve(together, apart, notices))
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
    seen: Sequence[View],
    tops: Sequence[summits.Summit],
    demand: SeismicDemand,
) -> list[ReadCurve]:
    """A curve that is ended by piers above its control point is read at the top instead."""
    curves: dict[int, ReadCurve] = {}
    for view in seen:
        pushed = read_curve(str(run), prepared, job, arrays[job.name], view, demand)
        if (top := summits.seen_from_summit(view, job, tops)) and summits.ends_above_control(pushed):
            at_top = read_curve(str(run), prepared, job, arrays[job.name], top, demand)
            curves[top.control] = top, summits.with_cracks_below_noted(at_top, pushed)
        else:
            curves[view.control] = view, pushed
    return list(curves.values())
