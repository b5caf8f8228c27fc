"""Demand and capacity at every hinge of a frame, over a series of states."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from femech.fe.laws.hinges import bendings, chord_rotations
from femech.fe.structure.data import MeshedFrame
from femech.mesh.arrays import Floats, Ints
from femech.ntc.concrete.clauses import clause
from femech.ntc.concrete.rotation import LIFE_SAFETY_SHARE
from femech.ntc.concrete.section import Bending, Plane
from femech.results.members import Place

PLANES: tuple[Plane, Plane] = ("depth", "width")
_NO_CAPACITY = 1e-9


@dataclass(frozen=True)
class Site:
    """Where a check is made: a member by its number, the place on it, and the plane."""

    bar: int
    position: Place
    plane: str


@dataclass(frozen=True)
class Usage:
    """One check. Its arrays are (states, sites)."""

    name: str
    clause: str
    unit: str
    sites: tuple[Site, ...]
    demand: Floats
    capacity: Floats
    N: Floats

    @property
    def ratio(self) -> Floats:
        return self.demand / np.maximum(self.capacity, _NO_CAPACITY)

    def by_member(self, count: int) -> Floats:
        """(states, members): the greatest ratio among each member's sites."""
        worst = np.zeros((count, len(self.demand)))
        np.maximum.at(worst, np.array([site.bar for site in self.sites], dtype=int), self.ratio.T)
        return worst.T

    def first_failure(self, along: Floats) -> tuple[float, Site] | None:
        """The value of `along`, which has one per state, at which a site first reaches its capacity."""
        ratio = self.ratio
        failed = np.flatnonzero((ratio >= 1).any(axis=1))
        if not len(failed):
            return None
        state = int(failed[0])
        if state == 0:
            return float(along[0]), self.sites[int(np.argmax(ratio[0].round(6)))]
        before, after = ratio[state - 1 : state + 1]
        shares = np.where(after >= 1, (1 - before) / np.maximum(after - before, 1e-12), np.inf)
        # Rounded, so that of two mirror images the first is named.
        site = int(np.argmin(shares.round(6)))
        return float(along[state - 1] + shares[site] * (along[state] - along[state - 1])), self.sites[site]


def end_hinges(frame: MeshedFrame) -> Ints:
    """(bars, 2): the hinges at each member's first and second joint."""
    bars = np.array([hinge.bar for hinge in frame.hinges])
    numbers = np.arange(len(frame.bars))
    return np.column_stack([np.searchsorted(bars, numbers), np.searchsorted(bars, numbers, "right") - 1])


def hinge_sites(frame: MeshedFrame) -> tuple[Site, ...]:
    """Two per hinge: along the depth, then along the width."""
    ends, sites = end_hinges(frame), []
    for number, hinge in enumerate(frame.hinges):
        names: tuple[Place, Place] = ("bottom", "top")
        if not frame.bars[hinge.bar].section.is_column:
            names = ("side_1", "side_2")
        position = dict(zip(ends[hinge.bar].tolist(), names, strict=True)).get(number, "mid")
        sites += [Site(hinge.bar, position, plane) for plane in PLANES]
    return tuple(sites)


def by_sense(frame: MeshedFrame, sense: Floats, value: Callable[..., Floats], *arguments: Floats) -> Floats:
    """`value(bending, *arguments)` for the way that `sense` bends each hinge. All are (..., hinges, 2)."""
    found = np.zeros(sense.shape)
    for hinges, plane, sign, bending in bendings(frame):
        here = (..., hinges, plane)
        values = value(bending, *(np.broadcast_to(a, sense.shape)[here] for a in arguments))
        found[here] = np.where((sense[here] >= 0) == (sign > 0), values, found[here])
    return found


class FrameStates:
    """Hinge forces (states, hinges, 5) and plastic rotations (states, hinges, 2), in order of loading."""

    def __init__(self, frame: MeshedFrame, forces: Floats, plastic: Floats) -> None:
        self.frame, self.sites, self.section = frame, hinge_sites(frame), frame.bars[0].section
        self.N, self.V, self.M = forces[..., :1], forces[..., 1:3], forces[..., 3:]
        self.theta, self.Lv = chord_rotations(frame, forces, plastic)
        self.theta_y = by_sense(frame, self.theta, Bending.yield_rotation, self.N, self.Lv)

    def rotations(self) -> list[Usage]:
        """Chord rotation against the capacities at SLD, SLV and SLC."""
        ultimate = by_sense(self.frame, self.theta, Bending.ultimate_rotation, self.N, self.Lv)
        capacities = {
            "yield_rotation": self.theta_y,
            "life_safety_rotation": LIFE_SAFETY_SHARE * ultimate,
            "ultimate_rotation": ultimate,
        }
        return [
            self._usage(name, clause(name, self.section.edition), "rad", abs(self.theta), capacity)
            for name, capacity in capacities.items()
        ]

    def seismic_shear(self) -> Usage:
        """The resistance falls with the greatest ductility reached so far, and does not come back."""
        ductility = np.maximum.accumulate(abs(self.theta) / np.maximum(self.theta_y, _NO_CAPACITY))
        capacity = by_sense(self.frame, self.M, Bending.seismic_shear_kN, self.N, self.Lv, ductility)
        return self._usage("member_shear", self.section.shear_clause, "kN", abs(self.V), capacity)

    def static_shear(self) -> Usage:
        """C8.7.2.3.5: a section below first yield in both planes may count as one without stirrups."""
        frame, M, N = self.frame, self.M, self.N
        elastic = (abs(M) <= by_sense(frame, M, Bending.yield_moment_kNm, N)).all(axis=-1, keepdims=True)
        plain = elastic * by_sense(frame, M, Bending.shear_without_stirrups_kN, N)
        capacity = np.maximum(by_sense(frame, M, Bending.strut_shear_kN, N), plain)
        return self._usage(
            "member_shear", clause("strut_shear", self.section.edition), "kN", abs(self.V), capacity
        )

    def bending(self) -> Usage:
        capacity = by_sense(self.frame, self.M, Bending.ultimate_moment_kNm, self.N)
        return self._usage(
            "member_bending", clause("bending", self.section.edition), "kNm", abs(self.M), capacity
        )

    def compression(self) -> Usage:
        """Crushing is brittle, so it takes the partial factors."""
        capacity = by_sense(self.frame, self.M, lambda bending: bending.axial_range_kN("brittle")[1])
        return self._usage(
            "member_compression",
            clause("bending", self.section.edition),
            "kN",
            np.maximum(self.N, 0),
            capacity,
        )

    def _usage(self, name: str, source: str, unit: str, demand: Floats, capacity: Floats) -> Usage:
        demand, capacity, N = (
            np.broadcast_to(a, self.M.shape).reshape(len(self.M), -1) for a in (demand, capacity, self.N)
        )
        return Usage(name, source, unit, self.sites, demand, capacity, N)
