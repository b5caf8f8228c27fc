"""Shares each section's strength among the shells and springs that stand for it."""

from collections.abc import Sequence

import numpy as np

from femech.fe.elements.domain import Domain
from femech.fe.laws.stress_block import adapted_profile, shear_profile, spring_strengths
from femech.mesh.arrays import Floats

_UNCHANGED = 1e-3
_RELEASED = 0.9  # of its strength: a pier that falls below this is elastic in shear again
_UNBOUND = 10.0  # times the mean strength
_LEAST = 1e-3  # of a member's strength: what a shell keeps, whatever load the end section has


def _rows(rows: Sequence[Floats], least: int) -> Floats:
    """Each row filled up with its last value."""
    width = max([least, *map(len, rows)])
    return np.reshape([np.append(row, np.full(width - len(row), row[-1])) for row in rows], (-1, width))


class ShearShares:
    """The shear strengths of the members' shells. Each row of a pier's shells shares the pier's own."""

    def __init__(self, domain: Domain) -> None:
        self.domain, structure = domain, domain.structure
        edges: list[Floats] = []
        places: list[tuple[int, int, int, bool]] = []
        owners, self._areas = [], np.zeros(len(structure.members))
        for index, member in enumerate(structure.members):
            section, feet = member.section, structure.nodes[structure.shells.nodes[member.shells, 0], 2]
            near, column = np.unique(member.spans[:, 0].round(5), return_inverse=True)
            levels, row = np.unique(feet.round(5), return_inverse=True)
            places += zip(member.shells, len(edges) + row, column, column == len(near) - 1, strict=True)
            edges += [np.append(near, section.length) / section.length] * len(levels)
            owners += [index] * len(levels)
            self._areas[index] = section.thickness * (section.length if member.is_pier else section.height)
        self._edges, self._owner = _rows(edges, 2), np.array(owners, dtype=np.int64)
        self._shells, self._row, self._column, last = np.array(places, dtype=np.int64).reshape(-1, 4).T
        self._member = self._owner[self._row]
        self._free = np.array([member.free_sides for member in structure.members], float).reshape(-1, 2)
        self._bound = np.zeros(len(structure.members), dtype=bool)
        self._flows = np.full(len(places), np.inf)  # kN/m
        # A shell has the shear at its middle; the end section also carries the load on its outer half.
        at_ends = np.column_stack([self._column == 0, last])
        self._passed = (at_ends * abs(structure.end_weights[self._member, :, 1])).max(axis=1)

    def set(self, kN: Floats, shears: Floats, axial_ratios: Floats, carried: Floats, trial: bool) -> None:
        """Strengths `kN` for members that carry `shears`, whose shells carry so many kN/m.

        A member whose axial ratio is NaN gets an even share. A `trial` releases no pier from its shares, so
        that the trials of one step cannot go round in circles.
        """
        member, cells = self._member, (self._row, self._column)
        flows = np.maximum(kN[member] - self._passed, _LEAST * kN[member]) / self._areas[member]
        flows *= self.domain.structure.shells.thickness[self._shells]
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
