"""The cracks that the damage law finds."""

from femech.results.record import Record


class CrackedWall(Record):
    """Per cell: its corners as (s, z), and its crack, whose line rises from s towards z by the angle.

    `crushing` is the principal shortening over the strain at the compressive strength.
    """

    name: str
    cells: tuple[tuple[tuple[float, float], ...], ...]
    crack_width_mm: tuple[float, ...]
    crack_angle_deg: tuple[float, ...]
    crushing: tuple[float, ...]


class CrackPattern(Record):
    """The cracks at the last point of a curve."""

    displacement_mm: float
    walls: tuple[CrackedWall, ...]
