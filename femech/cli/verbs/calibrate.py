"""`femech calibrate`."""

from typing import Annotated

import typer

from femech.cli.common import AsJson, Jobs, ModelPath, Output, print_table, show_progress, warn
from femech.cli.studies import Curves, Run, Values, assignments, named_curves, print_differences
from femech.errors import AnalysisError

Bounds = Annotated[
    list[str],
    typer.Option(
        metavar="PATH=LOW:HIGH", help="A parameter to fit: masonry.brick.E_MPa=800:3000. Repeatable."
    ),
]


def command(
    path: ModelPath,
    vary: Bounds,
    output: Output,
    curves: Curves = None,
    values: Values = None,
    run: Run = None,
    max_evaluations: Annotated[int, typer.Option(min=1, help="Models analysed in the search, at most.")] = 60,
    jobs: Jobs = None,
    as_json: AsJson = False,
) -> None:
    """Fit parameters of the model, within bounds, to curves or values."""
    from femech.model.reading import load
    from femech.studies.calibration import calibrate
    from femech.studies.comparison import known_names

    model = load(path)
    result = calibrate(
        model,
        assignments(vary, "PATH=LOW:HIGH"),
        curves=named_curves(curves, run, known_names(model)),
        values=values,
        run=run,
        output=output,
        max_evaluations=max_evaluations,
        jobs=jobs,
        progress=show_progress,
    )
    warn(result.notices)
    if as_json:
        print(result.model_dump_json())
    else:
        rows = [
            [
                p.path,
                *(f"{v:.5g}" for v in (p.start, p.value, p.low, p.high)),
                "yes" if p.identifiable else "NO",
            ]
            for p in result.parameters
        ]
        print_table("Parameters", ["path", "start", "fitted", "low", "high", "identifiable"], rows)
        print_differences(result.comparison)
        print(f"The misfit went from {result.start_misfit_percent:.1f}% to {result.misfit_percent:.1f}%.")
        print(f"The calibrated model is {output / 'calibrated.toml'}")
    if not result.converged:
        raise AnalysisError(
            "the fit did not settle: calibrate calibrated.toml again, or raise --max-evaluations"
        )
