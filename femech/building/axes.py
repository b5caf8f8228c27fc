"""The building's own axes: the pair of directions, at right angles, that most of its walls follow."""

import math

import numpy as np
from numpy.typing import NDArray

from femech.model.frames import Beam
from femech.model.root import Model
from femech.model.turning import Turn
from femech.model.walls import Wall

Floats = NDArray[np.float64]
_REACH_DEG = 15.0  # a wall further than this from both axes has no say in them
_DIAGONAL_DEG = 1.0  # rounded coordinates cannot tell this from 45°
_SAME_AREA = 0.01
_NEAR_ORIGIN = 1000.0  # m


def building_axes(model: Model) -> Turn:
    """The axes that the finite elements work in. A square drawing near its origin keeps its own."""
    stated = model.analysis.axes_deg
    turn = Turn(main_direction_deg(model) if stated is None else stated)
    lines: list[Wall | Beam] = [*model.wall, *model.beam]
    points = [*(end for line in lines for end in (line.start, line.end)), *(c.at for c in model.column)]
    if not points or (not turn.moves and np.abs(points).max() < _NEAR_ORIGIN):
        return turn
    # The corner of the box round the building is the same place however the building is drawn.
    x, y = turn.points_in_file(turn.points_in_axes(points).min(axis=0)).tolist()
    return Turn(turn.angle_deg, (x, y))


def main_direction_deg(model: Model) -> float:
    """Of the building's two axes, the one nearer to the file's x; on the diagonal, that with more wall."""
    if not (faces := _faces(model)):
        return 0.0
    angles, areas = np.array(sorted(faces)).T
    angle = _densest(angles, areas)
    if abs(angle) > 45 - _DIAGONAL_DEG:
        rising = angle % 90
        surplus = areas @ np.cos(np.radians(2 * (angles - rising))) / areas.sum()
        angle = rising if surplus > -_SAME_AREA else rising - 90
    return round(angle, 7) + 0.0


def _faces(model: Model) -> list[tuple[float, float]]:
    """The direction and the area in elevation of each wall and beam; without any, of the columns' sides."""
    faces = [(_direction_deg(wall), wall.length * (wall.top - wall.bottom)) for wall in model.wall]
    faces += [(_direction_deg(beam), beam.length * model.section[beam.section].depth) for beam in model.beam]
    return faces or [
        (column.rotation_deg + angle, side * column.length)
        for column in model.column
        for angle, side in (
            (0, model.section[column.section].width),
            (90, model.section[column.section].depth),
        )
    ]


def _direction_deg(line: Wall | Beam) -> float:
    (x0, y0), (x1, y1) = sorted((line.start, line.end))
    return math.degrees(math.atan2(y1 - y0, x1 - x0))


def _densest(angles: Floats, areas: Floats) -> float:
    """The highest peak of the directions, a quarter turn counting as none, by mean shift.

    A plain mean would follow every skew wall, and a median would jump from one wall to the next.
    """

    def around(centres: Floats) -> tuple[Floats, Floats]:
        offsets = _within_45(angles - centres[:, None])
        return offsets, np.maximum(1 - (offsets / _REACH_DEG) ** 2, 0)

    peaks = np.unique(_within_45(angles).round(1))
    for _ in range(1000):
        offsets, nearness = around(peaks)
        steps = (nearness**2 * offsets) @ areas / (nearness**2 @ areas)
        peaks = _within_45(peaks + steps)
        if np.abs(steps).max() < 1e-10:
            break
    heights = around(peaks)[1] ** 3 @ areas
    highest: list[float] = peaks[heights > (1 - 1e-9) * heights.max()].tolist()
    return min(highest, key=lambda peak: (round(abs(peak), 6), -peak))


def _within_45(angles: Floats) -> Floats:
    return np.asarray((angles + 45) % 90 - 45)
