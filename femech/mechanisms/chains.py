"""How chains of rigid blocks with one degree of freedom move, under finite rotation.

A chain's `move` takes n points, the block each belongs to, and m angles. It returns the displacements and
their derivatives by the angle, both (m, n, 3).
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Blocks = NDArray[np.int64]
Vector = tuple[float, float, float]
UP = np.array([0.0, 0.0, 1.0])


def vector(array: Array) -> Vector:
    x, y, z = array.tolist()
    return x, y, z


def unit(array: Array) -> Array:
    return array / math.sqrt(array @ array)


def falling_direction(axis: Array) -> Array:
    """Where the top of a block goes when it turns about `axis` by the right-hand rule."""
    return unit(np.array([axis[1], -axis[0], 0.0]))


def turning_axis(direction: Array) -> Array:
    """The level axis about which a block falls towards `direction`."""
    return np.array([-direction[1], direction[0], 0.0])


def _turn(arms: Array, axis: Array, angles: Array) -> tuple[Array, Array]:
    """Rodrigues' rotation."""
    x, y, z = axis.tolist()
    cross = np.array([[0, z, -y], [-z, 0, x], [y, -x, 0]])
    tangent = arms @ cross
    inward = tangent @ cross
    sin, cos = np.sin(angles)[:, None, None], np.cos(angles)[:, None, None]
    return sin * tangent + (1 - cos) * inward, cos * tangent + sin * inward


class Chain(Protocol):
    @property
    def direction(self) -> Array:
        """Level unit vector of the collapse."""

    @property
    def largest_angle(self) -> float:
        """The angle past which the chain means nothing."""

    def move(self, points: Array, blocks: Blocks, angles: Array) -> tuple[Array, Array]: ...


@dataclass(frozen=True)
class Rocking:
    """One block that turns about the unit vector `axis` through `pivot`."""

    pivot: Array
    axis: Array
    largest_angle: float = 1.5

    @cached_property
    def direction(self) -> Array:
        return falling_direction(self.axis)

    def move(self, points: Array, blocks: Blocks, angles: Array) -> tuple[Array, Array]:
        return _turn(points - self.pivot, self.axis, angles)


@dataclass(frozen=True)
class Bending:
    """Block 0 turns on `foot`, block 1 is hinged to it at `knee`, and `head` can only slide vertically."""

    foot: Array
    knee: Array
    head: Array
    direction: Array

    def _offset(self, start: Array, end: Array) -> tuple[float, float]:
        return float((end - start) @ self.direction), float(end[2] - start[2])

    @property
    def largest_angle(self) -> float:
        """The knee reaches the vertical through the foot, and the arch snaps."""
        out, up = self._offset(self.foot, self.knee)
        return max(math.atan2(-out, up), 1e-6)

    def move(self, points: Array, blocks: Blocks, angles: Array) -> tuple[Array, Array]:
        axis = turning_axis(self.direction)
        shift, rate = _turn(np.vstack([points, self.knee]) - self.foot, axis, angles)
        knee_shift, knee_rate = shift[:, -1:], rate[:, -1:]
        out, up = self._offset(self.knee, self.head)
        reach, lean = math.hypot(out, up), math.atan2(out, up)
        new_lean = np.arcsin(
            np.clip((out - knee_shift[:, 0] @ self.direction) / reach, -0.9999999, 0.9999999)
        )
        lean_rate = -(knee_rate[:, 0] @ self.direction) / (reach * np.cos(new_lean))
        own_shift, own_rate = _turn(points - self.knee, axis, new_lean - lean)
        upper = (blocks == 1)[:, None]
        return (
            np.where(upper, knee_shift + own_shift, shift[:, :-1]),
            np.where(upper, knee_rate + own_rate * lean_rate[:, None, None], rate[:, :-1]),
        )


@dataclass(frozen=True)
class Folding:
    """Two mirrored blocks on the arms of a V with its tip at `pivot`, `slope` radians from the level.

    They touch at `crown`, on the inner face, so each is pushed sideways along the wall as it turns.
    Block 1 lies on the side `turning_axis(direction)` points to.
    """

    pivot: Array
    crown: Array
    slope: float
    direction: Array
    largest_angle: float = 1.2

    def move(self, points: Array, blocks: Blocks, angles: Array) -> tuple[Array, Array]:
        along = turning_axis(self.direction)
        arms = np.vstack([points, self.crown]) - self.pivot
        halves = []
        for sign in (-1, 1):
            axis = along * math.cos(self.slope) + sign * UP * math.sin(self.slope)
            halves.append(
                [
                    part[:, :-1] - (part[:, -1:] @ along)[..., None] * along
                    for part in _turn(arms, axis, angles)
                ]
            )
        second = (blocks == 1)[:, None]
        return np.where(second, halves[1][0], halves[0][0]), np.where(second, halves[1][1], halves[0][1])
