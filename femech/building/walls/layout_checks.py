"""Mistakes that only show when the walls are put together."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from femech.building.beams.seats import beams_under, span_along
from femech.building.foundations import support_advice
from femech.building.snapping import EPS, SNAP, overlap, union
from femech.building.walls.geometry import Junction, Plane
from femech.model.root import Model


def layout_problems(model: Model, planes: Sequence[Plane], junctions: Sequence[Junction]) -> Iterator[str]:
    for plane in planes:
        yield from _overlapping(plane)
        yield from _floating(model, plane)
    yield from _near_misses(planes, junctions)


def _overlapping(plane: Plane) -> Iterator[str]:
    for a, b in combinations(plane.walls, 2):
        area = a.outline.intersection(b.outline).area
        if area > EPS:
            yield f'[[wall]] "{a.name}" and "{b.name}" overlap by {area:.2f} m² on the same centre line'
    for wall in plane.walls:
        if wall.solid.area < EPS:
            yield f'[[wall]] "{wall.name}": its openings leave no masonry'


def _floating(model: Model, plane: Plane) -> Iterator[str]:
    for wall in plane.walls:
        if wall.founded:
            continue
        beneath = union(
            [
                *(other.span for other in plane.walls if abs(other.z1 - wall.z0) < EPS),
                *(span_along(plane, beam) for beam in beams_under(model, plane, wall)),
            ]
        )
        borne = sum(max(overlap(wall.span, span), 0) for span in beneath)
        if borne < wall.width / 2:
            rests = (
                "no wall"
                if borne < EPS
                else f"a wall or a beam for only {borne:.2f} of its {wall.width:.2f} m"
            )
            yield (
                f'[[wall]] "{wall.name}" floats: its bottom, z = {wall.z0:g}, rests on {rests}. '
                + support_advice(model, wall.wall)
            )


def _near_misses(planes: Sequence[Plane], junctions: Sequence[Junction]) -> Iterator[str]:
    """Walls that end inside another wall but off its centre line would silently stay unconnected."""
    met = {(a, b) for junction in junctions for a in junction.stations for b in junction.stations}
    for i, plane in enumerate(planes):
        stations = [junction.stations[i] for junction in junctions if i in junction.stations]
        for j, other in enumerate(planes):
            if i == j or (i, j) in met:
                continue
            for wall in plane.walls:
                for s in wall.span:
                    point = plane.point_at(s)
                    along, off = other.s_of(point), abs(other.offset_of(point))
                    # Two walls that each meet a third one are joined through it.
                    if any(abs(s - station) < EPS for station in stations):
                        continue
                    for target in other.walls:
                        reach = target.wall.thickness / 2 + SNAP
                        gap = max(target.s0 - along, along - target.s1, 0)
                        if off <= reach and gap <= reach and overlap(wall.rise, target.rise) > SNAP:
                            yield (
                                f'[[wall]] "{wall.name}" ends at ({point[0]:.10g}, {point[1]:.10g}), '
                                f'{max(off, gap):.2f} m off the centre line of "{target.name}". It is not '
                                "joined to it: bring their centre lines together. If they are not bonded, say"
                                " so with toothed = false in a [[corner_connection]]"
                            )
