"""The files that studies write."""

import csv
import io
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager, nullcontext
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from femech.files import replacing, write_text
from femech.folders.draft import Draft, drafting
from femech.report.csv_tables import cell
from femech.results.record import Record

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def optional_draft(output: str | PathLike[str] | None, command: str) -> AbstractContextManager[Draft | None]:
    """A study holds its folder from the start, so that a busy one is refused before any analysis."""
    return nullcontext() if output is None else drafting(output, command)


def write_json(path: Path, result: Record) -> None:
    write_text(path, result.model_dump_json(indent=1) + "\n")


def write_table(path: Path, rows: Sequence[Mapping[str, Any]]) -> None:
    text = io.StringIO()
    lines = [list(rows[0]), *(row.values() for row in rows)]
    csv.writer(text, lineterminator="\n").writerows(map(cell, line) for line in lines)
    write_text(path, "\ufeff" + text.getvalue())  # the mark tells Excel that it is UTF-8


def write_png(path: Path, figure: "Figure") -> None:
    with replacing(path) as scratch:
        figure.savefig(scratch, dpi=150)
