"""Bounded least squares for a costly, slightly noisy function, and what its data cannot identify.

Every parameter runs from 0 to 1 between its bounds. Residuals are scaled so that their norm is a relative
misfit.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from femech.mesh.arrays import Floats

_STEP = 0.02  # of the range: well above the noise of an analysis's own steps and tolerances
_NEGLIGIBLE = 0.01  # a misfit, or a change of it over a parameter's whole range
_OWN_SHARE = 0.15  # of a parameter's effect: the least that the others must be unable to imitate
_PROBES = (0.1, 0.3, 0.5, 0.7, 0.9)


class _Spent(Exception):
    """No evaluations are left."""


@dataclass(frozen=True)
class Fit:
    best: Floats
    converged: bool
    evaluations: int
    jacobian: Floats


@dataclass
class _Search:
    """`function` returns None where there is no result."""

    function: Callable[[Floats], Floats | None]
    budget: int
    seen: dict[tuple[float, ...], Floats] = field(default_factory=dict)
    slopes: tuple[Floats, Floats] | None = None  # where they were last taken, and what they were

    def __call__(self, x: Floats) -> Floats:
        key = tuple(x.round(6).tolist())
        if key not in self.seen:
            if len(self.seen) >= self.budget:
                raise _Spent
            found = self.function(np.array(key))
            self.seen[key] = np.full_like(next(iter(self.seen.values())), np.nan) if found is None else found
        return self.seen[key]

    def best(self) -> Floats:
        return np.array(
            min(self.seen, key=lambda key: np.nan_to_num(np.linalg.norm(self.seen[key]), nan=np.inf))
        )

    def jacobian(self, x: Floats) -> Floats:
        if self.slopes and abs(x - self.slopes[0]).max() < 2 * _STEP:
            return self.slopes[1].copy()
        columns = np.zeros((len(self(x)), len(x)))
        for index, unit in enumerate(np.eye(len(x))):
            for step in (_STEP, -_STEP):
                if 0 <= x[index] + step <= 1 and np.isfinite(moved := self(x + step * unit)).all():
                    columns[:, index] = (moved - self(x)) / step
                    break
        self.slopes = x.copy(), columns.copy()
        return columns

    def descend(self, start: Floats) -> Floats:
        from scipy.optimize import least_squares

        # Shifted by one, because scipy sizes its first step and its tolerance by the distance from zero.
        found = least_squares(
            lambda x: self(x - 1),
            start + 1,
            lambda x: self.jacobian(x - 1),
            (1, 2),
            "dogbox",
            1e-2,
            1e-3,
            1e-4,
        )
        return np.asarray(found.x - 1)


def fit(function: Callable[[Floats], Floats | None], start: Floats, budget: int) -> Fit:
    """`function` must have a result at `start`. Slopes at the best point may go beyond `budget`."""
    search, converged = _Search(function, budget), False
    with suppress(_Spent):
        best = search.descend(start)
        if (misfit := np.linalg.norm(search(best))) > _NEGLIGIBLE:
            # A strength has no slope while another failure mode governs, yet may matter further off.
            for index in np.flatnonzero(np.linalg.norm(search.jacobian(best), axis=0) < _NEGLIGIBLE):
                for place in _PROBES:
                    search(np.where(np.arange(len(best)) == index, place, best))
            if np.linalg.norm(search(search.best())) < 0.95 * misfit:
                best = search.descend(search.best())
        converged = True
    if not converged:
        best = search.best()
    search.budget += 2 * len(start)
    jacobian = search.jacobian(best)
    return Fit(best, converged, len(search.seen), jacobian)


def unidentified(jacobian: Floats) -> dict[int, list[int]]:
    """The parameters that the data leave open, each with those that can stand in for it, if any."""
    sizes = np.linalg.norm(jacobian, axis=0)
    active = np.flatnonzero(sizes >= _NEGLIGIBLE).tolist()
    found: dict[int, list[int]] = {index: [] for index in range(len(sizes)) if index not in active}
    for index in active:
        if others := [other for other in active if other != index]:
            weights = np.linalg.lstsq(jacobian[:, others], jacobian[:, index])[0]
            own = np.linalg.norm(jacobian[:, index] - jacobian[:, others] @ weights)
            if own < max(_OWN_SHARE * sizes[index], _NEGLIGIBLE):
                shares = abs(weights) * sizes[others]
                found[index] = [
                    o for o, share in zip(others, shares, strict=True) if share >= shares.max() / 5
                ]
    return found
