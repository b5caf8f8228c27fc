"""The results of a single test panel."""

from femech.results.capacity import Curve, StopReason
from femech.results.cracks import CrackPattern
from femech.results.record import NoticedRecord


class PanelRecord(NoticedRecord):
    """A failure mode is "flexure", or the shear mode: "diagonal", "sliding", "stepped", ...

    It is "elastic" when the run ended before any. Stiffnesses are at the top of the panel: cracked ones
    under the layered law, uncracked under the damage law, which also gives `cracks`.
    """

    name: str
    peak_shear_kN: float
    code_shear_kN: float
    failure_mode: str
    code_failure_mode: str
    stiffness_kN_m: float
    timoshenko_stiffness_kN_m: float
    ultimate_drift_percent: float
    stop_reason: StopReason
    curve: Curve
    cracks: CrackPattern | None = None
