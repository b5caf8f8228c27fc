"""What a DXF file shows, as plain lines and words."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from femech.drawings.survey import Polyline
from femech.model.base import Point

Segment = tuple[Point, Point]


@dataclass(frozen=True)
class Insertion:
    """One use of a block. `number` tells it from the other uses."""

    number: int
    name: str
    layer: str


@dataclass(frozen=True)
class Stroke:
    """A line of the drawing; curves are chords. A closed one repeats its first point.

    `width` is a polyline's own, and `centre` that of an arc or a circle. `blocks` hold it, outermost first.
    """

    points: Polyline
    layer: str
    shape: Literal["line", "arc", "circle"] = "line"
    width: float = 0.0
    centre: Point | None = None
    blocks: tuple[Insertion, ...] = ()

    @property
    def segments(self) -> list[Segment]:
        return [(start, end) for start, end in pairwise(self.points) if start != end]


@dataclass(frozen=True)
class Fill:
    """A hatch or a solid: what lies inside an odd number of its rings."""

    rings: tuple[Polyline, ...]
    layer: str
    blocks: tuple[Insertion, ...] = ()


@dataclass(frozen=True)
class Label:
    at: Point
    text: str


@dataclass(frozen=True)
class Sheet:
    """A file's model space. `units` is what its header says, and `unread` counts what could not be drawn."""

    strokes: tuple[Stroke, ...]
    fills: tuple[Fill, ...]
    labels: tuple[Label, ...]
    hidden_layers: frozenset[str]
    units: str | None
    unread: dict[str, int]

    def scaled(self, factor: float) -> "Sheet":
        def point(p: Point) -> Point:
            return (p[0] * factor, p[1] * factor)

        def line(points: Polyline) -> Polyline:
            return tuple(map(point, points))

        strokes = (
            replace(s, points=line(s.points), width=s.width * factor, centre=s.centre and point(s.centre))
            for s in self.strokes
        )
        return replace(
            self,
            strokes=tuple(strokes),
            fills=tuple(replace(fill, rings=tuple(map(line, fill.rings))) for fill in self.fills),
            labels=tuple(replace(label, at=point(label.at)) for label in self.labels),
        )
