"""Keeps the members' strengths at the code's values while the axial forces change."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from femech.building.sections.masonry import PierSection, SpandrelSection
from femech.fe.elements.domain import Domain
from femech.fe.laws.sharing import JointShares, ShearShares
from femech.fe.laws.stress_block import equivalent_tension
from femech.mesh.arrays import Floats
from femech.ntc.masonry.capacity import KPA

_YIELDED = 0.98  # of a strength
# Between these shares of its shear strength, a pier's drift limit moves from flexure's to shear's.
_CRACKING = (0.90, 0.95)
_RUBBLE = 1e-4  # of τ0: what a failed member keeps
_LINTEL_MARGIN = 1.1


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
        self.is_pier = np.array([member.is_pier for member in self.members], dtype=bool)
        self.state = np.zeros(len(self.members), dtype=np.int64)
        self.drift_limit = np.zeros(len(self.members))
        self.propped: list[str] = []  # spandrels that need their lintel to carry gravity
        self._in_shear = np.zeros(len(self.members), dtype=bool)
        self._shear = np.full(len(self.members), np.inf)  # kN, as last set
        self._axial_ratio = np.full(len(self.members), np.nan)  # of the standing piers
        self._tension = np.zeros(len(self.members) + 1)  # kN/m across each pier's bed joints; nil at -1
        self._shells, self._joints = ShearShares(domain), JointShares(domain)
        forces = forces + domain.structure.end_weights
        self._spandrels = {
            index: self._spandrel(index, section, forces)
            for index, member in enumerate(self.members)
            if isinstance(section := member.section, SpandrelSection)
        }

    def update(self, forces: Floats) -> float:
        """Set strengths and states at an equilibrium; return the kN that piers carry above their strength."""
        shears = self._set(forces, self.domain.session.predictor.forces(), trial=False)
        standing = self.is_pier & (self.state < State.RESIDUAL)
        return float(np.maximum(shears - self._shear, 0)[standing].sum())

    def follow(self, law_forces: Floats) -> None:
        """Set strengths and drift limits for a trial state, which changes no member's own."""
        state, in_shear = self.state.copy(), self._in_shear.copy()
        self._set(self.domain.predicted_end_forces(law_forces), law_forces, trial=True)
        self.state, self._in_shear = state, in_shear

    def _set(self, forces: Floats, law_forces: Floats, trial: bool) -> Floats:
        domain = self.domain
        forces = forces + domain.structure.end_weights
        shears = abs(forces[:, :, 1]).max(axis=1)
        for index, (member, ends, V) in enumerate(
            zip(self.members, forces.tolist(), shears.tolist(), strict=True)
        ):
            if isinstance(section := member.section, PierSection):
                kN, depth = self._update_pier(index, section, ends, V), section.length
            else:
                kN, depth = self._update_spandrel(index, section, V), section.height
            self._shear[index] = max(kN, _RUBBLE * KPA * section.masonry.tau0_MPa * section.thickness * depth)
        self._shells.set(self._shear, shears, self._axial_ratio, domain.shells.shear_flows(law_forces), trial)
        self._joints.set(-law_forces[domain.joint_laws], self._tension)
        return np.asarray(shears)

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

    def _update_pier(self, index: int, section: PierSection, ends: list[list[float]], V: float) -> float:
        """Returns its shear strength."""
        if self.state[index] >= State.FAILED_FLEXURE:
            self.drift_limit[index], self._axial_ratio[index] = np.inf, np.nan
            return 0.0
        (N1, _, M1), (N2, _, M2) = ends
        crushing = 0.85 * KPA * section.compressive_strength_MPa * section.length * section.thickness
        # An unloaded pier lifts rather than slides: its bed joints see to it that it carries nothing.
        N = min(max((N1 + N2) / 2, 1e-3 * crushing), crushing)
        h0 = max(abs(M1), abs(M2)) / V if V > 1e-4 * crushing else section.height / 2
        shear_use = V / self._shear[index] if N > 1e-2 * crushing else 0.0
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
        self._axial_ratio[index] = N / crushing
        return section.shear_capacity(N, min(max(h0, section.height / 2), 10 * section.height)).value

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

    def _update_spandrel(self, index: int, section: SpandrelSection, V: float) -> float:
        """Returns its shear strength."""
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
        return max(strength, spandrel.borne)
