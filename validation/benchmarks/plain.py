"""A pushover as a plain OpenSeesPy script runs it: default ASDShellQ4, Newton, UmfPack and 1 mm steps.

Mesh, law, rig and gravity state are femech's. A step in which Newton fails is halved, and so is the change of
strengths that goes with it. Newton also goes round in circles, so Krylov backs it up in short steps.
Needs Linux.
"""

import os
import pickle
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from femech.fe.analyses import pushover
from femech.fe.solver.opensees import Ops
from femech.workers.jobs import Arrays

_STEP = 0.001
_NEWTON, _KRYLOV = (("Newton",), 8), (("KrylovNewton", "-maxDim", 10), 40)
_SHORT_SHARE = 1 / 8
_LEAST_SHARE = 2**-10


@dataclass(frozen=True)
class Plain:
    """With `to_limits`, a step is shorter where a member would pass its drift limit."""

    job: pushover.Pushover
    to_limits: bool = False

    @property
    def name(self) -> str:
        return self.job.name

    def run(self, ops: Ops) -> Arrays:
        """The run changes process at every failure, so its last one sends the result."""
        read, write = os.pipe()
        if os.fork() == 0:
            try:
                run = _Run(self.job, _Shells(ops), self.to_limits)
                result = run.finish() | run.attempts.seconds()
                with os.fdopen(write, "wb") as pipe:
                    pickle.dump(result, pipe)
            finally:
                os._exit(0)
        os.close(write)
        with os.fdopen(read, "rb") as pipe:
            return pickle.load(pipe)


class _Shells:
    """OpenSees, with ASDShellQ4 for every quadrilateral. It remembers each parameter's value."""

    def __init__(self, ops: Ops) -> None:
        self.ops, self.values = ops, {}

    def __getattr__(self, name: str) -> object:
        return getattr(self.ops, name)

    def element(self, kind: str, *arguments: object) -> None:
        self.ops.element("ASDShellQ4" if kind == "ShellMITC4" else kind, *arguments)

    def updateParameter(self, tag: int, value: float) -> None:
        self.values[tag] = value
        self.ops.updateParameter(tag, value)


class _Attempts:
    """Undoes a failed attempt by going on in a copy of the process made before it.

    OpenSees's own undoing keeps ASDShellQ4's diverged enhanced-strain residual, which ruins every retry.
    """

    def __init__(self) -> None:
        self.earlier = self.failed = 0.0

    def seconds(self) -> Arrays:
        return {"cpu_s": np.array(self.earlier + time.process_time()), "failed_s": np.array(self.failed)}

    def succeeds(self, attempt: Callable[[], bool]) -> bool:
        read, write = os.pipe()
        start = time.process_time()
        if (copy := os.fork()) == 0:
            os.close(write)
            if not (ended := os.read(read, 64)):
                os._exit(0)
            os.close(read)
            self.earlier, self.failed = self.earlier + float(ended), self.failed + float(ended) - start
            return False
        if not attempt():
            os.write(write, str(time.process_time()).encode())
            os._exit(0)
        os.close(write)
        os.close(read)
        os.waitpid(copy, 0)
        return True


class _Run(pushover._Run):
    def __init__(self, job: pushover.Pushover, ops: _Shells, to_limits: bool) -> None:
        super().__init__(job, pushover.stand(ops, job.structure))
        self.to_limits = to_limits
        self.session, self.attempts = self.domain.session, _Attempts()
        self.session.advance = self._advance
        self.session.set_up("UmfPack", "Newton")

    def _trial(self, travel: float, guess: None = None) -> None:
        """Nothing is predicted."""

    def _next_travel(self, last: pushover._Point, reached: pushover._Point, travel: float) -> float:
        usual = _STEP * travel / max(reached.displacement - last.displacement, travel / 2)
        if not self.to_limits:
            return usual
        left = self.strengths.drift_limit - reached.drifts
        to_limit = left * travel / np.maximum(reached.drifts - last.drifts, 1e-12)
        return float(np.clip(to_limit[left > 0].min(initial=usual), usual / 20, usual))

    def _advance(self, increment: float, guess: None = None) -> bool:
        session, ops = self.session, self.session.ops
        changes = [(tag, ops.values.get(tag, new), new) for tag, new in session.changes.items()]
        session.changes.clear()
        done, share = 0.0, 1.0

        def attempt(algorithm: tuple, iterations: int) -> bool:
            for tag, old, new in changes:
                ops.updateParameter(tag, old + (done + share) * (new - old))
            ops.test("NormUnbalance", session.tolerance, iterations)
            ops.algorithm(*algorithm)
            ops.integrator("LoadControl", share * increment)
            return ops.analyze(1) == 0

        while done < 1:
            if share < _LEAST_SHARE:
                raise pushover._Lost
            ladder = [_NEWTON, _KRYLOV] if share <= _SHORT_SHARE else [_NEWTON]
            if any(self.attempts.succeeds(partial(attempt, *rung)) for rung in ladder):
                done += share
                share = min(share * (2 if ops.testIter() == 1 else 1), 1 - done)
            else:
                share /= 2
        session.time += increment
        session.predictor.commit(session.read_displacements().ravel())
        return True

    def _step(self, last: pushover._Point, travel: float) -> tuple[float, pushover._Point]:
        return travel, self._solve(travel, None)
