"""The results of one pushover."""

from femech.results.capacity import CurveAssessment
from femech.results.cracks import CrackPattern
from femech.results.frames import RunEvent
from femech.results.record import Record


class DamageEvent(Record):
    """A member enters `state` at point number `step` of the curve, and stays so until its next event.

    A column or beam is in `flexure` past θy, `failed_flexure` past θu, and `failed_shear` past its shear
    strength or that of its joint.
    """

    step: int
    displacement_mm: float
    member: str
    state: str


class PushoverRecord(CurveAssessment):
    """Another program's curve has no events or drifts, and only a frame has `first_events`."""

    events: tuple[DamageEvent, ...] = ()
    storey_drift_percent: tuple[float, ...] = ()
    first_events: tuple[RunEvent, ...] = ()
    cracks: CrackPattern | None = None  # under the damage law
