"""What niches, flues and arched heads take from the members, and openings that span two walls."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from femech.building.snapping import EPS, SNAP, overlap, union
from femech.building.walls.geometry import Plane, Rectangle, Void
from femech.errors import InputError
from femech.notices import Notice

_WIDE_ARCH = 1.5  # m: the thrust of a narrower one is lost in any pier


def share_tall_openings(plane: Plane) -> Plane:
    """An opening that rises past the top of its wall is cut out of the wall above too."""
    walls = list(plane.walls)
    for wall in plane.walls:
        for void in (void for void in wall.voids if wall.apex is None and void.z1 > wall.z1 + EPS):
            place = f'[[wall]] "{wall.name}": the opening at x = {void.opening.x:g}, z = {void.opening.z:g}'
            if any(other is not void and other.overlaps(void) for other in plane.voids):
                raise InputError(f"{place} overlaps one of the wall above. Give it once, in the lower wall")
            if (
                sum(other.outline.intersection(void.polygon).area for other in walls)
                < void.polygon.area - EPS
            ):
                raise InputError(f"{place} rises above the wall's top, and no wall stands there to hold it")
            walls = [
                replace(other, voids=(*other.voids, void))
                if other.name != wall.name and other.outline.intersection(void.polygon).area > EPS
                else other
                for other in walls
            ]
    return replace(plane, walls=tuple(walls))


def crown_share(lintel: Void | None, spandrel: Rectangle) -> float:
    """The share of a spandrel's depth that is left at the crown of the arch under it."""
    if lintel is None or lintel.opening.rise is None:
        return 1.0
    return max(1 - (lintel.opening.height - lintel.opening.mean_height) / spandrel.height, SNAP)


def centroid_shift(plane: Plane, part: Rectangle) -> float:
    """The most that niches move the centroid of a level section through a part, positive to the left."""
    found = [0.0]
    for wall in plane.walls:
        recesses = [recess for recess in wall.recesses if recess.overlaps(part)]
        for z in {max(recess.z0, part.z0) for recess in recesses}:
            thickness = wall.thickness_at(z)
            cut = [(r, overlap(r.span, part.span) * r.depth) for r in recesses if r.z0 <= z < r.z1]
            moment = sum(area * recess.side * (thickness - recess.depth) / 2 for recess, area in cut)
            found.append(-moment / (part.width * thickness - sum(area for _, area in cut)))
    return max(found, key=abs)


def arch_notices(planes: Sequence[Plane]) -> Iterator[Notice]:
    """Of wide arches with less than half their span of masonry to push against at the end of a wall."""
    for plane in planes:
        for void in (void for void in plane.voids if void.opening.rise and void.width >= _WIDE_ARCH):
            s, z = void.centre
            level = union(wall.span for wall in plane.walls if wall.z0 < z <= wall.top_at(s))
            low, high = next(span for span in level if span[0] < s < span[1])
            if (abutment := min(void.s0 - low, high - void.s1)) < void.width / 2 and (
                wall := plane.wall_at(s, z)
            ):
                yield Notice(
                    "arch_thrust",
                    f'Wall "{wall.name}": the arch at x = {void.opening.x:g}, z = {void.opening.z:g} has only'
                    f" {abutment:.2f} m of masonry beyond it. Its thrust is not modelled: unless it is tied,"
                    " list that pier as a [[mechanism]] with the thrust.",
                    subject=wall.name,
                )
