"""Triangles for flexible floors, on the wall nodes that gmsh has already placed."""

import math
from dataclasses import replace

import numpy as np
import shapely
from scipy.spatial import Delaunay

from femech.building.assembly import Building
from femech.building.floors import PlacedFloor, reach
from femech.errors import InputError
from femech.mesh.arrays import Floats, Ints, Mesh

_NEAR_BEAM = 0.3  # m from an outline


def floor_nodes(mesh: Mesh, floor: PlacedFloor) -> Ints:
    """The nodes of walls and frames that a floor holds."""
    held = [mesh.on_line(c.plane, floor.z, (c.s0, c.s1))[0] for c in floor.contacts]
    on_beams = [n for c in floor.beams for n in mesh.inner_nodes[c.member]]
    near = floor.polygon.buffer(_NEAR_BEAM)
    on_beams = [node for node in on_beams if near.contains(shapely.Point(mesh.nodes[node, :2]))]
    nodes = np.unique(
        np.concatenate([*held, mesh.joints[list(floor.joints)], np.array(on_beams, dtype=np.int64)])
    )
    if len(nodes) < 2:
        raise InputError(
            f'[[floor]] "{floor.floor.name}" is too small for a {mesh.size:g} m mesh; '
            'use a finer one, or diaphragm = "none"'
        )
    return nodes


def add_membranes(mesh: Mesh, building: Building) -> Mesh:
    for index, floor in enumerate(building.floors):
        if floor.floor.diaphragm != "flexible":
            continue
        held = floor_nodes(mesh, floor)
        margin = max((reach(contact.wall, floor.z) for contact in floor.contacts), default=_NEAR_BEAM)
        extra = _free_points(floor, mesh.nodes[held, :2], mesh.size, margin)
        points = np.concatenate([mesh.nodes[held, :2], extra])
        triangles = _triangulate(floor, points, margin)
        inner = np.unique(triangles[triangles >= len(held)])
        numbers = np.concatenate([held, np.zeros(len(extra), dtype=np.int64)])
        numbers[inner] = len(mesh.nodes) + np.arange(len(inner))
        mesh = replace(
            mesh,
            nodes=np.concatenate(
                [mesh.nodes, np.column_stack([points[inner], np.full(len(inner), floor.z)])]
            ),
            floor_cells=np.concatenate([mesh.floor_cells, numbers[triangles]]),
            floor=np.concatenate([mesh.floor, np.full(len(triangles), index)]),
        )
    return mesh


def _free_points(floor: PlacedFloor, held: Floats, size: float, margin: float) -> Floats:
    """Points along free edges and inside. A membrane deforms smoothly, so they are twice as far apart."""
    angle = math.radians(floor.floor.span_direction_deg or 0.0)
    axes = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
    corners = shapely.get_coordinates(floor.polygon) @ axes
    lines = [
        np.linspace(low, high, max(round((high - low) / (2 * size) + 1e-6), 2) + 1)
        for low, high in zip(corners.min(axis=0), corners.max(axis=0), strict=True)
    ]
    grid = np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 2) @ axes.T
    inside = grid[shapely.contains_xy(floor.polygon.buffer(-size / 2), grid)]
    rim = shapely.get_coordinates(floor.polygon.exterior.segmentize(2 * size))[:-1]
    points = np.concatenate([rim, inside])
    return np.asarray(
        points[np.linalg.norm(points[:, None] - held, axis=2).min(axis=1) > margin + 0.75 * size]
    )


def _triangulate(floor: PlacedFloor, points: Floats, margin: float) -> Ints:
    if np.linalg.matrix_rank(points - points[0], tol=1e-3) < 2:
        return np.zeros((0, 3), dtype=np.int64)  # a narrow ledge along one wall braces nothing
    triangles = Delaunay(points - points.mean(axis=0)).simplices.astype(np.int64)
    shapes = shapely.polygons(points[triangles])
    slender = shapely.area(shapes) < 1e-3 * shapely.length(shapes) ** 2
    inside = shapely.within(shapely.centroid(shapes), floor.polygon.buffer(margin, join_style="mitre"))
    return np.asarray(triangles[inside & ~slender])
