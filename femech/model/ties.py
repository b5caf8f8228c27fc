"""Steel ties with their anchor plates, and FRCM strips against overturning."""

import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from femech.model.base import Fraction, Name, NonNegative, Point, Positive, Table

PlateSide = Annotated[float, Field(ge=20, le=2000)]
Strength = Annotated[float, Field(gt=0, le=3)]


class Plate(Table):
    """An anchor plate: rectangular (`width_mm`, `height_mm`) or round (`diameter_mm`)."""

    width_mm: PlateSide | None = None
    height_mm: PlateSide | None = None
    diameter_mm: PlateSide | None = None
    thickness_mm: Annotated[float, Field(ge=3, le=150)]
    fyk_MPa: Annotated[float, Field(ge=100, le=700)] = 235

    @model_validator(mode="after")
    def _check_shape(self) -> Self:
        sides = [side for side in (self.width_mm, self.height_mm) if side is not None]
        if len(sides) != (2 if self.diameter_mm is None else 0):
            raise ValueError("a plate has width_mm and height_mm, or else diameter_mm")
        return self


class Tie(Table):
    """A horizontal bar at level `z`, anchored in the walls that `start` and `end` lie on."""

    name: Name
    new: bool = False
    start: Point
    end: Point
    z: float
    diameter_mm: Annotated[float, Field(ge=5, le=100)]
    fyk_MPa: Annotated[float, Field(ge=100, le=1900)] = 235
    gamma_s: Annotated[float, Field(ge=1, le=2)] = 1.05
    E_MPa: Annotated[float, Field(ge=100_000, le=220_000)] = 210_000
    ultimate_strain_percent: Annotated[float, Field(gt=0, le=10)] = 1.0
    prestress_kN: NonNegative = 0.0
    plate: Plate | None = None
    resistance_kN: Positive | None = None
    masonry_ft_MPa: Strength | None = None
    masonry_fv0_MPa: Strength | None = None
    normal_stress_MPa: Annotated[float, Field(ge=0, le=5)] = 0.0

    @model_validator(mode="after")
    def _check(self) -> Self:
        if math.dist(self.start, self.end) < 0.5:
            raise ValueError("start and end must be at least 0.5 m apart")
        if self.plate is None and self.resistance_kN is None:
            raise ValueError("a tie is as strong as its anchors: give plate, or resistance_kN")
        return self


class Strip(Table):
    """An FRCM band at level `z` on a wall, wrapped round its corners for `return_length`."""

    name: Name
    new: bool = False
    wall: Name
    z: float
    return_length: Annotated[float, Field(gt=0, le=50)]
    width_mm: Annotated[float, Field(ge=20, le=3000)]
    layer_thickness_mm: Annotated[float, Field(gt=0, le=2)]
    layers: Annotated[int, Field(ge=1, le=10)] = 1
    sigma_lim_conv_MPa: Annotated[float, Field(ge=10, le=6000)]
    eta_a: Annotated[Fraction, Field(gt=0)] = 0.8
    anchorage_factor: Annotated[float, Field(ge=1, le=1.5)] = 1.0
    gamma_m: Annotated[float, Field(ge=1, le=3)] = 1.5
