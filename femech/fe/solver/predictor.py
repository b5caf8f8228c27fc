"""Predicts the end of each step, so that OpenSees starts its iterations next to the answer.

Every law in the model is scalar and piecewise linear, so a step minimises a convex function. Newton's
method with an exact line search always finds that minimum. OpenSees's own line searches mix the signs of
the slope they bracket, and its plain Newton cycles as soon as a weak spandrel yields.
"""

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from femech.fe.solver.tangent import Tangent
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
        self._forces = np.zeros(0)
        self.table, self.laws = np.zeros((8, 0)), 0
        self._entries: list[tuple[Ints, Ints, Floats]] = []
        self._strains: sparse.csr_array | None = None
        self._split: tuple[NDArray[np.bool_], sparse.csr_array, sparse.csr_array, Tangent] | None = None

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
            self._split = None
        return self._strains

    def forces(self, displacement: Floats | None = None) -> Floats:
        """Of every law, without its trace: at the last equilibrium, or at a trial `displacement`."""
        if displacement is None:
            return self._forces
        trial = self.stiffness * (self.strains @ displacement[self.free] - self.slip)
        return np.asarray(np.clip(trial, self.lower, self.upper))

    def commit(self, displacement: Floats) -> None:
        self.displacement, self._forces = displacement, self.forces(displacement)
        yielded = (self.plastic > 0) & ((self._forces == self.lower) | (self._forces == self.upper))
        strains = self.strains @ displacement[self.free]
        self.slip[yielded] = strains[yielded] - self._forces[yielded] / self.stiffness[yielded]

    def solve(self, load: Floats, guess: Floats, tolerance: float) -> Floats | None:
        """The displacements in equilibrium with `load`, or None."""
        B, u = self.strains, guess[self.free]
        varying = np.isfinite(self.lower) | np.isfinite(self.upper) | (self.stiffness < 0)
        if self._split is None or not np.array_equal(self._split[0], varying):
            constant = (
                B.T @ sparse.diags_array(self.volume * (self.trace + self.stiffness * ~varying)) @ B
            ).tocsr()
            self._split = (varying, B[varying], constant, Tangent(constant, B[varying]))
        _, Bv, constant, matrix = self._split
        locked_in = self.volume * (self.stiffness * self.slip * ~varying + self.trace * self.origin)
        load = load[self.free] + B.T @ locked_in
        k, volume, slip, lower, upper = (
            values[varying] for values in (self.stiffness, self.volume, self.slip, self.lower, self.upper)
        )
        estimate = np.clip(k * (Bv @ u - slip), lower, upper)
        for _ in range(_ITERATIONS):
            trial = k * (Bv @ u - slip)
            force = np.clip(trial, lower, upper)
            linear = load - constant @ u
            residual = linear - (volume * force) @ Bv
            if np.linalg.norm(residual) <= tolerance:
                found = np.zeros(len(self.free))
                found[self.free] = u
                return found
            # A yielded law takes the secant to where the last iteration put its force. That is Newton's
            # zero tangent once the two agree, and keeps it from flying across its elastic range until then.
            beyond = trial != force
            tangent = k.copy()
            tangent[beyond] *= (force - estimate)[beyond] / (trial - estimate)[beyond]
            step = matrix.solve(volume * tangent, residual)
            if step is not None and step @ residual <= 0:  # P-Δ has turned the step uphill
                step = matrix.solve(volume * np.maximum(tangent, 0), residual)
            if step is None:
                return None
            rate = Bv @ step
            estimate = np.clip(force + tangent * rate, lower, upper)
            drive, curvature, steepest = step @ linear, step @ (constant @ step), step @ residual
            short, long = 0.0, 2.0
            for _ in range(30):  # bisection on the slope of the energy along the step
                length = (short + long) / 2
                resisting = (volume * rate) @ np.clip(trial + length * k * rate, lower, upper)
                slope = resisting + length * curvature - drive
                if abs(slope) <= 1e-3 * steepest:
                    break
                short, long = (length, long) if slope < 0 else (short, length)
            u = u + length * step
        return None
