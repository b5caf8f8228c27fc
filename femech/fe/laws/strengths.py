"""Keeps the members' strengths at the code's values while the axial forces change."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from femech.building.sections.masonry import PierSection, SpandrelSection
from femech.fe.elements.domain import Domain
from femech.fe.laws.sharing import JointShares, ShearShares
from femech.fe.laws.stress_block import equivalent_tension
from femech.fe.structure.data import Gauges, MemberModel
from femech.mesh.arrays import Floats
from femech.ntc.masonry import DriftLimits
from femech.ntc.masonry.capacity import KPA

_YIELDED = 0.98  # of a strength
# As a pier's flexural strength rises between these shares of its shear strength, its drift limit moves from
# flexure's to shear's. The mesh alone moves that share by some 4%, so a short ramp would let it halve the
# capacity; all of the ramp lies on the safe side of the code's step.
_CRACKING = (0.85, 0.99)
_CRACKING_OF_PANEL = (0.965, 0.99)  # its axial force and shear span are given, so only rounding is in doubt
_IN_SHEAR = 0.976  # a pier that comes nearer to its shear strength than this is said to fail in shear
_LOADED = (0.80, 0.88)  # shares of its shear strength: below them, it has not shown how it will fail
_OVERSHOOT = 1.01  # of a pier's moment capacity: any more is the work of a flange
_IDLE = 0.5  # of its strength with no axial force: a block that carries less needs no closer look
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
    limits: DriftLimits


class Strengths:
    """The members' state. Made once gravity is on, with everything still elastic in shear."""

    def __init__(self, domain: Domain, forces: Floats) -> None:
        self.domain, self.members = domain, domain.structure.members
        count = len(self.members)
        self.is_upright = np.array([member.is_upright for member in self.members], dtype=bool)
        self.state = np.zeros(count, dtype=np.int64)
        self.drift_limit = np.zeros(count)
        self.propped: list[str] = []  # spandrels that need their lintel to carry gravity
        self.unfailing = np.zeros(0, dtype=np.int64)  # members that a run gives no drift limit
        self._transition = _CRACKING if domain.structure.cap is None else _CRACKING_OF_PANEL
        self._cracking = np.zeros(count)  # how far each drift limit has moved from flexure's to shear's
        self._shear = np.full(count, np.inf)  # kN, as last set
        self._axial_ratio = np.full(count, np.nan)  # of the standing piers and blocks
        self._tension = np.zeros(count + 1)  # kN/m across each pier's bed joints; nil at -1
        self._shells, self._joints = ShearShares(domain), JointShares(domain)
        forces = forces + domain.structure.end_weights
        self._heights = [float(np.ptp(member.outlines[..., 1])) for member in self.members]
        self._mean_N = _mean_axial_gauges(self.members, self._heights)
        law_forces = domain.session.predictor.forces()
        self._gravity_N = self._mean_N.read(domain.shells.compressions(law_forces))
        flows = domain.shells.shear_flows(law_forces)
        self._gravity_shear = self._shells.greatest_shears(flows) * self.is_upright
        self._unloaded_shear = [
            0.0
            if m.rocks or not isinstance(m.section, PierSection)
            else m.section.shear_capacity(0.0, 0.0).value
            for m in self.members
        ]
        self._shells.spare_gables(np.array(self._unloaded_shear), _LINTEL_MARGIN * flows)
        self._spandrels = {
            index: self._spandrel(index, section, forces)
            for index, member in enumerate(self.members)
            if isinstance(section := member.section, SpandrelSection)
        }
        borne = np.zeros(count)
        borne[list(self._spandrels)] = [spandrel.borne for spandrel in self._spandrels.values()]
        self._shells.set_borne(borne)

    def update(self, forces: Floats) -> float:
        """Set strengths and states at an equilibrium; return the kN that piers carry above their strength."""
        shears = self._set(forces, self.domain.session.predictor.forces(), trial=False)
        standing = self.is_upright & (self.state < State.RESIDUAL)
        return float(np.maximum(shears - self._shear, 0)[standing].sum())

    def follow(self, law_forces: Floats) -> None:
        """Set strengths and drift limits for a trial state, which changes no member's own."""
        state, cracking = self.state.copy(), self._cracking.copy()
        self._set(self.domain.predicted_end_forces(law_forces), law_forces, trial=True)
        self.state, self._cracking = state, cracking

    def _set(self, forces: Floats, law_forces: Floats, trial: bool) -> Floats:
        domain = self.domain
        forces, flows = forces + domain.structure.end_weights, domain.shells.shear_flows(law_forces)
        shears = np.maximum(abs(forces[:, :, 1]).max(axis=1), self._shells.greatest_shears(flows))
        axial = self._mean_N.read(domain.shells.compressions(law_forces))
        for index, (member, ends, N, V) in enumerate(
            zip(self.members, forces.tolist(), axial.tolist(), shears.tolist(), strict=True)
        ):
            section = member.section
            if isinstance(section, SpandrelSection):
                kN, depth = self._update_spandrel(index, V), section.height
            elif self.state[index] >= State.FAILED_FLEXURE:
                self.drift_limit[index], self._axial_ratio[index] = np.inf, np.nan
                kN, depth = 0.0 if member.rocks else self._borne(index), section.length
            elif member.rocks:
                kN, depth = self._update_pier(index, section, ends, N, V), section.length
            else:
                kN, depth = self._update_block(index, section, N, V), section.length
            self._shear[index] = max(kN, _RUBBLE * KPA * section.masonry.tau0_MPa * section.thickness * depth)
        self.drift_limit[self.unfailing] = np.inf
        self._shells.set(self._shear, shears, self._axial_ratio, flows, trial)
        self._joints.set(-law_forces[domain.joint_laws], self._tension)
        return np.asarray(shears)

    def fail(self, chosen: NDArray[np.bool_]) -> None:
        for index in np.flatnonzero(chosen).tolist():
            spandrel = self._spandrels.get(index)
            if self.state[index] == State.SHEAR and spandrel and spandrel.residual:
                self.state[index] = State.RESIDUAL
            else:
                in_shear = self._cracking[index] >= _ramp(_IN_SHEAR, self._transition)
                self.state[index] = State.FAILED_SHEAR if in_shear else State.FAILED_FLEXURE

    def _update_pier(
        self, index: int, section: PierSection, ends: list[list[float]], N: float, V: float
    ) -> float:
        """Returns its shear strength."""
        (_, _, M1), (_, _, M2) = ends
        crushing = section.crushing_kN
        # An unloaded pier lifts rather than slides: its bed joints see to it that it carries nothing.
        N = min(max(N, 1e-3 * crushing), crushing)
        h0 = max(abs(M1), abs(M2)) / V if V > 1e-4 * crushing else 0.0
        flanged = self.members[index].flanged
        if flanged:
            # A flange relieves the end shells of moment, and the more so the thinner they are. The web's
            # own statics allow no shorter span than this.
            h0 = max(h0, self._heights[index] / 2)
        shear_use = V / self._shear[index] if flanged or N > 1e-2 * crushing else 0.0
        flexure_use = max(abs(M) / max(section.moment_capacity(axial).value, 1e-9) for axial, _, M in ends)
        if flexure_use >= _YIELDED and self.state[index] == State.ELASTIC:
            self.state[index] = State.FLEXURE
        closeness = shear_use / min(max(flexure_use, 1e-9), _OVERSHOOT)
        self._crack(index, shear_use, _ramp(closeness, self._transition) * _ramp(shear_use, _LOADED))
        if section.strengthening:
            moment = section.moment_capacity(N).value
            self._tension[index] = equivalent_tension(moment, N, crushing, section.length) / section.length
        self._set_drift_limit(index, section.drift_limits(N))
        self._axial_ratio[index] = N / crushing
        # Overturning moves a flanged pier's load to its flange, where it still gives friction.
        pressing = max(N, self._gravity_N[index]) if flanged else N
        return section.pushover_shear(N, min(h0, 10 * section.height), least_friction_N=pressing).value

    def _update_block(self, index: int, section: PierSection, N: float, V: float) -> float:
        """Of a gable, or of a block that is held at its sides. Returns its shear strength."""
        strength, crushing = self._unloaded_shear[index], section.crushing_kN
        self._crack(index, V / self._shear[index], _ramp(V / self._shear[index], self._transition))
        self._set_drift_limit(index, section.drift_limits())
        if self.is_upright[index]:
            N = min(max(N, 0.0), crushing)
            self._axial_ratio[index] = N / crushing
            if V > _IDLE * strength:
                strength = section.shear_capacity(N, 0.0).value
        return max(strength, self._borne(index))

    def _borne(self, index: int) -> float:
        """What a block needs to span an opening under gravity."""
        return float(_LINTEL_MARGIN * self._gravity_shear[index])

    def _crack(self, index: int, shear_use: float, cracking: float) -> None:
        if shear_use >= _YIELDED:
            self.state[index] = State.SHEAR
        self._cracking[index] = max(self._cracking[index], cracking)

    def _set_drift_limit(self, index: int, limits: DriftLimits) -> None:
        self.drift_limit[index] = limits.flexure + self._cracking[index] * (limits.shear - limits.flexure)

    def _spandrel(self, index: int, section: SpandrelSection, forces: Floats) -> _Spandrel:
        member = self.members[index]
        stress = max(float(member.stress_beside_MPa(forces[:, :, 0])), 0.0)
        first, second = forces[index, :, 1]
        # Between two piers, only the load on the span needs carrying; their unequal shortening does not.
        borne = abs(first - second) / 2 if member.held_ends == 2 else max(abs(first), abs(second))
        coupling = section.with_ring_beam(stress)
        if borne > section.strength(stress).shear.value + coupling.beam_kN:
            self.propped.append(member.name)
        mode = State.SHEAR if coupling.cracks else State.FLEXURE
        return _Spandrel(
            coupling.peak_kN, mode, coupling.residual_kN, _LINTEL_MARGIN * borne, section.drift_limits()
        )

    def _update_spandrel(self, index: int, V: float) -> float:
        """Returns its shear strength."""
        spandrel = self._spandrels[index]
        if self.state[index] == State.ELASTIC and _YIELDED * self._shear[index] <= V:
            self.state[index], self._cracking[index] = spandrel.mode, spandrel.mode == State.SHEAR
        strength, self.drift_limit[index] = {
            State.ELASTIC: (spandrel.peak, spandrel.limits.flexure),
            State.FLEXURE: (spandrel.peak, spandrel.limits.flexure),
            State.SHEAR: (spandrel.peak, spandrel.limits.shear),
            State.RESIDUAL: (spandrel.residual, spandrel.limits.residual),
        }.get(State(self.state[index]), (0.0, np.inf))
        return max(strength, spandrel.borne)


def _mean_axial_gauges(members: Sequence[MemberModel], heights: Sequence[float]) -> Gauges:
    """Each member's N, averaged over its height, from its shells' compressions.

    A flange feeds its load in at the very end of a pier, so the N of the end shells depends on their size.
    """
    weights = [np.ptp(m.outlines, axis=1).prod(axis=1) / h for m, h in zip(members, heights, strict=True)]
    rows = np.repeat(np.arange(len(members)), [len(member.shells) for member in members])
    shells = np.concatenate([np.zeros(0, dtype=np.int64), *(member.shells for member in members)])
    return Gauges(len(members), rows, shells, np.concatenate([np.zeros(0), *weights]))


def _ramp(value: float, bounds: tuple[float, float]) -> float:
    return min(max((value - bounds[0]) / (bounds[1] - bounds[0]), 0.0), 1.0)
