"""Reading a model file."""

import tomllib
from pathlib import Path

from pydantic import ValidationError

from femech.errors import InputError
from femech.model.root import Model


def load(path: str | Path) -> Model:
    """Read and validate a model file."""
    try:
        return Model.model_validate(tomllib.loads(Path(path).read_text(encoding="utf-8")))
    except (OSError, tomllib.TOMLDecodeError, ValidationError) as error:
        raise InputError(f"{path}: {error}") from None
