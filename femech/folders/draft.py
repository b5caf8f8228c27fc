"""A set of files is written out of sight, and appears in its folder when it is whole."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from os import PathLike
from pathlib import Path

from femech.errors import FemechError, FolderError
from femech.files import SCRATCH, writing_to
from femech.folders.handover import Handover, hand_over, load_handover, plan_handover
from femech.folders.lock import Hold, holding
from femech.signals import uninterrupted


class Draft:
    """Files written under `path` will appear under `folder`.

    `killed` names the folder's last writer if it never finished. `published` is True once files have
    appeared, which after a `checkpoint` they may do in spite of an error.
    """

    def __init__(self, folder: Path, hold: Hold) -> None:
        self.folder, self.path, self.killed, self.published = folder, hold.work / "new", hold.killed, False
        self._work, self._old = hold.work, hold.work / "old"
        self._plan, self._fallback = hold.work / "plan.json", hold.work / "fallback.json"
        self._superseded: list[str] = []

    def supersede(self, *patterns: str) -> None:
        """The folder's files that match these globs go when the draft comes."""
        self._superseded += patterns

    def checkpoint(self) -> None:
        """What is written so far will appear even if the rest fails.

        An interruption leaves the earlier set instead, if the folder has one.
        """
        plan = self._handover()
        plan.save(self._fallback if plan.incoming[0] in plan.outgoing else self._plan)

    def _handover(self) -> Handover:
        with writing_to(self.folder):
            return plan_handover(self.folder, self.path, self._superseded)

    def _accept(self) -> None:
        self._handover().save(self._plan)

    def _fall_back(self) -> None:
        with suppress(OSError):  # a rename, since a full disk may have no room for a new plan
            os.replace(self._fallback, self._plan)

    def _settle(self) -> bool:
        """Carry out the plan, if there is one, and clear up."""
        with uninterrupted():
            if planned := self._plan.exists():
                try:
                    hand_over(load_handover(self._plan), self.folder, self.path, self._old)
                    self._plan.unlink()
                except OSError as error:
                    raise FolderError(
                        f"cannot replace {error.filename}: {error.strerror}. Close any program that has it"
                        f" open. The new files are kept in {self.path}, and the next command on"
                        f" {self.folder}, such as femech report, puts them in place"
                    ) from None
            for file in (self._fallback, *self._work.glob(SCRATCH)):
                with suppress(OSError):
                    file.unlink()
            for folder in (self.path, self._old):
                shutil.rmtree(folder, ignore_errors=True)
        return planned


@contextmanager
def drafting(output: str | PathLike[str], command: str) -> Iterator[Draft]:
    """Hold a folder for `command`. The draft's files appear, all together, when the block ends well."""
    folder = Path(output)
    with holding(folder, command) as hold:
        draft = Draft(folder, hold)
        draft._settle()  # what a killed holder left
        try:
            with writing_to(folder):
                draft.path.mkdir()
            yield draft
            draft._accept()
        except Exception as error:
            draft._fall_back()
            if isinstance(error, FemechError):  # the user knows a file by the place where it was to appear
                error.args = (str(error).replace(str(draft.path), str(folder)),)
            raise
        finally:
            draft.published = draft._settle()
