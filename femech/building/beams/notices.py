"""What the reader must know of pillars, and of beams that rest on masonry or carry it."""

from collections.abc import Iterator, Sequence

from femech.building.beams.reactions import Beams
from femech.building.floors import PlacedFloor
from femech.building.snapping import SNAP
from femech.building.walls.geometry import Junction, Plane
from femech.notices import Notice


def pillar_notices(planes: Sequence[Plane], junctions: Sequence[Junction]) -> Iterator[Notice]:
    """Slenderness is checked on the thickness, which must therefore be the lesser side."""
    joined = {index for junction in junctions for index in junction.stations}
    for plane in (plane for index, plane in enumerate(planes) if index not in joined):
        for wall in plane.walls:
            if plane.span[1] - plane.span[0] < wall.wall.thickness - SNAP:
                yield Notice(
                    "pillar_drawn_across",
                    f'The pillar "{wall.name}" is thicker than it is long, so its buckling is checked on its'
                    " longer side. Draw it along that side instead.",
                    subject=wall.name,
                    severity="critical",
                )


def beam_notices(beams: Beams, floors: Sequence[PlacedFloor]) -> Iterator[Notice]:
    members = beams.frame.members
    for wall in sorted({bed.wall.name for bed in beams.beds}):
        yield Notice(
            "wall_on_beam",
            f'Wall "{wall}" stands on a beam. The vertical shaking that NTC 7.2.2 asks for in such a beam is'
            " not modelled, and neither is its twisting as the wall rocks out of its plane.",
            subject=wall,
        )
    held = {contact.member for floor in floors for contact in floor.beams}
    free = {
        member.source.name for n, member in enumerate(members) if not member.is_concrete and n not in held
    }
    for name in sorted(free):
        yield Notice(
            "unbraced_beam",
            f'No floor holds the beam "{name}" sideways. Its checks leave out lateral buckling.',
            subject=name,
        )
