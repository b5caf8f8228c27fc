"""Keeps the strengths in OpenSees at the code's values while the axial forces change."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from femech.building.sections import PierSection, SpandrelSection
from femech.fe.domain import Domain
from femech.fe.stress_block import adapted_profile, equivalent_tension, shear_profile, spring_strengths
from femech.mesh.arrays import Floats
from femech.ntc.masonry.capacity import KPA

_YIELDED = 0.98  # of a strength
# Between these shares of its shear strength, a pier's drift limit moves from flexure's to shear's.
_CRACKING = (0.90, 0.95)
_RUBBLE = 1e-4  # of τ0: what a failed member keeps
_LINTEL_MARGIN = 1.25
_UNCHANGED = 1e-3


class State(IntEnum):
    ELASTIC = 0
    FLEXURE = 1  # at its flexural strength
    SHEAR = 2  # at its shear strength
    RESIDUAL = 3  # a spandrel past its drift in shear, held by its lintel
    FAILED_FLEXURE = 4
    FAILED_SHEAR = 5


class _Spandrel(NamedTuple):
    """Shears in kN. `borne` is what gravity needs, which the lintel keeps whatever happens."""

    peak: float
    mode: State
    residual: float
    borne: float


class Strengths:
    """The members' state. Made once gravity is on, with everything still elastic in shear."""

    def __init__(self, domain: Domain, forces: Floats) -> None:
        self.domain, self.members = domain, domain.structure.members
        self.is_pier = np.array(
            [isinstance(member.section, PierSection) for member in self.members], dtype=bool
        )
        self.state = np.zeros(len(self.members), dtype=np.int64)
        self.drift_limit = np.zeros(len(self.members))
        self.propped: list[str] = []  # spandrels that need their lintel to carry gravity
        self._in_shear = np.zeros(len(self.members), dtype=bool)
        self._shear = np.full(len(self.members), np.inf)  # kN, as set in OpenSees
        self._flows = np.full(len(domain.structure.shells.nodes), np.inf)  # kN/m, per shell
        self._carried = np.zeros(len(self._flows))
        self._caps = [np.full((2, len(joint.s)), np.inf) for joint in domain.structure.bed_joints]
        self._tension = np.zeros(len(self.members) + 1)  # kN/m across each pier's bed joints; nil at -1
        self._spandrels = {
            index: self._spandrel(index, section, forces)
            for index, member in enumerate(self.members)
            if isinstance(section := member.section, SpandrelSection)
        }

    def update(self, forces: Floats) -> float:
        """Set strengths for the forces reached; return the shear, in kN, that piers carry above them."""
        shears = abs(forces[:, :, 1]).max(axis=1)
        self._carried = self.domain.shells.shear_flows()
        for index, member in enumerate(self.members):
            if isinstance(member.section, PierSection):
                self._update_pier(index, member.section, forces[index], shears[index])
            else:
                self._update_spandrel(index, member.section, shears[index])
        self._update_bed_joints()
        standing = self.is_pier & (self.state < State.RESIDUAL)
        return float(np.maximum(shears - self._shear, 0)[standing].sum())

    def fail(self, chosen: NDArray[np.bool_]) -> None:
        for index in np.flatnonzero(chosen).tolist():
            if (
                self.state[index] == State.SHEAR
                and index in self._spandrels
                and self._spandrels[index].residual
            ):
                self.state[index] = State.RESIDUAL
            else:
                self.state[index] = State.FAILED_SHEAR if self._in_shear[index] else State.FAILED_FLEXURE

    def _update_pier(self, index: int, section: PierSection, forces: Floats, V: float) -> None:
        if self.state[index] >= State.FAILED_FLEXURE:
            self.drift_limit[index] = np.inf
            self._set_shear(index, 0.0)
            return
        crushing = 0.85 * KPA * section.compressive_strength_MPa * section.length * section.thickness
        # An unloaded pier lifts rather than slides: its bed joints see to it that it carries nothing.
        N = min(max(forces[:, 0].mean(), 1e-3 * crushing), crushing)
        h0 = abs(forces[:, 2]).max() / V if V > 1e-4 * crushing else section.height / 2
        shear_use = V / self._shear[index] if N > 1e-2 * crushing else 0.0
        ends = forces + self.domain.structure.end_weights[index]
        flexure_use = max(abs(M) / max(section.moment_capacity(axial).value, 1e-9) for axial, _, M in ends)
        if shear_use >= _YIELDED:
            self.state[index] = State.SHEAR
        elif flexure_use >= _YIELDED and self.state[index] == State.ELASTIC:
            self.state[index] = State.FLEXURE
        cracking = float(np.interp(shear_use, _CRACKING, (0, 1))) if shear_use > flexure_use else 0.0
        cracking = 1.0 if self.state[index] == State.SHEAR else cracking
        self._in_shear[index] = cracking > 0
        if section.strengthening:
            moment = section.moment_capacity(N).value
            self._tension[index] = equivalent_tension(moment, N, crushing, section.length) / section.length
        limits = section.drift_limits(N)
        # Beside a low opening a long pier is still cracked by a diagonal, which is no flatter than 1 in 2.
        spread = max(min(section.length / 2, section.storey_height or 0.0) / section.height, 1.0)
        self.drift_limit[index] = spread * (limits.flexure + cracking * (limits.shear - limits.flexure))
        strength = section.shear_capacity(N, min(max(h0, section.height / 2), 10 * section.height))
        self._set_shear(index, strength.value, N / crushing)

    def _spandrel(self, index: int, section: SpandrelSection, forces: Floats) -> _Spandrel:
        member = self.members[index]
        piers = [(forces[pier, :, 0].mean(), self.members[pier].section) for pier in member.beside]
        stress = sum(N / (pier.length * pier.thickness) for N, pier in piers) / max(len(piers), 1) / KPA
        strength = section.strength(max(stress, 0.0))
        first, second = forces[index, :, 1]
        # Between two piers, only the load on the span needs carrying; their unequal shortening does not.
        borne = abs(first - second) / 2 if len(piers) == 2 else max(abs(first), abs(second))
        if borne > strength.shear.value:
            self.propped.append(member.name)
        peak = min(strength.shear.value, strength.flexural_shear)
        mode = State.SHEAR if strength.shear.value <= strength.flexural_shear else State.FLEXURE
        residual = min(strength.residual_fraction * strength.shear.value, peak)
        return _Spandrel(peak, mode, residual, _LINTEL_MARGIN * borne)

    def _update_spandrel(self, index: int, section: SpandrelSection, V: float) -> None:
        spandrel, limits = self._spandrels[index], section.drift_limits()
        if self.state[index] == State.ELASTIC and _YIELDED * self._shear[index] <= V:
            self.state[index] = spandrel.mode
            self._in_shear[index] = spandrel.mode == State.SHEAR
        strength, self.drift_limit[index] = {
            State.ELASTIC: (spandrel.peak, limits.flexure),
            State.FLEXURE: (spandrel.peak, limits.flexure),
            State.SHEAR: (spandrel.peak, limits.shear),
            State.RESIDUAL: (spandrel.residual, limits.residual),
        }.get(State(self.state[index]), (0.0, np.inf))
        self._set_shear(index, max(strength, spandrel.borne))

    def _set_shear(self, index: int, kN: float, axial_ratio: float | None = None) -> None:
        member = self.members[index]
        section = member.section
        area = section.thickness * (section.length if self.is_pier[index] else section.height)
        kN = max(kN, _RUBBLE * KPA * section.masonry.tau0_MPa * area)
        self._shear[index] = kN
        flows = kN / area * self.domain.structure.shells.thickness[member.shells]
        if axial_ratio is not None:
            base = shear_profile(member.spans, member.free_sides, axial_ratio)
            flows *= adapted_profile(member.spans, base, self._carried[member.shells] / flows)
        if (abs(flows - self._flows[member.shells]) > _UNCHANGED * flows).any():
            self._flows[member.shells] = flows
            for shell, flow in zip(member.shells.tolist(), flows.tolist(), strict=True):
                self.domain.shells.set_shear_strength(shell, flow)

    def _update_bed_joints(self) -> None:
        domain = self.domain
        for joint, bearings, compression, caps in zip(
            domain.structure.bed_joints, domain.bed_joints, domain.joint_forces(), self._caps, strict=True
        ):
            wanted = np.array(spring_strengths(joint, compression, self._tension[joint.piers]))
            for spring in np.flatnonzero((abs(wanted - caps) > _UNCHANGED * wanted).any(axis=0)).tolist():
                caps[:, spring] = wanted[:, spring]
                bearings[spring].set_strength(*wanted[:, spring].tolist())
