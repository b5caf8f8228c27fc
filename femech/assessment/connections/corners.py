"""The vertical shear through each junction of walls, storey by storey."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from femech.assessment.prepared import Prepared
from femech.building.assembly import Building
from femech.building.snapping import SNAP
from femech.building.statements import corner_statement
from femech.building.walls.geometry import Junction
from femech.mesh.arrays import Floats, Mesh
from femech.mesh.corners import corners_on, merged
from femech.ntc.masonry.capacity import KPA
from femech.ntc.masonry.corners import solid_strength_MPa, toothed_strength_MPa
from femech.results.connections import ConnectionCheck

_LEAST_STOREY = 1.5  # m: a shorter piece of a corner would report a local peak, so it goes with the next


@dataclass(frozen=True)
class _Edge:
    """A vertical side of the cells on a junction. `ways` is 1 for a cell towards rising s, else -1."""

    low: float
    high: float
    cells: tuple[int, ...]
    ways: tuple[int, ...]
    planes: frozenset[int]

    @property
    def height(self) -> float:
        return self.high - self.low

    @property
    def joins(self) -> bool:
        return len(self.planes) > 1


def corner_checks(prepared: Prepared, flows: Floats, run: str) -> Iterator[ConnectionCheck]:
    """`flows` is (points, shells). Untoothed walls share no edges, so they have no check."""
    for junction in prepared.building.junctions:
        for storey in _storeys(prepared.building, junction, _edges(prepared.mesh, junction)):
            for planes in merged(set(edge.planes) for edge in storey if edge.joins):
                yield _check(prepared, [edge for edge in storey if edge.planes <= planes], flows, run)


def _edges(mesh: Mesh, junction: Junction) -> list[_Edge]:
    on_line = corners_on(mesh, junction)
    sharing = defaultdict(list)
    for cell in np.flatnonzero(on_line.sum(axis=1) > 1).tolist():
        nodes = np.unique(mesh.cells[cell, on_line[cell]])
        if len(nodes) == 2:  # not the repeated node of a triangle
            sharing[tuple(nodes.tolist())].append(cell)
    edges = []
    for pair, cells in sharing.items():
        low, high = sorted(mesh.nodes[list(pair), 2].tolist())
        planes = mesh.plane[cells].tolist()
        offsets = mesh.outlines[cells, :, 0].mean(axis=1) - [junction.stations[plane] for plane in planes]
        ways = tuple(1 if offset > 0 else -1 for offset in offsets)
        edges.append(_Edge(low, high, tuple(cells), ways, frozenset(planes)))
    return edges


def _storeys(building: Building, junction: Junction, edges: Sequence[_Edge]) -> list[list[_Edge]]:
    """The edges, cut at the floors of the walls that meet."""
    joined = [edge for edge in edges if edge.joins]
    if not joined:
        return []
    floors = {
        bay.z1
        for plane, s in junction.stations.items()
        for bay in building.bays[plane]
        if bay.s0 - SNAP <= s <= bay.s1 + SNAP and bay.z1 in building.floor_levels
    }
    cuts, top = [min(edge.low for edge in joined)], max(edge.high for edge in joined)
    for z in sorted(floors):
        if min(z - cuts[-1], top - z) >= _LEAST_STOREY:
            cuts.append(z)
    storeys = defaultdict(list)
    for edge in edges:
        middle = (edge.low + edge.high) / 2
        if cuts[0] < middle < top:
            storeys[int(np.searchsorted(cuts, middle))].append(edge)
    return [storeys[number] for number in sorted(storeys)]


def _passed_kN(mesh: Mesh, edges: Sequence[_Edge], flows: Floats) -> float:
    """What some walls lift the junction with and the others hold it down with.

    The two differ by what runs down the corner itself, to a toe for instance, and that needs no toothing.
    """
    lifts: dict[int, Floats] = defaultdict(lambda: np.zeros(len(flows)))
    for edge in edges:
        for cell, way in zip(edge.cells, edge.ways, strict=True):
            lifts[int(mesh.plane[cell])] += way * edge.height * flows[:, cell]
    forces = np.array(list(lifts.values()))
    return float(np.minimum(forces.clip(min=0).sum(axis=0), (-forces).clip(min=0).sum(axis=0)).max())


def _strengths_kN(prepared: Prepared, edge: _Edge) -> tuple[float | None, float]:
    """With the stated bond, if all of it is stated, and with the best. The weakest wall counts."""
    mesh, model = prepared.mesh, prepared.model
    walls = {cell: model.wall[mesh.wall[cell]] for cell in edge.cells}
    sections = {
        cell: (prepared.building.masonry[wall.masonry], KPA * edge.height * float(mesh.thickness[cell]))
        for cell, wall in walls.items()
    }
    solid = min(area * solid_strength_MPa(masonry) for masonry, area in sections.values())
    toothed = []
    for pair in combinations(edge.cells, 2):
        if mesh.plane[pair[0]] != mesh.plane[pair[1]]:
            statement = corner_statement(model, walls[pair[0]].name, walls[pair[1]].name)
            if statement is None:
                return None, solid
            if bond := statement.bond:
                toothed += [sections[c][1] * toothed_strength_MPa(sections[c][0], *bond) for c in pair]
    return min(toothed, default=None), solid


def _check(prepared: Prepared, edges: Sequence[_Edge], flows: Floats, run: str) -> ConnectionCheck:
    mesh, joined = prepared.mesh, [edge for edge in edges if edge.joins]
    walls = sorted({prepared.model.wall[mesh.wall[cell]].name for edge in joined for cell in edge.cells})
    stated, solid = zip(*(_strengths_kN(prepared, edge) for edge in joined), strict=True)
    demand, capacity = _passed_kN(mesh, edges, flows), None if None in stated else sum(stated)
    return ConnectionCheck(
        name="/".join(walls),
        kind="corner",
        walls=tuple(walls),
        level=round(min(edge.low for edge in joined), 5),
        run=run,
        demand=demand,
        capacity=capacity,
        unit="kN",
        passes=None if capacity is None else demand <= capacity,
        basis="unstated" if capacity is None else "toothing",
        capacity_if_toothed=sum(solid),
        clause="C8.7.1.3.1" if capacity is None else "C8.7.1.3.1; [C8.7.1.16-17]",
    )
