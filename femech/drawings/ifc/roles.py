"""What each part does in the structure, told from where it stands, since `LoadBearing` cannot be trusted."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import shapely

from femech.building.snapping import overlap, union
from femech.drawings.ifc.elements import Log
from femech.drawings.ifc.materials import kind_of_several
from femech.drawings.lines import axis, band
from femech.drawings.survey import Beam, Column, Slab, Wall

Member = TypeVar("Member", Column, Beam)

THINNEST_BEARING = 0.115  # m: half a brick
THICKEST_PARTITION = 0.2  # m
_TOUCH = 0.1  # m
_FLOOR_DEPTH = 0.6  # m: the most that lies between a wall's top and the foot of the next
_JOIST_SPACING = 1.1  # m, clear
_STUB = 1.0  # m


def _width(part: Wall | Beam) -> float:
    return part.width if isinstance(part, Beam) else part.thickness or 0.0


def _rise(part: Wall | Column | Beam) -> tuple[float, float]:
    if isinstance(part, Beam):
        return (part.z - part.depth / 2, part.z + part.depth / 2)
    return (part.bottom, part.gable.z if isinstance(part, Wall) and part.gable else part.top)


def _covered(part: Wall | Beam, others: Sequence[Wall | Beam], gap: float = -0.02) -> float:
    """The share of a part's length that others run along in plan, their faces at most `gap` apart."""
    line, length = axis(part), math.dist(part.start, part.end)
    spans = [
        line.span([other.start, other.end])
        for other in others
        if line.sine(axis(other)) < 0.1
        and abs(axis(other).offset(line.at(length / 2))) < (_width(part) + _width(other)) / 2 + gap
    ]
    return sum(max(overlap(span, (0, length)), 0) for span in union(spans)) / length


def _columns_at(part: Wall | Beam, columns: Sequence[Column]) -> list[Column]:
    plan = band(part.start, part.end, _width(part))
    least = -_TOUCH if isinstance(part, Beam) else _TOUCH
    return [
        column
        for column in columns
        if overlap(_rise(column), _rise(part)) > least
        and plan.distance(shapely.Point(column.at)) < max(column.width, column.depth) / 2 + _TOUCH
    ]


def without_ring_beams(
    beams: Sequence[Beam], walls: Sequence[Wall], columns: Sequence[Column], log: Log
) -> tuple[list[Beam], list[Wall]]:
    """A beam along a wall, on fewer than two columns, is part of it: the wall rises through it."""
    kept, raised = [], list(walls)
    for beam in beams:
        soffit, top = _rise(beam)
        beside = [
            wall
            for wall in walls
            if wall.bottom < soffit and overlap(_rise(wall), (soffit, top)) > -_TOUCH / 2
        ]
        if _covered(beam, beside) < 0.8 or len({column.at for column in _columns_at(beam, columns)}) > 1:
            kept.append(beam)
            continue
        log.skipped(beam.source, "beams along a wall are lintels or ring beams: give their ties by hand")
        for index, wall in enumerate(raised):
            if not wall.gable and abs(wall.top - soffit) < _TOUCH / 2 and _covered(wall, [beam]) > 0.8:
                log.moved(wall.source, "top raised through the ring beam on it")
                raised[index] = replace(wall, top=top)
    return kept, raised


def _place(member: Column | Beam) -> tuple[float, ...]:
    """To the centimetre. The small shift keeps sizes in half centimetres from rounding both ways."""
    plan = member.at if isinstance(member, Column) else (*member.start, *member.end)
    return tuple(round(value + 0.0023, 2) for value in (*plan, *_rise(member)))


def without_copies(members: Sequence[Member], log: Log) -> list[Member]:
    """Of columns or beams that are drawn twice in one place, the first."""
    kept: dict[tuple[float, ...], Member] = {}
    for member in members:
        if kept.setdefault(_place(member), member) is not member:
            log.skipped(member.source, "copies of another column or beam in the same place")
    return list(kept.values())


def without_joists(beams: Sequence[Beam], columns: Sequence[Column], log: Log) -> list[Beam]:
    """Beams that lie close side by side, three or more and on no column, are the joists of a floor."""
    loose = [beam for beam in beams if not _columns_at(beam, columns)]

    def neighbours(beam: Beam) -> list[Beam]:
        level = (other for other in loose if other is not beam and abs(other.z - beam.z) < _TOUCH)
        return [other for other in level if _covered(beam, [other], gap=_JOIST_SPACING) > 0.5]

    joists = {j for beam in loose if len(beside := neighbours(beam)) > 1 for j in (beam, *beside)}
    for beam in beams:
        if beam in joists:
            log.skipped(beam.source, "beams close side by side are joists: count them in their floor's G1")
    return [beam for beam in beams if beam not in joists]


def without_roof_members(
    beams: Sequence[Beam], slabs: Sequence[Slab], walls: Sequence[Wall], log: Log
) -> list[Beam]:
    """Under a pitched roof, steel and timber with no floor or wall on them belong to the roof."""
    roofs = [(slab.z, shapely.Polygon(slab.outline)) for slab in slabs if slab.slope_deg]
    levels = [slab.z for slab in slabs if not slab.slope_deg] + [wall.bottom for wall in walls]
    kept = []
    for beam in beams:
        soffit, top = _rise(beam)
        plan = band(beam.start, beam.end, beam.width)
        in_roof = any(top > eaves - _FLOOR_DEPTH and outline.intersects(plan) for eaves, outline in roofs)
        if beam.kind != "concrete" and in_roof and not any(soffit < z < top + _FLOOR_DEPTH for z in levels):
            log.skipped(beam.source, "purlins, ridges and ties are part of the roof: count them in its G1")
        else:
            kept.append(beam)
    return kept


def without_stubs(columns: Sequence[Column], beams: Sequence[Beam], log: Log) -> list[Column]:
    """Stubs left above the roof, for a storey to come, carry nothing."""
    kept = []
    for column in columns:
        in_line = [other for other in columns if math.dist(other.at, column.at) < column.width / 2]
        uppermost = column.top == max(other.top for other in in_line)
        on_another = any(other.bottom < column.bottom for other in in_line)
        loaded = any(beam.z > column.bottom + _TOUCH and _columns_at(beam, [column]) for beam in beams)
        if column.top - column.bottom < _STUB and uppermost and on_another and not loaded:
            log.skipped(column.source, "stubs of columns that carry nothing")
        else:
            kept.append(column)
    return kept


def without_doubles(walls: Sequence[Wall], log: Log) -> list[Wall]:
    """A wall inside another is a copy. One against another is its second leaf."""
    kept: list[Wall] = []
    for wall in sorted(walls, key=lambda w: (-round(_width(w), 3), -w.length * (w.top - w.bottom))):
        height = _rise(wall)[1] - wall.bottom
        level = [other for other in kept if overlap(_rise(other), _rise(wall)) > 0.8 * height]
        if _covered(wall, level, gap=-_width(wall) / 2) > 0.8:
            log.skipped(wall.source, "walls that lie inside another wall")
        elif _covered(wall, level, gap=2 * _TOUCH) > 0.8 and _width(wall) < THICKEST_PARTITION:
            log.skipped(
                wall.source, "thin leaves drawn as walls of their own, beside a thicker one: add their weight"
            )
        else:
            kept.append(wall)
    return kept


def without_foundations(walls: Sequence[Wall], columns: Sequence[Column], log: Log) -> list[Wall]:
    """Concrete walls wholly under the masonry are its foundation."""
    concrete = [wall for wall in walls if kind_of_several(wall.material) == "concrete"]
    feet = [wall.bottom for wall in walls if wall not in concrete]
    base = min([*feet, *(column.bottom for column in columns)], default=-math.inf)
    kept = []
    for wall in walls:
        if wall in concrete and wall.top <= base + _TOUCH:
            log.skipped(wall.source, "concrete walls under all the masonry are its foundation")
            continue
        if wall in concrete:
            log.assumed(wall.source, "a concrete wall is masonry, since femech has no concrete walls")
        kept.append(wall)
    return kept


def with_roles(
    walls: Sequence[Wall], columns: Sequence[Column], beams: Sequence[Beam], log: Log
) -> list[Wall]:
    """Infills are marked, and partitions left out."""
    base = min([wall.bottom for wall in walls] + [column.bottom for column in columns], default=0.0)
    kept = []
    for wall in walls:
        if _is_infill(wall, columns, beams):
            log.assumed(wall.source, "a wall between a frame's columns and under its beam is an infill")
            kept.append(replace(wall, role="infill"))
        elif _width(wall) < THINNEST_BEARING:
            log.skipped(
                wall.source, f"walls thinner than {THINNEST_BEARING} m are partitions: count them in G2"
            )
        elif _width(wall) >= THICKEST_PARTITION - 1e-3:
            kept.append(wall)
        elif wall.bottom > base + 2 * _STUB and not _stands_on_any(wall, [*walls, *beams]):
            log.skipped(
                wall.source, "thin walls with no wall or beam under them are partitions: count them in G2"
            )
        else:
            log.assumed(
                wall.source,
                f"walls thinner than {THICKEST_PARTITION} m bear load: delete those that are partitions",
            )
            kept.append(wall)
    return kept


def _is_infill(wall: Wall, columns: Sequence[Column], beams: Sequence[Beam]) -> bool:
    beside = _columns_at(wall, columns)
    if wall.gable or not beside:
        return False
    reach = max(column.top for column in beside) + _FLOOR_DEPTH
    over = [
        beam
        for beam in beams
        if beam.kind == "concrete" and wall.top - _FLOOR_DEPTH < beam.z < reach and beam.z > wall.bottom
    ]
    framing = [beam for beam in over if len({column.at for column in _columns_at(beam, columns)}) > 1]
    return _covered(wall, framing) > 0.7


def _stands_on_any(wall: Wall, parts: Sequence[Wall | Beam]) -> bool:
    under = [
        p for p in parts if _rise(p)[0] < wall.bottom - 0.01 and _rise(p)[1] > wall.bottom - _FLOOR_DEPTH
    ]
    return _covered(wall, under) > 0.5
