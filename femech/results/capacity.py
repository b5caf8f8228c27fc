"""What the assessment of one pushover curve gives."""

from typing import Literal

from femech.ntc.demand import Method, Outside
from femech.ntc.hazard import LimitState
from femech.results.record import NoticedRecord, Record

StopReason = Literal["strength_loss", "member_limit", "target_displacement", "no_convergence"]


class Curve(Record):
    displacement_mm: tuple[float, ...]
    base_shear_kN: tuple[float, ...]


class LimitStateCheck(Record):
    """One limit state. `verified` is None when the analysis is incomplete: neither a pass nor a failure.

    A frame's brittle failures count here. If a run has any, `brittle_zeta_E` is the index of the first, and
    `ductile` is the same check without them. `zeta_E_first_drop` is the index if the first loss of strength
    ends the curve. `control` names the wall or the end of the plan whose curve gives this check, if any.
    """

    demand_mm: float
    capacity_mm: float
    q_star: float
    q_star_limit: float | None
    pga_demand_g: float
    pga_capacity_g: float
    zeta_E: float
    zeta_E_displacement: float
    zeta_E_q_star: float | None
    TR_capacity_years: float
    TR_index: float
    nominal_life_years: float
    verified: bool | None
    lower_bound: bool
    outside_hazard: Outside | None
    governed_by: Literal["displacement", "q_star"]
    capacity_event: str
    method: Method
    clause: str
    zeta_E_first_drop: float | None = None
    control: str | None = None
    capacity_member: str | None = None
    brittle_zeta_E: float | None = None
    ductile: "LimitStateCheck | None" = None


class CurveAssessment(NoticedRecord):
    """An entry of `pushover[]`. Starred values belong to the equivalent system, the rest to the building.

    `ultimate` is the reading in use, and `sustained_shear_kN` the level at which it cuts the curve off.
    """

    name: str
    stop_reason: StopReason
    complete: bool
    curve: Curve
    peak_shear_kN: float
    gamma: float
    m_star_t: float
    k_star_kN_m: float
    Fy_star_kN: float
    T_star_s: float
    dy_star_mm: float
    du_star_mm: float
    secant_fraction: float
    equal_area: bool
    clause: str
    limit_states: dict[LimitState, LimitStateCheck]
    ultimate: Literal["sustained", "first_drop"] = "first_drop"
    sustained_shear_kN: float | None = None
