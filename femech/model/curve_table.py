"""Which sheet, columns and units of a file are the curve. Each choice is told; a doubtful one is refused."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from femech.errors import InputError
from femech.model.csv_headings import Heading, unit_named
from femech.model.csv_table import Table, possible_tables
from femech.model.curve_headings import COLUMNS, WEIGHTS_KN, Column, axis, tells_of_equivalent_system
from femech.model.sheets import Sheet, read_sheets, several_sheets
from femech.model.text_file import Mistake, refusal
from femech.notices import Notice

_ALONG_OVER_ACROSS = (
    5  # the direction of push is plain where it moves and bears this much more than the other
)
_LEAST_ROWS = 3


@dataclass(frozen=True)
class CurveColumns:
    """The two columns in femech's units, signed as in the file, and the line of each row."""

    source: str
    lines: list[int]
    displacement_mm: list[float]
    base_shear_kN: list[float]
    notices: tuple[Notice, ...]


def read_curve_columns(path: str | Path) -> CurveColumns:
    sheets = read_sheets(path)
    table = _only_table(path, sheets)
    source = table.sheet.source
    if mistake := _equivalent_system(table):
        raise refusal(source, [mistake])
    if mistakes := _mistakes(table):
        raise refusal(source, mistakes)
    places = [_along_push(table, column) for column in COLUMNS]
    headings = [table.headings[place] for place in places]
    if {axis(heading) for heading in headings} == {"x", "y"}:
        raise refusal(source, [Mistake(table.line, f"{_listed(headings)} are in different directions")])
    units = [_unit(table, column, place) or "" for column, place in zip(COLUMNS, places, strict=True)]
    lines, numbers = table.numbers(dict(zip(places, units, strict=True)))
    displacements, shears = (
        [value * column.units[unit] for value in values]
        for column, unit, values in zip(COLUMNS, units, numbers, strict=True)
    )
    notices = []
    if len(sheets) > 1 or _was_a_choice(table, places):
        text = (
            f'the displacement is read from "{headings[0]}" in {units[0]}, and the base shear from'
            f' "{headings[1]}" in {units[1]}'
        )
        notices.append(Notice("curve_columns", text, severity="info"))
    if units[1] in WEIGHTS_KN:
        text = f"the base shear is read as a weight: 1 {units[1]} = {1000 * WEIGHTS_KN[units[1]]:g} N"
        notices.append(Notice("curve_unit", text, severity="info"))
    return CurveColumns(source, lines, displacements, shears, tuple(notices))


def _only_table(path: str | Path, sheets: list[Sheet]) -> Table:
    tables = [table for sheet in sheets if (table := _table(sheet))]
    if not tables:
        raise _no_header(path, sheets)
    tables = [table for table in tables if table.rows_of_numbers(at_most=1)] or tables
    tables = [table for table in tables if not _equivalent_system(table)] or tables[:1]
    if len(tables) > 1:
        raise several_sheets(path, [table.sheet for table in tables], "a curve")
    return tables[0]


def _table(sheet: Sheet) -> Table | None:
    """A title may name both quantities too, but it lacks their units or the numbers below."""

    def merit(table: Table) -> tuple[bool, bool, int, int]:
        rows = table.rows_of_numbers(at_most=_LEAST_ROWS)
        plain = bool(_equivalent_system(table)) or not _mistakes(table)
        return rows > 0, plain, rows, -table.line if plain else table.line

    return max(possible_tables(sheet, _names_both), key=merit, default=None)


def _named(column: Column, headings: Sequence[Heading]) -> list[int]:
    return column.places(headings, equivalent=False) + column.places(headings, equivalent=True)


def _names_both(headings: Sequence[Heading]) -> bool:
    displacements, shears = (_named(column, headings) for column in COLUMNS)
    return any(first != second for first in displacements for second in shears)


def _no_header(path: str | Path, sheets: list[Sheet]) -> InputError:
    example = ";".join(column.name for column in COLUMNS)
    cause = (
        f"no header names both the displacement and the base shear, with their units; write one: {example}"
    )
    if len(sheets) > 1:
        return refusal(path, [Mistake(None, cause)])
    first = next(number for number, line in enumerate(sheets[0].lines, 1) if line.strip())
    return refusal(sheets[0].source, [Mistake(first, cause)])


def _equivalent_system(table: Table) -> Mistake | None:
    """What shows that the table holds the equivalent system's curve alone, if anything does."""

    def mistake(line: int | None, evidence: str, otherwise: str = "") -> Mistake:
        return Mistake(
            line,
            f"{evidence} belongs to the equivalent system, whose curve is already divided by Γ and would be"
            " divided twice; give the building's base shear and the displacement of its control point"
            + otherwise,
        )

    starred = [column.places(table.headings, equivalent=True) for column in COLUMNS]
    for column, places in zip(COLUMNS, starred, strict=True):
        if places and not column.places(table.headings, equivalent=False):
            return mistake(table.line, f'"{table.headings[places[0]]}"')
    if all(starred):
        return None  # both curves are there, so a title may well speak of both
    for line, title in [(None, table.sheet.name), *table.titles]:
        if tells_of_equivalent_system(title):
            shown = " ".join(title.strip(" \t;,#").split())
            return mistake(
                line, f'a table under "{shown[:80]}"', ". If the table holds those, reword its title"
            )
    return None


def _candidates(table: Table, column: Column) -> list[int]:
    named = column.places(table.headings, equivalent=False)
    stating = [place for place in named if table.headings[place].unit(column.units)]
    return stating or named


def _unit(table: Table, column: Column, place: int) -> str | None:
    """The heading's own unit; for a bare heading, that of a line such as "Units: kN, m"."""
    heading = table.headings[place]
    if heading.stated_units(column.units) or not heading.is_bare:
        return heading.unit(column.units)
    stating = [text for _, text in table.titles if re.search(r"(?i)\bunit[sàa]?\b", text)]
    words = [word for text in stating for word in re.findall(r"[^\s,;:=\"()\[\]]+", text) if word != "in"]
    words += table.loose_cells
    if any(re.search(r"\d", word) for word in words):
        return None  # perhaps a multiplier
    units = {unit for word in words if (unit := unit_named(word, column.units))}
    return units.pop() if len(units) == 1 else None


def _mistakes(table: Table) -> list[Mistake]:
    causes = []
    for column in COLUMNS:
        places = _candidates(table, column)
        headings = [table.headings[place] for place in places]
        if not places:
            causes.append(f"no heading names {column.name}")
        elif len(places) > 1 and sorted(axis(heading) or "" for heading in headings) != ["x", "y"]:
            causes.append(_keep_one(headings, column))
        else:
            causes += [_needs_unit(table.headings[p], column) for p in places if not _unit(table, column, p)]
    return [Mistake(table.line, cause) for cause in causes]


def _needs_unit(heading: Heading, column: Column) -> str:
    if stated := heading.stated_units(column.units):
        return f'"{heading}" gives two units, {" and ".join(dict.fromkeys(stated))}; keep the right one'
    return f'"{heading}" must end in its unit, as in {column.name}: one of {", ".join(column.units)}, alone'


def _keep_one(headings: Sequence[Heading], column: Column) -> str:
    return f"{_listed(headings)} could each be {column.name}; keep only one"


def _listed(headings: Sequence[Heading]) -> str:
    return " and ".join(f'"{heading}"' for heading in headings)


def _along_push(table: Table, column: Column) -> int:
    """The column's place. Of two components, in x and in y, the one that dwarfs the other."""
    places = _candidates(table, column)
    if len(places) == 1:
        return places[0]
    units = {place: _unit(table, column, place) or "" for place in places}
    spans = [
        (max(values) - min(values)) * column.units[unit]
        for unit, values in zip(units.values(), table.numbers(units)[1], strict=True)
    ]
    if max(spans) <= _ALONG_OVER_ACROSS * min(spans):
        cause = _keep_one([table.headings[place] for place in places], column)
        raise refusal(table.sheet.source, [Mistake(table.line, cause)])
    return places[spans.index(max(spans))]


def _was_a_choice(table: Table, places: list[int]) -> bool:
    """Whether a unit came from elsewhere than its heading, or another column is a length or a force too."""
    for column, chosen in zip(COLUMNS, places, strict=True):
        with_unit = [place for place, heading in enumerate(table.headings) if heading.unit(column.units)]
        if with_unit != [chosen] or column.places(table.headings, equivalent=False) != [chosen]:
            return True
    return False
