"""The results of the equivalent static and response-spectrum analyses."""

from femech.results.members import CollapseAcceleration, MemberSummary
from femech.results.record import Record


class LateralResult(Record):
    """One method in one direction. Displacement and drift are elastic: not yet multiplied by μd."""

    base_shear_kN: float
    control_displacement_mm: float
    storey_drift_percent: float
    clause: str


class Direction(Record):
    """`level_forces_kN` are those of the equivalent static analysis, at `modal.levels`."""

    T1_s: float
    Sd_g: float
    level_forces_kN: tuple[float, ...]
    equivalent_static: LateralResult
    response_spectrum: LateralResult


class Static(Record):
    """`method` gave the forces of the member checks and of the `collapse` accelerations, weakest first."""

    behaviour_factor: float
    directions: dict[str, Direction]
    method: str = "response_spectrum"
    members: MemberSummary | None = None
    collapse: tuple[CollapseAcceleration, ...] = ()
