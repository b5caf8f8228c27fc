"""Questions about the masonry of a plan along a line. Lengths are metres."""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from femech.building.snapping import union
from femech.drawings.lines import Line

Span = tuple[float, float]


class Masonry:
    def __init__(self, shape: BaseGeometry) -> None:
        self._parts = shapely.get_parts(shape)
        self._tree = shapely.STRtree(self._parts)

    def along(self, line: Line, span: Span, offset: float = 0.0) -> list[Span]:
        """The stretches of `span` that are in masonry, at `offset` from the line."""
        probe = shapely.LineString([line.at(station, offset) for station in span])
        hits = shapely.intersection(probe, self._parts[self._tree.query(probe, predicate="intersects")])
        return union(line.span(hit.coords) for hit in shapely.get_parts(hits) if hit.length)

    def gaps(self, line: Line, span: Span, thickness: float) -> list[Span]:
        """The stretches in which a wall of that thickness is not whole, at nearly their widest."""
        offsets = (-0.3 * thickness, 0, 0.3 * thickness)
        return union(gap for offset in offsets for gap in outside(span, self.along(line, span, offset)))

    def stands_clear(self, line: Line, station: float, thickness: float) -> bool:
        """Whether a wall has masonry at `station`, and no cross wall."""
        across = Line(line.at(station), (-line.direction[1], line.direction[0]))
        reach = 0.6 * thickness + 0.06
        inside = self.along(across, (-reach, reach))
        return bool(inside) and inside[0][0] > 0.01 - reach and inside[-1][1] < reach - 0.01


def outside(span: Span, covered: Sequence[Span]) -> list[Span]:
    """What `covered`, which is in order, leaves of `span`."""
    edges = [span[0], *(station for stretch in covered for station in stretch), span[1]]
    return [(low, high) for low, high in zip(edges[::2], edges[1::2], strict=True) if high - low > 1e-4]
