"""Divides the walls into storeys, and each storey into piers and spandrels. The rest is joint."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import Literal

from femech.building.floors import PlacedFloor
from femech.building.snapping import EPS, overlap, union
from femech.building.walls.geometry import Junction, Plane, Rectangle, Void

PARAPET = 1.5  # m: a wall that rises less than this above its last floor is not a storey
_TWO_STOREYS = 3.5  # m from the lowest sill to the highest head


@dataclass(frozen=True)
class Bay(Rectangle):
    """One storey of a stretch of wall with one thickness and masonry. `crown` includes any parapet."""

    thickness: float
    masonry: str
    crown: float
    founded: bool


@dataclass(frozen=True)
class Member(Rectangle):
    """A pier or a spandrel, in plane number `plane`."""

    kind: Literal["pier", "spandrel"]
    plane: int
    thickness: float
    masonry: str
    bay: Bay
    lintel: Void | None = None  # the opening under a spandrel
    name: str = ""
    wall: str = ""
    storey: int = 0


def find_bays(
    index: int, plane: Plane, junctions: Sequence[Junction], floors: Sequence[PlacedFloor]
) -> list[Bay]:
    """A floor makes a storey along the whole stretch between two junctions, even round a stairwell."""
    stations = {junction.stations[index] for junction in junctions if index in junction.stations}
    pieces = []
    for wall in plane.walls:
        for span in pairwise(sorted({wall.s0, wall.s1, *(s for s in stations if wall.s0 < s < wall.s1)})):
            levels = {
                floor.z
                for floor in floors
                for c in floor.contacts
                if c.plane == index
                and wall.z0 - EPS < floor.z < wall.z1 + EPS
                and overlap(span, (c.s0, c.s1)) > min((span[1] - span[0]) / 2, 1.0)
            }
            covered = any(abs(w.z0 - wall.z1) < EPS and overlap(w.span, span) > EPS for w in plane.walls)
            parapet = bool(levels) and not covered and wall.z1 - max(levels) < PARAPET
            top = max(levels) if parapet else wall.z1
            cuts = sorted({wall.z0, top, *levels, *(z for z in wall.changes if z < top)})
            pieces += [
                Bay(
                    *span,
                    low,
                    high,
                    wall.thickness_at(low),
                    wall.wall.masonry,
                    crown=wall.z1 if high == top else high,
                    founded=wall.founded
                    and low == wall.z0
                    and plane.wall_at(sum(span) / 2, low - 0.01) is None,
                )
                for low, high in pairwise(cuts)
            ]
    return _join_sideways(_join_upwards(pieces, {floor.z for floor in floors}))


def _join_upwards(pieces: list[Bay], floor_levels: set[float]) -> list[Bay]:
    """Like walls stacked with no floor between them are one storey."""
    joined: list[Bay] = []
    for bay in sorted(pieces, key=lambda b: (b.span, b.z0)):
        last = joined[-1] if joined else None
        if (
            last
            and (last.span, last.z1, last.thickness, last.masonry)
            == (bay.span, bay.z0, bay.thickness, bay.masonry)
            and bay.z0 not in floor_levels
        ):
            joined[-1] = replace(last, z1=bay.z1, crown=bay.crown)
        else:
            joined.append(bay)
    return joined


def _join_sideways(pieces: list[Bay]) -> list[Bay]:
    def kind(bay: Bay) -> tuple[object, ...]:
        return (bay.z0, bay.z1, bay.crown, bay.thickness, bay.masonry, bay.founded)

    bays = []
    for _, group in groupby(sorted(pieces, key=kind), key=kind):
        alike = list(group)
        bays += [replace(alike[0], s0=s0, s1=s1) for s0, s1 in union(bay.span for bay in alike)]
    return bays


def find_members(
    planes: Sequence[Plane], bays: Sequence[Sequence[Bay]], floor_levels: Sequence[float]
) -> list[Member]:
    """Piers and spandrels, named like "south P1.2": wall, storey, and a count from the wall's start."""
    placed = []
    for index, plane in enumerate(planes):
        piers = [pier for bay in bays[index] for pier in _piers(index, plane, bay)]
        if plane.is_infill and not piers:
            piers = list(_under_ribbon_window(index, plane, bays[index][0]))
        spandrels = [s for s in _spandrels(index, plane, bays[index]) if not any(map(s.overlaps, piers))]
        for member in piers + spandrels:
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
    return sorted(named, key=lambda member: (member.plane, member.kind, member.storey, member.s0, member.z0))


def stacked_opening_warnings(planes: Sequence[Plane], bays: Sequence[Sequence[Bay]]) -> Iterator[str]:
    """Two rows of openings in one storey usually mean that a floor was left out."""
    for plane, storeys in zip(planes, bays, strict=True):
        for bay in storeys:
            rows = union(void.rise for void in plane.voids if void.overlaps(bay))
            if (
                len(rows) > 1
                and rows[-1][1] - rows[0][0] > _TWO_STOREYS
                and (wall := plane.wall_at(*bay.centre))
            ):
                yield (
                    f'Wall "{wall.name}" has openings one above another with no floor between them, so its '
                    'piers span both. Add a [[floor]], with diaphragm = "none" if it braces nothing.'
                )


def _piers(index: int, plane: Plane, bay: Bay) -> Iterator[Member]:
    """A pier spans the openings on either side of it, or the storey when there is none."""
    voids = [void for void in plane.voids if void.overlaps(bay)]
    edges = [bay.s0, *(s for span in union(void.span for void in voids) for s in span), bay.s1]
    for s0, s1 in zip(edges[::2], edges[1::2], strict=True):
        if s1 - s0 > EPS:
            beside = [void for void in voids if abs(void.s1 - s0) < EPS or abs(void.s0 - s1) < EPS]
            z0 = max(min((void.z0 for void in beside), default=bay.z0), bay.z0)
            z1 = min(max((void.z1 for void in beside), default=bay.z1), bay.z1)
            yield Member(s0, s1, z0, z1, "pier", index, bay.thickness, bay.masonry, bay)


def _under_ribbon_window(index: int, plane: Plane, bay: Bay) -> Iterator[Member]:
    """With openings from column to column, the infill below them is what the columns push on."""
    sill = min(void.z0 for void in plane.voids)
    if sill > bay.z0 + EPS:
        yield Member(bay.s0, bay.s1, bay.z0, sill, "pier", index, bay.thickness, bay.masonry, bay)


def _spandrels(index: int, plane: Plane, bays: Sequence[Bay]) -> list[Member]:
    """The band over each opening, joined to the parapet of the opening above when the two line up."""
    bands, parapets = [], []
    for bay in bays:
        voids = [void for void in plane.voids if void.overlaps(replace(bay, z1=bay.crown))]
        for void in voids:
            s0, s1 = max(void.s0, bay.s0), min(void.s1, bay.s1)
            in_line = [other for other in voids if overlap(other.span, (s0, s1)) > EPS]
            top = min([bay.crown, *(other.z0 for other in in_line if other.z0 > void.z0)])
            piece = Member(s0, s1, void.z1, top, "spandrel", index, bay.thickness, bay.masonry, bay, void)
            if piece.height > EPS and void.z0 < bay.z1:
                bands.append(piece)
            # Under a ground-floor window the foundation holds the parapet.
            if not bay.founded and void.z0 > bay.z0 + EPS and all(other.z0 >= void.z0 for other in in_line):
                parapets.append(replace(piece, z0=bay.z0, z1=void.z0, lintel=None))
    spandrels = []
    for band in bands:
        above = next(
            (
                p
                for p in parapets
                if abs(p.z0 - band.z1) < EPS
                and overlap(p.span, band.span) > max(p.width, band.width) / 2 + EPS
            ),
            None,
        )
        if above is None:
            spandrels.append(band)
            continue
        parapets.remove(above)
        thickness = (band.thickness * band.height + above.thickness * above.height) / (above.z1 - band.z0)
        spandrels.append(
            replace(
                band, s0=max(band.s0, above.s0), s1=min(band.s1, above.s1), z1=above.z1, thickness=thickness
            )
        )
    return spandrels + parapets
