"""The building's governing indices."""

from typing import Literal

from femech.ntc.hazard import LimitState
from femech.results.members import MemberSummary
from femech.results.record import Record
from femech.results.risk import RiskClass

Verdict = Literal["verified", "not_verified", "not_established"]


class Governing(Record):
    """`governed_by` names a run, a mechanism or an infill. `required` says that NTC 8.3 asks for this state.

    `verified` is False if anything fails, under static loads too, and None if a pass is not established.
    `capacity_of` is the other limit state whose capacity PGA stands for this one's, if any.
    `zeta_E_by_code` is the index without the model's conventions, where it has any.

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
    required: bool | None = None
    capacity_of: LimitState | None = None
    zeta_E_by_code: float | None = None


class Summary(Record):
    """`verdict` is on the required limit states. Only results of an earlier release have none.

    `omitted` lists the required analyses that are missing, and `doubts` what else withholds a pass.
    `static_failures` names what fails under static loads. There is no risk class without SLD and SLV, while a
    run is incomplete, or with an analysis omitted. `zeta_V` is the least of `variable_loads`, if any.
    """

    complete: bool
    limit_states: dict[LimitState, Governing]
    risk_class: str | None
    risk: RiskClass | None
    members: MemberSummary | None = None
    verdict: Verdict | None = None
    omitted: tuple[str, ...] = ()
    doubts: tuple[str, ...] = ()
    static_failures: tuple[str, ...] = ()
    zeta_V: float | None = None
    zeta_V_governed_by: str | None = None

    @property
    def required_first(self) -> dict[LimitState, Governing]:
        """The limit states in the order in which a reader should meet them."""
        return dict(sorted(self.limit_states.items(), key=lambda entry: not entry[1].required))
