"""Arguments and output shared by compare, calibrate and sweep."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from femech.cli.common import print_table
from femech.errors import InputError

if TYPE_CHECKING:
    from femech.studies.comparison import Comparison

Curves = Annotated[
    list[str] | None,
    typer.Option(
        "--curve", metavar="[NAME=]FILE", help="A curve (CSV or workbook), and its run or panel. Repeatable."
    ),
]
Values = Annotated[
    list[Path] | None,
    typer.Option(metavar="FILE", help="A table of periods, bilinear parameters or indices. Repeatable."),
]
Run = Annotated[
    str | None, typer.Option(metavar="NAME", help="The run or panel of the curve and values that name none.")
]


def assignments(texts: Sequence[str], form: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for text in texts:
        path, _, value = (part.strip() for part in text.rpartition("="))
        if not path or not value:
            raise InputError(f"--vary {text}: expected {form}")
        if path in found:
            raise InputError(f"--vary names {path} twice")
        found[path] = value
    return found


def named_curves(texts: Sequence[str] | None, run: str | None, known: Sequence[str]) -> dict[str, Path]:
    """A curve with no name is that of `run`, else of the only `known` one, else is named by its file."""
    from femech.model.curve import curve_name

    found: dict[str, Path] = {}
    for text in texts or ():
        name, file = ("", text) if "=" not in text or Path(text).is_file() else text.split("=", 1)
        name = name or run or (known[0] if len(known) == 1 else curve_name(file))
        if name in found:
            raise InputError(f"there are two curves for {name}; give each as --curve NAME=FILE")
        found[name] = Path(file)
    return found


def print_differences(result: "Comparison") -> None:
    rows = [
        [
            row.name,
            *(f"{value:.5g}" for value in (row.target, row.femech, row.difference)),
            "" if row.difference_percent is None else f"{row.difference_percent:+.1f}",
        ]
        for row in result.differences
    ]
    print_table("Differences", ["quantity", "target", "femech", "difference", "[%]"], rows)
    for pair in result.curves:
        print(f"{pair.name}: the rising envelopes differ by {pair.misfit_percent:.1f}% of the target's peak.")
