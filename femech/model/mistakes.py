"""Turning pydantic's errors into places in a file and causes in plain words."""

import difflib
import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel, ValidationError

from femech.model import annotations
from femech.model.not_modelled import advice
from femech.model.toml_lines import KeyPath

_BOUNDS = {
    "greater_than": ("gt", "above"),
    "greater_than_equal": ("ge", "at least"),
    "less_than": ("lt", "below"),
    "less_than_equal": ("le", "at most"),
}
_KINDS = {
    "float": "a number",
    "finite": "a finite number",
    "int": "a whole number",
    "bool": "true or false",
    "string": "text in quotes",
    "tuple": "a list: [a, b] for values, [[double brackets]] for a table",
    "list": "a list: [a, b] for values, [[double brackets]] for a table",
    "dict": "a table, with [single brackets]",
    "model": "a table, with [single brackets]",
}


@dataclass(frozen=True)
class Fault:
    """A cause at a place in the data. `meant` is the key that an unknown one resembles."""

    path: KeyPath
    cause: str
    meant: KeyPath | None = None


def faults(error: ValidationError, table: type[BaseModel], data: Any) -> list[Fault]:
    details = [(*_locate(table, data, detail["loc"]), detail) for detail in error.errors()]
    found = []
    for path, owner, branch, detail in details:
        # Of the types a key may have, only the one its value was meant as has anything useful to say.
        if branch != "other":
            found += _describe(path, owner, detail, data)
    meant = {fault.meant for fault in found}
    found = [fault for fault in found if not (fault.path in meant and fault.cause == "is missing")]
    # pydantic leaves faulty items out when it counts a list, and then calls it too short.
    parents = {fault.path[:i] for fault in found for i in range(len(fault.path))}
    found = [fault for fault in found if not (fault.path in parents and fault.cause.startswith("needs at"))]
    return found or [Fault(path, detail["msg"]) for path, _, _, detail in details]


def value_at(data: Any, path: KeyPath) -> Any:
    for part in path:
        try:
            data = data[part]
        except (KeyError, IndexError, TypeError):
            return None
    return data


def place(data: Any, path: KeyPath) -> str:
    """A path as the file's author sees it: `[[wall]] "south", openings 2, width`."""
    depth = 0
    while depth < len(path) and isinstance(value_at(data, path[: depth + 1]), dict):
        depth += 1
    words = [f"[{'.'.join(map(str, path[:depth]))}]"] if depth else []
    for i in range(depth, len(path)):
        entry = value_at(data, path[: i + 1])
        part = path[i]
        if isinstance(part, str):
            words.append(part)
            continue
        if i == 1 and isinstance(entry, dict):
            words[-1] = f"[[{words[-1]}]]"
        name = entry.get("name") if isinstance(entry, dict) else None
        words[-1] += f' "{name}"' if name and isinstance(name, str) else f" no. {part + 1}"
    return ", ".join(words)


def nearest(word: str, options: Iterable[str]) -> str | None:
    """The option most like `word`. One that only adds or changes a unit comes first."""
    folded, word = {option.casefold(): option for option in options}, word.strip().casefold()
    stems = (word, word.rpartition("_")[0])
    close = [option for option in folded if option == word or option.startswith(word + "_")]
    close = close or [o for o in folded if stems[1] and stems[1] in (o, o.rpartition("_")[0])]
    best = difflib.get_close_matches(word, close or folded, n=1, cutoff=0 if close else 0.6)
    return folded[best[0]] if best else None


def _locate(table: type[BaseModel], data: Any, location: KeyPath) -> tuple[KeyPath, Any, str]:
    """The path in the data, free of pydantic's labels for alternatives, and the type that holds its end."""
    path: KeyPath = ()
    annotation: Any = table
    owner: Any = table
    parts, branch = list(location), ""
    while parts:
        value = value_at(data, path)
        kind = annotations.fitting(annotation, value)
        if len(annotations.alternatives(annotation)) > 1:
            label = str(parts.pop(0))
            if kind is not Any and not _names(label, kind, value):
                branch = "other"
        if parts and parts[0] != "[key]":
            owner, annotation = kind, annotations.part_type(kind, parts[0])
            path = (*path, parts[0])
        parts = parts[1:]
    return path, owner, branch


def _names(label: str, kind: Any, value: Any) -> bool:
    if annotations.is_table(kind):
        return label in value.values() or re.search(rf"\b{kind.__name__}\b", label) is not None
    return re.search(r"\b(tuple|list)\[" if annotations.is_sequence(kind) else r"\bdict\[", label) is not None


def _describe(path: KeyPath, owner: Any, detail: Mapping[str, Any], data: Any) -> list[Fault]:
    kind, context, value = detail["type"], detail.get("ctx", {}), detail["input"]
    if kind in ("value_error", "assertion_error"):
        return [Fault(path, line) for line in str(context["error"]).splitlines()]
    if kind == "extra_forbidden":
        return [_unknown(path, owner, value_at(data, path[:-1]))]
    if kind == "missing" and isinstance(path[-1], int):
        return [Fault(path[:-1], f"{_shown(value)} has too few values")]
    if kind in ("union_tag_invalid", "union_tag_not_found"):
        path = (*path, context["discriminator"].strip("'"))
        if kind == "union_tag_not_found":
            return [Fault(path, "is missing")]
        value, context = context["tag"], {"expected": context["expected_tags"]}
    cause = _cause(kind, context, value) or f"{_shown(value)}: {detail['msg']}"
    if kind in _BOUNDS and annotations.is_table(owner):
        unit = owner.model_fields[annotations.keys(owner)[str(path[-1])]].description
        cause += f" ({unit})" if unit else ""
    return [Fault(path, cause)]


def _cause(kind: str, context: Mapping[str, Any], value: Any) -> str | None:
    if kind == "missing":
        return "is missing"
    if kind in _BOUNDS:
        bound, words = _BOUNDS[kind]
        return f"{_shown(value)} must be {words} {context[bound]:g}"
    if "expected" in context:
        options = context["expected"].replace("'", '"')
        instead = advice(value) if isinstance(value, str) else None
        return f"{_shown(value)} is not one of {options}" + (f": {instead}" if instead else "")
    if kind == "too_long":
        hint = "; decimals take a point, not a comma" if any(type(item) is int for item in value) else ""
        return f"{_shown(value)} has {len(value)} values, and takes at most {context['max_length']}{hint}"
    if kind == "too_short":
        return f"needs at least {context['min_length']} values, and has {len(value)}"
    if kind == "string_too_short":
        return "is empty"
    if expected := _KINDS.get(kind.partition("_")[0] if kind != "string_pattern_mismatch" else ""):
        comma = isinstance(value, str) and re.fullmatch(r"[-+]?\d+,\d+", value.strip())
        return f"{_shown(value)} must be {expected}" + (
            ", with a decimal point and no quotes" if comma else ""
        )
    return None


def _unknown(path: KeyPath, owner: Any, siblings: Any) -> Fault:
    valid = list(annotations.keys(owner)) if annotations.is_table(owner) else []
    word = str(path[-1])
    meant = nearest(word, [key for key in valid if key not in (siblings or ())]) or nearest(word, valid)
    # The plural or the stem of a valid key is a slip of the pen, whatever it names.
    is_slip = meant and meant.startswith(word.casefold().removesuffix("s"))
    if (instead := advice(word)) and not is_slip:
        return Fault(path, instead)
    if meant:
        return Fault(path, f"unknown key; did you mean {meant}?", (*path[:-1], meant))
    closest = difflib.get_close_matches(word, valid, n=len(valid) or 1, cutoff=0)
    return Fault(path, f"unknown key; the valid ones, nearest first, are {', '.join(closest)}")


def _shown(value: Any) -> str:
    if isinstance(value, dict) or (isinstance(value, list) and any(isinstance(v, dict) for v in value)):
        return "this"
    text = json.dumps(value, ensure_ascii=False, default=str)
    return text if len(text) <= 60 else text[:57] + "..."
