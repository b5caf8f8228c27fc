"""What is cut out of a wall: doors and windows, niches and flues."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from femech.model.base import NonNegative, Table

Size = Annotated[float, Field(ge=0.1)]
Depth = Annotated[float, Field(ge=0.02)]


class Opening(Table):
    """A door or window: `x` from the wall's start to the near jamb, `z` the absolute sill level.

    An arched head is a circular segment with this `rise`; `height` then reaches its crown.
    """

    x: NonNegative
    z: float
    width: Size
    height: Size
    lintel: Literal["arch", "timber", "steel", "concrete"] = "arch"
    lintel_tie_kN: NonNegative = 0.0
    rise: Annotated[float, Field(ge=0.02)] | None = None

    @property
    def mean_height(self) -> float:
        """That of the rectangle with the same width and area."""
        if self.rise is None:
            return self.height
        half = self.width / 2
        radius, angle = (half**2 + self.rise**2) / (2 * self.rise), 2 * math.atan(self.rise / half)
        segment = radius**2 * angle - half * (radius - self.rise)
        return round(self.height - self.rise + segment / self.width, 6)

    @model_validator(mode="after")
    def _check_rise(self) -> Self:
        if self.rise and self.rise > min(self.width / 2, self.height) + 1e-6:
            raise ValueError(
                f"rise = {self.rise:g} is more than its height or half its width. Give a pointed arch the"
                " rise of a semicircle"
            )
        return self


class Niche(Table):
    """A recess `depth` deep in the left or right face, seen from the wall's start. It may hold an opening."""

    x: NonNegative
    z: float
    width: Size
    height: Size
    depth: Depth
    side: Literal["left", "right"]


class Flue(Table):
    """A shaft in the middle of the wall's thickness, from level `z` (default: its bottom) to its top."""

    x: NonNegative
    width: Size
    depth: Depth
    z: float | None = None
