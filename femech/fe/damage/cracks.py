"""Cracks, read from each wall cell's mean strain."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from femech.building.sections.masonry import PierSection
from femech.fe.damage.curves import OPEN_CRACK, DamageLaw
from femech.fe.elements.shell_strains import gauss_strains
from femech.fe.laws.strengths import State
from femech.fe.structure.data import Structure
from femech.mesh.arrays import Floats, Ints

_DIAGONAL = np.radians(25)  # from a member's end sections


class Cracks(NamedTuple):
    """Per wall cell."""

    crack_width: Floats  # m
    crack_angle: Floats  # of the crack's line, 0 to π from the wall's s towards z
    crushing: Floats  # the principal shortening over the strain at the compressive strength


class CrackGauge:
    def __init__(self, structure: Structure, cells: Ints, laws: Sequence[DamageLaw]) -> None:
        self.structure, self.cells = structure, cells
        self._cracking = np.array([law.tension.peak[0] for law in laws])
        self._crushing = np.array([law.compression.peak[0] for law in laws])
        self._bands = np.array([law.band for law in laws])
        self._factors = np.zeros((3, len(cells), 12))
        x_axis, is_triangle = structure.shells.x_axis[: len(cells)], cells[:, 2] == cells[:, 3]
        for corners, chosen in ((4, ~is_triangle), (3, is_triangle)):
            if chosen.any():
                strains, _ = gauss_strains(structure.nodes[cells[chosen, :corners]], x_axis[chosen])
                self._factors[:, chosen, : 3 * corners] = strains[:3].mean(axis=2)
        self._inner: list[Ints] = []  # per member, the cells in the middle half of its length
        for member in structure.members:
            axis = np.eye(3)[2] if isinstance(member.section, PierSection) else x_axis[member.shells[0]]
            along = structure.nodes[cells[member.shells]] @ axis
            places = (along.mean(axis=1) - along.min()) / np.ptp(along)
            self._inner.append(member.shells[abs(places - 0.5) < 0.26])

    def read(self, displacements: Floats) -> Cracks:
        xx, yy, xy = (self._factors * displacements[self.cells].reshape(-1, 12)).sum(axis=2)
        centre, radius = (xx + yy) / 2, np.hypot(xx - yy, xy) / 2
        return Cracks(
            np.maximum(centre + radius - self._cracking, 0) * self._bands,
            (np.arctan2(xy, xx - yy) / 2 + np.pi / 2) % np.pi,
            np.maximum(radius - centre, 0) / self._crushing,
        )

    def states(self, cracks: Cracks) -> Ints:
        """SHEAR with an open diagonal crack in the middle half, FLEXURE with any other open crack."""
        is_open, states = cracks.crack_width > OPEN_CRACK, []
        for member, inner in zip(self.structure.members, self._inner, strict=True):
            section = 0.0 if isinstance(member.section, PierSection) else np.pi / 2
            diagonal = abs(np.sin(cracks.crack_angle[inner] - section)) > np.sin(_DIAGONAL)
            cracked = State.FLEXURE if is_open[member.shells].any() else State.ELASTIC
            states.append(State.SHEAR if (diagonal & is_open[inner]).any() else cracked)
        return np.array(states, dtype=np.int64)
