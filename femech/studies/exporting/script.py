"""Turns a recorded run into a readable script and the data of its steps."""

from collections.abc import Iterator
from importlib.resources import files
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from femech._version import __version__
from femech.errors import AnalysisError
from femech.fe.analyses.pushover import Pushover
from femech.mesh.arrays import Floats
from femech.model.turning import Turn
from femech.studies.exporting.recording import gauges

Call = list[Any]
TOLERANCE = 0.005  # of the curve's extent, between the script's curve and femech's
_SAME = 1e-3
_DRIVING = {"setNodeDisp", "updateParameter", "setParameter", "analyze", "wipeAnalysis", "constraints"}
_DRIVING |= {"attempt", "numberer", "system", "test", "algorithm", "integrator", "analysis"}


class Point(NamedTuple):
    """A point of the curve lies `share` of the way from one equilibrium to another.

    A `held` point keeps the displacement of the one before it: members fail with the jack still.
    """

    start: int
    end: int
    share: float
    held: bool


def locate(states: Floats, curve: Floats) -> list[Point]:
    """Where each (d, V) of femech's curve lies among the equilibria, some of which were only trials."""
    scale = np.maximum(abs(curve).max(axis=0), 1e-12)
    rest = max(int(np.argmax(abs(states[:, 1]) > _SAME * scale[1])) - 1, 0)
    states, curve = (states - [states[rest, 0], 0]) / scale, curve / scale
    points = [Point(rest, rest, 1.0, False)]
    for (before, _), (d, V) in pairwise(curve):
        last, held = points[-1].end, bool(d == before)
        ahead = states[last:]
        shares = np.ones(len(ahead))
        errors = abs(ahead[:, 1] - V) + (0 if held else 1e3 * abs(ahead[:, 0] - d))
        if errors.min() > _SAME:
            run = ahead - states[last]
            along = 1 if held else 0
            shares = np.clip(
                ((d, V)[along] - states[last, along]) / np.where(run[:, along], run[:, along], 1), 0, 1
            )
            errors = (abs(states[last] + shares[:, None] * run - [d, V]) * [not held, 1]).sum(axis=1)
        index = int(np.argmax(errors <= max(errors.min(), _SAME / 10)))
        if errors[index] > TOLERANCE:
            raise AnalysisError("the curve has a point that no equilibrium of OpenSees accounts for")
        points.append(Point(last, last + index, float(shares[index]), held))
    return points


def split(calls: list[Call]) -> tuple[list[str], list[list[Call]]]:
    """Lines that define the model, and between them the stages of calls that drive the analysis."""
    lines: list[str] = []
    stages: list[list[Call]] = []
    driving = False
    for call in calls:
        # Before the first analysis, a parameter's update is part of the model's definition.
        drives = call[0] in _DRIVING and (bool(stages) or not call[0].endswith("Parameter"))
        if drives and not driving:
            lines += ["", f"solve(stage={len(stages)})", ""]
            stages.append([])
        if driving := drives:
            stages[-1].append(call)
        else:
            lines.append(f"ops.{call[0]}({', '.join(_literals(call[1:]))})")
    return lines, stages


def _literals(arguments: list[Any]) -> Iterator[str]:
    for value in arguments:
        yield f"float('{value}')" if isinstance(value, float) and not np.isfinite(value) else ascii(value)


def script_text(job: Pushover, model_name: str, stop_reason: str, lines: list[str], turn: Turn) -> str:
    """Names reach the script only as string literals."""
    from jinja2 import StrictUndefined, Template

    supports, control = gauges(job)
    template = files(__package__).joinpath("script.py.jinja").read_text(encoding="utf-8")
    compiled: Template = Template(template, undefined=StrictUndefined, keep_trailing_newline=True)
    return compiled.render(
        version=__version__,
        model=ascii(model_name),
        run=ascii(job.name),
        stop_reason=ascii(stop_reason),
        axes_deg=turn.angle_deg,
        origin=tuple(round(value, 6) + 0.0 for value in turn.origin),
        dof=job.axis + 1,
        sign=job.sign,
        supports=supports,
        control=control,
        tolerance=TOLERANCE,
        body="\n".join(lines).strip(),
    )
