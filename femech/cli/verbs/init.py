"""`femech init`."""

from importlib.resources import files
from pathlib import Path
from typing import Annotated

import typer

from femech.cli.common import AsJson, print_json
from femech.errors import InputError
from femech.files import write_text


def command(
    path: Annotated[Path, typer.Argument(metavar="FILE", help="The model file to create.")],
    as_json: AsJson = False,
) -> None:
    """Write a commented starter model."""
    if path.exists():
        raise InputError(f"{path} already exists and is left as it is; choose another name")
    write_text(path, files("femech.model").joinpath("starter.toml").read_text(encoding="utf-8"))
    if as_json:
        print_json([], {"file": str(path)})
    else:
        print(f"Wrote {path}. Edit it, then run: femech assess {path} -o out")
