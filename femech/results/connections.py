"""The shear that corners and floors had to pass in the pushovers, checked afterwards."""

from typing import Literal

from pydantic import Field

from femech.results.record import Record

ConnectionKind = Literal["corner", "floor_to_wall", "floor"]
Basis = Literal["toothing", "bed_joint", "stated", "rigid", "unstated"]


class ConnectionCheck(Record):
    """One connection in one run. `kind`, `name` and `level` tell it from every other."""

    name: str = Field(description="`south/west` for a corner, `roof → south`, or the floor's own name")
    kind: ConnectionKind = Field(
        description="vertical shear through one storey of a corner, the shear that floors hand to a wall"
        " along its length, or the shear in a floor's plane"
    )
    walls: tuple[str, ...] = Field(
        default=(), description="the walls that meet, or that take the floor's shear"
    )
    floors: tuple[str, ...] = Field(default=(), description="the floors concerned; none for a corner")
    level: float = Field(description="z of the floor, or of the foot of the corner's storey, in metres")
    run: str = Field(description="the pushover that gave the demand")
    demand: float = Field(description="the greatest shear up to the SLV capacity, gravity included")
    capacity: float | None = Field(description="the strength; null when none is known")
    unit: Literal["kN", "kN/m"] = Field(description="of the demand and the capacities")
    passes: bool | None = Field(description="null when the capacity is not established")
    basis: Basis = Field(
        description="where the capacity comes from: the stated toothing, the bed joint under a rigid floor or"
        " a stated strength. There is none for a rigid floor taken as resistant, or with nothing stated"
    )
    capacity_if_toothed: float | None = Field(
        default=None, description="for a corner, the most that its masonry could pass with the best bond"
    )
    clause: str = Field(description="of the Circolare 2019")

    @property
    def usage(self) -> float | None:
        """Demand over capacity; for an unstated corner, over what toothed masonry could pass."""
        limit = self.capacity_if_toothed if self.capacity is None else self.capacity
        return None if limit is None else self.demand / max(limit, 1e-9)
