"""How member forces and drifts are read from the shells.

A pier's ends are its bottom and top, a spandrel's its low-s and high-s sides. N is positive in compression.
V is positive when the second end is pushed towards rising s (for a spandrel, upwards), and M when it
compresses that side, so M at the first end less M at the second is V times the length.
"""

import numpy as np

from femech.building.assembly import Building
from femech.building.walls.panels import Member
from femech.fe.structure.data import Gauges
from femech.mesh.arrays import Floats, Ints, Mesh

_UP = np.array([0.0, 0.0, 1.0])


class _Rows:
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


def _frame(building: Building, member: Member) -> tuple[int, Floats, Floats]:
    """Which of (s, z) runs along the member, and the unit vectors along and across it."""
    level = np.array([*building.planes[member.plane].direction, 0.0])
    return (1, _UP, level) if member.kind == "pier" else (0, level, _UP)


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
    frames = [_frame(building, member) for member in building.members]
    ends = [_at_ends(mesh, index, along) for index, (along, _, _) in enumerate(frames)]
    shells = np.unique(
        np.array([cell for pair in ends for cells, _ in pair for cell in cells], dtype=np.int64)
    )
    rows = _Rows()
    for member, (along, axis, across), pair in zip(building.members, frames, ends, strict=True):
        for sign, (cells, corners) in zip((1, -1), pair, strict=True):
            places, ones = 4 * np.searchsorted(shells, cells) + corners, np.full(len(cells), float(sign))
            arms = mesh.outlines[cells, corners, 1 - along] - member.centre[1 - along]
            rows.add((places, ones, axis))
            rows.add((places, -ones, across))
            rows.add((places, sign * arms, axis))
    gauges = rows.gauges()
    readings = [gauges.read(case[shells, :, None] * _UP) for case in np.moveaxis(loads, 2, 0)]
    return shells, gauges, np.reshape(readings, (len(readings), len(building.members), 2, 3))


def _mean_and_slope(stations: Floats) -> tuple[Floats, Floats]:
    """Weights of the straight line that best fits values at the stations."""
    half = np.diff(stations) / 2
    mean = (np.append(half, 0) + np.insert(half, 0, 0)) / (stations[-1] - stations[0])
    arms = stations - mean @ stations
    return mean, mean * arms / (mean @ arms**2)


def chord_rotation_gauges(building: Building, mesh: Mesh) -> Gauges:
    """[C8.7.1.13] at both ends, on the far side of the cracks so that rocking counts."""
    rows = _Rows()
    for index, member in enumerate(building.members):
        along, axis, across = _frame(building, member)
        length = (member.width, member.height)[along]
        lines = []
        for cells, corners in _at_ends(mesh, index, along):
            stations, first = np.unique(mesh.outlines[cells, corners, 1 - along].round(6), return_index=True)
            lines.append((mesh.cells[cells, corners][first], *_mean_and_slope(stations)))
        (low, low_mean, _), (high, high_mean, _) = lines
        # An infill's limits are drifts of its bay, so turning inside the frame counts.
        turns = not (building.planes[member.plane].is_infill and member.kind == "pier")
        for nodes, _, slope in lines:
            rows.add(
                (high, high_mean / length, across),
                (low, -low_mean / length, across),
                (nodes, turns * slope, axis),
            )
    return rows.gauges()


def storey_drift_gauges(building: Building, mesh: Mesh) -> Gauges:
    """Drift ratio of each storey of each wall, in its plane, and of each column along X and Y."""
    rows = _Rows()
    for index, bays in enumerate(building.bays):
        direction = np.array([*building.planes[index].direction, 0.0])
        for bay in bays:
            low, high = (mesh.on_line(index, z, bay.span)[0] for z in bay.rise)
            if len(low) and len(high):
                rows.add(
                    (high, np.full(len(high), 1 / len(high) / bay.height), direction),
                    (low, np.full(len(low), -1 / len(low) / bay.height), direction),
                )
    for member in building.frame.members:
        for direction in np.eye(3)[:2] if member.kind == "column" else ():
            rows.add((mesh.joints[list(member.joints)], np.array([-1, 1]) / member.length, direction))
    return rows.gauges()
