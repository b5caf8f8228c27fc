"""Local mechanisms: the user's own, the options of the checks, and statements on connections."""

import math
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from femech.model.base import Fraction, Name, NonNegative, Point, Positive, Table

Vector = tuple[float, float, float]
Method = Literal["linear", "nonlinear"]
Period = Annotated[float, Field(ge=0.001, le=5)]
Friction = Annotated[float, Field(ge=0, le=1)]


class HostBuilding(Table):
    """Stands in for a modal analysis. `base` is the level of the foundation."""

    height: Annotated[float, Field(ge=1, le=150)]
    storeys: Annotated[int, Field(ge=1, le=50)]
    base: float | None = None
    period_s: Period | None = None
    gamma: Annotated[float, Field(ge=0.5, le=3)] | None = None


class LocalOptions(Table):
    """The `[local]` table: how mechanisms are generated and checked."""

    generate: bool = True
    exclude: tuple[Name, ...] = ()
    method: Method = "linear"
    behaviour_factor: Annotated[float, Field(ge=1, le=3)] = 2.0
    finite_strength: bool = True
    mass_strips: Annotated[int, Field(ge=1, le=50)] = 1
    building_damping_percent: Annotated[float, Field(ge=2, le=20)] = 5.0
    period_elongation: Annotated[float, Field(ge=1, le=2)] = 1.0
    target_zeta_E: Annotated[float, Field(gt=0, le=3)] = 1.0
    ground_check: bool = True
    free_vibration: bool = True
    floors_held: bool = False
    return_period_exponent: Annotated[float, Field(ge=0.2, le=1)] | None = None


class BlockLoad(Table):
    """A force G + psi2 Q in global axes. With `mass_only` its weight rests elsewhere."""

    name: str = ""
    at: Vector
    G_kN: Vector = (0.0, 0.0, 0.0)
    Q_kN: Vector = (0.0, 0.0, 0.0)
    psi2: Fraction | None = None
    has_mass: bool = True
    mass_only: bool = False
    holds_until_mm: NonNegative = 0.0

    @property
    def force_kN(self) -> Vector:
        share = self.psi2 or 0.0
        x, y, z = (G + share * Q for G, Q in zip(self.G_kN, self.Q_kN, strict=True))
        return x, y, z

    @model_validator(mode="after")
    def _check(self) -> Self:
        if any(self.Q_kN) and self.psi2 is None:
            raise ValueError("Q_kN needs psi2, its share present in an earthquake (NTC Tab. 2.5.I)")
        if self.mass_only and not self.has_mass:
            raise ValueError("mass_only = true contradicts has_mass = false")
        if self.has_mass and self.force_kN[2] > 0:
            raise ValueError(
                "this load points upwards: a weight has a negative z component, and any other force"
                " needs has_mass = false"
            )
        return self


class Hinge(Table):
    """Finite strength: the hinge moves inwards by k N / (length fd). `length` defaults to the axis's."""

    k: Annotated[float, Field(ge=0, le=2)] = 0.5
    fd_MPa: Annotated[float, Field(ge=0.05, le=50)]
    length: Positive | None = None


_FREE = {"axis", "hinge", "confidence_factor"}
_NEEDED = {
    "rigid_body": {"axis", "loads"},
    "vertical_bending": {"axis", "height", "thickness", "weight_kN"},
    "overturning": {"wall", "z"},
}
_OPTIONAL = {
    "rigid_body": _FREE | {"masonry", "thickness", "height"},
    "vertical_bending": _FREE | {"hinge_height"},
    "overturning": {"x", "towards", "wedge_angle_deg"},
}
_COMMON = {"name", "type", "loads", "restraint_height", "psi", "period_s", "method"}


class Mechanism(Table):
    """A mechanism the user describes. It turns about `axis` by the right-hand rule."""

    name: Name
    type: Literal["rigid_body", "vertical_bending", "overturning"]
    loads: tuple[BlockLoad, ...] = ()
    restraint_height: NonNegative | None = None
    psi: Annotated[float, Field(ge=0, le=2)] | None = None
    period_s: Annotated[float, Field(ge=0, le=5)] | None = None
    method: Method | None = None
    axis: tuple[Vector, Vector] | None = None
    hinge: Hinge | None = None
    confidence_factor: Annotated[float, Field(ge=1, le=1.5)] | None = None
    masonry: Name | None = None
    height: Annotated[float, Field(ge=0.1, le=50)] | None = None
    thickness: Annotated[float, Field(ge=0.05, le=5)] | None = None
    weight_kN: Positive | None = None
    hinge_height: Positive | None = None
    wall: Name | None = None
    z: float | None = None
    x: tuple[NonNegative, Positive] | None = None
    towards: Point | None = None
    wedge_angle_deg: Annotated[float, Field(ge=0, le=70)] | None = None

    @model_validator(mode="after")
    def _check_keys(self) -> Self:
        given = {key for key, value in self if value is not None and value != ()}
        if missing := _NEEDED[self.type] - given:
            raise ValueError(f'type = "{self.type}" needs {", ".join(sorted(missing))}')
        if unused := given - _COMMON - _NEEDED[self.type] - _OPTIONAL[self.type]:
            raise ValueError(f'type = "{self.type}" does not use {", ".join(sorted(unused))}')
        return self

    @model_validator(mode="after")
    def _check_geometry(self) -> Self:
        if self.axis:
            start, end = self.axis
            if math.dist(start[:2], end[:2]) < 0.01:
                raise ValueError("the two ends of axis must be apart in plan")
            if self.type == "vertical_bending" and abs(start[2] - end[2]) > 1e-6:
                raise ValueError("the axis of a vertical bending is the strip's foot, and must be level")
        if self.hinge_height and self.height and self.hinge_height >= self.height:
            raise ValueError(f"hinge_height must be less than height ({self.height:g})")
        if self.type == "rigid_body" and self.height and not (self.masonry and self.thickness):
            raise ValueError("height gives the period of a free block, and needs masonry and thickness too")
        if self.x and self.x[0] + 0.1 > self.x[1]:
            raise ValueError("x is [from, to] along the wall, at least 0.1 m apart")
        if self.towards == (0, 0):
            raise ValueError("towards is a direction in plan and cannot be [0, 0]")
        return self


class Bond(NamedTuple):
    """How the units of a toothed corner lie. Lengths are in metres."""

    course_height: float
    overlap: float
    friction: float


class CornerConnection(Table):
    """Whether the named walls (default: all) are toothed into one another wherever they meet."""

    name: Name
    new: bool = False
    walls: tuple[Name, ...] = ()
    toothed: bool = True
    course_height: Annotated[float, Field(ge=0.03, le=1)] | None = None
    overlap: Annotated[float, Field(ge=0.02, le=1)] | None = None
    friction: Friction = 0.577

    @property
    def bond(self) -> Bond | None:
        """None for a corner that is not toothed."""
        if not self.toothed or self.course_height is None or self.overlap is None:
            return None
        return Bond(self.course_height, self.overlap, self.friction)

    @model_validator(mode="after")
    def _check_walls(self) -> Self:
        if len(set(self.walls)) == 1:
            raise ValueError("a corner joins at least two walls")
        if self.toothed and self.bond is None:
            raise ValueError(
                "a toothed corner needs course_height and overlap; for walls that only butt against each"
                " other, write toothed = false"
            )
        return self


class FloorConnection(Table):
    """How the named floors (default: all) hold or push the named walls (default: all)."""

    name: Name
    new: bool = False
    floors: tuple[Name, ...] = ()
    walls: tuple[Name, ...] = ()
    anchorage_kN_m: Annotated[float, Field(ge=0, le=1000)] | None = None
    friction: Friction | None = None
    shear_kN_m: Annotated[float, Field(ge=0, le=1000)] | None = None
    thrust_kN_m: Annotated[float, Field(ge=0, le=1000)] | None = None
    bearing: Annotated[float, Field(ge=0.02, le=5)] | None = None
