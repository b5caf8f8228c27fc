"""Loads once they have been taken down to walls and frame members."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Weights:
    """Downward characteristic loads in kN, with the variable ones also times their coefficients."""

    G1: float = 0.0
    G2: float = 0.0
    Q: float = 0.0
    snow: float = 0.0
    psi0_Q: float = 0.0
    psi0_snow: float = 0.0
    psi2_variable: float = 0.0

    @property
    def seismic(self) -> float:
        """G1 + G2 + Σ ψ2·Q (NTC 2.5.3)."""
        return self.G1 + self.G2 + self.psi2_variable

    @property
    def greatest(self) -> float:
        """An upper bound of the static ultimate combinations (NTC Tab. 2.6.I)."""
        return 1.3 * self.G1 + 1.5 * (self.G2 + self.Q + self.snow)

    def plus(self, other: "Weights") -> "Weights":
        return Weights(*(self.as_array() + other.as_array()).tolist())

    def times(self, factor: float) -> "Weights":
        return Weights(*(factor * value for value in vars(self).values()))

    def as_array(self) -> NDArray[np.float64]:
        return np.array(list(vars(self).values()))


@dataclass(frozen=True)
class WallLoad:
    """A load on the centre line of a wall. `floor` names the floor whose area load it is part of.

    Under an overhang the weight truly acts `lever` metres to the left of the plane. `cantilever` is the same
    arm where the wall alone takes that moment, and 0 where the floor behind the wall does.
    """

    plane: int
    wall: str
    s: float
    z: float
    weights: Weights
    source: str
    floor: str | None = None
    lever: float = 0.0
    cantilever: float = 0.0


@dataclass(frozen=True)
class Thrust:
    """A level push across a wall, to the left of its plane (`side` = 1) or to the right (-1).

    `source` names its floor, neighbour or earth. An earthquake adds `shaken_kN` for each g.
    """

    plane: int
    wall: str
    s: float
    z: float
    side: int
    weights: Weights
    source: str
    kind: Literal["floor", "neighbour", "earth"] = "floor"
    shaken_kN: float = 0.0


@dataclass(frozen=True)
class FrameLoad:
    """A load on frame member number `member`, `x` from its start."""

    member: int
    x: float
    weights: Weights
    source: str
    floor: str | None = None
