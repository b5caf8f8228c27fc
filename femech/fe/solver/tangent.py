"""A sparse stiffness matrix that is factorised again and again with one pattern."""

import numpy as np
from scipy import sparse

from femech.fe.solver.factors import Factors
from femech.mesh.arrays import Floats


class Tangent:
    """`constant` plus Σ k·bᵀb over the rows b of `varying`, for whatever stiffnesses k are given."""

    def __init__(self, constant: sparse.csr_array, varying: sparse.csr_array) -> None:
        size, counts = constant.shape[0], np.diff(varying.indptr)
        # Every pair of entries within a row of `varying`, kept when it falls in the upper triangle.
        law = np.repeat(np.arange(len(counts)), counts**2)
        pair = np.arange(len(law)) - np.repeat(np.cumsum(counts**2) - counts**2, counts**2)
        first, second = (varying.indptr[law] + part for part in np.divmod(pair, counts[law]))
        upper = varying.indices[first] <= varying.indices[second]
        law, first, second = law[upper], first[upper], second[upper]
        fixed = sparse.triu(constant, format="coo")
        rows = np.concatenate([fixed.row, varying.indices[first]]).astype(np.int64)
        columns = np.concatenate([fixed.col, varying.indices[second]]).astype(np.int64)
        keys, entry = np.unique(columns * size + rows, return_inverse=True)
        starts = np.searchsorted(keys, size * np.arange(size + 1))
        self._factors = Factors(
            sparse.csc_matrix((np.ones(len(keys)), keys % size, starts), shape=(size, size))
        )
        self._constant = np.bincount(entry[: fixed.nnz], fixed.data, len(keys))
        products = varying.data[first] * varying.data[second]
        self._scatter = sparse.csr_array(
            (products, (entry[fixed.nnz :], law)), shape=(len(keys), len(counts))
        )

    def solve(self, stiffness: Floats, load: Floats) -> Floats | None:
        """None when the matrix is singular."""
        solution = self._factors.solve(self._constant + self._scatter @ stiffness, load)
        return solution if solution is not None and np.isfinite(solution).all() else None
