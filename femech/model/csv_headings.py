"""What a column's heading says: its words, and its unit."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

_WORD = r"[^\W\d_]+"
_BRACKETS = r"[\[({<]([^\[\](){}<>]*)[\])}>]"
_LABEL = r"(?i)(?<![a-z])(?:nod[eo]|joint|punto|point|piano|livello|level|stor(?:e?y))[\s_.:#n°]*\d+"
_MULTIPLIER = r"(?<![\d.])(?:10+|0[.,]0*1)(?!\d)|\d[eE][-+]?\d|(?i:migliaia|thousands)"
_ALSO_WORDS = ("t", "in")  # units only in lower case, and in brackets, alone or after an underscore


@dataclass(frozen=True)
class Heading:
    """`parts` are the column's cells in the rows of the header, such as a name and a unit below it."""

    parts: tuple[str, ...]

    def __str__(self) -> str:
        return " ".join(filter(None, self.parts))

    @cached_property
    def words(self) -> frozenset[str]:
        """In lower case. BaseForce gives base and force too."""
        text = str(self)
        spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]|[XYZ]\b)", " ", text)
        return frozenset(re.findall(_WORD, f"{text} {spaced}".casefold()))

    @property
    def is_bare(self) -> bool:
        """Whether it says nothing that could be a unit or a multiplier."""
        text = re.sub(_LABEL, "", str(self))
        return not any(self.parts[1:]) and not re.search(f"{_BRACKETS}|{_MULTIPLIER}|[/%]", text)

    def unit(self, units: Mapping[str, float]) -> str | None:
        """The one of `units` that it states. None if it states none, or two that differ."""
        stated = self.stated_units(units)
        return stated[0] if len({units[unit] for unit in stated}) == 1 else None

    def stated_units(self, units: Mapping[str, float]) -> list[str]:
        parts = [re.sub(_LABEL, "", part) for part in self.parts]
        if re.search(_MULTIPLIER, " ".join(parts)):
            return []  # "10^3 kN" must not pass for kN
        return [unit for part in parts for unit in _units_of(part, units)]


def unit_named(text: str, units: Mapping[str, float]) -> str | None:
    """The unit that is all of `text`, in any letter case: "KN", "k N" and "[kN]" are kN."""
    plain = re.sub(r"[\s.\[\]()]", "", text)
    found = next((unit for unit in units if unit.casefold() == plain.casefold()), None)
    return None if plain in ("T", "mN") else found  # a shear's symbol, and no meganewton


def _units_of(text: str, units: Mapping[str, float]) -> list[str]:
    whole = [unit for part in (text, *re.findall(_BRACKETS, text)) if (unit := unit_named(part, units))]
    if whole:
        return whole
    text = re.sub(r"(?i)[\s_]+(?:dir\w*\.?[\s_]*)?[-+]?[xy]$", "", text)
    if re.search(rf"(?<![\w.,])[\d.,]+\s*{_WORD}\W*$", text):
        return []  # "at 9.6 m" gives a level, not the unit
    before, last = ["", "", *re.findall(_WORD, text)][-2:]
    if before.casefold() in ("k", "da", "kg", "ton") and (joined := unit_named(before + last, units)):
        return [joined]
    if before.casefold() not in _ALSO_WORDS and unit_named(before, units):
        return []  # "mm/m" is no length
    unit = unit_named(last, units)
    return [unit] if unit and (unit not in _ALSO_WORDS or text.endswith(f"_{unit}")) else []
