"""The lever arm with which a balcony, or any other overhang, hangs from its wall."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

import shapely

from femech.building.floors import Contact, PlacedFloor, reach
from femech.building.loads.tributary import Share
from femech.building.loads.weights import FrameLoad, WallLoad
from femech.building.walls.geometry import Plane


def with_levers(
    loads: Iterable[WallLoad | FrameLoad],
    shares: Iterable[Share],
    planes: Sequence[Plane],
    floors: Sequence[PlacedFloor],
) -> list[WallLoad | FrameLoad]:
    """`loads` were gathered from `shares`. Each gets the mean arm of those that make it up."""
    amounts: dict[tuple[str, float], float] = defaultdict(float)
    moments: dict[tuple[str, float], float] = defaultdict(float)
    for share in shares:
        if isinstance(on := share.contact, Contact):
            key = on.wall.name, round(float(share.s), 7)
            amounts[key] += share.amount
            if share.hanging_at:
                moments[key] += share.amount * planes[on.plane].offset_of(share.hanging_at)
    found = []
    for load in loads:
        if isinstance(load, WallLoad) and (moment := moments.get((load.wall, load.s))):
            lever = moment / amounts[load.wall, load.s]
            # A wall modelled alone has only a strip of its floor drawn.
            anchored = len(planes) == 1 or _has_back_span(load, lever, planes[load.plane], floors)
            load = replace(load, lever=lever, cantilever=0.0 if anchored else lever)
        found.append(load)
    return found


def _has_back_span(load: WallLoad, lever: float, plane: Plane, floors: Sequence[PlacedFloor]) -> bool:
    """Whether the overhang runs on behind the wall: as the same floor, or as one rigid slab with another."""
    wall = next(wall for wall in plane.walls if wall.name == load.wall)
    (x, y), (dx, dy) = plane.point_at(load.s), plane.direction
    out = 2 * reach(wall, load.z) * (1 if lever > 0 else -1)
    level = [floor for floor in floors if floor.z == load.z]
    front, back = (
        [floor.floor for floor in level if shapely.intersects_xy(floor.polygon, x - way * dy, y + way * dx)]
        for way in (out / 2, -out)
    )
    return any(a is b or a.diaphragm == b.diaphragm == "rigid" for a in front for b in back)
