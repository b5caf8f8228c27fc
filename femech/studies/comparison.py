"""femech's results beside another program's, or a test's."""

from typing import TYPE_CHECKING

import numpy as np

from femech.errors import InputError
from femech.folders.draft import Draft
from femech.model.mistakes import nearest
from femech.model.root import Model
from femech.results.assessment import Assessment
from femech.results.capacity import Curve
from femech.results.record import Record
from femech.studies import curves as shapes
from femech.studies.output import optional_draft, write_json, write_png, write_table
from femech.studies.quantities import Key, quantities
from femech.studies.record import Study
from femech.studies.steps import File
from femech.studies.targets import Curves, Targets, Values, analyse, gather
from femech.workers.jobs import Progress

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Difference(Record):
    """`difference` is femech's value less the target. There is no percentage of a target of zero."""

    name: str
    target: float
    femech: float
    difference: float
    difference_percent: float | None


class CurvePair(Record):
    """`misfit_percent` is the root mean square gap between the rising envelopes, over the target's peak."""

    name: str
    target: Curve
    femech: Curve
    misfit_percent: float


class Comparison(Study):
    """`complete` is False when one of femech's runs lost convergence."""

    complete: bool
    differences: tuple[Difference, ...]
    curves: tuple[CurvePair, ...]


def compare(
    source: Model | Assessment,
    *,
    curves: Curves | None = None,
    values: Values | None = None,
    run: str | None = None,
    output: File | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Compare finished results, or a model, of which only what the targets need is analysed."""
    if not isinstance(source, Model | Assessment):
        raise InputError(f"expected a Model or an Assessment, not {type(source).__name__}")
    targets = gather(curves, values, run, known_names(source))
    with optional_draft(output, "compare") as draft:
        own = analyse(source, targets, jobs, progress) if isinstance(source, Model) else source
        result = set_beside(own, targets)
        if draft:
            write_json(draft.path / "comparison.json", result)
            draft_comparison(draft, result)
    return result


def draft_comparison(draft: Draft, result: Comparison) -> None:
    """A comparison and a calibration both write these two files, so each replaces the other.

    `calibrated.toml` stays: it is a model, and may be the very one that is compared.
    """
    draft.supersede("comparison.json", "differences.csv", "overlay.png")
    if (draft.folder / "calibration.json").exists():
        draft.supersede("calibration.json", "residuals.csv")
    write_table(draft.path / "differences.csv", [dict(row) for row in result.differences])
    draft.checkpoint()
    write_png(draft.path / "overlay.png", overlay(result))


def overlay(result: Comparison) -> "Figure":
    from femech.report.figures import studies

    percents = {
        row.name: row.difference_percent for row in result.differences if row.difference_percent is not None
    }
    return studies.overlay({pair.name: (pair.target, pair.femech) for pair in result.curves}, percents)


def known_names(source: Model | Assessment) -> list[str]:
    """Of the curves that are there without being asked for."""
    return [panel.name for panel in source.panel] if isinstance(source, Model) else list(curves_of(source))


def curves_of(result: Assessment) -> dict[str, Curve]:
    return {run.name: run.curve for run in result.pushover} | {p.name: p.curve for p in result.panels}


def set_beside(result: Assessment, targets: Targets) -> Comparison:
    own, own_curves = quantities(result), curves_of(result)
    missing = [_absent(name, list(own_curves)) for name in targets.curves if name not in own_curves]
    missing += [_absent(str(key), list(map(str, own))) for key in targets.values if key not in own]
    if missing:
        raise InputError("\n".join(missing))
    rows, pairs = [], []
    for name, target in targets.curves.items():
        theirs, ours = shapes.features(target), shapes.features(own_curves[name])
        rows += [difference(str(Key(name, "", k)), theirs[k], ours[k]) for k in theirs if k in ours]
        _, wanted, got = shapes.misfit(target, own_curves[name])
        gap = 100 * np.sqrt(np.mean((got - wanted) ** 2)) / wanted.max()
        pairs.append(CurvePair(name=name, target=target, femech=own_curves[name], misfit_percent=gap))
    rows += [difference(str(key), value, own[key]) for key, value in targets.values.items()]
    return Comparison(
        notices=tuple(dict.fromkeys([*targets.notices, *result.notices])),
        complete=result.complete,
        differences=tuple(rows),
        curves=tuple(pairs),
    )


def difference(name: str, target: float, own: float) -> Difference:
    percent = 100 * (own - target) / abs(target) if target else None
    return Difference(
        name=name, target=target, femech=own, difference=own - target, difference_percent=percent
    )


def _absent(name: str, known: list[str]) -> str:
    meant = nearest(name, known)
    return f'the results have no "{name}"' + (f'; the nearest is "{meant}"' if meant else "")
