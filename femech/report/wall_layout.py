"""Lays the walls' elevations out on a sheet, at one scale. Figures and the slider draw from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_lowercase

from femech.results.geometry import MemberShape, PlaneShape, Point

_GAP, _ABOVE, _BELOW = 0.4, 0.22, 0.24  # inches: beside a wall, for its name, and for its ends' coordinates
_NARROWEST, _LINE = 1.15, 0.12


@dataclass(frozen=True)
class Tile:
    """A plane on the sheet, whose coordinates are inches from the lower left corner."""

    plane: PlaneShape
    x: float
    y: float
    scale: float
    room: float  # the width that its title may take

    def at(self, s: float, z: float) -> Point:
        s0, _, z0, _ = extent(self.plane)
        return self.x + self.scale * (s - s0), self.y + self.scale * (z - z0)

    def ring(self, points: Sequence[Point]) -> list[Point]:
        x, y = self.at(0, 0)
        return [(x + self.scale * s, y + self.scale * z) for s, z in points]

    def box(self, member: MemberShape) -> list[Point]:
        (s0, s1), (z0, z1) = member.s, member.z
        return self.ring([(s0, z0), (s1, z0), (s1, z1), (s0, z1)])

    def shape(self, member: MemberShape) -> list[Point]:
        """A gable is the triangle under its wall's apex."""
        corners = self.box(member)
        if member.kind != "gable":
            return corners
        outline = next(wall.outline for wall in self.plane.walls if wall.name == member.wall)
        return [*corners[:2], self.at(*max(outline, key=lambda point: point[1]))]

    def letter(self, wall: str) -> str:
        """Tells apart the walls of a plane that has several."""
        names = [other.name for other in self.plane.walls]
        return f"{ascii_lowercase[names.index(wall) % 26]}) " if len(names) > 1 and wall in names else ""

    def titles(self) -> list[tuple[str, Point]]:
        """A line for each wall, and where its middle goes."""
        s0, s1, _, z1 = extent(self.plane)
        x, y = self.at((s0 + s1) / 2, z1)
        lines = reversed([self.letter(wall.name) + wall.name for wall in self.plane.walls])
        return [(line, (x, y + 0.11 + _LINE * i)) for i, line in enumerate(lines)]


def extent(plane: PlaneShape) -> tuple[float, float, float, float]:
    """The least and greatest s, then z."""
    s, z = zip(*(point for wall in plane.walls for point in wall.outline), strict=True)
    return min(s), max(s), min(z), max(z)


def _size(plane: PlaneShape) -> Point:
    s0, s1, z0, z1 = extent(plane)
    return s1 - s0, z1 - z0


def largest_scale(planes: Sequence[PlaneShape], width: float, height: float, wanted: float) -> float:
    """Inches per metre: `wanted`, unless a wall would not fit the sheet."""
    fits = (min((width - _GAP) / _size(p)[0], max(height - _lettering(p), 1.0) / _size(p)[1]) for p in planes)
    return min(wanted, *fits)


def rows(planes: Sequence[PlaneShape], width: float, scale: float) -> list[list[PlaneShape]]:
    found: list[list[PlaneShape]] = []
    for plane in planes:
        if not found or sum(_room(p, scale) for p in [*found[-1], plane]) > width + 1e-9:
            found.append([])
        found[-1].append(plane)
    return found


def row_height(row: Sequence[PlaneShape], scale: float) -> float:
    return max(scale * _size(plane)[1] + _lettering(plane) for plane in row)


def _lettering(plane: PlaneShape) -> float:
    return _ABOVE + _BELOW + _LINE * (len(plane.walls) - 1)


def _room(plane: PlaneShape, scale: float) -> float:
    return max(scale * _size(plane)[0], _NARROWEST) + _GAP


def scale_for(planes: Sequence[PlaneShape], width: float, height: float) -> float:
    """The largest scale at which all the planes fit the sheet, or nearly all the way down if none does."""
    scale = largest_scale(planes, width, height, 0.45)
    for _ in range(25):
        if sum(row_height(row, scale) for row in rows(planes, width, scale)) <= height:
            break
        scale *= 0.93
    return scale


def arrange(
    planes: Sequence[PlaneShape], width: float, scale: float, foot: float = 0.0
) -> tuple[list[Tile], float]:
    """The tiles, and the sheet's height, of which `foot` is left blank at the bottom."""
    lines = rows(planes, width, scale)
    tiles, height = [], foot + sum(row_height(row, scale) for row in lines)
    y = height
    for row in lines:
        y -= row_height(row, scale)
        x, spare = 0.0, (width - sum(_room(plane, scale) for plane in row)) / len(row)
        for plane in row:
            room = _room(plane, scale) + spare
            tiles.append(Tile(plane, x + (room - scale * _size(plane)[0]) / 2, y + _BELOW, scale, room))
            x += room
    return tiles, height
