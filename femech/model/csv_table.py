"""Finding a table of numbers in a sheet as people save it: below titles, with any separator."""

import csv
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice, takewhile, zip_longest
from string import ascii_letters

from femech.model.csv_headings import Heading
from femech.model.csv_numbers import is_number, read_numbers
from femech.model.sheets import Sheet
from femech.model.text_file import Mistake, refusal

_HEADER_WITHIN_LINES = 200
_MOST_HEADER_ROWS = 3
_ALIGNED = "  "  # columns lined up with spaces, under headings that may hold single ones
_MARKS, _SPACES = (";", "\t", ",", "|"), (_ALIGNED, " ")
_RULE = "-=_|+:;, \t"
_TOTAL = r"(?i)(?:tot|total[ei]?|totals|somma|sum|media|mean|average|max|min|massimo|minimo)\b"

_Row = tuple[int, list[str]]


@dataclass(frozen=True)
class Table:
    """A header, from `line` to `last_line`, and whatever follows it.

    `loose_cells` are those of header rows that cannot be matched to columns, since spaces show no blank cell.
    """

    sheet: Sheet
    delimiter: str
    line: int
    last_line: int
    headings: tuple[Heading, ...]
    loose_cells: tuple[str, ...] = ()

    @property
    def titles(self) -> list[tuple[int, str]]:
        """The lines above the header, with their numbers."""
        return list(enumerate(self.sheet.lines[: self.line - 1], 1))

    def rows_of_numbers(self, at_most: int) -> int:
        """How many rows in a run below the header hold a number."""
        rows = islice(_rows_below(self.sheet, self.last_line, self.delimiter), at_most)
        return len(list(takewhile(lambda row: _holds_number(row[1]), rows)))

    def numbers(self, units: Mapping[int, str]) -> tuple[list[int], list[list[float]]]:
        """The line of each row, and some columns, unconverted. InputError lists every mistake.

        `units` gives the place of each column and its unit, which a cell may repeat after its number.
        """
        places = list(units)
        mistakes = [self.sheet.doubts[place] for place in places if place in self.sheet.doubts]
        lines, cells = [], []
        for line, written in self._body(places):
            row = [_without_unit(cell, units.get(place, "")) for place, cell in enumerate(written)]
            if causes := self._faults(row, places):
                mistakes += [Mistake(line, cause) for cause in causes]
            else:
                lines.append(line)
                cells += [(line, row[place]) for place in places]
        numbers, misread = read_numbers(cells, self.delimiter)
        if not lines and not mistakes:
            mistakes.append(Mistake(self.line, "there are no numbers below the header"))
        if mistakes or misread:
            raise refusal(self.sheet.source, mistakes + misread)
        return lines, [numbers[i :: len(places)] for i in range(len(places))]

    def _body(self, places: Sequence[int]) -> list[_Row]:
        """Without the header that a printout repeats on each page, or closing notes and totals."""
        header = {line.strip() for line in self.sheet.lines[self.line - 1 : self.last_line]}
        rows = _rows_below(self.sheet, self.last_line, self.delimiter)
        body = [row for row in rows if self.sheet.lines[row[0] - 1].strip() not in header]
        while body and _closes(body[-1][1], body[0][1], places):
            body.pop()
        return body

    def _faults(self, row: list[str], places: Sequence[int]) -> list[str]:
        width = max(i for i, heading in enumerate(self.headings, 1) if str(heading))
        counts = f"{len(row)} values under {width} headings"
        if self.delimiter in _SPACES and len(row) != width:
            return [f"{counts}; separate the columns by tabs or semicolons"]
        if any(row[width:]) and not (self.sheet.name and self.delimiter == "\t"):
            return [
                counts + "; with decimal commas, separate the columns by semicolons" * (self.delimiter == ",")
            ]
        cells = {place: row[place] if place < len(row) else "" for place in places}
        return [
            f"{self.headings[place]}: " + (f'"{cell}" is not a number' if cell else "no value")
            for place, cell in cells.items()
            if not is_number(cell)
        ]


def possible_tables(sheet: Sheet, is_header: Callable[[Sequence[Heading]], bool]) -> Iterator[Table]:
    """A table for each line and separator that `is_header` accepts, with the rows of text just below it."""
    for line, text in enumerate(sheet.lines[:_HEADER_WITHIN_LINES], 1):
        for delimiter in _MARKS if ";" in text else (*_MARKS, *_SPACES):
            cells = _split(text.lstrip("#% "), delimiter)
            if not is_header([Heading((cell,)) for cell in cells]):
                continue
            rows, loose, last_line = [cells], [], line
            for number, below in islice(_rows_below(sheet, line, delimiter), _MOST_HEADER_ROWS - 1):
                if _holds_number(below):
                    break
                last_line = number
                if delimiter in _SPACES and len(below) != len(cells):
                    loose += below
                else:
                    rows.append(below)
            headings = tuple(map(Heading, zip_longest(*rows, fillvalue="")))
            yield Table(sheet, delimiter, line, last_line, headings, tuple(loose))


def _split(line: str, delimiter: str) -> list[str]:
    if delimiter == _ALIGNED:
        return re.split(r"\s{2,}", line.strip())
    if delimiter == " ":
        return re.split(r"\s+(?![\s(\[])", line.strip())
    try:
        return [
            cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
        ]
    except csv.Error:
        return [line[:60]]


def _rows_below(sheet: Sheet, line: int, delimiter: str) -> Iterator[_Row]:
    """Blank rows, comments and ruled lines are passed over."""
    for number, text in enumerate(islice(sheet.lines, line, None), line + 1):
        if text.lstrip().startswith("# ") or (re.search("---|===|___", text) and not text.strip(_RULE)):
            continue
        cells = text.split() if delimiter in _SPACES else _split(text, delimiter)
        if any(cells):
            yield number, cells


def _without_unit(cell: str, unit: str) -> str:
    return cell.removesuffix(unit) if is_number(cell.removesuffix(unit)) else cell


def _holds_number(row: list[str]) -> bool:
    return any(is_number(cell.rstrip(ascii_letters)) for cell in row)


def _closes(row: list[str], first_row: list[str], places: Sequence[int]) -> bool:
    """Whether a last row is a note or a total rather than a point."""
    filled = [(place, cell) for place, cell in enumerate(row) if cell]
    place, label = filled[0]
    if len(filled) == 1 and label[0].isalpha():
        return True
    if all(place not in places for place, _ in filled):
        return True
    # Some programs write "Max" on every row.
    return bool(re.match(_TOTAL, label)) and first_row[place : place + 1] != [label]
