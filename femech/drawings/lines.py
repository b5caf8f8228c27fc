"""Straight lines in plan."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import shapely

from femech.drawings.survey import Beam, Wall
from femech.model.base import Point


@dataclass(frozen=True)
class Line:
    """A line through `origin` along the unit vector `direction`. Offsets are positive to its left."""

    origin: Point
    direction: Point

    @classmethod
    def through(cls, start: Point, end: Point) -> "Line":
        length = math.dist(start, end)
        return cls(start, ((end[0] - start[0]) / length, (end[1] - start[1]) / length))

    def station(self, point: Point) -> float:
        (x, y), (dx, dy) = self.origin, self.direction
        return (point[0] - x) * dx + (point[1] - y) * dy

    def offset(self, point: Point) -> float:
        (x, y), (dx, dy) = self.origin, self.direction
        return (point[1] - y) * dx - (point[0] - x) * dy

    def at(self, station: float, offset: float = 0.0) -> Point:
        (x, y), (dx, dy) = self.origin, self.direction
        return (x + station * dx - offset * dy, y + station * dy + offset * dx)

    def foot(self, point: Point) -> Point:
        """The point of the line that is nearest to `point`."""
        return self.at(self.station(point))

    def span(self, points: Sequence[Point]) -> tuple[float, float]:
        stations = [self.station(point) for point in points]
        return (min(stations), max(stations))

    def band(self, span: tuple[float, float], width: float) -> shapely.Polygon:
        """The rectangle of that width on a stretch of the line."""
        return band(self.at(span[0]), self.at(span[1]), width)

    def sine(self, other: "Line") -> float:
        """Of the acute angle between the two."""
        return abs(self.direction[0] * other.direction[1] - self.direction[1] * other.direction[0])

    def crossing(self, other: "Line") -> float:
        """The station at which `other`, which must not be parallel, crosses this line."""
        here, further = other.offset(self.origin), other.offset(self.at(1))
        return here / (here - further)


def axis(part: Wall | Beam) -> Line:
    return Line.through(part.start, part.end)


def band(start: Point, end: Point, width: float) -> shapely.Polygon:
    """The rectangle of that width on a centre line."""
    return shapely.LineString([start, end]).buffer(width / 2, cap_style="flat")


def close_pairs(ends: Sequence[tuple[Point, Point]], distance: float) -> Iterator[tuple[int, int]]:
    """Indices of the segments that come within `distance` of one another, each pair both ways."""
    if ends:
        segments = shapely.linestrings(ends)
        found = shapely.STRtree(segments).query(segments, predicate="dwithin", distance=distance)
        yield from ((first, second) for first, second in sorted(found.T.tolist()) if first != second)


def with_ends(wall: Wall, start: Point, end: Point) -> Wall:
    """The wall between new ends, which may be the other way round. Openings and apex keep their places."""
    old, new = axis(wall), Line.through(start, end)
    openings = [replace(o, x=new.span([old.at(o.x), old.at(o.x + o.width)])[0]) for o in wall.openings]
    gable = wall.gable
    if gable:
        gable = replace(gable, x=min(max(new.station(old.at(gable.x)), 0), math.dist(start, end)))
    return replace(wall, start=start, end=end, openings=tuple(openings), gable=gable)


def written(point: Point) -> str:
    """A place as a remark gives it."""
    return f"({round(point[0], 2) + 0:.2f}, {round(point[1], 2) + 0:.2f})"
