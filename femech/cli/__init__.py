"""The `femech` command."""

import atexit
import gc
import importlib
import io
import os
import pkgutil
import signal
import sys
from typing import Annotated, NoReturn

import typer

from femech._version import __version__
from femech.cli import verbs
from femech.errors import FemechError, OutOfMemoryError
from femech.memory import advice, is_out_of_memory
from femech.signals import TERMINATIONS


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
        name = verb.name.removesuffix("_")  # "import" cannot name a module
        app.command(name)(importlib.import_module(f"{verbs.__name__}.{verb.name}").command)
    return app


def main() -> None:
    gc.set_threshold(100_000)  # collecting during the imports takes a tenth of a quick command's time
    atexit.register(gc.freeze)  # and so does collecting at the end
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin, and our matrices are small
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a narrow code page must not lose the results
            stream.reconfigure(errors="backslashreplace")
    for number in TERMINATIONS:
        if signal.getsignal(number) == signal.SIG_DFL:  # nohup's SIGHUP stays ignored
            signal.signal(number, _terminate)
    out_of_memory = OutOfMemoryError(f"out of memory. {advice()}")  # made while there is room for it
    try:
        build_app()(prog_name="femech")
    except Exception as error:
        if is_out_of_memory(error) and not isinstance(error, OutOfMemoryError):
            _fail(out_of_memory)
        if isinstance(error, FemechError):
            _fail(error)
        raise


def _terminate(number: int, _: object) -> NoReturn:
    """End as after Ctrl-C, with workers and scratch files cleared up, and with a shell's status."""
    sys.exit(128 + number)


def _fail(error: FemechError) -> NoReturn:
    print(f"error: {error}", file=sys.stderr)
    sys.exit(error.exit_status)
