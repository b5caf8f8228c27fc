"""The child process: `python -m femech.fe.worker FOLDER` runs the job that the parent left there."""

import gc
import json
import os
import pickle
import shutil
import sys
import threading
from pathlib import Path

import numpy as np

from femech.errors import FemechError
from femech.fe.opensees import load_opensees


def _end_with_parent(folder: Path) -> None:
    """The parent holds our standard input open for as long as it lives and wants the result."""
    os.read(0, 1)
    if folder.name.startswith("femech-"):  # a killed parent cannot clear up
        shutil.rmtree(folder, ignore_errors=True)
    os._exit(1)


def main(folder: Path) -> None:
    gc.set_threshold(100_000)  # a worker makes many small objects and few cycles
    threading.Thread(target=_end_with_parent, args=(folder,), daemon=True).start()
    try:
        ops = load_opensees()
        job = pickle.loads((folder / "job.pickle").read_bytes())
        np.savez_compressed(folder / "result.npz", **job.run(ops))
    except FemechError as error:
        refusal = {"kind": type(error).__name__, "message": str(error)}
        (folder / "refusal.json").write_text(json.dumps(refusal), encoding="utf-8")
    os._exit(0)  # taking a large domain apart is slow, and can crash


if __name__ == "__main__":
    main(Path(sys.argv[1]))
