"""Membranes of flexible floors: a grid along the joists, tied to the nodes that the floor holds.

A timber floor is a thousand times stiffer along its joists than in shear. Triangles drawn between the
walls' own nodes could not shear without stretching, and would make it several times too stiff.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from femech.building.assembly import Building
from femech.building.floors import PlacedFloor
from femech.building.walls.geometry import plan_axes
from femech.errors import InputError
from femech.mesh.arrays import Floats, Ints, Mesh

_NEAR = 0.35  # m: an outline this close to a wall or beam runs along it
_LEAST_COVER = 0.1  # of a cell, for a floor to have it


def floor_nodes(mesh: Mesh, floor: PlacedFloor) -> Ints:
    """The nodes of walls and frames that a floor holds."""
    on_walls = [mesh.on_line(c.plane, floor.z, (c.s0, c.s1))[0] for c in floor.contacts]
    near = floor.polygon.buffer(_NEAR)
    on_beams = [mesh.inner_nodes[c.member] for c in floor.beams if c.member < len(mesh.inner_nodes)]
    on_beams = [nodes[shapely.contains_xy(near, mesh.nodes[nodes, :2])] for nodes in on_beams]
    joints = [joint for joint in floor.joints if joint < len(mesh.joints)]  # those of concrete
    nodes = np.unique(np.concatenate([*on_walls, *on_beams, mesh.joints[joints]]))
    if len(nodes) < 2:
        raise InputError(
            f'[[floor]] "{floor.floor.name}" is too small for a {mesh.size:g} m mesh; use a finer one'
        )
    return nodes


def add_membranes(mesh: Mesh, building: Building) -> Mesh:
    """Floors of one level share a grid when their joists are parallel or square to each other."""
    groups: dict[tuple[float, int], list[int]] = {}
    for index, floor in enumerate(building.floors):
        if floor.floor.diaphragm == "flexible":
            groups.setdefault((floor.z, round(floor.floor.span_direction_deg or 0.0) % 90), []).append(index)
    for group in groups.values():
        mesh = _add_grid(mesh, building, group)
    return mesh


def _add_grid(mesh: Mesh, building: Building, group: Sequence[int]) -> Mesh:
    floors = [building.floors[index] for index in group]
    angle = math.radians(floors[0].floor.span_direction_deg or 0.0)
    axes = plan_axes(angle)
    outlines = [shapely.transform(floor.polygon, lambda points: points @ axes) for floor in floors]
    ends = [
        [building.planes[c.plane].point_at(s) for s in (c.s0, c.s1)]
        for floor in floors
        for c in floor.contacts
    ]
    ends += [
        [end[:2] for end in building.beams.frame.members[c.member].ends]
        for floor in floors
        for c in floor.beams
    ]
    lines, corners = np.array(ends) @ axes, shapely.get_coordinates(outlines)
    xs, ys = (_grid_lines(lines[..., axis], corners[:, axis], 2 * mesh.size) for axis in (0, 1))
    numbers = np.arange(len(xs) * len(ys)).reshape(len(xs), len(ys))
    points = np.stack(np.meshgrid(xs, ys, indexing="ij"), axis=-1).reshape(-1, 2)
    a, b, c, d = (
        part.ravel() for part in (numbers[:-1, :-1], numbers[1:, :-1], numbers[1:, 1:], numbers[:-1, 1:])
    )
    boxes = shapely.box(*points[a].T, *points[c].T)
    covers = np.array([shapely.area(shapely.intersection(boxes, o)) for o in outlines]) / shapely.area(boxes)
    kept = np.tile(covers.sum(axis=0) > _LEAST_COVER, 2)
    used, triangles = np.unique(np.concatenate([[a, b, c], [a, c, d]], axis=1).T[kept], return_inverse=True)
    held = np.unique(np.concatenate([floor_nodes(mesh, floor) for floor in floors]))
    added = points[used] @ axes.T
    nearest = np.linalg.norm(mesh.nodes[held, None, :2] - added, axis=2).round(6).argmin(axis=1)
    first = len(mesh.nodes)
    return replace(
        mesh,
        nodes=np.concatenate(
            [mesh.nodes, np.column_stack([added.round(9), np.full(len(added), floors[0].z)])]
        ),
        floor_cells=np.concatenate([mesh.floor_cells, first + triangles.reshape(-1, 3)]),
        floor=np.concatenate([mesh.floor, np.tile(np.array(group)[covers.argmax(axis=0)], 2)[kept]]),
        floor_cover=np.concatenate([mesh.floor_cover, np.tile(covers.sum(axis=0), 2)[kept]]),
        floor_ties=np.concatenate([mesh.floor_ties, np.column_stack([held, first + nearest])]),
    )


def _grid_lines(supports: Floats, corners: Floats, size: float) -> Floats:
    """Along every wall or beam that runs square to this axis, through the outline's corners, and between."""
    marks: list[float] = []
    for value in [*np.sort(supports[np.ptp(supports, axis=1) < _NEAR].mean(axis=1)), *np.sort(corners)]:
        if all(abs(value - mark) > _NEAR for mark in marks):
            marks.append(float(value))
    marks = sorted(marks if len(marks) > 1 else [corners.min(), corners.max()])
    between = (np.linspace(a, b, math.ceil((b - a) / size - 1e-6) + 1)[:-1] for a, b in pairwise(marks))
    return np.concatenate([*between, marks[-1:]])
