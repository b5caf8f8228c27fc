"""Each pier as a vertical strip: where it is held across its plane, and how much wall it carries."""

from dataclasses import dataclass

from femech.building.assembly import Building
from femech.building.floors import PlacedFloor, PlacedRingBeam
from femech.building.snapping import EPS, SNAP, overlap
from femech.building.walls.geometry import Rectangle
from femech.building.walls.members import Member


@dataclass(frozen=True)
class PierSpan(Rectangle):
    """Sideways to the middle of the openings; from the floor below to the one above, or to a free top."""

    held: bool


def pier_span(building: Building, pier: Member) -> PierSpan:
    plane, (s, z) = building.planes[pier.plane], pier.centre
    foot = top = z
    while wall := plane.wall_at(s, foot - SNAP):
        foot = wall.z0
    while wall := plane.wall_at(s, top + SNAP):
        top = wall.top_at(s)

    def levels(holders: tuple[PlacedFloor, ...] | tuple[PlacedRingBeam, ...]) -> list[float]:
        return [
            holder.z
            for holder in holders
            if foot < holder.z < top + SNAP
            and any(
                c.plane == pier.plane and overlap((c.s0, c.s1), pier.bay.span) > SNAP for c in holder.contacts
            )
        ]

    is_alone = len(building.planes) == 1  # then only a strip of each floor is drawn
    holding = levels(tuple(floor for floor in building.floors if is_alone or not floor.is_balcony))
    # A ring beam spans sideways, so it counts only where no floor is left to hold the wall.
    holding += [level for level in levels(building.ring_beams) if level > max(holding, default=foot)]
    above = [level for level in holding if level > z]
    beside = [void for void in plane.cutting_voids if void.cuts(pier.bay)]
    return PierSpan(
        pier.s0 - max((void.width / 2 for void in beside if abs(void.s1 - pier.s0) < EPS), default=0.0),
        pier.s1 + max((void.width / 2 for void in beside if abs(void.s0 - pier.s1) < EPS), default=0.0),
        max((level for level in holding if level <= z), default=foot),
        min(above, default=top),
        held=bool(above),
    )


def solid_area(building: Building, pier: Member, span: PierSpan, z0: float, z1: float) -> float:
    """The strip's face between two levels, less its openings."""
    voids = building.planes[pier.plane].voids
    return span.width * (z1 - z0) - sum(
        max(overlap(void.span, span.span), 0.0) * max(overlap(void.rise, (z0, z1)), 0.0) for void in voids
    )
