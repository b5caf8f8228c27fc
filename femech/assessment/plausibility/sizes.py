"""Lengths that are not in metres. Most are refused on reading; these are the ones that fit their bounds."""

import math
from collections.abc import Iterator

from femech.assessment.plausibility.slips import METRES, Place, Reading, outside
from femech.model.root import Model
from femech.model.walls import Wall
from femech.notices import Notice

_LONGEST = 150  # m, of a wall, a beam or a floor
_THICKEST = 1.5  # m, or in a tower a sixth of its height
_THINNEST_BEARING = 0.1  # m
_DECIMETRES = {"dm": 0.1}


def size_notices(model: Model) -> Iterator[Notice]:
    levels = [z for wall in model.wall for z in (wall.bottom, wall.top)]
    for wall in model.wall:
        yield from outside(Place.of_entry("wall", wall.name), *_wall(wall, max(levels) - min(levels)))
    for beam in model.beams:
        yield from outside(Place.of_entry(beam.table, beam.name), _length("start–end", beam.length))
    for floor in model.floor:
        across = max(math.dist(a, b) for a in floor.outline for b in floor.outline)
        yield from outside(Place.of_entry("floor", floor.name), _length("outline", across))
    for panel in model.panel:
        readings = [Reading("thickness", panel.thickness, 0, max(_THICKEST, panel.height / 2), _DECIMETRES)]
        if panel.shear_span:
            readings.append(Reading("shear_span", panel.shear_span, 0, 10 * panel.height, METRES))
        yield from outside(Place.of_entry("panel", panel.name), *readings)


def _length(key: str, metres: float) -> Reading:
    return Reading(key, round(metres, 2), 0, _LONGEST, METRES)


def _wall(wall: Wall, building_height: float) -> Iterator[Reading]:
    yield _length("start–end", wall.length)
    thinnest = _THINNEST_BEARING if wall.role == "bearing" else 0
    thickest = max(_THICKEST, round(building_height / 6, 1))
    for thickness in (wall.thickness, *(change.thickness for change in wall.thickness_changes)):
        yield Reading("thickness", thickness, thinnest, thickest, _DECIMETRES)
    if wall.gable:
        yield Reading("gable.z - top", wall.gable.z - wall.top, 0, round(2 * wall.length + 5, 1), METRES)
