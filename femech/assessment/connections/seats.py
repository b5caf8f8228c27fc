"""The force that the floors of a level hand to each wall under them, along the wall."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from femech.assessment.prepared import Prepared
from femech.building.floors import Contact, PlacedFloor
from femech.building.snapping import EPS, overlap, union
from femech.mesh.arrays import Floats, Ints
from femech.ntc import G

_ON_LEVEL = 1e-4  # m


@dataclass(frozen=True)
class Seat:
    """An unbroken stretch of one plane, and the diaphragms that rest on it at one level."""

    plane: int
    resting: tuple[tuple[PlacedFloor, Contact], ...]
    kN: Floats  # per point of the curve, towards rising s

    @property
    def spans(self) -> list[tuple[float, float]]:
        return union((contact.s0, contact.s1) for _, contact in self.resting)

    @property
    def length(self) -> float:
        return sum(s1 - s0 for s0, s1 in self.spans)


def find_seats(prepared: Prepared, flows: Floats, z: float) -> Iterator[Seat]:
    """The wall's shear under level `z`, less that above it, less the wall's own inertia."""
    building, mesh = prepared.building, prepared.mesh
    gains = flows[:, : len(mesh.cells)] * _signed_widths(prepared, z)
    directions = np.array([plane.direction for plane in building.planes])
    masses = prepared.structure.masses
    weight = G * masses.tonnes[abs(masses.levels - z) < _ON_LEVEL].sum()
    # The walls' gains add up to the force on the level, whatever its pattern and direction.
    acceleration_g = gains @ directions[mesh.plane] / weight if weight else np.zeros((len(flows), 2))
    middles = mesh.outlines[..., 0].mean(axis=1)
    diaphragms = [floor for floor in building.floors if floor.z == z and floor.floor.diaphragm != "none"]
    for index, plane in enumerate(building.planes):
        for span in union(wall.span for wall in plane.walls if wall.span_at(z)):
            resting = tuple(
                (floor, contact)
                for floor in diaphragms
                for contact in floor.contacts
                if contact.plane == index and overlap(span, (contact.s0, contact.s1)) > EPS
            )
            if resting:
                cells = np.flatnonzero((mesh.plane == index) & (middles > span[0]) & (middles < span[1]))
                inertia = _weight_at_level(prepared, index, cells, z) * acceleration_g @ directions[index]
                yield Seat(index, resting, gains[:, cells].sum(axis=1) - inertia)


def _signed_widths(prepared: Prepared, z: float) -> Floats:
    """Each cell's side on level `z`: positive for a cell under it, nil on a foundation or in an infill."""
    mesh = prepared.mesh
    on_level = abs(mesh.outlines[..., 1] - z) < _ON_LEVEL
    held = np.isin(mesh.cells, prepared.structure.supports)
    sides = on_level & np.roll(on_level, -1, axis=1) & ~(held & np.roll(held, -1, axis=1))
    # Cells run anticlockwise, so a top side runs towards falling s.
    runs = mesh.outlines[..., 0] - np.roll(mesh.outlines[..., 0], -1, axis=1)
    return np.asarray((runs * sides).sum(axis=1) * ~np.isin(mesh.plane, list(prepared.building.infills)))


def _weight_at_level(prepared: Prepared, plane: int, cells: Ints, z: float) -> float:
    """The part of these cells' weight that the lever rule puts on level `z`."""
    building, mesh = prepared.building, prepared.mesh
    if building.model.analysis.inertia != "floors":
        return 0.0  # it acts all along the junctions, and little of it at the floor
    unit = np.array(building.unit_weights)
    weights = unit[mesh.wall[cells]] * mesh.thickness[cells] * mesh.areas[cells]
    floors = {floor.z for floor in building.floors if any(c.plane == plane for c in floor.contacts)}
    s, heights = mesh.outlines[cells].mean(axis=1).T
    total = 0.0
    for station in np.unique(s):
        ends = {end for bay in building.bays[plane] if bay.s0 <= station <= bay.s1 for end in bay.rise}
        levels = sorted({z, min(ends, default=z), max(ends, default=z), *(ends & floors)})
        shares = np.interp(heights[s == station], levels, [float(level == z) for level in levels])
        total += float(shares @ weights[s == station])
    return total
