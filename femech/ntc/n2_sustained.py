"""The sustained reading of a curve: strength that spandrels lend and later lose need not be counted.

C8.7.1.3.1 ends the capacity at a residual base shear of 80%, and C8.7.1.3.1.1 lets a spandrel be given only
the strength that it keeps. So the curve may be cut off at a lower level, and that level taken as its peak.
"""

from collections.abc import Iterable
from itertools import accumulate, pairwise

from femech.ntc.n2_curve import CapacityCurve, Point, crossing

_STEPS = 8
_LEAST_DROP = 0.01  # of the peak
_JUST_UNDER = 1 - 1e-9
_DOUBT = 0.15  # of the loss that ends a curve, so 3% of the shear: a change of mesh can move a drop so much


def cut_off(curve: CapacityCurve, level: float) -> CapacityCurve:
    """The curve, nowhere above `level`."""
    points = [curve.points[0]]
    for a, b in pairwise(curve.points):
        if (a[1] - level) * (b[1] - level) < 0:
            points.append((crossing(a, b, level), level))
        points.append((b[0], min(b[1], level)))
    return CapacityCurve(tuple(points))


def lasting_loss(curve: CapacityCurve, loss: float) -> float | None:
    """Where the force falls by the fraction `loss` of the peak for good, if it does."""
    residual = (1 - loss) * curve.peak[1]
    if curve.points[-1][1] > residual:
        return None
    return next(
        crossing(a, b, residual) for a, b in reversed(list(pairwise(curve.points))) if a[1] > residual
    )


def discounted_for_near_losses(ultimate: float, drops: Iterable[Point], loss: float) -> float:
    """The `ultimate` displacement, drawn back towards each earlier drop that comes close to the `loss`.

    `drops` are displacements, each with the fraction of the strength lost there. Taken whole or not at all,
    the stretch after a drop would hang on whether it loses 19.9% or 20.1%.
    """
    for displacement, lost in sorted(dict(sorted(drops)).items(), reverse=True):
        doubt = min(1 - (loss - lost) / (_DOUBT * loss), 1.0)
        if displacement < ultimate and doubt > 0:
            ultimate -= doubt * (ultimate - displacement)
    return ultimate


def levels_to_try(curve: CapacityCurve, least: float, loss: float) -> list[float]:
    """From the peak down to `least`: even steps, and each highest level that outlasts one more drop.

    A level is left out if it would end the curve on a plateau, where rounding alone decides the place.
    """
    peak = curve.peak[1]
    least = min(least, peak)
    even = {least + (peak - least) * step / _STEPS for step in range(_STEPS + 1)}
    still_to_come = set(accumulate((force for _, force in reversed(curve.points)), max))
    outlasting = {_JUST_UNDER * force / (1 - loss) for force in still_to_come}
    drops = [a[0] for a, b in pairwise(curve.points) if a[0] == b[0] and a[1] - b[1] > _LEAST_DROP * peak]

    def ends_clearly(level: float) -> bool:
        end = lasting_loss(cut_off(curve, level), loss)
        return end is None or end in drops or end >= curve.points[-2][0]

    levels = even | {level for level in outlasting if least < level < peak}
    return sorted(filter(ends_clearly, levels), reverse=True)
