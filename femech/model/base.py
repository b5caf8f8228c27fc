"""What every table of a model file shares."""

from typing import Annotated, Any, get_args

from pydantic import BaseModel, ConfigDict, Field, model_validator

from femech.model import annotations

Name = Annotated[str, Field(min_length=1)]
Positive = Annotated[float, Field(gt=0)]
NonNegative = Annotated[float, Field(ge=0)]
Fraction = Annotated[float, Field(ge=0, le=1)]
Point = tuple[float, float]


class Table(BaseModel):
    """A frozen input table that refuses unknown keys, and takes choices in any letter case."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _respell(cls, data: Any) -> Any:
        return respelled(cls, data)


def respelled(annotation: Any, value: Any) -> Any:
    """`value` with every choice in it spelt as its type spells it.

    It reaches into nested tables, because the `type` of an entry is read before the entry itself.
    """
    if isinstance(value, str):
        word = value.strip().casefold()
        options = annotations.choices(annotation)
        return value if value in options else next((o for o in options if o.casefold() == word), value)
    if isinstance(value, bool):
        # pydantic would take true for 1; as text it is refused.
        kinds = annotations.alternatives(annotation)
        return str(value).lower() if bool not in kinds and (float in kinds or int in kinds) else value
    if not isinstance(value, dict | list | tuple):
        return value
    kind = annotations.fitting(annotation, value)
    if kind is Any:
        return value
    if not isinstance(value, dict):
        return [respelled(annotations.part_type(kind, i), item) for i, item in enumerate(value)]
    result = {}
    for key, item in value.items():
        proper = respelled(get_args(kind)[0], key) if annotations.is_mapping(kind) else key
        taken = proper in value or proper in result
        result[key if taken else proper] = respelled(annotations.part_type(kind, key), item)
    return result
