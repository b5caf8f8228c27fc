"""An axonometric view, fitted into a part of a drawing."""

import math
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from numpy.typing import ArrayLike, NDArray

from femech.model.turning import Turn
from femech.report.figures import canvas

Floats = NDArray[np.float64]
_ELEVATION = math.radians(26)


@dataclass(frozen=True)
class View:
    """The rows of `frame` point right, up and at the viewer."""

    frame: Floats
    scale: float
    shift: Floats

    @classmethod
    def fitting(
        cls, points: ArrayLike, box: tuple[float, float, float, float], from_deg: float = -58
    ) -> "View":
        """`box` is left, bottom, width and height; the viewer stands `from_deg` anticlockwise from X."""
        c, s = math.cos(math.radians(from_deg)), math.sin(math.radians(from_deg))
        flat, up = math.cos(_ELEVATION), math.sin(_ELEVATION)
        frame = np.array([[-s, c, 0], [-c * up, -s * up, flat], [c * flat, s * flat, up]])
        seen = np.reshape(points, (-1, 3)) @ frame[:2].T
        low, high = seen.min(axis=0), seen.max(axis=0)
        scale = float((np.array(box[2:]) / np.maximum(high - low, 0.5)).min())
        return cls(frame, scale, np.add(box[:2], np.divide(box[2:], 2)) - scale * (low + high) / 2)

    def __call__(self, points: ArrayLike) -> Floats:
        return np.asarray(self.scale * np.asarray(points) @ self.frame[:2].T + self.shift)

    def nearness(self, points: ArrayLike) -> Floats:
        return np.asarray(np.asarray(points) @ self.frame[2])

    def compass(self, axes: Axes, x: float, y: float, axes_deg: float | None = None) -> None:
        """The building's X, Y and Z, or without `axes_deg` the file's x, y and z."""
        arms = Turn(axes_deg or 0.0).vectors_in_file(np.eye(3)) @ self.frame[:2].T
        axes.add_collection(
            LineCollection([[(x, y), (x, y) + 0.2 * arm] for arm in arms], colors="#555", linewidths=0.7)
        )
        for name, (dx, dy) in zip("xyz" if axes_deg is None else "XYZ", arms, strict=True):
            reach = 0.2 + 0.06 / math.hypot(dx, dy)
            canvas.write(axes, x + reach * dx, y + reach * dy, name, 6, color="#555")
