"""Displacement capacities in mm: of masonry (2019 C8.7.1.3.1; 2009 C7.8.1.5.4) and of frames (C8.7.2)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from femech.ntc.hazard import Edition, LimitState
from femech.ntc.n2_curve import CapacityCurve, Point

Rules = Literal["circolare_2009", "circolare_2019"]
RULES: dict[Edition, Rules] = {"NTC2008": "circolare_2009", "NTC2018": "circolare_2019"}
# Of masonry. The decree (7.8.1.6) outranks C8.7.1.3.1, which points to the general rule.
SECANT_FRACTION: dict[Edition, float] = {"NTC2008": 0.7, "NTC2018": 0.7}
Q_STAR_LIMIT: dict[Edition, dict[LimitState, float]] = {
    "NTC2008": {"SLV": 3.0, "SLC": 3.0},
    "NTC2018": {"SLV": 3.0, "SLC": 4.0},
}
BILINEAR_CLAUSE: dict[Edition, str] = {
    "NTC2008": "NTC 2008 7.8.1.6; Circolare 2009 C7.3.4.1",
    "NTC2018": "NTC 2018 7.8.1.6; Circolare 2019 C7.3.4.2",
}
CAPACITY_CLAUSE: dict[Rules, str] = {
    "circolare_2009": "Circolare 2009 C7.8.1.5.4",
    "circolare_2019": "Circolare 2019 C8.7.1.3.1",
}
Q_STAR_CLAUSE: dict[Edition, str] = {"NTC2008": "NTC 2008 7.8.1.6", "NTC2018": "Circolare 2019 C8.7.1.3.1"}
FRAME_CLAUSE: dict[Edition, str] = {
    "NTC2008": "Circolare 2009 C8.7.2.5",
    "NTC2018": "Circolare 2019 C8.7.2.3",
}
GENERAL_SECANT_FRACTION = 0.6  # 2009 C7.3.4.1; 2019 C7.3.4.2
GENERAL_STRENGTH_LOSS_PERCENT = 15.0


@dataclass(frozen=True)
class Events:
    """Control displacements, in mm, at which an analysis saw something happen; None if it never did.

    `storey_at_ultimate_drift_mm` and `storey_at_strength_mm` are the two rules of C8.7.1.3.1 on all the
    piers of one storey of a wall. `caps_mm` holds further limits by name: {"SLV": {"column C1": 31.0}}.
    `brittle_mm` holds failures that the curve does not show, and `members` the member of each named event.
    `drops` are where members failed, each with the fraction of the sustained strength that was then gone.
    Without load-bearing `walls`, the rules for masonry do not apply.
    """

    drift_02_percent_mm: float | None = None
    drift_03_percent_mm: float | None = None
    storey_at_ultimate_drift_mm: float | None = None
    storey_at_strength_mm: float | None = None
    caps_mm: Mapping[LimitState, Mapping[str, float]] = field(default_factory=dict)
    brittle_mm: Mapping[str, float] = field(default_factory=dict)
    members: Mapping[str, str] = field(default_factory=dict)
    walls: bool = True
    drops: Sequence[Point] = ()


class Limit(NamedTuple):
    """A capacity and the event that set it. `open_ended` if it rests on a curve that merely stopped."""

    displacement_mm: float
    event: str
    open_ended: bool = False


def ultimate(
    curve: CapacityCurve, loss_mm: float | None, rules: Rules, events: Events, ends_at_limit: bool
) -> Limit:
    """The displacement at SLC, which also ends the bilinear system. The strength is lost at `loss_mm`."""
    end = Limit(curve.end, "member_limit") if ends_at_limit else Limit(curve.end, "end_of_curve", True)
    found = {"strength_loss": loss_mm}
    if rules == "circolare_2019":
        found["storey_at_ultimate_drift"] = events.storey_at_ultimate_drift_mm
    return _earliest({**found, **events.caps_mm.get("SLC", {})}, end)


def capacities(
    curve: CapacityCurve, collapse: Limit, yield_mm: float, rules: Rules, events: Events
) -> dict[LimitState, Limit]:
    """The four capacities, on a curve cut at `collapse`. None exceeds that of a graver limit state."""

    def limit(sl: LimitState, found: Mapping[str, float | None], last: Limit) -> Limit:
        return _earliest({**found, **events.caps_mm.get(sl, {})}, last)

    if not events.walls:
        life = limit("SLV", {}, collapse)
        damage = limit("SLD", {}, life)
        operation = limit("SLO", {}, damage)
    elif rules == "circolare_2019":
        life = limit("SLV", {}, collapse._replace(displacement_mm=0.75 * collapse.displacement_mm))
        storey = events.storey_at_strength_mm
        if storey is not None:
            storey = max(storey, curve.displacement_at(0.75 * curve.peak[1]))
        damage = limit("SLD", {"yield": yield_mm, "storey_at_strength": storey}, life)
        operation = limit("SLO", {}, damage._replace(displacement_mm=2 / 3 * damage.displacement_mm))
    else:
        life = limit("SLV", {}, collapse)
        peak = curve.peak[0] if curve.peak[0] < curve.end else None
        damage = limit("SLD", {"peak_force": peak, "storey_drift": events.drift_03_percent_mm}, life)
        operation = limit("SLO", {"storey_drift": events.drift_02_percent_mm}, damage)
    return {"SLO": operation, "SLD": damage, "SLV": life, "SLC": collapse}


def frame_drift_limits(at_SLD: float | None, infills: bool) -> dict[LimitState, float]:
    """Storey drift ratios (NTC 7.3.6.1): 0.5% at SLD, or masonry's 0.3% if infills are in the model."""
    limit = at_SLD or (0.003 if infills else 0.005)
    return {"SLO": 2 / 3 * limit, "SLD": limit}


def _earliest(found: Mapping[str, float | None], last: Limit) -> Limit:
    limits = [Limit(max(at, 0.0), event) for event, at in found.items() if at is not None]
    return min([*limits, last], key=lambda limit: limit.displacement_mm)
