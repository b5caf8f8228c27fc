"""Arguments and output shared by the verbs. Verbs import heavy modules inside `command`, to start fast."""

import json
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from femech._version import __version__

ModelPath = Annotated[Path, typer.Argument(metavar="MODEL", help="Model file (TOML).", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON document instead of the summary.")]


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"warning: {warning}", file=sys.stderr)


def print_json(warnings: Iterable[str], parts: Mapping[str, Any]) -> None:
    """Print the results document; `parts` may hold result records at any depth."""
    document = {"format": 1, "femech_version": __version__, "warnings": list(warnings), **parts}
    print(json.dumps(document, indent=1, allow_nan=False, default=lambda part: part.model_dump(mode="json")))


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a table. Cells are plain text: a name from the model is never read as markup."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(title=Text(title), title_justify="left", box=box.SIMPLE_HEAD)
    for heading in header:
        table.add_column(Text(heading), overflow="fold")
    for row in rows:
        table.add_row(*(Text(str(cell)) for cell in row))
    Console(width=None if sys.stdout.isatty() else 160).print(table)
