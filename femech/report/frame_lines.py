"""Each line of frames with its infills, as a plane that the elevations can draw like a wall."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from femech.results.geometry import BarShape, Geometry, MemberShape, PlaneShape, Point, WallShape

_IN_LINE = 0.3  # m
_HAIR = 0.005  # m: closes the rounding between a member and its neighbour


def elevation_planes(geometry: Geometry) -> list[PlaneShape]:
    """The load-bearing walls, then the lines of beams along X, along Y, and askew."""
    lines: list[tuple[Point, Point]] = []
    beams = [(bar.start[:2], bar.end[:2]) for bar in geometry.bars if bar.kind == "beam"]
    infills = [
        (p.origin, (p.origin[0] + p.direction[0], p.origin[1] + p.direction[1]))
        for p in geometry.planes
        if p.infill
    ]
    for start, end in sorted([*beams, *infills]):
        length = math.dist(start, end)
        direction = ((end[0] - start[0]) / length, (end[1] - start[1]) / length)
        if not any(_holds(line, start) and abs(np.dot(line[1], direction)) > 0.999 for line in lines):
            lines.append((start, direction))
    lines.sort(key=lambda line: (round(abs(line[1][1]), 3), line[0]))
    walls = [plane for plane in geometry.planes if not plane.infill]
    return walls + [plane for line in lines for plane in _planes(geometry, line)]


def _holds(line: tuple[Point, Point], point: Point) -> bool:
    (x, y), (dx, dy) = line
    return abs((point[1] - y) * dx - (point[0] - x) * dy) < _IN_LINE


def _station(line: tuple[Point, Point], point: Point) -> float:
    return float(np.dot(np.subtract(point, line[0]), line[1]))


def _bar(line: tuple[Point, Point], bar: BarShape) -> MemberShape:
    s0, s1 = sorted(_station(line, end[:2]) for end in (bar.start, bar.end))
    wide, high = 0.0, bar.depth / 2
    if bar.kind == "column":
        angle = math.radians(bar.rotation_deg) - math.atan2(line[1][1], line[1][0])
        wide, high = (abs(math.cos(angle)) * bar.width + abs(math.sin(angle)) * bar.depth) / 2, 0.0
    s, z = (s0 - wide, s1 + wide), (bar.start[2] - high, bar.end[2] + high)
    return MemberShape(name=bar.name, kind=bar.kind, wall="", storey=bar.storey, s=s, z=z)


def _planes(geometry: Geometry, line: tuple[Point, Point]) -> Iterator[PlaneShape]:
    """One for each connected part. Empty bays count as openings."""
    bars = [bar for bar in geometry.bars if _holds(line, bar.start[:2]) and _holds(line, bar.end[:2])]
    members = [_bar(line, bar) for bar in sorted(bars, key=lambda bar: bar.kind)]  # columns over beams
    solids = [shapely.box(m.s[0], m.z[0], m.s[1], m.z[1]) for m in members]
    voids = []
    for plane in geometry.planes:
        if (
            plane.infill
            and _holds(line, plane.origin)
            and abs(cos := np.dot(plane.direction, line[1])) > 0.999
        ):
            # Along Y, a rounded coordinate decides which way a plane runs.
            shift, way = _station(line, plane.origin), math.copysign(1, cos)
            members += [
                m.model_copy(update={"s": tuple(sorted(way * s + shift for s in m.s))}) for m in plane.members
            ]
            for wall in plane.walls:
                solids.append(shapely.Polygon(np.multiply(wall.outline, (way, 1)) + np.array([shift, 0])))
                voids += [
                    shapely.Polygon(np.multiply(ring, (way, 1)) + np.array([shift, 0]))
                    for ring in wall.openings
                ]
    whole = shapely.union_all([solid.buffer(_HAIR, join_style="mitre") for solid in solids])
    whole = whole.buffer(-_HAIR, join_style="mitre")
    parts = [
        part
        for part in shapely.get_parts(whole)
        if any(_inside(part, m) and m.kind != "column" for m in members)
    ]
    for number, part in enumerate(sorted(parts, key=lambda part: part.bounds), 1):
        holes = [*part.interiors, *(void.exterior for void in voids if part.intersects(void))]
        outline = WallShape(
            name=_name(line) + f" ({number})" * (len(parts) > 1),
            thickness=0.0,
            outline=tuple(part.exterior.coords[:-1]),
            openings=tuple(tuple(ring.coords[:-1]) for ring in holes),
        )
        inside = tuple(member for member in members if _inside(part, member))
        yield PlaneShape(origin=line[0], direction=line[1], walls=(outline,), members=inside, infill=True)


def _inside(part: shapely.Polygon, member: MemberShape) -> bool:
    return bool(shapely.intersects_xy(part, sum(member.s) / 2, sum(member.z) / 2))


def _name(line: tuple[Point, Point]) -> str:
    (x, y), (dx, dy) = line
    if min(abs(dx), abs(dy)) > 1e-3:
        return f"({round(x, 2) + 0:.10g}, {round(y, 2) + 0:.10g}), {math.degrees(math.atan2(dy, dx)):.0f}°"
    return f"y = {round(y, 2) + 0:.10g}" if abs(dx) > abs(dy) else f"x = {round(x, 2) + 0:.10g}"
