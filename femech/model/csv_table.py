"""Reading columns of numbers, with their units, from a CSV file as people save it."""

import csv
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from femech.model.csv_numbers import is_number, read_numbers
from femech.model.text_file import Mistake, read_text, refusal

LARGEST_FILE_BYTES = 10_000_000
_HEADER_WITHIN_LINES = 100
_DELIMITERS = (";", "\t", ",", "|", " ")


@dataclass(frozen=True)
class Column:
    """A column to find. Its heading holds one of `words` and ends in one of `units`, if it has any.

    `name` is the heading to recommend; `units` maps each unit to the factor that converts it.
    """

    name: str
    words: tuple[str, ...]
    units: Mapping[str, float]

    def is_named_by(self, heading: str) -> bool:
        return not set(self.words).isdisjoint(_words(heading))

    def factor(self, heading: str) -> float | None:
        if not self.units:
            return 1.0
        words = _words(heading)
        if re.search(r"(?<![\d.])10+(?!\d)|\d[eE][-+]?\d", heading):
            return None  # a multiplier such as "10^3 kN" would be dropped unseen
        units = {unit.casefold(): factor for unit, factor in self.units.items()}
        before, last = ["", "", *words][-2:]
        # "k N" is a kilonewton, and "mm/m" is no length.
        return units.get(before + last, None if before in units else units.get(last))


@dataclass(frozen=True)
class Columns:
    """The converted values by column name, and the line of each row."""

    values: dict[str, list[float]]
    lines: list[int]


@dataclass(frozen=True)
class _Header:
    line: int
    last_line: int
    delimiter: str
    cells: list[str]


def read_columns(path: str | Path, columns: Sequence[Column]) -> Columns:
    """Find the header below any title rows and read `columns`. InputError lists every mistake."""
    lines = read_text(path, LARGEST_FILE_BYTES).split("\n")
    header = _find_header(lines, columns)
    if header is None:
        first = next(number for number, line in enumerate(lines, 1) if line.strip())
        example = ",".join(column.name for column in columns)
        raise refusal(
            path, [Mistake(first, f"no header names the columns and their units; add one: {example}")]
        )
    places, mistakes = _places(header, columns)
    if len(places) < len(columns):
        raise refusal(path, mistakes)
    rows = _rows(lines, header, places, mistakes)
    numbers, misread = read_numbers([(line, cell) for line, row in rows for cell in row], header.delimiter)
    if not rows and not mistakes:
        mistakes.append(Mistake(header.line, "there are no numbers below the header"))
    if mistakes or misread:
        raise refusal(path, mistakes + misread)
    values = {
        column.name: [n * (column.factor(header.cells[place]) or 1) for n in numbers[i :: len(columns)]]
        for i, (column, place) in enumerate(zip(columns, places, strict=True))
    }
    return Columns(values, [line for line, _ in rows])


def _words(heading: str) -> list[str]:
    """The star stays on its word: d* and F* are other quantities than d and F."""
    return re.findall(r"[^\W\d_]+\*?", heading.casefold())


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return re.split(r"\s+(?![\s(\[])", line.strip())
    try:
        return [
            cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
        ]
    except csv.Error:
        return [line[:60]]


def _find_header(lines: list[str], columns: Sequence[Column]) -> _Header | None:
    """The first row that names every column with its unit; failing that, the last that names them."""
    fallback = None
    for number, line in enumerate(lines[:_HEADER_WITHIN_LINES], 1):
        for delimiter in _DELIMITERS:
            cells = _split(line.lstrip("# "), delimiter)
            if len(cells) < len(columns) or not all(any(map(c.is_named_by, cells)) for c in columns):
                continue
            candidates = [_Header(number, number, delimiter, cells)]
            below = _split(lines[number], delimiter) if number < len(lines) else []
            if len(below) == len(cells) and not any(map(is_number, below)):
                with_units = [
                    f"{cell}, unit {unit}" if _words(unit) else cell
                    for cell, unit in zip(cells, below, strict=True)
                ]
                candidates.append(_Header(number, number + 1, delimiter, with_units))
            sound = [header for header in candidates if not _places(header, columns)[1]]
            if sound:
                # A row of units under headings that have them too is passed over only if they agree.
                return sound[-1] if _factors(sound[0], columns) == _factors(sound[-1], columns) else sound[0]
            fallback = candidates[0]
            break
    return fallback


def _factors(header: _Header, columns: Sequence[Column]) -> list[float | None]:
    places = _places(header, columns)[0]
    return [column.factor(header.cells[i]) for column, i in zip(columns, places, strict=True)]


def _places(header: _Header, columns: Sequence[Column]) -> tuple[list[int], list[Mistake]]:
    places, mistakes = [], []
    for column in columns:
        named = [i for i, cell in enumerate(header.cells) if column.is_named_by(cell)]
        found = [i for i in named if column.factor(header.cells[i])] or named
        headings = " and ".join(f'"{header.cells[i]}"' for i in found)
        if len(found) > 1:
            mistakes.append(Mistake(header.line, f"{headings} could each be {column.name}; keep only one"))
            continue
        if not column.factor(header.cells[found[0]]):
            cause = f"{headings} must end in its unit, one of {', '.join(column.units)}, as in {column.name}"
            mistakes.append(Mistake(header.line, cause))
        places.append(found[0])
    return places, mistakes


def _rows(
    lines: list[str], header: _Header, places: list[int], mistakes: list[Mistake]
) -> list[tuple[int, list[str]]]:
    """The wanted cells of each sound row. Blank rows, comments and a closing note are passed over."""
    body = [
        (number, cells)
        for number, line in enumerate(lines[header.last_line :], header.last_line + 1)
        if not line.lstrip().startswith("# ") and any(cells := _split(line, header.delimiter))
    ]
    while body and not any(body[-1][1][1:]) and body[-1][1][0][:1].isalpha():
        body.pop()
    width = max(i for i, cell in enumerate(header.cells, 1) if cell)
    rows = []
    for number, cells in body:
        wanted = [cells[place] if place < len(cells) else "" for place in places]
        if any(cells[width:]):
            hint = "; with decimal commas, separate the columns by semicolons" * (header.delimiter == ",")
            mistakes.append(Mistake(number, f"{len(cells)} values under {width} headings{hint}"))
        elif all(map(is_number, wanted)):
            rows.append((number, wanted))
        else:
            mistakes += [
                Mistake(
                    number, f"{header.cells[place]}: " + (f'"{cell}" is not a number' if cell else "no value")
                )
                for place, cell in zip(places, wanted, strict=True)
                if not is_number(cell)
            ]
    return rows
