"""The worker process: `python -m femech.fe.worker` runs the job in each folder that it is sent.

On Linux it forks for each job, so that no job sees what another did to OpenSees. In a series of pushovers of
one structure it first applies gravity, once for them all. Elsewhere forking is missing or unsafe, and it runs
one job itself.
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
from contextlib import suppress
from itertools import chain
from pathlib import Path
from typing import NoReturn

import numpy as np

from femech.errors import FemechError
from femech.fe.jobs import FINISHED, Job
from femech.fe.opensees import load_opensees
from femech.fe.pushover import Pushover, Start, stand

_PR_SET_PDEATHSIG = 1
_SERIES = 2  # pushovers of one structure that must have succeeded before a worker gives itself to it


def _end_with_parent(folder: Path) -> None:
    """The parent holds our standard input open, and silent, for as long as it lives and wants the result."""
    os.read(0, 1)
    if folder.name.startswith("femech-"):  # a killed parent cannot clear up
        shutil.rmtree(folder, ignore_errors=True)
    os._exit(1)


def _run(job: Job, folder: Path, start: Start | None = None) -> NoReturn:
    status = 0
    try:
        threading.Thread(target=_end_with_parent, args=(folder,), daemon=True).start()
        # A job's own jobs keep their files inside its folder, which goes when it does.
        tempfile.tempdir = os.environ["TMPDIR"] = str(folder)
        result = job.run_from(start) if start and isinstance(job, Pushover) else job.run(load_opensees())
        np.savez(folder / "result.npz", allow_pickle=False, **result)
    except FemechError as error:
        refusal = {"kind": type(error).__name__, "message": str(error)}
        (folder / "refusal.json").write_text(json.dumps(refusal), encoding="utf-8")
    except BaseException:
        traceback.print_exc()
        status = 1
    finally:
        os._exit(status)  # taking a large domain apart is slow, and can crash


def main(forks: bool) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C ends
    gc.set_threshold(100_000)  # a worker makes many small objects and few cycles
    with suppress(FemechError):  # each job reports it
        load_opensees()
    start, last, finished = None, None, 0
    for line in chain(sys.argv[1:], sys.stdin):
        folder = Path(json.loads(line))
        job = pickle.loads((folder / "job.pickle").read_bytes())
        if not forks:
            _run(job, folder)
        structure = pickle.dumps(job.structure) if type(job) is Pushover else None
        if structure is None or structure != last:
            if start:  # only a new process has a clean OpenSees
                os.execv(sys.executable, [sys.executable, "-P", "-m", "femech.fe.worker", line])
            last, finished = structure, 0
        elif start is None and finished >= _SERIES:
            start = stand(load_opensees(), job.structure)
        if (child := os.fork()) == 0:
            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
            _run(job, folder, start)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        finished += (folder / "result.npz").exists()
        print(f"\n{FINISHED}{status}", flush=True)
    os._exit(0)


if __name__ == "__main__":
    main(forks=sys.platform == "linux")
