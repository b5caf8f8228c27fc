"""Which pushovers to run, and the equivalent system that each direction reduces to."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import get_close_matches

import numpy as np

from femech.assessment.linear.response import LinearResponse
from femech.assessment.prepared import Prepared
from femech.building.assembly import Building
from femech.errors import InputError
from femech.fe.analyses.pushover import Pushover
from femech.fe.damage.pushover import with_masonry_law
from femech.fe.structure import patterns
from femech.fe.structure.data import Axis
from femech.fe.structure.patterns import RunName
from femech.mesh.arrays import Floats, Ints
from femech.model.capacity import CapacityOptions
from femech.ntc import n2_limits

_DOMINANT_MASS = 0.6  # share of the mass that a mode must move to stand for its direction
_SAME_PERIOD = 0.01
_LOW_GAMMA = 0.85
_SIGNIFICANT_WALL = 0.1  # share of a storey's pier area in the direction of push


@dataclass(frozen=True)
class Participation:
    """`shape` is per mass, and 1 at the control point."""

    shape: Floats
    gamma: float
    m_star_t: float
    warnings: tuple[str, ...]


def participation(prepared: Prepared, response: LinearResponse, axis: Axis) -> Participation:
    """m* = Σ m φ and Γ = m*/Σ m φ² ([C7.3.5]), from the mode that moves most mass along the axis."""
    masses, modes = prepared.structure.masses, response.modes
    factors = modes.participation[:, axis]
    # Modes of one period come out mixed in any way; together they have one shape per direction.
    together = abs(modes.periods_s / modes.periods_s[np.argmax(abs(factors))] - 1) < _SAME_PERIOD
    shape = factors[together] @ response.shapes[together][:, masses.nodes, axis]
    share, warnings = (factors[together] ** 2).sum() / modes.mass_t, []
    if share < _DOMINANT_MASS:
        # Each level moves as one, or a soft floor's own sag would leave most of the mass out of the demand.
        moved = masses.tonnes * response.lateral[axis].displacements[masses.nodes, axis]
        _, level = np.unique(masses.levels, return_inverse=True)
        shape = (np.bincount(level, moved) / np.bincount(level, masses.tonnes))[level]
        warnings.append(
            f"No mode moves more than {share:.0%} of the mass along {'XY'[axis]}, so Γ and m* come from the "
            "elastic shape under the linear forces."
        )
    chosen, weights = patterns.control_point(prepared.structure)
    shape = shape / (weights @ shape[chosen])
    m_star = float(masses.tonnes @ shape)
    gamma = m_star / float(masses.tonnes @ shape**2)
    if gamma < _LOW_GAMMA:
        warnings.append(
            f"Γ is {gamma:.2f} along {'XY'[axis]}: other parts move more than the control point, so one "
            "equivalent system describes this building poorly."
        )
    return Participation(shape, gamma, m_star, tuple(warnings))


def choose_runs(prepared: Prepared, wanted: Sequence[str] = ()) -> list[RunName]:
    """The model's runs, or the named ones, which may be any pattern with or without eccentricity."""
    analysis, axes = prepared.model.analysis, prepared.structure.axes
    eccentric = analysis.eccentricity_percent > 0 and len(axes) == 2
    if not wanted:
        return patterns.run_names(
            axes, tuple(dict.fromkeys(analysis.patterns)), (1, -1) if eccentric else (0,)
        )
    every = patterns.run_names(axes, ("uniform", "linear", "modal"), (1, 0, -1) if eccentric else (0,))
    known = {str(run).lower(): run for run in every}
    for name in wanted:
        if name.lower() not in known:
            nearest = get_close_matches(name, [str(run) for run in every], 1, 0)
            raise InputError(f'there is no run "{name}"; the nearest is "{nearest[0]}"')
    return list(dict.fromkeys(known[name.lower()] for name in wanted))


def capacity_options(building: Building) -> CapacityOptions:
    """The code's general rules stand in for masonry's, where the model file does not say."""
    options, general = building.model.capacity, {}
    if not building.has_bearing_walls:
        general["secant_fraction"] = options.secant_fraction or n2_limits.GENERAL_SECANT_FRACTION
    if not building.planes and "strength_loss_percent" not in options.model_fields_set:
        general["strength_loss_percent"] = n2_limits.GENERAL_STRENGTH_LOSS_PERCENT
    return options.model_copy(update=general)


def significant_storeys(prepared: Prepared, axis: Axis) -> tuple[Ints, ...]:
    """The piers of each storey of each wall that matters in this direction (C8.7.1.3.1)."""
    building = prepared.building
    piers: dict[tuple[int, int], list[int]] = defaultdict(list)
    areas: dict[tuple[int, int], float] = defaultdict(float)
    for index, member in enumerate(building.members):
        if member.kind == "pier" and member.plane not in building.infills:
            piers[member.storey, member.plane].append(index)
            along = building.planes[member.plane].direction[axis] ** 2
            areas[member.storey, member.plane] += member.width * member.thickness * along
    totals = {storey: sum(a for (other, _), a in areas.items() if other == storey) for storey, _ in areas}
    return tuple(
        np.array(piers[key])
        for key, area in areas.items()
        if area > _SIGNIFICANT_WALL * totals[key[0]] + 1e-9
    )


def pushover_job(prepared: Prepared, run: RunName, system: Participation) -> Pushover:
    structure, model, masses = prepared.structure, prepared.model, prepared.structure.masses
    forces = {
        "uniform": masses.tonnes,
        "linear": patterns.linear_forces(structure),
        "modal": masses.tonnes * np.maximum(system.shape, 0).round(6),
    }[run.pattern]
    if run.eccentricity:
        ratio = run.eccentricity * model.analysis.eccentricity_percent / 100
        forces = patterns.with_eccentricity(structure, forces, run.axis, ratio)
    chosen, weights = patterns.control_point(structure)
    rigid = bool(model.floor) and all(floor.diaphragm == "rigid" for floor in model.floor)
    rules_2019 = (model.capacity.rules or n2_limits.RULES[model.edition]) == "circolare_2019"
    job = Pushover(
        name=str(run),
        structure=structure,
        axis=run.axis,
        sign=run.sign,
        nodes=masses.nodes,
        forces=forces,
        control=(masses.nodes[chosen], weights),
        target=model.analysis.target_drift_percent / 100 * structure.height,
        strength_loss=capacity_options(prepared.building).strength_loss_percent / 100,
        # Rigid floors hand a failed wall's load to the others, and the curve shows what comes of it.
        storeys=significant_storeys(prepared, run.axis) if rules_2019 and not rigid else (),
        refinement=model.analysis.step_refinement,
    )
    return with_masonry_law(job, prepared.building, prepared.mesh)
