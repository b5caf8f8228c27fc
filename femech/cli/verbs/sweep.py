"""`femech sweep`."""

from collections import Counter
from contextlib import nullcontext
from typing import Annotated

import typer

from femech.cli.common import AsJson, Jobs, ModelPath, Output, print_table, show_progress, warn
from femech.cli.studies import assignments
from femech.errors import AnalysisError

Spreads = Annotated[
    list[str],
    typer.Option(
        metavar="PATH=VALUES",
        help="A,B,C or LOW:HIGH:COUNT; with --samples also LOW:HIGH, normal(MEAN,SD) or"
        " lognormal(MEDIAN,BETA). Repeatable.",
    ),
]
Samples = Annotated[int | None, typer.Option(min=1, help="Draw a Latin hypercube instead of a grid.")]
Analysis = Annotated[
    str | None,
    typer.Option(
        metavar="NAME", help="assess, pushover, mechanisms, modal or panel.", show_default="by the model"
    ),
]
Runs = Annotated[
    list[str] | None, typer.Option("--run", metavar="NAME", help="Only this pushover. Repeatable.")
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
]


def command(
    path: ModelPath,
    vary: Spreads,
    output: Output,
    samples: Samples = None,
    seed: Annotated[int, typer.Option(min=0, help="Of the Latin hypercube.")] = 0,
    analysis: Analysis = None,
    runs: Runs = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    as_json: AsJson = False,
) -> None:
    """Analyse many variants of the model, to one table and fragility curves. Run again to resume."""
    from femech.model.reading import load
    from femech.studies.cluster import scheduler_executor
    from femech.studies.sweeping import sweep

    model, parameters = load(path), assignments(vary, "PATH=VALUES")
    with scheduler_executor(scheduler) if scheduler else nullcontext() as executor:
        result = sweep(
            model,
            parameters,
            samples=samples,
            seed=seed,
            analysis=analysis,
            runs=runs or (),
            output=output,
            jobs=jobs,
            progress=show_progress,
            executor=executor,
        )
    warn(result.notices)
    if as_json:
        print(result.model_dump_json())
    else:
        if rows := [
            [c.limit_state, *("" if v is None else f"{v:.3f}" for v in (c.median_g, c.beta)), c.left_out]
            for c in result.fragility
        ]:
            print_table("Fragility", ["", "median PGA [g]", "beta", "samples left out"], rows)
        counts = Counter(row["status"] for row in result.rows)
        print(f"Samples: {', '.join(f'{n} {status}' for status, n in counts.items())}.")
        print(f"The table is {output / 'sweep.csv'}")
    if not result.complete:
        raise AnalysisError("some samples failed or are incomplete; the table gives each one's cause")
