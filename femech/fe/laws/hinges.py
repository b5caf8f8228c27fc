"""Keeps the hinges' strengths at their axial forces, and measures their rotation against its limit."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from femech.fe.elements.frames import FrameElements
from femech.fe.structure.data import MeshedFrame
from femech.mesh.arrays import Floats, Ints
from femech.ntc.concrete.rotation import shear_span
from femech.ntc.concrete.section import Bending, RcSection

_UNCHANGED = 5e-3
_LEAST_MOMENT = 1e-3  # of that under no axial force


def bendings(frame: MeshedFrame) -> Iterator[tuple[Ints, int, int, Bending]]:
    """The hinges of one section, with 0 or 1 for its depth or width, the sign, and that way of bending."""
    groups: dict[RcSection, list[int]] = defaultdict(list)
    for number, hinge in enumerate(frame.hinges):
        groups[frame.bars[hinge.bar].section].append(number)
    for section, hinges in groups.items():
        for sign in (1, -1):
            yield np.array(hinges), 0, sign, section.bending("depth", sign)
            yield np.array(hinges), 1, sign, section.bending("width", sign)


def chord_rotations(frame: MeshedFrame, forces: Floats, plastic: Floats) -> tuple[Floats, Floats]:
    """Signed chord rotation and shear span, each (..., hinges, 2), from the hinges' forces and rotations.

    The chord runs to the point of zero moment (C8.7.2.3.1), so the rotation is the hinge's plus M·Lv/3EI.
    """
    bars = [frame.bars[hinge.bar] for hinge in frame.hinges]
    sizes = np.reshape([(bar.section.depth, bar.section.width) for bar in bars], (-1, 2))
    lengths, EI = (
        np.reshape([bar.clear_length for bar in bars], (-1, 1)),
        np.reshape([bar.EI for bar in bars], (-1, 2)),
    )
    Lv = shear_span(forces[..., 3:], forces[..., 1:3], lengths, sizes)
    return plastic + forces[..., 3:] * Lv / (3 * EI), Lv


class Hinges:
    def __init__(self, elements: FrameElements) -> None:
        self.elements, self.frame = elements, elements.frame
        self._bendings = list(bendings(self.frame))
        self._moments = np.full((len(self.frame.hinges), 2, 2), np.inf)
        self._arms = np.array([self.frame.bars[hinge.bar].clear_length for hinge in self.frame.hinges])
        self._least = _LEAST_MOMENT * self._strengths(np.zeros(len(self._arms)))

    def update(self, forces: Floats) -> float:
        """Set strengths for the forces reached; return the shear, in kN, that members carry above them."""
        moments = np.maximum(self._strengths(forces[:, 0]), self._least)
        for hinge in np.flatnonzero(
            (abs(moments - self._moments) > _UNCHANGED * moments).any(axis=(1, 2))
        ).tolist():
            self._moments[hinge] = moments[hinge]
            self.elements.set_strength(hinge, moments[hinge])
        resisting = np.where(forces[:, 3:] > 0, self._moments[..., 0], self._moments[..., 1])
        return float((np.maximum(abs(forces[:, 3:]) - 1.01 * resisting, 0).sum(axis=1) / self._arms).sum())

    def usage(self, forces: Floats, plastic: Floats) -> float:
        """The greatest chord rotation over its ultimate value."""
        theta, Lv = chord_rotations(self.frame, forces, plastic)
        ratios = [
            sign
            * theta[hinges, plane]
            / np.maximum(bending.ultimate_rotation(forces[hinges, 0], Lv[hinges, plane]), 1e-9)
            for hinges, plane, sign, bending in self._bendings
        ]
        return float(np.concatenate([np.zeros(1), *ratios]).max())

    def _strengths(self, N: Floats) -> Floats:
        """Mean strengths (C8.7.2.2.3): weaker hinges would spare the brittle mechanisms."""
        moments = np.zeros(self._moments.shape)
        for hinges, plane, sign, bending in self._bendings:
            moments[hinges, plane, int(sign < 0)] = bending.ultimate_moment_kNm(N[hinges], "mean")
        return moments
