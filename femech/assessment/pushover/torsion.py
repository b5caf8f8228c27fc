"""Where a plan twists as it sways: control points at its ends (NTC 7.3.4.2), and a warning."""

from typing import NamedTuple

import numpy as np

from femech.assessment.linear.response import LinearResponse
from femech.assessment.prepared import Prepared
from femech.fe.analyses.jacks import Control
from femech.fe.structure import patterns
from femech.fe.structure.data import Axis, Diaphragm, Structure

_SIGNIFICANT_TWIST = 1.1  # an end's elastic displacement over the centre's, with no accidental eccentricity
_FLEXIBLE = 1.0  # the torsional radius over the radius of gyration (NTC 7.4.3.1)


class PlanEnd(NamedTuple):
    name: str
    control: Control
    ratio: float  # its elastic displacement over that of the centre of mass


def plan_ends(prepared: Prepared, response: LinearResponse, axis: Axis) -> tuple[PlanEnd, ...]:
    """Both ends of a rigid top floor, if sway and twist are significantly coupled. Other floors have none."""
    structure = prepared.structure
    floor = _top_floor(structure)
    if floor is None:
        return ()
    nodes = floor.nodes[floor.nodes < structure.mesh_nodes]
    across, moved = structure.nodes[nodes, 1 - axis], response.lateral[axis].displacements[:, axis]
    ends = tuple(
        PlanEnd(
            f"{side}{'YX'[axis]}", (np.array([node]), np.ones(1)), float(moved[node] / moved[floor.master])
        )
        for side, node in (("-", nodes[np.argmin(across)]), ("+", nodes[np.argmax(across)]))
    )
    return ends if max(end.ratio for end in ends) > _SIGNIFICANT_TWIST else ()


def torsion_warnings(prepared: Prepared, response: LinearResponse) -> list[str]:
    """A building is torsionally flexible when it twists with a longer period than it sways."""
    structure = prepared.structure
    floor = _top_floor(structure)
    if floor is None:
        return []
    # Four equal masses stand on the floor's circle of gyration: their motion about its centre is the twist.
    on_circle = response.shapes[:, floor.nodes[-4:], :2]
    sway = on_circle.mean(axis=1)
    twist = ((on_circle - sway[:, None]) ** 2).sum(axis=2).mean(axis=1)
    if twist[0] <= _FLEXIBLE * (sway[0] ** 2).sum():
        return []
    return [
        "The building is torsionally flexible: its first mode twists more than it sways. A pushover can "
        "underrate the demand on the stiff side of such a plan; compare the response-spectrum analysis."
    ]


def _top_floor(structure: Structure) -> Diaphragm | None:
    """The rigid floor that holds most of the control point's mass."""
    chosen, weights = patterns.control_point(structure.carried)
    nodes = structure.carried.nodes[chosen]
    holding = (floor for floor in structure.diaphragms if weights @ np.isin(nodes, floor.nodes) > 0.5)
    return next(holding, None) if len(structure.axes) == 2 else None
