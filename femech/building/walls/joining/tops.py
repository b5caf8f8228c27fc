"""Takes a wall that is drawn to the underside of a slab or a beam up to what it carries."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from femech.building.snapping import EPS, SNAP
from femech.building.walls.joining.placement import Placement, bearing_offset
from femech.model.root import Model
from femech.model.walls import Wall

_SLAB = 0.5  # m: the deepest floor; a wider gap is no slab
_LONGEST_SEAT = 1.5  # m


def raise_tops(walls: Sequence[Placement], model: Model) -> list[Placement]:
    bearing = [placed.wall for placed in walls]
    return [replace(placed, top=_top(placed.wall, bearing, model)) for placed in walls]


def _top(wall: Wall, walls: Sequence[Wall], model: Model) -> float:
    if wall.gable or not wall.may_join:
        return wall.top
    feet = [
        other.bottom
        for other in walls
        if other is not wall
        and -SNAP - EPS <= other.bottom - wall.top <= _SLAB + EPS
        and not other.foundation
        and bearing_offset(wall, other) is not None
    ]
    top = min(feet) if feet else max([wall.top, *_floors_over(wall, walls, model), *_beams_on(wall, model)])
    return top if top > wall.top + SNAP + EPS else wall.top


def _floors_over(wall: Wall, walls: Sequence[Wall], model: Model) -> Iterator[float]:
    """Levels just above the wall at which floors cover most of it, with nothing else to rest on there."""
    line, margin = LineString([wall.start, wall.end]), _half_width(wall) + SNAP
    # A wall that already ends inside a floor is not under the one above it, such as a low attic's roof.
    own = [shapely.Polygon(floor.outline) for floor in model.floor if abs(floor.z - wall.top) <= SNAP]
    inside = shapely.union_all([outline.buffer(0) for outline in own]).buffer(-margin)
    for z in {floor.z for floor in model.floor if SNAP < floor.z - wall.top <= _SLAB + EPS}:
        outlines = [shapely.Polygon(floor.outline) for floor in model.floor if floor.z == z]
        covered = shapely.union_all([outline.buffer(margin, join_style="mitre") for outline in outlines])
        missed = line.intersection(covered).difference(inside).difference(_borne(z, walls, model))
        if missed.length > max(line.length / 2, min(2 * margin, line.length - SNAP)):
            yield z


def _beams_on(wall: Wall, model: Model) -> Iterator[float]:
    """The axes of the beams whose undersides rest on the wall, or on a pillar, rather than lie along it."""
    line = LineString([wall.start, wall.end])
    plan = line.buffer(_half_width(wall), cap_style="flat")
    for beam in model.beams:
        if SNAP < beam.z - wall.top <= model.size_of(beam)[1] / 2 + SNAP + EPS:
            over = LineString([beam.start, beam.end]).intersection(plan.buffer(SNAP, join_style="mitre"))
            if 0 < over.length < _LONGEST_SEAT:
                yield beam.z


def _half_width(wall: Wall) -> float:
    _, thickness, offset = wall.courses[-1]
    return thickness / 2 + abs(offset)


def _borne(z: float, walls: Sequence[Wall], model: Model) -> BaseGeometry:
    """The plan of the walls and beams that reach level `z` as they are drawn."""
    strips = [
        LineString([wall.start, wall.end]).buffer(_half_width(wall), cap_style="flat")
        for wall in walls
        if wall.bottom + SNAP < z <= wall.top + SNAP + EPS
    ]
    strips += [
        LineString([beam.start, beam.end]).buffer(model.size_of(beam)[0] / 2, cap_style="flat")
        for beam in model.beams
        if abs(beam.z - z) <= SNAP
    ]
    return shapely.union_all(strips)
