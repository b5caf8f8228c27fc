"""Opens the mesh along the bed joints where piers rock.

A shell samples the moment at its mid-height, so a no-tension shell overrates a pier by up to half on a
coarse mesh. Springs in the end section itself do not.
"""

import math
from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from femech.building.assembly import Building
from femech.building.sections.of_members import Section
from femech.building.snapping import EPS, SNAP
from femech.building.walls.geometry import PlacedWall, Plane
from femech.fe.structure.data import BedJoint
from femech.mesh.arrays import Floats, Ints, Mesh
from femech.ntc.masonry.capacity import KPA

JOINT_THICKNESS = 0.01  # a spring is as stiff as this share of the height of the pier it ends
_CORNER = 0.15  # of a shell's height: fitted to the elastic stiffness of buildings on finer meshes
_NOTABLE_STEP = 0.045  # of a thickness: a smaller step is no likelier to open than any other course
_ABOVE, _BELOW = 1, -1


@dataclass(frozen=True)
class _Edge:
    """A horizontal side of a cell, left node first."""

    cell: int
    nodes: tuple[int, int]
    s: tuple[float, float]


@dataclass(frozen=True)
class Cracked:
    cells: Ints  # the mesh's cells, on copies of the nodes where a crack passes
    copied: Ints  # the mesh node behind each added node
    joints: tuple[BedJoint, ...]


def find_supports(building: Building, mesh: Mesh) -> Ints:
    lines = [
        mesh.on_line(plane, bay.z0, bay.span)[0]
        for plane, bays in enumerate(building.bays)
        for bay in bays
        if bay.founded
    ]
    footings = mesh.joints[[joint.founded for joint in building.frame.joints]]
    return np.unique(np.concatenate([*lines, footings]))


def open_cracks(
    building: Building,
    mesh: Mesh,
    sections: tuple[Section, ...],
    moduli: Floats,
    supports: Ints,
    capped: bool,
) -> Cracked:
    """`moduli` is each cell's E in kPa. With `capped`, the wall can also lift off a beam on its top."""
    edges = _horizontal_edges(mesh)
    held = set(supports.tolist())
    cells, joints = mesh.cells.copy(), []
    copied: list[int] = []
    middles = mesh.outlines[..., 1].mean(axis=1)
    for side in (_ABOVE, _BELOW):
        openable = [
            edge
            for nodes, edge in edges[side].items()
            if nodes in edges[-side] or (set(nodes) <= held if side == _ABOVE else capped)
        ]
        cut = _spread(openable, _seeds(building, mesh, side, capped))
        copies = {}
        for node in sorted({node for edge in cut for node in edge.nodes}):
            copies[node] = len(mesh.nodes) + len(copied)
            copied.append(node)
            cells[(mesh.cells == node) & (side * (middles - mesh.nodes[node, 2]) > 0)[:, None]] = copies[node]
        joints += [_joint(building, mesh, sections, moduli, run, copies, side) for run in _runs(mesh, cut)]
    return Cracked(cells, np.array(copied, dtype=np.int64), tuple(joints))


def _horizontal_edges(mesh: Mesh) -> dict[int, dict[tuple[int, int], _Edge]]:
    """By the side of the edge that the cell is on."""
    edges: dict[int, dict[tuple[int, int], _Edge]] = {_ABOVE: {}, _BELOW: {}}
    step = np.roll(mesh.outlines, -1, axis=1) - mesh.outlines
    for cell, corner in zip(*np.nonzero((abs(step[..., 1]) < EPS) & (abs(step[..., 0]) > EPS)), strict=True):
        side = _ABOVE if step[cell, corner, 0] > 0 else _BELOW
        left, right = (corner, (corner + 1) % 4)[::side]
        nodes = (int(mesh.cells[cell, left]), int(mesh.cells[cell, right]))
        edges[side][nodes] = _Edge(
            int(cell), nodes, (mesh.outlines[cell, left, 0], mesh.outlines[cell, right, 0])
        )
    return edges


def _seeds(building: Building, mesh: Mesh, side: int, capped: bool) -> set[int]:
    """Cracks start at the foot of each storey, pier, gable, thickness and niche, and at openings' corners."""
    lines = [
        (index, void.z0 if side == _ABOVE else void.z1, void.span)
        for index, plane in enumerate(building.planes)
        for void in plane.cutting_voids
    ]
    if side == _ABOVE or capped:
        piers = [member for member in building.members if member.kind == "pier"]
        lines += [(pier.plane, pier.z0 if side == _ABOVE else pier.z1, pier.span) for pier in piers]
    for index, plane in enumerate(building.planes) if side == _ABOVE else ():
        if not plane.is_infill:
            lines += [(index, bay.z0, bay.span) for bay in building.bays[index]]
            for wall in plane.walls:
                eaves = [wall.z1] if wall.apex else []
                lines += [(index, z, wall.span) for z in (*_steps(plane, wall), *eaves)]
                lines += [(index, recess.z0, recess.span) for recess in wall.recesses]
    return {int(node) for line in lines for node in mesh.on_line(*line)[0]}


def _steps(plane: Plane, wall: PlacedWall) -> list[float]:
    """The levels at which a wall's section differs notably from the one under it."""
    steps = []
    for z in (wall.z0, *wall.changes):
        below = plane.wall_at(wall.centre[0], z - SNAP / 2)
        if (
            below is None
            or below.wall.masonry != wall.wall.masonry
            or not math.isclose(below.thickness_at(z - SNAP / 2), wall.thickness_at(z), rel_tol=_NOTABLE_STEP)
        ):
            steps.append(z)
    return steps


def _spread(edges: list[_Edge], seeds: set[int]) -> list[_Edge]:
    """A crack runs on, round corners too, until it leaves the masonry: no tension may hold it shut."""
    touching = defaultdict(list)
    for edge in edges:
        for node in edge.nodes:
            touching[node].append(edge)
    reached, front = set(), list(seeds)
    while front:
        for edge in touching.pop(front.pop(), []):
            reached.add(edge)
            front += edge.nodes
    return list(reached)


def _runs(mesh: Mesh, edges: list[_Edge]) -> list[list[_Edge]]:
    runs: list[list[_Edge]] = []
    for edge in sorted(edges, key=lambda e: (mesh.plane[e.cell], round(mesh.nodes[e.nodes[0], 2], 5), e.s)):
        last = runs[-1][-1] if runs else None
        if last and last.nodes[1] == edge.nodes[0] and mesh.plane[last.cell] == mesh.plane[edge.cell]:
            runs[-1].append(edge)
        else:
            runs.append([edge])
    return runs


def _joint(
    building: Building,
    mesh: Mesh,
    sections: tuple[Section, ...],
    moduli: Floats,
    run: list[_Edge],
    copies: dict[int, int],
    side: int,
) -> BedJoint:
    nodes = np.array([run[0].nodes[0], *(edge.nodes[1] for edge in run)])
    s = np.array([run[0].s[0], *(edge.s[1] for edge in run)])
    cells = np.array([edge.cell for edge in run])
    strengths, piers = [], []
    for cell in cells:
        member, name = building.members[mesh.member[cell]], building.model.wall[mesh.wall[cell]].masonry
        # A member of two masonries has the section of one; its strengthening helps the other alike.
        own, assumed = (building.masonry[key] for key in (name, member.masonry))
        ratio = own.design(own.fm_MPa) / assumed.design(assumed.fm_MPa)
        strengths.append(ratio * sections[mesh.member[cell]].compressive_strength_MPa)
        if member.kind == "pier":
            piers.append(member)
    depth = JOINT_THICKNESS * min((pier.height for pier in piers), default=2.0)
    depths = depth + np.array([_corner_depth(building, mesh, cell, side) for cell in cells])
    half = moduli[cells] * mesh.thickness[cells] * np.diff(s) / 2 / depths
    twins = np.array([copies[node] for node in nodes])
    owner = f"pier {piers[0].name}" if piers else f'wall "{building.model.wall[mesh.wall[cells[0]]].name}"'
    lower, upper = (nodes, twins)[::side]
    return BedJoint(
        name=f"{owner} at z = {mesh.nodes[nodes[0], 2]:g}",
        lower=lower,
        upper=upper,
        s=s - s[0],
        stiffness=np.append(half, 0) + np.insert(half, 0, 0),
        strength=0.85 * KPA * np.array(strengths) * mesh.thickness[cells],
        piers=np.array([_reinforcing_pier(building, mesh, sections, cell) for cell in cells]),
    )


def _corner_depth(building: Building, mesh: Mesh, cell: int, side: int) -> float:
    """How much thicker the joint is where a pier ends at the corner of an opening.

    Shells cannot follow the strains at such a corner. The flexibility that they miss goes with their size.
    """
    if (pier := building.members[mesh.member[cell]]).kind != "pier":
        return 0.0
    low, high = mesh.outlines[cell, [0, 2], 1]
    # The corner strains the masonry under it, and a threshold a few centimetres high has next to none.
    under = low - pier.bay.z0 if side == _ABOVE and pier.bay.founded else math.inf
    at_corner = any(
        min(abs(void.s1 - pier.s0), abs(void.s0 - pier.s1)) < EPS
        and abs(void.z0 - low if side == _ABOVE else void.z1 - high) < EPS
        for void in building.planes[pier.plane].cutting_voids
    )
    return float(at_corner * _CORNER * min(high - low, under))


def _reinforcing_pier(building: Building, mesh: Mesh, sections: tuple[Section, ...], cell: int) -> int:
    """Reinforcement that is anchored past a pier's ends goes on through the masonry above and below it."""
    if not building.model.strengthening:
        return -1
    s, z = mesh.outlines[cell].mean(axis=0)
    for index, pier in enumerate(building.members):
        in_line = pier.plane == mesh.plane[cell] and pier.s0 < s < pier.s1 and pier.bay.z0 < z < pier.bay.z1
        if pier.kind == "pier" and in_line and sections[index].bed_joint_tension_kN > 0:
            return index
    return -1
