"""Load-bearing walls that stop short of one another."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, permutations

import shapely

from femech.building.gaps.common import NEAR, NEAR_BELOW, centre_line, unconnected, written
from femech.building.snapping import EPS, SNAP, overlap
from femech.building.walls.geometry import Junction, PlacedWall, Plane
from femech.model.base import Point
from femech.notices import Notice


@dataclass(frozen=True)
class _Link:
    """Two walls, by name, share a vertical line over `rise`."""

    names: frozenset[str]
    point: Point
    rise: tuple[float, float]


def wall_gaps(planes: Sequence[Plane], junctions: Sequence[Junction]) -> Iterator[Notice]:
    placed = [(plane, wall) for plane in planes for wall in plane.walls]
    if not placed:
        return
    lines = [centre_line(plane, wall) for plane, wall in placed]
    reach = max(wall.wall.thickness for _, wall in placed) + NEAR
    close = shapely.STRtree(lines).query(lines, predicate="dwithin", distance=reach)
    links, told = list(_links(planes, junctions)), set()
    for first, second in sorted(close.T.tolist()):
        (plane, wall), other = placed[first], placed[second][1]
        pair = frozenset((first, second))
        if first == second or pair in told:
            continue
        notice = _short_end(plane, wall, other, lines[second], links)
        if notice := notice or _short_top(plane, wall, other, lines[second]):
            told.add(pair)
            yield notice


def _common_rise(a: PlacedWall, b: PlacedWall) -> tuple[float, float]:
    return (max(a.z0, b.z0), min(a.z1, b.z1))


def _links(planes: Sequence[Plane], junctions: Sequence[Junction]) -> Iterator[_Link]:
    for junction in junctions:
        meeting = [
            wall
            for index, s in junction.stations.items()
            for wall in planes[index].walls
            if wall.s0 - SNAP <= s <= wall.s1 + SNAP
        ]
        for a, b in combinations(meeting, 2):
            yield _Link(frozenset((a.name, b.name)), junction.point, _common_rise(a, b))
    for plane in planes:
        for a, b in permutations(plane.walls, 2):
            if abs(a.s1 - b.s0) < EPS:
                yield _Link(frozenset((a.name, b.name)), plane.point_at(a.s1), _common_rise(a, b))


def _short_end(
    plane: Plane, wall: PlacedWall, other: PlacedWall, line: shapely.LineString, links: Sequence[_Link]
) -> Notice | None:
    if overlap(wall.rise, other.rise) <= SNAP:
        return None
    rise = _common_rise(wall, other)
    for end in map(plane.point_at, wall.span):
        distance = line.distance(shapely.Point(end))
        if distance > other.wall.thickness / 2 + NEAR + EPS:
            continue
        # They may meet a little further on, or through a third wall, as at a jog in a facade.
        around = [
            link.names
            for link in links
            if math.dist(link.point, end) <= distance + NEAR and overlap(link.rise, rise) > SNAP
        ]
        joined = {wall.name}
        while more := {name for names in around if names & joined for name in names} - joined:
            joined |= more
        if other.name not in joined:
            return unconnected(
                wall.name,
                f'Wall "{wall.name}" ends at {written(end)}, {distance:.2f} m from the centre line of wall'
                f' "{other.name}", and does not join it. Neither braces the other there. If they meet, extend'
                " it to that centre line.",
            )
    return None


def _short_top(plane: Plane, wall: PlacedWall, above: PlacedWall, line: shapely.LineString) -> Notice | None:
    gap = above.z0 - (wall.apex[1] if wall.apex else wall.z1)
    if not -SNAP <= gap <= NEAR_BELOW + EPS:
        return None
    ends = list(line.coords)
    aside = max(abs(plane.offset_of(end)) for end in ends)
    low, high = sorted(map(plane.s_of, ends))
    common = (max(low, wall.s0), min(high, wall.s1))
    if aside > (wall.wall.thickness + above.wall.thickness) / 2 or common[1] - common[0] <= 2 * SNAP:
        return None
    # The wall above may stand on this one, or on a course that lies between the two.
    reaching = [other for other in plane.walls if abs(other.z1 - above.z0) < EPS]
    borne = sum(max(overlap(common, other.span), 0) for other in reaching)
    if aside <= SNAP + EPS and borne > common[1] - common[0] - SNAP:
        return None
    return unconnected(
        wall.name,
        f'The top of wall "{wall.name}" is {math.hypot(gap, aside):.2f} m from the foot of wall'
        f' "{above.name}", and does not join it. It takes no load from that wall, and its top is not held by'
        " it. If they meet, give them one centre line and one level.",
    )
