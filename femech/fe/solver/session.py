"""An OpenSees domain and its predictor, kept in step. Nodes count from 0 here, from 1 in OpenSees."""

from collections import defaultdict
from itertools import count

import numpy as np

from femech.fe.solver.opensees import Ops
from femech.fe.solver.predictor import DOFS, Predictor
from femech.mesh.arrays import Floats, Ints

UNBOUNDED = 1e9  # a strength that is never reached
TOLERANCE = 1e-5  # of the weight: the norm of the unbalanced forces at equilibrium

# Solver, algorithm and iterations. A good prediction passes the first, which factorises nothing.
_LADDER: tuple[tuple[str, tuple[object, ...], int], ...] = (
    ("Diagonal", ("ModifiedNewton", "-factoronce"), 1),
    ("UmfPack", ("Newton",), 8),
    ("UmfPack", ("KrylovNewton", "-maxDim", 10), 60),
)


class Session:
    def __init__(self, ops: Ops, weight_kN: float) -> None:
        self.ops, self.predictor = ops, Predictor()
        self.tolerance = TOLERANCE * weight_kN
        self.places = np.zeros((0, 3))
        self.time = 0.0
        self.changes: dict[int, float] = {}  # parameters that OpenSees gets before its next analysis
        self.attached: dict[int, list[tuple[int, int]]] = defaultdict(list)  # per node: element and corner
        self._tags = {
            kind: count(1)
            for kind in ("material", "element", "section", "pattern", "parameter", "transformation")
        }
        self._elastic: dict[float, int] = {}
        self._bounds: dict[int, list[int]] = {}
        self._held: list[tuple[Ints, Floats]] = []
        self._growing: list[tuple[Ints, Floats]] = []
        self._velocity: Floats | None = None
        self._rung: int | None = None
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", DOFS)
        # Fixities go into whichever pattern is open: `fix` takes a time that grows with their number squared.
        self._open_pattern("Constant")

    def add_nodes(self, places: Floats, fixed: Ints) -> Ints:
        nodes = len(self.places) + np.arange(len(places))
        for node, at, flags in zip(nodes.tolist(), places.tolist(), fixed.tolist(), strict=True):
            self.ops.node(node + 1, *at)
            for dof in (dof for dof, held in enumerate(flags) if held):
                self.ops.sp(node + 1, dof + 1, 0.0)
        self.places = np.concatenate([self.places, places])
        self.predictor.add_nodes(fixed)
        self._rung = self._velocity = None
        return nodes

    def material(self, kind: str, *arguments: object) -> int:
        tag = next(self._tags["material"])
        self.ops.uniaxialMaterial(kind, tag, *arguments)
        return tag

    def section(self, kind: str, *arguments: object) -> int:
        tag = next(self._tags["section"])
        self.ops.section(kind, tag, *arguments)
        return tag

    def element(self, kind: str, nodes: list[int], *arguments: object) -> int:
        """The caller gives the predictor the same element's laws."""
        tag, self._rung = next(self._tags["element"]), None
        self.ops.element(kind, tag, *(node + 1 for node in nodes), *arguments)
        for corner, node in enumerate(nodes):
            self.attached[node].append((tag, corner))
        return tag

    def parameter(self, element: int, *path: object) -> int:
        tag = next(self._tags["parameter"])
        self.ops.parameter(tag, "element", element, *map(str, path))
        return tag

    def elastic(self, modulus: float) -> int:
        if modulus not in self._elastic:
            self._elastic[modulus] = self.material("Elastic", modulus)
        return self._elastic[modulus]

    def transformation(self, depth: Floats) -> int:
        tag = next(self._tags["transformation"])
        self.ops.geomTransf("Linear", tag, *depth.tolist())
        return tag

    def mirror(
        self,
        nodes: list[int],
        factors: Floats,
        stiffness: Floats | float,
        trace: float = 0.0,
        plastic: bool = False,
    ) -> Ints:
        """Give the predictor one law per row of `factors` on all the freedoms of the nodes."""
        dofs = np.tile((DOFS * np.array(nodes)[:, None] + np.arange(DOFS)).ravel(), (len(factors), 1))
        return self.predictor.add_laws(dofs, factors, stiffness, trace=trace, plastic=plastic)

    def spring(self, a: int, b: int, direction: Floats, stiffness: float, turning: bool = False) -> None:
        """An elastic spring on the relative movement of two nodes, wherever they are."""
        x = direction / np.linalg.norm(direction)
        y, dof = np.eye(3)[np.argmin(abs(x))], 3 * turning
        self.element("zeroLength", [a, b], "-mat", self.elastic(stiffness), "-dir", dof + 1, *_orient(x, y))
        self.mirror([a, b], _relative(x, y)[[dof]], stiffness)

    def plastic_springs(
        self, a: int, b: int, x: Floats, y: Floats, stiffness: dict[int, float]
    ) -> tuple[int, list[int]]:
        """The element, and for `set_bounds` its springs, each on one freedom of the local axes."""
        laws = [self.material("ElasticPP", k, UNBOUNDED / k) for k in stiffness.values()]
        tag = self.element(
            "zeroLength", [a, b], "-mat", *laws, "-dir", *(dof + 1 for dof in stiffness), *_orient(x, y)
        )
        mirrored = self.mirror(
            [a, b], _relative(x, y)[list(stiffness)], np.array(list(stiffness.values())), plastic=True
        )
        for number, law in enumerate(mirrored.tolist(), 1):
            self._bounds[law] = [self.parameter(tag, "material", number, side) for side in ("Fyn", "Fyp")]
        return tag, mirrored.tolist()

    def set_bounds(self, spring: int, lower: float, upper: float) -> None:
        self.predictor.lower[spring], self.predictor.upper[spring] = lower, upper
        for parameter, bound in zip(
            self._bounds[spring], (max(lower, -UNBOUNDED), min(upper, UNBOUNDED)), strict=True
        ):
            self.changes[parameter] = float(bound)

    def link(self, a: int, b: int, x: Floats, y: Floats, stiffness: list[float]) -> int:
        """A rigid arm along `x` from `a`, with springs at `b` on the first freedoms of the local axes."""
        laws, count = [self.elastic(float(k)) for k in stiffness], len(stiffness)
        options = ("-dir", *range(1, count + 1), *_orient(x, y), "-shearDist", 1.0, 1.0)
        factors = _relative(x, y)
        factors[:3, 3:6] = _cross(factors[:3, 6:9], self.places[b] - self.places[a])
        self.mirror([a, b], factors[:count], np.array(stiffness))
        return self.element("twoNodeLink", [a, b], "-mat", *laws, *options)

    def rigid_arm(self, master: int, node: int, normal: Floats, stiffness: float) -> None:
        """Make `node` follow the rigid motion of `master` in the plane with this `normal`."""
        arm = self.places[node] - self.places[master]
        length = float(np.linalg.norm(arm))
        radial = arm / length if length > 1e-6 else np.eye(3)[np.argmin(abs(normal))]
        self.link(master, node, radial, _cross(normal, radial), [stiffness, stiffness])

    def load(self, nodes: Ints, forces: Floats, only_at: int | None = None) -> None:
        """A new pattern of forces that grow with the time, or a linear load case that acts at one time."""
        forces = np.pad(forces, ((0, 0), (0, DOFS - forces.shape[1])))
        if only_at is None:
            self._open_pattern("Linear")
            self._growing.append((DOFS * nodes[:, None] + np.arange(DOFS), forces))
        else:
            self._open_pattern("Rectangular", only_at - 0.5, only_at + 0.5)
        for node, force in zip(nodes.tolist(), forces.tolist(), strict=True):
            if any(force):
                self.ops.load(node + 1, *force)

    def hold_loads(self) -> None:
        """Keep the loads as they are, and set the time back to zero."""
        self.ops.loadConst("-time", 0.0)
        self._held += [(dofs, self.time * forces) for dofs, forces in self._growing]
        self._growing, self.time, self._velocity = [], 0.0, None

    @property
    def displacements(self) -> Floats:
        """(nodes, DOFS) at the last equilibrium, as OpenSees has them."""
        return self.predictor.displacement.reshape(-1, DOFS)

    def predict(
        self, increment: float, guess: Floats | None = None, tolerance: float | None = None
    ) -> Floats | None:
        """The displacements at `increment` more time, by the predictor alone. Nothing is committed."""
        start = self.predictor.displacement
        load = np.zeros(len(start))
        for factor, patterns in ((1.0, self._held), (self.time + increment, self._growing)):
            for dofs, forces in patterns:
                np.add.at(load, dofs, factor * forces)
        if guess is None:
            guess = start if self._velocity is None else start + increment * self._velocity
        return self.predictor.solve(load, guess, tolerance or self.tolerance / 100)

    def advance(self, increment: float, guess: Floats | None = None) -> bool:
        """Find equilibrium at `increment` more time. A failure leaves the last equilibrium in place."""
        predictor, start = self.predictor, self.predictor.displacement
        predicted = self.predict(increment, guess)
        while self.changes:
            self.ops.updateParameter(*self.changes.popitem())
        for rung in range(predicted is None, len(_LADDER)):
            self._start_from(start if predicted is None else predicted)
            self._prepare(rung)
            self.ops.integrator("LoadControl", increment)
            # Frame elements only see the new start once a failed attempt has reverted them to it.
            if self.ops.analyze(1) == 0 or (rung == 0 and self.ops.analyze(1) == 0):
                self.time += increment
                predictor.commit(self.read_displacements().ravel())
                if increment:
                    self._velocity = (predictor.displacement - start) / increment
                return True
        self._start_from(start)
        return False

    def read_displacements(self) -> Floats:
        return np.array([self.ops.nodeDisp(tag) for tag in range(1, len(self.places) + 1)])

    def set_up(self, system: str, *algorithm: object, iterations: int = 1) -> None:
        ops = self.ops
        ops.wipeAnalysis()  # the sparse solvers cannot be resized
        ops.constraints("Transformation")  # the one handler that updates the elements as a step starts
        ops.numberer("Plain")
        ops.system(system)
        ops.test("NormUnbalance", self.tolerance, iterations)
        ops.algorithm(*algorithm)
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")

    def _open_pattern(self, series: str, *arguments: float) -> None:
        pattern = next(self._tags["pattern"])
        self.ops.timeSeries(series, pattern, *arguments)
        self.ops.pattern("Plain", pattern, pattern)

    def _prepare(self, rung: int) -> None:
        if rung != self._rung:
            system, algorithm, iterations = _LADDER[rung]
            self.set_up(system, *algorithm, iterations=iterations)
            self._rung = rung

    def _start_from(self, displacement: Floats) -> None:
        dofs = np.flatnonzero(self.predictor.free)
        for dof, value in zip(dofs.tolist(), displacement[dofs].tolist(), strict=True):
            self.ops.setNodeDisp(dof // DOFS + 1, dof % DOFS + 1, value, "-commit")


def translations(nodes: Ints) -> Ints:
    """(rows, nodes) to the (rows, 3·nodes) numbers of their translations."""
    return (DOFS * nodes[..., None] + np.arange(3)).reshape(len(nodes), -1)


def _cross(a: Floats, b: Floats) -> Floats:
    """numpy's own takes ten times as long on single vectors."""
    return a[..., [1, 2, 0]] * b[..., [2, 0, 1]] - a[..., [2, 0, 1]] * b[..., [1, 2, 0]]


def _orient(x: Floats, y: Floats) -> list[object]:
    return ["-orient", *x.tolist(), *y.tolist()]


def _relative(x: Floats, y: Floats) -> Floats:
    """(6, 12): the second node's movement less the first's, in local axes."""
    z = _cross(x, y)
    z /= np.linalg.norm(z)
    factors = np.zeros((DOFS, 2 * DOFS))
    factors[:3, 6:9] = factors[3:, 9:] = x, _cross(z, x), z
    factors[:, :DOFS] = -factors[:, DOFS:]
    return factors
