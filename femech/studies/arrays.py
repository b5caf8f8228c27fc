"""Results as numpy arrays."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pydantic import BaseModel

from femech.errors import InputError
from femech.studies.sweep_records import Sweep


def arrays(result: BaseModel) -> dict[str, NDArray[Any]]:
    """Every list of numbers in a result or a part of one, by its path; of a sweep, the table's columns."""
    if isinstance(result, Sweep):
        return {name: _column([row[name] for row in result.rows]) for name in result.rows[0]}
    if not isinstance(result, BaseModel):
        raise InputError(f"expected a result or a part of one, not {type(result).__name__}")
    return dict(_lists(result.model_dump(mode="json", exclude={"model"}), ()))


def _column(cells: list[Any]) -> NDArray[Any]:
    if any(isinstance(cell, str | list | dict) for cell in cells):
        return np.array(["" if cell is None else str(cell) for cell in cells])
    return np.array([np.nan if cell is None else cell for cell in cells])


def _lists(value: Any, path: tuple[str, ...]) -> Iterator[tuple[str, NDArray[Any]]]:
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _lists(item, (*path, key))
    elif isinstance(value, list) and value:
        try:
            array = np.array(value)
        except ValueError:  # rows of several lengths
            array = np.array([], dtype=object)
        if array.dtype.kind in "if":
            yield ".".join(path), array
            return
        names = [item.get("name") if isinstance(item, dict) else None for item in value]
        named = all(names) and len(set(names)) == len(names)
        for number, (name, item) in enumerate(zip(names, value, strict=True), 1):
            yield from _lists(item, (*path, str(name if named else number)))
