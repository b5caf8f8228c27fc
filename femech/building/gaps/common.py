"""How near is near, and the notice of a gap."""

from collections.abc import Sequence

from shapely import LineString

from femech.building.walls.geometry import PlacedWall, Plane
from femech.notices import Notice, Severity

NEAR = 0.5  # m clear in plan: narrower than any doorway
NEAR_BELOW = 1.0  # m under a floor or a beam: deeper than any slab or downstand


def unconnected(subject: str, text: str, severity: Severity = "critical") -> Notice:
    return Notice("unconnected", text, subject=subject, severity=severity)


def centre_line(plane: Plane, wall: PlacedWall) -> LineString:
    return LineString([plane.point_at(wall.s0), plane.point_at(wall.s1)])


def written(point: Sequence[float]) -> str:
    return "(" + ", ".join(f"{round(value, 2) + 0:.10g}" for value in point) + ")"
