"""The building's governing indices."""

from collections.abc import Sequence

from femech.assessment.risk import risk_class
from femech.ntc.hazard import LIMIT_STATES, LimitState
from femech.results.capacity import CurveAssessment, LimitStateCheck
from femech.results.frames import InfillCheck
from femech.results.local import MechanismLimitState, MechanismRecord
from femech.results.members import MemberSummary
from femech.results.summary import Governing, Summary


def summarise(
    pushovers: Sequence[CurveAssessment],
    mechanisms: Sequence[MechanismRecord],
    members: MemberSummary | None = None,
    infills: Sequence[InfillCheck] = (),
) -> Summary:
    complete = all(run.complete for run in pushovers)
    states: dict[LimitState, Governing] = {}
    for sl in LIMIT_STATES:
        overall = {run.name: run.limit_states[sl] for run in pushovers if sl in run.limit_states}
        local = {found.name: found.limit_states[sl] for found in mechanisms if sl in found.limit_states}
        panels = {infill.name: infill for infill in infills if sl == "SLV"}
        apart: list[tuple[str, MechanismLimitState | InfillCheck]] = [*local.items(), *panels.items()]
        checks: list[tuple[str, LimitStateCheck | MechanismLimitState | InfillCheck]] = [
            *overall.items(),
            *apart,
        ]
        if not checks:
            continue
        # Rounded, so that of two mirror-image runs the first is named whatever the last digits say.
        name, least = min(checks, key=lambda entry: round(entry[1].zeta_E, 6))
        fails = any(c.verified is False for c in overall.values()) or any(c.zeta_E < 1 for _, c in apart)
        run = least if isinstance(least, LimitStateCheck) else None
        brittle = [check.brittle_zeta_E for check in overall.values() if check.brittle_zeta_E is not None]
        states[sl] = Governing(
            zeta_E=least.zeta_E,
            governed_by=name,
            kind="global" if run else "infill" if isinstance(least, InfillCheck) else "local",
            pga_capacity_g=least.pga_capacity_g,
            pga_demand_g=least.pga_demand_g,
            TR_capacity_years=least.TR_capacity_years,
            outside_hazard=least.outside_hazard,
            lower_bound=least.lower_bound,
            verified=False if fails else complete or None,
            global_zeta_E=min((check.zeta_E for check in overall.values()), default=None),
            global_zeta_E_first_drop=min(
                (c.zeta_E_first_drop for c in overall.values() if c.zeta_E_first_drop is not None),
                default=None,
            ),
            local_zeta_E=min((check.zeta_E for check in local.values()), default=None),
            ductile_zeta_E=min(((check.ductile or check).zeta_E for check in overall.values()), default=None),
            brittle_zeta_E=min(brittle, default=None),
            infill_zeta_E=min((infill.zeta_E for infill in panels.values()), default=None),
            event=("q_star" if run.governed_by == "q_star" else run.capacity_event) if run else None,
            member=run.capacity_member if run and run.governed_by == "displacement" else None,
        )
    risk = None
    if complete and {"SLD", "SLV"} <= states.keys():
        risk = risk_class({sl: state.TR_capacity_years for sl, state in states.items()}, states["SLV"].zeta_E)
    return Summary(
        complete=complete,
        limit_states=states,
        risk_class=risk.risk_class if risk else None,
        risk=risk,
        members=members,
    )
