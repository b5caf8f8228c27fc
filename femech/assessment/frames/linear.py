"""The linear route for frames, after A. Ghersi: response-spectrum analysis with the elastic spectrum.

Effects are those of SLV along one axis, with its accidental torsion and 30% of the other axis (NTC 7.3.5).
"""

from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np

from femech.assessment.frames.checks import Checked, member_checks, up_to
from femech.assessment.frames.gravity import linear_hinge_forces
from femech.assessment.frames.joints import joint_usages
from femech.assessment.frames.usage import FrameStates, Usage, by_sense, end_hinges
from femech.assessment.linear.response import Effects, LinearResponse
from femech.assessment.prepared import Prepared
from femech.building.sections.concrete import acceptance_edition
from femech.fe.laws.hinges import chord_rotations
from femech.fe.structure.data import SEISMIC_COMBINATION, Axis, MeshedFrame
from femech.mesh.arrays import Floats
from femech.ntc import G, linear_analysis
from femech.ntc.concrete import linear
from femech.ntc.concrete.clauses import clause
from femech.ntc.concrete.section import Bending
from femech.ntc.spectrum import Spectrum
from femech.results.frames import LinearDirection, StoreyDrift

_MOST_AG = 2.0
_OTHER_AXIS = 0.3
_SCAN = np.array([0, *np.geomspace(0.005, _MOST_AG, 45)])  # ag of the search for a brittle failure


class _Shaking(NamedTuple):
    forces: Floats  # (hinges, 5), signed as under lateral forces
    drifts: Floats  # (bars, 2): from joint to joint, along the depth and the width; magnitudes


class LinearRoute:
    def __init__(self, prepared: Prepared, response: LinearResponse, spectrum: Spectrum) -> None:
        self.prepared, self.frame, self.ag = prepared, prepared.structure.frame, spectrum.ag_g
        self.edition = acceptance_edition(prepared.model, prepared.model.edition)
        self.gravity, self.ends = linear_hinge_forces(response, SEISMIC_COMBINATION), end_hinges(self.frame)
        self.along = {axis: _shaking(prepared, response, spectrum, axis) for axis in prepared.structure.axes}

    def direction(self, axis: Axis) -> tuple[LinearDirection, list[Checked]]:
        """The route's result, and the members' checks at SLV."""
        shares = [(1.0 if other == axis else _OTHER_AXIS, shaking) for other, shaking in self.along.items()]
        forces = np.sum([share * abs(shaking.forces) for share, shaking in shares], axis=0)
        drifts = np.sum([share * shaking.drifts for share, shaking in shares], axis=0)
        storeys = tuple(self._storeys(drifts, forces[self.ends[:, 0], 0]))
        first = min(storeys, key=lambda storey: _or_beyond(storey.capacity_ag_g), default=None)
        capacity = first.capacity_ag_g if first else None

        scan, failures = np.union1d(_SCAN, [self.ag]), []
        checked: list[Checked] = []
        for signs in product((1, -1), repeat=len(shares)):
            signed = [sign * share * s.forces for sign, (share, s) in zip(signs, shares, strict=True)]
            rotation, *brittle = self._usages(scan / self.ag, np.sum(signed, axis=0))
            failures += [found for usage in brittle if (found := usage.first_failure(scan))]
            name = f"elastic spectrum along {'XY'[axis]}"
            for usage in (rotation, *brittle):
                checked += member_checks(up_to(usage, scan, self.ag), "seismic", name, "SLV")
        brittle_ag, site = min(failures, key=lambda found: round(found[0], 7), default=(None, None))

        seismic, resisting, gravity = self._critical_sections(forces)
        rho = partial(linear.rho, seismic, resisting, self.ag, gravity_kNm=gravity)
        at_demand, reached = linear.acceptance(rho(self.ag), self.edition), _or_beyond(capacity)
        record = LinearDirection(
            demand_ag_g=self.ag,
            searched_ag_g=_MOST_AG,
            rho_max=float(rho(self.ag).max(initial=0.0)),
            rho_spread=at_demand.spread,
            rho_spread_limit=at_demand.limit,
            applicable_up_to_ag_g=linear.applicability_limit(
                seismic, resisting, self.ag, self.edition, gravity, _MOST_AG
            ),
            brittle_ag_g=brittle_ag,
            brittle_member=self.frame.bars[site.bar].name if site else None,
            capacity_ag_g=capacity,
            member=first.member if first and capacity is not None else None,
            zeta_E=None if capacity is None else capacity / self.ag,
            admissible=linear.acceptance(rho(reached), self.edition).applicable
            and _or_beyond(brittle_ag) >= reached,
            storeys=storeys,
            clause=clause("linear_acceptance", self.edition),
        )
        return record, checked

    def _storeys(self, drifts: Floats, seismic_N: Floats) -> Iterator[StoreyDrift]:
        members = self.prepared.building.frame.members
        columns = np.array([n for n, member in enumerate(members) if member.kind == "column"], dtype=int)
        heights = np.array([members[n].clear_length for n in columns])[:, None]
        # One hinge stands for each column.
        feet = MeshedFrame(self.frame.bars, tuple(self.frame.hinges[h] for h in self.ends[columns, 0]), ())

        def limit(ag: Floats) -> Floats:
            N = self.gravity[self.ends[columns, 0], :1] + seismic_N[columns, None] * ag / self.ag
            theta = [
                by_sense(feet, np.full(ag.shape, sense), Bending.life_safety_rotation, N, heights / 2)
                for sense in (1.0, -1.0)
            ]
            return linear.limit_drift(np.minimum(*theta), heights)

        drifts = drifts[columns]
        capacities = linear.capacity_ag(drifts, self.ag, limit, _MOST_AG)
        limits, storeys = (
            limit(np.full(drifts.shape, self.ag)),
            np.array([members[n].storey for n in columns]),
        )
        for storey in np.unique(storeys).tolist():
            at = min(
                product(np.flatnonzero(storeys == storey).tolist(), (0, 1)),
                key=lambda at: (round(float(capacities[at]), 7), -round(float(drifts[at]), 9)),
            )
            yield StoreyDrift(
                storey=storey,
                member=members[columns[at[0]]].name,
                drift_mm=1000 * drifts[at],
                limit_mm=1000 * limits[at],
                capacity_ag_g=capacities[at] if np.isfinite(capacities[at]) else None,
            )

    def _critical_sections(self, forces: Floats) -> tuple[Floats, Floats, Floats]:
        """Seismic, resisting and gravity moment of each primary member, where its ρ is greatest at SLV."""
        # The 2009 rule takes plain mean strengths; the 2019 one divides them by the confidence factor.
        moment = partial(
            Bending.ultimate_moment_kNm, basis="mean" if self.edition == "NTC2008" else "ductile"
        )
        senses = np.ones((2, len(forces), 2)) * np.array([1, -1])[:, None, None]
        resisting = np.maximum(by_sense(self.frame, senses, moment, self.gravity[:, :1]), 1e-6)
        values = np.array([abs(senses) * forces[:, 3:], resisting, senses * self.gravity[:, 3:]])
        rows = []
        for bar, ends in zip(self.frame.bars, self.ends, strict=True):
            if bar.section.primary:
                seismic, strength, gravity = sections = values[:, :, ends].reshape(3, -1)
                rows.append(sections[:, np.argmax(((seismic + gravity) / strength).round(9))])
        seismic, strength, gravity = np.reshape(rows, (-1, 3)).T
        return seismic, strength, gravity

    def _usages(self, multiples: Floats, seismic: Floats) -> list[Usage]:
        """Rotations are the elastic ones. Brittle demands stop at what yielding ends pass on (C8.7.2.2)."""
        frame, elastic = self.frame, self.gravity + multiples[:, None, None] * seismic
        M, forces = elastic[..., 3:], elastic.copy()
        upper = by_sense(frame, M, partial(Bending.ultimate_moment_kNm, basis="upper"), self.gravity[:, :1])
        forces[..., 3:] = np.clip(M, -upper, upper)
        shed, bars = M - forces[..., 3:], [hinge.bar for hinge in frame.hinges]
        lengths = np.array([bar.clear_length for bar in frame.bars])[:, None]
        forces[..., 1:3] += ((shed[:, self.ends[:, 1]] - shed[:, self.ends[:, 0]]) / lengths)[:, bars]
        none = np.zeros(M.shape)
        plastic = chord_rotations(frame, elastic, none)[0] - chord_rotations(frame, forces, none)[0]
        states = FrameStates(frame, forces, plastic)
        return [states.rotations()[1], states.seismic_shear(), *joint_usages(frame, forces)]


def _or_beyond(ag: float | None) -> float:
    return _MOST_AG if ag is None else ag


def _shaking(prepared: Prepared, response: LinearResponse, spectrum: Spectrum, axis: Axis) -> _Shaking:
    bars, modes = prepared.structure.frame.bars, response.modes
    first, second = np.array([bar.joints for bar in bars]).T
    across = np.array([bar.axes[[2, 1]] for bar in bars])

    def drifts(effects: Effects) -> Floats:
        moved = effects.displacements[..., second, :] - effects.displacements[..., first, :]
        return np.asarray(np.einsum("...bk,bpk->...bp", moved, across))

    Se = np.array([spectrum.acceleration_g(T) for T in modes.periods_s])
    factors = (modes.participation[:, axis] * Se * G)[:, None, None]
    Fh = Se[np.argmax(abs(modes.participation[:, axis]))] * prepared.structure.weight_kN
    torsion = response.torsion[axis]
    forces = linear_analysis.cqc(factors * response.modal.hinge_forces, modes.periods_s)
    return _Shaking(
        np.where(response.lateral[axis].hinge_forces < 0, -1, 1) * (forces + Fh * abs(torsion.hinge_forces)),
        linear_analysis.cqc(factors * drifts(response.modal), modes.periods_s) + Fh * abs(drifts(torsion)),
    )
