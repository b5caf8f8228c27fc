"""`femech compare`."""

from pathlib import Path
from typing import Annotated

import typer

from femech.cli.common import AsJson, Jobs, show_progress, warn
from femech.cli.studies import Curves, Run, Values, named_curves, print_differences
from femech.errors import AnalysisError

Source = Annotated[
    Path, typer.Argument(metavar="MODEL|RESULTS", help="A model file, or results.json or its folder.")
]
Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="DIR", help="Folder for the table and the overlay.")
]


def command(
    path: Source,
    curves: Curves = None,
    values: Values = None,
    run: Run = None,
    output: Output = None,
    jobs: Jobs = None,
    as_json: AsJson = False,
) -> None:
    """Set femech's results beside another program's curves, periods, bilinear systems or indices."""
    from femech.model.reading import load
    from femech.results.assessment import load_results
    from femech.studies.comparison import compare, known_names

    source = load_results(path) if path.is_dir() or path.suffix.lower() == ".json" else load(path)
    named = named_curves(curves, run, known_names(source))
    result = compare(
        source, curves=named, values=values, run=run, output=output, jobs=jobs, progress=show_progress
    )
    warn(result.notices)
    if as_json:
        print(result.model_dump_json())
    else:
        print_differences(result)
    if not result.complete:
        raise AnalysisError("the analysis is incomplete: at least one run lost convergence")
