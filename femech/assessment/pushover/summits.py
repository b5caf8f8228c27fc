"""A second control point at the very top, for a turret or roof room too light to hold the first.

Seen from below, a turret that gives way shows no ductility. Seen from its top, a building that gives way
beneath it shows too little. So the place of the failure decides which is read.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from femech.assessment.linear.response import LinearResponse
from femech.assessment.prepared import Prepared
from femech.assessment.pushover.curves import Pushed, View
from femech.assessment.pushover.failures import cracked_in_shear
from femech.assessment.pushover.participation import Participation, participation, wall_participation
from femech.assessment.pushover.walls import PushedWall
from femech.building.snapping import EPS
from femech.fe.analyses.jacks import Control
from femech.fe.analyses.pushover import Pushover
from femech.fe.structure import patterns
from femech.fe.structure.data import Axis, Masses
from femech.notices import Notice


class Summit(NamedTuple):
    """The top level of the `wall`, or of the building if that is None."""

    wall: PushedWall | None
    control: Control
    system: Participation


def find_summits(
    prepared: Prepared, response: LinearResponse, axis: Axis, walls: Sequence[PushedWall] = ()
) -> list[Summit]:
    """Those that do not hold the control point already."""
    structure, found = prepared.structure, []
    if prepared.model.analysis.masonry_law != "layered":
        return []
    if control := _light_top(structure.carried):
        found.append(Summit(None, control, participation(structure, response, axis, at_top=True)))
    for wall in walls:
        masses = structure.masses.part(wall.masses)
        if control := _light_top(masses):
            system = wall_participation(masses, structure.base, response, axis, at_top=True)
            found.append(Summit(wall, control, system))
    return found


def _light_top(masses: Masses) -> Control | None:
    if patterns.control_shares(masses)[-1] == 1:
        return None
    chosen, weights = patterns.control_point(masses, at_top=True)
    return masses.nodes[chosen], weights


def with_summits(job: Pushover, summits: Sequence[Summit]) -> Pushover:
    """They are its last probes."""
    return replace(job, probes=(*job.probes, *(summit.control for summit in summits)))


def seen_from_summit(view: View, job: Pushover, summits: Sequence[Summit]) -> View | None:
    """The same curve at the top of its wall or of the building, if that is another place."""
    for column, summit in enumerate(summits, len(job.controls) - len(summits)):
        if view.kind != "wall" and summit.wall is None:
            kind = view.kind if view.kind == "walls_together" else "centre"
            return replace(view, kind=kind, name="", system=summit.system, control=column)
        if view.kind == "wall" and summit.wall and summit.wall.plane in view.planes:
            m_star_t = summit.system.m_star_t * view.system.m_star_t / summit.wall.system.m_star_t
            return replace(view, system=replace(summit.system, m_star_t=m_star_t), control=column)
    return None


def ends_above_control(pushed: Pushed) -> bool:
    """Whether the piers that fail last all stand above the curve's control point, or some of it."""
    run = pushed.record
    last = {e.member for e in run.failed_piers if e.displacement_mm == run.failed_piers[-1].displacement_mm}
    feet = [member.z0 for member in pushed.prepared.building.members if member.name in last]
    return bool(feet) and run.control_z is not None and min(feet) > run.control_z - EPS


def with_cracks_below_noted(at_top: Pushed, below: Pushed) -> Pushed:
    """Both are of one run, `below` read at the usual control point. Piers that crack there may fail first."""
    run, level = at_top.record, (below.record.control_z or 0.0) - EPS
    cracked = cracked_in_shear(run)
    if not any(
        m.kind == "pier" and m.z0 < level and m.name in cracked for m in at_top.prepared.building.members
    ):
        return at_top
    notice = Notice(
        "two_storeys_close",
        "In at least one pushover a light top fails while piers below it have cracked in shear. Were those"
        " slightly weaker they could fail first, with a lower index: try the masonry 5% weaker.",
    )
    return replace(at_top, record=run.model_copy(update={"notices": (*run.notices, notice)}))
