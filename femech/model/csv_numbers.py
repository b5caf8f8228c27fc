"""Numbers as spreadsheets write them: either decimal mark, with or without thousands separators."""

import math
import re
from collections.abc import Sequence

from femech.model.text_file import Mistake

_MARK_NAME = {".": "point", ",": "comma"}


def read_as(cell: str, mark: str) -> float | None:
    """The cell's value if `mark` is the decimal mark; None if it is then no number."""
    group = "[" + ("," if mark == "." else ".") + " '’\u00a0\u202f]"
    point = re.escape(mark)
    text = cell.strip().replace("−", "-").removeprefix("'")
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:{group}\d{{3}})+)"
    if not re.fullmatch(rf"[-+]?(?:{whole}(?:{point}\d*)?|{point}\d+)(?:[eE][-+]?\d+)?", text):
        return None
    value = float(re.sub(group, "", text).replace(",", "."))
    return value if math.isfinite(value) else None


def is_number(cell: str) -> bool:
    return any(read_as(cell, mark) is not None for mark in _MARK_NAME)


def read_numbers(cells: Sequence[tuple[int, str]], delimiter: str) -> tuple[list[float], list[Mistake]]:
    """Read numbered cells, all with the one decimal mark that the file shows. Nothing is guessed."""
    readings = {mark: [read_as(cell, mark) for _, cell in cells] for mark in _MARK_NAME}
    mark = min(readings, key=lambda candidate: readings[candidate].count(None))
    values, others = readings[mark], readings["," if mark == "." else "."]
    mistakes = [
        Mistake(line, f'"{cell}" does not have the decimal {_MARK_NAME[mark]} of the other numbers')
        for (line, cell), value in zip(cells, values, strict=True)
        if value is None
    ]
    if None not in others:
        for (line, cell), value, other in zip(cells, values, others, strict=True):
            # Between commas, a point can only be a decimal point.
            if value is not None and value != other and (delimiter != "," or "," in cell):
                cause = f'"{cell}" may be {value:g} or {other:g}; write some number with two or four decimals'
                return [], [Mistake(line, cause + ", and no thousands separators")]
    return [value for value in values if value is not None], mistakes
