"""The finite-element model as plain data. Units: kN, m, t. Nodes and elements count from 0."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from femech.building.sections.masonry import PierSection, SpandrelSection
from femech.building.walls.members import Kind
from femech.mesh.arrays import Floats, Ints
from femech.ntc.concrete.section import RcSection
from femech.ntc.masonry.capacity import KPA

Axis = Literal[0, 1]
DRIFT_READINGS = 4
LOAD_CASES = ("G1", "G2", "Q", "snow", "psi0_Q", "psi0_snow", "psi2_variable")  # as in loads.Weights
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
    piers: Ints  # per gap, the pier whose reinforcement crosses it; -1 for none

    @property
    def reinforced(self) -> bool:
        return bool((self.piers >= 0).any())


@dataclass(frozen=True)
class MemberModel:
    """A member of a wall: its shells yield together in shear."""

    name: str
    kind: Kind
    section: PierSection | SpandrelSection
    shells: Ints
    outlines: Floats  # (shells, 4, 2): their corners as (s, z)
    free_sides: tuple[bool, bool]  # whether its sides meet no other masonry
    flanged: bool = False  # a cross wall is bonded to it
    rocks: bool = False  # a pier, or a block that acts like one
    held_ends: int = 0  # how many of a spandrel's ends meet masonry
    # The vertical stress beside a spandrel, in kPa: members, and the factors on the N at their two ends.
    beside: tuple[tuple[int, float, float], ...] = ()

    @property
    def is_upright(self) -> bool:
        """A pier or a block: it carries the storey's shear across horizontal sections."""
        return self.kind in ("pier", "block")

    def stress_beside_MPa(self, N: Floats) -> Floats:
        """From the axial forces (..., members, 2 ends)."""
        terms = (low * N[..., member, 0] + high * N[..., member, 1] for member, low, high in self.beside)
        return np.asarray(sum(terms, np.zeros(N.shape[:-2])) / KPA)


@dataclass(frozen=True)
class FrameBar:
    """A column or beam. Its elastic spans run between `stations`, counted from its first joint."""

    name: str
    section: RcSection
    axes: Floats  # rows: along it, along the section's width, along its depth
    cracked: float  # factor on the bending stiffness
    joints: tuple[int, int]
    spans: tuple[tuple[int, int], ...]
    stations: tuple[float, ...]

    @property
    def clear_length(self) -> float:
        return self.stations[-1] - self.stations[0]

    @property
    def EA(self) -> float:
        return 1000 * self.section.Ec_MPa * self.section.area

    @property
    def EI(self) -> Floats:
        """For bending along the depth and along the width."""
        return np.square([self.section.depth, self.section.width]) * (self.cracked * self.EA / 12)


@dataclass(frozen=True)
class Hinge:
    """Node `twin`, at station `x` of a bar, turns against `anchor`. `side` is -1 at the bar's far end."""

    bar: int
    anchor: int
    twin: int
    x: float
    side: int


@dataclass(frozen=True)
class MeshedFrame:
    bars: tuple[FrameBar, ...]  # as in Frame.members
    hinges: tuple[Hinge, ...]
    pins: tuple[tuple[int, int], ...]  # a joint, and the wall node it rests on


@dataclass(frozen=True)
class Link:
    """Two nodes that move together. `turning` is in kNm per radian."""

    a: int
    b: int
    stiffness: float
    turning: float = 0.0


@dataclass(frozen=True)
class Clamp:
    """The masonry at node `a` keeps the end `b` of a beam from turning about `axis`, up to a moment."""

    a: int
    b: int
    axis: Floats
    stiffness: float
    moment_kNm: float


@dataclass(frozen=True)
class ElasticSpan:
    """A piece of a steel or timber beam. `axes` are as in FrameBar."""

    nodes: tuple[int, int]
    length: float
    axes: Floats
    EA: float
    EI: float


@dataclass(frozen=True)
class Underpinning:
    """What holds up the walls that stand on beams, beside the concrete frame."""

    links: tuple[Link, ...] = ()
    spans: tuple[ElasticSpan, ...] = ()
    clamps: tuple[Clamp, ...] = ()


@dataclass(frozen=True)
class Contact:
    """A point of an infill against its frame. The first of `axes` points into the infill."""

    frame_node: int
    shell_node: int
    axes: Floats
    stiffness: float
    strength: float
    laid: bool  # the infill stands on this point, and does not slide on it
    late: bool  # it closes once gravity is on
    plane: int
    held: bool = True  # the frame holds the infill here across its plane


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

    def part(self, chosen: Ints) -> "Masses":
        return Masses(self.nodes[chosen], self.tonnes[chosen], self.levels[chosen])


@dataclass(frozen=True)
class Structure:
    nodes: Floats  # the mesh's nodes first, then those added for cracks and diaphragms
    mesh_nodes: int
    supports: Ints
    floor_nodes: Ints  # of the membranes
    floor_ties: Ints  # (ties, 2): nodes that move together in plan
    shells: Shells
    bed_joints: tuple[BedJoint, ...]
    members: tuple[MemberModel, ...]
    diaphragms: tuple[Diaphragm, ...]
    ring_beams: tuple[tuple[int, int, float], ...]  # two nodes and EA
    frame: MeshedFrame
    contacts: tuple[Contact, ...]
    gravity: Floats  # (nodes, LOAD_CASES), downwards
    gravity_moments: Floats  # (nodes, LOAD_CASES, 3), from loads along beams
    weight_kN: float  # from the geometry and the take-down, for the gravity check
    masses: Masses
    carried: Masses  # the same mass, with that of flexible floors handed on to the walls that hold them
    grounded_t: float  # the supports' share of the mass
    base: float
    height: float
    axes: tuple[Axis, ...]  # a lone wall has one direction, and is held in the other
    end_shells: Ints  # those that touch a member's end
    end_forces: Gauges  # (members, 2 ends, N V M) from the end shells' nodal forces (shells, 4, 3)
    end_loads: Floats  # (LOAD_CASES, members, 2, 3): what the loads on the end shells add to those
    chord_rotations: Gauges  # (members, DRIFT_READINGS) from the displacements (nodes, 3)
    storey_drifts: Gauges
    cap: Diaphragm | None = None  # a test panel's rigid loading beam
    cap_turns: bool = True
    underpinning: Underpinning = Underpinning()

    @cached_property
    def end_weights(self) -> Floats:
        """`end_loads` in the seismic combination."""
        return np.tensordot(SEISMIC_COMBINATION, self.end_loads, 1)

    def drifts(self, displacements: Floats) -> Floats:
        """Each member's drift ratio, from the displacements (nodes, 3) since gravity was applied."""
        readings = self.chord_rotations.read(displacements).reshape(-1, DRIFT_READINGS)
        return np.asarray(abs(readings).max(axis=1))

    def gravity_loads(self, factors: Floats) -> Floats:
        """(nodes, 6) under one factor per load case."""
        return np.hstack([np.outer(self.gravity @ factors, [0, 0, -1]), factors @ self.gravity_moments])
