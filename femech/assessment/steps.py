"""The whole assessment, and each of its steps alone."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path

from femech.assessment.connections import connection_notices, governing
from femech.assessment.fields import write_fields
from femech.assessment.frames.first_events import first_events
from femech.assessment.frames.step import FrameAssessment, assess_frames
from femech.assessment.geometry import geometry_record, record_prepared
from femech.assessment.linear.modal import modal_record
from femech.assessment.linear.response import run_linear
from femech.assessment.local.mechanisms import assess_mechanisms
from femech.assessment.local.step import mechanisms_alone
from femech.assessment.masonry.members import assess_members
from femech.assessment.prepared import errors_in_file, prepare, text_in_file, with_mesh_size
from femech.assessment.provenance import record
from femech.assessment.pushover.failures import lowered_run_notices
from femech.assessment.pushover.panels import assess_panels
from femech.assessment.pushover.runs import run_pushovers
from femech.assessment.site import seismic_demand, spectra_records
from femech.assessment.verdict.before_after import before_after
from femech.assessment.verdict.summary import judged
from femech.assessment.verdict.variable_loads import variable_load_capacities
from femech.errors import InputError
from femech.files import write_text
from femech.folders.draft import Draft, drafting
from femech.model.interventions import as_it_stands
from femech.model.root import Model
from femech.model.turning import Turn
from femech.results.assessment import Assessment
from femech.results.folder import RESULTS, earlier_assessment, outdated_preview
from femech.results.frames import FrameResults
from femech.workers.jobs import Progress
from femech.workers.runner import Runner

_AS_EXISTING = "{} (before the interventions)"
_BY_CODE = "{} (without the conventions)"


def assess(
    model: Model,
    *,
    output: str | PathLike[str] | None = None,
    jobs: int | None = None,
    mesh_size: float | None = None,
    progress: Progress | None = None,
    executor: Executor | None = None,
) -> Assessment:
    """Assess a building, and again without its interventions if it has any.

    With `output`, results and VTU files go there, and its finished runs are reused. They replace the
    folder's earlier assessment, its report and tables included.
    """
    model, runner = with_mesh_size(model, mesh_size), Runner(jobs, None, progress, executor)
    if output is None:
        return _assess_both_states(model, runner, None)
    with drafting(output, "assess") as draft:
        return draft_assessment(model, runner, draft)


def draft_assessment(model: Model, runner: Runner, draft: Draft) -> Assessment:
    """Assess a building, and put its results and VTU files in the draft."""
    result = _assess_both_states(model, replace(runner, store=draft.folder / "runs"), draft.path)
    write_text(draft.path / RESULTS, result.model_dump_json() + "\n")
    draft.supersede(*earlier_assessment(draft.folder), *outdated_preview(draft.folder, result.input_sha256))
    return result


def _assess_both_states(model: Model, runner: Runner, folder: Path | None) -> Assessment:
    runner.warm_up()
    result = _assess_state(model, runner, folder / "vtu" if folder else None)
    if result.state == "strengthened":
        runner = _labelled(runner, _AS_EXISTING)
        before = _assess_state(as_it_stands(model), runner, folder / "vtu-before" if folder else None)
        assert before.summary and result.summary
        own = [
            replace(notice, text=f"Before the interventions: {notice.text}")
            for notice in before.notices
            if notice not in result.notices
        ]
        parts = {"before": before, "before_after": before_after(model, before.summary, result.summary)}
        lowered = lowered_run_notices(before.pushover, result.pushover)
        result = result.model_copy(update=parts | {"notices": (*result.notices, *lowered, *own)})
    return result


def _labelled(runner: Runner, label: str) -> Runner:
    """The same runner, with the name of each job put into `label` as its progress is told."""
    if (progress := runner.progress) is None:
        return runner
    return replace(
        runner, progress=lambda name, done, total: progress(name and label.format(name), done, total)
    )


def _assess_state(model: Model, runner: Runner, fields: Path | None) -> Assessment:
    by_code = partial(_analyse, runner=_labelled(runner, _BY_CODE), fields=None)
    return judged(model, _analyse(model, runner, fields), by_code)


def _analyse(model: Model, runner: Runner, fields: Path | None) -> Assessment:
    demand, prepared = seismic_demand(model), prepare(model)
    if len(prepared.structure.axes) == 1:
        raise InputError(
            "one wall or plane frame is not a building: run modal, static or pushover on it instead"
        )
    with errors_in_file(prepared.turn):
        response = run_linear(prepared, runner)
        linear = assess_members(prepared, response, demand)
    local = assess_mechanisms(model, demand, prepared.drawn, prepared.drawn_modes(response.modes))
    with errors_in_file(prepared.turn):
        runs = run_pushovers(prepared, response, demand, runner)
        frames = _in_file(assess_frames(prepared, response, demand, runner, runs), prepared.turn)
    curves, connections = [run.record for run in runs], governing(c for run in runs for c in run.connections)
    if fields:
        write_fields(fields, prepared, response, runs)
    return record_prepared(
        prepared,
        [
            *demand.notices,
            *response.notices,
            *linear.notices,
            *frames.notices,
            *(notice for curve in curves for notice in curve.notices),
            *connection_notices(connections),
            *local.notices,
        ],
        spectra=spectra_records(demand),
        modal=modal_record(prepared, response, demand),
        static=linear.static,
        members=(*linear.members, *frames.members),
        variable_loads=variable_load_capacities(prepared, linear.static_trials, local.mechanisms, runner),
        frames=frames.results,
        pushover=curves,
        connections=connections,
        mechanisms=local.mechanisms,
        ties=local.ties,
        geometry=geometry_record(prepared),
    )


def _in_file(frames: FrameAssessment, turn: Turn) -> FrameAssessment:
    """A collapse under gravity says where it is."""
    if frames.results is None:
        return frames
    gravity = tuple(
        run.model_copy(update={"collapse": run.collapse and text_in_file(run.collapse, turn)})
        for run in frames.results.gravity
    )
    notices = tuple(replace(notice, text=text_in_file(notice.text, turn)) for notice in frames.notices)
    return replace(frames, results=frames.results.model_copy(update={"gravity": gravity}), notices=notices)


def run_modal(model: Model, *, mesh_size: float | None = None) -> Assessment:
    """Periods, masses and ψk(Z); floor spectra too when the model has a site."""
    model = with_mesh_size(model, mesh_size)
    demand, prepared = seismic_demand(model) if model.site else None, prepare(model)
    with errors_in_file(prepared.turn):
        response = run_linear(prepared, Runner())
    return record_prepared(
        prepared,
        [*(demand.notices if demand else ()), *response.notices],
        spectra=spectra_records(demand) if demand else {},
        modal=modal_record(prepared, response, demand),
        geometry=geometry_record(prepared),
    )


def run_static(model: Model, *, mesh_size: float | None = None) -> Assessment:
    """Equivalent static and response-spectrum analysis, with the checks of every member."""
    model = with_mesh_size(model, mesh_size)
    demand, prepared = seismic_demand(model), prepare(model)
    with errors_in_file(prepared.turn):
        response = run_linear(prepared, Runner())
        linear = assess_members(prepared, response, demand)
        frames = _in_file(assess_frames(prepared, response, demand, Runner()), prepared.turn)
    return record_prepared(
        prepared,
        [*demand.notices, *response.notices, *linear.notices, *frames.notices],
        spectra=spectra_records(demand),
        modal=modal_record(prepared, response, None),
        static=linear.static,
        members=(*linear.members, *frames.members),
        frames=frames.results,
    )


def run_pushover(
    model: Model,
    runs: Sequence[str] = (),
    *,
    jobs: int | None = None,
    mesh_size: float | None = None,
    progress: Progress | None = None,
    executor: Executor | None = None,
) -> Assessment:
    """The model's pushovers, or the named ones, each with its indices."""
    model, runner = with_mesh_size(model, mesh_size), Runner(jobs, None, progress, executor)
    demand, prepared = seismic_demand(model), prepare(model)
    wanted = [runs] if isinstance(runs, str) else runs
    with errors_in_file(prepared.turn):
        response = run_linear(prepared, runner)
        pushed = run_pushovers(prepared, response, demand, runner, wanted)
    curves = [run.record for run in pushed]
    connections = governing(check for run in pushed for check in run.connections)
    framed = bool(prepared.building.frame.members)
    return record_prepared(
        prepared,
        [
            *demand.notices,
            *response.notices,
            *(notice for curve in curves for notice in curve.notices),
            *connection_notices(connections),
        ],
        spectra=spectra_records(demand),
        pushover=curves,
        connections=connections,
        frames=FrameResults(first_events=first_events(prepared.building, curves, demand)) if framed else None,
        geometry=geometry_record(prepared),
    )


def run_mechanisms(model: Model, *, simplified: bool = False, mesh_size: float | None = None) -> Assessment:
    """The local mechanisms, weakest first. `simplified` takes the code's first mode, and so needs no mesh."""
    model = with_mesh_size(model, mesh_size)
    demand = seismic_demand(model)
    building, local = mechanisms_alone(model, demand, simplified)
    parts = {"spectra": spectra_records(demand), "mechanisms": local.mechanisms, "ties": local.ties}
    return record(model, building, local.notices, **parts)


def run_panels(model: Model, *, jobs: int | None = None, mesh_size: float | None = None) -> Assessment:
    """Each `[[panel]]` pushed alone."""
    model = with_mesh_size(model, mesh_size)
    panels = assess_panels(model, Runner(jobs))
    return record(model, None, [notice for panel in panels for notice in panel.notices], panels=panels)
