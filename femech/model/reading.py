"""Reading a model, with all its mistakes reported together."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError

from femech.errors import InputError
from femech.model import toml_syntax
from femech.model.base import Table, respelled
from femech.model.blanks import naming_blanks
from femech.model.hidden_mistakes import hidden_faults
from femech.model.mistakes import Fault, faults, place, value_at
from femech.model.root import Model
from femech.model.text_file import Mistake, read_text, refusal
from femech.model.toml_lines import KeyPath, key_lines

FORMAT = 1
LARGEST_FILE_BYTES = 2_000_000
T = TypeVar("T", bound=Table)


def load(path: str | Path) -> Model:
    """Read and validate a model file. InputError lists every mistake with its line, table, key and cause."""
    return load_table(Model, path)


def from_dict(data: Mapping[str, Any], source: str = "model") -> Model:
    """Validate a model held as the file's tables in dicts and lists; `source` names it in messages."""
    if not isinstance(data, Mapping):
        raise InputError(f"{source}: expected a dict of the file's tables, not {type(data).__name__}")
    return _validate(Model, plain(data), source, "", [])


def plain(value: Any) -> Any:
    """A copy in dicts, lists and Python numbers. Tables are taken apart, so that they are checked again."""
    if isinstance(value, Table):
        return {key: plain(item) for key, item in value if key in value.model_fields_set}
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [plain(item) for item in value]
    return value.tolist() if hasattr(value, "tolist") else value


def load_table(table: type[T], path: str | Path) -> T:
    """Read any TOML file whose top level is `table`."""
    parsed = toml_syntax.parse(read_text(path, LARGEST_FILE_BYTES))
    if parsed.data is None:
        raise refusal(path, parsed.mistakes)
    return _validate(table, parsed.data, str(path), parsed.text, parsed.mistakes)


def _validate(table: type[T], data: dict[str, Any], source: str, text: str, slips: list[Mistake]) -> T:
    version = data.get("format")
    if type(version) is int and version > FORMAT:
        # Its other keys may be right in that format, so they are not called mistakes.
        cause = f"format = {version} is newer than this femech, which reads format {FORMAT}; update femech"
        raise refusal(source, [Mistake(key_lines(text).get(("format",)), cause)])
    data = respelled(table, data)
    try:
        result = table.model_validate(data)
    except ValidationError as error:
        found = faults(error, table, data)
        found = naming_blanks(found + hidden_faults(table, data, found), data)
        lines = key_lines(text)
        # The data holds choices as femech spells them, the text as the file does.
        lines = {_folded(path): line for path, line in lines.items()} | lines
        raise refusal(source, [*slips, *(_mistake(fault, data, lines) for fault in found)]) from None
    if slips:
        raise refusal(source, slips)
    return result


def _folded(path: KeyPath) -> KeyPath:
    return tuple(part.casefold() if isinstance(part, str) else part for part in path)


def _mistake(fault: Fault, data: dict[str, Any], lines: Mapping[KeyPath, int]) -> Mistake:
    if fault.path == ("format",):
        return Mistake(
            lines.get(fault.path), f"a model file must begin with format = {FORMAT} (a number, no quotes)"
        )
    path = _subject(fault, data)
    starts = (path[:length] for length in range(len(path), 0, -1))
    line = next(filter(None, (lines.get(start) or lines.get(_folded(start)) for start in starts)), None)
    return Mistake(line, f"{place(data, fault.path)}: {fault.cause}" if fault.path else fault.cause)


def _subject(fault: Fault, data: dict[str, Any]) -> KeyPath:
    """A check of a whole table names the entry or key it is about at the start of its message."""
    if named := re.match(r'\[\[(\w+)\]\] "(.*?)"[:,]', fault.cause):
        entries = value_at(data, (named[1],))
        for i in reversed(range(len(entries) if isinstance(entries, list) else 0)):
            if value_at(entries, (i, "name")) == named[2]:
                return (named[1], i)
    if named := re.match(r"\[([\w.-]+)\]", fault.cause):
        return fault.path or tuple(named[1].split("."))
    key = fault.cause.partition(" ")[0]
    return (*fault.path, key) if value_at(data, (*fault.path, key)) is not None else fault.path
