"""Seismic assessment of existing buildings to the Italian code.

`__all__` is the public surface; every submodule is internal and may change.
"""

import importlib
from typing import TYPE_CHECKING, Any

from femech._version import __version__
from femech.errors import AnalysisError, DependencyError, FemechError, InputError

if TYPE_CHECKING:
    from femech.assessment.results import Assessment, load_results
    from femech.assessment.steps import assess, run_modal, run_panels, run_pushover, run_static
    from femech.model.reading import load
    from femech.model.root import Model

__all__ = [
    "AnalysisError",
    "Assessment",
    "DependencyError",
    "FemechError",
    "InputError",
    "Model",
    "__version__",
    "assess",
    "load",
    "load_results",
    "run_modal",
    "run_panels",
    "run_pushover",
    "run_static",
]

# Loaded on first use, so that quick commands and worker processes start quickly.
_HOMES = {
    "assessment.results": ("Assessment", "load_results"),
    "assessment.steps": ("assess", "run_modal", "run_panels", "run_pushover", "run_static"),
    "model.reading": ("load",),
    "model.root": ("Model",),
}


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"femech.{module}"), name)
    raise AttributeError(f"module 'femech' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
