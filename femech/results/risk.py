"""The seismic risk class."""

from femech.ntc import risk_class as decree
from femech.ntc.hazard import LimitState
from femech.results.record import Record


class RiskClass(Record):
    """`TR_years` holds the return periods that the loss curve used."""

    risk_class: str
    pam_percent: float
    pam_class: str
    isv_percent: float
    isv_class: str
    TR_years: dict[LimitState, float]
    clause: str = decree.CLAUSE
