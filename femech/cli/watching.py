"""Draws a model each time it is saved."""

import gc
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

from femech.errors import DependencyError, FemechError, FolderError, InputError
from femech.model.reading import LARGEST_FILE_BYTES
from femech.model.text_file import read_bytes
from femech.report.document import Follower
from femech.report.language import Words
from femech.report.watched_page import State, new_follower, write_empty_page, write_news

_POLL_S, _RETRY_S = 0.25, 2.0
Saved = tuple[int, bytes] | None


def keep_drawing(path: Path, folder: Path, draw: Callable[[Follower], None], *, lang: str) -> NoReturn:
    """Until interrupted. `draw` holds the folder only while it runs."""
    read_bytes(path, LARGEST_FILE_BYTES)  # a mistyped name is not worth waiting for
    write_news(folder, "drawing", drawing=None, error="")  # nor is a folder that cannot be written
    watch = _Watch(path, folder, draw, Words("it" if lang == "it" else "en"))
    print(f"Watching {path}. Open {folder / 'preview.html'}; Ctrl-C ends the watch.", file=sys.stderr)
    try:
        while True:
            saved = _settled(path)
            while not watch.try_to_draw():
                time.sleep(_RETRY_S)
            gc.collect()  # figures hold cycles, and the command collects seldom
            while _saved(path) == saved:
                time.sleep(_POLL_S)
                watch.publish()
            print(f"\n{path} changed at {time.strftime('%H:%M:%S')}", file=sys.stderr)
    finally:
        watch.tell("ended")


def _saved(path: Path) -> Saved:
    """By name, which an editor may give to a new file; and by content, as some disks keep coarse times."""
    try:
        return path.stat().st_mtime_ns, read_bytes(path, LARGEST_FILE_BYTES)
    except (OSError, InputError):
        return None


def _settled(path: Path) -> Saved:
    """The file once it has stopped changing: half way through a save it may be short, or missing."""
    saved = _saved(path)
    while True:
        time.sleep(_POLL_S)
        before, saved = saved, _saved(path)
        if saved == before:
            return saved


@dataclass
class _Watch:
    """`drawing` names the page that this watch last wrote."""

    path: Path
    folder: Path
    draw: Callable[[Follower], None]
    t: Words
    drawing: str | None = None
    state: State = "drawing"
    error: str = ""
    published: bool = True

    def try_to_draw(self) -> bool:
        """False if the folder was at fault, so that the same save should be tried again."""
        if self.state != "waiting":
            self.tell("drawing")
        follower = new_follower(self.t)
        try:
            if (error := self._refusal(follower)) is None:
                self.drawing = follower.drawing
            elif self.drawing is None or not (self.folder / "preview.html").exists():
                write_empty_page(self.folder, self.path.name, follower, self.t)
                self.drawing = follower.drawing
        except FolderError as busy:
            self.tell("waiting", str(busy))
            return False
        self.tell("drawn" if error is None else "refused", error or "")
        return True

    def _refusal(self, follower: Follower) -> str | None:
        """Draw the model, or say why it cannot be drawn."""
        try:
            self.draw(follower)
        except (FolderError, DependencyError, BrokenPipeError):
            raise
        except FemechError as error:
            return str(error)
        except Exception:  # a fault of femech's own, which the next save may well not meet
            return traceback.format_exc()
        return None

    def tell(self, state: State, error: str = "") -> None:
        """Tell the page, and the terminal of a new error."""
        if (state, error) == (self.state, self.error):
            return
        if error:
            print(f"{'waiting' if state == 'waiting' else 'error'}: {error}", file=sys.stderr)
        self.state, self.error, self.published = state, error, False
        self.publish()

    def publish(self) -> None:
        """Tried until it works: Windows refuses to replace the news while the browser reads it."""
        if not self.published:
            with suppress(FolderError):
                write_news(self.folder, self.state, self.drawing, self.error)
                self.published = True
