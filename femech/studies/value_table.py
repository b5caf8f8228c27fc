"""Reading another program's table of periods, bilinear parameters or indices.

Either a row per run, mode or limit state under a row of headings, or a row per quantity.
"""

import csv
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from femech.model.csv_numbers import is_number, read_numbers
from femech.model.sheets import read_sheets, several_sheets
from femech.model.text_file import Mistake, refusal
from femech.notices import Notice
from femech.ntc.hazard import LIMIT_STATES
from femech.studies.quantities import QUANTITIES, Key

_LABELS = {
    "subject": "run name analysis analisi nome panel pannello mechanism meccanismo",
    "mode": "mode modo",
    "limit_state": "sl limitstate statolimite",
}
_Rows = list[tuple[int, list[str]]]


@dataclass(frozen=True)
class _Heading:
    """`factor` is None when the unit is missing or unknown."""

    quantity: str
    factor: float | None
    subject: str = ""
    limit_state: str = ""


@dataclass(frozen=True)
class _Cell:
    line: int
    text: str
    heading: _Heading
    key: Key


def read_values(path: Path) -> tuple[list[tuple[Key, float]], list[Notice]]:
    """The values in femech's units, and a warning for each column or row that was not understood."""
    sheet, *others = read_sheets(path)
    if others:
        raise several_sheets(path, [sheet, *others], "a table")
    lines = sheet.lines
    delimiter = next((mark for mark in "\t;" if sum(mark in line for line in lines) > 0), ",")
    try:
        split = [
            [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter), [])] for line in lines
        ]
    except csv.Error as error:
        raise refusal(path, [Mistake(None, f"not a table: {error}")]) from None
    rows = [(number, cells) for number, cells in enumerate(split, 1) if any(cells)]
    mistakes = list(sheet.doubts.values())
    by_row = any(len(cells) > 1 and _heading(cells[0]) and is_number(cells[1]) for _, cells in rows)
    cells, unread = (_by_row if by_row else _by_column)(rows, mistakes)
    for cell in cells:
        if cell.heading.factor is None:
            units = ", ".join(unit or "none" for unit in QUANTITIES[cell.key.quantity].units)
            mistakes.append(Mistake(None, f"the heading of {cell.key.quantity} needs its unit: {units}"))
        if not is_number(cell.text):
            mistakes.append(Mistake(cell.line, f'{cell.key.quantity}: "{cell.text}" is not a number'))
    if not cells and not mistakes:
        mistakes.append(Mistake(None, "no values under a known heading, such as T [s], k* [kN/m] or zeta_E"))
    numeric = [cell for cell in cells if is_number(cell.text)]
    numbers, misread = read_numbers([(cell.line, cell.text) for cell in numeric], delimiter)
    if mistakes or misread:
        raise refusal(path, mistakes + misread)
    values = [(cell.key, n * (cell.heading.factor or 1)) for cell, n in zip(cells, numbers, strict=True)]
    return values, [
        Notice("not_compared", f"{path}: not compared: {', '.join(unread)}", subject=str(path))
    ] if unread else []


def _folded(text: str) -> str:
    """Lower case, without accents, spaces or brackets; a star moves to the end, so F*y is Fy*."""
    kept = re.sub(r"[\W_](?<![%/])", "", unicodedata.normalize("NFKD", text).casefold())
    return kept + "*" * ("*" in text)


_UNITS = {_folded(unit) for quantity in QUANTITIES.values() for unit in quantity.units}


def _heading(text: str, unit: str = "") -> _Heading | None:
    if (key := Key.parse(text)).quantity in QUANTITIES and not _folded(unit):
        return _Heading(key.quantity, 1.0, key.subject, key.limit_state)
    if bracketed := re.fullmatch(r"(.+?)\s*[\[(](.*)[\])]", text):
        text, unit = bracketed[1], bracketed[2]
    elif not unit and text.endswith("/g"):
        text, unit = text[:-2], "g"
    if _folded(unit).upper() in LIMIT_STATES:
        text, unit = text + unit, ""
    symbol, state, subject = _folded(text), "", ""
    if found := re.search("sl[odvc]", symbol):
        symbol, state = symbol.replace(found[0], ""), found[0].upper()
    if found := re.fullmatch(r"t(\d+)", symbol):
        symbol, subject = "t", f"mode {found[1]}"
    for name, quantity in QUANTITIES.items():
        if symbol in quantity.symbols.split():
            factors = {_folded(known): factor for known, factor in quantity.units.items()}
            return _Heading(name, factors.get(_folded(unit).rstrip("*")), subject, state)
    return None


def _by_row(rows: _Rows, mistakes: list[Mistake]) -> tuple[list[_Cell], list[str]]:
    cells, unread = [], []
    for line, row in rows:
        label, text, unit, *rest = [*row, "", ""]
        if heading := _heading(label, unit):
            key = Key(heading.subject, heading.limit_state, heading.quantity)
            cells.append(_Cell(line, text, heading, key))
            if is_number(unit) or any(rest):
                cause = "a quantity's row holds one value; with decimal commas, separate cells by semicolons"
                mistakes.append(Mistake(line, cause))
        elif is_number(text):
            unread.append(label)
    return cells, unread


def _by_column(rows: _Rows, mistakes: list[Mistake]) -> tuple[list[_Cell], list[str]]:
    start = next((i for i, (_, cells) in enumerate(rows) if any(map(_heading, cells))), None)
    if start is None:
        return [], []
    (first, titles), *body = rows[start:]
    units = [""] * len(titles)
    below = body[0][1] if body else []
    if not any(map(is_number, below)) and any(_folded(cell) in _UNITS for cell in below if cell):
        units = [*body.pop(0)[1], *units]
    headings = [_heading(title, unit) for title, unit in zip(titles, units, strict=False)]
    labels = {
        k: i
        for i, title in enumerate(titles)
        for k, words in _LABELS.items()
        if _folded(title) in words.split()
    }
    unread = [t for i, t in enumerate(titles) if t and not headings[i] and i not in labels.values()]
    cells, named = [], dict.fromkeys(_LABELS, "")
    for line, row in body:
        if any(row[len(titles) :]):
            cause = f"{len(row)} values under the {len(titles)} headings of line {first}"
            mistakes.append(Mistake(line, f"{cause}; with decimal commas, separate cells by semicolons"))
            continue
        row = [*row, *[""] * len(titles)]
        named |= {
            kind: row[i] for kind, i in labels.items() if row[i]
        }  # a merged cell is blank below its top
        subject = "mode " + re.sub(r"\D", "", named["mode"]) if named["mode"] else named["subject"]
        for heading, text in zip(headings, row, strict=False):
            if heading and text not in ("", "-", "–"):
                by_state = QUANTITIES[heading.quantity].by_limit_state
                state = heading.limit_state or named["limit_state"].upper() * by_state
                cells.append(
                    _Cell(line, text, heading, Key(heading.subject or subject, state, heading.quantity))
                )
    return cells, unread
