"""Walls by their shapes: which are masonry, and their centre lines, tops and openings. Lengths are metres."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from femech.drawings.ifc.elements import Element, Log, Void
from femech.drawings.ifc.elevations import Stretch, stretches
from femech.drawings.ifc.leaves import THINNEST_LEAF, Leaves, masonry_leaves
from femech.drawings.ifc.openings import SMALLEST_OPENING, Hole, find_holes, openings_of
from femech.drawings.ifc.runs import Run, straight_runs
from femech.drawings.ifc.solids import in_line, polygons
from femech.drawings.lines import axis, with_ends
from femech.drawings.survey import Gable, Wall
from femech.model.base import Point

LOWEST_WALL = 0.3
SHORTEST_WALL = 0.2
_CHORD_GAP = 0.06


def read_walls(element: Element, log: Log) -> list[Wall]:
    """One wall object as straight walls; none, with a remark, if it is no masonry wall."""
    if element.whole.top - element.whole.bottom < LOWEST_WALL:
        log.skipped(element.label, f"walls lower than {LOWEST_WALL} m are skirtings or strips")
        return []
    walls: list[Wall] = []
    found: list[Hole] = []
    reason = "no straight wall could be made of the shape: add by hand what bears load"
    for run in straight_runs(element, log):
        if run.thickness < THINNEST_LEAF:
            reason = f"walls thinner than {THINNEST_LEAF} m are finishes"
        elif run.s1 - run.s0 < SHORTEST_WALL:
            reason = f"walls shorter than {SHORTEST_WALL} m"
        elif (leaves := masonry_leaves(element, run, log)) is None:
            reason = f"no masonry in {element.material}: add the weight to the floors' loads"
        elif not (elevation := _elevation(element, run, leaves)).is_empty:
            in_run = find_holes(element, run, leaves, elevation, log)
            found += in_run
            walls += _walls(element, run, leaves, elevation, in_run, log)
    if not walls:
        log.skipped(element.label, reason)
        return []
    _list_lost_openings(element, found, walls, log)
    if element.load_bearing is False:
        log.assumed(element.label, "masonry walls are read although their LoadBearing is false")
    return _chained(walls)


def _chained(walls: list[Wall]) -> list[Wall]:
    """The chords of a curve are measured one by one; here each two come to share their end."""
    ends = np.array([end for wall in walls for end in (wall.start, wall.end)])

    def shared(end: Point) -> Point:
        x, y = ends[np.linalg.norm(ends - end, axis=1) < _CHORD_GAP].mean(axis=0)
        return (float(x), float(y))

    return [with_ends(wall, shared(wall.start), shared(wall.end)) for wall in walls] if walls[1:] else walls


def _elevation(element: Element, run: Run, leaves: Leaves) -> BaseGeometry:
    """The section through the masonry. A shape that is open, or hollow there, gives its outline instead."""
    local = element.whole.along(run.line)
    within = shapely.box(run.s0, local.bottom - 1, run.s1, local.top + 1)
    outline = local.shadow(1).intersection(within)
    sections = (local.cut(1, n).intersection(within) for n in (leaves.centre, leaves.core))
    figure = next((section for section in sections if section.area > outline.area / 2), outline)
    return shapely.MultiPolygon(polygons(figure))


def _walls(
    element: Element, run: Run, leaves: Leaves, elevation: BaseGeometry, holes: list[Hole], log: Log
) -> list[Wall]:
    parts, exact = stretches(elevation)
    if not exact:
        log.assumed(element.label, "an uneven top or foot is straightened")
    if len(parts) > 1:
        log.assumed(element.label, "a wall whose top or foot changes along it is several walls")
    kept = [part for part in parts if _height(part) >= LOWEST_WALL and part.length >= SHORTEST_WALL]
    if kept and len(kept) < len(parts):
        log.skipped(f"part of {element.label}", f"walls lower than {LOWEST_WALL} m are skirtings or strips")
    return [
        Wall(
            start=run.line.at(part.s0, leaves.centre),
            end=run.line.at(part.s1, leaves.centre),
            thickness=leaves.thickness,
            bottom=part.bottom,
            top=part.top0,
            openings=openings_of(part, holes, log),
            gable=Gable(x=part.apex[0] - part.s0, z=part.apex[1]) if part.apex else None,
            material=leaves.material,
            source=element.label,
        )
        for part in kept
    ]


def _height(part: Stretch) -> float:
    return (part.apex[1] if part.apex else part.top0) - part.bottom


def _list_lost_openings(element: Element, found: list[Hole], walls: list[Wall], log: Log) -> None:
    known = {opening.source for wall in walls for opening in wall.openings}
    for label in [void.label for void in element.voids] + [hole.label for hole in found]:
        if label not in known and not log.mentions(label):
            log.skipped(
                label, f"openings that take less than {SMALLEST_OPENING} m either way from their wall"
            )


def check_loose_fillings(fillings: Sequence[Void], walls: Sequence[Wall], log: Log) -> None:
    """List the doors and windows that stand in a wall with no hole for them."""
    for filling in fillings:
        corners = filling.solid.triangles.reshape(-1, 3)
        middle = (corners.min(axis=0) + corners.max(axis=0)) / 2
        for wall in walls:
            s, n = in_line(axis(wall), middle[:2])
            within = (
                0 < s < wall.length and abs(n) < (wall.thickness or 0) and wall.bottom < middle[2] < wall.top
            )
            if within and not any(o.x < s < o.x + o.width for o in wall.openings):
                log.skipped(
                    filling.label, "doors and windows for which their wall has no hole: add the openings"
                )
