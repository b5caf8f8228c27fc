"""Floors, vaults and roofs as they were modelled, and the earth against the walls."""

from pydantic import Field

from femech.results.record import Record


class Springing(Record):
    """What one wall takes from a vault or a thrusting roof, in all."""

    wall: str
    z: float = Field(description="the level at which it acts")
    weight_kN: float = Field(description="under G1 + G2 + ψ2·Q")
    thrust_kN: float = Field(description="across the wall, under G1 + G2 + ψ2·Q")
    design_thrust_kN: float = Field(description="under 1.3 G1 + 1.5 (G2 + Q + snow)")


class FloorRecord(Record):
    name: str
    diaphragm: str
    shear_stiffness_kN_m: float | None = Field(description="G·t in its plane; none if it is rigid")
    tie_kN: float | None = Field(description="what it offers the spandrels; none if it ties them fully")
    G1_kN_m2: float = Field(description="per square metre of its outline, with a vault's own weight")
    G2_kN_m2: float = Field(description="likewise, with a vault's fill")
    span: float | None = Field(
        description="of a vault, between the walls' faces; of a roof, between its eaves"
    )
    springings: tuple[Springing, ...] = ()


class EarthPush(Record):
    """The whole pressure of the earth on one wall."""

    wall: str
    at_rest_kN: float
    shaken_kN: float = Field(description="what an earthquake adds for each g of ground acceleration")
