"""What the reader must know of beams that rest on masonry or carry it."""

from collections.abc import Iterator, Sequence

from femech.building.beams.reactions import Beams
from femech.building.floors import PlacedFloor
from femech.notices import Notice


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
