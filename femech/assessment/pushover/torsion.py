"""Where a plan twists as it sways: control points at its ends (NTC 7.3.4.2), and a warning."""

from typing import NamedTuple

import numpy as np

from femech.assessment.linear.response import LinearResponse
from femech.assessment.prepared import Prepared
from femech.building.floors import STIFF_FLOOR_KN_M, shear_stiffness_kN_m
from femech.building.snapping import SNAP
from femech.fe.analyses.jacks import Control
from femech.fe.structure import patterns
from femech.fe.structure.data import Axis, Diaphragm, Structure
from femech.notices import Notice

# Between these the control points move out from the centre to the ends, so that ζE has no step:
_TWIST = (1.1, 1.2)  # an end's elastic displacement over the centre's, with no accidental eccentricity
_FLOOR_KN_M = (STIFF_FLOOR_KN_M / 10, STIFF_FLOOR_KN_M)  # a soft floor's ends are just two of its walls
_LEAST_MOVEMENT = 0.4  # of the centre's: a point nearer to the pivot cannot control a push


class PlanEnd(NamedTuple):
    """`name` is the side of the plan, such as "+Y"."""

    name: str
    control: Control


def plan_ends(prepared: Prepared, response: LinearResponse, axis: Axis) -> tuple[PlanEnd, ...]:
    """The two ends of the top level, where a stiff floor couples its sway with a significant twist."""
    structure = prepared.structure
    if len(structure.axes) == 1 or prepared.model.analysis.masonry_law != "layered":
        return ()
    masses, (chosen, weights) = structure.carried, patterns.control_point(structure.carried)
    levels = masses.levels[chosen]
    parts = [
        _ends_of_level(prepared, response, axis, (masses.nodes[chosen[levels == z]], weights[levels == z]), z)
        for z in np.unique(levels).tolist()
    ]
    ends = []
    for side in "-+":
        nodes, mixed = (
            np.concatenate(arrays) for arrays in zip(*(part[side] for part in parts), strict=True)
        )
        if len(nodes) > len(chosen):
            ends.append(PlanEnd(f"{side}{'YX'[axis]}", (nodes, mixed)))
    return tuple(ends)


def _ends_of_level(
    prepared: Prepared, response: LinearResponse, axis: Axis, control: Control, level: float
) -> dict[str, Control]:
    """One level's part of the control point, moved towards each side as far as its twist calls for."""
    structure, (centre, weights) = prepared.structure, control
    held = np.concatenate(
        [centre, *(f.nodes for f in structure.diaphragms if np.isin(f.nodes, centre).any())]
    )
    held = held[held < structure.mesh_nodes]
    across, moved = structure.nodes[held, 1 - axis].round(3), response.lateral[axis].displacements[:, axis]
    ends = {"-": held[across == across.min()], "+": held[across == across.max()]}
    at_centre, part = np.average(moved[centre], weights=weights), round(float(weights.sum()), 9)
    ratios = {side: float(moved[nodes].mean() / at_centre) for side, nodes in ends.items()}
    floors = [floor.floor for floor in prepared.building.floors if abs(floor.z - level) < SNAP]
    stiffness = max(map(shear_stiffness_kN_m, floors), default=0.0)
    outwards = float(
        np.interp(max(ratios.values()), _TWIST, (0, 1)) * np.interp(stiffness, _FLOOR_KN_M, (0, 1))
    )
    found = dict.fromkeys(ends, control)
    for side, nodes in ends.items() if outwards else ():
        share = round(min(outwards, (1 - _LEAST_MOVEMENT) / max(1 - ratios[side], 1e-9)), 6)
        mixed = np.concatenate([(1 - share) * weights, np.full(len(nodes), part * share / len(nodes))])
        found[side] = np.concatenate([centre, nodes]), mixed
    return found


def torsion_notices(prepared: Prepared, response: LinearResponse) -> list[Notice]:
    """A building is torsionally flexible when it twists with a longer period than it sways."""
    structure = prepared.structure
    floor = _top_floor(structure)
    if floor is None:
        return []
    # Four equal masses stand on the floor's circle of gyration: their motion about its centre is the twist.
    on_circle = response.shapes[:, floor.nodes[-4:], :2]
    sway = on_circle.mean(axis=1)
    twist = ((on_circle - sway[:, None]) ** 2).sum(axis=2).mean(axis=1)
    if twist[0] <= (sway[0] ** 2).sum():
        return []
    return [
        Notice(
            "torsionally_flexible",
            "The building is torsionally flexible: its first mode twists more than it sways. A pushover can "
            "underrate the demand on the stiff side of such a plan; compare the response-spectrum analysis.",
        )
    ]


def _top_floor(structure: Structure) -> Diaphragm | None:
    """The rigid floor that holds most of the control point's mass."""
    chosen, weights = patterns.control_point(structure.carried)
    nodes = structure.carried.nodes[chosen]
    holding = (floor for floor in structure.diaphragms if weights @ np.isin(nodes, floor.nodes) > 0.5)
    return next(holding, None) if len(structure.axes) == 2 else None
