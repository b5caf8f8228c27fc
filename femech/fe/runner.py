"""Runs jobs, each in a fresh child process.

OpenSees keeps state between models and often ends its process on an error, so it never runs in ours.
"""

import json
import os
import pickle
import subprocess
import sys
import tempfile
import threading
from collections.abc import Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import femech.errors as errors
from femech.fe.jobs import Arrays, Job, Progress
from femech.fe.store import RunStore

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def run_in_child(job: Job, cancelled: threading.Event | None = None) -> Arrays:
    """Any executor may call this, also on another machine."""
    package = str(Path(__file__).parents[2])
    # The child must import this very femech, installed or not, and nothing from the working directory.
    path = os.pathsep.join(filter(None, [package, os.environ.get("PYTHONPATH")]))
    with tempfile.TemporaryDirectory(prefix="femech-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        (folder / "job.pickle").write_bytes(pickle.dumps(job))
        with (
            (folder / "log").open("wb") as log,
            subprocess.Popen(
                [sys.executable, "-P", "-m", "femech.fe.worker", name],
                stdin=subprocess.PIPE,
                stdout=log,
                stderr=log,
                # A job's own jobs keep their files inside its folder, which goes when it does.
                env=os.environ | _ONE_THREAD | {"PYTHONPATH": path, "TMPDIR": name},
            ) as child,
        ):
            try:
                while child.poll() is None and not (cancelled or threading.Event()).wait(0.02):
                    pass
            finally:
                child.kill()
        if (folder / "refusal.json").exists():
            refusal = json.loads((folder / "refusal.json").read_text(encoding="utf-8"))
            raise getattr(errors, refusal["kind"])(refusal["message"])
        if child.returncode != 0 or not (folder / "result.npz").exists():
            last = (folder / "log").read_text(errors="replace").strip().splitlines()[-6:]
            raise errors.AnalysisError(
                "\n".join([f"{job.name}: the OpenSees process ended with status {child.returncode}", *last])
            )
        with np.load(folder / "result.npz") as result:
            return dict(result)


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Runner:
    """How jobs get run: `jobs` at a time here or on an `executor`, reusing those finished in `store`."""

    jobs: int | None = None
    store: Path | None = None
    progress: Progress | None = None
    executor: Executor | None = None

    def run(self, jobs: Sequence[Job]) -> list[Arrays]:
        """If a job fails the others still finish, so that a second attempt has only that one to do."""
        results = []
        for outcome in self.attempt(jobs):
            if isinstance(outcome, errors.AnalysisError):
                raise outcome
            results.append(outcome)
        return results

    def attempt(self, jobs: Sequence[Job]) -> list[Arrays | errors.AnalysisError]:
        """Each job's result, or why it has none. Only results are stored, so failures are tried again."""
        if self.jobs is not None and self.jobs < 1:
            raise errors.InputError(f"jobs must be at least 1, not {self.jobs}")
        store = RunStore(self.store) if self.store else None
        outcomes: dict[int, Arrays | errors.AnalysisError] = {
            i: found for i, job in enumerate(jobs) if store and (found := store.get(job)) is not None
        }
        cancelled = threading.Event()
        futures: dict[Future[Arrays], int] = {}
        with ThreadPoolExecutor(self.jobs or available_cores()) as local:
            try:
                self._report("", len(outcomes), len(jobs))
                for index, job in enumerate(jobs):
                    if index not in outcomes:
                        remote = self.executor.submit(run_in_child, job) if self.executor else None
                        futures[remote or local.submit(run_in_child, job, cancelled)] = index
                for future in as_completed(futures):
                    index = futures[future]
                    job = jobs[index]
                    outcomes[index] = outcome = _outcome(job, future)
                    if isinstance(outcome, errors.AnalysisError):
                        self._report(f"{job.name} (failed)", len(outcomes), len(jobs))
                        continue
                    if store:
                        store.put(job, outcome)
                    self._report(job.name, len(outcomes), len(jobs))
            finally:
                cancelled.set()
                for future in futures:
                    future.cancel()
        return [outcomes[index] for index in range(len(jobs))]

    def _report(self, name: str, done: int, total: int) -> None:
        if self.progress:
            self.progress(name, done, total)


def _outcome(job: Job, future: Future[Arrays]) -> Arrays | errors.AnalysisError:
    try:
        return future.result()
    except errors.AnalysisError as error:
        return error
    except errors.FemechError:
        raise
    except Exception as error:  # a broken pool, a lost cluster, a full disk
        return errors.AnalysisError(f"{job.name}: could not be run: {type(error).__name__}: {error}")
