"""Finds the shift that lays one plan over another. Lengths are metres."""

from collections import Counter

import shapely
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from femech.drawings.dxf.plan import Plan
from femech.drawings.joints import half
from femech.drawings.lines import band
from femech.model.base import Point

_MOST_ENDS = 150
_COINCIDENT = 0.015


def footprint(plan: Plan) -> BaseGeometry:
    """The walls, openings and corners included, and the columns."""
    walls = [
        shapely.LineString([w.start, w.end]).buffer(half(w), cap_style="square")
        if w.length > 1
        else band(w.start, w.end, 2 * half(w))
        for w in plan.walls
    ]
    columns = [
        shapely.Point(c.at).buffer(min(c.width, c.depth) / 2, cap_style="square") for c in plan.columns
    ]
    return shapely.union_all([*walls, *columns])


def best_shift(upper: Plan, lower: Plan) -> tuple[Point, float]:
    """The shift of `upper`, and the share of the smaller footprint that then lies on the other."""
    above, below = footprint(upper), footprint(lower)
    axes_above, axes_below = (
        shapely.MultiLineString([(w.start, w.end) for w in p.walls]) for p in (upper, lower)
    )
    on_axes, on_faces = axes_below.buffer(_COINCIDENT), below.boundary.buffer(_COINCIDENT)

    def share(shift: Point) -> float:
        return float(translate(above, *shift).intersection(below).area / min(above.area, below.area))

    def score(shift: Point) -> float:
        # A thinner wall lies wholly on a thicker one in many places; it is drawn centred, or flush.
        centred = translate(axes_above, *shift).intersection(on_axes).length / (axes_above.length or 1)
        flush = translate(above.boundary, *shift).intersection(on_faces).length / above.length
        return share(shift) + 0.1 * float(max(centred, 2 * flush) + min(centred, 2 * flush) / 2)

    best = max(_candidates(upper, lower, above, below), key=lambda shift: round(score(shift), 3))
    # Plans that already lie over one another were drawn so on purpose.
    if share((0, 0)) >= max(share(best) - 0.1, 0.5):
        best = (0, 0)
    return best, share(best)


def _candidates(upper: Plan, lower: Plan, above: BaseGeometry, below: BaseGeometry) -> list[Point]:
    west, south, east, north = (b - a for a, b in zip(above.bounds, below.bounds, strict=True))
    found = [(x, y) for x in ((west + east) / 2, west, east) for y in ((south + north) / 2, south, north)]
    shifts = [(q[0] - p[0], q[1] - p[1]) for p in _corners(upper) for q in _corners(lower)]
    for cell in (0.02, 0.4):
        cells = [(round(x / cell), round(y / cell)) for x, y in shifts]
        for winner, _ in Counter(cells).most_common(6):
            own = [shift for shift, each in zip(shifts, cells, strict=True) if each == winner]
            found += list(dict.fromkeys((round(x, 3), round(y, 3)) for x, y in own))[:4]
    return list(dict.fromkeys((round(x, 3), round(y, 3)) for x, y in found))


def _corners(plan: Plan) -> list[Point]:
    walls = sorted(plan.walls, key=lambda wall: -wall.length)
    ends = [*(column.at for column in plan.columns), *(end for w in walls for end in (w.start, w.end))]
    return list(dict.fromkeys(ends))[:_MOST_ENDS]
