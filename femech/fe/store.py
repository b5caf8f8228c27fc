"""Finished runs on disk, found again by a digest of their whole input and of the code that ran them."""

import dataclasses
import hashlib
import zipfile
from collections.abc import Iterator
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

import numpy as np
from pydantic import BaseModel

from femech.fe.jobs import Arrays, Job
from femech.files import replacing


def _content(value: object) -> Iterator[bytes]:
    if isinstance(value, np.ndarray):
        yield f"{value.dtype}{value.shape}".encode() + value.tobytes()
    elif dataclasses.is_dataclass(value):
        yield type(value).__name__.encode()
        for field in dataclasses.fields(value):
            yield from _content(getattr(value, field.name))
    elif isinstance(value, BaseModel):
        yield value.model_dump_json().encode()
    elif isinstance(value, tuple | list | dict):
        yield f"[{len(value)}".encode()
        for item in value.items() if isinstance(value, dict) else value:
            yield from _content(item)
    elif value is None or isinstance(value, str | int | float | np.generic):
        yield f"{value!r},".encode()
    else:
        raise TypeError(f"a job holds a {type(value).__name__}, which has no digest")


@cache
def _code() -> bytes:
    digest, package = hashlib.sha256(), Path(__file__).parent.parent
    for part in ("fe", "building", "ntc"):
        for source in sorted((package / part).rglob("*.py")):
            digest.update(source.read_bytes())
    try:
        return digest.digest() + version("openseespy").encode()
    except PackageNotFoundError:
        return digest.digest()


@dataclasses.dataclass(frozen=True)
class RunStore:
    folder: Path

    def get(self, job: Job) -> Arrays | None:
        try:
            with np.load(self._path(job)) as saved:
                return dict(saved)
        except (OSError, ValueError, EOFError, zipfile.BadZipFile):
            return None

    def put(self, job: Job, result: Arrays) -> None:
        with replacing(self._path(job)) as path:
            np.savez_compressed(path, allow_pickle=False, **result)

    def _path(self, job: Job) -> Path:
        digest = hashlib.sha256(_code())
        for piece in _content(job):
            digest.update(piece)
        return self.folder / f"{digest.hexdigest()[:32]}.npz"
