"""One sample of a sweep. It is a job of its own, so meshing and checks also run on the worker's machine."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from femech.assessment import steps
from femech.assessment.verdict.indices import least_indices
from femech.errors import AnalysisError, InputError
from femech.fe.solver.opensees import Ops
from femech.model.reading import from_dict
from femech.model.root import Model
from femech.results.assessment import Assessment
from femech.studies.quantities import quantities
from femech.workers.jobs import Arrays

ANALYSES: dict[str, Callable[[Model, tuple[str, ...]], Assessment]] = {
    "assess": lambda model, _: steps.assess(model, jobs=1),
    "pushover": lambda model, runs: steps.run_pushover(model, runs, jobs=1),
    "mechanisms": lambda model, _: steps.run_mechanisms(model),
    "modal": lambda model, _: steps.run_modal(model),
    "panel": lambda model, _: steps.run_panels(model, jobs=1),
}
_MODES = ("mode 1", "mode 2", "mode 3")


@dataclass(frozen=True)
class Sample:
    name: str
    model_json: str
    analysis: str
    runs: tuple[str, ...]

    def run(self, ops: Ops) -> Arrays:
        try:
            result = ANALYSES[self.analysis](from_dict(json.loads(self.model_json)), self.runs)
        except InputError as error:  # it must end this sample, not the sweep
            raise AnalysisError(str(error)) from None
        return {"outputs": np.array(json.dumps(outputs(result)))}


def outputs(result: Assessment) -> dict[str, Any]:
    """A row of the table, without the parameters."""
    runs: list[Any] = [*result.pushover, *result.panels]
    lost = [run.name for run in runs if run.stop_reason == "no_convergence"]
    row: dict[str, Any] = {
        "status": "ok" if result.complete else "incomplete",
        "cause": f"lost convergence: {', '.join(lost)}" if lost else None,
    }
    if result.summary:
        row |= {key: getattr(result.summary, key) for key in ("verdict", "risk_class", "zeta_V")}
    states = (
        result.summary.limit_states if result.summary else least_indices(result.pushover, result.mechanisms)
    )
    for state, governing in states.items():
        for name in ("zeta_E", "pga_capacity_g", "governed_by"):
            row[f"{state}.{name}"] = getattr(governing, name)
        row[f"{state}.lower_bound"] = governing.lower_bound or not result.complete
    # A whole assessment has too many runs and mechanisms to give each its columns.
    listed = {"", *_MODES, *(() if result.summary else (run.name for run in runs))}
    for key, value in quantities(result).items():
        if key.subject in listed and (not key.limit_state or key.quantity == "zeta_E"):
            row[str(key)] = value
    return row | {"warnings": " | ".join(result.warnings) or None}
