"""The same model in other plan axes."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from femech.model.base import Point, Table
from femech.model.frames import Beam, Column
from femech.model.girders import SteelBeam, TimberBeam
from femech.model.loads import Floor, LineLoad, PointLoad, Stair
from femech.model.mechanisms import BlockLoad, Mechanism
from femech.model.root import Model
from femech.model.ties import Tie
from femech.model.walls import Wall

# Survey coordinates carry 1e-9 m of noise, which would decide between things that are equal.
_DECIMALS = 7


@dataclass(frozen=True)
class Turn:
    """Axes with their origin at `origin` of the file, and their X `angle_deg` anticlockwise from its x.

    Points and vectors have their components along the last dimension. A third one, z, is left as it is.
    """

    angle_deg: float = 0.0
    origin: Point = (0.0, 0.0)

    @property
    def moves(self) -> bool:
        return self != Turn()

    def points_in_file(self, points: ArrayLike) -> NDArray[np.float64]:
        placed = self.vectors_in_file(points)
        placed[..., :2] += self.origin
        return placed

    def vectors_in_file(self, vectors: ArrayLike) -> NDArray[np.float64]:
        return _rotated(vectors, self.angle_deg)

    def points_in_axes(self, points: ArrayLike) -> NDArray[np.float64]:
        shifted = np.array(points, dtype=float)
        shifted[..., :2] -= self.origin
        return self.vectors_in_axes(shifted)

    def vectors_in_axes(self, vectors: ArrayLike) -> NDArray[np.float64]:
        return _rotated(vectors, -self.angle_deg)


def _rotated(vectors: ArrayLike, angle_deg: float) -> NDArray[np.float64]:
    result = np.array(vectors, dtype=float)
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    result[..., :2] = result[..., :2] @ np.array([[cos, sin], [-sin, cos]])
    return result


def _point(turn: Turn, point: Sequence[float]) -> tuple[float, ...]:
    x, y = turn.points_in_axes(point[:2]).round(_DECIMALS).tolist()
    return (x + 0.0, y + 0.0, *point[2:])


def _points(turn: Turn, points: Sequence[Sequence[float]]) -> tuple[tuple[float, ...], ...]:
    return tuple(_point(turn, point) for point in points)


def _outlines(turn: Turn, outlines: Sequence[Sequence[Point]]) -> tuple[Any, ...]:
    return tuple(_points(turn, outline) for outline in outlines)


def _vector(turn: Turn, vector: Sequence[float]) -> tuple[float, ...]:
    return tuple(turn.vectors_in_axes(vector).tolist())


def _angle(turn: Turn, angle_deg: float) -> float:
    return round(math.remainder(angle_deg - turn.angle_deg, 360), _DECIMALS) + 0.0


_ENDS = {"start": _point, "end": _point}
# Every key that depends on the plan's axes.
PLAN_KEYS: dict[type[Table], dict[str, Callable[[Turn, Any], Any]]] = {
    Wall: {**_ENDS},
    Beam: {**_ENDS},
    SteelBeam: {**_ENDS},
    TimberBeam: {**_ENDS},
    Tie: {**_ENDS},
    LineLoad: {**_ENDS},
    PointLoad: {"at": _point},
    Column: {"at": _point, "rotation_deg": _angle},
    Floor: {"outline": _points, "wells": _outlines, "span_direction_deg": _angle},
    Stair: {"outline": _points, "span_direction_deg": _angle},
    Mechanism: {"axis": _points, "towards": _vector},
    BlockLoad: {"at": _point, "G_kN": _vector, "Q_kN": _vector},
}


def turned(model: Model, turn: Turn) -> Model:
    """The model as it would be drawn in the axes of `turn`, with `axes_deg` = 0 so that they stay."""
    moved: Model = _turned(model, turn) if turn.moves else model
    return moved.model_copy(update={"analysis": model.analysis.model_copy(update={"axes_deg": 0.0})})


def _turned(value: Any, turn: Turn) -> Any:
    if isinstance(value, tuple):
        return tuple(_turned(item, turn) for item in value)
    if isinstance(value, dict):
        return {key: _turned(item, turn) for key, item in value.items()}
    if not isinstance(value, Table):
        return value
    rules, changes = PLAN_KEYS.get(type(value), {}), {}
    for key, old in value:
        new = rules[key](turn, old) if key in rules and old is not None else _turned(old, turn)
        if new != old:  # what is left alone must not count as stated
            changes[key] = new
    return value.model_copy(update=changes)
