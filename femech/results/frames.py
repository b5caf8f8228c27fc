"""The results of the checks that only a building with frames has."""

from typing import Literal

from pydantic import Field

from femech.ntc.demand import Outside
from femech.ntc.hazard import LimitState
from femech.results.record import Record


class RunEvent(Record):
    """The first time that something happens in one run, and the member it happens to."""

    name: str
    member: str | None
    displacement_mm: float


class FirstEvent(Record):
    """The weakest earthquake that brings about an event, over all runs. `limit_state` is the one it marks.

    If no run reaches the event, `reached` is false, there is no member, and the figures are those of the
    weakest curve's end: lower bounds. Outside the known hazard the return period is extrapolated, or held
    at the bound if `TR_clamped`.
    """

    name: str
    kind: Literal["masonry", "ductile", "brittle", "global"]
    limit_state: LimitState
    reached: bool
    runs_reaching: int
    member: str | None
    run: str | None
    displacement_mm: float | None
    pga_capacity_g: float
    TR_capacity_years: float
    zeta_E: dict[LimitState, float]
    TR_index: dict[LimitState, float]
    outside_hazard: Outside | None
    TR_clamped: bool
    lower_bound: bool


class InfillCheck(Record):
    """One bay of infill, out of plane at SLV. Accelerations are elastic, read at `period_s`."""

    name: str
    members: tuple[str, ...]
    height: float
    thickness: float
    mechanism: str
    period_s: float
    demand_g: float
    capacity_g: float
    zeta_E: float
    pga_capacity_g: float
    pga_demand_g: float
    TR_capacity_years: float
    outside_hazard: Outside | None
    lower_bound: bool
    clause: str


class ShortColumn(Record):
    """A column that an infill leaves free over `free_length` only, and the shear that hinges that length."""

    member: str
    infill: str
    free_length: float
    hinging_shear_kN: float
    resistance_kN: float
    clause: str


class GravityRun(Record):
    """A nonlinear run at an ultimate combination. If it ends in `collapse`, linear forces are checked."""

    combination: str
    collapse: str | None
    failing_members: tuple[str, ...]


class StoreyDrift(Record):
    """The column of a storey that first meets its limit drift. Drift and limit are those at SLV."""

    storey: int
    member: str
    drift_mm: float
    limit_mm: float
    capacity_ag_g: float | None


class LinearDirection(Record):
    """Linear analysis with the elastic spectrum of SLV, scaled with its shape fixed.

    An acceleration is None if the search, up to `searched_ag_g`, did not meet it. `capacity_ag_g` counts
    only if `admissible`: at that ag the spread of ρ is within its limit and brittle mechanisms hold.
    """

    demand_ag_g: float
    searched_ag_g: float
    rho_max: float
    rho_spread: float
    rho_spread_limit: float
    applicable_up_to_ag_g: float | None
    brittle_ag_g: float | None
    brittle_member: str | None
    capacity_ag_g: float | None
    member: str | None
    zeta_E: float | None
    admissible: bool
    storeys: tuple[StoreyDrift, ...]
    clause: str


class FrameResults(Record):
    """`first_events` needs pushovers; the rest comes with the linear analyses."""

    first_events: tuple[FirstEvent, ...] = ()
    gravity: tuple[GravityRun, ...] = ()
    infills: tuple[InfillCheck, ...] = ()
    short_columns: tuple[ShortColumn, ...] = ()
    linear: dict[str, LinearDirection] = Field(default_factory=dict)
