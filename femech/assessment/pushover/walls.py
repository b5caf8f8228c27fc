"""Wall by wall (C8.7.1.3.1): the building with floors that brace nothing, and a jack for each wall."""

from dataclasses import dataclass, replace

import numpy as np

from femech.assessment.linear.response import LinearResponse, run_linear
from femech.assessment.prepared import Prepared
from femech.assessment.pushover import storeys
from femech.assessment.pushover.participation import Participation, wall_participation
from femech.building.assembly import Building
from femech.building.floors import STIFF_FLOOR_KN_M, shear_stiffness_kN_m
from femech.errors import InputError
from femech.fe.analyses.jacks import Control, Jack
from femech.fe.analyses.pushover import Pushover
from femech.fe.structure import patterns
from femech.fe.structure.assemble import make_structure
from femech.fe.structure.data import Axis
from femech.mesh.arrays import Ints
from femech.mesh.shells import make_mesh
from femech.model.loads import Floor
from femech.workers.runner import Runner

_FLANGE = 0.2  # cosine of a wall's angle to the push
_AMPLE_TIE_KN = 1e6


@dataclass(frozen=True)
class PushedWall:
    """`masses` are indices into the structure's."""

    name: str
    plane: int
    masses: Ints
    control: Control
    system: Participation


def braces_nothing(building: Building) -> bool:
    return all(floor.floor.diaphragm == "none" for floor in building.floors)


def without_bracing(
    prepared: Prepared, response: LinearResponse, runner: Runner
) -> tuple[Prepared, LinearResponse] | None:
    """The same building with floors that only load and tie it; None where it cannot go wall by wall."""
    building = prepared.building
    is_plain_masonry = not building.frame.members and building.model.analysis.masonry_law == "layered"
    if len(prepared.structure.axes) == 1 or not is_plain_masonry:
        return None
    if braces_nothing(building):
        return prepared, response
    on_top = [floor.floor for floor in building.floors if floor.z == building.floor_levels[-1]]
    if min(map(shear_stiffness_kN_m, on_top)) > STIFF_FLOOR_KN_M:
        return None
    loose = replace(building, floors=tuple(replace(f, floor=_loosened(f.floor)) for f in building.floors))
    try:
        mesh = make_mesh(loose)
        unbraced = replace(prepared, building=loose, mesh=mesh, structure=make_structure(loose, mesh))
        return unbraced, run_linear(unbraced, runner)
    except InputError:  # some wall stands only because a floor holds it
        return None


def _loosened(floor: Floor) -> Floor:
    tie_kN = _AMPLE_TIE_KN if floor.diaphragm == "rigid" and floor.tie_kN is None else floor.tie_kN
    return floor.model_copy(update={"diaphragm": "none", "membrane": None, "tie_kN": tie_kN})


def pushed_walls(prepared: Prepared, response: LinearResponse, axis: Axis) -> list[PushedWall]:
    """With no diaphragm all mass sits on junctions. Each goes with its wall nearest to the push."""
    building, mesh, masses = prepared.building, prepared.mesh, prepared.structure.masses
    planes = sorted(
        range(len(building.planes)), key=lambda index: round(abs(building.planes[index].direction[axis]), 6)
    )
    owner = np.full(len(mesh.nodes), -1)
    for plane in planes:
        nodes = np.unique(mesh.cells[mesh.plane == plane])
        owner[nodes] = plane
        # An untoothed corner has a node for each wall.
        for first, second in (mesh.floor_ties.T, mesh.floor_ties.T[::-1]):
            owner[second[np.isin(first, nodes)]] = plane
    walls = []
    for plane in np.unique(owner[masses.nodes]).tolist():
        own = np.flatnonzero(owner[masses.nodes] == plane)
        name = ", ".join(wall.name for wall in building.planes[plane].walls)
        part = masses.part(own)
        chosen, weights = patterns.control_point(part)
        system = wall_participation(part, prepared.structure.base, response, axis)
        walls.append(PushedWall(name, plane, own, (part.nodes[chosen], weights), system))
    return walls


def with_a_jack_per_wall(job: Pushover, prepared: Prepared, walls: list[PushedWall]) -> Pushover:
    """The jacks advance together, by each wall's height, so no wall borrows another's share of a flange."""
    building, masses = prepared.building, prepared.structure.masses
    heights = np.maximum(masses.levels - prepared.structure.base, 0.0)
    cross_walls = set(storeys.bearing_planes(building)) - {wall.plane for wall in walls}
    # A wall pushed far past its own demand twists its flanges. They are assessed in their own direction.
    flanges = {plane for plane in cross_walls if abs(building.planes[plane].direction[job.axis]) < _FLANGE}
    unfailing = tuple(
        n for n, m in enumerate(building.members) if m.plane in flanges and m.kind != "spandrel"
    )
    jacks = []
    for wall in walls:
        own, forces = masses.part(wall.masses), job.forces[wall.masses]
        counted = storeys.bearing_members(building, {wall.plane, *cross_walls})
        jacks.append(
            Jack(
                name=wall.name,
                nodes=own.nodes,
                forces=forces,
                control=wall.control,
                bearing=None if job.bearing is None else counted,
                storeys=storeys.wall_storeys(building, [wall.plane], job.axis) if job.storeys else (),
                leaning=storeys.leaning_weights(prepared, [wall.plane], job.axis, own, np.zeros(0)),
                stroke=float(
                    np.average(heights[wall.masses], weights=forces) / np.average(heights, weights=job.forces)
                ),
            )
        )
    return replace(job, name=f"{job.name} (wall by wall)", walls=tuple(jacks), unfailing=unfailing)
