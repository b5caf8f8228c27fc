"""Applies G1 + G2 + ψ2·Q to the nonlinear model, and refuses a building that cannot stand."""

import numpy as np

from femech.errors import AnalysisError
from femech.fe.domain import Domain
from femech.fe.strengths import Strengths
from femech.fe.structure import SEISMIC_COMBINATION

BALANCE = 2e-3  # relative error allowed between loads and reactions
_SAG = 1 / 200  # of the height: a part that moves more under gravity is toppling or hanging
_CANNOT_STAND = "the building cannot carry its own weight"


def apply_gravity(domain: Domain) -> Strengths:
    structure = domain.structure
    domain.session.load(
        np.arange(len(structure.nodes)), np.outer(structure.gravity @ SEISMIC_COMBINATION, [0, 0, -1])
    )
    _settle(domain, 1.0)
    domain.session.hold_loads()
    check_vertical_balance(float(domain.reactions()[2]), structure.weight_kN)
    _check_crushing(domain)
    forces = domain.end_forces()
    strengths = Strengths(domain, forces)
    strengths.update(forces)
    _settle(domain, 0.0)
    strengths.update(domain.end_forces())
    return strengths


def check_vertical_balance(reaction: float, weight: float) -> None:
    if abs(reaction - weight) > BALANCE * weight:
        raise AnalysisError(f"the vertical reactions are {reaction:.1f} kN but the loads are {weight:.1f} kN")


def _settle(domain: Domain, increment: float) -> None:
    structure = domain.structure
    if not domain.session.advance(increment):
        raise AnalysisError(
            "no equilibrium was found under gravity: the building may be unable to carry its own weight"
        )
    moved = abs(domain.displacements()[: structure.mesh_nodes, 2])
    if moved.max() > _SAG * structure.height:
        x, y, z = structure.nodes[np.argmax(moved)]
        raise AnalysisError(f"{_CANNOT_STAND}: the masonry at ({x:.2f}, {y:.2f}, {z:.2f}) topples or hangs")


def _check_crushing(domain: Domain) -> None:
    joints = domain.structure.bed_joints
    compression = domain.joint_forces()
    loads = [
        (c.sum(), joint.strength @ np.diff(joint.s), joint)
        for c, joint in zip(compression, joints, strict=True)
    ]
    N, strength, joint = max(loads, key=lambda load: load[0] / load[1])
    if N >= strength:
        raise AnalysisError(
            f"{_CANNOT_STAND}: {joint.name} carries {N:.0f} kN and crushes at {strength:.0f} kN (0.85 fd L t)"
        )
