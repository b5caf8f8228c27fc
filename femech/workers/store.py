"""Finished runs on disk, found again by a digest of their whole input and of the code that ran them."""

import dataclasses
import hashlib
import time
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

import numpy as np
from pydantic import BaseModel

from femech.files import replacing
from femech.workers.jobs import Arrays, Job

KEPT = 4  # results under one job name: a model and its last variant, each before and after interventions
_ABANDONED_S = 3600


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
    for source in sorted([*package.rglob("*.py"), *package.rglob("*.csv.gz")]):
        if source.relative_to(package).parts[0] not in ("cli", "report"):
            digest.update(source.read_bytes())
    for library in ("openseespy", "gmsh"):
        with suppress(PackageNotFoundError):
            digest.update(version(library).encode())
    return digest.digest()


@dataclasses.dataclass(frozen=True)
class RunStore:
    """Keeps the `KEPT` results used last under each job name."""

    folder: Path

    def get(self, job: Job) -> Arrays | None:
        path = self._path(job)
        try:
            with path.open("rb") as file, np.load(file) as saved:
                result = dict(saved)
        except (OSError, ValueError, EOFError, zipfile.BadZipFile, zlib.error):
            return None
        with suppress(OSError):
            path.touch()
        return result

    def put(self, job: Job, result: Arrays) -> None:
        path = self._path(job)
        with replacing(path) as scratch:
            np.savez_compressed(scratch, allow_pickle=False, **result)
        with suppress(OSError):  # another process may be pruning too
            others = set(self.folder.glob(f"{path.name.partition('-')[0]}-*.npz")) - {path}
            for old in sorted(others, key=lambda other: -other.stat().st_mtime_ns)[KEPT - 1 :]:
                old.unlink()
            for half_written in self.folder.glob(f".{'?' * 32}.npz"):
                if time.time() - half_written.stat().st_mtime > _ABANDONED_S:
                    half_written.unlink()

    def _path(self, job: Job) -> Path:
        digest = hashlib.sha256(_code())
        for piece in _content(job):
            digest.update(piece)
        name = hashlib.sha256(job.name.encode()).hexdigest()[:12]
        return self.folder / f"{name}-{digest.hexdigest()[:32]}.npz"
