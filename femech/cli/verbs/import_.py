"""`femech import`."""

import math
import tomllib
from enum import StrEnum
from itertools import pairwise
from pathlib import Path
from typing import Annotated

import typer

from femech.cli.common import AsJson, print_json, print_table, warn
from femech.errors import InputError
from femech.files import replacing, write_text

_STOREY_HEIGHTS = (0.5, 30)  # m
_MOST_LEVELS = 41


class Units(StrEnum):
    m = "m"
    cm = "cm"
    mm = "mm"
    inches = "in"


def command(
    drawings: Annotated[
        list[Path],
        typer.Argument(metavar="DRAWING...", help="DXF plans, the lowest first, or one IFC model."),
    ],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="MODEL", help="The model file to create.")
    ],
    masonry: Annotated[
        str | None, typer.Option(metavar="TYPE", help="A type of Table C8.5.I, such as solid_brick.")
    ] = None,
    units: Annotated[
        Units | None, typer.Option(case_sensitive=False, help="The drawing's unit of length.")
    ] = None,
    layers: Annotated[
        list[str] | None,
        typer.Option(metavar="A,B", help="The layers of the walls; * stands for any letters."),
    ] = None,
    levels: Annotated[
        str | None,
        typer.Option(metavar="0,3.2,6.4", help="The foot of the walls, each floor and the roof, in metres."),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace MODEL if it exists.")] = False,
    as_json: AsJson = False,
) -> None:
    """Write a model file from drawings, with blanks to fill, and draw it over them."""
    _check_output(output, force)
    heights = _levels(levels)
    from femech.drawings.importing import import_drawings
    from femech.model.blanks import BLANK, blanks_in

    result = import_drawings(
        drawings,
        name=output.stem,
        masonry=masonry,
        units=units.value if units else None,
        layers=[name.strip() for names in layers or () for name in names.split(",") if name.strip()],
        levels=heights,
    )
    from femech.report.figures.drawings import save_overlay

    survey, picture = result.survey, output.with_name(f"{output.stem}.import.png")
    with replacing(picture) as scratch:
        save_overlay(survey, scratch)
        _check_output(output, force)  # it may have appeared meanwhile
        write_text(output, result.text)
    blanks = len(list(blanks_in(tomllib.loads(result.text))))
    storeys = [
        {"name": storey.name, "bottom": round(storey.level, 3), "top": round(storey.top, 3)}
        | survey.counts(index)
        for index, storey in enumerate(survey.storeys)
    ]
    warn(result.notices)
    if as_json:
        parts = {"file": str(output), "picture": str(picture), "blanks": blanks, "storeys": storeys}
        print_json(result.notices, parts)
    else:
        print_table("Imported", ["storey", *list(storeys[0])[1:]], [list(row.values()) for row in storeys])
        print(f"Check the result over the drawing in {picture}")
        print(f'Wrote {output}. Fill its {blanks} blanks, marked "{BLANK}", then run:')
        print(f"  femech preview {output} -o out")


def _check_output(output: Path, force: bool) -> None:
    if output.is_dir() or output.suffix.lower() in (".dxf", ".dwg", ".ifc", ".ifczip"):
        raise InputError(f"{output}: -o names the model file to write, such as house.toml")
    if output.exists() and not force:
        raise InputError(f"{output} already exists and is left as it is; choose another name, or add --force")


def _levels(text: str | None) -> list[float]:
    if text is None:
        return []
    try:
        levels = [float(word) for word in text.split(",")]
    except ValueError:
        levels = []
    if not 2 <= len(levels) <= _MOST_LEVELS or not all(map(math.isfinite, levels)):
        raise InputError(
            f"--levels {text}: expected 2 to {_MOST_LEVELS} numbers with decimal points, such as 0,3.2,6.4:"
            " the foot of the lowest walls, each floor, and the roof"
        )
    low, high = _STOREY_HEIGHTS
    for below, above in pairwise(levels):
        if not low <= above - below <= high:
            raise InputError(
                f"--levels {text}: from {below:g} to {above:g} is no storey. Levels are in metres, and each"
                f" is {low:g} to {high:g} m above the last"
            )
    return levels
