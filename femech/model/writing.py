"""Writing a model back to a file."""

from os import PathLike
from pathlib import Path
from typing import Any

from femech.files import write_text
from femech.model.root import Model


def to_dict(model: Model) -> dict[str, Any]:
    """The keys that were given, as plain dicts and lists. Defaults stay defaults."""
    data = model.model_dump(mode="json", by_alias=True, exclude_unset=True, exclude_none=True)
    return {"format": model.format} | data


def save(model: Model, path: str | PathLike[str]) -> None:
    """Write a model file that loads as an equal model. Comments of the original file are not kept."""
    import tomli_w

    write_text(Path(path), tomli_w.dumps(to_dict(model)))
