"""The finite-element model as plain data. Units: kN, m, t. Nodes and elements count from 0."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from femech.building.sections import PierSection, SpandrelSection
from femech.mesh.arrays import Floats, Ints

Axis = Literal[0, 1]
LOAD_CASES = ("G1", "G2", "Q", "snow", "psi0_Q", "psi0_snow", "psi2_variable")  # as in takedown.Weights
SEISMIC_COMBINATION = np.array([case in ("G1", "G2", "psi2_variable") for case in LOAD_CASES], dtype=float)


@dataclass(frozen=True)
class Gauges:
    """Readings that are each a weighted sum of some entries of a flat array."""

    count: int
    rows: Ints
    columns: Ints
    weights: Floats

    def read(self, values: Floats) -> Floats:
        return np.asarray(
            np.bincount(self.rows, self.weights * values.ravel()[self.columns], self.count), float
        )


@dataclass(frozen=True)
class Shells:
    """Wall cells in the mesh's order, then floor membranes. A triangle repeats its last node."""

    nodes: Ints  # (shells, 4)
    x_axis: Floats  # (shells, 3)
    stiffness: Floats  # (shells, 3), kN/m: along x, across x, in shear
    thickness: Floats


@dataclass(frozen=True)
class BedJoint:
    """A horizontal crack plane through one stretch of wall: a no-tension spring at each node along it."""

    name: str
    lower: Ints
    upper: Ints
    s: Floats
    stiffness: Floats  # kN/m per spring
    strength: Floats  # kN/m per gap between two springs: 0.85 fd t


@dataclass(frozen=True)
class MemberModel:
    """A pier or spandrel: its shells yield together in shear."""

    name: str
    section: PierSection | SpandrelSection
    shells: Ints
    spans: Floats  # (shells, 2): where each lies across a pier, from its low-s side
    free_sides: tuple[bool, bool]  # whether a pier's sides meet no other masonry
    beside: tuple[int, ...] = ()  # the piers at a spandrel's ends


@dataclass(frozen=True)
class Diaphragm:
    master: int
    nodes: Ints


@dataclass(frozen=True)
class Masses:
    """Horizontal point masses."""

    nodes: Ints
    tonnes: Floats
    levels: Floats  # z of each


@dataclass(frozen=True)
class Structure:
    nodes: Floats  # the mesh's nodes first, then those added for cracks and diaphragms
    mesh_nodes: int
    supports: Ints
    floor_nodes: Ints  # of membranes, away from the walls
    shells: Shells
    bed_joints: tuple[BedJoint, ...]
    members: tuple[MemberModel, ...]
    diaphragms: tuple[Diaphragm, ...]
    bars: tuple[tuple[int, int, float], ...]  # ring beams: two nodes and EA
    gravity: Floats  # (nodes, LOAD_CASES), downwards
    weight_kN: float  # from the geometry and the take-down, for the gravity check
    masses: Masses
    grounded_t: float  # the supports' share of the mass
    base: float
    height: float
    axes: tuple[Axis, ...]  # a lone wall has one direction, and is held in the other
    end_shells: Ints  # those that touch a member's end
    end_forces: Gauges  # (members, 2 ends, N V M) from the end shells' nodal forces (shells, 4, 3)
    end_weights: Floats  # (members, 2, 3): what the end shells' own weight adds to those
    chord_rotations: Gauges  # (members, 2) from the displacements (nodes, 3)
    storey_drifts: Gauges
    cap: Diaphragm | None = None  # a test panel's rigid loading beam
    cap_turns: bool = True

    @property
    def springs(self) -> int:
        return sum(len(joint.s) for joint in self.bed_joints)
