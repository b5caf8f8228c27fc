"""Interruptions of `femech assess`, with real processes."""

import os
import re
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest

import femech
from femech.workers.store import KEPT, RunStore

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def until(condition):
    deadline = time.monotonic() + 120
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.005)
    return found


def children(pid):
    found = []
    for path in Path(f"/proc/{pid}/task").glob("*/children"):
        with suppress(OSError):
            found += map(int, path.read_text().split())
    return found


def workers(command):
    """The processes that run a job: each is forked from one that only imports."""
    return [forked for child in children(command.pid) for forked in children(child)]


def heed_ctrl_c():
    """A suite started in the background hands down an ignored SIGINT."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] in "ZX"
    except OSError:
        return True


def test_each_interruption_keeps_the_finished_runs(hut, pushed, models, tmp_path):
    out, scratch = tmp_path / "out", tmp_path / "scratch"
    scratch.mkdir()
    femech.save(hut, tmp_path / "hut.toml")

    def finished():
        return {path.name: path.stat().st_ino for path in (out / "runs").glob("[!.]*.npz")}

    @contextmanager
    def assessing(runs):
        """The command and its worker, once `runs` jobs are finished."""
        line = [sys.executable, "-m", "femech", "assess", tmp_path / "hut.toml", "-o", out, "--jobs", "1"]
        environment = os.environ | {"TMPDIR": str(scratch)}
        with subprocess.Popen(
            line,
            cwd=models.parent,
            env=environment,
            stderr=subprocess.PIPE,
            text=True,
            preexec_fn=heed_ctrl_c,
        ) as command:
            try:
                until(lambda: len(finished()) >= runs)
                yield command, until(lambda: workers(command))[0]
            finally:
                command.kill()

    def repeated(model):
        names = []
        result = femech.assess(model, output=out, progress=lambda name, *_: names.append(name))
        return result, [name for name in names if name]

    # Ctrl-C, sent to the command alone; its worker is frozen, so it cannot have ended by itself.
    with assessing(1) as (command, worker):
        os.kill(worker, signal.SIGSTOP)
        command.send_signal(signal.SIGINT)
        assert "Traceback" not in command.communicate(timeout=300)[1]
        assert command.returncode == 130 and ended(worker) and not any(scratch.iterdir())

    with assessing(2) as (command, worker):
        command.kill()
        until(lambda: ended(worker))
        assert not any(scratch.iterdir())
    kept = finished()
    assert 2 <= len(kept) < 5 and not (out / "results.json").exists()

    with assessing(2) as (command, worker):
        os.kill(worker, signal.SIGKILL)
        crashed = re.search(
            r"error: (\S+): the OpenSees process ended with status -9", command.communicate(timeout=300)[1]
        )
        assert command.returncode == 3 and len(finished()) == 4

    result, names = repeated(hut)
    assert names == [crashed[1]] and kept.items() <= finished().items()
    assert result.pushover[0] == pushed.pushover[0]

    elsewhere, names = repeated(
        femech.vary(hut, {"site.latitude": 45.0, "site.longitude": 9.0, "site.soil": "C"})
    )
    assert names == [] and elsewhere.spectra["SLV"].ag_g < result.spectra["SLV"].ag_g / 2

    stronger, names = repeated(femech.vary(hut, {"masonry.brick.tau0_MPa": 0.041}))
    assert len(names) == 5 and stronger.pushover[0].peak_shear_kN > result.pushover[0].peak_shear_kN


@dataclass(frozen=True)
class Job:
    name: str
    size: int


def test_the_store_keeps_the_last_used_and_ignores_damage(tmp_path):
    store, abandoned = RunStore(tmp_path), tmp_path / f".{'0' * 32}.npz"
    abandoned.touch()
    store.put(Job("other", 0), {"x": np.zeros(1)})
    for size in range(3 * KEPT):
        for path in tmp_path.iterdir():
            os.utime(path, (0, path.stat().st_mtime - 7200))
        store.get(Job("run", 0))
        store.put(Job("run", size), {"x": np.arange(size)})
    assert len(list(tmp_path.iterdir())) == KEPT + 1 and not abandoned.exists()
    assert all(store.get(job) is not None for job in (Job("other", 0), Job("run", 0), Job("run", size)))
    for path in tmp_path.iterdir():
        path.write_bytes(path.read_bytes()[:-30])
    assert store.get(Job("run", 0)) is None
