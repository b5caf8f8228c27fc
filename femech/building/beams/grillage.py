"""The elastic statics of level beams under vertical loads, on walls that do not settle. kN and m.

Each beam is continuous over what it crosses. Concrete beams that meet in line are continuous too, and held by
their columns; a steel or timber beam is hinged at its ends.
"""

from collections.abc import Hashable, Sequence

import numpy as np
from numpy.typing import NDArray

from femech.building.frames.members import Frame, FrameMember
from femech.building.loads.weights import FrameLoad
from femech.errors import InputError

Floats = NDArray[np.float64]
CASES = 7  # the fields of Weights
_TRACE = 1e-8  # of a member's stiffness: what holds a joint against turning, so that a mechanism shows
_LOOSE = 1e5  # times a member's own flexibility


class Grillage:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        numbers: dict[Hashable, int] = {joint: joint for joint in range(len(frame.joints))}
        self._freedoms = [
            [numbers.setdefault(key, len(numbers)) for key in _freedoms(member)] for member in frame.members
        ]
        self._matrices = [_stiffness(member) for member in frame.members]
        whole = np.zeros((len(numbers), len(numbers)))
        for member, freedoms, matrix in zip(frame.members, self._freedoms, self._matrices, strict=True):
            whole[np.ix_(freedoms, freedoms)] += matrix
            for turning, joint in zip(freedoms[1::2], member.joints, strict=True):
                columns = (m for m in frame.members if m.kind == "column" and joint in m.joints)
                if member.kind == "beam" and member.is_concrete:
                    whole[turning, turning] += sum(2 * m.EI / m.length for m in columns)
                whole[turning, turning] += _TRACE * member.EI / member.length
        held = [n for n, joint in enumerate(frame.joints) if joint.founded or joint.plane is not None]
        free = np.setdiff1d(np.arange(len(numbers)), held)
        self._flexibility = np.zeros_like(whole)
        self._flexibility[np.ix_(free, free)] = np.linalg.inv(whole[np.ix_(free, free)])
        self._check_supports()

    def _check_supports(self) -> None:
        girders = [member for member in self.frame.members if not member.is_concrete]
        most = _LOOSE * max((member.length**3 / member.EI for member in girders), default=0.0)
        for member in girders:
            if max(self._flexibility[joint, joint] for joint in member.joints) > most:
                raise InputError(
                    f'[[{member.source.table}]] "{member.source.name}" would tip over: it needs two supports.'
                    " Draw it in one piece, from a wall, a pillar or a beam to another"
                )

    def end_forces(self, loads: Sequence[FrameLoad]) -> Floats:
        """(members, 4, CASES): at each end in turn, the force up on the member, and the moment that holds it.

        The first moment is positive where the beam hogs, and the second where it sags.
        """
        fixed = np.zeros((len(self.frame.members), 4, CASES))
        for load in loads:
            fixed[load.member] += np.outer(
                _shares(self.frame.members[load.member], load.x), load.weights.as_array()
            )
        applied = np.zeros((len(self._flexibility), CASES))
        np.add.at(applied, np.array(self._freedoms), fixed)
        moved = self._flexibility @ applied
        return np.asarray(fixed - np.array(self._matrices) @ moved[np.array(self._freedoms)])


def _freedoms(member: FrameMember) -> list[Hashable]:
    """At each end the sinking of its joint, and a turn that it shares with the members continuous with it."""
    line: Hashable = member.source
    if member.kind == "beam" and member.is_concrete:
        # Every beam runs towards rising x, so those in line have one direction.
        line = tuple(member.axes[0].round(1).tolist())
    return [key for joint in member.joints for key in (joint, (joint, line))]


def _stiffness(member: FrameMember) -> Floats:
    L = member.length
    if member.kind == "column":
        shortening = np.array([1.0, 0.0, -1.0, 0.0])
        return np.asarray(np.outer(shortening, shortening) * (member.EA / L))
    single, double = np.array([0, 1, 0, -1]), np.array([2 / L, 1, -2 / L, 1])
    return np.asarray((np.outer(single, single) + 3 * np.outer(double, double)) * (member.EI / L))


def _shares(member: FrameMember, x: float) -> list[float]:
    """The end forces of a member fixed at both ends, under a unit load at `x`."""
    L, t = member.length, x / member.length
    if member.kind == "column":
        return [1 - t, 0.0, t, 0.0]
    onward = t * t * (3 - 2 * t)
    return [1 - onward, L * t * (1 - t) ** 2, onward, -L * t * t * (1 - t)]


def diagrams(member: FrameMember, ends: Floats, loads: Sequence[FrameLoad]) -> tuple[Floats, Floats]:
    """Of a beam with these `ends` forces and its own `loads`: V and the sagging M, each (stations, CASES).

    The stations are its start, the place of each load, and its end.
    """
    ordered = sorted(loads, key=lambda load: load.x)
    x = np.array([0.0, *(load.x for load in ordered), member.length])
    weights = np.array([np.zeros(CASES), *(load.weights.as_array() for load in ordered), np.zeros(CASES)])
    V = ends[0] - np.cumsum(weights, axis=0)
    M = np.cumsum(np.vstack([-ends[1], V[:-1] * np.diff(x)[:, None]]), axis=0)
    return V, M
