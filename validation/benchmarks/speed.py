"""femech's pushovers of the example house beside plain OpenSeesPy runs of the same mesh and law.

python -m validation.benchmarks.speed [plain] [assess] [scale] [start]
"""

import os
import resource
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from unittest.mock import patch

import numpy as np

import femech
from femech.assessment.linear import run_linear
from femech.assessment.prepared import prepare, with_mesh_size
from femech.assessment.pushover import run_pushovers
from femech.assessment.site import seismic_demand
from femech.fe import pushover, session
from femech.fe.jobs import Arrays, Job
from femech.fe.opensees import Ops
from femech.fe.runner import Runner

ROOT = Path(__file__).parents[2]
HOUSE = ROOT / "models/masonry-house.toml"
DISTINCT = ["+X-uniform+e", "+X-linear+e", "+Y-uniform+e", "+Y-linear+e"]
_MM = 0.001
_PREDICTED_STEP = session.Session.advance


class _PlainShells:
    """OpenSees, with the default ASDShellQ4 for every quadrilateral."""

    def __init__(self, ops: Ops) -> None:
        self.ops = ops

    def __getattr__(self, name: str) -> object:
        return getattr(self.ops, name)

    def element(self, kind: str, *arguments: object) -> None:
        self.ops.element("ASDShellQ4" if kind == "ShellMITC4" else kind, *arguments)


def _plain_step(self: session.Session, increment: float) -> bool:
    """Newton and UmfPack from the last equilibrium. Newton alone would stall, so Krylov backs it up."""
    if not (self._held and self._growing):  # from rest, Newton does not even find the gravity state
        return _PREDICTED_STEP(self, increment)
    if self._rung is None:
        self.set_up("UmfPack", "Newton")
        self._rung = 0
    for algorithm, iterations in ((("Newton",), 12), (("KrylovNewton", "-maxDim", 10), 100)):
        self.ops.test("NormUnbalance", self.tolerance, iterations)
        self.ops.algorithm(*algorithm)
        self.ops.integrator("LoadControl", increment)
        if self.ops.analyze(1) == 0:
            self.time += increment
            self.predictor.commit(self.read_displacements().ravel())
            return True
    return False


def _one_millimetre(_: object, last: pushover._Point, reached: pushover._Point, travel: float) -> float:
    return _MM * travel / max(reached.displacement - last.displacement, travel / 2)


@dataclass(frozen=True)
class Timed:
    job: Job
    plain: bool
    name: str = "timed"

    def run(self, ops: Ops) -> Arrays:
        start = time.process_time()
        if self.plain:
            with (
                patch.object(session.Session, "advance", _plain_step),
                patch.object(pushover._Run, "_next_travel", _one_millimetre),
            ):
                result = self.job.run(_PlainShells(ops))
        else:
            result = self.job.run(ops)
        megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
        return result | {"cpu_s": np.array(time.process_time() - start), "megabytes": np.array(megabytes)}


@dataclass(frozen=True)
class _TimedRunner(Runner):
    plain: bool = False

    def run(self, jobs):
        from validation.benchmarks.speed import Timed  # by a name that a worker can import

        return super().run([Timed(job, self.plain) for job in jobs])


def _push(size: float | None, runner: Runner, names=()):
    model = with_mesh_size(femech.load(HOUSE), size)
    prepared = prepare(model)
    response, start = run_linear(prepared, Runner()), time.perf_counter()
    runs = run_pushovers(prepared, response, seismic_demand(model), runner, names)
    return runs, time.perf_counter() - start, len(prepared.mesh.cells)


def plain() -> None:
    """The house is symmetric, so each of these runs stands for four of the sixteen."""
    print("| Run | femech | Plain | Ratio | Peak | ζE at SLV | Plain run ended by |\n" + "|---" * 7 + "|")
    for name in DISTINCT:
        a, b = (_push(None, _TimedRunner(plain=slow), [name])[0][0] for slow in (False, True))
        times = a.arrays["cpu_s"], b.arrays["cpu_s"]
        peak = a.record.peak_shear_kN / b.record.peak_shear_kN - 1
        zeta = a.record.limit_states["SLV"].zeta_E / b.record.limit_states["SLV"].zeta_E - 1
        print(
            f"| {a.record.name} | {times[0]:.1f} s | {times[1]:.1f} s | {times[1] / times[0]:.1f} "
            f"| {peak:+.1%} | {zeta:+.1%} | {b.record.stop_reason} |"
        )


def scale() -> None:
    print("| Mesh | Shells | Run | Peak | ζE at SLV | ms per shell and point | MB |\n" + "|---" * 7 + "|")
    for size, names in ((0.8, DISTINCT), (0.4, DISTINCT), (0.23, DISTINCT[:1])):
        runs, _, shells = _push(size, _TimedRunner(), names)
        for run in runs:
            record, each = run.record, 1000 * run.arrays["cpu_s"] / shells / len(run.arrays["shear"])
            print(
                f"| {size} m | {shells} | {record.name} | {record.peak_shear_kN:.0f} kN "
                f"| {record.limit_states['SLV'].zeta_E:.3f} | {each:.2f} | {run.arrays['megabytes']:.0f} |"
            )


def _command(*arguments: object) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "femech", *map(str, arguments)], capture_output=True, check=True)
    return time.perf_counter() - start


def assess() -> None:
    print(f"16 pushovers: {_push(None, Runner(jobs=2))[1]:.0f} s")
    with tempfile.TemporaryDirectory() as folder:
        print(f"femech assess, report included: {_command('assess', HOUSE, '-o', folder, '--jobs', 2):.0f} s")


def start() -> None:
    for arguments in (["--help"], ["spectrum", HOUSE], ["mechanisms", ROOT / "models/mechanism.toml"]):
        print(f"femech {arguments[0]}: {np.median([_command(*arguments) for _ in range(5)]):.2f} s")


if __name__ == "__main__":
    os.environ["PYTHONPATH"] = str(ROOT)
    for part in (plain, scale, assess, start):
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            part()
