"""One analysis over many variants of a model, to one table."""

import json
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any

from femech.assessment.cautions import model_doubts
from femech.errors import AnalysisError, InputError
from femech.folders.draft import Draft
from femech.model.presets import preset_notices
from femech.model.root import Model
from femech.model.writing import to_dict
from femech.notices import Notice
from femech.studies.fragility import fragility_curves
from femech.studies.output import optional_draft, write_json, write_png, write_table
from femech.studies.parameters import values_at, vary
from femech.studies.sample import ANALYSES, Sample
from femech.studies.sampling import draw
from femech.studies.steps import File
from femech.studies.sweep_records import Sweep
from femech.workers.jobs import Arrays, Progress
from femech.workers.runner import Runner

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def sweep(
    model: Model,
    parameters: Mapping[str, Any],
    *,
    samples: int | None = None,
    seed: int = 0,
    analysis: str | None = None,
    runs: Sequence[str] = (),
    output: File | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
    executor: Executor | None = None,
) -> Sweep:
    """Analyse every combination of the parameters' values, or a Latin hypercube of `samples` of them.

    With `output`, the table goes there and samples finished earlier are reused.
    """
    runs = (runs,) if isinstance(runs, str) else tuple(runs)
    analysis = _analysis(model, analysis, runs)
    for path in parameters:
        values_at(model, path)
    points = draw(parameters, samples, seed)
    planned = [_plan(model, point, analysis, runs) for point in points]
    work = list(dict.fromkeys(entry for entry in planned if isinstance(entry, Sample)))
    if not work:
        raise InputError(f"no sample is a valid model; the first: {planned[0]}")
    with optional_draft(output, "sweep") as draft:
        runner = Runner(jobs, draft.folder / "runs" if draft else None, progress, executor)
        rows = _rows(points, planned, dict(zip(work, runner.attempt(work), strict=True)))
        result = Sweep(
            notices=(*_notices(rows), *model_doubts(model), *preset_notices(model)),
            complete=all(row["status"] == "ok" for row in rows),
            analysis=analysis,
            parameters=tuple(parameters),
            seed=None if samples is None else seed,
            rows=tuple(rows),
            fragility=fragility_curves(rows),
        )
        if draft:
            _write(draft, result)
    return result


def _rows(
    points: Sequence[dict[str, Any]],
    planned: Sequence[Sample | InputError],
    outcomes: Mapping[Sample, Arrays | AnalysisError],
) -> list[dict[str, Any]]:
    rows = []
    for number, (point, entry) in enumerate(zip(points, planned, strict=True), 1):
        outcome = outcomes[entry] if isinstance(entry, Sample) else entry
        if isinstance(outcome, InputError | AnalysisError):
            found = {"status": "failed", "cause": str(outcome)}
        else:
            found = json.loads(str(outcome["outputs"]))
        rows.append({"sample": number, **point, **found})
    columns = sorted(dict.fromkeys(name for row in rows for name in row), key=lambda name: name == "warnings")
    return [{name: row.get(name) for name in columns} for row in rows]


def _analysis(model: Model, analysis: str | None, runs: tuple[str, ...]) -> str:
    usual = (
        "assess" if model.wall else "panel" if model.panel else "mechanisms" if model.mechanism else "assess"
    )
    chosen = (analysis or ("pushover" if runs else usual)).lower()
    if chosen not in ANALYSES:
        raise InputError(f'the analysis "{analysis}" is not one of {", ".join(ANALYSES)}')
    if runs and chosen != "pushover":
        raise InputError(f'runs can be picked only for the analysis "pushover", not for "{chosen}"')
    return chosen


def _plan(model: Model, point: dict[str, Any], analysis: str, runs: tuple[str, ...]) -> Sample | InputError:
    try:
        varied = vary(model, point)
    except InputError as error:
        return error
    name = ", ".join(f"{path} = {value}" for path, value in point.items())
    return Sample(name, json.dumps(to_dict(varied)), analysis, runs)


def _notices(rows: list[dict[str, Any]]) -> list[Notice]:
    consequences = {
        "failed": "failed and are in no fragility curve, which is unsafe if they are the weak ones",
        "incomplete": "are incomplete, and their capacities are lower bounds",
    }
    notices = []
    for status, consequence in consequences.items():
        if found := [row for row in rows if row["status"] == status]:
            first = f"sample {found[0]['sample']}: {found[0]['cause']}"
            notices.append(
                Notice(
                    "samples_lost",
                    f"{len(found)} of {len(rows)} samples {consequence}; {first}",
                    subject=status,
                    severity="critical",
                )
            )
    if warned := sum(bool(row.get("warnings")) for row in rows):
        notices.append(
            Notice(
                "sample_notices",
                f"{warned} of {len(rows)} samples have warnings of their own, in the table's last column",
            )
        )
    return notices


def _write(draft: Draft, result: Sweep) -> None:
    folder = draft.path
    draft.supersede("fragility.csv", "fragility.png")
    write_json(folder / "sweep.json", result)
    write_table(folder / "sweep.csv", result.rows)
    if not result.fragility:
        return
    steps = [
        {"limit_state": curve.limit_state, "pga_g": pga, "probability": probability}
        for curve in result.fragility
        for pga, probability in zip(curve.pga_capacity_g, curve.probability, strict=True)
    ]
    write_table(folder / "fragility.csv", steps)
    draft.checkpoint()
    write_png(folder / "fragility.png", fragility_figure(result))


def fragility_figure(result: Sweep) -> "Figure":
    from femech.report.figures import studies

    if not result.fragility:
        raise InputError("no sample of this sweep has a capacity PGA, so there is no fragility curve")
    return studies.fragility(result.fragility)
