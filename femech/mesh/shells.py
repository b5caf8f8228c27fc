"""Meshes the blocks with gmsh."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from femech.building.assembly import Building
from femech.building.snapping import EPS
from femech.errors import AnalysisError, InputError
from femech.mesh.arrays import Floats, Ints, Mesh
from femech.mesh.blocks import Block, find_blocks
from femech.mesh.corners import part_untoothed_corners
from femech.mesh.frames import add_frame_nodes
from femech.mesh.membranes import add_membranes
from femech.mesh.session import gmsh_model
from femech.model.base import Point

MAX_ELEMENTS = 40_000
_GMSH_TRIANGLE, _GMSH_QUADRANGLE = 2, 3


def make_mesh(building: Building, size: float | None = None) -> Mesh:
    """A conforming mesh of near-square shells, `size` metres a side (default: the model's)."""
    size = building.model.analysis.mesh_size if size is None else size
    if not 0.01 <= size <= 5:
        raise InputError(f"the mesh size must be 0.01 to 5 m, not {size:g}")
    blocks = find_blocks(building, size) if building.planes else []
    _check_count(blocks, building, size)
    mesh = _label(building, size, *_generate(building, blocks, size))
    meshed, net = mesh.areas.sum(), building.wall_area
    if (mesh.areas <= 0).any() or abs(meshed - net) > 1e-4 * net:
        raise AnalysisError(f"the mesh covers {meshed:.3f} m² but the walls have {net:.3f} m²")
    return add_membranes(add_frame_nodes(part_untoothed_corners(mesh, building), building), building)


def _generate(building: Building, blocks: Sequence[Block], size: float) -> tuple[Floats, Ints, list[Block]]:
    """Nodes, cells, and the block of each cell."""
    if not blocks:
        return np.zeros((0, 3)), np.zeros((0, 4), dtype=np.int64), []
    with gmsh_model() as gmsh:
        drawing = _Drawing(gmsh.model.geo, building, blocks, size)
        surfaces = [drawing.surface(block) for block in blocks]
        gmsh.model.geo.synchronize()
        gmsh.model.mesh.generate(2)
        tags, coordinates, _ = gmsh.model.mesh.getNodes()
        per_block = [_cells(gmsh, surface) for surface in surfaces]
    used, cells = np.unique(np.concatenate(per_block), return_inverse=True)
    order = np.argsort(tags)
    nodes = np.round(coordinates.reshape(-1, 3)[order[np.searchsorted(tags[order], used)]], 9)
    owners = [block for block, found in zip(blocks, per_block, strict=True) for _ in found]
    return nodes, cells.reshape(-1, 4), owners


def _divisions(length: float, size: float) -> int:
    return max(math.floor(length / size + 0.5 + EPS), 1)


def _check_count(blocks: Sequence[Block], building: Building, size: float) -> None:
    extents = [np.ptp(block.corners, axis=0) for block in blocks]

    def count(h: float) -> int:
        return sum(_divisions(width, h) * _divisions(height, h) for width, height in extents)

    if count(size) > MAX_ELEMENTS:
        fitting = next(
            (h for h in np.arange(0.05, 5.01, 0.05) if h > size and count(h) <= MAX_ELEMENTS), None
        )
        advice = (
            f"a mesh size of {fitting:.2f} m would fit" if fitting else "no mesh size fits; split the model"
        )
        raise InputError(
            f"a {size:g} m mesh of {building.wall_area:.0f} m² of wall has {count(size)} elements, over the "
            f"limit of {MAX_ELEMENTS}: {advice}"
        )


class _Drawing:
    """gmsh points and lines, each made once so that neighbours share their nodes."""

    def __init__(self, geo: Any, building: Building, blocks: Sequence[Block], size: float) -> None:
        self.geo, self.building, self.size = geo, building, size
        self.points: dict[tuple[float, ...], int] = {}
        self.lines: dict[tuple[int, int], int] = {}
        self.junctions = {
            (plane, round(s, 5)): junction.point
            for junction in building.junctions
            for plane, s in junction.stations.items()
        }
        # A pier needs a node between its two toes to rock about.
        spans = defaultdict(set)
        for block in blocks:
            if building.members[block.member].kind == "pier":
                spans[block.member].add((block.plane, *(round(s, 5) for s, _ in block.corners[:2])))
        self.halved = {sorted(found)[len(found) // 2] for found in spans.values() if len(found) in (1, 3)}

    def point(self, plane: int, place: Point) -> int:
        s, z = round(place[0], 5), round(place[1], 5)
        junction = self.junctions.get((plane, s))
        key = (*junction, z) if junction else (plane, s, z, 0)
        if key not in self.points:
            x, y = junction or self.building.planes[plane].point_at(place[0])
            self.points[key] = self.geo.addPoint(x, y, place[1], self.size)
        return self.points[key]

    def line(self, plane: int, a: Point, b: Point) -> int:
        start, end = self.point(plane, a), self.point(plane, b)
        if (end, start) in self.lines:
            return -self.lines[end, start]
        if (start, end) not in self.lines:
            halved = (plane, *sorted((round(a[0], 5), round(b[0], 5)))) in self.halved
            self.lines[start, end] = self.geo.addLine(start, end)
            count = max(_divisions(math.dist(a, b), self.size), 2 if halved else 1)
            self.geo.mesh.setTransfiniteCurve(self.lines[start, end], count + 1)
        return self.lines[start, end]

    def surface(self, block: Block) -> int:
        corners = block.corners
        sides = [
            self.line(block.plane, a, b) for a, b in zip(corners, corners[1:] + corners[:1], strict=True)
        ]
        surface = int(self.geo.addPlaneSurface([self.geo.addCurveLoop(sides)]))
        if block.rectangular:
            self.geo.mesh.setTransfiniteSurface(surface)
            self.geo.mesh.setRecombine(2, surface)
        return surface


def _cells(gmsh: Any, surface: int) -> Ints:
    triangles = gmsh.model.mesh.getElementsByType(_GMSH_TRIANGLE, surface)[1].reshape(-1, 3)
    quadrangles = gmsh.model.mesh.getElementsByType(_GMSH_QUADRANGLE, surface)[1].reshape(-1, 4)
    return np.concatenate([quadrangles, triangles[:, [0, 1, 2, 2]]]).astype(np.int64)


def _label(building: Building, size: float, nodes: Floats, cells: Ints, owners: Sequence[Block]) -> Mesh:
    planes = [building.planes[block.plane] for block in owners]
    origins, directions = np.reshape([(p.origin, p.direction) for p in planes], (-1, 2, 2)).transpose(1, 0, 2)
    s = ((nodes[cells][..., :2] - origins[:, None]) * directions[:, None]).sum(axis=2)
    outlines: Floats = np.stack([s, nodes[cells][..., 2]], axis=2).round(8)
    for row in np.flatnonzero(cells[:, 2] != cells[:, 3]):
        order = np.roll(np.arange(4), -int(np.argmin(outlines[row].sum(axis=1))))
        cells[row], outlines[row] = cells[row, order], outlines[row, order]
    middles = outlines.mean(axis=1)
    numbers = {wall.name: number for number, wall in enumerate(building.model.wall)}
    return Mesh(
        size=size,
        nodes=nodes,
        cells=cells,
        outlines=outlines,
        plane=np.array([block.plane for block in owners], dtype=np.int64),
        wall=np.array([numbers[block.wall.name] for block in owners], dtype=np.int64),
        member=np.array([block.member for block in owners], dtype=np.int64),
        storey=np.array([building.members[block.member].storey for block in owners], dtype=np.int64),
        thickness=np.array(
            [block.wall.net_thickness_at(*at) for block, at in zip(owners, middles, strict=True)]
        ),
        floor_cells=np.zeros((0, 3), dtype=np.int64),
        floor=np.zeros(0, dtype=np.int64),
        floor_cover=np.zeros(0),
        floor_ties=np.zeros((0, 2), dtype=np.int64),
        joints=np.zeros(0, dtype=np.int64),
        inner_nodes=(),
    )
