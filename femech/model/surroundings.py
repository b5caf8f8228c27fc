"""What stands against the building: earth, and its neighbours in an aggregate."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from femech.model.base import Fraction, Name, NonNegative, Table
from femech.model.loads import check_psi2


class Earth(Table):
    """Dry, level earth against outer walls, up to `level`: by default all of them, up to `ground_level`."""

    name: Name
    walls: tuple[Name, ...] = ()
    level: float | None = None
    weight_kN_m3: Annotated[float, Field(ge=5, le=25)] = 19.0
    friction_deg: Annotated[float, Field(ge=0, le=50)] = 30.0
    surcharge_kN_m2: Annotated[float, Field(ge=0, le=100)] = 0.0


class NeighbourFloor(Table):
    """What one of a neighbour's floors, vaults or roofs puts on each metre of the party wall."""

    z: float
    G1_kN_m: NonNegative = 0.0
    G2_kN_m: NonNegative = 0.0
    Q_kN_m: NonNegative = 0.0
    psi2: Fraction | None = None
    psi0: Fraction = 0.7
    thrust_kN_m: Annotated[float, Field(ge=0, le=1000)] = 0.0

    @model_validator(mode="after")
    def _check(self) -> Self:
        check_psi2(self.Q_kN_m, self.psi2)
        return self


class Neighbour(Table):
    """A building that shares `walls` for their whole length, and props them up to level `top`."""

    name: Name
    walls: Annotated[tuple[Name, ...], Field(min_length=1)]
    top: float
    loads: tuple[NeighbourFloor, ...] = ()
