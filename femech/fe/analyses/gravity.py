"""Applies gravity to the nonlinear model, and refuses a building that cannot stand."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from femech.errors import AnalysisError
from femech.fe.elements.domain import Domain
from femech.fe.laws.hinges import Hinges
from femech.fe.laws.strengths import Strengths
from femech.fe.solver.opensees import Ops
from femech.fe.structure.data import SEISMIC_COMBINATION, Structure
from femech.mesh.arrays import Floats
from femech.workers.jobs import Arrays

BALANCE = 2e-3  # relative error allowed between loads and reactions
_SAG = 1 / 100  # of the height: a part that moves more under gravity is toppling or hanging


class Standing(NamedTuple):
    masonry: Strengths
    hinges: Hinges


class _CannotStand(AnalysisError):
    pass


@dataclass(frozen=True)
class Gravity:
    """A nonlinear run under gravity alone, with one factor per load case."""

    name: str
    structure: Structure
    factors: Floats

    def run(self, ops: Ops) -> Arrays:
        """`collapse` says what gives way, and is then the only result."""
        domain = Domain(ops, self.structure, cracks=True)
        try:
            _load(domain, self.factors)
        except _CannotStand as failure:
            return {"collapse": np.array(str(failure))}
        return {"hinge_forces": domain.frame.forces(), "hinge_rotations": domain.frame.rotations()}


def apply_gravity(domain: Domain) -> Standing:
    """G1 + G2 + ψ2·Q."""
    try:
        standing = _load(domain, SEISMIC_COMBINATION)
    except _CannotStand as failure:
        raise AnalysisError(f"the building cannot carry its own weight: {failure}") from None
    reaction, weight = domain.reactions()[2], domain.structure.weight_kN
    if not abs(reaction - weight) <= BALANCE * weight:
        raise AnalysisError(f"the vertical reactions are {reaction:.1f} kN but the loads are {weight:.1f} kN")
    return standing


def _load(domain: Domain, factors: Floats) -> Standing:
    structure = domain.structure
    domain.session.load(np.arange(len(structure.nodes)), structure.gravity_loads(factors))
    _settle(domain, 1.0)
    domain.session.hold_loads()
    _check_crushing(domain)
    forces = domain.end_forces()
    standing = Standing(Strengths(domain, forces), Hinges(domain.frame))
    standing.masonry.update(forces)
    standing.hinges.update(domain.frame.forces())
    _settle(domain, 0.0)
    return standing


def _settle(domain: Domain, increment: float) -> None:
    structure = domain.structure
    if not domain.session.advance(increment):
        raise AnalysisError("no equilibrium was found under gravity: the building may be unable to stand")
    moved = abs(domain.displacements()[: structure.mesh_nodes, 2])
    # A test panel cannot topple, and one of soft stone may shorten by more than this.
    if moved.max() > _SAG * structure.height and structure.cap is None:
        x, y, z = structure.nodes[np.argmax(moved)]
        raise _CannotStand(
            f"the part at ({x:.2f}, {y:.2f}, {z:.2f}) topples or sags by over {moved.max():.2g} m"
        )


def _check_crushing(domain: Domain) -> None:
    structure = domain.structure
    loads = [
        (joint.name, float(springs.sum()), float(joint.strength @ np.diff(joint.s)))
        for joint, springs in zip(structure.bed_joints, domain.joint_forces(), strict=True)
    ]
    for hinge, forces in zip(structure.frame.hinges, domain.frame.forces(), strict=True):
        bar = structure.frame.bars[hinge.bar]
        loads.append((bar.name, forces[0], bar.section.bending("depth").axial_range_kN()[1]))
    name, N, strength = max(loads, key=lambda load: load[1] / load[2], default=("", 0.0, 1.0))
    if N >= strength:
        raise _CannotStand(f"{name} carries {N:.0f} kN and crushes at {strength:.0f} kN")
