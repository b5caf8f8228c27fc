"""What the shells cannot give a pier: its moments across the wall, and the load on its free top.

A moment is positive when it bows the wall towards the left of its plane.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely

from femech.building.assembly import Building
from femech.building.loads.weights import WallLoad
from femech.building.sections.masonry import PierSection
from femech.building.snapping import EPS, SNAP, overlap
from femech.building.walls.members import Member
from femech.building.walls.pier_spans import pier_span, solid_area
from femech.fe.structure.data import LOAD_CASES
from femech.mechanisms.connections import floor_statement
from femech.mesh.arrays import Floats
from femech.ntc.kinematic import KAPPA_CANTILEVER, KAPPA_PROPPED, free_period_s
from femech.ntc.masonry import out_of_plane

_SLICES = 40
_SLAB = 0.5  # m: a step this near above a floor lies within its depth, and loads the wall below
_KAPPA = {True: KAPPA_PROPPED, False: KAPPA_CANTILEVER}  # by whether the strip is held at its top


class PierStrip:
    """Moments are those at the pier's bottom, mid-height and top."""

    def __init__(self, building: Building, pier: Member, section: PierSection) -> None:
        self.building, self.pier, self.section = building, pier, section
        self.plane, self.span = building.planes[pier.plane], pier_span(building, pier)
        self.normal = np.array([-self.plane.direction[1], self.plane.direction[0]])
        levels = np.linspace(pier.z0, pier.z1, _SLICES + 1)
        self.heights = np.clip(levels - self.span.z0, 0, self.span.height)

    def seismic_moments(self, pga_g: float, T1_s: float) -> Floats:
        """7.8.1.5.2, under Sa/qa times the strip's weight. Mid-height takes the greatest along the pier."""
        span, section, building = self.span, self.section, self.building
        edges = np.linspace(span.z0, span.z1, _SLICES + 1)
        middles = (edges[1:] + edges[:-1]) / 2
        volumes = np.array(
            [
                solid_area(building, self.pier, span, low, high) * self._thickness((low + high) / 2)
                for low, high in pairwise(edges)
            ]
        )
        Ta = 0.0
        slenderness = section.rho * span.height / section.thickness
        if not out_of_plane.counts_as_rigid(slenderness, section.thickness, section.masonry.type):
            E = section.E_MPa * building.model.analysis.cracked_stiffness
            Ta = free_period_s(span.height, section.thickness, section.weight_kN_m3, E, _KAPPA[span.held])
        Z = min((span.centre[1] - building.base) / building.height, 1.0)
        # Past resonance the formula falls, but neither period is known well enough to count on that.
        Sa = out_of_plane.wall_acceleration_g(pga_g, Z, min(Ta / T1_s, 1.0))
        forces = Sa / out_of_plane.BEHAVIOUR_FACTOR * section.weight_kN_m3 * volumes
        moments = out_of_plane.strip_moments(
            self.heights, middles - span.z0, forces, span.height if span.held else None
        )
        return np.array([moments[0], moments.max() if span.held else moments[_SLICES // 2], moments[-1]])

    def gravity_moments(self, N_top: Floats) -> Floats:
        """(LOAD_CASES, 3), from the axial force at the pier's top under each.

        4.5.6.2: the floor and the wall above bear off centre, and the strip is hinged at its foot.
        """
        at_top = np.zeros(len(LOAD_CASES))
        for load in self._loads_at(self.span.z1):
            at_top -= self._eccentricity(load) * load.weights.as_array()
        moments = np.outer(at_top, self.heights / self.span.height) + self._cantilever_moments()
        moments = moments[:, [0, _SLICES // 2, -1]]
        for z, step in self._steps():
            moments -= np.outer(step * self._carried_from_above(z, N_top), self._couple_shares(z))
        return np.asarray(moments)

    def _cantilever_moments(self) -> Floats:
        """(LOAD_CASES, heights), of beams, and of the balconies that the strip alone holds up."""
        span, moments = self.span, np.zeros((len(LOAD_CASES), len(self.heights)))
        for load in self.building.wall_loads:
            if load.cantilever and self._is_on_strip(load) and span.z0 + EPS < load.z <= span.z1 + EPS:
                shape = out_of_plane.couple_moments(
                    self.heights, load.z - span.z0, span.height if span.held else None
                )
                moments -= np.outer((load.cantilever - self._offset(load)) * load.weights.as_array(), shape)
        return moments

    def _steps(self) -> Iterator[tuple[float, float]]:
        """Each level at which the strip's centre line steps aside, and how far to the left."""
        s, span = self.pier.centre[0], self.span
        for wall in self.plane.walls:
            for z in (wall.z0, *wall.changes) if wall.s0 <= s < wall.s1 else ():
                below = self.plane.wall_at(s, z - SNAP)
                foot = span.z0 + _SLAB if self.plane.wall_at(s, span.z0 - SNAP) else span.z0
                if below and foot < z <= span.z1 + _SLAB:
                    yield z, wall.offset_at(s, z) - below.offset_at(s, z - SNAP)

    def _carried_from_above(self, z: float, N_top: Floats) -> Floats:
        """By LOAD_CASES, what the masonry above level `z` bears on the strip with."""
        pier, force = self.pier, N_top.copy()
        low, high = sorted((pier.z1, z))
        area = solid_area(self.building, pier, self.span, low, high)
        weight = self.section.weight_kN_m3 * area * self._thickness((low + high) / 2)
        force[LOAD_CASES.index("G1")] += weight if z < pier.z1 else -weight
        if z > self.span.z1 - EPS:
            force -= sum(load.weights.as_array() for load in self._loads_at(self.span.z1))
        return np.maximum(force, 0.0)

    def _couple_shares(self, z: float) -> Floats:
        """The moments under a unit couple at level `z`. Mid-height takes the greatest in the pier."""
        heights, at = self.heights[[0, _SLICES // 2, -1]], z - self.span.z0
        under = heights < at + EPS
        if heights[0] < at < heights[-1] - EPS:
            heights[1], under[1] = at, not self.span.held or at > self.span.height / 2
        return np.asarray(heights / self.span.height - ~under if self.span.held else under, dtype=float)

    def axial_forces_on_beam(self) -> Floats | None:
        """(LOAD_CASES, 3) of a pier that stands on a beam, by take-down; None for any other pier.

        The elastic shells would hang the beam and its floor from the wall, which masonry cannot do.
        """
        pier, span = self.pier, self.span
        beds = [b for b in self.building.beams.beds if b.plane == pier.plane and b.wall.z0 == pier.bay.z0]
        if sum(max(overlap((bed.s0, bed.s1), pier.span), 0.0) for bed in beds) < pier.width / 2:
            return None
        loads = [load for load in self.building.wall_loads if self._is_on_strip(load)]
        forces = np.zeros((len(LOAD_CASES), 3))
        for place, z in enumerate((pier.z0, pier.centre[1], pier.z1)):
            forces[:, place] += sum(
                load.weights.as_array() for load in loads if load.z > max(z - EPS, pier.z0 + EPS)
            )
            for wall in self.plane.walls:
                above = shapely.box(span.s0, z, span.s1, max(wall.outline.bounds[3], z))
                volume = sum(piece.intersection(above).area * thickness for piece, thickness in wall.layers())
                forces[LOAD_CASES.index("G1"), place] += (
                    volume * self.building.masonry[wall.wall.masonry].weight_kN_m3
                )
        return forces

    def load_on_free_top(self) -> Floats | None:
        """By LOAD_CASES, what rests on a pier with no masonry above it; None for any other pier."""
        if self.plane.wall_at(self.pier.centre[0], self.pier.z1 + SNAP):
            return None
        loads = [load.weights.as_array() for load in self._loads_at(self.pier.z1)]
        return np.asarray(np.sum([np.zeros(len(LOAD_CASES)), *loads], axis=0))

    def _thickness(self, z: float) -> float:
        wall = self.plane.wall_at(self.pier.centre[0], z)
        return wall.thickness_at(z) if wall else self.pier.thickness

    def _loads_at(self, z: float) -> list[WallLoad]:
        return [
            load for load in self.building.wall_loads if abs(load.z - z) < EPS and self._is_on_strip(load)
        ]

    def _is_on_strip(self, load: WallLoad) -> bool:
        return load.plane == self.pier.plane and self.span.s0 - EPS <= load.s <= self.span.s1 + EPS

    def _offset(self, load: WallLoad) -> float:
        """How far to the left of the plane the masonry under a load is centred."""
        wall = self.plane.wall_at(load.s, load.z - SNAP)
        return wall.offset_at(load.s, load.z - SNAP) if wall else 0.0

    def _eccentricity(self, load: WallLoad) -> float:
        """Towards the left of the plane. A floor that runs on over the wall bears on its centre line."""
        floor = next((placed for placed in self.building.floors if placed.floor.name == load.floor), None)
        if floor is None or load.lever:
            return 0.0
        thickness = self._thickness(load.z - SNAP)
        aside = np.outer(self._offset(load) + np.array([1, -1]) * (thickness / 2 + 2 * SNAP), self.normal)
        left, right = shapely.intersects_xy(floor.polygon, aside + self.plane.point_at(load.s))
        bearing = floor_statement(self.building.model, floor.floor.name, load.wall, "bearing")
        return (int(left) - int(right)) * out_of_plane.bearing_eccentricity(thickness, bearing or thickness)
