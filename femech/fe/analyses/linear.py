"""Gravity, modes and linear load cases, as run in a worker."""

import math
from dataclasses import dataclass

import numpy as np

from femech.errors import AnalysisError, InputError
from femech.fe.analyses.gravity import BALANCE, apply_gravity
from femech.fe.elements.domain import Domain
from femech.fe.solver.opensees import Ops
from femech.fe.structure.data import LOAD_CASES, Structure
from femech.mesh.arrays import Floats
from femech.ntc import G
from femech.workers.jobs import Arrays

REQUIRED_MASS = 0.85  # NTC 7.3.3.1
_MOST_MODES = 200
_TRACE_MASS = 1e-11  # of the total, on every node: ARPACK needs more masses than modes


@dataclass(frozen=True)
class Linear:
    """Solves the gravity cases, then `cases` (cases, nodes, 3), then each mode's shape times the masses."""

    structure: Structure
    modes: int
    cases: Floats
    name: str = "gravity and modes"

    def run(self, ops: Ops) -> Arrays:
        structure = self.structure
        propped = apply_gravity(Domain(ops, structure, cracks=True)).masonry.propped
        domain = Domain(ops, structure, cracks=False)
        solved = _solve_cases(domain, [structure.gravity_loads(case) for case in np.eye(len(LOAD_CASES))])
        domain.close_contacts(late=True)
        periods, shapes = _modes(domain, self.modes)
        inertia = np.zeros((len(periods), len(structure.nodes), 3))
        inertia[:, structure.masses.nodes, :2] = (
            shapes[:, structure.masses.nodes, :2] * structure.masses.tonnes[:, None]
        )
        solved += _solve_cases(domain, [*self.cases, *inertia])
        return {
            "periods": periods,
            "shapes": shapes,
            "propped": np.array(propped, dtype=str),
            **{name: np.array([case[name] for case in solved]) for name in solved[0]},
        }


def _modes(domain: Domain, wanted: int) -> tuple[Floats, Floats]:
    """At least `wanted` modes, and enough for 85% of the mass. Shapes have unit modal mass."""
    ops, structure, masses = domain.ops, domain.structure, domain.structure.masses
    nodal = np.full((len(structure.nodes), 3), _TRACE_MASS * masses.tonnes.sum())
    nodal[masses.nodes, :2] += masses.tonnes[:, None]
    for node, mass in enumerate(nodal.tolist()):
        ops.mass(node + 1, *mass, 0.0, 0.0, 0.0)
    _check_mass(domain)
    on_diaphragms = sum(
        int(np.isin(masses.nodes, diaphragm.nodes).sum()) for diaphragm in structure.diaphragms
    )
    freedoms = (len(masses.nodes) - on_diaphragms) * len(structure.axes)
    freedoms += len(structure.diaphragms) * (3 if len(structure.axes) == 2 else 1)
    most = min(freedoms, _MOST_MODES, int(domain.session.predictor.free.sum()) // 2 - 1)
    while True:
        wanted = min(wanted, most)
        domain.session.set_up("SuperLU", "Linear")
        values = np.array(ops.eigen(wanted))
        shapes = np.array(
            [[ops.nodeEigenvector(n + 1, mode + 1)[:3] for n in range(len(nodal))] for mode in range(wanted)]
        )
        shapes /= np.sqrt((shapes**2 * nodal).sum(axis=(1, 2)))[:, None, None]
        _check_stable(structure, float(values[0]), shapes[0])
        factors = (shapes[:, masses.nodes, :2] * masses.tonnes[:, None]).sum(axis=1)
        shares = (factors**2).sum(axis=0)[list(structure.axes)] / masses.tonnes.sum()
        if shares.max() > 1 + BALANCE or (wanted == freedoms and shares.min() < 1 - BALANCE):
            raise AnalysisError(
                f"the participating masses add up to {np.round(100 * shares, 1)}% of the mass"
            )
        if shares.min() >= REQUIRED_MASS or wanted == most:
            # A mode's sign is arbitrary: make its larger participation positive.
            signs = np.where(factors[np.arange(wanted), abs(factors).argmax(axis=1)] < 0, -1, 1)
            return 2 * math.pi / np.sqrt(values), shapes * signs[:, None, None]
        wanted *= 2


def _check_mass(domain: Domain) -> None:
    structure = domain.structure
    free = np.setdiff1d(np.arange(len(structure.nodes)), structure.supports)
    found = sum(domain.ops.nodeMass(node + 1, 1) for node in free.tolist())
    expected = structure.weight_kN / G - structure.grounded_t
    if abs(found - expected) > BALANCE * expected:
        raise AnalysisError(
            f"the modal mass is {found:.1f} t but the loads above the supports give {expected:.1f} t"
        )


def _check_stable(structure: Structure, eigenvalue: float, shape: Floats) -> None:
    """Only the trace of out-of-plane stiffness gives a period this long."""
    longest = max(3.0, 0.2 * structure.height)
    if eigenvalue < (2 * math.pi / longest) ** 2:
        nodes = structure.masses.nodes
        node = nodes[np.argmax(np.linalg.norm(shape[nodes], axis=1) * structure.masses.tonnes)]
        x, y, z = structure.nodes[node]
        raise InputError(
            f"nothing braces the building near ({x:.1f}, {y:.1f}, {z:.1f}) along "
            f"{'XY'[int(np.argmax(abs(shape[node, :2])))]}: its period is over {longest:g} s. Walls resist "
            "in their own plane only, so every part needs walls in two directions, or a floor tied to some"
        )


def _solve_cases(domain: Domain, cases: list[Floats]) -> list[Arrays]:
    """Each case acts at its own time; one more step leaves the model at rest."""
    ops, structure, session = domain.ops, domain.structure, domain.session
    for time, forces in enumerate(cases, round(ops.getTime()) + 1):
        session.load(np.arange(len(forces)), forces, only_at=time)
    session.set_up("SuperLU", "Linear", "-factorOnce")
    results = []
    for forces in [*cases, np.zeros((1, 3))]:
        if ops.analyze(1) != 0:
            raise AnalysisError("the linear analysis failed: the stiffness matrix is singular")
        applied, reactions = forces[:, :3].sum(axis=0), domain.reactions()
        error = abs(applied + reactions)[[*structure.axes, 2]].max()
        if not error <= BALANCE * abs(forces).sum() + 1e-7 * structure.weight_kN:
            raise AnalysisError(
                f"the base reactions are {reactions.round(2)} kN under loads of {applied.round(2)} kN"
            )
        moved = session.read_displacements()[:, :3]
        results.append(
            {
                "displacements": moved,
                "forces": domain.end_forces(),
                "hinge_forces": domain.frame.forces(),
                "base_forces": -reactions,
                "storey_drifts": structure.storey_drifts.read(moved),
            }
        )
    return results[:-1]
