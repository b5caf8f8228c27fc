"""The unit load cases that every linear result is a combination of. None depends on the site."""

from dataclasses import dataclass

import numpy as np

from femech.assessment.linear.unshaken import unshaken_notices
from femech.assessment.prepared import Prepared
from femech.building.modes import ModeShapes
from femech.fe.analyses.linear import REQUIRED_MASS, Linear
from femech.fe.structure import patterns
from femech.fe.structure.data import LOAD_CASES, Axis, Structure
from femech.mesh.arrays import Floats
from femech.notices import Notice
from femech.workers.runner import Runner


@dataclass(frozen=True)
class Effects:
    """Of one load case, or of several along a leading axis."""

    forces: Floats  # (members, 2 ends, N V M), as in fe.structure.gauges
    base_forces: Floats  # (3,)
    displacements: Floats  # (nodes, 3)
    storey_drifts: Floats
    hinge_forces: Floats  # (hinges, 5), as in fe.elements.frames


@dataclass(frozen=True)
class LinearResponse:
    gravity: dict[str, Effects]  # by LOAD_CASES
    lateral: dict[Axis, Effects]  # forces of mass times height, adding up to 1 kN
    torsion: dict[Axis, Effects]  # what moving those by the accidental eccentricity adds
    modal: Effects  # per mode, of its shape times the masses
    shapes: Floats  # (modes, structure nodes, 3), with unit modal mass
    modes: ModeShapes
    notices: tuple[Notice, ...]


def run_linear(prepared: Prepared, runner: Runner) -> LinearResponse:
    structure, analysis = prepared.structure, prepared.model.analysis
    cases = []
    forces = patterns.linear_forces(structure)
    for axis in structure.axes:
        moved = patterns.with_eccentricity(structure, forces, axis, analysis.eccentricity_percent / 100)
        cases += [_on_masses(structure, forces, axis), _on_masses(structure, moved - forces, axis)]
    (result,) = runner.run([Linear(structure, analysis.modes, np.array(cases))])
    result["forces"][: len(LOAD_CASES)] += structure.end_loads

    def effects(which: int | slice) -> Effects:
        return Effects(*(result[name][which] for name in Effects.__dataclass_fields__))

    masses, shapes, walls = (
        structure.masses,
        result["shapes"],
        np.setdiff1d(np.arange(structure.mesh_nodes), structure.floor_nodes),
    )
    modes = ModeShapes(
        periods_s=result["periods"],
        participation=(shapes[:, masses.nodes, :2] * masses.tonnes[:, None]).sum(axis=1),
        mass_t=float(masses.tonnes.sum()),
        nodes=structure.nodes[walls],
        shapes=shapes[:, walls, :2],
    )
    first = len(LOAD_CASES)
    return LinearResponse(
        gravity={name: effects(index) for index, name in enumerate(LOAD_CASES)},
        lateral={axis: effects(first + 2 * index) for index, axis in enumerate(structure.axes)},
        torsion={axis: effects(first + 2 * index + 1) for index, axis in enumerate(structure.axes)},
        modal=effects(slice(first + len(cases), None)),
        shapes=shapes,
        modes=modes,
        notices=(
            *_mass_notices(structure, modes),
            *_lintel_notices(result["propped"].tolist()),
            *unshaken_notices(prepared),
        ),
    )


def _on_masses(structure: Structure, forces: Floats, axis: Axis) -> Floats:
    nodal = np.zeros((len(structure.nodes), 3))
    nodal[structure.masses.nodes, axis] = forces
    return nodal


def _mass_notices(structure: Structure, modes: ModeShapes) -> list[Notice]:
    totals = {axis: modes.mass_ratio(np.eye(2)[axis].tolist()).sum() for axis in structure.axes}
    return [
        Notice(
            "modal_mass",
            f"The {len(modes.periods_s)} modes move only {total:.0%} of the mass along {'XY'[axis]}; "
            "the code asks for 85%.",
            subject="XY"[axis],
        )
        for axis, total in totals.items()
        if total < REQUIRED_MASS
    ]


def _lintel_notices(names: list[str]) -> list[Notice]:
    if not names:
        return []
    return [
        Notice(
            "lintel_assumed",
            f"Gravity alone cracks {', '.join(names)} in shear: a sound lintel is assumed to carry the load.",
        )
    ]
