"""`femech pushover`."""

from typing import Annotated

import typer

from femech.cli import summaries
from femech.cli.common import AsJson, Jobs, MeshSize, ModelPath, finish, naming, show_progress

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
    finish(result, as_json, summaries.pushovers)
