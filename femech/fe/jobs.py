"""What a worker process is asked to do. A job returns arrays by name."""

from collections.abc import Callable
from typing import Any, Protocol

from numpy.typing import NDArray

from femech.fe.opensees import Ops

Arrays = dict[str, NDArray[Any]]
FINISHED = "femech worker: job ended with status "  # starts the last line that a worker prints of a job


class Job(Protocol):
    """A frozen dataclass that holds all of an analysis's input."""

    @property
    def name(self) -> str: ...

    def run(self, ops: Ops) -> Arrays: ...


Progress = Callable[[str, int, int], None]  # the job just finished, how many are done, and of how many
