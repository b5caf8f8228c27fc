"""Running out of memory. Each test limits a process of its own, so the machine never lacks any."""

import os
import signal
import subprocess
import sys
from dataclasses import dataclass
from itertools import product
from pathlib import Path

import numpy as np
import pytest

import femech
from femech.errors import OutOfMemoryError
from femech.memory import is_out_of_memory
from femech.workers.children import run_in_child
from femech.workers.runner import Runner
from tests.frame_models import portal

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


def leave_only(spare_MB):
    import resource

    used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + spare_MB * 2**20, resource.RLIM_INFINITY))


def in_numpy(ops):
    leave_only(20)
    np.ones(10**8)


def in_opensees(ops):
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    leave_only(5)
    for tag in range(1, 10**6):
        ops.node(tag, 0.0, 0.0, 0.0)


def in_the_solver(ops, spare_MB=30):
    """A cube of bricks, whose factors take far more room than its matrix."""
    side = 18
    tags = {place: tag for tag, place in enumerate(product(range(side + 1), repeat=3), 1)}
    ops.model("basic", "-ndm", 3, "-ndf", 3)
    ops.nDMaterial("ElasticIsotropic", 1, 1000.0, 0.2)
    for place, tag in tags.items():
        ops.node(tag, *map(float, place))
    ops.fixZ(0.0, 1, 1, 1)
    for tag, (x, y, z) in enumerate(product(range(side), repeat=3), 1):
        face = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)]
        ops.element("stdBrick", tag, *(tags[*corner, top] for top in (z, z + 1) for corner in face), 1)
    ops.system("UmfPack")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    ops.initialize()
    leave_only(spare_MB)
    ops.analyze(1)  # it fails as a step does that loses convergence, and the job goes on


def by_a_kill(ops):
    assert int(Path("/proc/self/oom_score_adj").read_text()) > 0
    os.kill(os.getpid(), signal.SIGKILL)


@dataclass(frozen=True)
class Starved:
    how: str
    name: str = "+X-uniform"

    def run(self, ops):
        globals()[self.how](ops)
        return {"done": np.array(True)}


@pytest.mark.parametrize("how", ["in_numpy", "in_opensees", "in_the_solver", "by_a_kill"])
def test_a_starved_job_says_what_to_do_and_leaves_no_result(how, tmp_path):
    with pytest.raises(OutOfMemoryError, match=r"^\+X-uniform: .*out of memory.*--jobs 1.*--mesh-size"):
        Runner(jobs=1, store=tmp_path).run([Starved(how)])
    assert not any(tmp_path.iterdir())


def test_a_starved_gravity_run_is_no_collapse(monkeypatch):
    def starve_gravity(job, cancellation):
        return run_in_child(Starved("in_numpy") if job.name.startswith("gravity") else job, cancellation)

    monkeypatch.setattr("femech.workers.runner.run_in_child", starve_gravity)
    with pytest.raises(OutOfMemoryError):
        femech.run_static(portal())


def test_the_command_itself_runs_out(models, tmp_path):
    script = """
import femech.assessment.steps, femech.cli, femech.report.writing
from tests.workers.test_memory import leave_only
leave_only(0)
femech.cli.main()
"""
    line = [sys.executable, "-c", script, "assess", models / "masonry-house.toml", "-o", tmp_path / "out"]
    done = subprocess.run(line, capture_output=True, text=True, check=False)
    assert done.returncode == 3, done.stderr
    assert "error: out of memory. Each process is limited to" in done.stderr
    assert "--mesh-size" in done.stderr and "Traceback" not in done.stderr


def test_other_errors_are_not_taken_for_it():
    assert is_out_of_memory(Exception("std::bad_alloc"))
    assert not is_out_of_memory(femech.InputError('wall "out of memory": its thickness is missing'))
    assert not is_out_of_memory(OSError("libblas.so.3: failed to map segment from shared object"))
