"""The report's two languages.

The report's own sentences stand side by side where they are used. Text that comes with results is English,
and goes through the catalogue in `italian/`, one file to a subject.

A key there is the English text with {} for each value. In the Italian, {0} is the first value as it stands,
{0:again} the same translated, {0:term} an entry of [terms], and {0:mechanisms} a list of mechanisms' names.
The first key that fits is used, the files being read in the order of their names.
"""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any, Literal

from femech.errors import InputError
from femech.results.assessment import Assessment

Lang = Literal["en", "it"]
Section = Literal["messages", "mechanisms", "loads", "combinations"]


@dataclass(frozen=True)
class Words:
    """`own_names` are the user's, which no language changes."""

    lang: Lang = "en"
    own_names: frozenset[str] = frozenset()

    def __call__(self, english: str, italian: str) -> str:
        return italian if self.lang == "it" else english

    def term(self, key: str) -> str:
        """A value that results or the model choose from a list, such as `strength_loss`."""
        found = catalogue()["terms"].get(key)
        return self(*found) if found else key

    def message(self, text: str) -> str:
        """A warning, an assumption or a default. What the catalogue lacks stays in English."""
        return self._translate(text, "messages")

    def mechanism(self, name: str) -> str:
        return self._translate(name, "mechanisms")

    def load(self, name: str) -> str:
        return self._translate(name, "loads")

    def combination(self, name: str) -> str:
        return self._translate(name, "combinations")

    def _translate(self, text: str, section: Section) -> str:
        if self.lang == "en" or text in self.own_names:
            return text
        for pattern, italian in _patterns(section):
            if found := pattern.fullmatch(text):
                return self._fill(italian, found, section)
        # A message may follow the name of the run or the table that it is about.
        place, colon, rest = text.partition(": ")
        return place + colon + self.message(rest) if colon and section == "messages" else text

    def _fill(self, italian: str, found: re.Match[str], section: Section) -> str:
        def part(slot: re.Match[str]) -> str:
            text = found[int(slot[1]) + 1]
            match slot[2]:
                case "again":
                    return self._translate(text, section)
                case "term":
                    return self.term(text)
                case "mechanisms":
                    return "; ".join(map(self.mechanism, text.split("; ")))
            return text

        return re.sub(r"\{(\d+)(?::(\w+))?\}", part, italian)


def words(result: Assessment, lang: str) -> Words:
    if lang not in ("en", "it"):
        raise InputError(f'the language is "{lang}"; it must be "it" or "en"')
    return Words("it" if lang == "it" else "en", frozenset(_names(result.model)))


def _names(value: Any) -> Iterator[str]:
    if isinstance(value, dict) and isinstance(value.get("name"), str):
        yield value["name"]
    for entry in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from _names(entry)


@cache
def catalogue() -> dict[str, Any]:
    sections: dict[str, Any] = {}
    for file in sorted(files("femech.report").joinpath("italian").iterdir(), key=lambda file: file.name):
        for section, entries in tomllib.loads(file.read_text(encoding="utf-8")).items():
            sections.setdefault(section, {}).update(entries)
    return sections


@cache
def _patterns(section: Section) -> list[tuple[re.Pattern[str], str]]:
    """In the catalogue's order: the first that fits is used."""
    return [
        (re.compile("(.*?)".join(map(re.escape, english.split("{}"))), re.DOTALL), italian)
        for english, italian in catalogue()[section].items()
    ]
