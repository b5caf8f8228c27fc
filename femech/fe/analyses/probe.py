"""The smallest analysis there is, to see whether OpenSees works on this machine."""

from dataclasses import dataclass

import numpy as np

from femech.errors import DependencyError
from femech.fe.solver.opensees import Ops
from femech.fe.solver.session import Session
from femech.workers.children import run_in_child
from femech.workers.jobs import Arrays


@dataclass(frozen=True)
class _Spring:
    name: str = "a single spring"

    def run(self, ops: Ops) -> Arrays:
        session = Session(ops, weight_kN=1.0)
        session.add_nodes(np.zeros((2, 3)), np.array([[1] * 6, [0] + [1] * 5]))
        session.spring(0, 1, np.eye(3)[0], 4.0)
        session.load(np.array([1]), np.eye(3)[:1])
        session.set_up("UmfPack", "Linear")
        ops.analyze(1)
        return {"stretch": np.array(ops.nodeDisp(2, 1)), "version": np.array(ops.version())}


def probe_opensees() -> str:
    """Stretch a spring in a worker process, and return OpenSees's version."""
    result = run_in_child(_Spring())
    if not np.isclose(result["stretch"], 0.25):
        raise DependencyError(f"OpenSees stretched a 4 kN/m spring by {result['stretch']} m under 1 kN")
    return str(result["version"])
