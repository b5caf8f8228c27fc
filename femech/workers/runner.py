"""Runs a batch of jobs, each in a process of its own."""

import os
from collections.abc import Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path

import femech.errors as errors
from femech.memory import advice, is_out_of_memory
from femech.workers.children import Cancellation, run_in_child, warm_up
from femech.workers.jobs import Arrays, Job, Progress
from femech.workers.store import RunStore


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Runner:
    """How jobs get run: `jobs` at a time here or on an `executor`, reusing those finished in `store`."""

    jobs: int | None = None
    store: Path | None = None
    progress: Progress | None = None
    executor: Executor | None = None

    def warm_up(self) -> None:
        """Start the first workers now, while the caller meshes."""
        if not self.executor:
            warm_up(min(self.jobs or available_cores(), 2))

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
        cancellation = Cancellation()
        futures: dict[Future[Arrays], int] = {}
        with ThreadPoolExecutor(self.jobs or available_cores()) as local:
            try:
                self._report("", len(outcomes), len(jobs))
                for index, job in enumerate(jobs):
                    if index not in outcomes:
                        remote = self.executor.submit(run_in_child, job) if self.executor else None
                        futures[remote or local.submit(run_in_child, job, cancellation)] = index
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
                cancellation.cancel()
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
        if is_out_of_memory(error):
            return errors.OutOfMemoryError(f"{job.name}: out of memory. {advice()}")
        return errors.AnalysisError(f"{job.name}: could not be run: {type(error).__name__}: {error}")
