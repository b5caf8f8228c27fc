"""What another program or a test gave, and the analyses that give femech's counterpart."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from os import PathLike
from pathlib import Path

from femech.assessment import steps
from femech.errors import InputError
from femech.model.curve import CurveSource, given_curve
from femech.model.mistakes import nearest
from femech.model.root import Model
from femech.notices import HasNotices, Notice
from femech.ntc.hazard import LIMIT_STATES
from femech.results.assessment import Assessment
from femech.results.capacity import Curve
from femech.studies.quantities import QUANTITIES, Key
from femech.studies.steps import File
from femech.studies.value_table import read_values
from femech.workers.jobs import Progress

Curves = Mapping[str, CurveSource]
Values = File | Sequence[File] | Mapping[str, float]
_RUN = re.compile(r"(?:pushover)?([+-][xy])-?(uniform|massa|linear|mass(?:and|e)\w+?|modal|modale)([+-]e)?")


@dataclass(frozen=True)
class Targets(HasNotices):
    curves: dict[str, Curve]
    values: dict[Key, float]
    notices: tuple[Notice, ...]


def gather(curves: Curves | None, values: Values | None, run: str | None, names: Sequence[str]) -> Targets:
    """`names` are those of the panels and runs known so far; `run` owns the values that name no subject."""
    if not isinstance(curves or {}, Mapping):
        raise InputError('curves maps the name of a run or panel to its curve: {"+X-uniform": "curve.csv"}')

    def proper(name: str) -> str:
        return name if name in names else run_name(name) or name

    points: dict[str, Curve] = {}
    notices: list[Notice] = []
    for name, source in (curves or {}).items():
        given = given_curve(source)
        if proper(name) in points:
            raise InputError(f"there are two curves for {proper(name)}")
        points[proper(name)] = Curve(displacement_mm=given.displacement_mm, base_shear_kN=given.base_shear_kN)
        notices += given.notices
    only = list(points) or names
    owner = run or (only[0] if len(only) == 1 else "")
    numbers: dict[Key, float] = {}
    for key, value in _listed(values, notices):
        key = _checked(key, owner, run)
        key = key._replace(subject=proper(key.subject))
        if numbers.setdefault(key, value) != value:
            raise InputError(
                f"{key} is given as both {numbers[key]:g} and {value:g}; name the run or mode of each"
            )
    if not points and not numbers:
        raise InputError("there is nothing to compare with: give a curve or a table of values")
    return Targets(points, numbers, tuple(notices))


def run_name(text: str) -> str | None:
    """femech's name of a run; 3DMacro's "Pushover+X Massa + e" is +X-uniform+e."""
    found = _RUN.fullmatch("".join(text.casefold().replace("−", "-").split()))
    if not found:
        return None
    pattern = {"uniform": "uniform", "massa": "uniform", "modal": "modal", "modale": "modal"}
    return f"{found[1].upper()}-{pattern.get(found[2], 'linear')}{found[3] or ''}"


def _listed(values: Values | None, notices: list[Notice]) -> list[tuple[Key, float]]:
    if isinstance(values, Mapping):
        for name, value in values.items():
            if not isinstance(value, Real) or not math.isfinite(value):
                raise InputError(f"{name}: {value!r} is not a finite number")
        return [(Key.parse(name), float(value)) for name, value in values.items()]
    listed = []
    for path in [values] if isinstance(values, str | PathLike) else values or ():
        found, unread = read_values(Path(path))
        listed += found
        notices += unread
    return listed


def _checked(key: Key, owner: str, run: str | None) -> Key:
    if key.quantity not in QUANTITIES:
        meant = nearest(key.quantity, QUANTITIES)
        raise InputError(
            f"{key}: unknown quantity; " + (f"did you mean {meant}?" if meant else ", ".join(QUANTITIES))
        )
    if QUANTITIES[key.quantity].by_limit_state and key.limit_state not in LIMIT_STATES:
        raise InputError(f"{key} needs its limit state, one of {', '.join(LIMIT_STATES)}")
    if key.quantity in ("period_s", "mass_x_percent", "mass_y_percent"):
        return key._replace(subject=key.subject or "mode 1")
    if key.quantity == "weight_kN":
        return key._replace(subject="")
    if key.subject:
        return key
    if key.quantity in ("zeta_E", "pga_capacity_g", "pga_demand_g", "TR_capacity_years"):
        return key._replace(subject=run or "")  # the building's own, unless told otherwise
    if not owner:
        raise InputError(f"{key} belongs to a run: add a column of names, or give --run")
    return key._replace(subject=owner)


def analyse(model: Model, targets: Targets, jobs: int | None, progress: Progress | None = None) -> Assessment:
    """Run no more than the targets ask for."""
    subjects = list(dict.fromkeys([*targets.curves, *(key.subject for key in targets.values)]))
    panels = tuple(panel for panel in model.panel if panel.name in subjects)
    subjects = [name for name in subjects if name not in {panel.name for panel in panels}]
    runs = [name for name in subjects if run_name(name)]
    others = [name for name in subjects if name and name not in runs and not re.fullmatch(r"mode \d+", name)]
    if unknown := [name for name in others if name in targets.curves]:
        known = ", ".join(
            [*(panel.name for panel in model.panel), *["runs such as +X-uniform+e"] * bool(model.wall)]
        )
        raise InputError(f'there is no run or panel "{unknown[0]}"; the model has {known or "none"}')
    parts = []
    if any(key.limit_state and not key.subject for key in targets.values):
        parts.append(steps.assess(model, jobs=jobs, progress=progress))
    else:
        if others:
            parts.append(steps.run_mechanisms(model))
        if set(subjects) - {*runs, *others, *[""] * bool(runs)}:
            parts.append(steps.run_modal(model))
    if runs := [name for name in runs if not any(name == r.name for part in parts for r in part.pushover)]:
        parts.append(steps.run_pushover(model, runs, jobs=jobs, progress=progress))
    if panels:
        parts.append(steps.run_panels(model.model_copy(update={"panel": panels}), jobs=jobs))
    lists = ("notices", "pushover", "mechanisms", "panels")
    joined = {name: tuple(item for part in parts for item in getattr(part, name)) for name in lists}
    modal = next((part.modal for part in parts if part.modal), None)
    return parts[0].model_copy(update={**joined, "modal": modal})
