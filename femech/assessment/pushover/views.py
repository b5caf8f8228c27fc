"""The curves that one run gives: at its centre, at the ends of its plan, and of each wall."""

from collections.abc import Iterator
from dataclasses import replace

from femech.assessment.linear.response import LinearResponse
from femech.assessment.prepared import Prepared
from femech.assessment.pushover import storeys, walls
from femech.assessment.pushover.curves import View, per_building
from femech.assessment.pushover.participation import participation
from femech.assessment.pushover.plan import lateral_forces
from femech.assessment.pushover.torsion import plan_ends
from femech.fe.structure.patterns import RunName
from femech.mesh.arrays import Floats


def as_one(prepared: Prepared, response: LinearResponse, run: RunName, controls: Floats) -> Iterator[View]:
    """The centre, and any ends of the plan. `controls` are the run's, (points, control points)."""
    system = participation(prepared.structure, response, run.axis)
    planes = storeys.bearing_planes(prepared.building)
    yield View("centre", "", system, planes)
    for number, end in enumerate(plan_ends(prepared, response, run.axis) if len(controls) > 1 else (), 1):
        # The shape is 1 at the control point ([C7.3.5]), so only the twist past the first step tells.
        ratio = float(controls[1, number] / controls[1, 0])
        if ratio > 0:
            at_end = replace(system, gamma=system.gamma * ratio, m_star_t=system.m_star_t / ratio)
            yield View("plan_end", end.name, at_end, planes, control=number)


def leading_wall(prepared: Prepared, response: LinearResponse, run: RunName, controls: Floats) -> View:
    """On a soft floor a weak wall sways with a period of its own, which the mean of the walls hides."""
    pushed = walls.pushed_walls(prepared, response, run.axis)
    forces = lateral_forces(prepared, response, replace(run, eccentricity=0))
    first = controls.shape[1] - len(pushed)
    number = int(controls[-1, first:].round(6).argmax())
    wall = pushed[number]
    system = per_building(wall.system, float(forces[wall.masses].sum() / forces.sum()))
    return View(
        "leading_wall", wall.name, system, storeys.bearing_planes(prepared.building), control=first + number
    )


def wall_by_wall(
    prepared: Prepared, response: LinearResponse, run: RunName, with_whole: bool
) -> Iterator[View]:
    """Each wall of the unbraced building, and `with_whole` their sum."""
    system = participation(prepared.structure, response, run.axis)
    centred, moved = (lateral_forces(prepared, response, r) for r in (replace(run, eccentricity=0), run))
    pushed = walls.pushed_walls(prepared, response, run.axis)
    for number, wall in enumerate(pushed, 1):
        own, eccentric = (float(forces[wall.masses].sum() / forces.sum()) for forces in (centred, moved))
        # A wall that the eccentricity relieves gets no credit for it.
        yield View(
            kind="wall",
            name=wall.name,
            system=per_building(wall.system, own),
            planes=[wall.plane],
            ending=number,
            control=number,
            share=max(own, eccentric),
            others=[other.plane for other in pushed if other is not wall],
        )
    if with_whole:
        yield View("walls_together", "", system, storeys.bearing_planes(prepared.building))
