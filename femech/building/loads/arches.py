"""Statics of vaults and rafters. Lengths are in metres, and loads are per square metre of plan."""

import math
from typing import NamedTuple

import numpy as np

_FLATTEST_JOINT = math.radians(60)  # from the crown: below it, a ring is part of its abutment
_DEEPEST = math.tan(_FLATTEST_JOINT / 2) / 2  # rise over span of the arc that ends there


class Arch(NamedTuple):
    span: float
    rise: float

    @property
    def radius(self) -> float:
        return self.span**2 / (8 * self.rise) + self.rise / 2

    @property
    def ring_over_plan(self) -> float:
        """Length of the circular arc over its span."""
        return 4 * self.radius * math.atan(2 * self.rise / self.span) / self.span

    @property
    def thrusting_part(self) -> "Arch":
        """All of a shallow arch. Hinges at the feet of a deep one would put its thrust outside the ring."""
        if self.rise <= _DEEPEST * self.span:
            return self
        radius = self.radius if self.rise < self.span / 2 else self.span / 2
        return Arch(2 * radius * math.sin(_FLATTEST_JOINT), radius * (1 - math.cos(_FLATTEST_JOINT)))

    @property
    def uniform_thrust(self) -> float:
        """H in kN/m under 1 kN/m², with three hinges."""
        part = self.thrusting_part
        return part.span**2 / (8 * part.rise)

    @property
    def fill_thrust(self) -> float:
        """H in kN/m under 1 kN/m³ of fill, up to the crown of a parabola."""
        return self.thrusting_part.span**2 / 48


def barrel_fill_depth(rise: float) -> float:
    """Mean depth of the fill up to the crown."""
    return rise / 3


def cross_fill_depth(rise: float) -> float:
    """The same where two parabolic barrels cross, and the higher of them is built."""
    return rise / 6


def cross_webs_over_plan(a: float, b: float, rise: float) -> float:
    """Area of the four webs of a cross vault over that of its bay."""
    u = (np.arange(200) + 0.5) / 200  # from the crown to the springing, where a web narrows to nothing
    return float(sum(np.mean((1 - u) * np.hypot(1, 4 * rise / side * u)) for side in (a, b)))


def rafter_thrust(span: float, pitch_deg: float) -> float:
    """H in kN/m under 1 kN/m², of two rafters that lean on each other."""
    return span / (4 * math.tan(math.radians(pitch_deg)))
