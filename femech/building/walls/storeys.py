"""Divides each plane into storeys. Only floors do so: a step of thickness or a second wall entry does not."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, groupby, pairwise

from femech.building.floors import PlacedFloor
from femech.building.snapping import EPS, overlap, union
from femech.building.walls.geometry import Junction, Plane, Rectangle
from femech.notices import Notice

LEAST_STOREY = 1.5  # m: less is a parapet, a plinth, or the gap between two staggered floors
_SAME_FLOOR = 0.3  # m: floors staggered by less make one storey all along a wall
_TWO_STOREYS = 3.5  # m from the lowest sill to the highest head

Span = tuple[float, float]


@dataclass(frozen=True)
class Bay(Rectangle):
    """One storey of a stretch of wall. `masonry` is that at its mid-height."""

    masonry: str
    founded: bool


def find_bays(
    index: int, plane: Plane, junctions: Sequence[Junction], floors: Sequence[PlacedFloor]
) -> list[Bay]:
    """A floor makes a storey along the whole stretch between two junctions, even round a stairwell."""
    stations = {junction.stations[index] for junction in junctions if index in junction.stations}
    stations |= {s for wall in plane.walls for s in wall.span}
    resting = [(floor.z, (c.s0, c.s1)) for floor in floors for c in floor.contacts if c.plane == index]
    level_of = _merged_levels(resting, apart=_SAME_FLOOR)
    pieces = []
    for span in pairwise(sorted(stations)):
        middle = sum(span) / 2
        for foot, top in union(wall.rise for wall in plane.walls if wall.s0 < middle < wall.s1):
            here = [
                (level_of[z], (max(span[0], stretch[0]), min(span[1], stretch[1])))
                for z, stretch in resting
                if foot < z < top + EPS and overlap(span, stretch) > min((span[1] - span[0]) / 2, 1.0)
            ]
            floor_levels = set(_merged_levels(here, apart=LEAST_STOREY).values())
            for low, high in pairwise(_cuts(foot, top, floor_levels)):
                lowest, central = (plane.wall_at(middle, z) for z in (low + 0.01, (low + high) / 2))
                assert lowest and central
                pieces.append(Bay(*span, low, high, central.wall.masonry, lowest.founded and low == foot))
    return _join_sideways(pieces)


def _merged_levels(resting: Sequence[tuple[float, Span]], apart: float) -> dict[float, float]:
    """For each floor's level, the one that stands for it: of floors less than `apart`, the longest."""
    lengths: dict[float, float] = defaultdict(float)
    for z, (s0, s1) in resting:
        lengths[z] += s1 - s0
    kept: list[float] = []
    for z in sorted(lengths, key=lambda level: (-round(lengths[level], 1), -level)):
        if all(abs(z - other) > apart - EPS for other in kept):
            kept.append(z)
    return {z: min(kept, key=lambda main: abs(main - z)) for z in lengths}


def _cuts(foot: float, top: float, floor_levels: Collection[float]) -> list[float]:
    """The levels that divide one column of masonry into storeys. A parapet is left above the last."""
    levels = sorted({min(z, top) for z in floor_levels if min(z, top) > foot + LEAST_STOREY - EPS})
    has_parapet = bool(levels) and top - levels[-1] < LEAST_STOREY
    return [foot, *levels] if has_parapet else [foot, *levels, top]


def _join_sideways(pieces: list[Bay]) -> list[Bay]:
    def kind(bay: Bay) -> tuple[float, float, str, bool]:
        return (bay.z0, bay.z1, bay.masonry, bay.founded)

    bays = []
    for _, group in groupby(sorted(pieces, key=kind), key=kind):
        alike = list(group)
        bays += [replace(alike[0], s0=s0, s1=s1) for s0, s1 in union(bay.span for bay in alike)]
    return bays


def stacked_opening_notices(planes: Sequence[Plane], bays: Sequence[Sequence[Bay]]) -> Iterator[Notice]:
    """Two rows of openings in one storey usually mean that a floor was left out."""
    for plane, storeys in zip(planes, bays, strict=True):
        for bay in storeys:
            voids = sorted((void for void in plane.cutting_voids if void.cuts(bay)), key=lambda void: void.z0)
            stacked = [
                low
                for low, high in combinations(voids, 2)
                if overlap(low.span, high.span) > EPS and high.z1 - low.z0 > _TWO_STOREYS
            ]
            if stacked and (wall := plane.wall_at(*stacked[0].centre)):
                yield (
                    Notice(
                        "missing_floor",
                        f'Wall "{wall.name}" has openings one above another with no floor between them, so'
                        ' its piers span both. Add a [[floor]], with diaphragm = "none" if it braces'
                        " nothing.",
                        subject=wall.name,
                    )
                )
