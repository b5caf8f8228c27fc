"""Runs pushovers, and writes each as a script with its data and mesh."""

import gzip
import json
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from femech.assessment.linear.response import run_linear
from femech.assessment.prepared import errors_in_file, prepare, with_mesh_size
from femech.assessment.pushover.panels import panel_job
from femech.assessment.pushover.plan import choose_runs, pushover_job
from femech.errors import InputError
from femech.fe.analyses.pushover import Pushover
from femech.files import replacing, write_text
from femech.folders.draft import drafting
from femech.model.root import Model
from femech.model.turning import Turn
from femech.studies.exporting.earlier import STEPS, origin, outdated_exports
from femech.studies.exporting.recording import Recorded
from femech.studies.exporting.script import Call, locate, script_text, split
from femech.studies.steps import File
from femech.workers.jobs import Arrays, Progress
from femech.workers.runner import Runner


def export(
    model: Model,
    output: File,
    runs: Sequence[str] = (),
    *,
    jobs: int | None = None,
    mesh_size: float | None = None,
    progress: Progress | None = None,
) -> dict[str, Path]:
    """Export the named runs or panels, and return each one's script.

    By default that is a building's first run, or every panel of a model with no walls.
    """
    if model.analysis.masonry_law != "layered":
        raise InputError(
            f'[analysis] masonry_law = "{model.analysis.masonry_law}" cannot be exported; use "layered"'
        )
    model, names = with_mesh_size(model, mesh_size), [runs] if isinstance(runs, str) else runs
    with drafting(output, "export") as draft:
        scripts = _export(model, list(dict.fromkeys(names)), Runner(jobs, None, progress), draft.path)
        draft.supersede(*outdated_exports(draft.folder, model, scripts.values()))
    return {name: draft.folder / script.name for name, script in scripts.items()}


def _export(model: Model, names: list[str], runner: Runner, folder: Path) -> dict[str, Path]:
    pushovers, turn = _pushovers(model, names, runner)
    scripts: dict[str, Path] = {}
    with errors_in_file(turn):
        recordings = list(runner.run([Recorded(job) for job in pushovers]))
    panels = {panel.name for panel in model.panel}
    for job, recorded in zip(pushovers, recordings, strict=True):
        # The prefix keeps -X-uniform from reading as an option.
        stem = "run_" + re.sub(r"[^A-Za-z0-9+-]+", "_", job.name)[:60]
        while stem.lower() in {script.stem.lower() for script in scripts.values()}:
            stem += "_"
        scripts[job.name] = folder / f"{stem}.py"
        _write(scripts[job.name], model, job, recorded, Turn() if job.name in panels else turn)
    return scripts


def _pushovers(model: Model, names: list[str], runner: Runner) -> tuple[list[Pushover], Turn]:
    """The jobs, and the axes that those of the building work in."""
    panels = {panel.name: panel for panel in model.panel}
    if not model.wall and panels:
        if unknown := [name for name in names if name not in panels]:
            raise InputError(f'there is no [[panel]] "{unknown[0]}"; there are {", ".join(panels)}')
        names = names or list(panels)
    pushovers = [panel_job(model, panels[name]) for name in names if name in panels]
    wanted = [name for name in names if name not in panels]
    if names and not wanted:
        return pushovers, Turn()
    prepared = prepare(model)
    runs = choose_runs(prepared, wanted)[: len(wanted) or 1]
    with errors_in_file(prepared.turn):
        response = run_linear(prepared, runner)
    return pushovers + [pushover_job(prepared, response, run) for run in runs], prepared.turn


def _write(script: Path, model: Model, job: Pushover, recorded: Arrays, turn: Turn) -> None:
    calls = json.loads(recorded["calls"].tobytes())
    lines, stages = split(calls)
    curve = np.column_stack([recorded["displacement"], recorded["shear"]])
    reactions = np.column_stack([recorded["displacement"], recorded["resisted"].sum(axis=1)])
    text = script_text(job, model.name, str(recorded["stop_reason"]), lines, turn)
    steps = {
        **origin(model, text),
        "points": locate(recorded["states"], reactions),
        "second_order_kN": recorded["leaning"].sum(axis=1).tolist(),
        "femech_curve": (curve * [1000, 1]).tolist(),
        "stages": stages,
    }
    with replacing(script.with_suffix(STEPS)) as path:
        path.write_bytes(gzip.compress(json.dumps(steps, separators=(",", ":")).encode(), 6, mtime=0))
    _write_mesh(script.with_suffix(".vtu"), calls, turn)
    write_text(script, text)


def _write_mesh(path: Path, calls: list[Call], turn: Turn) -> None:
    """The script's own shells and frame members, with its node and element tags, where the file has them."""
    import meshio

    nodes = {call[1]: call[2:5] for call in calls if call[0] == "node"}
    index = {tag: place for place, tag in enumerate(nodes)}
    kinds = {
        "quad": (r"Shell.*(Q4?|4)$|[qQ]uad", 4),
        "triangle": (r"Shell.*T3?$|[tT]ri31", 3),
        "line": ("Beam", 2),
    }
    cells, tags = [], []
    for kind, (pattern, corners) in kinds.items():
        if found := [call for call in calls if call[0] == "element" and re.search(pattern, call[1])]:
            cells.append(
                (kind, np.array([[index[node] for node in call[3 : 3 + corners]] for call in found]))
            )
            tags.append(np.array([call[2] for call in found]))
    mesh = meshio.Mesh(
        turn.points_in_file(list(nodes.values())),
        cells,
        {"node_tag": np.array(list(nodes))},
        {"element_tag": tags},
    )
    with replacing(path) as scratch:
        mesh.write(scratch, file_format="vtu")
