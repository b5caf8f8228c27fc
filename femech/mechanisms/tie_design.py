"""Ties designed in reverse: the force a target needs, and the bars and plates that carry it."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from femech.mechanisms.mechanism import Mechanism, Restraint
from femech.mechanisms.work import Activation, activation
from femech.ntc import anchors
from femech.ntc.hazard_search import last_borne

STEEL_FYK_MPA = 235.0
_FYD = STEEL_FYK_MPA / anchors.GAMMA_PLATE
_BARS_MM = (12, 14, 16, 18, 20, 22, 24, 27, 30, 33, 36)
_PLATE_SIDES_MM = range(150, 601, 50)


@dataclass(frozen=True)
class TieSizes:
    """Equal ties of S235 steel with square plates. The plate is None where the wall is not known."""

    count: int
    force_each_kN: float
    bar_diameter_mm: float
    plate_side_mm: float | None
    plate_thickness_mm: float | None


def with_new_ties(mechanism: Mechanism, force_kN: float) -> Mechanism:
    """The mechanism with that total force shared equally by its tie seats."""
    each = force_kN / len(mechanism.tie_seats)
    new = (Restraint("new tie", seat.at, seat.pull, each, block=seat.block) for seat in mechanism.tie_seats)
    return replace(mechanism, restraints=(*mechanism.restraints, *new))


def required_force_kN(mechanism: Mechanism, demand_g: Callable[[Mechanism, Activation], float]) -> float:
    """The least total force that raises a0 to its demand, which the ties themselves alter."""

    def excess(force_kN: float) -> float:
        tied = with_new_ties(mechanism, force_kN)
        start = activation(tied)
        return start.a0_g - demand_g(tied, start)

    weight_kN = sum(load.inertial_kN for load in mechanism.loads)
    return last_borne(excess, [0.0, *(weight_kN * 4.0**power for power in range(-1, 8))]) or 0.0


def size_ties(force_kN: float, walls: list[anchors.AnchorWall]) -> TieSizes:
    """The fewest pairs of ties, then the smallest bar and plate, that carry the force in every given wall."""

    def behind(side: float) -> float:
        plate = anchors.PlateShape(side, side)
        return min(
            (min(anchors.masonry_resistances_kN(plate, wall).values()) for wall in walls), default=math.inf
        )

    strongest = min(anchors.bar_kN(_BARS_MM[-1], _FYD), behind(_PLATE_SIDES_MM[-1]))
    count = 2 * max(math.ceil(force_kN / strongest / 2), 1)
    each = min(force_kN / count, strongest)
    bar = next(diameter for diameter in _BARS_MM if anchors.bar_kN(diameter, _FYD) >= each)
    if not walls:
        return TieSizes(count, each, bar, None, None)
    side = next(side for side in _PLATE_SIDES_MM if behind(side) >= each)
    thickness = math.sqrt(each / anchors.plate_bending_kN(anchors.PlateShape(side, side), 1.0, _FYD))
    return TieSizes(count, each, bar, side, max(5 * math.ceil(thickness / 5), 10))
