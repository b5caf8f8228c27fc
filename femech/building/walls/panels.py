"""Divides each storey into piers and spandrels, and names all the members."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from femech.building.snapping import EPS, overlap, union
from femech.building.walls.effective_height import effective_height
from femech.building.walls.geometry import Plane, Void
from femech.building.walls.members import Member, masonry_shares, thickness_of
from femech.building.walls.remainder import find_blocks, find_gables
from femech.building.walls.storeys import Bay

_NOTABLE_MASONRY = 0.2  # of a member's face


def find_members(
    planes: Sequence[Plane],
    bays: Sequence[Sequence[Bay]],
    floor_levels: Sequence[float],
    shear_strengths: Mapping[str, float],
) -> list[Member]:
    """Members named like "south P1.2": wall, kind, storey, and a count from the wall's start.

    A member made of several masonries takes the weakest by `shear_strengths`.
    """
    placed = []
    for index, plane in enumerate(planes):
        piers = [pier for bay in bays[index] for pier in _piers(index, plane, bay)]
        if plane.is_infill and not piers:
            piers = list(_under_ribbon_window(index, plane, bays[index][0]))
        spandrels = [s for s in _spandrels(index, plane, bays[index]) if not any(map(s.overlaps, piers))]
        parts = [*piers, *spandrels, *find_blocks(index, plane, bays[index], piers + spandrels)]
        parts = [_with_material(plane, part, shear_strengths) for part in parts]
        for member in [*parts, *find_gables(index, plane, bays[index])]:
            wall = plane.wall_at(member.centre[0], member.z0 + 0.01)
            assert wall is not None
            storey = 1 + sum(z < member.bay.z0 + EPS for z in floor_levels)
            position = (-member.centre[0] if wall.reversed else member.centre[0], member.z0)
            placed.append((wall.name, storey, member.kind, position, member))
    named = []
    for (name, storey, kind), group in groupby(sorted(placed, key=lambda p: p[:4]), key=lambda p: p[:3]):
        named += [
            replace(entry[4], name=f"{name} {kind[0].upper()}{storey}.{count}", wall=name, storey=storey)
            for count, entry in enumerate(group, 1)
        ]
    order = ("pier", "spandrel", "block", "gable")
    return sorted(named, key=lambda m: (m.plane, order.index(m.kind), m.storey, m.s0, m.z0))


def _with_material(plane: Plane, part: Member, shear_strengths: Mapping[str, float]) -> Member:
    """A diagonal crack needs some height, so an upright part is as thick as its thinner half."""
    shares = masonry_shares(plane, part)
    notable = [name for name, share in shares.items() if share >= min(_NOTABLE_MASONRY, max(shares.values()))]
    return replace(
        part,
        thickness=thickness_of(plane, part, thinnest_share=1.0 if part.kind == "spandrel" else 0.5),
        masonry=min(sorted(notable), key=shear_strengths.__getitem__),
    )


def _piers(index: int, plane: Plane, bay: Bay) -> Iterator[Member]:
    """A pier spans the openings on either side of it, or the storey when there is none."""
    voids = [void for void in plane.cutting_voids if void.cuts(bay)]
    gaps = union(void.span for void in voids)

    def rise_of(gap: tuple[float, float] | None) -> tuple[float, float] | None:
        within = [void for void in voids if gap and overlap(void.span, gap) > EPS]
        if not within:
            return None
        return max(min(v.z0 for v in within), bay.z0), min(max(v.z1 for v in within), bay.z1)

    for left, right in zip([None, *gaps], [*gaps, None], strict=True):
        s0, s1 = left[1] if left else bay.s0, right[0] if right else bay.s1
        if s1 - s0 > EPS:
            sides = (rise_of(left), rise_of(right))
            rises = [rise for rise in sides if rise] or [bay.rise]
            pier = Member(s0, s1, min(r[0] for r in rises), max(r[1] for r in rises), "pier", index, bay)
            height, levels = effective_height(pier, (sides[0] or bay.rise, sides[1] or bay.rise), bay.rise)
            yield replace(pier, drift_height=height, drift_levels=levels)


def _under_ribbon_window(index: int, plane: Plane, bay: Bay) -> Iterator[Member]:
    """With openings from column to column, the infill below them is what the columns push on."""
    sill = min(void.z0 for void in plane.cutting_voids)
    if sill > bay.z0 + EPS:
        rise = (bay.z0, sill)
        yield Member(*bay.span, *rise, "pier", index, bay, drift_height=sill - bay.z0, drift_levels=rise)


def _spandrels(index: int, plane: Plane, bays: Sequence[Bay]) -> list[Member]:
    """The band over each opening, joined to the parapet of the opening above when the two line up."""
    bands, parapets = [], []
    for bay in bays:
        for void in (void for void in plane.cutting_voids if void.cuts(bay)):
            span = (max(void.s0, bay.s0), min(void.s1, bay.s1))
            in_line = [other for other in plane.cutting_voids if overlap(other.span, span) > EPS]
            top = min([_crown(plane, bays, bay, span), *(v.z0 for v in in_line if v.z0 > void.z0)])
            if top > void.z1 + EPS:
                bands.append(Member(*span, void.z1, top, "spandrel", index, bay, lintel=void))
            # Under a ground-floor window the foundation holds the parapet.
            foot = _parapet_foot(bay, void, in_line)
            if not bay.founded and foot is not None and void.z0 > foot + EPS:
                parapets.append(Member(*span, foot, void.z0, "spandrel", index, bay))
    spandrels = []
    for band in bands:
        above = next((parapet for parapet in parapets if _lines_up(band, parapet)), None)
        if above is None:
            spandrels.append(band)
            continue
        parapets.remove(above)
        spandrels.append(replace(band, s0=max(band.s0, above.s0), s1=min(band.s1, above.s1), z1=above.z1))
    kept: list[Member] = []
    for spandrel in spandrels + parapets:
        if not any(map(spandrel.overlaps, kept)):
            kept.append(spandrel)
    return kept


def _parapet_foot(bay: Bay, void: Void, in_line: Sequence[Void]) -> float | None:
    """None when another opening of the storey lies below: the masonry between is that one's band."""
    below = [other for other in in_line if other.z0 < void.z0]
    if any(other.cuts(bay) for other in below):
        return None
    return max([bay.z0, *(other.z1 for other in below)])


def _lines_up(band: Member, parapet: Member) -> bool:
    common = overlap(parapet.span, band.span)
    return abs(parapet.z0 - band.z1) < EPS and common > max(parapet.width, band.width) / 2 + EPS


def _crown(plane: Plane, bays: Sequence[Bay], bay: Bay, span: tuple[float, float]) -> float:
    """The top of a storey over `span`, with any parapet that stands on all of it."""
    tops = [other.z0 for other in bays if other.z0 > bay.z0 and overlap(other.span, span) > EPS]
    for wall in plane.walls:
        if overlap(wall.span, span) > EPS and wall.z0 < bay.z1 - EPS < wall.z1:
            middle = (max(wall.s0, span[0]) + min(wall.s1, span[1])) / 2
            column = union(other.rise for other in plane.walls if other.s0 < middle < other.s1)
            tops.append(next(high for _, high in column if high > bay.z1 - EPS))
    return min(tops)
