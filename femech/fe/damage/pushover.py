"""One pushover with the damage law, as run in a worker."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from femech.building.assembly import Building
from femech.errors import AnalysisError, InputError
from femech.fe.analyses.gravity import BALANCE
from femech.fe.analyses.pushover import Pushover
from femech.fe.damage.cracks import CrackGauge
from femech.fe.damage.curves import DamageLaw, damage_law
from femech.fe.damage.domain import DamageDomain
from femech.fe.damage.guard import beyond_bound, step_error
from femech.fe.elements.rig import attach_rig
from femech.fe.solver.opensees import Ops
from femech.fe.structure.data import SEISMIC_COMBINATION
from femech.mesh.arrays import Floats, Ints, Mesh
from femech.workers.jobs import Arrays

_SHORTEST, _LONGEST = 1e-5, 4e-4  # steps, over a storey's height
_LEAST_GROWTH, _MOST_GROWTH = 0.01, 0.1  # steps, over the travel so far
_AIM = 0.5  # of the errors allowed
_LEAST_SHEAR = 0.02  # of the weight: the first steps' errors are set against this
_PATIENCE = 60  # steps in a row that may be out of equilibrium, while a crack runs
_MOST_STEPS = 4000
_GRAVITY_STEPS = 5
_SAG = 2 / 100  # of the height: a part that sinks more is falling
_NEW_SHEAR, _NEW_DISPLACEMENT = 0.01, 0.05  # the changes that earn a step its place in the curve


@dataclass(frozen=True, kw_only=True)
class DamagePushover(Pushover):
    laws: tuple[DamageLaw, ...]  # per wall cell
    moduli: Floats  # (wall cells, 3): uncracked horizontal E, vertical E and G
    outlines: Floats  # (wall cells, 4, 2): the corners as (s, z)
    planes: tuple[tuple[str, Ints], ...]  # the walls in each plane, by name, and its cells

    @property
    def series(self) -> None:
        """Each run applies gravity for itself."""

    def run(self, ops: Ops) -> Arrays:
        """The arrays of a Pushover, the fields of `Cracks` per point, and `guard`: why it was stopped."""
        return _Run(self, ops).finish()


def with_masonry_law(job: Pushover, building: Building, mesh: Mesh) -> Pushover:
    """The job itself, or its twin with the damage law if the model asks for that."""
    model = building.model
    if model.analysis.masonry_law != "damage":
        return job
    unsupported = {
        "RC frames": building.frame.members,
        "walls on beams": building.beams.beds,
        "infill walls": any(wall.role == "infill" for wall in model.wall),
        "[[strengthening]]": model.strengthening,
    }
    if found := [name for name, present in unsupported.items() if present]:
        raise InputError(
            f'[analysis] masonry_law = "damage" does not model {" or ".join(found)}; use "layered"'
        )
    bands = np.sqrt(mesh.areas * (1 + mesh.is_triangle)).round(6).tolist()
    masonries = [building.masonry[model.wall[wall].masonry] for wall in mesh.wall]
    cracked = job.structure.shells.stiffness[: len(bands)] / mesh.thickness[:, None]
    return DamagePushover(
        **{field.name: getattr(job, field.name) for field in fields(job)},
        laws=tuple(map(damage_law, masonries, bands)),
        moduli=cracked / model.analysis.cracked_stiffness,
        outlines=mesh.outlines,
        planes=tuple(
            (", ".join(wall.name for wall in plane.walls), np.flatnonzero(mesh.plane == index))
            for index, plane in enumerate(building.planes)
        ),
    )


class _Stopped(Exception):
    """The guard has ended the run."""


class _Run:
    def __init__(self, job: DamagePushover, ops: Ops) -> None:
        self.job, self.structure = job, job.structure
        self.domain = domain = DamageDomain(ops, job.structure, job.laws, job.moduli)
        self.gauge = CrackGauge(job.structure, domain.cells, job.laws)
        self._apply_gravity()
        self.rest = domain.displacements()
        self.points: list[dict[str, Any]] = []
        self.states = np.zeros(len(job.structure.members), dtype=np.int64)
        self.peak = 0.0
        try:
            self.points.append(self._read(0.0))
        except _Stopped as stop:
            raise AnalysisError(f"{job.name}: under gravity alone, {stop}") from None
        self.latest = self.points[0]
        self.rig = attach_rig(
            domain.session, job.nodes, job.forces, job.axis, job.sign, job.structure.weight_kN
        )
        domain.start()

    def finish(self) -> Arrays:
        try:
            reason, guard = self._push(), ""
        except _Stopped as stop:
            reason, guard = "no_convergence", str(stop)
        if self.latest is not self.points[-1]:
            self.points.append(self.latest)
        arrays = {name: np.array([point[name] for point in self.points]) for name in self.latest}
        no_frame = {
            "hinge_forces": (0, 5),
            "hinge_rotations": (0, 2),
            "hinge_usage": (),
            "contact_forces": (0,),
        }
        return (
            arrays
            | {name: np.zeros((len(self.points), *shape)) for name, shape in no_frame.items()}
            | {"controls": arrays["displacement"][:, None], "ends": np.array([len(self.points)])}
            | {"stop_reasons": np.array([reason]), "levels": arrays["shear"].max(keepdims=True)}
            | {"resisted": arrays["shear"][:, None], "leaning": np.zeros((len(self.points), 1))}
            | {"stop_reason": np.array(reason), "propped": np.array([], dtype=str), "guard": np.array(guard)}
        )

    def _apply_gravity(self) -> None:
        domain, weight = self.domain, self.structure.weight_kN
        domain.session.load(domain.original, self.structure.gravity_loads(SEISMIC_COMBINATION))
        domain.start()
        for step in range(_GRAVITY_STEPS + _PATIENCE):
            if not domain.advance(1 / _GRAVITY_STEPS if step < _GRAVITY_STEPS else 0.0) or self._has_fallen():
                break
            if max(abs(domain.reactions()[2] - weight), domain.unbalance()) <= BALANCE * weight / 10:
                domain.session.hold_loads()
                return
        raise AnalysisError(
            f"{self.job.name}: the damage law finds no equilibrium under gravity. It has no lintels or ties,"
            " so the masonry over each opening must stand by itself"
        )

    def _push(self) -> str:
        job, domain = self.job, self.domain
        shortest, longest = (
            min(self.structure.height, 3.0) * s / job.refinement for s in (_SHORTEST, _LONGEST)
        )
        travel, skipped = shortest, 0
        for _ in range(round(_MOST_STEPS * max(job.refinement, 1))):
            if not domain.advance(travel):
                raise _Stopped("the equations have no solution")
            if self._has_fallen():
                if self.latest["crushing"].max() <= 1:
                    raise _Stopped("a part of the masonry falls, though none had crushed")
                # Crushed masonry has let go of its vertical load: the curve drops where it last stood.
                self._accept(self.latest | {"shear": 0.0})
                return "strength_loss"
            applied, reaction = self.rig.force(), -job.sign * float(domain.reactions()[job.axis])
            scale = max(self.peak, _LEAST_SHEAR * self.structure.weight_kN)
            error, cause = step_error(applied, reaction, domain.unbalance(), scale)
            skipped = 0 if error <= 1 else skipped + 1
            travel *= min(max((_AIM / max(error, 1e-9)) ** 0.5, 0.5), 1.3)
            # Open cracks chatter at any step, so a small error alone must not keep the steps short.
            so_far = domain.session.time / job.refinement
            travel = max(travel, _LEAST_GROWTH * so_far * (skipped < 3))
            travel = max(min(travel, _MOST_GROWTH * so_far, longest), shortest)
            if skipped > _PATIENCE:
                raise _Stopped(cause)
            if skipped:
                continue
            self._accept(self._read(applied))
            if applied < (1 - job.strength_loss) * self.peak:
                return "strength_loss"
            if (left := job.target - self.latest["displacement"]) <= 1e-3 * job.target:
                return "target_displacement"
            travel = min(travel, left)
        raise _Stopped("the run takes too many steps")

    def _has_fallen(self) -> bool:
        return bool(self.domain.displacements()[self.domain.cells, 2].min() < -_SAG * self.structure.height)

    def _accept(self, point: dict[str, Any]) -> None:
        if (
            abs(point["shear"] - self.latest["shear"]) > _NEW_SHEAR * self.peak
            and self.latest is not self.points[-1]
        ):
            self.points.append(self.latest)
        last = self.points[-1]
        point["displacement"] = max(point["displacement"], self.latest["displacement"])
        self.latest, self.peak = point, max(self.peak, point["shear"])
        if (
            abs(point["shear"] - last["shear"]) > _NEW_SHEAR * self.peak
            or point["displacement"] > (1 + _NEW_DISPLACEMENT) * last["displacement"]
        ):
            self.points.append(point)

    def _read(self, shear: float) -> dict[str, Any]:
        job, structure, moved = self.job, self.structure, self.domain.displacements()
        forces = self.domain.end_forces() + structure.end_weights
        if cause := beyond_bound(structure, job.laws, forces):
            raise _Stopped(cause)
        shape, cracks = (moved - self.rest)[self.domain.original], self.gauge.read(moved)
        self.states = np.maximum(self.states, self.gauge.states(cracks))
        nodes, weights = job.control
        return {
            "displacement": job.sign * float(weights @ shape[nodes, job.axis]),
            "shear": shear,
            "storey_drift": float(abs(structure.storey_drifts.read(shape)).max(initial=0.0)),
            "shape": shape[: structure.mesh_nodes].astype(np.float32),
            "forces": forces,
            "drifts": structure.drifts(shape),
            "states": self.states.astype(np.int8),
        } | {name: values.astype(np.float32) for name, values in cracks._asdict().items()}
