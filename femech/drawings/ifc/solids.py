"""A shape as triangles, and the plane figures measured from it. Lengths are metres."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from femech.drawings.lines import Line
from femech.model.base import Point

Array = NDArray[np.float64]
GRID = 1e-5  # m: figures are rounded to this, so that the edges of neighbouring triangles meet
# A cut is moved by this much, because walls are often made of two halves that meet on the centre plane.
_OFF_FACES = 1.37e-4


def at_angle(origin: Point, angle: float) -> Line:
    """The line at `angle` radians from x."""
    return Line(origin, (math.cos(angle), math.sin(angle)))


def left_of(line: Line) -> Point:
    return (-line.direction[1], line.direction[0])


def in_line(line: Line, points: Array) -> Array:
    """Points (x, y) as (s, n): s runs along the line, and n to its left."""
    local: Array = (points - line.origin) @ np.array([line.direction, left_of(line)]).T
    return local


@dataclass(frozen=True, eq=False)
class Solid:
    """`triangles[i, j]` is corner j of triangle i, as (x, y, z)."""

    triangles: Array

    def span(self, axis: int) -> tuple[float, float]:
        values = self.triangles[:, :, axis]
        return float(values.min()), float(values.max())

    @property
    def bottom(self) -> float:
        return self.span(2)[0]

    @property
    def top(self) -> float:
        return self.span(2)[1]

    def along(self, line: Line) -> "Solid":
        """The same solid in the coordinates (s, n, z) of a line."""
        return Solid(np.dstack([in_line(line, self.triangles[:, :, :2]), self.triangles[:, :, 2]]))

    def faces(self) -> tuple[Array, Array]:
        """The unit normal and the area of each triangle."""
        a, b, c = self.triangles.transpose(1, 0, 2)
        crossed = np.cross(b - a, c - a)
        doubled = np.linalg.norm(crossed, axis=1)
        return crossed / np.maximum(doubled, 1e-12)[:, None], doubled / 2

    def shadow(self, axis: int = 2) -> BaseGeometry:
        """The outline seen along an axis; by default the plan."""
        flat = shapely.polygons(np.delete(self.triangles, axis, axis=2))
        return shapely.union_all(flat[shapely.area(flat) > GRID**2], grid_size=GRID)

    def cut(self, axis: int, at: float) -> BaseGeometry:
        """The section where a coordinate has the value `at`, in the other two coordinates."""
        heights = self.triangles[:, :, axis] - (at + _OFF_FACES)
        next_corners, next_heights = np.roll(self.triangles, -1, axis=1), np.roll(heights, -1, axis=1)
        crosses = (heights > 0) != (next_heights > 0)  # none of a triangle's edges, or two
        if not crosses.any():
            return Polygon()
        share = heights[crosses] / (heights - next_heights)[crosses]
        points = self.triangles[crosses] + share[:, None] * (next_corners - self.triangles)[crosses]
        edges = shapely.linestrings(np.delete(points, axis, axis=1).reshape(-1, 2, 2))
        return shapely.build_area(shapely.union_all(edges, grid_size=GRID))

    def pierce(self, axis: int, point: Point) -> Array:
        """Where a ray along an axis, through `point` of the other two coordinates, meets the surface."""
        a, b, c = (np.delete(self.triangles, axis, axis=2) - point).transpose(1, 0, 2)
        # Twice the area that the ray makes with each edge: the weight of the opposite corner.
        weights = np.stack([p[:, 0] * q[:, 1] - p[:, 1] * q[:, 0] for p, q in ((b, c), (c, a), (a, b))], 1)
        total = weights.sum(axis=1)
        met = (np.abs(total) > 1e-9) & (weights * np.sign(total)[:, None] >= -1e-12).all(axis=1)
        found: Array = (weights[met] * self.triangles[met][:, :, axis]).sum(axis=1) / total[met]
        return found


def polygons(figure: BaseGeometry) -> list[Polygon]:
    """The parts of a figure that have an area, largest first."""
    parts = [part for part in shapely.get_parts(figure) if isinstance(part, Polygon) and part.area > 1e-6]
    return sorted(parts, key=lambda part: -part.area)


def enclosing_rectangle(figure: BaseGeometry) -> tuple[Line, float, float]:
    """The least rectangle round a figure: a line from its centre along its length, its length and width."""
    corners = shapely.get_coordinates(figure.convex_hull)
    best: tuple[Line, float, float] | None = None
    # shapely's own oriented_envelope loses millimetres at survey coordinates.
    for dx, dy in np.diff(corners, axis=0):
        side = at_angle((corners[0, 0], corners[0, 1]), float(np.arctan2(dy, dx)))
        local = in_line(side, corners)
        along, across = map(float, np.ptp(local, axis=0))
        if best is None or along * across < best[1] * best[2] - 1e-9:
            centre = side.at(*(local.min(axis=0) + local.max(axis=0)) / 2)
            best = (Line(centre, side.direction), along, across)
    assert best is not None
    line, along, across = best
    if across > along:
        line, along, across = Line(line.origin, left_of(line)), across, along
    return Line(line.origin, forwards(line.direction)), along, across


def forwards(direction: Point) -> Point:
    """Of a direction and its opposite, the one that runs towards +x or +y."""
    x, y = direction
    return direction if (x if abs(x) > abs(y) - 1e-6 else y) > 0 else (-x, -y)
