"""Starts worker processes, and keeps idle ones for a while, since each takes a second to import.

OpenSees keeps state between models and often ends its process on an error, so it never runs in ours.
"""

import atexit
import json
import os
import pickle
import signal
import subprocess
import tempfile
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np

import femech.errors as errors
from femech.libraries import opensees_message
from femech.memory import advice, memory_limit_MB, says_out_of_memory
from femech.workers.jobs import COMMAND, FINISHED, LOADED, LOADING, OUT_OF_MEMORY, Arrays, Job

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_IDLE_S = 20.0
_KILLED = -9  # the status after SIGKILL


def child_environment() -> dict[str, str]:
    """A worker must import this very femech, installed or not."""
    path = os.pathsep.join(filter(None, [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")]))
    return os.environ | _ONE_THREAD | {"PYTHONPATH": path}


def _setting() -> dict[str, str]:
    """The part of the environment that decides what a worker loads."""
    return {key: value for key, value in os.environ.items() if key.startswith(("PYTHON", "PATH", "LD_"))}


class _Worker:
    def __init__(self) -> None:
        self.setting = _setting()
        self.process = subprocess.Popen(
            COMMAND,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=child_environment(),
            encoding="utf-8",
            errors="replace",
            start_new_session=True,
        )
        self.dismissal: threading.Timer | None = None
        self.loading = False

    def run(self, folder: Path) -> tuple[int, list[str]]:
        """The exit status of the job in `folder`, and the last lines that it printed.

        A solver that gets no memory says so and reports a failed step. The job would take that for lost
        convergence, so its result does not count.
        """
        assert self.process.stdin and self.process.stdout
        last: deque[str] = deque(maxlen=6)
        with suppress(OSError):  # a worker that has ended says why below
            print(json.dumps(str(folder)), file=self.process.stdin, flush=True)
        starved = False
        for line in self.process.stdout:
            if line.startswith(FINISHED):
                status = int(line.removeprefix(FINISHED))
                break
            if line.startswith((LOADING, LOADED)):
                self.loading = line.startswith(LOADING)
                continue
            starved = starved or says_out_of_memory(line)
            last += [line.rstrip()] if line.strip() else []
        else:
            status = self.process.wait()
        return OUT_OF_MEMORY if starved else status, list(last)

    def kill(self) -> None:
        """With its job, which may be too young to have tied its life to the worker's."""
        if hasattr(os, "killpg") and self.process.returncode is None:
            with suppress(OSError):
                os.killpg(self.process.pid, signal.SIGKILL)
        self.process.kill()

    def close(self) -> None:
        with suppress(OSError), self.process:
            self.kill()


class _Idle:
    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        self._lock = threading.Lock()
        self._workers: list[_Worker] = []

    def take(self) -> _Worker:
        while True:
            with self._lock:
                worker = self._workers.pop(0) if self._workers else None
            if worker is None:
                return _Worker()
            if worker.dismissal:
                worker.dismissal.cancel()
            if worker.process.poll() is None and worker.setting == _setting():
                return worker
            worker.close()

    def keep(self, worker: _Worker) -> None:
        worker.dismissal = threading.Timer(_IDLE_S, self.dismiss, [worker])
        worker.dismissal.daemon = True
        with self._lock:
            self._workers.append(worker)
        worker.dismissal.start()

    def dismiss(self, only: _Worker | None = None) -> None:
        with self._lock:
            leaving = [worker for worker in self._workers if only in (None, worker)]
            self._workers = [worker for worker in self._workers if worker not in leaving]
        for worker in leaving:
            worker.close()


_idle = _Idle()
dismiss_idle_workers = _idle.dismiss
atexit.register(dismiss_idle_workers)
if hasattr(os, "register_at_fork"):  # a forked caller must not talk to its parent's workers
    os.register_at_fork(after_in_child=_idle.forget)


def warm_up(count: int) -> None:
    """Have so many workers import while the caller prepares their jobs."""
    for worker in [_idle.take() for _ in range(count)]:
        _idle.keep(worker)


class Cancellation:
    """Ends the jobs that run under it, from any thread."""

    def __init__(self) -> None:
        self._lock, self._cancelled = threading.Lock(), False
        self._busy: set[_Worker] = set()

    def cancel(self) -> None:
        with self._lock:
            self._cancelled = True
            for worker in self._busy:
                worker.kill()

    @contextmanager
    def _watching(self, worker: _Worker) -> Iterator[None]:
        with self._lock:
            self._busy.add(worker)
            if self._cancelled:
                worker.kill()
        try:
            yield
        finally:
            with self._lock:
                self._busy.remove(worker)


def run_in_child(job: Job, cancellation: Cancellation | None = None) -> Arrays:
    """Any executor may call this, also on another machine."""
    with tempfile.TemporaryDirectory(prefix="femech-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        (folder / "job.pickle").write_bytes(pickle.dumps(job))
        worker = _idle.take()
        try:
            with (cancellation or Cancellation())._watching(worker):
                status, last = worker.run(folder)
        except BaseException:
            worker.close()
            raise
        if worker.process.poll() is None:
            _idle.keep(worker)
        else:
            worker.close()
        if status == OUT_OF_MEMORY:
            raise errors.OutOfMemoryError(f"{job.name}: out of memory. {advice()}")
        if (folder / "refusal.json").exists():
            refusal = json.loads((folder / "refusal.json").read_text(encoding="utf-8"))
            raise getattr(errors, refusal["kind"])(refusal["message"])
        if status != 0 or not (folder / "result.npz").exists():
            raise _crash(job, status, last, worker.loading)
        with np.load(folder / "result.npz") as result:
            return dict(result)


def _crash(job: Job, status: int, last: list[str], loading: bool) -> errors.FemechError:
    ended = f"{job.name}: the OpenSees process ended with status {status}"
    if status == _KILLED:
        return errors.OutOfMemoryError(
            f"{ended}: it was killed, as the system does when it runs out of memory. {advice()}"
        )
    if memory_limit_MB():  # native code that is refused memory often crashes without a word
        last = [*last, f"It may have run out of memory. {advice()}"]
    if loading:
        cause = "; ".join([f"loading it ended the process with status {status}", *last])
        return errors.DependencyError(opensees_message(cause))
    return errors.AnalysisError("\n".join([ended, *last]))
