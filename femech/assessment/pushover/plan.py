"""Which pushovers to run, and the job of each."""

from collections.abc import Sequence
from dataclasses import replace
from difflib import get_close_matches
from typing import get_args

import numpy as np

from femech.assessment.linear.response import LinearResponse
from femech.assessment.prepared import Prepared
from femech.assessment.pushover import storeys
from femech.assessment.pushover.capacity import deciding_state
from femech.assessment.pushover.higher_modes import spectrum_forces, with_required_pattern
from femech.assessment.pushover.participation import participation
from femech.assessment.pushover.torsion import plan_ends
from femech.building.assembly import Building
from femech.errors import InputError
from femech.fe.analyses.pushover import Pushover
from femech.fe.damage.pushover import with_masonry_law
from femech.fe.structure import patterns
from femech.fe.structure.data import SEISMIC_COMBINATION
from femech.fe.structure.patterns import RunName
from femech.mesh.arrays import Floats
from femech.model.analysis import Pattern
from femech.model.capacity import CapacityOptions
from femech.notices import Notice
from femech.ntc import n2_limits
from femech.ntc.demand import SeismicDemand
from femech.ntc.force_patterns import LONG_PERIOD


def choose_runs(
    prepared: Prepared, wanted: Sequence[str] = (), response: LinearResponse | None = None
) -> list[RunName]:
    """The model's runs, or the named ones, which may be any pattern with or without eccentricity.

    With the linear `response`, the model's runs include those that its higher modes call for.
    """
    analysis, axes = prepared.model.analysis, prepared.structure.axes
    eccentric = analysis.eccentricity_percent > 0 and len(axes) == 2
    if not wanted:
        chosen = with_required_pattern(prepared, response) if response else analysis.patterns
        return patterns.run_names(axes, tuple(dict.fromkeys(chosen)), (1, -1) if eccentric else (0,))
    every = patterns.run_names(axes, get_args(Pattern), (1, 0, -1) if eccentric else (0,))
    known = {str(run).lower(): run for run in every}
    for name in wanted:
        if name.lower() not in known:
            nearest = get_close_matches(name, [str(run) for run in every], 1, 0)
            raise InputError(f'there is no run "{name}"; the nearest is "{nearest[0]}"')
    return list(dict.fromkeys(known[name.lower()] for name in wanted))


def pattern_notices(
    prepared: Prepared, response: LinearResponse, demand: SeismicDemand, runs: Sequence[RunName]
) -> list[Notice]:
    """NTC 7.3.4.2 asks for the pattern "spectrum" when higher modes matter."""
    corner_s, modes = demand.spectra[deciding_state(demand.spectra)].TC_s, response.modes
    periods = [
        modes.periods_s[np.argmax(abs(modes.participation[:, axis]))] for axis in prepared.structure.axes
    ]
    if max(periods) <= LONG_PERIOD * corner_s or any(run.pattern == "spectrum" for run in runs):
        return []
    return [
        Notice(
            "higher_modes",
            f"The fundamental period is over {LONG_PERIOD:g} TC, for which NTC 7.3.4.2 asks for forces from"
            " a response-spectrum analysis. These patterns leave out the higher modes, and may overrate"
            ' the upper storeys: add "spectrum" to analysis.patterns.',
        )
    ]


def capacity_options(building: Building) -> CapacityOptions:
    """The code's general rules stand in for masonry's, where the model file does not say."""
    options, general = building.model.capacity, {}
    if not building.has_bearing_walls:
        general["secant_fraction"] = options.secant_fraction or n2_limits.GENERAL_SECANT_FRACTION
    if not building.planes and "strength_loss_percent" not in options.model_fields_set:
        general["strength_loss_percent"] = n2_limits.GENERAL_STRENGTH_LOSS_PERCENT
    return options.model_copy(update=general)


def lateral_forces(prepared: Prepared, response: LinearResponse, run: RunName) -> Floats:
    """On each mass, in proportion."""
    structure, masses = prepared.structure, prepared.structure.masses
    forces: Floats = masses.tonnes
    if run.pattern == "linear":
        forces = patterns.linear_forces(structure)
    elif run.pattern == "modal":
        system = participation(structure, response, run.axis)
        forces = masses.tonnes * np.interp(masses.levels, system.levels, system.shape).clip(1e-6).round(6)
    elif run.pattern == "spectrum":
        forces = spectrum_forces(prepared, response, run.axis)
    if not run.eccentricity:
        return forces
    ratio = run.eccentricity * prepared.model.analysis.eccentricity_percent / 100
    return patterns.with_eccentricity(structure, forces, run.axis, ratio)


def pushover_job(prepared: Prepared, response: LinearResponse, run: RunName) -> Pushover:
    """A run of the building as one, with all that its linear response decides."""
    structure, planes = prepared.structure, storeys.bearing_planes(prepared.building)
    forces = lateral_forces(prepared, response, run)
    on_columns = _column_loads(prepared, response)
    return replace(
        job_under(prepared, run, forces),
        leaning=storeys.leaning_weights(prepared, planes, run.axis, structure.masses, on_columns),
        probes=tuple(end.control for end in plan_ends(prepared, response, run.axis)),
    )


def job_under(prepared: Prepared, run: RunName, forces: Floats) -> Pushover:
    """A push with forces in these proportions on the masses, and no P-Δ but that of columns."""
    building, structure, model = prepared.building, prepared.structure, prepared.model
    options, planes = capacity_options(building), storeys.bearing_planes(building)
    chosen, weights = patterns.control_point(structure.carried)
    rigid = bool(building.floors) and all(floor.floor.diaphragm == "rigid" for floor in building.floors)
    rules_2019 = (options.rules or n2_limits.RULES[model.edition]) == "circolare_2019"
    layered = model.analysis.masonry_law == "layered"
    sustained = options.ultimate == "sustained" and building.has_bearing_walls and layered
    job = Pushover(
        name=str(run),
        structure=structure,
        axis=run.axis,
        sign=run.sign,
        nodes=structure.masses.nodes,
        forces=forces,
        control=(structure.carried.nodes[chosen], weights),
        target=model.analysis.target_drift_percent / 100 * structure.height,
        strength_loss=options.strength_loss_percent / 100,
        # Rigid floors hand a failed wall's load to the others, and the curve shows what comes of it.
        storeys=storeys.wall_storeys(building, planes, run.axis) if rules_2019 and not rigid else (),
        refinement=model.analysis.step_refinement,
        bearing=storeys.bearing_members(building, range(len(building.planes))) if sustained else None,
    )
    return with_masonry_law(job, building, prepared.mesh)


def _column_loads(prepared: Prepared, response: LinearResponse) -> Floats:
    """The mean axial force of each frame member under gravity, to the newton so that jobs repeat exactly."""
    frame = prepared.structure.frame
    bars = np.array([hinge.bar for hinge in frame.hinges], dtype=np.int64)
    N = np.tensordot(SEISMIC_COMBINATION, [case.hinge_forces[:, 0] for case in response.gravity.values()], 1)
    return np.asarray(
        (np.bincount(bars, N, len(frame.bars)) / np.bincount(bars, minlength=len(frame.bars))).round(3)
    )
