"""How member forces are read from the shells.

The ends of a pier or block are its bottom and top, a spandrel's its low-s and high-s sides; a gable has none.
N is positive in compression.
V is positive when the second end is pushed towards rising s (for a spandrel, upwards), and M when it
compresses that side, so M at the first end less M at the second is V times the length.
"""

import numpy as np

from femech.building.assembly import Building
from femech.building.walls.members import Member
from femech.fe.structure.data import Gauges
from femech.mesh.arrays import Floats, Ints, Mesh

UP = np.array([0.0, 0.0, 1.0])


class Rows:
    """Gauges in the making, one reading at a time."""

    def __init__(self) -> None:
        self.rows: list[tuple[Ints, Floats]] = []

    def add(self, *terms: tuple[Ints, Floats, Floats]) -> None:
        """A term sums the vectors at some places, each along a direction and times its weight."""
        columns = [(3 * places[:, None] + np.arange(3)).ravel() for places, _, _ in terms]
        weights = [np.outer(factors, direction).ravel() for _, factors, direction in terms]
        self.rows.append((np.concatenate(columns), np.concatenate(weights)))

    def gauges(self) -> Gauges:
        rows = np.repeat(np.arange(len(self.rows)), [len(columns) for columns, _ in self.rows])
        columns = np.concatenate([np.zeros(0, dtype=np.int64), *(columns for columns, _ in self.rows)])
        weights = np.concatenate([np.zeros(0), *(weights for _, weights in self.rows)])
        return Gauges(len(self.rows), rows[weights != 0], columns[weights != 0], weights[weights != 0])


def member_axes(building: Building, member: Member) -> tuple[int, Floats, Floats]:
    """Which of (s, z) runs along the member, and the unit vectors along and across it."""
    level = np.array([*building.planes[member.plane].direction, 0.0])
    return (0, level, UP) if member.kind == "spandrel" else (1, UP, level)


def _at_ends(mesh: Mesh, index: int, along: int) -> list[tuple[Ints, Ints]]:
    """Cells and corners of a member at each of its ends."""
    cells = np.flatnonzero(mesh.member == index)
    places = mesh.outlines[cells][..., along]
    found = [np.nonzero(abs(places - end) < 1e-5) for end in (places.min(), places.max())]
    return [(cells[rows], corners) for rows, corners in found]


def end_force_gauges(building: Building, mesh: Mesh, loads: Floats) -> tuple[Ints, Gauges, Floats]:
    """The shells to read, the gauges on their nodal forces, and per case the readings of their own loads.

    `loads` is (cells, 4, cases), downwards on the corners.
    """
    frames = [member_axes(building, member) for member in building.members]
    no_end = (np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64))
    ends = [
        [no_end, no_end] if member.kind == "gable" else _at_ends(mesh, index, along)
        for index, (member, (along, _, _)) in enumerate(zip(building.members, frames, strict=True))
    ]
    shells = np.unique(
        np.array([cell for pair in ends for cells, _ in pair for cell in cells], dtype=np.int64)
    )
    rows = Rows()
    for member, (along, axis, across), pair in zip(building.members, frames, ends, strict=True):
        for sign, (cells, corners) in zip((1, -1), pair, strict=True):
            places, ones = 4 * np.searchsorted(shells, cells) + corners, np.full(len(cells), float(sign))
            arms = mesh.outlines[cells, corners, 1 - along] - member.centre[1 - along]
            rows.add((places, ones, axis))
            rows.add((places, -ones, across))
            rows.add((places, sign * arms, axis))
    gauges = rows.gauges()
    readings = [gauges.read(case[shells, :, None] * UP) for case in np.moveaxis(loads, 2, 0)]
    return shells, gauges, np.reshape(readings, (len(readings), len(building.members), 2, 3))
