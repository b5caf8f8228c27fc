"""The building's governing indices."""

from typing import Literal

from femech.ntc.hazard import LimitState
from femech.results.members import MemberSummary
from femech.results.record import Record
from femech.results.risk import RiskClass


class Governing(Record):
    """`governed_by` names a run, a mechanism or an infill. With a run incomplete, `verified` is never True.

    With frames, `global_zeta_E` is the lesser of the ductile and the brittle index, which is None if no run
    meets a brittle failure. `event` and `member` say what ends the governing run's capacity.
    """

    zeta_E: float
    governed_by: str
    kind: Literal["global", "local", "infill"]
    pga_capacity_g: float
    pga_demand_g: float
    TR_capacity_years: float
    outside_hazard: Literal["below", "above"] | None
    lower_bound: bool
    verified: bool | None
    global_zeta_E: float | None
    local_zeta_E: float | None
    global_zeta_E_first_drop: float | None = None
    ductile_zeta_E: float | None = None
    brittle_zeta_E: float | None = None
    infill_zeta_E: float | None = None
    event: str | None = None
    member: str | None = None


class Summary(Record):
    """There is no risk class without SLD and SLV, or while a run is incomplete."""

    complete: bool
    limit_states: dict[LimitState, Governing]
    risk_class: str | None
    risk: RiskClass | None
    members: MemberSummary | None = None
