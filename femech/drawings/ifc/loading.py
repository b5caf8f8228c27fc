"""Loads a file's contents in a process of its own, because a damaged shape can crash ifcopenshell.

`python -m femech.drawings.ifc.loading` is that process.
"""

import os
import pickle
import subprocess
import sys
from pathlib import Path

from femech.drawings.ifc.elements import Contents, Log
from femech.drawings.ifc.file import open_file
from femech.errors import FemechError, InputError
from femech.workers.children import child_environment

_COMMAND = (sys.executable, "-P", "-m", "femech.drawings.ifc.loading")


def load(path: Path, metres_per_unit: float | None = None) -> tuple[Contents, Log]:
    """In this process."""
    file, log = open_file(path), Log()
    from femech.drawings.ifc.entities import read_contents  # it needs ifcopenshell, which has now loaded

    try:
        return read_contents(file, path, metres_per_unit, log), log
    except InputError:
        raise
    except (AssertionError, AttributeError, IndexError, RuntimeError, TypeError, ValueError) as error:
        # ifcopenshell hands over whatever stands in an attribute, without checking it against the schema.
        raise InputError(
            f"{path}: the file is damaged, or breaks the IFC schema ({error}); export it again"
        ) from None


def load_apart(path: Path, metres_per_unit: float | None = None) -> tuple[Contents, Log]:
    request = pickle.dumps((path, metres_per_unit))
    child = subprocess.run(_COMMAND, input=request, capture_output=True, env=child_environment(), check=False)
    if child.returncode != 0:
        said = child.stderr.decode(errors="replace").strip().splitlines()
        cause = said[-1] if said else f"status {child.returncode}"
        raise InputError(
            f"{path}: ifcopenshell stopped while reading it ({cause})."
            " The file is damaged, or too large for the memory; export it again, with the structure alone"
        )
    outcome: tuple[Contents, Log] | FemechError = pickle.loads(child.stdout)
    if isinstance(outcome, FemechError):
        raise outcome
    return outcome


def _serve() -> None:
    with os.fdopen(os.dup(1), "wb") as answer:
        os.dup2(2, 1)  # what the library prints must not mix with the answer
        try:
            pickle.dump(load(*pickle.load(sys.stdin.buffer)), answer)
        except FemechError as error:
            pickle.dump(error, answer)


if __name__ == "__main__":
    _serve()
