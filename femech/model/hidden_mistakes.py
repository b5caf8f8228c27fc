"""Running the checks that pydantic skips once a table holds one wrong value.

Without this, a wall's wrong thickness would hide its overlapping openings until the next attempt.
"""

from functools import cache
from typing import Any, NoReturn

from pydantic import TypeAdapter

from femech.model import annotations
from femech.model.mistakes import Fault
from femech.model.toml_lines import KeyPath


class _Unknown:
    """Stands for a wrong value. A check that uses it stops, and reports nothing."""

    def _refuse(self, *_: object) -> NoReturn:
        raise TypeError("the value is not known")

    __bool__ = __eq__ = __hash__ = __format__ = __str__ = __repr__ = _refuse


def hidden_faults(table: Any, data: Any, known: list[Fault]) -> list[Fault]:
    """What the checks of whole tables find in the sound values round the `known` faults."""
    wrong = {path for fault in known for path in (fault.path, fault.meant) if path is not None}
    holding = {path[:i] for path in wrong for i in range(len(path))}
    found: list[Fault] = []

    def build(annotation: Any, value: Any, path: KeyPath) -> Any:
        kind = annotations.fitting(annotation, value)
        if path not in wrong and path not in holding:
            return _validated(annotation, value)
        if annotations.is_table(kind):
            instance = kind.model_construct(**fields(kind, value, path))
            if path not in wrong:
                found.extend(Fault(path, line) for line in _check(instance))
            return instance
        if path in wrong or kind is Any:
            return _Unknown()
        items = value.items() if isinstance(value, dict) else enumerate(value)
        built = {key: build(annotations.part_type(kind, key), item, (*path, key)) for key, item in items}
        return built if isinstance(value, dict) else tuple(built.values())

    def fields(kind: Any, value: dict[str, Any], path: KeyPath) -> dict[str, Any]:
        return {
            name: build(annotations.part_type(kind, key), value[key], (*path, key))
            if key in value
            else _Unknown()
            for key, name in annotations.keys(kind).items()
            if key in value or (*path, key) in wrong
        }

    build(table, data, ())
    return found


@cache
def _adapter(annotation: Any) -> TypeAdapter[Any]:
    return TypeAdapter(annotation)


def _validated(annotation: Any, value: Any) -> Any:
    try:
        return _adapter(annotation).validate_python(value)
    except (ValueError, TypeError):
        return _Unknown()


def _check(instance: Any) -> list[str]:
    for validator in type(instance).__pydantic_decorators__.model_validators.values():
        if validator.info.mode == "after":
            try:
                validator.func(instance)
            except ValueError as error:
                return str(error).splitlines()
            except (TypeError, AttributeError, LookupError, ArithmeticError, AssertionError):
                continue  # it met an unknown value; the file is refused in any case
    return []
