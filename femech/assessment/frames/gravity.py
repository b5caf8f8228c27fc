"""The nonlinear runs at the ultimate gravity combinations, and the frame's checks under them."""

from dataclasses import replace

import numpy as np

from femech.assessment.frames.checks import Checked, member_checks
from femech.assessment.frames.usage import FrameStates, Usage
from femech.assessment.linear.response import LinearResponse
from femech.assessment.prepared import Prepared
from femech.errors import AnalysisError, OutOfMemoryError
from femech.fe.analyses.gravity import Gravity
from femech.fe.structure.data import LOAD_CASES, MeshedFrame, Structure
from femech.mesh.arrays import Floats
from femech.model.root import Model
from femech.ntc.masonry.combinations import Combination
from femech.results.frames import GravityRun
from femech.workers.runner import Runner

_PERMANENT = {"G1": 1.3, "G2": 1.5}  # NTC Tab. 2.6.I, column A1


def linear_hinge_forces(response: LinearResponse, factors: Floats) -> Floats:
    return np.asarray(np.tensordot(factors, [response.gravity[case].hinge_forces for case in LOAD_CASES], 1))


def gravity_runs(
    prepared: Prepared, response: LinearResponse, runner: Runner
) -> tuple[tuple[GravityRun, ...], list[Checked]]:
    structure, frame = with_ductile_strengths(prepared.structure), prepared.structure.frame
    combinations = ultimate_combinations(prepared.model)
    jobs = [
        Gravity(f"gravity {c.name}", structure, np.array([c.factors.get(case, 0.0) for case in LOAD_CASES]))
        for c in combinations
    ]
    runs, checked = [], []
    for combination, job in zip(combinations, jobs, strict=True):
        try:
            (arrays,) = runner.run([job])
        except OutOfMemoryError:  # no sign of a collapse
            raise
        except AnalysisError as error:  # the seismic results stand without this run
            arrays = {"collapse": np.array(str(error))}
        collapse = str(arrays["collapse"]) if "collapse" in arrays else None
        forces = linear_hinge_forces(response, job.factors) if collapse else arrays["hinge_forces"]
        usages = static_usages(frame, forces, None if collapse else arrays["hinge_rotations"])
        found = [entry for usage in usages for entry in member_checks(usage, "static", combination.name)]
        failing = sorted({frame.bars[bar].name for bar, check in found if not check.passes})
        runs.append(
            GravityRun(combination=combination.name, collapse=collapse, failing_members=tuple(failing))
        )
        checked += found
    return tuple(runs), checked


def ultimate_combinations(model: Model) -> tuple[Combination, ...]:
    """[2.5.1] with every span loaded: imposed loads leading, and snow leading if there is any."""
    variable: list[tuple[str, ...]] = [("Q",)]
    if any(floor.snow_kN_m2 for floor in model.floor):
        variable = [("Q", "psi0_snow"), ("snow", "psi0_Q")]
    return tuple(Combination(_PERMANENT | dict.fromkeys(cases, 1.5)) for cases in variable)


def static_usages(frame: MeshedFrame, forces: Floats, plastic: Floats | None) -> list[Usage]:
    """Without `plastic` rotations there is no redistribution to show, so moments meet the resistances."""
    rotations = np.zeros((len(forces), 2)) if plastic is None else plastic
    states = FrameStates(frame, forces[None], rotations[None])
    bending = states.bending() if plastic is None else states.rotations()[1]
    return [states.static_shear(), states.compression(), bending]


def with_ductile_strengths(structure: Structure) -> Structure:
    """This run is the check in bending, so its hinges take the capacities' strengths (NTC 8.7.2)."""
    bars = (
        replace(bar, section=replace(bar.section, mean=bar.section.ductile)) for bar in structure.frame.bars
    )
    return replace(structure, frame=replace(structure.frame, bars=tuple(bars)))
