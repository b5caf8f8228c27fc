"""The building's seismic risk class."""

import math
from collections.abc import Mapping

from femech.ntc import risk_class as decree
from femech.ntc.demand import SeismicDemand
from femech.ntc.hazard import LimitState
from femech.results.risk import RiskClass


def risk_class(TR_capacity_years: Mapping[LimitState, float], zeta_E_SLV: float) -> RiskClass:
    """Classify from the least capacities of the whole building. SLD and SLV are required."""
    pam, isv = decree.pam_percent(TR_capacity_years), 100 * zeta_E_SLV
    by_loss, by_safety = decree.pam_class(pam), decree.isv_class(isv)
    return RiskClass(
        risk_class=decree.worse(by_loss, by_safety),
        pam_percent=pam,
        pam_class=by_loss,
        isv_percent=isv,
        isv_class=by_safety,
        TR_years=decree.loss_periods_years(TR_capacity_years),
    )


def classes_gained(before: RiskClass, after: RiskClass) -> int:
    return decree.classes_gained(before.risk_class, after.risk_class)


def return_period_years(demand: SeismicDemand, sl: LimitState, pga_g: float) -> float:
    """When the site's hazard reaches a capacity PGA, which is in g."""
    capacity = demand.capacity(sl, lambda s: s.pga_g / pga_g if pga_g else math.inf, "linear_scaling")
    return capacity.TR_years


def worst(*classes: RiskClass) -> RiskClass:
    """Of two in one class, that with the greater loss."""
    return max(classes, key=lambda risk: (decree.CLASSES.index(risk.risk_class), risk.pam_percent))
