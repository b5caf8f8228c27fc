"""The `femech` command."""

import atexit
import gc
import importlib
import io
import os
import pkgutil
import sys
from typing import Annotated

import typer

from femech._version import __version__
from femech.cli import verbs
from femech.errors import FemechError


def _show_version(asked: bool) -> None:
    if asked:
        print(f"femech {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    pass


def build_app() -> typer.Typer:
    app = typer.Typer(
        help="Seismic assessment of existing buildings to the Italian code (NTC 2008 and 2018).",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
    )
    app.callback()(_options)
    for verb in pkgutil.iter_modules(verbs.__path__):
        app.command(verb.name)(importlib.import_module(f"{verbs.__name__}.{verb.name}").command)
    return app


def main() -> None:
    gc.set_threshold(100_000)  # collecting during the imports takes a tenth of a quick command's time
    atexit.register(gc.freeze)  # and so does collecting at the end
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin, and our matrices are small
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a narrow code page must not lose the results
            stream.reconfigure(errors="backslashreplace")
    try:
        build_app()(prog_name="femech")
    except FemechError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(error.exit_status)
