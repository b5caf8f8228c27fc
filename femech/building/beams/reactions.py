"""Takes the loads of beams down to the walls that they rest on."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from femech.building.beams.beds import Bed, carried_loads, find_beds
from femech.building.beams.grillage import Floats, Grillage, diagrams
from femech.building.beams.seats import IN_LINE
from femech.building.frames.members import Frame, FrameMember
from femech.building.loads.weights import FrameLoad, WallLoad, Weights
from femech.building.snapping import SNAP
from femech.building.walls.geometry import PlacedWall, Plane
from femech.model.frames import Column
from femech.model.root import Model
from femech.ntc.masonry.out_of_plane import bearing_eccentricity

Load = WallLoad | FrameLoad
_NIL = 1e-6  # kN
_STOREY = 3.0  # m


@dataclass(frozen=True)
class BeamForces:
    """Of frame member number `member`, per load case: V and M along it, and the force under each end."""

    member: int
    V: Floats
    M: Floats
    reactions: Floats


@dataclass(frozen=True)
class Beams:
    """What statics says of the beams of a building with masonry under or over them.

    `frame` has every beam and column, the concrete ones first. `reactions` are the loads that reach a wall
    through the finite elements, and so are no part of the building's own loads.
    """

    frame: Frame
    beds: tuple[Bed, ...] = ()
    reactions: tuple[WallLoad, ...] = ()
    forces: tuple[BeamForces, ...] = ()


def rest_beams(
    model: Model, planes: Sequence[Plane], frame: Frame, loads: Sequence[Load], unit_weights: dict[str, float]
) -> tuple[Beams, list[Load]]:
    """The beams, and `loads` with those of steel and timber beams handed on to what they rest on."""
    beds = find_beds(model, planes, frame)
    on_walls = any(joint.plane is not None for joint in frame.joints)
    if not (beds or on_walls) and all(member.is_concrete for member in frame.members):
        return Beams(frame), list(loads)
    grillage, direct = Grillage(frame), [load for load in loads if isinstance(load, FrameLoad)]
    kept = [load for load in loads if isinstance(load, WallLoad) or frame.members[load.member].is_concrete]
    of_concrete = []
    for member, reaction in _reactions(grillage, planes, direct):
        if not member.is_concrete:
            kept.append(reaction)
        elif isinstance(reaction, WallLoad):
            of_concrete.append(reaction)
    carried: list[FrameLoad] = []
    of_walls: list[WallLoad] = []
    # A wall on a beam may carry another such beam, so each pass takes the loads one level further down.
    for _ in {bed.wall.z0 for bed in beds}:
        resting = [*(load for load in kept if isinstance(load, WallLoad)), *of_concrete, *of_walls]
        carried = [
            load
            for bed in beds
            for load in carried_loads(bed, planes[bed.plane], frame, unit_weights, resting)
        ]
        of_walls = [load for _, load in _reactions(grillage, planes, carried) if isinstance(load, WallLoad)]
    return Beams(frame, beds, (*of_concrete, *of_walls), tuple(_forces(grillage, direct + carried))), kept


def _forces(grillage: Grillage, loads: Sequence[FrameLoad]) -> Iterator[BeamForces]:
    ends = grillage.end_forces(loads)
    for number, member in enumerate(grillage.frame.members):
        if member.kind == "beam":
            V, M = diagrams(member, ends[number], [load for load in loads if load.member == number])
            yield BeamForces(number, V, M, ends[number, ::2])


def _reactions(
    grillage: Grillage, planes: Sequence[Plane], loads: Sequence[FrameLoad]
) -> Iterator[tuple[FrameMember, Load]]:
    """What each member puts on the wall or the concrete at its ends. Each floor's share keeps its name."""
    frame, by_floor = grillage.frame, defaultdict(list)
    for load in loads:
        by_floor[load.floor].append(load)
    for floor, own in by_floor.items():
        for member, ends in zip(frame.members, grillage.end_forces(own), strict=True):
            for end, (joint, kN) in enumerate(zip(member.joints, ends[::2], strict=True)):
                if abs(kN).max() < _NIL:
                    continue
                weights, name = Weights(*kN.tolist()), member.source.name
                if (index := frame.joints[joint].plane) is not None:
                    wall, s, z = wall_under(planes[index], member, end)
                    lever = _lever(planes[index], wall, member, end)
                    yield member, WallLoad(index, wall.name, s, z, weights, name, floor, lever, lever)
                elif (number := frame.concrete_at(joint)) is not None:
                    under = frame.members[number]
                    yield (
                        member,
                        FrameLoad(number, under.length * under.joints.index(joint), weights, name, floor),
                    )


def wall_under(plane: Plane, member: FrameMember, end: int) -> tuple[PlacedWall, float, float]:
    """The wall that an end of a member rests on, and the s and z of its seat."""
    x, y, z = member.ends[end]
    s = plane.s_of((x, y))
    wall = min(plane.walls, key=lambda w: max(w.s0 - s, s - w.s1, w.z0 + SNAP - z, z - w.top_at(s), 0.0))
    return wall, min(max(s, wall.s0), wall.s1), z


def clamping_kNm(plane: Plane, beam: FrameMember, end: int, unit_weights: dict[str, float]) -> float:
    """The moment at which the end of a beam lifts a 45° wedge of the storey over its seat."""
    assert not isinstance(beam.source, Column)
    seat, s, z = wall_under(plane, beam, end)
    half, top = beam.section.width / 2, z + _STOREY
    wedge = shapely.Polygon(
        [(s - half, z), (s + half, z), (s + half + _STOREY, top), (s - half - _STOREY, top)]
    )
    kN = sum(
        piece.intersection(wedge).area * thickness * unit_weights[wall.wall.masonry]
        for wall in plane.walls
        for piece, thickness in wall.layers()
    )
    thickness = seat.thickness_at(z - SNAP)
    return float(kN * abs(across(plane, beam, end)) * min(beam.source.bearing or thickness, thickness) / 2)


def across(plane: Plane, beam: FrameMember, end: int) -> float:
    """The sine of the angle at which a beam leaves the plane from that end, positive to the left."""
    dx, dy, _ = beam.axes[0] * (-1 if end else 1)
    return float(plane.direction[0] * dy - plane.direction[1] * dx)


def _lever(plane: Plane, wall: PlacedWall, member: FrameMember, end: int) -> float:
    """How far to the left of the plane the reaction acts. A beam presses on its seat as a floor does."""
    x, y, z = member.ends[end]
    if isinstance(member.source, Column) or abs(sine := across(plane, member, end)) <= IN_LINE:
        return round(plane.offset_of((x, y)), 6)
    thickness = wall.thickness_at(z - SNAP)
    eccentricity = bearing_eccentricity(thickness, member.source.bearing or thickness)
    return wall.offset_at(plane.s_of((x, y)), z - SNAP) + float(np.sign(sine)) * eccentricity
