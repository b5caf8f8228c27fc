"""The one way from a result to a matplotlib figure."""

import importlib
import inspect
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from femech.errors import InputError
from femech.results.assessment import Assessment
from femech.results.record import Record
from femech.studies.calibration import Calibration
from femech.studies.comparison import Comparison, overlay
from femech.studies.sweep_records import Sweep
from femech.studies.sweeping import fragility_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# The public name of each figure of an assessment, and its module and function in femech.report.figures.
FIGURES = {
    "plan": "plans.plan",
    "elevations": "walls.elevations",
    "mesh": "shells.mesh",
    "mode_shapes": "shells.mode_shapes",
    "mode_profiles": "spectra.mode_profiles",
    "ground_spectra": "spectra.ground_spectra",
    "floor_spectra": "spectra.floor_spectra",
    "capacity_curves": "curves.capacity_curves",
    "capacity_curve": "curves.capacity_curve",
    "acceleration_displacement": "curves.acceleration_displacement",
    "before_and_after": "curves.before_and_after",
    "damage": "walls.damage",
    "cracks": "cracks.cracks",
    "member_checks": "walls.member_checks",
    "mechanism": "mechanisms.mechanism",
}


def figure(result: Record, name: str | None = None, /, **options: Any) -> "Figure":
    """A named figure of an assessment; the overlay of a comparison or calibration; a sweep's fragility."""
    if isinstance(result, Comparison | Calibration | Sweep):
        only = "fragility" if isinstance(result, Sweep) else "overlay"
        if name not in (None, only) or options:
            raise InputError(f'this result has one figure, "{only}", which takes no options')
        if isinstance(result, Sweep):
            return fragility_figure(result)
        return overlay(result if isinstance(result, Comparison) else result.comparison)
    if not isinstance(result, Assessment):
        raise InputError(f"expected the result of a step or a study, not {type(result).__name__}")
    if name not in FIGURES:
        raise InputError(f"name one of the figures: {', '.join(FIGURES)}")
    draw = drawing_function(name)
    known = list(inspect.signature(draw).parameters)[1:]
    if unknown := sorted(options.keys() - known):
        raise InputError(f'"{name}" has no option {unknown[0]}; it has {", ".join(known)}')
    return draw(result, **options)


def drawing_function(name: str) -> Callable[..., "Figure"]:
    module, function = FIGURES[name].split(".")
    draw: Callable[..., Figure] = getattr(
        importlib.import_module(f"femech.report.figures.{module}"), function
    )
    return draw
