"""Vertical bending of a strip held at its foot and head, with the hinge where the capacity is least."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from femech.mechanisms.chains import UP, Array, Bending, turning_axis, vector
from femech.mechanisms.mechanism import Line, Load, Mechanism
from femech.mechanisms.work import activation

_TRIALS = (0.02, *(i / 10 for i in range(1, 11)))
_CLOSE = 5e-4
_GOLDEN = (5**0.5 - 1) / 2


@dataclass(frozen=True)
class Strip:
    """`foot` is the middle of the base, on the mid-plane. `setback` takes a level and a load in kN.

    Where the faces are not half the thickness from that plane, `edge` takes a level and gives the distance
    to the face ahead (1) or behind (-1).
    """

    foot: Array
    direction: Array
    length: float
    height: float
    thickness: Callable[[float], float]
    setback: Callable[[float, float], float]
    edge: Callable[[float, int], float] | None = None

    def block(self, z: float, hinge_height: float) -> int:
        return int(z > self.foot[2] + hinge_height)

    def line(self, middle: Array) -> Line:
        half = turning_axis(self.direction) * self.length / 2
        return vector(middle - half), vector(middle + half)

    @property
    def attachments(self) -> tuple[Line, Line]:
        return self.line(self.foot), self.line(self.foot + self.height * UP)

    @property
    def highest_hinge(self) -> float:
        """The upper block is at least as tall as it is thick.

        With little load on the head, virtual work would shrink it to a sliver that spins without limit. A
        sliver cannot: its weight gives too little friction on the crack. A square block needs less than 0.5.
        """
        thickness = self.thickness(float(self.foot[2]) + self.height - 1e-6)
        return max(self.height - thickness, self.height / 2)

    def chain(self, hinge_height: float, loads: Sequence[Load]) -> tuple[Bending, tuple[Line, ...], float]:
        """The chain, its three hinge lines, and the setback at the foot."""
        points, setbacks = [], []
        for height, side, inside in ((0.0, 1, 1e-6), (hinge_height, -1, 0.0), (self.height, 1, -1e-6)):
            z = float(self.foot[2]) + height + inside
            setbacks.append(self.setback(z, -sum(load.force_kN[2] for load in loads if load.at[2] > z)))
            arm = (self.edge(z, side) if self.edge else self.thickness(z) / 2) - setbacks[-1]
            points.append(self.foot + height * UP + side * arm * self.direction)
        foot, knee, head = points
        return Bending(foot, knee, head, self.direction), tuple(map(self.line, points)), setbacks[0]


def weakest_hinge(
    build: Callable[[float], Mechanism], highest: float, kinks: Sequence[float] = ()
) -> Mechanism:
    """Scan up to `highest`, with any `kinks` in the capacity, then close in by golden section.

    scipy's minimiser would take longer to import than the whole command may run.
    """
    tried: dict[float, tuple[float, Mechanism]] = {}

    def capacity(hinge_height: float) -> float:
        mechanism = build(hinge_height)
        tried[hinge_height] = activation(mechanism).a0_g, mechanism
        return tried[hinge_height][0]

    trials = sorted({*(share * highest for share in _TRIALS), *(k for k in kinks if 0.02 < k / highest < 1)})
    best = int(np.argmin([capacity(trial) for trial in trials]))
    if trials[best] == highest and capacity(highest * (1 - _CLOSE)) >= tried[highest][0]:
        return tried[highest][1]
    low, high = trials[max(best - 1, 0)], trials[min(best + 1, len(trials) - 1)]
    left, right = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
    at_left, at_right = capacity(left), capacity(right)
    while high - low > _CLOSE * highest:
        if at_left < at_right:
            high, right, at_right = right, left, at_left
            left = high - _GOLDEN * (high - low)
            at_left = capacity(left)
        else:
            low, left, at_left = left, right, at_right
            right = low + _GOLDEN * (high - low)
            at_right = capacity(right)
    return min(tried.values(), key=lambda trial: trial[0])[1]
