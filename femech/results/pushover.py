"""The results of one pushover."""

from typing import Literal

from femech.results.capacity import CurveAssessment
from femech.results.cracks import CrackPattern
from femech.results.frames import RunEvent
from femech.results.record import Record

ControlKind = Literal["centre", "plan_end", "leading_wall", "wall", "walls_together"]


class DamageEvent(Record):
    """A member enters `state` at point number `step` of the curve, and stays so until its next event.

    A column or beam is in `flexure` past θy, `failed_flexure` past θu, and `failed_shear` past its shear
    strength or that of its joint. An entry of `failed_piers` has the `drift_percent` at which it failed.
    """

    step: int
    displacement_mm: float
    member: str
    state: str
    drift_percent: float | None = None


class ControlCurve(Record):
    """A further curve of a run: one wall's, or the building's at the centre or at an end of its plan.

    The `leading_wall` is the one that moves most when the building is pushed as one; a `wall` is pushed with
    no help from the floors, as are the `walls_together`. A wall takes `share` of the run's forces, and
    `peak_shear_kN` is its own. The index is at SLV.
    """

    kind: ControlKind
    name: str
    share: float
    peak_shear_kN: float
    gamma: float
    T_star_s: float
    capacity_mm: float
    zeta_E: float


class PushoverRecord(CurveAssessment):
    """Another program's curve has no events or drifts, and only a frame has `first_events`.

    Where a run has several `controls`, the curve is that of the one named by `control_kind` and `control`.
    A wall's base shear and m* are divided by its share of the forces, so they stand for the whole building.
    `failed_piers` have met their drift limit by the ultimate displacement, blocks included; where that
    is drawn back by a `near_strength_loss`, by the end of the curve.
    `second_order_percent` is the share of the base shear that P-Δ in masonry takes there.
    """

    control_kind: ControlKind = "centre"
    control: str = ""
    control_z: float | None = None  # m: the control point's level, or the lowest if it is shared
    controls: tuple[ControlCurve, ...] = ()
    failed_piers: tuple[DamageEvent, ...] = ()
    second_order_percent: float = 0.0
    events: tuple[DamageEvent, ...] = ()
    storey_drift_percent: tuple[float, ...] = ()
    first_events: tuple[RunEvent, ...] = ()
    cracks: CrackPattern | None = None  # under the damage law
