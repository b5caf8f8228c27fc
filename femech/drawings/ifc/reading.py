"""From an IFC file to a `Survey`."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from femech.drawings.dxf.layers import matches
from femech.drawings.ifc import roles
from femech.drawings.ifc.elements import Contents, Element, Log
from femech.drawings.ifc.loading import load_apart
from femech.drawings.ifc.members import read_beam, read_column
from femech.drawings.ifc.slabs import at_common_eaves, off_the_ground, read_slabs
from femech.drawings.ifc.storeys import find_storeys
from femech.drawings.ifc.walls import check_loose_fillings, read_walls
from femech.drawings.remarks import grouped
from femech.drawings.survey import Column, Survey, Wall
from femech.errors import InputError

MOST_PARTS = 3_000
_USUAL_HEIGHTS = (1.2, 40.0)  # m, of the taller walls and columns of any building


def read_ifc(path: str | Path, *, metres_per_unit: float | None = None, layers: Sequence[str] = ()) -> Survey:
    """The structure in an IFC file, with a remark for everything skipped or assumed.

    `metres_per_unit` overrules the file's unit of length. `layers` are patterns of presentation layers; if
    any is given, only the walls on those layers are read.
    """
    return survey_of(*load_apart(Path(path), metres_per_unit), Path(path), layers)


def survey_of(contents: Contents, log: Log, path: Path, layers: Sequence[str] = ()) -> Survey:
    """`log` holds what was said on loading `contents`, and `path` names the file in errors."""
    _check_size(contents, path)
    _tell_of_works(contents, log)

    pillars = [read_column(element, log) for element in contents.columns]
    beams = roles.without_copies([beam for e in contents.beams if (beam := read_beam(e, log))], log)
    columns = roles.without_copies([part for part in pillars if isinstance(part, Column)], log)
    columns = roles.without_stubs(columns, beams, log)
    walls = [wall for e in _on_layers(contents.walls, layers, path, log) for wall in read_walls(e, log)]
    if (count := len(walls) + len(pillars) + len(beams)) > MOST_PARTS:
        raise InputError(
            f"{path}: {count} walls, columns and beams are more than the limit of {MOST_PARTS}; "
            "export one building at a time"
        )
    walls = roles.without_doubles(walls + [part for part in pillars if isinstance(part, Wall)], log)
    walls = roles.without_foundations(walls, columns, log)
    beams, walls = roles.without_ring_beams(beams, walls, columns, log)
    beams = roles.without_joists(beams, columns, log)
    walls = roles.with_roles(walls, columns, beams, log)
    check_loose_fillings(contents.loose_fillings, walls, log)
    if not walls and not columns:
        raise _nothing_found(path, log)

    concrete = [beam for beam in beams if beam.kind == "concrete"]
    slabs = off_the_ground(read_slabs(contents.slabs, walls, concrete, log), [*walls, *columns], log)
    slabs, walls = at_common_eaves(slabs, walls, log)
    beams = roles.without_roof_members(beams, slabs, walls, log)
    _settle_remarks(
        contents, {part.source for parts in (walls, slabs, columns, beams) for part in parts}, log
    )
    storeys = find_storeys(contents, [*walls, *columns], slabs)
    return Survey(storeys, tuple(walls), tuple(slabs), tuple(columns), tuple(beams), log.remarks)


def _settle_remarks(contents: Contents, read: set[str], log: Log) -> None:
    """Of an object that gave no part at all, only the reason for that is left."""
    for element in contents.elements:
        if element.label not in read:
            log.forget(element.label)
    for wall in contents.walls:
        for void in () if wall.label in read else wall.voids:
            log.forget(void.label)
            log.skipped(void.label, "openings of walls that are skipped")


def _tell_of_works(contents: Contents, log: Log) -> None:
    """A file that is all of one phase says nothing by it: programs call everything new by default."""
    if len({element.status for element in contents.elements} - {""}) > 1:
        for element in contents.elements:
            if element.status in ("new", "demolish", "temporary"):
                log.assumed(
                    element.label, f'what the file marks "{element.status}" stands today, like the rest'
                )


def _check_size(contents: Contents, path: Path) -> None:
    heights = [element.whole.top - element.whole.bottom for element in (*contents.walls, *contents.columns)]
    if (
        heights
        and not _USUAL_HEIGHTS[0]
        <= (height := np.percentile(heights, 90, method="higher"))
        <= _USUAL_HEIGHTS[1]
    ):
        raise InputError(
            f"{path}: its walls and columns come out {height:.4g} m high, so the unit of length is wrong; "
            "give the right one with --units"
        )


def _on_layers(walls: Sequence[Element], patterns: Sequence[str], path: Path, log: Log) -> list[Element]:
    if not patterns:
        return list(walls)

    def lies_on(wall: Element, pattern: str) -> bool:
        return any(matches(name, pattern) for name in wall.drawing_layers)

    for pattern in patterns:
        if not any(lies_on(wall, pattern) for wall in walls):
            names = ", ".join(sorted({f'"{name}"' for wall in walls for name in wall.drawing_layers}))
            raise InputError(
                f'{path}: no wall is on a layer "{pattern}"; the walls\' layers are {names or "none"}'
            )
    chosen = []
    for wall in walls:
        if any(lies_on(wall, pattern) for pattern in patterns):
            chosen.append(wall)
        else:
            log.skipped(wall.label, "walls on other layers than those asked for")
    return chosen


def _nothing_found(path: Path, log: Log) -> InputError:
    skipped = grouped(log.remarks, "skipped", most_named=3)
    return InputError(
        "\n  skipped ".join([f"{path}: no masonry wall or concrete column was found", *skipped])
    )
