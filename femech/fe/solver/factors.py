"""Factorises symmetric sparse matrices that share one pattern, given by their upper triangle."""

import cvxopt
import numpy as np
import qdldl
from cvxopt import cholmod
from scipy import sparse

from femech.mesh.arrays import Floats


class Factors:
    """CHOLMOD's supernodes are several times faster on a building, but need a positive definite matrix.

    The P-Δ springs of a frame can make it indefinite, and QDLDL then takes over.
    """

    def __init__(self, pattern: sparse.csc_matrix) -> None:
        self._matrix = pattern
        columns = np.repeat(np.arange(pattern.shape[0]), np.diff(pattern.indptr))
        self._definite = cvxopt.spmatrix(1.0, pattern.indices.tolist(), columns.tolist(), pattern.shape)
        self._cholesky = cholmod.symbolic(self._definite, uplo="U")
        self._indefinite: qdldl.Solver | None = None

    def solve(self, values: Floats, load: Floats) -> Floats | None:
        """`values` are the pattern's entries, column by column. None when the matrix is singular."""
        self._definite.V = cvxopt.matrix(values)
        try:
            cholmod.numeric(self._definite, self._cholesky)
            solution = cvxopt.matrix(load)
            cholmod.solve(self._cholesky, solution)
        except ArithmeticError:
            return self._solve_indefinite(values, load)
        return np.array(solution).ravel()

    def _solve_indefinite(self, values: Floats, load: Floats) -> Floats | None:
        self._matrix.data = values
        try:
            if self._indefinite is None:
                self._indefinite = qdldl.Solver(self._matrix, upper=True)
            else:
                self._indefinite.update(self._matrix, upper=True)
        except (RuntimeError, ValueError):
            return None
        return np.asarray(self._indefinite.solve(load))
