"""Columns, on their own layers, and round pillars among the walls. Lengths are metres."""

import math
from collections.abc import Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from femech.drawings.dxf.sheet import Fill, Stroke
from femech.drawings.dxf.signs import radius
from femech.drawings.dxf.solid import filled
from femech.drawings.lines import written
from femech.drawings.survey import Column, Remark, Wall

_SIDES = (0.15, 2.0)


def is_pillar(stroke: Stroke) -> bool:
    return stroke.shape == "circle" and _SIDES[0] <= 2 * radius(stroke) <= _SIDES[1]


def pillars(strokes: Sequence[Stroke], masonry: BaseGeometry) -> tuple[list[Wall], list[Remark]]:
    """Each round pillar as a square wall of its area. Levels come later."""
    walls: list[Wall] = []
    remarks = []
    for circle in sorted(filter(is_pillar, strokes), key=radius, reverse=True):
        assert circle.centre is not None
        (x, y), side = circle.centre, radius(circle) * math.sqrt(math.pi)
        subject = f"circle at {written(circle.centre)}"
        if shapely.dwithin(masonry, shapely.Point(x, y), radius(circle)):
            remarks.append(Remark("skipped", subject, "it touches a wall; give it as a flue if it is one"))
        elif all(math.dist((x, y), wall.start) > wall.length for wall in walls):  # or it is drawn twice
            walls.append(Wall((x - side / 2, y), (x + side / 2, y), thickness=side, bottom=0, top=0))
            remarks.append(
                Remark("assumed", subject, "it is a masonry pillar, given as a square of its area")
            )
    return walls, remarks


def shapes_of(strokes: Sequence[Stroke], fills: Sequence[Fill]) -> list[BaseGeometry]:
    """What the strokes enclose and the fills cover, in separate parts."""
    lines = [shapely.LineString(stroke.points) for stroke in strokes if stroke.segments]
    cells = shapely.polygonize(shapely.get_parts(shapely.union_all(lines, grid_size=0.0005)))
    small = [cell for cell in shapely.get_parts(cells) if cell.area <= _SIDES[1] ** 2]
    return [part for part in shapely.get_parts(shapely.union_all([*small, filled(fills)])) if part.area]


def columns_in(shapes: Sequence[BaseGeometry]) -> Iterator[Column | None]:
    """A column for each shape that is a rectangle or a circle, and None for the others. Levels come later."""
    for shape in shapes:
        a, b, c = shapely.oriented_envelope(shape).exterior.coords[:3]
        width, depth = math.dist(a, b), math.dist(b, c)
        degrees = math.degrees(math.atan2(b[1] - a[1], b[0] - a[0]))
        turns = round(degrees / 90)
        if turns % 2:
            width, depth = depth, width
        share, at = shape.area / (width * depth), shape.centroid.coords[0]
        if not _SIDES[0] <= min(width, depth) <= max(width, depth) <= _SIDES[1]:
            yield None
        elif share > 0.9:
            yield Column(at, 0, 0, width, depth, rotation_deg=degrees - 90 * turns)
        elif abs(share - math.pi / 4) < 0.03 and abs(width / depth - 1) < 0.05:
            diameter = round(2 * shapely.minimum_bounding_radius(shape), 2)
            yield Column(at, 0, 0, diameter, diameter, is_round=True)
        else:
            yield None
