"""The model's floors: the drawing's slabs, joined up, or else the area that a storey's walls enclose."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from femech.building.snapping import SNAP
from femech.drawings.joints import half
from femech.drawings.lines import band
from femech.drawings.names import numbered
from femech.drawings.survey import Polyline, Remark, Slab, Survey, Wall

_SMALLEST_AREA = 0.5  # m²
_JOINT = 0.3  # m: half the widest wall or beam that may lie between two pieces of one floor
_ROOM_HEIGHT = 1.8  # m: lower walls are parapets, and have no floor over them
_WELL_ENCLOSED = 0.5  # of the area that the walls spread over


def floored(survey: Survey) -> Survey:
    remarks = list(survey.remarks)
    feet = [wall.bottom for wall in survey.walls] + [column.bottom for column in survey.columns]
    groups: dict[tuple[float, bool], list[Slab]] = defaultdict(list)
    for slab in survey.slabs:
        if slab.z <= min(feet) + SNAP:
            remarks.append(Remark("skipped", slab.source or "slab", "a floor on the ground loads no wall"))
        else:
            groups[round(slab.z, 2), bool(slab.slope_deg)].append(slab)
    floors = []
    for pieces in groups.values():
        for floor in _merged(pieces):
            if _is_borne(floor, survey):
                floors.append(floor)
            else:
                remarks.append(Remark("skipped", floor.source or "slab", "no wall or beam lies under it"))
    for index, storey in enumerate(survey.storeys):
        own = [wall for wall in survey.walls if survey.storey_of_upright(wall) == index]
        tall = [wall for wall in own if wall.top - wall.bottom >= _ROOM_HEIGHT]
        if tall and not any(survey.storey_under(f.z) == index or f.z >= storey.top for f in survey.slabs):
            assumed, reason = _over(tall)
            floors += assumed
            remarks.append(Remark("assumed", storey.name, reason))
            remarks += _uncovered(tall, assumed)
    floors.sort(key=lambda floor: (floor.z, min(floor.outline)))
    slabs = numbered("F", floors, lambda floor: survey.storey_under(floor.z))
    remarks += [
        Remark("assumed", slab.name, "a pitched roof bears at its eaves, and all its slopes have one pitch")
        for slab in slabs
        if slab.slope_deg
    ]
    return replace(survey, slabs=slabs, remarks=tuple(remarks))


def _ring(ring: shapely.LinearRing) -> Polyline:
    """Its corners anticlockwise, from the south-west one."""
    points = [(round(x, 3), round(y, 3)) for x, y in shapely.normalize(ring).simplify(0.005).coords[:-1]]
    points = points if shapely.LinearRing(points).is_ccw else points[::-1]
    first = min(range(len(points)), key=lambda i: sum(points[i]))
    return (*points[first:], *points[:first])


def _polygons(area: BaseGeometry) -> Iterator[shapely.Polygon]:
    return (part for part in shapely.get_parts(area) if part.area >= _SMALLEST_AREA)


def _merged(pieces: Sequence[Slab]) -> Iterator[Slab]:
    shapes = [shapely.make_valid(shapely.Polygon(piece.outline, piece.holes)) for piece in pieces]
    grown = shapely.union_all([shape.buffer(_JOINT, join_style="mitre") for shape in shapes])
    for part in _polygons(grown.buffer(-_JOINT, join_style="mitre")):
        own = [(shape.intersection(part).area, piece) for shape, piece in zip(shapes, pieces, strict=True)]
        _, largest = max(own, key=lambda pair: pair[0])
        holes = [_ring(ring) for ring in part.interiors if shapely.Polygon(ring).area >= _SMALLEST_AREA]
        sources = list(dict.fromkeys(piece.source for area, piece in own if area and piece.source))
        source = ", ".join(sources[:3]) + (f" and {len(sources) - 3} more" if sources[3:] else "")
        yield replace(largest, outline=_ring(part.exterior), holes=tuple(holes), source=source)


def _is_borne(floor: Slab, survey: Survey) -> bool:
    under = [
        band(wall.start, wall.end, 2 * half(wall))
        for wall in survey.walls
        if wall.bottom + SNAP < floor.z <= (wall.gable.z if wall.gable else wall.top) + SNAP
    ]
    under += [band(b.start, b.end, b.width) for b in survey.beams if abs(b.z - floor.z) <= SNAP]
    return bool(shapely.dwithin(shapely.Polygon(floor.outline), shapely.union_all(under), SNAP))


def _over(walls: Sequence[Wall]) -> tuple[list[Slab], str]:
    """Floors on the highest level that most of the walls reach, and what was assumed for them."""
    lengths: dict[float, float] = defaultdict(float)
    for wall in walls:
        lengths[round(wall.top, 3)] += wall.length
    z = max(lengths, key=lambda top: lengths[top])
    lines = shapely.MultiLineString([(wall.start, wall.end) for wall in walls])
    ribbons = shapely.get_parts(lines.buffer(SNAP, cap_style="square", join_style="mitre"))
    filled = shapely.union_all([shapely.Polygon(ribbon.exterior) for ribbon in ribbons])
    # Shrinking it further, and growing it back, takes off the walls that stick out.
    enclosed = filled.buffer(-4 * SNAP, join_style="mitre").buffer(3 * SNAP, join_style="mitre")
    reason = "a floor covers all that the walls enclose, courtyards and stair wells included"
    if enclosed.area < _WELL_ENCLOSED * lines.convex_hull.area and _much_outside(lines, enclosed):
        enclosed = lines.convex_hull
        reason = "the walls do not close, so the floor is drawn round them all: correct its outline"
    return [Slab(z, _ring(part.exterior)) for part in _polygons(enclosed)], reason


def _uncovered(walls: Sequence[Wall], floors: Sequence[Slab]) -> Iterator[Remark]:
    covered = shapely.union_all([shapely.Polygon(floor.outline) for floor in floors]).buffer(_JOINT)
    for wall in walls:
        if shapely.LineString([wall.start, wall.end]).difference(covered).length > 1:
            yield Remark("assumed", wall.name, "it closes no room, so no floor rests on it")


def _much_outside(lines: BaseGeometry, enclosed: BaseGeometry) -> bool:
    return bool(lines.difference(enclosed.buffer(4 * SNAP)).length > 0.2 * lines.length)
