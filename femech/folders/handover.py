"""Exchanges a folder's files for new ones, so that it never shows some of each.

No system renames many files at once. So the old files leave before any new one comes, and the plan is on
disk first: if the process is killed half way, the folder's next holder carries on.
"""

import errno
import json
import os
import shutil
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from femech.errors import FolderError
from femech.files import write_text

# Data comes first and leaves last. A page or a script comes last, so whoever finds one finds all the rest.
_ARRIVAL = {".toml": 0, ".json": 1, ".html": 3, ".py": 3}
_OTHERS = 2


@dataclass(frozen=True)
class Handover:
    """Paths inside the folder, each list in the order of its moves."""

    outgoing: list[str]
    incoming: list[str]

    def save(self, path: Path) -> None:
        write_text(path, json.dumps(asdict(self)))


def load_handover(path: Path) -> Handover:
    with suppress(OSError, ValueError, TypeError):
        plan = Handover(**json.loads(path.read_bytes()))
        names = map(Path, [*plan.outgoing, *plan.incoming])
        if not any(name.anchor or ".." in name.parts for name in names):
            return plan
    raise FolderError(f"{path} is damaged: delete {path.parent}, and run the analysis again")


def plan_handover(folder: Path, new: Path, superseded: Iterable[str]) -> Handover:
    """All the files of `new` come in. Those of `folder` go out that have their names, or match a glob."""
    incoming = _in_order(new.rglob("*"), new)
    for name in incoming:
        if (folder / name).is_dir():
            raise FolderError(f"cannot write {folder / name}: a folder has that name")
        for parent in Path(name).parents:
            if os.path.lexists(folder / parent) and not (folder / parent).is_dir():
                raise FolderError(f"cannot write {folder / name}: {folder / parent} is not a folder")
    earlier = [folder / name for name in incoming]
    earlier += [path for pattern in superseded for path in folder.glob(pattern)]
    return Handover(outgoing=_in_order(earlier, folder)[::-1], incoming=incoming)


def _in_order(paths: Iterable[Path], root: Path) -> list[str]:
    files = sorted(
        {path for path in paths if path.is_file()}, key=lambda p: (_ARRIVAL.get(p.suffix, _OTHERS), p)
    )
    return [file.relative_to(root).as_posix() for file in files]


def hand_over(plan: Handover, folder: Path, new: Path, old: Path) -> None:
    """Make the moves still to be made. If an old file will not leave, those that have left come back."""
    waiting = [name for name in plan.incoming if (new / name).exists()]
    arrived = set(plan.incoming) - set(waiting)
    # The first new file takes its namesake's place in one step: a folder is never without its results.
    leaving = [name for name in plan.outgoing if name not in arrived and name not in waiting[:1]]
    for parent in {old, *((folder / name).parent for name in waiting)}:
        parent.mkdir(parents=True, exist_ok=True)
    withdrawn: list[tuple[Path, Path]] = []
    try:
        for number, name in enumerate(leaving):
            if (folder / name).is_file():
                _move(folder / name, old / str(number))
                withdrawn.append((old / str(number), folder / name))
        for name in waiting[:1]:
            _move(new / name, folder / name)
    except OSError:
        for aside, home in reversed(withdrawn):
            _move(aside, home)
        raise
    for name in waiting[1:]:
        _move(new / name, folder / name)
    emptied = {parent for name in plan.outgoing for parent in Path(name).parents[:-1]}
    for parent in sorted(emptied, reverse=True):
        with suppress(OSError):
            (folder / parent).rmdir()


def _move(source: Path, target: Path) -> None:
    try:
        os.replace(source, target)
    except OSError as error:
        if error.errno != errno.EXDEV:
            raise
        shutil.move(source, target)  # a subfolder is a link to another disk
