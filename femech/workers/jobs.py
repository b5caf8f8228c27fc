"""What a worker process is asked to do. A job returns arrays by name."""

import sys
from collections.abc import Callable
from typing import Any, Protocol, runtime_checkable

from numpy.typing import NDArray

Arrays = dict[str, NDArray[Any]]
Engine = Any  # what the worker's entry point loads for its jobs: OpenSeesPy
COMMAND = (sys.executable, "-P", "-m", "femech.fe.worker")
OUT_OF_MEMORY = 12  # a job's exit status, which it can give when it has no memory left to say more
LOADING, LOADED = "femech worker: loading its engine", "femech worker: ready"
FINISHED = "femech worker: job ended with status "  # starts the last line that a worker prints of a job


class Job(Protocol):
    """A frozen dataclass that holds all of an analysis's input."""

    @property
    def name(self) -> str: ...

    def run(self, ops: Engine) -> Arrays: ...


@runtime_checkable
class SeriesJob(Protocol):
    """A job whose first part is the same for all that have an equal `series`, so a worker does it once."""

    @property
    def series(self) -> object | None: ...

    def start(self, ops: Engine) -> Any: ...

    def run_from(self, start: Any) -> Arrays: ...


Progress = Callable[[str, int, int], None]  # the job just finished, how many are done, and of how many
