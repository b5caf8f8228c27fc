"""What happens to the frame and its infills along one pushover, and the capacities that follow."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from femech.assessment.frames.joints import joint_usages
from femech.assessment.frames.usage import FrameStates, Usage
from femech.building.assembly import Building
from femech.fe.laws.strengths import State
from femech.fe.structure.data import MeshedFrame, Structure
from femech.mesh.arrays import Ints
from femech.ntc import n2_limits
from femech.ntc.hazard import LimitState
from femech.ntc.n2_limits import Events
from femech.results.frames import RunEvent
from femech.workers.jobs import Arrays

ROTATIONS: dict[LimitState, str] = {
    "SLD": "yield_rotation",
    "SLV": "life_safety_rotation",
    "SLC": "ultimate_rotation",
}
BRITTLE = ("member_shear", "joint_tension", "joint_compression")
_MASONRY = {
    "masonry_shear": (State.SHEAR, State.RESIDUAL, State.FAILED_SHEAR),
    "masonry_drift": (State.RESIDUAL, State.FAILED_FLEXURE, State.FAILED_SHEAR),
}


def seismic_usages(frame: MeshedFrame, arrays: Arrays) -> list[Usage]:
    states = FrameStates(frame, arrays["hinge_forces"], arrays["hinge_rotations"])
    return [*states.rotations(), states.seismic_shear(), *joint_usages(frame, arrays["hinge_forces"])]


def run_events(structure: Structure, arrays: Arrays, usages: Sequence[Usage]) -> Iterator[RunEvent]:
    mm = 1000 * arrays["displacement"]
    for name, states in _MASONRY.items():
        steps, members = np.nonzero(np.isin(arrays["states"], states))
        if len(steps):
            yield RunEvent(name=name, member=structure.members[members[0]].name, displacement_mm=mm[steps[0]])
    for usage in usages:
        if found := usage.first_failure(mm):
            at, site = found
            yield RunEvent(name=usage.name, member=structure.frame.bars[site.bar].name, displacement_mm=at)


def bar_states(count: int, usages: Sequence[Usage]) -> Ints:
    """(points, members): the worst that each column or beam has met so far, in the states of masonry."""
    marks = {"yield_rotation": State.FLEXURE, "ultimate_rotation": State.FAILED_FLEXURE}
    marks |= dict.fromkeys(BRITTLE, State.FAILED_SHEAR)
    met = [(usage.by_member(count) >= 1) * marks.get(usage.name, State.ELASTIC) for usage in usages]
    return np.asarray(np.maximum.accumulate(np.max(met, axis=0)))


def drift_limits(building: Building) -> dict[LimitState, float]:
    given = building.model.frames.damage_drift_percent
    return n2_limits.frame_drift_limits(given / 100 if given else None, bool(building.infills))


def with_frame_limits(
    events: Events, building: Building, found: Sequence[RunEvent], drifts_mm: dict[LimitState, float | None]
) -> Events:
    """`drifts_mm` are the control displacements at which a storey meets its `drift_limits`."""
    at = {event.name: event.displacement_mm for event in found}
    caps = {sl: {name: at[name]} for sl, name in ROTATIONS.items() if name in at}
    for sl, mm in drifts_mm.items():
        if mm is not None:
            caps.setdefault(sl, {})["frame_drift"] = mm
    return replace(
        events,
        caps_mm=caps,
        brittle_mm={name: at[name] for name in BRITTLE if name in at},
        members={event.name: event.member for event in found if event.member},
        walls=building.has_bearing_walls,
    )
