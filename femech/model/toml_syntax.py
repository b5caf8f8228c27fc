"""Parsing TOML past the usual slips, so that each is explained and none hides the next."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from femech.model.angles import Axis, read_angle
from femech.model.text_file import MOST_MISTAKES_SHOWN, Mistake

_END = r"(?=\s*(?:$|#|\}|,\s*[\w-]+\s*=))"
_COORDINATE = r"\b(latitude|longitude)\s*=\s*([^=#}]+?)" + _END
# What makes a coordinate text: a mark, a hemisphere, or a second number.
_ANGLE = r"\d\s*[°º˚:'′NE]|[NE]\s*\d|\d,?\s+\d|\.\d+[.,]\d"
# A pattern, its mending, and the cause. The mended text only serves to find further mistakes.
_SLIPS = (
    (
        r"[\u00a0\u202f\u200b\ufeff]",
        " ",
        "an invisible character, such as a no-break space; retype the spaces",
    ),
    (r"[“”„]", '"', "curly quotes; use straight ones"),
    (r"[‘’]", "'", "curly quotes; use straight ones"),
    (r"[−–](?=\d)", "-", "a typographic minus; use a hyphen"),
    (r"(=\s*[-+]?\d+),(\d+)" + _END, r"\1.\2", "a decimal comma; numbers take a point"),
    (r"([=\[,]\s*[-+]?)\.(?=\d)", r"\g<1>0.", "a number needs a digit before its point"),
    (r"(?<=\d)\.(?=\s*(?:$|[#,\]}]))", ".0", "a number needs a digit after its point"),
    (r"(=\s*)(?:True|TRUE)\b", r"\1true", "true and false are in lower case"),
    (r"(=\s*)(?:False|FALSE)\b", r"\1false", "true and false are in lower case"),
    (
        r"(=\s*[-+]?\d[\d.]*)\s*(?![eE][-+]?\d)[a-zA-Z%°][\w/²³]*" + _END,
        r"\1",
        "a number takes no unit; the key fixes it",
    ),
    (r"(=\s*)(?!(?:true|false|inf|nan)\b)([^\W\d][\w -]*?)" + _END, r'\1"\2"', "text needs quotes"),
    (r"\\", "/", "a backslash inside double quotes; use / or single quotes"),
)


@dataclass(frozen=True)
class Parsed:
    """`data` and `text` are as mended; `data` is None if a mistake could not be passed."""

    data: dict[str, Any] | None
    text: str
    mistakes: list[Mistake]


def parse(text: str) -> Parsed:
    lines = text.split("\n")
    mistakes: list[Mistake] = []
    while len(mistakes) < MOST_MISTAKES_SHOWN:
        try:
            return Parsed(tomllib.loads("\n".join(lines)), "\n".join(lines), mistakes)
        except tomllib.TOMLDecodeError as error:
            cause, number, column = _explain(error, len(text.rstrip().split("\n")))
        except (RecursionError, ValueError):
            mistakes.append(Mistake(None, "not valid TOML: brackets nest too deep, or a number is too long"))
            break
        line = lines[number - 1]
        cause, mended = next(_mendings(line, column, cause), (f"not valid TOML: {cause}", None))
        mistakes.append(Mistake(number, f"{line.strip()[:100]}: {cause}".removeprefix(": ")))
        if mended is None:
            break
        lines[number - 1] = mended
    return Parsed(None, text, mistakes)


def _explain(error: tomllib.TOMLDecodeError, last_line: int) -> tuple[str, int, int]:
    cause, _, place = str(error).rpartition(" (at ")
    cause = cause[:1].lower() + cause[1:]
    if found := re.match(r"line (\d+), column (\d+)", place):
        return cause, int(found[1]), int(found[2]) - 1
    return f"{cause} at the end of the file; is a bracket or a quote left open?", last_line, -9


def _mendings(line: str, column: int, cause: str) -> Iterator[tuple[str, str]]:
    """The slips found where the parser stopped."""
    if cause == "cannot overwrite a value" and re.fullmatch(r"\s*[\w-]+\s*=[^\[{]*(\[.*\])?[^\[{]*", line):
        yield "this key is given twice in its table", ""
    if len(line) > 2000:
        return
    for found in re.finditer(_COORDINATE, line):
        if re.search(_ANGLE, found[2]) and found.start() <= column <= found.end():
            yield from _quoted_angle(line, "latitude" if found[1] == "latitude" else "longitude", found[2])
    for pattern, mending, slip in _SLIPS:
        # Inside an inline table the parser passes the comma and stops after the decimals.
        if any(found.start() <= column <= found.end() + 2 for found in re.finditer(pattern, line)):
            yield slip, re.sub(pattern, mending, line)


def _quoted_angle(line: str, axis: Axis, value: str) -> Iterator[tuple[str, str]]:
    """The marks of minutes and seconds are TOML's quotes, so a pasted coordinate seldom parses."""
    quoted = re.fullmatch(r"""["'“”‘’](.*)["'“”‘’]""", value)
    text = (quoted[1] if quoted else value).replace('\\"', '"').replace('"', "''")
    if value == f'"{text}"':
        return
    try:
        read_angle(text, axis)
    except ValueError as error:
        yield str(error).removeprefix(f"{text}: "), line.replace(value, "0", 1)
    else:
        slip = f'degrees go in straight quotes, with two apostrophes for seconds: write {axis} = "{text}"'
        yield slip, line.replace(value, f'"{text}"', 1)
