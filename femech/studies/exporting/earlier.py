"""Which of a folder's earlier exports a new one takes away."""

import glob
import gzip
import hashlib
import json
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from femech.model.root import Model

STEPS = ".steps.json.gz"
_SUFFIXES = (".py", STEPS, ".vtu", ".csv", ".log")  # the script writes the last two


def origin(model: Model, script: str) -> dict[str, str]:
    """What the file of steps records of the model and the script that go with it."""
    texts = {"model_sha256": model.model_dump_json(), "script_sha256": script}
    return {key: hashlib.sha256(text.encode()).hexdigest() for key, text in texts.items()}


def outdated_exports(folder: Path, model: Model, scripts: Iterable[Path]) -> Iterator[str]:
    """Globs of the runs that are exported again, and of another model's. An edited script is the user's."""
    again = {script.stem for script in scripts}
    for steps in folder.glob(f"run_*{STEPS}"):
        stem = steps.name.removesuffix(STEPS)
        if stem in again or _is_untouched_and_of_another(model, folder / f"{stem}.py", steps):
            yield from (glob.escape(stem) + suffix for suffix in _SUFFIXES)


def _is_untouched_and_of_another(model: Model, script: Path, steps: Path) -> bool:
    try:
        then = json.loads(gzip.decompress(steps.read_bytes()))
        now = origin(model, script.read_text(encoding="utf-8"))
        untouched: bool = then["script_sha256"] == now["script_sha256"]
        return untouched and then["model_sha256"] != now["model_sha256"]
    except (OSError, EOFError, ValueError, KeyError, TypeError, zlib.error):
        return False
