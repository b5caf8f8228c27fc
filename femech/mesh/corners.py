"""Parts the walls at corners stated as untoothed: they still move together in plan, but slide vertically."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from femech.building.assembly import Building
from femech.building.statements import corner_statement
from femech.building.walls.geometry import Junction
from femech.mesh.arrays import Mesh

_ON_LINE = 1e-4  # m


def part_untoothed_corners(mesh: Mesh, building: Building) -> Mesh:
    """Walls in one plane keep their common nodes, so the passing wall of a T stays whole."""
    if all(statement.toothed for statement in building.model.corner_connection):
        return mesh
    cells = mesh.cells.copy()
    copied: list[int] = []
    ties: list[tuple[int, int]] = []
    for junction in building.junctions:
        for node, around in _cells_by_node(mesh, junction).items():
            twins = [node]
            for planes in _joined_planes(mesh, building, around)[1:]:
                twins.append(len(mesh.nodes) + len(copied))
                copied.append(node)
                for cell in around:
                    if mesh.plane[cell] in planes:
                        cells[cell, mesh.cells[cell] == node] = twins[-1]
            ties += combinations(twins, 2)
    return replace(
        mesh,
        nodes=np.concatenate([mesh.nodes, mesh.nodes[copied]]),
        cells=cells,
        floor_ties=np.concatenate([mesh.floor_ties, np.array(ties, dtype=np.int64).reshape(-1, 2)]),
    )


def corners_on(mesh: Mesh, junction: Junction) -> NDArray[np.bool_]:
    """(cells, 4): which corners of the wall cells lie on a junction."""
    near = np.linalg.norm(mesh.nodes[:, :2] - junction.point, axis=1) < _ON_LINE
    return np.asarray(near[mesh.cells] & np.isin(mesh.plane, list(junction.stations))[:, None])


def merged(groups: Iterable[set[int]]) -> list[set[int]]:
    """The groups, with all that have a member in common made one."""
    found: list[set[int]] = []
    for group in groups:
        touching = [other for other in found if other & group]
        found = [other for other in found if not other & group] + [group.union(*touching)]
    return sorted(found, key=min)


def _cells_by_node(mesh: Mesh, junction: Junction) -> dict[int, list[int]]:
    around = defaultdict(list)
    for cell, corner in zip(*np.nonzero(corners_on(mesh, junction)), strict=True):
        around[int(mesh.cells[cell, corner])].append(int(cell))
    return around


def _joined_planes(mesh: Mesh, building: Building, around: Sequence[int]) -> list[set[int]]:
    """The planes at one node, in groups that pass vertical shear to one another."""
    model = building.model
    meeting = defaultdict(list)
    for a, b in combinations(around, 2):
        if mesh.plane[a] != mesh.plane[b]:
            meeting[frozenset(mesh.plane[[a, b]].tolist())].append((a, b))
    groups = [{int(mesh.plane[cell])} for cell in around]
    for planes, pairs in meeting.items():
        # Where walls are stacked, those that touch at this point alone have no say.
        side_by_side = [(a, b) for a, b in pairs if len(np.intersect1d(mesh.cells[a], mesh.cells[b])) > 1]
        statements = [
            corner_statement(model, model.wall[mesh.wall[a]].name, model.wall[mesh.wall[b]].name)
            for a, b in side_by_side or pairs
        ]
        if any(statement is None or statement.toothed for statement in statements):
            groups.append(set(planes))
    return merged(groups)
