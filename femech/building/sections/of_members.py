"""The section of each pier and spandrel of a building, with the strengthening and ties that act on it."""

import math
from typing import Literal

from femech.building.assembly import Building
from femech.building.floors import PlacedFloor, PlacedRingBeam
from femech.building.sections.masonry import PierSection, SpandrelSection
from femech.building.sections.reinforcement import assign_strengthening
from femech.building.snapping import EPS, SNAP
from femech.building.ties import PlacedTie, place_ties
from femech.building.walls.panels import Member
from femech.building.walls.pier_spans import pier_span
from femech.errors import InputError
from femech.model.strengthening import Strengthening

Section = PierSection | SpandrelSection
_TIE_REACH = 0.3  # m from a wall's face: a tie laid this close still holds its spandrels


def member_sections(building: Building) -> tuple[Section, ...]:
    """One section per entry of `building.members`."""
    model, ties = building.model, place_ties(building.model)
    walls = {member.name: member.wall for member in building.members}
    assigned = assign_strengthening(model.strengthening, walls, [panel.name for panel in model.panel])
    sections = []
    for member in building.members:
        try:
            sections.append(_section(building, member, assigned[member.name], ties))
        except InputError as error:
            raise InputError(f'{error} (on {member.kind} "{member.name}")') from None
    return tuple(sections)


def _section(
    building: Building, member: Member, entries: tuple[Strengthening, ...], ties: tuple[PlacedTie, ...]
) -> Section:
    model, shape = building.model, (member.width, member.height, member.thickness)
    common = (building.masonry[member.masonry], *shape, model.edition, entries, model.checks)
    if infill := building.infills.get(member.plane):
        if member.kind == "pier":
            return PierSection(*common, storey_height=infill.wall.height)
        # The frame ties the spandrel at both ends, and the code then caps the force at 0.4 fhd h t.
        return SpandrelSection(*common, tie_kN=math.inf, lintel=_lintel(member))
    if member.kind == "pier":
        span = pier_span(building, member)
        return PierSection(*common, storey_height=span.height, rho=1.0 if span.held else 2.0)
    return SpandrelSection(*common, tie_kN=_tie_force(building, member, ties), lintel=_lintel(member))


def _lintel(spandrel: Member) -> Literal["arch", "timber", "steel", "concrete"]:
    return spandrel.lintel.opening.lintel if spandrel.lintel else "arch"


def _tie_force(building: Building, spandrel: Member, ties: tuple[PlacedTie, ...]) -> float:
    """All that passes both end sections in tension: lintel, floors, ring beams and ties."""
    force = spandrel.lintel.opening.lintel_tie_kN if spandrel.lintel else 0.0
    middle = spandrel.centre[0]

    def passes(holder: PlacedFloor | PlacedRingBeam) -> bool:
        along = any(c.plane == spandrel.plane and c.s0 < middle < c.s1 for c in holder.contacts)
        return along and spandrel.holds(middle, holder.z)

    force += sum(ring.beam.tie_kN for ring in building.ring_beams if passes(ring))
    for floor in filter(passes, building.floors):
        # A floor that cannot stretch is a tie; the code then caps the force at 0.4 fhd h t.
        unstated = math.inf if floor.floor.diaphragm == "rigid" else 0.0
        force += unstated if floor.floor.tie_kN is None else floor.floor.tie_kN
    plane = building.planes[spandrel.plane]
    for tie in ties:
        ends = [anchor.at[:2] for anchor in (tie.start, tie.end)]
        low, high = sorted(plane.s_of(end) for end in ends)
        beside = all(abs(plane.offset_of(end)) <= spandrel.thickness / 2 + _TIE_REACH for end in ends)
        past = low <= spandrel.s0 + SNAP and high >= spandrel.s1 - SNAP
        if beside and past and spandrel.holds(middle, tie.start.at[2]):
            force += tie.resistance_kN
    return force


def adjoining_piers(building: Building, spandrel: Member) -> tuple[int | None, int | None]:
    """The pier at each end of a spandrel, in its own storey; None where that end hangs free."""

    def at(s: float, side: int) -> int | None:
        beside = [
            (abs(pier.span[side] - s), index)
            for index, pier in enumerate(building.members)
            if pier.kind == "pier"
            and pier.plane == spandrel.plane
            and pier.bay.z0 < spandrel.z0 + EPS < pier.bay.z1 + 2 * EPS
            and math.copysign(1, pier.centre[0] - spandrel.centre[0]) == 1 - 2 * side
        ]
        return min(beside)[1] if beside else None

    return at(spandrel.s0, 1), at(spandrel.s1, 0)
