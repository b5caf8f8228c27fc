"""`femech export`."""

from pathlib import Path
from typing import Annotated

import typer

from femech.cli.common import AsJson, Jobs, MeshSize, ModelPath, naming, print_json, show_progress, warn

Output = Annotated[
    Path | None,
    typer.Option("--output", "-o", metavar="DIR", help="Folder for the files.", show_default="MODEL-export"),
]
Runs = Annotated[
    list[str] | None,
    typer.Option("--run", metavar="NAME", help="A run or panel. Repeatable.", show_default="the first run"),
]


def command(
    path: ModelPath,
    output: Output = None,
    runs: Runs = None,
    jobs: Jobs = None,
    mesh_size: MeshSize = None,
    as_json: AsJson = False,
) -> None:
    """Write a pushover as a standalone OpenSeesPy script, with its mesh."""
    from femech.assessment.cautions import model_doubts
    from femech.model.reading import load
    from femech.studies.exporting.files import export

    model, folder = load(path), output or Path(f"{path.stem}-export")
    with naming(path):
        scripts = export(model, folder, runs or (), jobs=jobs, mesh_size=mesh_size, progress=show_progress)
    warn(notices := model_doubts(model))
    if as_json:
        print_json(notices, {"scripts": {name: str(script) for name, script in scripts.items()}})
    else:
        for name, script in scripts.items():
            print(f"{name}: python {script}")
