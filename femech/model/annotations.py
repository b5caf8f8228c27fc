"""Looking inside the type of a table's key."""

from collections.abc import Mapping
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, TypeGuard, Union, get_args, get_origin

from pydantic import BaseModel


def alternatives(annotation: Any) -> list[Any]:
    """The bare types a value may have, None left out."""
    origin = get_origin(annotation)
    if origin is Annotated:
        return alternatives(get_args(annotation)[0])
    if origin in (Union, UnionType):
        return [kind for member in get_args(annotation) for kind in alternatives(member)]
    return [] if annotation is NoneType else [annotation]


def is_table(kind: Any) -> TypeGuard[type[BaseModel]]:
    return get_origin(kind) is None and isinstance(kind, type) and issubclass(kind, BaseModel)


def is_mapping(kind: Any) -> bool:
    return get_origin(kind) in (dict, Mapping)


def is_sequence(kind: Any) -> bool:
    return get_origin(kind) in (tuple, list)


def choices(annotation: Any) -> list[str]:
    """The words a value may be."""
    literals = [kind for kind in alternatives(annotation) if get_origin(kind) is Literal]
    return [word for kind in literals for word in get_args(kind) if isinstance(word, str)]


def keys(table: type[BaseModel]) -> dict[str, str]:
    """Each key as a file spells it, and the field it fills."""
    return {field.alias or name: name for name, field in table.model_fields.items()}


def part_type(kind: Any, part: str | int) -> Any:
    """The type of one key or item of `kind`; Any if it has none."""
    arguments = get_args(kind)
    if is_table(kind) and part in keys(kind):
        return kind.model_fields[keys(kind)[str(part)]].annotation
    if is_mapping(kind):
        return arguments[1]
    if is_sequence(kind) and isinstance(part, int):
        if len(arguments) == 1 or Ellipsis in arguments:
            return arguments[0]
        return arguments[part] if part < len(arguments) else Any
    return Any


def fitting(annotation: Any, value: Any) -> Any:
    """The alternative that `value` was meant as, judged by its shape, then its choices, then its keys."""
    kinds = alternatives(annotation)
    if isinstance(value, dict):

        def fit(table: type[BaseModel]) -> tuple[int, int]:
            chosen = [
                word.casefold() in map(str.casefold, choices(part_type(table, key)))
                for key, word in value.items()
                if isinstance(word, str)
            ]
            return sum(chosen), len(value.keys() & keys(table))

        if tables := [kind for kind in kinds if is_table(kind)]:
            return tables[0] if len(tables) == 1 else max(tables, key=fit)
        return next(filter(is_mapping, kinds), Any)
    return next(filter(is_sequence, kinds), Any) if isinstance(value, list | tuple) else Any
