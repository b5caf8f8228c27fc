"""The stretches of beam that walls stand on, and all that those walls put on them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from femech.building.beams.seats import beams_under
from femech.building.frames.members import Frame
from femech.building.loads.tributary import STRIP, cuts
from femech.building.loads.weights import FrameLoad, WallLoad, Weights
from femech.building.snapping import EPS, SNAP
from femech.building.walls.geometry import PlacedWall, Plane
from femech.errors import InputError
from femech.model.root import Model


@dataclass(frozen=True)
class Bed:
    """From s0 to s1 of plane number `plane`, `wall` has only member number `member` under it."""

    plane: int
    wall: PlacedWall
    member: int
    s0: float
    s1: float


def find_beds(model: Model, planes: Sequence[Plane], frame: Frame) -> tuple[Bed, ...]:
    beds = []
    for index, plane in enumerate(planes):
        for wall in plane.walls:
            beams = beams_under(model, plane, wall)
            taken = [other.span for other in plane.walls if abs(other.z1 - wall.z0) < EPS]
            for number, member in enumerate(frame.members):
                if any(member.source is beam for beam in beams):
                    low, high = sorted(plane.s_of(end[:2]) for end in member.ends)
                    spans = list(_less((max(low, wall.s0), min(high, wall.s1)), taken))
                    beds += [Bed(index, wall, number, *span) for span in spans]
                    taken += spans
    for source in {frame.members[bed.member].source for bed in beds}:
        own = [member for member in frame.members if member.source is source]
        if not own[0].is_concrete and sum(map(frame.is_firm, {j for m in own for j in m.joints})) < 2:
            raise InputError(
                f'[[{source.table}]] "{source.name}" carries a wall, so it must itself rest on two walls, or'
                " on concrete. One that rests on another steel or timber beam is not modelled"
            )
    return tuple(beds)


def _less(span: tuple[float, float], taken: Sequence[tuple[float, float]]) -> Iterator[tuple[float, float]]:
    low, high = span
    for start, end in (*sorted(taken), (high, high)):
        if min(start, high) - low > SNAP:
            yield (low, min(start, high))
        low = max(low, end)


def carried_loads(
    bed: Bed, plane: Plane, frame: Frame, unit_weights: dict[str, float], loads: Sequence[WallLoad]
) -> Iterator[FrameLoad]:
    """All the masonry above a bed and all that rests on it, straight down: no arching is relied on."""
    member, name = frame.members[bed.member], bed.wall.name

    def station(s: float) -> float:
        return min(max(member.x_of((*plane.point_at(s), bed.wall.z0)), 0.0), member.length)

    edges = cuts([bed.s0, bed.s1], 2 * STRIP)
    stacks = [_stack(plane, (a + b) / 2, bed.wall) for a, b in pairwise(edges)]
    layers = {wall.name: wall.layers() for wall in plane.walls}
    for (a, b), stack in zip(pairwise(edges), stacks, strict=True):
        kN = sum(
            shapely.clip_by_rect(piece, a, wall.z0, b, piece.bounds[3] + 1).area
            * thickness
            * unit_weights[wall.wall.masonry]
            * wall.weight_factor
            for wall in stack
            for piece, thickness in layers[wall.name]
            if not piece.is_empty
        )
        yield FrameLoad(bed.member, station((a + b) / 2), Weights(G1=float(kN)), name)
    for load in loads:
        if load.plane == bed.plane and bed.s0 <= load.s < bed.s1:
            stack = stacks[int(np.searchsorted(edges[1:-1], load.s))]
            if any(wall.name == load.wall for wall in stack):
                yield FrameLoad(bed.member, station(load.s), load.weights, name, load.floor)


def _stack(plane: Plane, s: float, lowest: PlacedWall) -> list[PlacedWall]:
    """The walls that stand on one another at station `s`, from that one up."""
    stack = [lowest]
    while above := plane.wall_at(s, stack[-1].top_at(s) + SNAP):
        stack.append(above)
    return stack
