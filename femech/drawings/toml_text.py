"""Values and comments as a model file spells them."""

import json
import textwrap
from collections.abc import Iterable

from femech.model.base import Point
from femech.model.blanks import BLANK

WIDTH = 110


def one_line(text: str) -> str:
    """A drawing's own words, which may hold anything, made fit for a comment or a name."""
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())


def quoted(text: str) -> str:
    return json.dumps(one_line(text), ensure_ascii=False)


def number(value: float | None) -> str:
    """To the millimetre; a blank for None."""
    return quoted(BLANK) if value is None else f"{round(value, 3) + 0:.3f}".rstrip("0").rstrip(".")


def point(place: Point) -> str:
    return f"[{number(place[0])}, {number(place[1])}]"


def points(places: Iterable[Point]) -> str:
    items = [point(place) for place in places]
    if len(joined := ", ".join(items)) < WIDTH - 15:
        return f"[{joined}]"
    rows = (", ".join(items[i : i + 4]) for i in range(0, len(items), 4))
    return "[\n" + "".join(f"  {row},\n" for row in rows) + "]"


def blank(key: str, hint: str = "") -> str:
    return remarked(f"{key} = {quoted(BLANK)}", hint)


def remarked(line: str, *remarks: str) -> str:
    said = "; ".join(filter(None, map(one_line, remarks)))
    return f"{line}  # {said}" if said else line


def comment(text: str, bullet: bool = False) -> list[str]:
    first, others = ("# - ", "#   ") if bullet else ("# ", "# ")
    return textwrap.wrap(
        one_line(text), WIDTH, initial_indent=first, subsequent_indent=others, break_on_hyphens=False
    )
