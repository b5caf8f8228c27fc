"""Shares each section's strength among the shells and springs that stand for it."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse.csgraph import connected_components

from femech.fe.elements.domain import Domain
from femech.fe.laws.stress_block import adapted_profile, shear_profile, spring_strengths
from femech.fe.structure.data import SEISMIC_COMBINATION, MemberModel, Structure
from femech.mesh.arrays import Floats, Ints

_UNCHANGED = 1e-3
_RELEASED = 0.9  # of its strength: a pier that falls below this is elastic in shear again
_UNBOUND = 10.0  # times the mean strength
_LEAST = 1e-3  # of a member's strength: what a shell keeps, whatever load the end section has


def _rows(rows: Sequence[Floats], least: int) -> Floats:
    """Each row filled up with its last value."""
    width = max([least, *map(len, rows)])
    return np.reshape([np.append(row, np.full(width - len(row), row[-1])) for row in rows], (-1, width))


class ShearShares:
    """The shear strengths of the members' shells, which share their member's section by section.

    The sections of a pier or block are its rows of shells, and a spandrel's are its columns. Each shell of a
    gable stands alone.
    """

    def __init__(self, domain: Domain) -> None:
        self.domain, structure = domain, domain.structure
        edges: list[Floats] = []
        owners: list[int] = []
        cells_table = [np.zeros((0, 7))]
        for index, member in enumerate(structure.members):
            thickness = structure.shells.thickness[member.shells]
            sections, lintel = _sections(member), _lintel_weights(structure, member)
            for number, (cells, sizes) in enumerate(sections):
                areas = sizes * thickness[cells]
                # A shell has the shear at its middle; an end section also carries the load on its outer half.
                at_ends = np.array([number == 0, number == len(sections) - 1])
                load = (at_ends * abs(structure.end_weights[index, :, 1])).max()
                fields = np.broadcast_arrays(
                    member.shells[cells],
                    len(edges),
                    np.arange(len(cells)),
                    sizes,
                    thickness[cells] / areas.sum(),
                    thickness[cells] * lintel[cells] / (areas @ lintel[cells]),
                    load,
                )
                cells_table.append(np.column_stack(fields))
                owners.append(index)
                edges.append(np.insert(areas.cumsum(), 0, 0) / areas.sum())
        self._edges, self._owner = _rows(edges, 2), np.array(owners, dtype=np.int64)
        table = np.concatenate(cells_table).T
        self._shells, self._row, self._column = table[:3].astype(np.int64)
        self._widths, self._per_kN, self._per_borne_kN, self._passed = table[3:]
        self._member = self._owner[self._row]
        self._free = np.array([member.free_sides for member in structure.members], float).reshape(-1, 2)
        self._bound = np.zeros(len(structure.members), dtype=bool)
        self._moved, self._least = np.zeros((2, len(self._shells)))  # kN/m
        self._flows = np.full(len(self._shells), np.inf)  # kN/m

    def spare_gables(self, kN: Floats, carried: Floats) -> None:
        """A shell of a gable keeps the kN/m that it has `carried`, where that is more than its share of `kN`.

        It spans an opening, and the lintel would carry that load. Its shear counts against its own strength.
        """
        gables = np.array([member.kind == "gable" for member in self.domain.structure.members], dtype=bool)
        self._least = abs(carried[self._shells]) * gables[self._member]
        even = kN[self._member] * self._per_kN
        spared = self._least > even
        self._widths[spared] *= even[spared] / self._least[spared]

    def set_borne(self, kN: Floats) -> None:
        """So much of each member's strength goes to its shells by their load, not by their size."""
        self._moved = np.maximum(kN[self._member] - self._passed, 0) * (self._per_borne_kN - self._per_kN)

    def greatest_shears(self, carried: Floats) -> Floats:
        """Per member, the kN in its most loaded section, when the shells carry so many kN/m."""
        in_sections = np.bincount(self._row, carried[self._shells] * self._widths, len(self._owner))
        greatest = np.zeros(len(self._bound))
        np.maximum.at(greatest, self._owner, abs(in_sections))
        return greatest

    def set(self, kN: Floats, shears: Floats, axial_ratios: Floats, carried: Floats, trial: bool) -> None:
        """Strengths `kN` for members that carry `shears`, whose shells carry so many kN/m.

        A member whose axial ratio is NaN gets an even share. A `trial` releases no pier from its shares, so
        that the trials of one step cannot go round in circles.
        """
        member, cells = self._member, (self._row, self._column)
        flows = np.maximum(kN[member] - self._passed, _LEAST * kN[member]) * self._per_kN + self._moved
        flows = np.maximum(flows, self._least)
        used = np.zeros(self._edges[:, 1:].shape)
        used[cells] = carried[self._shells] / flows
        used *= np.where((used * np.diff(self._edges)).sum(axis=1, keepdims=True) < 0, -1, 1)
        base = shear_profile(self._edges, self._free[self._owner], np.nan_to_num(axial_ratios)[self._owner])
        shares = adapted_profile(self._edges, base, np.maximum(used, 0))[cells]
        # Shares only bind a pier that is at its strength: sooner, they would keep shear from its toes.
        self._bound = (shears >= kN) | (self._bound & (trial | (shears > _RELEASED * kN)))
        flows *= np.where(
            np.isnan(axial_ratios[member]), 1.0, np.where(self._bound[member], shares, _UNBOUND)
        )
        changed = abs(flows - self._flows) > _UNCHANGED * flows
        self._flows[changed] = flows[changed]
        self.domain.shells.set_shear_strengths(self._shells[changed], flows[changed])


def _sections(member: MemberModel) -> list[tuple[Ints, Floats]]:
    """Per section: its shells in order, counted within the member, and the length that each stands for."""
    if member.kind == "gable":
        return [(np.array([cell]), np.array([member.section.length])) for cell in range(len(member.shells))]
    along = 1 if member.is_upright else 0
    starts = member.outlines[:, 0].round(5)
    sizes = np.ptp(member.outlines[..., 1 - along], axis=1)
    found = []
    for start in np.unique(starts[:, along]):
        cells = np.flatnonzero(starts[:, along] == start)
        cells = cells[np.argsort(starts[cells, 1 - along])]
        found.append((cells, sizes[cells]))
    return found


def _lintel_weights(structure: Structure, member: MemberModel) -> Floats:
    """Per shell of a spandrel: the load on its part, between two bed joints, over that part's depth.

    A bed joint cannot pull, so the part under a floor must carry the floor without help from the part above.
    """
    weights = np.ones(len(member.shells))
    if member.kind != "spandrel":
        return weights
    nodes, (s, z) = structure.shells.nodes[member.shells], np.moveaxis(member.outlines, 2, 0)
    touching = (nodes[:, None, :, None] == nodes[None, :, None, :]).any(axis=(2, 3))
    count, part = connected_components(touching)
    on_span = (s > s.min() + 1e-5) & (s < s.max() - 1e-5)
    for own in (part == number for number in range(count if on_span.any() else 0)):
        load = (structure.gravity[np.unique(nodes[own][on_span[own]])] @ SEISMIC_COMBINATION).sum()
        weights[own] = max(load, 1e-6) / np.ptp(z[own])
    return weights


class JointShares:
    """The strengths of the bed joints' springs."""

    def __init__(self, domain: Domain) -> None:
        joints = domain.structure.bed_joints
        self._bearings = [bearing for joint in domain.bed_joints for bearing in joint]
        self._s = _rows([joint.s for joint in joints], 2)
        self._strength = _rows([joint.strength for joint in joints], 1)
        self._piers = _rows([joint.piers.astype(float) for joint in joints], 1).astype(np.int64)
        self._real = np.arange(self._s.shape[1]) < np.reshape([len(joint.s) for joint in joints], (-1, 1))
        self._caps = np.full((2, len(self._bearings)), np.inf)

    def set(self, compression: Floats, tension: Floats) -> None:
        """`compression` is per spring; `tension` is kN/m across each pier's joints, with nil at -1."""
        rows = np.zeros(self._s.shape)
        rows[self._real] = compression
        strengths = spring_strengths(self._s, self._strength, rows, tension[self._piers])
        wanted = np.array(strengths)[:, self._real]
        for spring in np.flatnonzero((abs(wanted - self._caps) > _UNCHANGED * wanted).any(axis=0)).tolist():
            self._caps[:, spring] = wanted[:, spring]
            self._bearings[spring].set_strength(*wanted[:, spring].tolist())
