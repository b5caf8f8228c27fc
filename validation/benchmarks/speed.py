"""femech's speed on the example house: beside plain OpenSeesPy runs, on finer meshes, and as a command.

python -m validation.benchmarks.speed [plain] [plain_to_limits] [scale] [assess] [start]
"""

import os
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import femech
from femech.assessment.linear.response import run_linear
from femech.assessment.prepared import prepare, with_mesh_size
from femech.assessment.pushover.runs import run_pushovers
from femech.assessment.site import seismic_demand
from femech.fe.solver.opensees import Ops
from femech.workers.jobs import Arrays, Job
from femech.workers.runner import Runner
from validation.benchmarks.mesh import DISTINCT
from validation.benchmarks.plain import Plain

ROOT = Path(__file__).parents[2]
HOUSE = ROOT / "models/masonry-house.toml"


@dataclass(frozen=True)
class Timed:
    job: Job
    name: str = "timed"

    def run(self, ops: Ops) -> Arrays:
        result = self.job.run(ops)
        megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        return result | {"cpu_s": np.array(time.process_time()), "megabytes": np.array(megabytes)}


@dataclass(frozen=True)
class _Wrapping(Runner):
    to_limits: bool | None = None  # of the plain run; None for femech's own

    def run(self, jobs):
        from validation.benchmarks.speed import Timed  # by a name that a worker can import

        ours = self.to_limits is None
        return super().run([Timed(job) if ours else Plain(job, self.to_limits) for job in jobs])


def _pusher(size: float | None = None):
    """The house's shell count, and a function that runs its pushovers."""
    model = with_mesh_size(femech.load(HOUSE), size)
    prepared = prepare(model)
    ready = prepared, run_linear(prepared, Runner()), seismic_demand(model)
    return len(prepared.mesh.cells), lambda runner, *names: run_pushovers(*ready, runner, names)


def plain(to_limits: bool = False) -> None:
    """Seconds of CPU, each run on one core."""
    _, push = _pusher()
    print(
        "| Run | femech | Plain | less its failed attempts | Peak | ζE at SLV | Ended by |\n"
        + "|---" * 7
        + "|"
    )
    totals = np.zeros(3)
    for ours in push(_Wrapping(jobs=1), *DISTINCT):
        (theirs,) = push(_Wrapping(to_limits=to_limits), ours.record.name)
        a, b, slow = ours.record, theirs.record, theirs.arrays["cpu_s"]
        totals += (seconds := np.array([ours.arrays["cpu_s"], slow, slow - theirs.arrays["failed_s"]]))
        peak = a.peak_shear_kN / b.peak_shear_kN - 1
        zeta = a.limit_states["SLV"].zeta_E / b.limit_states["SLV"].zeta_E - 1
        times = " | ".join(f"{s:.1f} s" for s in seconds)
        print(f"| `{a.name}` | {times} | {peak:+.1%} | {zeta:+.1%} | {b.stop_reason} |", flush=True)
    print("| All | " + " | ".join(f"{s:.0f} s" for s in totals) + " | | | |")


def plain_to_limits() -> None:
    plain(to_limits=True)


def scale() -> None:
    print("| Mesh | Shells | Peak | ζE at SLV | ms per shell and point | MB |\n" + "|---" * 6 + "|")
    for size in (0.8, 0.4, 0.2):
        shells, push = _pusher(size)
        (run,) = push(_Wrapping(), "+X-uniform+e")
        record, each = run.record, 1000 * run.arrays["cpu_s"] / shells / len(run.arrays["shear"])
        print(
            f"| {size} m | {shells} | {record.peak_shear_kN:.0f} kN "
            f"| {record.limit_states['SLV'].zeta_E:.3f} | {each:.2f} | {run.arrays['megabytes']:.0f} |"
        )


def _command(*arguments: object) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "femech", *map(str, arguments)], capture_output=True, check=True)
    return time.perf_counter() - start


def assess() -> None:
    (_, push), start = _pusher(), time.perf_counter()
    push(Runner(jobs=2))
    print(f"16 pushovers: {time.perf_counter() - start:.0f} s")
    with tempfile.TemporaryDirectory() as folder:
        print(f"femech assess, report included: {_command('assess', HOUSE, '-o', folder, '--jobs', 2):.0f} s")


def start() -> None:
    for arguments in (["--help"], ["spectrum", HOUSE], ["mechanisms", ROOT / "models/mechanism.toml"]):
        print(f"femech {arguments[0]}: {np.median([_command(*arguments) for _ in range(5)]):.2f} s")


if __name__ == "__main__":
    os.environ["PYTHONPATH"] = str(ROOT)
    for part in (plain, plain_to_limits, scale, assess, start):
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            part()
