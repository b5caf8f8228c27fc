"""The section of each member of a building, with the strengthening and ties that act on it."""

import math
from dataclasses import replace
from typing import Literal

from femech.building.assembly import Building
from femech.building.floors import PlacedFloor, PlacedRingBeam
from femech.building.sections.masonry import PierSection, SpandrelSection
from femech.building.sections.reinforcement import assign_strengthening
from femech.building.snapping import EPS, SNAP, union
from femech.building.ties import PlacedTie, place_ties
from femech.building.walls.cutouts import crown_share
from femech.building.walls.members import Member
from femech.building.walls.pier_spans import pier_span
from femech.building.walls.small_openings import solid_share
from femech.errors import InputError
from femech.model.strengthening import Strengthening
from femech.model.walls import RingBeam
from femech.ntc.masonry.ring_beams import RingBeamStrength, ring_beam_strength
from femech.ntc.strengthening import factors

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
    model, masonry = building.model, building.masonry[member.masonry]
    infill = building.infills.get(member.plane)
    net = solid_share(building.planes[member.plane], member, upright=member.kind != "spandrel")
    member = replace(member, thickness=net * crown_share(member.lintel, member) * member.thickness)
    if member.kind == "spandrel":
        rings = [ring.beam for ring in building.ring_beams if _passes(ring, member)]
        return SpandrelSection(
            *(masonry, member.width, member.height, member.thickness, model.edition, entries, model.checks),
            # A frame ties the spandrel at both ends, and the code then caps the force at 0.4 fhd h t.
            tie_kN=math.inf if infill else _tie_force(building, member, ties),
            lintel=_lintel(member),
            ring_beam=_own_strength(rings),
        )
    if member.kind != "pier":
        return _block_section(building, member, entries)
    shape = (member.width, _cracking_height(building, member), member.thickness)
    common = (masonry, *shape, model.edition, entries, model.checks)
    if infill:
        return PierSection(*common, storey_height=infill.wall.height)
    span = pier_span(building, member)
    return PierSection(*common, storey_height=span.height, rho=1.0 if span.held else 2.0)


def _cracking_height(building: Building, pier: Member) -> float:
    """The height that gives a pier its b = h/l. Piers that stand side by side crack as one."""
    z = pier.centre[1]
    level = [
        m.span for m in building.members if m.plane == pier.plane and m.kind == "pier" and m.z0 < z < m.z1
    ]
    length = next(s1 - s0 for s0, s1 in union(level) if s0 < pier.centre[0] < s1)
    return max(pier.drift_height * pier.width / length, min(pier.width, pier.drift_height))


def _block_section(building: Building, block: Member, entries: tuple[Strengthening, ...]) -> PierSection:
    """A block cracks like the same storey with no openings. Only a band across the whole storey can slide."""
    model, masonry = building.model, building.masonry[block.masonry]
    if not is_band(building, block) and masonry.shear_failure != "stepped":
        masonry = replace(masonry, shear_failure="diagonal")
    slenderness = 1.0 if block.kind == "gable" else block.bay.height / block.bay.width
    bare = PierSection(
        masonry, block.width, block.width * slenderness, block.thickness, model.edition, rules=model.checks
    )
    try:
        return replace(bare, strengthening=entries)
    except InputError:  # bars laid out for the piers may not fit a narrow block
        return replace(bare, strengthening=tuple(e for e in entries if e.technique in factors.TECHNIQUES))


def is_band(building: Building, member: Member) -> bool:
    """Whether a block runs across a whole storey of a load-bearing wall, and so acts like a pier."""
    across = member.width > member.bay.width - EPS and member.z0 < member.bay.z1 - EPS
    return member.kind == "block" and across and member.plane not in building.infills


def _own_strength(rings: list[RingBeam]) -> RingBeamStrength | None:
    each = [
        ring_beam_strength(ring.width, ring.depth, ring.tie_kN, ring.E_MPa, ring.moment_kNm, ring.shear_kN)
        for ring in rings
    ]
    return RingBeamStrength(*map(sum, zip(*each, strict=True))) if each else None


def _passes(holder: PlacedFloor | PlacedRingBeam, spandrel: Member) -> bool:
    middle = spandrel.centre[0]
    along = any(c.plane == spandrel.plane and c.s0 < middle < c.s1 for c in holder.contacts)
    return along and spandrel.holds(middle, holder.z)


def _lintel(spandrel: Member) -> Literal["arch", "timber", "steel", "concrete"]:
    return spandrel.lintel.opening.lintel if spandrel.lintel else "arch"


def _tie_force(building: Building, spandrel: Member, ties: tuple[PlacedTie, ...]) -> float:
    """All that passes both end sections in tension: lintel, floors, ring beams and ties."""
    force = spandrel.lintel.opening.lintel_tie_kN if spandrel.lintel else 0.0
    middle = spandrel.centre[0]
    force += sum(ring.beam.tie_kN for ring in building.ring_beams if _passes(ring, spandrel))
    for floor in (floor for floor in building.floors if _passes(floor, spandrel)):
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
