"""One writer to a folder. The lock is the operating system's, so it ends with the process that holds it."""

import os
import platform
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from femech.errors import FolderError
from femech.files import write_text, writing_to

WORK = ".femech-work"  # exists while the folder is held, or after its holder was killed
_PATIENCE_S = 0.5  # enough for a holder that has just come to sign, or one that is leaving to go


@dataclass(frozen=True)
class Hold:
    """`work` is the holder's scratch folder. `killed` names an earlier holder that never let go."""

    work: Path
    killed: str | None


@contextmanager
def holding(folder: Path, command: str) -> Iterator[Hold]:
    """Hold a folder for `command`, or refuse if it is busy. A folder made here goes again if left empty."""
    from filelock import FileLock, Timeout

    work = folder / WORK
    lock, signature = FileLock(work / "lock"), work / "holder"
    with ExitStack() as leaving:
        with writing_to(folder):
            made = [work, *(path for path in (folder, *folder.parents) if not path.exists())]
            while not lock.is_locked:
                work.mkdir(parents=True, exist_ok=True)
                try:
                    lock.acquire(timeout=_PATIENCE_S)
                except FileNotFoundError:  # the last holder took `work` away as it left
                    continue
                except Timeout:
                    raise FolderError(
                        f"{folder} is in use by {_read(signature) or 'another femech command'}."
                        " Wait until it ends, or choose another folder"
                    ) from None
        leaving.callback(_remove_empty, made)
        leaving.callback(lock.release)
        # Removed while it is held, so that nobody locks a file that is about to go. Windows forbids that,
        # and there the release removes it.
        if sys.platform != "win32":
            leaving.callback(_remove, work / "lock")
        leaving.callback(_remove, signature)
        killed = _read(signature)
        since = f"{datetime.now():%Y-%m-%d %H:%M:%S}"
        write_text(signature, f"femech {command} (process {os.getpid()} on {platform.node()}, since {since})")
        yield Hold(work, killed)


def _read(signature: Path) -> str | None:
    try:
        return signature.read_text(encoding="utf-8", errors="replace")
    except OSError:
        return None


def _remove(file: Path) -> None:
    with suppress(OSError):
        file.unlink()


def _remove_empty(folders: list[Path]) -> None:
    with suppress(OSError):
        for folder in folders:
            folder.rmdir()
