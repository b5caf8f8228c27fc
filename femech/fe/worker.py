"""The worker process: `python -m femech.fe.worker` runs the job in each folder that it is sent.

On Linux it only imports, and forks for each job, so every job gets an OpenSees that has seen no model.
Elsewhere forking is missing or unsafe, and it runs one job itself.
"""

import ctypes
import gc
import importlib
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
from pathlib import Path
from typing import NoReturn

import numpy as np

from femech.errors import FemechError
from femech.fe.jobs import FINISHED, Job
from femech.fe.opensees import load_opensees

_PR_SET_PDEATHSIG = 1


def _end_with_parent(folder: Path) -> None:
    """The parent holds our standard input open, and silent, for as long as it lives and wants the result."""
    os.read(0, 1)
    if folder.name.startswith("femech-"):  # a killed parent cannot clear up
        shutil.rmtree(folder, ignore_errors=True)
    os._exit(1)


def _run(job: Job, folder: Path) -> NoReturn:
    status = 0
    try:
        threading.Thread(target=_end_with_parent, args=(folder,), daemon=True).start()
        # A job's own jobs keep their files inside its folder, which goes when it does.
        tempfile.tempdir = os.environ["TMPDIR"] = str(folder)
        np.savez(folder / "result.npz", allow_pickle=False, **job.run(load_opensees()))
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
    importlib.import_module("femech.fe.pushover")
    with suppress(FemechError):  # each job reports it
        load_opensees()
    for line in sys.stdin:
        folder = Path(json.loads(line))
        job = pickle.loads((folder / "job.pickle").read_bytes())
        if not forks:
            _run(job, folder)
        if (child := os.fork()) == 0:
            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
            _run(job, folder)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        print(f"\n{FINISHED}{status}", flush=True)
    os._exit(0)


if __name__ == "__main__":
    main(forks=sys.platform == "linux")
