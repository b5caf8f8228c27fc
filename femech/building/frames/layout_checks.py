"""Mistakes that only show when the columns and beams are put together."""

from collections.abc import Sequence
from itertools import combinations

from femech.building.foundations import support_advice
from femech.building.frames.members import Frame, FrameMember
from femech.building.snapping import SNAP, overlap
from femech.errors import InputError
from femech.model.frames import Column
from femech.model.root import AnyBeam, Model

_SHORTEST = 0.15  # m between two joints


def check_frame(model: Model, frame: Frame, chains: Sequence[tuple[Column | AnyBeam, list[int]]]) -> None:
    def place(source: Column | AnyBeam) -> str:
        return f'[[{source.table}]] "{source.name}"'

    problems = [f"{place(source)} lies inside a single joint" for source, chain in chains if len(chain) < 2]
    problems += [
        f"{place(m.source)} has two joints only {m.length:.2f} m apart, at {m.ends[0]}; make them one"
        for m in frame.members
        if m.length < _SHORTEST
    ]
    problems += [
        f"{place(a.source)} and {place(b.source)} overlap"
        for a, b in combinations(frame.members, 2)
        if a.kind == b.kind and _share_length(a, b)
    ]
    concrete = frame.of_concrete()
    held, self_held = _held(frame), _held(concrete)
    for member in frame.members:
        if member.joints[0] not in held:
            problems.append(f"{place(member.source)} floats: nothing joins it to the ground")
        elif member.is_concrete and member.joints[0] not in self_held:
            problems.append(f"{place(member.source)} rests on a steel or timber beam, which is not modelled")
    for member in concrete.members:
        foot = frame.joints[member.joints[0]]
        alone = sum(member.joints[0] in other.joints for other in concrete.members) == 1
        if isinstance(member.source, Column) and alone and not foot.founded and foot.plane is None:
            problems.append(
                f"{place(member.source)} floats: its bottom, z = {foot.point[2]:g}, rests on nothing. "
                + support_advice(model, member.source)
            )
    if problems:
        raise InputError("\n".join(dict.fromkeys(problems)))


def _held(frame: Frame) -> set[int]:
    """The joints that its members lead to from the ground or a wall."""
    held = {number for number, joint in enumerate(frame.joints) if joint.founded or joint.plane is not None}
    while reached := {j for m in frame.members if held.intersection(m.joints) for j in m.joints} - held:
        held |= reached
    return held


def _share_length(a: FrameMember, b: FrameMember) -> bool:
    if not set(a.joints) & set(b.joints):
        return False
    in_line = abs(a.axes[0] @ b.axes[0]) > 1 - 1e-4
    low, high = sorted(a.x_of(end) for end in b.ends)
    return bool(in_line and overlap((0, a.length), (low, high)) > SNAP)
