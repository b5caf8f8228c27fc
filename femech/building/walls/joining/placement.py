"""A wall as it is analysed, beside the wall as it is drawn."""

import math
from dataclasses import dataclass
from typing import Self

from femech.building.snapping import EPS, SNAP, overlap
from femech.building.walls.geometry import Plane
from femech.model.base import Point
from femech.model.walls import Wall

PARALLEL = 0.1  # the sine of about 6°: walls at less are in line, and at more they cross


def line_through(start: Point, end: Point) -> Plane:
    length = math.dist(start, end)
    return Plane(start, ((end[0] - start[0]) / length, (end[1] - start[1]) / length), ())


@dataclass(frozen=True)
class Placement:
    """`start`, `end` and `top` are those analysed.

    `gained` is how far each drawn end was taken on to reach the centre line of the wall that it touches; it
    is negative for an end that was cut back to it.
    """

    wall: Wall
    start: Point
    end: Point
    top: float
    gained: tuple[float, float] = (0.0, 0.0)

    @classmethod
    def as_drawn(cls, wall: Wall) -> Self:
        return cls(wall, wall.start, wall.end, wall.top)

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def rise(self) -> tuple[float, float]:
        return (self.wall.bottom, self.top)

    @property
    def line(self) -> Plane:
        return line_through(self.start, self.end)

    @property
    def drawn_line(self) -> Plane:
        return line_through(self.wall.start, self.wall.end)

    @property
    def lead(self) -> float:
        """How far past the analysed start the drawn one lies, from which every `x` is measured."""
        return self.line.s_of(self.wall.start)

    @property
    def shifts(self) -> tuple[float, float]:
        """How far to the left of each analysed end the drawn centre line passes."""
        start, end = (round(-self.drawn_line.offset_of(point), 6) + 0.0 for point in (self.start, self.end))
        return (start, end)

    @property
    def surplus(self) -> float:
        """The length that the wall truly has, less that analysed."""
        return round(self.wall.length + sum(self.gained) - self.length, 6)

    def top_at(self, x: float) -> float:
        """Level of the upper edge, `x` from the analysed start."""
        if self.wall.gable is None:
            return self.top
        return self.wall.top_at(min(x * self.wall.length / self.length, self.wall.length))


def bearing_offset(lower: Wall, upper: Wall) -> float | None:
    """How far apart their centre lines get where `upper` bears on `lower`, whatever their levels.

    None unless they run together, with the centre line of the upper one inside the top of the lower one.
    """
    below, above = line_through(lower.start, lower.end), line_through(upper.start, upper.end)
    if abs(below.sine_to(above)) > PARALLEL:
        return None
    low, high = sorted(above.s_of(point) for point in (lower.start, lower.end))
    # Walls that only share a corner do not bear on each other.
    if overlap((low, high), (0, upper.length)) < min(lower.thickness, lower.length / 2, upper.length / 2):
        return None
    _, thickness, offset = lower.courses[-1]
    asides = [below.offset_of(above.point_at(s)) for s in (max(low, 0), min(high, upper.length))]
    if max(abs(aside - offset) for aside in asides) > max(thickness / 2 - EPS, SNAP):
        return None
    return max(map(abs, asides))
