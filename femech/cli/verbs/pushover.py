"""`femech pushover`."""

from typing import TYPE_CHECKING, Annotated

import typer

from femech.cli import frame_summaries, summaries
from femech.cli.common import AsJson, Jobs, MeshSize, ModelPath, finish, naming, show_progress

if TYPE_CHECKING:
    from femech.results.assessment import Assessment

Runs = Annotated[
    list[str] | None,
    typer.Option("--run", metavar="NAME", help="A run such as +X-uniform+e or -Y-modal. Repeatable."),
]


def command(
    path: ModelPath, runs: Runs = None, jobs: Jobs = None, mesh_size: MeshSize = None, as_json: AsJson = False
) -> None:
    """Capacity curves and their safety indices."""
    from femech.assessment.steps import run_pushover
    from femech.model.reading import load

    model = load(path)
    with naming(path):
        result = run_pushover(model, runs or (), jobs=jobs, mesh_size=mesh_size, progress=show_progress)
    finish(result, as_json, _summarise)


def _summarise(result: "Assessment") -> None:
    summaries.pushovers(result)
    summaries.reading(result)
    frame_summaries.frames(result)
