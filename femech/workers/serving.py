"""The loop of a worker process, which runs the job in each folder that it is sent.

On Linux it forks for each job, so that no job sees what another did to the engine. In a series it first does
the part that all its jobs share. Elsewhere forking is missing or unsafe, and it runs one job itself.
"""

import ctypes
import gc
import json
import os
import pickle
import shutil
import signal
import sys
import tempfile
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import chain
from pathlib import Path
from typing import NoReturn

import numpy as np

from femech.errors import FemechError
from femech.memory import is_out_of_memory
from femech.workers.jobs import (
    COMMAND,
    FINISHED,
    LOADED,
    LOADING,
    OUT_OF_MEMORY,
    Arrays,
    Engine,
    Job,
    SeriesJob,
)

_PR_SET_PDEATHSIG = 1
_OOM_SCORE = "500"  # added to the thousandths of all memory that a process uses
_SERIES = 2  # jobs of one series that must have succeeded before a worker gives itself to it


def _end_with_parent(folder: Path) -> None:
    """The parent holds our standard input open, and silent, for as long as it lives and wants the result."""
    os.read(0, 1)
    if folder.name.startswith("femech-"):  # a killed parent cannot clear up
        shutil.rmtree(folder, ignore_errors=True)
    os._exit(1)


def _run(work: Callable[[], Arrays], folder: Path) -> NoReturn:
    status = OUT_OF_MEMORY
    try:
        threading.Thread(target=_end_with_parent, args=(folder,), daemon=True).start()
        # A job's own jobs keep their files inside its folder, which goes when it does.
        tempfile.tempdir = os.environ["TMPDIR"] = str(folder)
        result = work()
        np.savez(folder / "result.npz", allow_pickle=False, **result)
        status = 0
    except BaseException as error:
        if not is_out_of_memory(error):
            status = 1
            _explain(error, folder)
    finally:
        os._exit(status)  # taking a large domain apart is slow, and can crash


def _explain(error: BaseException, folder: Path) -> None:
    if isinstance(error, FemechError):
        refusal = {"kind": type(error).__name__, "message": str(error)}
        (folder / "refusal.json").write_text(json.dumps(refusal), encoding="utf-8")
    else:
        traceback.print_exception(error)


def _die_first() -> None:
    """If Linux must kill for memory, let it take a job: the command then lives to say why."""
    with suppress(OSError):
        Path("/proc/self/oom_score_adj").write_text(_OOM_SCORE)


def _from_scratch(job: Job, load_engine: Callable[[], Engine]) -> Arrays:
    return job.run(load_engine())


def serve(load_engine: Callable[[], Engine], forks: bool) -> NoReturn:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C ends
    gc.set_threshold(100_000)  # a worker makes many small objects and few cycles
    print(LOADING, flush=True)  # a library built for another machine can end the process as it loads
    with suppress(FemechError):  # each job reports it
        load_engine()
    print(f"\n{LOADED}", flush=True)
    start, last, finished = None, None, 0
    for line in chain(sys.argv[1:], sys.stdin):
        folder = Path(json.loads(line))
        job = pickle.loads((folder / "job.pickle").read_bytes())
        if not forks:
            _run(partial(_from_scratch, job, load_engine), folder)
        shared = job.series if isinstance(job, SeriesJob) else None
        series = None if shared is None else pickle.dumps(shared)
        if series is None or series != last:
            if start:  # only a new process has a clean engine
                os.execv(sys.executable, [*COMMAND, line])
            last, finished = series, 0
        elif start is None and finished >= _SERIES:
            start = job.start(load_engine())
        if (child := os.fork()) == 0:
            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
            _die_first()
            _run(partial(job.run_from, start) if start else partial(_from_scratch, job, load_engine), folder)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        finished += (folder / "result.npz").exists()
        print(f"\n{FINISHED}{status}", flush=True)
    os._exit(0)
