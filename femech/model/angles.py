"""Latitudes and longitudes as maps, deeds and people write them."""

import re
from typing import Literal

Axis = Literal["latitude", "longitude"]

_HEMISPHERES = {
    **dict.fromkeys(("n", "nord", "north"), ("latitude", 1)),
    **dict.fromkeys(("s", "sud", "south"), ("latitude", -1)),
    **dict.fromkeys(("e", "est", "east"), ("longitude", 1)),
    **dict.fromkeys(("w", "o", "ovest", "west"), ("longitude", -1)),
}
# Other ways to write the marks, and the plain way.
_MARKS = (
    (r"(\d\s*m\s*[\d.,]+)\s*s(?![a-z])", r'\1"'),  # s is seconds after m, and otherwise south
    (r"[º˚ᵒ^]|(?<=\d)\s*(?:gradi|degrees|deg|d)(?![a-z])", "°"),
    (r"[′’‘´`]|(?<=\d)\s*(?:primi|minuti|minutes|min|m)(?![a-z])", "'"),
    (r"[″”“]|'\s*'|(?<=\d)\s*(?:secondi|seconds|sec)(?![a-z])", '"'),
    (r"[−–]", "-"),
    (r"""(?<=\d)([°'"])[.,](\d+)(?![\d.,]*\s*[°'"])""", r".\2\1"),  # surveyors write 07",5
    (r"(?<![\d.])(\d{1,2})\.(\d\d)\.(\d\d)(?!\d)", r"\1:\2:\3"),
)
_NUMBER = r"\d+(?:[.,]\d+)?"
_ANGLE = re.compile(
    rf"""(?:(?P<label>lat|lon)[a-z]*\.?\s*[:=]?\s*)?(?P<before>[a-z]+)?\.?\s*(?P<sign>[-+])?\s*
    (?P<degrees>{_NUMBER})
    (?:(?:\s*[°:]\s*|\s+)(?P<minutes>{_NUMBER})
        (?:(?:\s*[':]\s*|\s+)(?P<seconds>{_NUMBER})\s*"?|\s*')?
    |\s*°)?
    \s*(?P<after>[a-z]+)?\.?""",
    re.VERBOSE,
)
_LONGEST = 100


def read_angle(text: str, axis: Axis) -> float:
    """Decimal degrees, north or east positive. ValueError gives the cause."""
    plain = _plain(text) if len(text) <= _LONGEST else ""
    if "mario" in plain:
        raise ValueError(f"{text} is counted from Monte Mario; give it from Greenwich, in WGS84 or ED50")
    if found := _match(plain):
        try:
            return _degrees(found, axis)
        except ValueError as error:
            raise ValueError(f"{text}: {error}") from None
    if pair := _pair(plain):
        raise ValueError(
            f"{text} holds both coordinates; write latitude = {pair[0]:.6f} and longitude = {pair[1]:.6f},"
            " each on its line"
        )
    example = "42°21'07.5''N" if axis == "latitude" else "13°23'58.2''E"
    raise ValueError(f'"{text}" is not a {axis}; give decimal degrees, or text such as "{example}"')


def _plain(text: str) -> str:
    plain = " ".join(text.lower().split())
    for pattern, mark in _MARKS:
        plain = re.sub(pattern, mark, plain)
    return plain


def _match(plain: str) -> re.Match[str] | None:
    found = _ANGLE.fullmatch(plain.strip(" ,;"))
    if found is None:
        return None
    words = [word for word in (found["before"], found["after"]) if word]
    return found if len(words) < 2 and set(words) <= _HEMISPHERES.keys() else None


def _degrees(found: re.Match[str], axis: Axis) -> float:
    word = found["before"] or found["after"]
    named, sign = _HEMISPHERES[word] if word else (axis, -1 if found["sign"] == "-" else 1)
    if named != axis or not axis.startswith(found["label"] or ""):
        raise ValueError(f"this is marked as the other coordinate, not the {axis}; are the two swapped?")
    if word and found["sign"] == "-":
        raise ValueError("give a minus sign or a hemisphere, not both")
    texts = [part.replace(",", ".") for part in found.group("degrees", "minutes", "seconds") if part]
    if any("." in part for part in texts[:-1]):
        raise ValueError("only the last of degrees, minutes and seconds may have decimals")
    for name, part in zip(("minutes", "seconds"), texts[1:], strict=False):
        if float(part) >= 60:
            raise ValueError(f"the {name} are {part}, and must be below 60")
    return sign * sum(float(part) / 60.0**i for i, part in enumerate(texts))


def _pair(plain: str) -> tuple[float, float] | None:
    """Both coordinates as a map copies them, if the text splits into two in just one way."""
    pairs = set()
    for gap in re.finditer(r"[\s,;]+|(?<=[n\"])", plain):
        first, second = _match(plain[: gap.start()]), _match(plain[gap.end() :])
        if first and second and bool(first["minutes"]) == bool(second["minutes"]):
            try:
                pairs.add((_degrees(first, "latitude"), _degrees(second, "longitude")))
            except ValueError:
                continue
    return pairs.pop() if len(pairs) == 1 else None
