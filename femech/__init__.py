"""Seismic assessment of existing buildings to the Italian code.

`__all__` is the public surface; every submodule is internal and may change.
"""

import importlib
from typing import TYPE_CHECKING, Any

from femech._version import __version__
from femech.errors import AnalysisError, DependencyError, FemechError, InputError

if TYPE_CHECKING:
    from femech.assessment.steps import (
        assess,
        run_mechanisms,
        run_modal,
        run_panels,
        run_pushover,
        run_static,
    )
    from femech.model.reading import from_dict, load
    from femech.model.root import Model
    from femech.model.writing import save
    from femech.results.assessment import Assessment, load_results
    from femech.studies.arrays import arrays
    from femech.studies.calibration import calibrate
    from femech.studies.comparison import compare
    from femech.studies.exporting.files import export
    from femech.studies.figures import figure
    from femech.studies.parameters import vary
    from femech.studies.steps import run_n2, run_spectrum
    from femech.studies.sweeping import sweep

__all__ = [
    "AnalysisError",
    "Assessment",
    "DependencyError",
    "FemechError",
    "InputError",
    "Model",
    "__version__",
    "arrays",
    "assess",
    "calibrate",
    "compare",
    "export",
    "figure",
    "from_dict",
    "load",
    "load_results",
    "run_mechanisms",
    "run_modal",
    "run_n2",
    "run_panels",
    "run_pushover",
    "run_spectrum",
    "run_static",
    "save",
    "sweep",
    "vary",
]

# Loaded on first use, so that quick commands and worker processes start quickly.
_HOMES = {
    "results.assessment": ("Assessment", "load_results"),
    "assessment.steps": ("assess", "run_mechanisms", "run_modal", "run_panels", "run_pushover", "run_static"),
    "model.reading": ("from_dict", "load"),
    "model.root": ("Model",),
    "model.writing": ("save",),
    "studies.arrays": ("arrays",),
    "studies.calibration": ("calibrate",),
    "studies.comparison": ("compare",),
    "studies.exporting.files": ("export",),
    "studies.figures": ("figure",),
    "studies.parameters": ("vary",),
    "studies.steps": ("run_n2", "run_spectrum"),
    "studies.sweeping": ("sweep",),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"femech.{module}"), name)
    raise AttributeError(f"module 'femech' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
