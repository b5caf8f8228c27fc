"""Predicts the end of each step, so that OpenSees starts its iterations next to the answer.

Every law in the model is scalar and piecewise linear, so a step minimises a convex function. Newton's
method with an exact line search always finds that minimum. OpenSees's own line searches mix the signs of
the slope they bracket, and its plain Newton cycles as soon as a weak spandrel yields.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from femech.mesh.arrays import Floats, Ints

DOFS = 6
_ITERATIONS = 300


class _Column:
    """One number per law, kept in a table that grows by doubling."""

    def __init__(self, row: int) -> None:
        self.row = row

    def __get__(self, predictor: "Predictor", _: type) -> Floats:
        return predictor.table[self.row, : predictor.laws]


class Predictor:
    """Each law gives force = clip(stiffness·(strain - slip), lower, upper) + trace·(strain - origin)."""

    stiffness, trace, volume, plastic = _Column(0), _Column(1), _Column(2), _Column(3)
    slip, origin, lower, upper = _Column(4), _Column(5), _Column(6), _Column(7)

    def __init__(self) -> None:
        self.free = np.zeros(0, dtype=bool)
        self.displacement = np.zeros(0)
        self.table, self.laws = np.zeros((8, 0)), 0
        self._entries: list[tuple[Ints, Ints, Floats]] = []
        self._strains: sparse.csr_array | None = None
        self._split: tuple[bytes, sparse.csr_array, sparse.csr_array] | None = None
        self._order: Ints | None = None

    def add_nodes(self, fixed: Ints) -> None:
        """`fixed` is (nodes, DOFS)."""
        self.free = np.append(self.free, fixed.ravel() == 0)
        self.displacement = np.append(self.displacement, np.zeros(fixed.size))
        self._strains = None

    def add_laws(
        self,
        dofs: Ints,
        factors: Floats,
        stiffness: Floats | float,
        volume: Floats | float = 1.0,
        trace: Floats | float = 0.0,
        plastic: bool = False,
    ) -> Ints:
        """One law per row of `dofs` and `factors`, unbounded and unstressed for now. Returns their numbers.

        A `plastic` law keeps the slip it has made; any other retraces its path.
        """
        first, self.laws = self.laws, self.laws + len(dofs)
        if self.laws > self.table.shape[1]:
            self.table = np.pad(self.table, ((0, 0), (0, self.laws)))
        origin = (factors * self.displacement[dofs]).sum(axis=1)
        for row, values in enumerate((stiffness, trace, volume, plastic, origin, origin, -np.inf, np.inf)):
            self.table[row, first : self.laws] = values
        laws = np.arange(first, self.laws)
        self._entries.append((np.repeat(laws, dofs.shape[1]), dofs.ravel(), factors.ravel()))
        self._strains = None
        return laws

    @property
    def strains(self) -> sparse.csr_array:
        """From the free displacements to each law's strain."""
        if self._strains is None:
            rows, columns, factors = (np.concatenate(part) for part in zip(*self._entries, strict=True))
            matrix = sparse.csr_array((factors, (rows, columns)), shape=(len(self.stiffness), len(self.free)))
            self._strains = matrix[:, self.free]
            self._strains.data[abs(self._strains.data) < 1e-12] = 0
            self._strains.eliminate_zeros()
            self._split = self._order = None
        return self._strains

    def commit(self, displacement: Floats) -> None:
        self.displacement = displacement
        trial = self.stiffness * (self.strains @ displacement[self.free] - self.slip)
        beyond = self.plastic * (trial - np.clip(trial, self.lower, self.upper))
        self.slip[beyond != 0] += beyond[beyond != 0] / self.stiffness[beyond != 0]

    def solve(self, load: Floats, guess: Floats, tolerance: float) -> Floats | None:
        """The displacements in equilibrium with `load`, or None."""
        B, load, u = self.strains, load[self.free], guess[self.free]
        bounded = np.isfinite(self.lower) | np.isfinite(self.upper)
        if self._split is None or self._split[0] != bounded.tobytes():
            elastic = self.volume * (self.trace + self.stiffness * ~bounded)
            self._split = (bounded.tobytes(), B[bounded], (B.T @ sparse.diags_array(elastic) @ B).tocsr())
        _, Bn, fixed_part = self._split
        load = load + B.T @ (self.volume * (self.stiffness * self.slip * ~bounded + self.trace * self.origin))
        k, volume, slip, lower, upper = (
            values[bounded] for values in (self.stiffness, self.volume, self.slip, self.lower, self.upper)
        )
        estimate = np.clip(k * (Bn @ u - slip), lower, upper)
        for _ in range(_ITERATIONS):
            trial = k * (Bn @ u - slip)
            force = np.clip(trial, lower, upper)
            linear = load - fixed_part @ u
            residual = linear - Bn.T @ (volume * force)
            if np.linalg.norm(residual) <= tolerance:
                found = np.zeros(len(self.free))
                found[self.free] = u
                return found
            # A yielded law takes the secant to where the last iteration put its force. That is Newton's
            # zero tangent once the two agree, and keeps it from flying across its elastic range until then.
            beyond = trial != force
            tangent = k.copy()
            tangent[beyond] *= (force - estimate)[beyond] / (trial - estimate)[beyond]
            matrix = fixed_part + Bn.T @ sparse.diags_array(volume * tangent) @ Bn
            try:
                step = self._solve_linear(matrix, residual)
                if step @ residual <= 0:  # P-Δ has turned the step uphill
                    softening = sparse.diags_array(np.minimum(self.stiffness, 0))
                    step = self._solve_linear(matrix - B.T @ softening @ B, residual)
            except RuntimeError:
                return None
            rate = Bn @ step
            estimate = np.clip(force + tangent * rate, lower, upper)
            drive, curvature = step @ linear, step @ (fixed_part @ step)
            short, long = 0.0, 2.0
            for _ in range(30):  # bisection on the slope of the energy along the step
                length = (short + long) / 2
                slope = (
                    (volume * rate) @ np.clip(trial + length * k * rate, lower, upper)
                    + length * curvature
                    - drive
                )
                if abs(slope) <= 1e-3 * abs(step @ residual):
                    break
                short, long = (length, long) if slope < 0 else (short, length)
            u = u + length * step
        return None

    def _solve_linear(self, matrix: sparse.csr_array, load: Floats) -> Floats:
        """Finding an order that keeps the factors sparse costs as much as factorising, so it is kept."""
        settings = {"diag_pivot_thresh": 0, "relax": 6, "panel_size": 6, "options": {"SymmetricMode": True}}
        if self._order is None:
            factors = splu(matrix.tocsc(), "MMD_AT_PLUS_A", **settings)
            self._order = np.argsort(factors.perm_c)
            return np.asarray(factors.solve(load))
        order, solution = self._order, np.empty(len(load))
        solution[order] = splu(matrix[order][:, order].tocsc(), "NATURAL", **settings).solve(load[order])
        return solution
