"""The force pattern that takes in the higher modes (NTC 7.3.4.2)."""

import numpy as np

from femech.assessment.linear.response import LinearResponse
from femech.assessment.prepared import Prepared
from femech.assessment.pushover.capacity import deciding_state
from femech.assessment.pushover.required_pattern import needs_spectrum_pattern
from femech.assessment.site import seismic_demand
from femech.fe.structure.data import Axis
from femech.mesh.arrays import Floats
from femech.ntc import force_patterns


def with_required_pattern(prepared: Prepared, response: LinearResponse) -> tuple[str, ...]:
    """The model's patterns. If it leaves them to femech, they include "spectrum" where that is required."""
    analysis, modes, structure = prepared.model.analysis, response.modes, prepared.structure
    if "patterns" in analysis.model_fields_set or prepared.model.site is None:
        return analysis.patterns
    ratios = [modes.mass_ratio(np.eye(2)[axis].tolist()) for axis in structure.axes]
    levels = len(np.unique(structure.masses.levels))
    needed = needs_spectrum_pattern(prepared.model, levels, modes.periods_s, ratios)
    return (*analysis.patterns, "spectrum") if needed else analysis.patterns


def spectrum_forces(prepared: Prepared, response: LinearResponse, axis: Axis) -> Floats:
    """On each mass, in proportion, under the elastic spectrum of SLV. A level shares its force by mass."""
    masses, modes, spectra = prepared.structure.masses, response.modes, seismic_demand(prepared.model).spectra
    Se = np.array([spectra[deciding_state(spectra)].acceleration_g(T) for T in modes.periods_s])
    level = np.unique(masses.levels, return_inverse=True)[1]
    inertia = [np.bincount(level, masses.tonnes * shape) for shape in response.shapes[:, masses.nodes, axis]]
    modal_forces = (modes.participation[:, axis] * Se)[:, None] * np.array(inertia)
    # Rounded, so that jobs repeat exactly.
    shares = force_patterns.level_shares(modal_forces, modes.periods_s).round(8)
    return np.asarray(masses.tonnes * (shares / np.bincount(level, masses.tonnes))[level])
