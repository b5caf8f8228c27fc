"""The marked blanks that an imported model has in place of what its drawing does not tell."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from femech.model.mistakes import Fault
from femech.model.toml_lines import KeyPath

BLANK = "FILL IN"


def blanks_in(data: Any, path: KeyPath = ()) -> Iterator[KeyPath]:
    """The path of each blank in a file's tables."""
    if isinstance(data, dict | list):
        for key, item in data.items() if isinstance(data, dict) else enumerate(data):
            yield from blanks_in(item, (*path, key))
    elif isinstance(data, str) and data == BLANK:
        yield path


def naming_blanks(found: list[Fault], data: Any) -> list[Fault]:
    """The faults, with those of blanks replaced by one for each table that has any."""
    blanks = dict.fromkeys(blanks_in(data))
    tables: dict[KeyPath, list[str]] = defaultdict(list)
    for path in blanks:
        depth = min(2, len(path) - 1)
        tables[path[:depth]].append(".".join(map(str, path[depth:])))
    return [fault for fault in found if fault.path not in blanks] + [
        Fault(table, f'{", ".join(keys)} {"is" if len(keys) == 1 else "are"} still marked "{BLANK}"')
        for table, keys in tables.items()
    ]
