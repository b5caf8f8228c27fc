"""One pushover, as run in a worker."""

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from femech.errors import AnalysisError
from femech.fe.analyses.gravity import BALANCE, Standing, apply_gravity
from femech.fe.analyses.jacks import Control, Ending, Jack, Storey
from femech.fe.elements.domain import Domain
from femech.fe.elements.rig import attach_rig
from femech.fe.solver.opensees import Ops
from femech.fe.solver.predictor import DOFS
from femech.fe.structure.data import Axis, Structure
from femech.mesh.arrays import Floats, Ints
from femech.workers.jobs import Arrays

_DRIFT_STEP = 2.5e-4  # growth of the largest pier drift in an early step
_GROWTH = 0.25  # later steps add this share of the drift reached
_AT_LIMIT = 0.99  # of a drift limit
_EXCESS = 0.005  # of the base shear: what piers may carry above their strength at a point of the curve
_LAG = 1e-3  # of the base shear: the unbalanced forces that a change of strengths may leave
_FOLLOWS = 5
_CUTS = 3
_HALVINGS = 6
_MOST_STEPS = 2000


@dataclass(frozen=True)
class Pushover:
    """Forces in proportion to `forces` push `nodes` along `axis`. The fields of a `Jack` mean the same here.

    With `walls`, each of those has a jack of its own, and the run goes on until all their curves have ended.
    """

    name: str
    structure: Structure
    axis: Axis
    sign: int
    nodes: Ints
    forces: Floats
    control: Control
    target: float  # m at the control point
    strength_loss: float
    storeys: tuple[Storey, ...] = ()
    refinement: float = 1.0  # steps are this many times smaller
    bearing: Ints | None = None
    leaning: Floats | None = None
    probes: tuple[Control, ...] = ()  # further points whose displacement is wanted
    walls: tuple[Jack, ...] = ()
    unfailing: tuple[int, ...] = ()  # members that keep their strength at any drift

    @property
    def whole(self) -> Jack:
        return Jack(
            self.name, self.nodes, self.forces, self.control, self.bearing, self.storeys, self.leaning
        )

    @property
    def jacks(self) -> tuple[Jack, ...]:
        return self.walls or (self.whole,)

    @property
    def controls(self) -> tuple[Control, ...]:
        """Every point whose displacement is kept: of the whole, of each wall, and each probe."""
        return (self.control, *(wall.control for wall in self.walls), *self.probes)

    def run(self, ops: Ops) -> Arrays:
        """Per point: the fields of `_Point`, and the members' states. Per curve, the whole one and then each
        wall's: its `stop_reasons`, its count of points in `ends`, and its `Ending`'s `levels` and `drops`.
        """
        return self.run_from(self.start(ops))

    @property
    def series(self) -> Structure | None:
        """Pushovers of one structure start from the same state under gravity."""
        return self.structure

    def start(self, ops: Ops) -> "Start":
        return stand(ops, self.structure)

    def run_from(self, start: "Start") -> Arrays:
        """The push changes `start`, so each run needs its own copy: a forked process has one."""
        return _Run(self, start).finish()


class Start(NamedTuple):
    """A structure under gravity, which is the same for all its pushovers."""

    domain: Domain
    standing: Standing


def stand(ops: Ops, structure: Structure) -> Start:
    domain = Domain(ops, structure, cracks=True)
    standing = apply_gravity(domain)
    domain.close_contacts(late=True)
    domain.frame.add_second_order(domain.frame.forces()[:, 0])
    return Start(domain, standing)


@dataclass(frozen=True)
class _Point:
    controls: Floats  # the displacement of the whole, of each wall, and of each probe
    resisted: Floats  # the force of each jack
    leaning: Floats  # what of that goes to hold up the weight as it sways
    storey_drifts: Floats
    storey_drift: float
    shape: Floats
    forces: Floats
    drifts: Floats
    hinge_forces: Floats
    hinge_rotations: Floats
    hinge_usage: float  # the greatest chord rotation over its limit
    contact_forces: Floats
    shear_flows: Floats  # kN/m in each shell, the floors' membranes included

    @property
    def displacement(self) -> float:
        return float(self.controls[0])

    @property
    def shear(self) -> float:
        return float((self.resisted - self.leaning).sum())

    def towards(self, other: "_Point", share: float) -> "_Point":
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return _Point(*(a + share * (b - a) for a, b in pairs))


class _Lost(Exception):
    """No algorithm found equilibrium."""


class _Run:
    def __init__(self, job: Pushover, start: Start) -> None:
        self.job, self.structure = job, job.structure
        self.domain, (self.strengths, self.hinges) = start
        self.strengths.unfailing = np.array(job.unfailing, dtype=np.int64)
        self.rest = self.domain.displacements()
        self.rigs = [
            attach_rig(
                self.domain.session, j.nodes, j.forces, job.axis, job.sign, job.structure.weight_kN, j.stroke
            )
            for j in job.jacks
        ]
        self.endings = [Ending(jack, job.strength_loss, job.target) for jack in (job.whole, *job.walls)]
        self.points: list[_Point] = []
        self.states: list[Ints] = []
        self.peak = 0.0
        self.sway = np.zeros(self.structure.storey_drifts.count)  # storey drifts per unit of travel
        at_rest = self._read()
        self._update(at_rest)
        self._keep(at_rest)

    def finish(self) -> Arrays:
        with suppress(_Lost):
            self._push()
        names = [*vars(self.points[0]), "displacement", "shear"]
        fields = {name: np.array([getattr(p, name) for p in self.points]) for name in names}
        fields["shape"] = fields["shape"][:, : self.structure.mesh_nodes].astype(np.float32)
        fields["shear_flows"] = fields["shear_flows"].astype(np.float32)
        fields["forces"] += self.structure.end_weights
        reasons = [ending.reason or "no_convergence" for ending in self.endings]
        return fields | {
            "states": np.array(self.states, dtype=np.int8),
            "stop_reason": np.array(reasons[0]),
            "stop_reasons": np.array(reasons),
            "ends": np.array([ending.points for ending in self.endings]),
            "levels": np.array([ending.level for ending in self.endings]),
            "drops": np.array([ending.drops for ending in self.endings]).T,
            "propped": np.array(self.strengths.propped, dtype=str),
        }

    @property
    def ended(self) -> bool:
        return all(ending.reason for ending in self.endings)

    def _push(self) -> None:
        job, last = self.job, self.points[0]
        travel = 0.3 * _DRIFT_STEP * min(self.structure.height, 3.0) / job.refinement
        for _ in range(_MOST_STEPS):
            limits = self.strengths.drift_limit.copy()
            travel, reached = self._step(last, travel)
            self.sway = (reached.storey_drifts - last.storey_drifts) / travel
            following = self._next_travel(last, reached, travel)
            last = self._shed(last, limits, reached)
            for ending, displacement in zip(self.endings, last.controls.tolist(), strict=False):
                ending.judge(displacement, self.strengths.state, last.hinge_usage)
            if self.ended:
                return
            travel = following

    def _step(self, last: _Point, travel: float) -> tuple[float, _Point]:
        for _ in range(_HALVINGS):
            try:
                travel, guess = self._up_to_limit(last, travel)
                return travel, self._solve(travel, guess)
            except _Lost:
                travel /= 3
        raise _Lost

    def _up_to_limit(self, last: _Point, travel: float) -> tuple[float, Floats | None]:
        """The trial of a step, cut short where the first member meets its drift limit."""
        start, least = self.domain.session.predictor.displacement, travel / 20
        before = last.drifts / self.strengths.drift_limit
        trial = self._trial(travel)
        for _ in range(_CUTS):
            if trial is None or travel <= least:
                break
            shape = trial.reshape(-1, DOFS)[: len(self.rest), :3] - self.rest
            now = self.structure.drifts(shape) / self.strengths.drift_limit
            if not (late := (now > 2 - _AT_LIMIT) & (now > before)).any():
                break
            share = max(float(((1 - before)[late] / (now - before)[late]).min()), least / travel)
            travel *= share
            trial = self._trial(travel, start + share * (trial - start))
        return travel, trial

    def _trial(self, travel: float, guess: Floats | None = None) -> Floats | None:
        """The predictor's displacements `travel` further on, with the strengths that belong to them.

        Strengths that lagged a step behind would leave false slips, and results that depend on the steps.
        """
        session = self.domain.session
        tolerance = max(_LAG * self.peak, session.tolerance)
        trial = session.predict(travel, guess, tolerance)
        if trial is None:
            return None
        for _ in range(_FOLLOWS):
            self.strengths.follow(session.predictor.forces(trial))
            followed = session.predict(travel, trial, tolerance)
            if followed is None or np.array_equal(followed, trial):
                return followed
            trial = followed
        return trial

    def _solve(self, travel: float, guess: Floats | None) -> _Point:
        """OpenSees's equilibrium, found again while members carry more than their strength."""
        if not self.domain.session.advance(travel, guess):
            raise _Lost
        point = self._read()
        for _ in range(4):
            if self._update(point) <= _EXCESS * max(self.peak, point.shear):
                break
            if not self.domain.session.advance(0.0):
                break
            point = self._read()
        return point

    def _update(self, point: _Point) -> float:
        return self.strengths.update(point.forces) + self.hinges.update(point.hinge_forces)

    def _read(self) -> _Point:
        job, structure = self.job, self.structure
        moved = self.domain.displacements()
        resisted = np.array([rig.force() for rig in self.rigs])
        applied, shear = resisted.sum(), -job.sign * self.domain.base_shear(job.axis)
        if abs(shear - applied) > BALANCE * abs(resisted).sum() + 10 * self.domain.session.tolerance:
            raise AnalysisError(
                f"{job.name}: the base reactions are {shear:.2f} kN under a push of {applied:.2f} kN"
            )
        shape = moved - self.rest
        storey_drifts = structure.storey_drifts.read(shape)
        hinge_forces, hinge_rotations = self.domain.frame.forces(), self.domain.frame.rotations()
        return _Point(
            controls=job.sign
            * np.array([weights @ shape[nodes, job.axis] for nodes, weights in job.controls]),
            resisted=resisted,
            leaning=np.zeros(len(resisted)),
            storey_drifts=storey_drifts,
            storey_drift=float(abs(storey_drifts).max(initial=0.0)),
            shape=shape,
            forces=self.domain.end_forces(),
            drifts=self.structure.drifts(shape),
            hinge_forces=hinge_forces,
            hinge_rotations=hinge_rotations,
            hinge_usage=self.hinges.usage(hinge_forces, hinge_rotations),
            contact_forces=self.domain.contact_forces(),
            shear_flows=self.domain.shells.shear_flows(self.domain.session.predictor.forces()),
        )

    def _keep(self, point: _Point, failed: NDArray[np.bool_] | None = None) -> None:
        """A curve never recedes, and drops straight down when members have `failed` with the jacks held."""
        if self.points:
            before = self.points[-1].controls
            point = replace(point, controls=np.maximum(point.controls, before) if failed is None else before)
        point = replace(point, leaning=np.array([self._leaning(jack, point) for jack in self.job.jacks]))
        self.points.append(point)
        self.states.append(self.strengths.state.copy())
        self.peak = max(self.peak, point.shear)
        shears = [point.shear, *(point.resisted - point.leaning).tolist()]
        for ending, shear in zip(self.endings, shears, strict=False):
            ending.add(shear, failed)

    def _leaning(self, jack: Jack, point: _Point) -> float:
        """P-Δ by virtual work: the weights sink by h·θ²/2, and the jack is spared the work that they do."""
        if jack.leaning is None:
            return 0.0
        return max(float(jack.leaning @ (point.storey_drifts * self.sway)) / jack.stroke, 0.0)

    def _shed(self, last: _Point, limits: Floats, reached: _Point) -> _Point:
        """Keep the point; then fail members at their drift limit, with the jack held, until none is left."""
        before, now = last.drifts / limits, reached.drifts / self.strengths.drift_limit
        kept, over = reached, now >= _AT_LIMIT
        if (late := (now > 1) & (now > before)).any():
            # A step cannot be undone, so the curve goes back to where the first member met its limit.
            kept = last.towards(reached, max(float(((1 - before)[late] / (now - before)[late]).min()), 0.0))
        self._keep(kept)
        failed = np.zeros(len(over), dtype=bool)
        while over.any() and not self.ended:
            failed |= over
            self.strengths.fail(over)
            self.strengths.update(reached.forces)
            reached = self._solve(0.0, self._trial(0.0))
            self._keep(reached, failed)
            over = reached.drifts >= _AT_LIMIT * self.strengths.drift_limit
        return reached

    def _next_travel(self, last: _Point, reached: _Point, travel: float) -> float:
        """Size the next step by the piers' drift, and end it where the next member meets its limit."""
        limits, is_upright = self.strengths.drift_limit, self.strengths.is_upright
        rates = np.maximum(reached.drifts - last.drifts, 1e-12) / travel
        standing = np.isfinite(limits) & (reached.drifts < _AT_LIMIT * limits)
        piers = standing & is_upright
        step = max(_DRIFT_STEP, _GROWTH * reached.drifts[piers].max(initial=0.0)) / self.job.refinement
        usual = min(
            step / rates[piers].max(initial=1e-12), 4 * travel, self.job.target / 10 / self.job.refinement
        )
        if self.structure.frame.bars:
            step = max(_DRIFT_STEP, _GROWTH * reached.storey_drift) / self.job.refinement
            usual = min(usual, step * travel / max(reached.storey_drift - last.storey_drift, 1e-12))
            to_hinge = (
                (1.01 - reached.hinge_usage) * travel / max(reached.hinge_usage - last.hinge_usage, 1e-12)
            )
            usual = min(usual, max(to_hinge, usual / 10))
        to_event = ((limits - reached.drifts) / rates)[standing].min(initial=np.inf)
        speed = max(reached.displacement - last.displacement, 1e-12) / travel
        to_target = np.inf if self.endings[0].reason else (self.job.target - reached.displacement) / speed
        return float(max(min(usual, to_event, to_target), usual / 20))
