"""Rigid diaphragms, and where the mass acts.

Walls resist in their own plane only, so mass may sit only where something holds the wall sideways: on a
diaphragm or at a junction. Out-of-plane collapse is the business of the local mechanisms.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely

from femech.building.assembly import Building
from femech.building.floors import PlacedFloor
from femech.building.frames.infills import Infill
from femech.building.frames.members import FrameMember
from femech.building.loads.takedown import area_weights
from femech.building.loads.weights import WallLoad, Weights
from femech.building.snapping import SNAP
from femech.errors import InputError
from femech.fe.structure.data import SEISMIC_COMBINATION, Diaphragm, Masses
from femech.fe.structure.nodal_loads import corner_weights, lever, spread_loads
from femech.mesh.arrays import Floats, Ints, Mesh
from femech.mesh.membranes import floor_nodes
from femech.ntc import G

_BURIED_SHARE = 1e-3
_LEAST_SINE = math.sin(math.radians(20))  # walls that meet at less do not brace each other


@dataclass(frozen=True)
class Inertia:
    added_nodes: Floats
    diaphragms: tuple[Diaphragm, ...]
    masses: Masses
    carried: Masses
    grounded_t: float


def place_inertia(building: Building, mesh: Mesh, supports: Ints, first_node: int, flat: bool) -> Inertia:
    """Added nodes are numbered from `first_node`. A `flat` model is held out of its plane everywhere."""
    weights = carried = _lumped_weights(building, mesh, supports, flat)
    if len(mesh.floor_cells) and not flat:
        carried = _lumped_weights(building, mesh, supports, flat, on_flexible_floors=False)
    grounded = float(weights[supports].sum())
    weights[supports] = carried[supports] = 0
    added: list[tuple[float, ...]] = []
    diaphragms, on_diaphragms = [], []
    for floors, held in _rigid_groups(building, mesh, supports):
        weight, centre, radius = _resultant(floors, mesh.nodes[held, :2], weights[held])
        weights[held] = carried[held] = 0
        # Four equal masses on the circle of gyration have the floor's mass and polar inertia.
        master = first_node + len(added)
        added += [
            (*(centre + radius * np.array(at)), floors[0].z)
            for at in ((0, 0), (1, 0), (0, 1), (-1, 0), (0, -1))
        ]
        on_diaphragms += [(master + corner, weight / 4, floors[0].z) for corner in range(1, 5)]
        diaphragms.append(Diaphragm(master, np.concatenate([held, master + np.arange(1, 5)])))

    def masses(on_nodes: Floats) -> Masses:
        points = [(node, on_nodes[node], mesh.nodes[node, 2]) for node in np.flatnonzero(on_nodes > 1e-9)]
        nodes, moving, levels = np.array(points + on_diaphragms).reshape(-1, 3).T
        return Masses(nodes.astype(np.int64), moving / G, levels.round(5))

    moving, handed_on = masses(weights), masses(carried)
    # A junction may lack a node at some level, which shifts a little weight to or from the ground.
    handed_on = replace(handed_on, tonnes=handed_on.tonnes * moving.tonnes.sum() / handed_on.tonnes.sum())
    if building.ground > building.base:
        whole_t = moving.tonnes.sum()
        moving, handed_on = (_above(found, building.ground) for found in (moving, handed_on))
        handed_on = replace(handed_on, tonnes=handed_on.tonnes * moving.tonnes.sum() / handed_on.tonnes.sum())
        grounded += G * float(whole_t - moving.tonnes.sum())
    return Inertia(np.array(added).reshape(-1, 3), tuple(diaphragms), moving, handed_on, grounded / G)


def _above(masses: Masses, ground: float) -> Masses:
    """Buried masses move with the ground. Each keeps a trace, so that its level still has its modes."""
    if masses.levels.max() <= ground + SNAP:
        raise InputError(f"ground_level = {ground:g} leaves no floor above the ground to shake")
    return replace(masses, tonnes=masses.tonnes * np.where(masses.levels > ground + SNAP, 1.0, _BURIED_SHARE))


def _rigid_groups(building: Building, mesh: Mesh, supports: Ints) -> list[tuple[list[PlacedFloor], Ints]]:
    """Rigid floors that share a wall move as one."""
    groups: list[tuple[list[PlacedFloor], Ints]] = []
    for floor in building.floors:
        if floor.floor.diaphragm == "rigid":
            floors, nodes = [floor], np.setdiff1d(floor_nodes(mesh, floor), supports)
            apart = []
            for others, held in groups:
                if np.intersect1d(held, nodes).size:
                    floors, nodes = others + floors, np.union1d(held, nodes)
                else:
                    apart.append((others, held))
            groups = [*apart, (floors, nodes)]
    return groups


def _resultant(floors: list[PlacedFloor], points: Floats, weights: Floats) -> tuple[float, Floats, float]:
    """Weight, centroid and radius of gyration of the slabs and the walls they hold."""
    polar = 0.0
    for floor in floors:
        load, centroid = area_weights(floor.floor).seismic, np.array(floor.polygon.centroid.coords[0])
        for number, ring in enumerate(shapely.get_rings(floor.polygon)):  # the outline, then its wells
            corners = shapely.get_coordinates(ring) - centroid
            a, b = corners[:-1], corners[1:]
            cross = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
            polar += (
                (-load if number else load) * abs((cross * (a * a + a * b + b * b).sum(axis=1)).sum()) / 12
            )
        points, weights = np.vstack([points, centroid]), np.append(weights, load * floor.polygon.area)
    centre = weights @ points / weights.sum()
    polar += float(weights @ ((points - centre) ** 2).sum(axis=1))
    return float(weights.sum()), centre, math.sqrt(polar / weights.sum())


def _braced_nodes(building: Building, mesh: Mesh) -> Ints:
    found = [floor_nodes(mesh, floor) for floor in building.floors if floor.floor.diaphragm != "none"]
    for junction in building.junctions:
        nodes = {plane: mesh.cells[mesh.plane == plane] for plane in junction.stations}
        for a in nodes:
            for b in nodes:
                if building.planes[a].sine_to(building.planes[b]) > _LEAST_SINE:
                    # Untoothed walls share no nodes, but their ties brace them all the same.
                    between = np.isin(mesh.floor_ties, np.union1d(nodes[a], nodes[b])).all(axis=1)
                    found += [np.intersect1d(nodes[a], nodes[b]), mesh.floor_ties[between].ravel()]
    return np.unique(np.concatenate([np.zeros(0, dtype=np.int64), *found]))


def _lumped_weights(
    building: Building, mesh: Mesh, supports: Ints, flat: bool, on_flexible_floors: bool = True
) -> Floats:
    """Seismic weight per mesh node, without the rigid slabs. The lever rule keeps its overturning moment."""
    rigid = {floor.floor.name for floor in building.floors if floor.floor.diaphragm == "rigid"}
    own, braced = corner_weights(building, mesh), mesh.cells if flat else _braced_nodes(building, mesh)
    on_walls_alone = braced if on_flexible_floors else _braced_nodes(_without_flexible_floors(building), mesh)
    lumped = np.zeros(len(mesh.nodes))
    # A vault weighs on its springing, but its mass lies up by the floor.
    vaults = {floor.floor.name: floor.z for floor in building.floors if floor.floor.vault}
    for load in building.frame_loads:
        if load.floor not in rigid:
            _on_joints(lumped, mesh, building.frame.members[load.member], load.x, load.weights.seismic)
    from_beams = [] if flat else _take_from_loose_seats(lumped, building, mesh, braced)
    seated = {joint.plane for joint in building.beams.frame.joints}
    for index, plane in enumerate(building.planes):
        loads = [load for load in building.loads if load.plane == index and load.floor not in rigid]
        loads += [load for load in from_beams if load.plane == index]
        loads = [replace(load, z=vaults[load.floor]) if load.floor in vaults else load for load in loads]
        weights = spread_loads(mesh, loads) @ SEISMIC_COMBINATION
        np.add.at(weights, mesh.cells[mesh.plane == index], own[mesh.plane == index])
        nodes, places = mesh.on_plane(index)
        places = places.round(5)
        if index in building.infills:
            _on_columns(lumped, building, mesh, building.infills[index], places, weights[nodes])
            continue
        takers = np.isin(nodes, braced) | np.isin(nodes, supports)
        if np.isin(nodes[takers], supports).all():
            if index in seated and len(holders := np.setdiff1d(on_walls_alone, supports)):
                _lean(lumped, mesh, nodes, weights[nodes], holders, supports)
                continue
            raise InputError(
                f'[[wall]] "{plane.walls[0].name}" stands alone: no floor or cross wall holds it sideways. '
                "Join it to the building, or assess it apart"
            )
        if np.isin(np.setdiff1d(nodes, supports), on_walls_alone).any():
            takers = np.isin(nodes, on_walls_alone) | np.isin(nodes, supports)
        free = np.unique(places[takers & ~np.isin(nodes, supports), 1])
        for s in np.unique(places[:, 0]):
            levels = np.intersect1d(_levels(building, index, s, free), places[takers, 1])
            rows = [np.flatnonzero(takers & (places[:, 1] == z)) for z in levels]
            rows = [row[np.argsort(places[row, 0])] for row in rows]
            for node in np.flatnonzero(places[:, 0] == s):
                for level, up in lever(levels, places[node, 1]):
                    for taker, along in lever(places[rows[level], 0], s):
                        lumped[nodes[rows[level][taker]]] += weights[nodes[node]] * up * along
    return lumped


def _take_from_loose_seats(lumped: Floats, building: Building, mesh: Mesh, braced: Ints) -> list[WallLoad]:
    """Where only a wall holds the end of a beam, its weight leaves the joint and goes as that wall's does."""
    frame, taken = building.frame, []
    on_columns = {joint for member in frame.members if member.kind == "column" for joint in member.joints}
    for number, (joint, node) in enumerate(zip(frame.joints, mesh.joints, strict=True)):
        if joint.plane is not None and number not in on_columns and node not in braced:
            s, weight = building.planes[joint.plane].s_of(joint.point[:2]), Weights(G1=lumped[node])
            taken.append(WallLoad(joint.plane, "", s, joint.point[2], weight, "beam"))
            lumped[node] = 0.0
    return taken


def _lean(lumped: Floats, mesh: Mesh, nodes: Ints, weights: Floats, holders: Ints, supports: Ints) -> None:
    """A pillar that only beams hold leans on the nearest braced masonry, by the lever rule."""
    z = mesh.nodes[nodes, 2]
    moving = float(weights @ (z - z.min()) / np.ptp(z))
    head = mesh.nodes[nodes[z > z.max() - 1e-5]].mean(axis=0)
    # Level first: it leans along its beams, not on the foot of a wall that happens to be near.
    distance = np.linalg.norm((mesh.nodes[holders] - head) * (1, 1, 100), axis=1)
    nearest = holders[distance < distance.min() + 1e-5]
    lumped[nearest] += moving / len(nearest)
    lumped[next(iter(np.intersect1d(nodes, supports)), supports[0])] += weights.sum() - moving


def _without_flexible_floors(building: Building) -> Building:
    return replace(building, floors=tuple(f for f in building.floors if f.floor.diaphragm != "flexible"))


def _on_joints(lumped: Floats, mesh: Mesh, member: FrameMember, x: float, weight: float) -> None:
    for end, share in lever(np.array([0, member.length]), x):
        lumped[mesh.joints[member.joints[end]]] += share * weight


def _on_columns(
    lumped: Floats, building: Building, mesh: Mesh, infill: Infill, places: Floats, weights: Floats
) -> None:
    """An infill's mass goes to the ends of the columns beside it."""
    sides = [
        (edge, side) for edge, side in zip(infill.wall.span, (infill.left, infill.right), strict=True) if side
    ]
    for (s, z), weight in zip(places, weights, strict=True):
        for side, share in lever(np.array([edge for edge, _ in sides]), s):
            columns = [building.frame.members[number] for number in sides[side][1]]
            column = min(columns, key=lambda c: max(c.ends[0][2] - z, z - c.ends[1][2]))
            _on_joints(lumped, mesh, column, z - column.ends[0][2], share * weight)


def _levels(building: Building, plane: int, s: float, braced: Floats) -> Floats:
    """Which of the `braced` levels take the weight at station `s`, with the foundation there."""
    bays = [bay for bay in building.bays[plane] if bay.s0 - 1e-4 <= s <= bay.s1 + 1e-4]
    floors = {floor.z for floor in building.floors if any(c.plane == plane for c in floor.contacts)}
    levels = braced
    if floors and building.model.analysis.inertia == "floors":
        resting = [
            floor.z
            for floor in building.floors
            if any(c.plane == plane and c.s0 - 1e-4 <= s <= c.s1 + 1e-4 for c in floor.contacts)
        ]
        storeys = [z for bay in bays for z in bay.rise if z in floors] + [max(bay.z1 for bay in bays)]
        storeys += resting
        levels = np.intersect1d(braced, np.round(storeys, 5))
        levels = levels if len(levels) else braced
    ground = [round(bay.z0, 5) for bay in bays if bay.founded]
    return np.union1d(levels[levels > min(ground)], [min(ground)]) if ground else levels
