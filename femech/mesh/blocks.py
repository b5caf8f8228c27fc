"""Cuts the walls into blocks that meet edge to edge, also across junctions.

Every jamb, sill, head and floor starts a line that runs on through the masonry until it leaves it. So a
misaligned opening costs elements only in the piers and spandrels next to it.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy import ndimage
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from femech.building.assembly import Building
from femech.building.snapping import EPS
from femech.building.walls.geometry import PlacedWall, Rectangle
from femech.errors import AnalysisError
from femech.mesh.arrays import Floats, Ints
from femech.model.base import Point

Flags = NDArray[np.bool_]

_TOE = 1 / 6  # of a pier's length: about the depth of its stress block
_NARROW = 0.6  # m: a shorter pier has no toes of its own


@dataclass(frozen=True)
class Block:
    plane: int
    wall: PlacedWall
    member: int
    corners: tuple[Point, ...]  # (s, z), anticlockwise
    rectangular: bool


@dataclass(frozen=True)
class _Grid:
    """One plane cut by every line there is. Cell arrays carry a border of empty cells."""

    s: Floats
    wall: Ints  # index into Plane.walls; -1 where there is no masonry
    member: Ints
    label: Ints  # equal in cells that may share a block
    toes: list[tuple[float, float]]  # (s, z) of a point on the inner side of each

    @property
    def solid(self) -> Flags:
        return self.wall >= 0


def find_blocks(building: Building, size: float) -> list[Block]:
    forced = _forced_levels(building)
    rectangles: list[Rectangle] = [*building.members]
    for plane in building.planes:
        rectangles += [*plane.walls, *plane.voids, *plane.recesses]
    z = _marks([level for r in rectangles for level in r.rise] + [level for _, level, _ in forced])
    grids = [_grid(building, index, z, size) for index in range(len(building.planes))]
    horizontal = _horizontal_lines(building, grids, z, forced)
    return [
        block
        for index, grid in enumerate(grids)
        for block in _blocks(
            building, index, grid, z, horizontal[index], _vertical_lines(building, index, grid, z)
        )
    ]


def _marks(values: list[float]) -> Floats:
    ordered = np.unique(values)
    return np.asarray(ordered[np.diff(ordered, prepend=-np.inf) > EPS])


def _index(marks: Floats, value: float) -> int:
    return int(np.argmin(abs(marks - value)))


def _forced_levels(building: Building) -> list[tuple[int, float, tuple[float, float]]]:
    """Plane, level and stretch of each horizontal line that no change of member marks."""
    forced = [
        (contact.plane, level, (contact.s0, contact.s1))
        for level, contacts in [(f.z, f.contacts) for f in building.floors]
        + [(ring.z, ring.contacts) for ring in building.ring_beams]
        for contact in contacts
    ]
    for index, plane in enumerate(building.planes):
        forced += [(index, level, bay.span) for bay in building.bays[index] for level in bay.rise]
        for wall in plane.walls:
            forced += [(index, level, wall.span) for level in (wall.z1, *wall.changes)]
            if wall.apex is None:
                continue
            forced.append((index, wall.apex[1], wall.span))
            # A cross wall that rises past the eaves needs a node where it leaves the slope.
            for junction in building.junctions:
                s = junction.stations.get(index)
                if s is not None and wall.s0 < s < wall.s1:
                    others = (
                        building.planes[i].wall_at(t, wall.top_at(s)) for i, t in junction.stations.items()
                    )
                    if sum(other is not None for other in others) > 1:
                        forced.append((index, wall.top_at(s), wall.span))
    return forced


def _stations(building: Building, index: int) -> list[float]:
    """Vertical lines that no change of member marks: junctions and gable apexes."""
    junctions = [j.stations[index] for j in building.junctions if index in j.stations]
    return junctions + [wall.apex[0] for wall in building.planes[index].walls if wall.apex]


def _toes(building: Building, index: int, marks: Floats, size: float) -> list[tuple[float, float]]:
    """A narrow column of shells at each side of a pier, on a line that is there already if one is near.

    A rocking pier turns about the first node behind its crushed toe. With even columns that node lies too
    far in, so the pier lifts too little and spares its spandrels.
    """
    if building.planes[index].is_infill or building.model.analysis.masonry_law == "damage":
        return []  # neither rocks on bed joints
    piers = [m for m in building.members if m.plane == index and m.kind == "pier" and m.width > _NARROW - EPS]
    toes = []
    # From the ground up and the shortest first, so that the wall's direction does not matter.
    for pier in sorted(piers, key=lambda pier: (pier.storey, round(pier.width, 5))):
        depth = min(_TOE * pier.width, size / 2)
        for side, inwards in ((pier.s0, 1), (pier.s1, -1)):
            depths = inwards * (marks - side)
            nearest = depths[np.argmin(abs(depths - (depth + 10 * EPS)))]
            s = side + inwards * (nearest if abs(nearest - depth) < depth / 2 + EPS else depth)
            toes.append((float(s), pier.centre[1]))
            marks = np.append(marks, s)
    return toes


def _grid(building: Building, index: int, z: Floats, size: float) -> _Grid:
    plane = building.planes[index]
    members = [(number, m) for number, m in enumerate(building.members) if m.plane == index]
    rectangles: list[Rectangle] = [
        *plane.walls,
        *plane.voids,
        *plane.recesses,
        *(member for _, member in members),
    ]
    s = _marks([station for r in rectangles for station in r.span] + _stations(building, index))
    toes = _toes(building, index, s, size)
    s = _marks([*s, *(station for station, _ in toes)])

    def cells(r: Rectangle) -> tuple[slice, slice]:
        return slice(_index(s, r.s0) + 1, _index(s, r.s1) + 1), slice(
            _index(z, r.z0) + 1, _index(z, r.z1) + 1
        )

    wall, member = np.full((2, len(s) + 1, len(z) + 1), -1)
    for number, placed in enumerate(plane.walls):
        wall[cells(placed)] = number
        if placed.apex:
            tops = np.array([placed.top_at(station) for station in s])
            within = (s[:-1] > placed.s0 - EPS) & (s[1:] < placed.s1 + EPS)
            under = (z[None, :-1] > placed.z1 - EPS) & (
                z[None, :-1] < np.maximum(tops[:-1], tops[1:])[:, None] - EPS
            )
            wall[1:-1, 1:-1][within[:, None] & under] = number
    for void in plane.voids:
        wall[cells(void)] = -1
    # A gable's rectangle may reach over a neighbour, so gables go first.
    for number, placed_member in sorted(members, key=lambda entry: entry[1].kind != "gable"):
        member[cells(placed_member)] = number
    label = (member + 1) * len(plane.walls) + wall
    for number, recess in enumerate(plane.recesses, 1):
        label[cells(recess)] += number * (len(building.members) + 2) * len(plane.walls)
    return _Grid(s, wall, member, np.where(wall < 0, -1, label), toes)


def _horizontal_lines(
    building: Building, grids: list[_Grid], z: Floats, forced: list[tuple[int, float, tuple[float, float]]]
) -> list[Flags]:
    """Per plane, which horizontal cell edges (column, level) are block edges."""
    present = [grid.solid[1:-1, :-1] | grid.solid[1:-1, 1:] for grid in grids]
    seeds = [grid.label[1:-1, :-1] != grid.label[1:-1, 1:] for grid in grids]
    for index, level, (s0, s1) in forced:
        s = grids[index].s
        seeds[index][(s[1:] > s0) & (s[:-1] < s1), _index(z, level)] = True
    # Number the grid points, giving those on a junction one number in all its planes.
    starts = np.cumsum([0] + [len(grid.s) * len(z) for grid in grids])
    points = [
        start + np.arange(len(g.s) * len(z)).reshape(-1, len(z))
        for start, g in zip(starts, grids, strict=False)
    ]
    for junction in building.junctions:
        (first, station), *others = junction.stations.items()
        for index, other in others:
            points[index][_index(grids[index].s, other)] = points[first][_index(grids[first].s, station)]
    left = np.concatenate([p[:-1][edge] for p, edge in zip(points, present, strict=True)])
    right = np.concatenate([p[1:][edge] for p, edge in zip(points, present, strict=True)])
    _, line = connected_components(coo_array((np.ones(len(left)), (left, right)), shape=(starts[-1],) * 2))
    seeded = np.concatenate([line[p[:-1][e & s]] for p, e, s in zip(points, present, seeds, strict=True)])
    return [np.isin(line[p[:-1]], seeded) & edge for p, edge in zip(points, present, strict=True)]


def _vertical_lines(building: Building, index: int, grid: _Grid, z: Floats) -> Flags:
    present = grid.solid[:-1, 1:-1] | grid.solid[1:, 1:-1]
    seeds = grid.label[:-1, 1:-1] != grid.label[1:, 1:-1]
    for station in _stations(building, index):
        seeds[_index(grid.s, station)] = True
    for station, level in grid.toes:
        seeds[_index(grid.s, station), np.searchsorted(z, level) - 1] = True
    line, _ = ndimage.label(present, structure=[[0, 0, 0], [1, 1, 1], [0, 0, 0]])
    return np.isin(line, line[seeds & present])


def _blocks(
    building: Building, index: int, grid: _Grid, z: Floats, horizontal: Flags, vertical: Flags
) -> list[Block]:
    blocks = []
    for i, j in zip(*np.nonzero(grid.solid[1:-1, 1:-1] & horizontal[:, :-1] & vertical[:-1]), strict=True):
        right, top = i + 1 + np.argmax(vertical[i + 1 :, j]), j + 1 + np.argmax(horizontal[i, j + 1 :])
        s0, s1, z0, z1 = float(grid.s[i]), float(grid.s[right]), float(z[j]), float(z[top])
        wall, member = building.planes[index].walls[grid.wall[i + 1, j + 1]], int(grid.member[i + 1, j + 1])
        if member < 0:
            raise AnalysisError(f'wall "{wall.name}" has masonry at z = {z0:g} that belongs to no member')
        if z1 <= min(wall.top_at(s0), wall.top_at(s1)) + EPS:
            blocks.append(Block(index, wall, member, ((s0, z0), (s1, z0), (s1, z1), (s0, z1)), True))
            continue
        clipped = shapely.set_precision(shapely.box(s0, z0, s1, z1).intersection(wall.outline), 1e-7)
        for part in shapely.get_parts(clipped):
            if part.area > 1e-9:
                ring = shapely.geometry.polygon.orient(part.simplify(EPS)).exterior.coords[:-1]
                blocks.append(Block(index, wall, member, tuple((s, level) for s, level in ring), False))
    return blocks
