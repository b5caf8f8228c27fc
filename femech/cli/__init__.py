"""The `femech` command."""

import importlib
import pkgutil
import sys

import typer

from femech.cli import verbs
from femech.errors import FemechError


def build_app() -> typer.Typer:
    app = typer.Typer(
        help="Seismic assessment of existing buildings to the Italian code (NTC 2008 and 2018).",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
    )
    app.callback()(lambda: None)
    for verb in pkgutil.iter_modules(verbs.__path__):
        app.command(verb.name)(importlib.import_module(f"{verbs.__name__}.{verb.name}").command)
    return app


def main() -> None:
    try:
        build_app()(prog_name="femech")
    except FemechError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(error.exit_status)
