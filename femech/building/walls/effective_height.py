"""The deformable height of a pier, after M. Dolce (1991)."""

import math

from femech.building.walls.geometry import Rectangle

_STEEPEST = math.tan(math.radians(30))

Rise = tuple[float, float]


def effective_height(pier: Rectangle, beside: tuple[Rise, Rise], storey: Rise) -> tuple[float, Rise]:
    """The height in m, and the levels between which it is measured.

    `beside` holds the sill and head of the opening on each side, or the storey where there is none. Lines no
    steeper than 30° join their corners, and cut a height h' from the pier's axis; then
    h = h' + length·(H - h')/(3 h'), up to the storey's H. The levels take in the pier's own ends too.
    """
    (sill_a, head_a), (sill_b, head_b) = beside
    reach, H = _STEEPEST * pier.width, storey[1] - storey[0]
    low = max(sill_a, sill_b) - min(abs(sill_a - sill_b), reach) / 2
    high = min(head_a, head_b) + min(abs(head_a - head_b), reach) / 2
    on_axis = high - low
    height = min(on_axis + pier.width * (H - on_axis) / (3 * on_axis), H) if on_axis > 0 else H
    if height <= pier.height:
        return height, pier.rise
    foot = (low + high - height) / 2
    foot = min(max(foot, pier.z1 - height, storey[0]), pier.z0, storey[1] - height)
    return height, (foot, foot + height)
