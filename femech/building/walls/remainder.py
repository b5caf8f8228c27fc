"""What piers and spandrels leave of a wall: blocks and gables."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from femech.building.snapping import EPS, overlap
from femech.building.walls.geometry import Plane, Rectangle
from femech.building.walls.members import Member
from femech.building.walls.storeys import LEAST_STOREY, Bay


def find_blocks(index: int, plane: Plane, bays: Sequence[Bay], taken: Sequence[Member]) -> list[Member]:
    """Each block is as long as it can be, so that a blind band acts as one section."""
    covered: list[Rectangle] = [*plane.cutting_voids, *taken]
    edges: list[Rectangle] = [*plane.walls, *bays, *covered]
    blocks: list[Member] = []
    for low, high in pairwise(_marks([z for edge in edges for z in edge.rise])):
        z = (low + high) / 2
        walls, others = ([r for r in group if r.z0 < z < r.z1] for group in (plane.walls, covered))
        stretches = [
            (span, _bay_under(bays, sum(span) / 2, z) if _is_left(sum(span) / 2, walls, others) else None)
            for span in pairwise(_marks([s for edge in (*walls, *others, *bays) for s in edge.span]))
        ]
        for bay, group in groupby(stretches, key=lambda stretch: stretch[1]):
            if bay:
                spans = [span for span, _ in group]
                _stack(blocks, Member(spans[0][0], spans[-1][1], low, high, "block", index, bay))
    return [replace(block, drift_height=_drift_height(block, taken)) for block in blocks]


def find_gables(index: int, plane: Plane, bays: Sequence[Bay]) -> Iterator[Member]:
    for wall in plane.walls:
        if wall.apex:
            bay = _bay_under(bays, wall.centre[0], wall.z1 - 0.01)
            yield Member(
                *wall.span,
                wall.z1,
                wall.apex[1],
                "gable",
                index,
                bay,
                thickness=wall.thickness_at(wall.z1),
                masonry=wall.wall.masonry,
                drift_height=max(wall.apex[1] - wall.z1, LEAST_STOREY),
            )


def _marks(values: Sequence[float]) -> list[float]:
    ordered = sorted(values)
    return ordered[:1] + [b for a, b in pairwise(ordered) if b - a > EPS]


def _is_left(s: float, walls: Sequence[Rectangle], covered: Sequence[Rectangle]) -> bool:
    return any(wall.s0 < s < wall.s1 for wall in walls) and not any(r.s0 < s < r.s1 for r in covered)


def _bay_under(bays: Sequence[Bay], s: float, z: float) -> Bay:
    """The storey that holds a point, or carries the parapet that does."""
    return max((bay for bay in bays if bay.s0 <= s <= bay.s1 and bay.z0 < z), key=lambda bay: bay.z0)


def _stack(blocks: list[Member], course: Member) -> None:
    """A course as long as the block under it makes that block higher."""
    for number, block in enumerate(blocks):
        gaps = (block.s0 - course.s0, block.s1 - course.s1, block.z1 - course.z0)
        if block.bay == course.bay and max(map(abs, gaps)) < EPS:
            blocks[number] = replace(block, z1=course.z1)
            return
    blocks.append(course)


def _drift_height(block: Member, members: Sequence[Member]) -> float:
    """That of the piers in line with it, so that it matters little which of them cracks first."""
    in_line = [
        pier.drift_height
        for pier in members
        if pier.kind == "pier" and pier.bay == block.bay and overlap(pier.span, block.span) > EPS
    ]
    return max(block.height, min(in_line, default=block.bay.height))
