"""The parts of a wall that have a strength and a deformation limit. Together they cover all of it."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from femech.building.snapping import EPS, overlap
from femech.building.walls.geometry import Plane, Rectangle, Void
from femech.building.walls.storeys import Bay

Kind = Literal["pier", "spandrel", "block", "gable"]


@dataclass(frozen=True)
class Member(Rectangle):
    """A part of plane number `plane`. A gable fills only the triangle within its rectangle.

    A pier's drift is taken on `drift_height`, between the `drift_levels`. A block's or a gable's is taken on
    `drift_height` too, so that one a few centimetres high does not fail at a hair's movement.
    """

    kind: Kind
    plane: int
    bay: Bay
    thickness: float = 0.0
    masonry: str = ""
    lintel: Void | None = None  # the opening under a spandrel
    drift_height: float = 0.0
    drift_levels: tuple[float, float] = (0.0, 0.0)
    name: str = ""
    wall: str = ""
    storey: int = 0


def thickness_of(plane: Plane, part: Rectangle, thinnest_share: float = 1.0) -> float:
    """The mean thickness of a part of a plane, over that share of its height which is thinnest."""
    marks = {z for wall in plane.walls for z in (*wall.rise, *wall.changes) if part.z0 < z < part.z1}
    courses = []
    for low, high in pairwise(sorted({*part.rise, *marks})):
        cut = [
            (overlap(wall.span, part.span), wall.thickness_at(low))
            for wall in plane.walls
            if overlap(wall.span, part.span) > EPS and wall.z0 < (low + high) / 2 < wall.z1
        ]
        if cut:
            courses.append((sum(w * t for w, t in cut) / sum(w for w, _ in cut), high - low))
    wanted = left = thinnest_share * sum(height for _, height in courses)
    area = 0.0
    for thickness, height in sorted(courses):
        area += thickness * min(height, left)
        left -= min(height, left)
    return round(area / wanted, 9)


def masonry_shares(plane: Plane, part: Rectangle) -> dict[str, float]:
    """The share of a part's face that each masonry has."""
    shares: dict[str, float] = defaultdict(float)
    for wall in plane.walls:
        if wall.overlaps(part):
            common = overlap(wall.span, part.span) * overlap(wall.rise, part.rise)
            shares[wall.wall.masonry] += common / (part.width * part.height)
    return shares
