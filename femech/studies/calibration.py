"""Fitting parameters of a model, within bounds, to another program's results or to a test."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from pydantic import Field

from femech.errors import AnalysisError, InputError
from femech.mesh.arrays import Floats
from femech.model.root import Model
from femech.model.writing import save
from femech.notices import Notice
from femech.results.assessment import Assessment
from femech.results.record import Record
from femech.studies import curves as shapes
from femech.studies.comparison import (
    Comparison,
    Difference,
    curves_of,
    difference,
    draft_comparison,
    set_beside,
)
from femech.studies.fitting import fit, unidentified
from femech.studies.output import optional_draft, write_json, write_table
from femech.studies.parameters import values_at, vary
from femech.studies.quantities import quantities
from femech.studies.record import Study
from femech.studies.steps import File
from femech.studies.targets import Curves, Targets, Values, analyse, gather
from femech.workers.jobs import Progress

_POOR_FIT = 0.1


class FittedParameter(Record):
    path: str
    value: float
    start: float
    low: float
    high: float
    at_bound: Literal["low", "high"] | None
    identifiable: bool


class Calibration(Study):
    """A misfit is the root mean square of the relative errors, a whole curve counting as one value."""

    converged: bool
    evaluations: int
    start_misfit_percent: float
    misfit_percent: float
    parameters: tuple[FittedParameter, ...]
    residuals: tuple[Difference, ...]
    comparison: Comparison
    model: Model = Field(exclude=True, repr=False)


@dataclass(frozen=True)
class _Range:
    """Positive bounds are spanned geometrically, so a step is the same percentage anywhere."""

    path: str
    low: float
    high: float

    def value(self, share: float) -> float:
        low, high = self.low, self.high
        exact = low * (high / low) ** share if low > 0 else low + share * (high - low)
        return min(max(float(f"{exact:.6g}"), low), high)

    def start(self, model: Model) -> float:
        """Where the model's own value lies; the middle if it has none within the bounds."""
        given = values_at(model, self.path)[0]
        if not isinstance(given, int | float) or not self.low <= given <= self.high:
            return 0.5
        if self.low > 0:
            return math.log(given / self.low) / math.log(self.high / self.low)
        return (given - self.low) / (self.high - self.low)


def calibrate(
    model: Model,
    parameters: Mapping[str, tuple[float, float] | str],
    *,
    curves: Curves | None = None,
    values: Values | None = None,
    run: str | None = None,
    output: File | None = None,
    max_evaluations: int = 60,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Calibration:
    """Fit each parameter path between its (low, high) to the targets, which are given as to `compare`."""
    if not parameters or max_evaluations < 1:
        raise InputError("give at least one parameter with its bounds, and at least one evaluation")
    ranges = [_range(path, bounds) for path, bounds in parameters.items()]
    start = np.array([one.start(model) for one in ranges])
    targets = gather(curves, values, run, [panel.name for panel in model.panel])
    if zero := [str(key) for key, value in targets.values.items() if value == 0]:
        raise InputError(f"{', '.join(zero)}: a target of zero has no relative error to fit; leave it out")
    _check_bounds(model, ranges, start)
    with optional_draft(output, "calibrate") as draft:
        result = _calibrated(model, ranges, start, targets, max_evaluations, jobs, progress)
        if draft:
            save(result.model, draft.path / "calibrated.toml")
            write_json(draft.path / "calibration.json", result)
            write_table(draft.path / "residuals.csv", [dict(row) for row in result.residuals])
            draft_comparison(draft, result.comparison)
    return result


def _calibrated(
    model: Model,
    ranges: list[_Range],
    start: Floats,
    targets: Targets,
    max_evaluations: int,
    jobs: int | None,
    progress: Progress | None,
) -> Calibration:
    trials: dict[tuple[float, ...], tuple[Model, Comparison, list[Difference], Floats]] = {}
    failures: list[str] = []

    def evaluate(shares: Floats) -> Floats | None:
        changes = _changes(ranges, shares)
        name = ", ".join(f"{path} = {value:.5g}" for path, value in changes.items())
        try:
            varied = vary(model, changes)
            result = analyse(varied, targets, jobs)
            if not result.complete:
                raise AnalysisError("a run lost convergence")
            comparison = set_beside(result, targets)
        except (InputError, AnalysisError) as error:
            if not trials:
                raise type(error)(f"at the start, {name}: {error}") from None
            failures.append(f"{name}: {error}")
            return None
        rows, errors = _residuals(result, targets)
        trials[tuple(shares.tolist())] = varied, comparison, rows, errors
        if progress:
            progress(
                f"{name}: misfit {np.linalg.norm(errors):.2%}", len(trials) + len(failures), max_evaluations
            )
        return errors

    found = fit(evaluate, start, max_evaluations)
    best, comparison, rows, errors = trials[tuple(found.best.round(6).tolist())]
    open_ = unidentified(found.jacobian)
    fitted = [
        FittedParameter(
            **vars(one),
            value=one.value(round(share, 6)),
            start=one.value(round(first, 6)),
            at_bound="low" if share < 1e-3 else "high" if share > 1 - 1e-3 else None,
            identifiable=index not in open_,
        )
        for index, (one, share, first) in enumerate(zip(ranges, found.best, start, strict=True))
    ]
    misfit = float(np.linalg.norm(errors))
    notices = _notices(fitted, open_, misfit, failures) + _ultimate_notices(comparison)
    if not found.converged:
        notices.append(
            Notice(
                "search_stopped",
                f"the search stopped after {max_evaluations} evaluations; this is its best so far",
            )
        )
    return Calibration(
        notices=(*notices, *comparison.notices),
        converged=found.converged,
        evaluations=found.evaluations,
        start_misfit_percent=100 * float(np.linalg.norm(next(iter(trials.values()))[3])),
        misfit_percent=100 * misfit,
        parameters=tuple(fitted),
        residuals=tuple(rows),
        comparison=comparison,
        model=best,
    )


def _range(path: str, bounds: Any) -> _Range:
    try:
        low, high = map(float, bounds.split(":") if isinstance(bounds, str) else bounds)
    except (TypeError, ValueError):
        raise InputError(f"{path}: the bounds are {bounds!r}; give two numbers, LOW:HIGH") from None
    if not -math.inf < low < high < math.inf:
        raise InputError(f"{path}: the bounds {low:g} and {high:g} must be finite, the lower first")
    return _Range(path, low, high)


def _changes(ranges: list[_Range], shares: Floats) -> dict[str, float]:
    return {one.path: one.value(share) for one, share in zip(ranges, shares.tolist(), strict=True)}


def _check_bounds(model: Model, ranges: list[_Range], start: Floats) -> None:
    """A bound in the wrong unit should show before any analysis."""
    for one in ranges:
        for bound in (one.low, one.high):
            try:
                vary(model, _changes(ranges, start) | {one.path: bound})
            except InputError as error:
                raise InputError(f"{one.path} cannot reach its bound {bound:g}: {error}") from None


def _residuals(result: Assessment, targets: Targets) -> tuple[list[Difference], Floats]:
    own, own_curves = quantities(result), curves_of(result)
    rows, errors = [], []
    for name, target in targets.curves.items():
        stations, wanted, got = shapes.misfit(target, own_curves[name])
        points = zip(stations, wanted, got, strict=True)
        rows += [
            difference(f"{name}.base_shear_kN at {d:.4g} mm", theirs, ours) for d, theirs, ours in points
        ]
        errors += list((got - wanted) / wanted.max() / math.sqrt(len(stations)))
    for key, value in targets.values.items():
        rows.append(difference(str(key), value, own[key]))
        errors.append((own[key] - value) / abs(value))
    return rows, np.array(errors) / math.sqrt(len(targets.curves) + len(targets.values))


def _ultimate_notices(comparison: Comparison) -> list[Notice]:
    return [
        Notice(
            "poor_fit",
            f"{row.name} is {row.femech:.3g} against the target's {row.target:.3g}; the fit of a curve"
            " leaves out its falling branch",
            subject=row.name,
        )
        for row in comparison.differences
        if row.name.endswith(".curve_ultimate_mm") and abs(row.difference) > _POOR_FIT * row.target
    ]


def _notices(
    fitted: list[FittedParameter], open_: dict[int, list[int]], misfit: float, failures: list[str]
) -> list[Notice]:
    notices = []
    for index, parameter in enumerate(fitted):
        if index in open_:
            rivals = " and ".join(fitted[other].path for other in open_[index])
            why = f"a change of {rivals} has the same effect" if rivals else "it hardly changes them"
            notices.append(
                Notice(
                    "unidentifiable",
                    f"the targets cannot identify {parameter.path}: {why}; do not rely on its value",
                    subject=parameter.path,
                )
            )
        if parameter.at_bound:
            notices.append(
                Notice(
                    "parameter_at_bound",
                    f"{parameter.path} ended at its {parameter.at_bound} bound, {parameter.value:g}",
                    subject=parameter.path,
                )
            )
    if misfit > _POOR_FIT:
        notices.append(
            Notice(
                "poor_fit",
                f"the misfit is still {misfit:.0%}: these parameters and bounds do not explain the targets",
            )
        )
    if failures:
        notices.append(
            Notice(
                "trials_failed",
                f"{len(failures)} trials gave no result and were avoided; the first was {failures[0]}",
            )
        )
    return notices
