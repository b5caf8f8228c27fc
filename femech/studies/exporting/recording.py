"""Records what a real pushover asks of OpenSees, whatever that is, so that a script can ask it again."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from femech.fe.analyses.pushover import Pushover
from femech.fe.solver.opensees import Ops
from femech.workers.jobs import Arrays

_QUERY = re.compile(r"(node|ele|get|test|basic|section)[A-Z]\w*|reactions|version")


@dataclass(frozen=True)
class Recorded:
    """Returns the run's curve, its `calls` as JSON, and the `states` that OpenSees reached: (d, V) each."""

    job: Pushover

    @property
    def name(self) -> str:
        return self.job.name

    def run(self, ops: Ops) -> Arrays:
        recorder = _Recorder(ops, self.job)
        result = self.job.run(recorder)
        calls = json.dumps(recorder.calls, default=lambda number: number.tolist())
        return {
            name: result[name] for name in ("displacement", "shear", "resisted", "leaning", "stop_reason")
        } | {
            "calls": np.frombuffer(calls.encode(), np.uint8),
            "states": np.array(recorder.states),
        }


def gauges(job: Pushover) -> tuple[list[int], dict[int, float]]:
    """OpenSees's tags of the supports, and of the control point's nodes with their weights."""
    control: dict[int, float] = {}
    for node, weight in zip(*(part.tolist() for part in job.control), strict=True):
        control[node + 1] = control.get(node + 1, 0.0) + weight
    return (job.structure.supports + 1).tolist(), control


class _Recorder:
    def __init__(self, ops: Ops, job: Pushover) -> None:
        self._ops, self._job = ops, job
        self.calls: list[list[Any]] = []
        self.states: list[tuple[float, float]] = []

    def __getattr__(self, name: str) -> Any:
        command: Callable[..., Any] = getattr(self._ops, name)
        if _QUERY.fullmatch(name):
            return command

        def recording(*arguments: Any) -> Any:
            self.calls.append([name, *arguments])
            return command(*arguments)

        return recording

    def analyze(self, *arguments: Any) -> int:
        """A failed attempt is kept too, because undoing it updates some elements."""
        ops, dof, sign = self._ops, self._job.axis + 1, self._job.sign
        status: int = ops.analyze(*arguments)
        self.calls.append(["attempt" if status else "analyze", *arguments])
        if status == 0:
            supports, control = gauges(self._job)
            ops.reactions()
            moved = sum(weight * ops.nodeDisp(node, dof) for node, weight in control.items())
            self.states.append((sign * moved, -sign * sum(ops.nodeReaction(node, dof) for node in supports)))
        return status
