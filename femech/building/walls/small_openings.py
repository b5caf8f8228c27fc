"""Openings too small to matter: a vent would otherwise cut a long pier into two stubs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from femech.building.snapping import EPS, SNAP, overlap, union
from femech.building.walls.geometry import Plane, Rectangle, Void
from femech.notices import Notice

_LARGEST = 0.75  # m, in width and in height: a quarter of a usual storey
_GREATEST_SHARE = 0.2  # of the length of the masonry that they lie in, all of one course together
_LEAST_SOLID = 0.2  # a hole may fill a sliver of a member, but the masonry round it then bridges it


def mark_small_openings(plane: Plane) -> Plane:
    small = {void for void in plane.voids if _is_tiny(void) and _leaves_enough(plane, void)}
    walls = (
        replace(wall, voids=tuple(replace(void, is_small=void in small) for void in wall.voids))
        for wall in plane.walls
    )
    return replace(plane, walls=tuple(walls))


def small_opening_notices(planes: Sequence[Plane]) -> Iterator[Notice]:
    for wall in (wall for plane in planes for wall in plane.walls):
        if small := [void.opening for void in wall.voids if void.is_small]:
            places = "; ".join(f"x = {opening.x:g}, z = {opening.z:g}" for opening in small)
            yield (
                Notice(
                    "small_openings",
                    f'Wall "{wall.name}": these openings, of up to {_LARGEST:g} m a side and '
                    f"{_GREATEST_SHARE:.0%} of the masonry's length, cut no pier; they only take their width"
                    f" off its section ({places}).",
                    subject=wall.name,
                    severity="info",
                )
            )


def solid_share(plane: Plane, part: Rectangle, upright: bool) -> float:
    """What small openings, niches and flues leave of a member's weakest section: a level one if `upright`."""
    # Each with the share of the thickness that it takes.
    holes: list[tuple[Rectangle, float]] = [(v, 1.0) for v in plane.voids if v.is_small and v.overlaps(part)]
    holes += [
        (
            recess,
            recess.depth
            / min(
                wall.thickness_at(max(recess.z0, part.z0)), wall.thickness_at(min(recess.z1, part.z1) - SNAP)
            ),
        )
        for wall in plane.walls
        for recess in wall.recesses
        if recess.overlaps(part)
    ]

    def lost(hole: Rectangle) -> float:
        if upright:
            in_line = (entry for entry in holes if overlap(entry[0].rise, hole.rise) > EPS)
            return sum(share * overlap(other.span, part.span) for other, share in in_line) / part.width
        in_line = (entry for entry in holes if overlap(entry[0].span, hole.span) > EPS)
        return sum(share * overlap(other.rise, part.rise) for other, share in in_line) / part.height

    least = min([_LEAST_SOLID, *(1 - share for _, share in holes if share < 1)])
    return max(1 - max((lost(hole) for hole, _ in holes), default=0.0), least)


def _is_tiny(void: Void) -> bool:
    return max(void.width, void.height) <= _LARGEST + EPS


def _leaves_enough(plane: Plane, void: Void) -> bool:
    """Between the larger openings of its course, or the ends of the wall."""
    s, z = void.centre
    stretches = union(wall.span for wall in plane.walls if wall.z0 < z <= wall.top_at(s) + EPS)
    low, high = next(span for span in stretches if span[0] < s < span[1])
    course = [other for other in plane.voids if overlap(other.rise, void.rise) > EPS]
    low = max([low, *(other.s1 for other in course if not _is_tiny(other) and other.s1 < s)])
    high = min([high, *(other.s0 for other in course if not _is_tiny(other) and other.s0 > s)])
    holes = sum(other.width for other in course if low < other.centre[0] < high)
    return holes <= _GREATEST_SHARE * (high - low) + EPS
