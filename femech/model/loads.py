"""Floors, and the loads they and the walls carry."""

from typing import Annotated, Any, Literal, Self

from pydantic import ConfigDict, Field, ModelWrapValidatorHandler, model_validator

from femech.model.base import Fraction, Name, NonNegative, Point, Table, respelled
from femech.model.floor_types import FloorType, implied_keys
from femech.model.vaults import Roof, Vault

AreaLoad = Annotated[float, Field(ge=0, le=100, description="kN/m2")]
Outline = Annotated[tuple[Point, ...], Field(min_length=3)]


class Membrane(Table):
    """In-plane stiffness of a flexible floor; direction 1 is the span."""

    thickness: Annotated[float, Field(gt=0, le=1)]
    E1_MPa: Annotated[float, Field(ge=1, le=220_000)]
    E2_MPa: Annotated[float, Field(ge=1, le=220_000)]
    G_MPa: Annotated[float, Field(ge=0.1, le=100_000)]


def check_psi2(load: float, psi2: float | None) -> None:
    if load > 0 and psi2 is None:
        raise ValueError("a variable load needs psi2, its share present in an earthquake (NTC Tab. 2.5.I)")


def _required_without_type(schema: dict[str, Any]) -> None:
    implied = ["diaphragm", "G1_kN_m2"]
    schema["required"] = [key for key in schema["required"] if key not in implied]
    schema["anyOf"] = [{"required": keys} for keys in (implied, ["type"], ["vault"])]


class Floor(Table):
    """A floor or roof. With `diaphragm = "none"` it loads its walls and does not brace them.

    A `type` or a `vault` only changes defaults: any key that is given wins.
    """

    model_config = ConfigDict(json_schema_extra=_required_without_type)

    name: Name
    z: float
    outline: Outline
    wells: tuple[Outline, ...] = ()
    type: FloorType | None = None
    vault: Vault | None = None
    roof: Roof | None = None
    diaphragm: Literal["rigid", "flexible", "none"]
    membrane: Membrane | None = None
    shear_strength_kN_m: Annotated[float, Field(gt=0, le=10_000)] | None = None
    tie_kN: NonNegative | None = None
    span: Literal["one_way", "two_way"] = "one_way"
    span_direction_deg: float | None = None
    G1_kN_m2: AreaLoad
    G2_kN_m2: AreaLoad = 0.0
    Q_kN_m2: AreaLoad = 0.0
    psi2: Fraction | None = None
    psi0: Fraction = 0.7
    snow_kN_m2: AreaLoad = 0.0
    snow_psi2: Fraction = 0.0
    snow_psi0: Fraction = 0.5

    @property
    def thrusts(self) -> bool:
        return self.vault is not None or (self.roof is not None and self.roof.type == "thrusting")

    @model_validator(mode="wrap")
    @classmethod
    def _apply_type(cls, data: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        if not isinstance(data, dict):
            return validate(data)
        implied = implied_keys(respelled(cls, data))
        floor = validate(data | implied)
        floor.model_fields_set.difference_update(implied)
        return floor

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.vault and (self.type or self.roof or self.wells):
            raise ValueError("vault goes with no type, roof or wells. Give a roof over it as another floor")
        if self.vault and (self.vault.type == "cross") != (self.span == "two_way"):
            raise ValueError("span follows from the vault's type: leave it out")
        if self.roof and (self.span == "two_way" or self.wells):
            raise ValueError(
                "roof spans one way, and has no wells. Hips are not modelled: see docs/floors.md"
            )
        if (self.diaphragm == "flexible") != (self.membrane is not None):
            raise ValueError(
                'diaphragm = "flexible" and membrane = { thickness, E1_MPa, E2_MPa, G_MPa } go together'
            )
        if self.diaphragm == "none" and self.shear_strength_kN_m is not None:
            raise ValueError('diaphragm = "none" carries no shear, so it does not use shear_strength_kN_m')
        if self.span_direction_deg is None and (self.span == "one_way" or self.membrane):
            raise ValueError("span_direction_deg is needed: the joists' direction, anticlockwise from x")
        check_psi2(self.Q_kN_m2, self.psi2)
        return self


class Stair(Table):
    """A flight or a landing at its mean level. It loads its walls, but braces and holds nothing."""

    name: Name
    z: float
    outline: Outline
    span_direction_deg: float
    cantilever: bool = False
    G1_kN_m2: AreaLoad
    G2_kN_m2: AreaLoad = 0.0
    Q_kN_m2: AreaLoad = 0.0
    psi2: Fraction | None = None
    psi0: Fraction = 0.7

    @model_validator(mode="after")
    def _check(self) -> Self:
        check_psi2(self.Q_kN_m2, self.psi2)
        return self


class LineLoad(Table):
    """A downward load along the centre line of a wall."""

    name: Name
    start: Point
    end: Point
    z: float
    G1_kN_m: NonNegative = 0.0
    G2_kN_m: NonNegative = 0.0
    Q_kN_m: NonNegative = 0.0
    psi2: Fraction | None = None
    psi0: Fraction = 0.7

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.start == self.end:
            raise ValueError("start and end are the same point")
        check_psi2(self.Q_kN_m, self.psi2)
        return self


class PointLoad(Table):
    """A downward load on a wall, or on a floor that carries it to its walls."""

    name: Name
    at: tuple[float, float, float]
    G1_kN: NonNegative = 0.0
    G2_kN: NonNegative = 0.0
    Q_kN: NonNegative = 0.0
    psi2: Fraction | None = None
    psi0: Fraction = 0.7

    @model_validator(mode="after")
    def _check(self) -> Self:
        check_psi2(self.Q_kN, self.psi2)
        return self
