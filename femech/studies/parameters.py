"""Parameter paths: the one way to name a key of a model, for `vary`, `calibrate` and `sweep`.

masonry.brick.E_MPa    wall.front.thickness    wall.*.top    wall."A.1".openings.2.width
"""

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from femech.errors import InputError
from femech.model import annotations
from femech.model.mistakes import nearest
from femech.model.reading import from_dict, plain
from femech.model.root import Model

_PART = r'"[^"]+"|[^."]+'


class _Slot(NamedTuple):
    holder: Any
    key: str | int


def vary(model: Model, changes: Mapping[str, Any]) -> Model:
    """A new model with a value at each path, validated as a file would be. None removes a key or entry."""
    if not isinstance(model, Model):
        raise InputError(f"expected a Model, from load or from_dict, not {type(model).__name__}")
    data = plain(model)
    for path, value in changes.items():
        for holder, key in reversed(_slots(data, path, adds=isinstance(plain(value), dict))):
            if value is None and isinstance(holder, dict):
                holder.pop(key, None)
            elif value is None:
                del holder[key]
            elif isinstance(holder, list) and isinstance(key, str):
                holder.append({"name": key} | plain(value))
            else:
                holder[key] = plain(value)
    return from_dict(data)


def values_at(model: Model, path: str) -> list[Any]:
    """What the model holds at `path`, defaults included. InputError if it leads nowhere."""
    _slots(plain(model), path)
    slots = _slots(model.model_dump(mode="json"), path)
    return [holder.get(key) if isinstance(holder, dict) else holder[key] for holder, key in slots]


def _slots(data: dict[str, Any], path: str, adds: bool = False) -> list[_Slot]:
    if not isinstance(path, str) or not re.fullmatch(rf"(?:{_PART})(?:\.(?:{_PART}))*", path):
        raise InputError(f"{path!r} is not a parameter path; one looks like masonry.brick.E_MPa")
    try:
        return list(_walk(data, Model, re.findall(_PART, path), adds))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _walk(holder: Any, annotation: Any, parts: list[str], adds: bool) -> Iterator[_Slot]:
    part, *rest = parts
    if not isinstance(holder, dict | list):
        raise InputError(f"{holder!r} is a value, with no {part} inside")
    kind = annotations.fitting(annotation, holder)
    if kind is Any:
        raise InputError(f"there is no table or list for {part} to be in")
    for key in _keys(holder, kind, part, adds and not rest):
        if not rest:
            yield _Slot(holder, key)
            continue
        inner = annotations.part_type(kind, key)
        if isinstance(holder, dict) and holder.get(key) is None:
            holder[key] = [] if annotations.fitting(inner, {}) is Any else {}
        yield from _walk(holder[key], inner, rest, adds)


def _keys(holder: Any, kind: Any, part: str, adds: bool) -> list[Any]:
    word = part.strip('"')
    known: dict[str, Any]
    if annotations.is_table(kind):
        known = {key: key for key in annotations.keys(kind)}
    elif isinstance(holder, dict):
        known = {key: key for key in holder}
    else:
        names = [entry.get("name") if isinstance(entry, dict) else None for entry in holder]
        known = {name or str(index + 1): index for index, name in enumerate(names)}
    if part == "*" and known and not annotations.is_table(kind):
        return list(known.values())
    if word in known:
        return [known[word]]
    if adds and part != "*" and not annotations.is_table(kind):
        entry = annotations.part_type(kind, 0)
        if isinstance(holder, list) and "name" not in getattr(
            annotations.fitting(entry, {}), "model_fields", ()
        ):
            raise InputError("these entries have no names; to add one, give the whole list")
        return [word]
    meant = nearest(word, known)
    hint = f"did you mean {meant}?" if meant else f"there are {', '.join(known)}" if known else "it is empty"
    raise InputError(f'there is no "{word}"; {hint}')
