"""Arguments and output shared by the verbs. Verbs import heavy modules inside `command`, to start fast."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from femech._version import __version__
from femech.errors import AnalysisError, FolderError, InputError
from femech.notices import Notice, gravest_first

if TYPE_CHECKING:
    from femech.results.assessment import Assessment

ModelPath = Annotated[Path, typer.Argument(metavar="MODEL", help="Model file (TOML).", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON document instead of the summary.")]
Output = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="Folder for the results.")]
Jobs = Annotated[int | None, typer.Option(min=1, help="Analyses run at once.", show_default="all cores")]
MeshSize = Annotated[
    float | None, typer.Option(help="Side of a shell, in metres.", show_default="the model's")
]


@contextmanager
def naming(path: Path) -> Iterator[None]:
    """Put the file's name on mistakes that only show once it has been read."""
    try:
        yield
    except FolderError:
        raise
    except InputError as error:
        raise InputError("\n".join(f"{path}: {line}" for line in str(error).splitlines())) from None


def show_progress(name: str, done: int, total: int) -> None:
    if name:
        print(f"[{done}/{total}] {name}", file=sys.stderr, flush=True)
    elif done:
        print(f"[{done}/{total}] reused from an earlier run", file=sys.stderr, flush=True)


def finish(result: "Assessment", as_json: bool, summarise: Callable[["Assessment"], None]) -> None:
    """Print a result, and exit with status 3 when it is incomplete."""
    warn(result.notices)
    if as_json:
        print(json.dumps(result.model_dump(mode="json"), allow_nan=False))
    else:
        if result.axes_deg:
            print(f"X lies {result.axes_deg:.1f} degrees anticlockwise from the file's x.")
        summarise(result)
    if not result.complete:
        raise AnalysisError("the analysis is incomplete: at least one run lost convergence")


def warn(notices: Iterable[Notice]) -> None:
    for notice in gravest_first(notices):
        label = "CRITICAL warning" if notice.severity == "critical" else "warning"
        print(f"{label}: {notice.text}", file=sys.stderr)


def print_json(notices: Iterable[Notice], parts: Mapping[str, Any]) -> None:
    """Print the results document; `parts` may hold result records at any depth."""
    from femech.results.record import NoticedRecord

    noticed = NoticedRecord(notices=tuple(notices)).model_dump(mode="json")
    document = {"format": 1, "femech_version": __version__, **noticed, **parts}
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
