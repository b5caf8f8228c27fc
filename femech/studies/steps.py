"""The steps that need no mesh, as the Python API offers them."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path

import numpy as np

from femech.assessment.provenance import record
from femech.assessment.pushover.capacity import assess_curve
from femech.assessment.site import seismic_demand, spectra_records
from femech.errors import InputError
from femech.model.curve import CurveFile, read_curve
from femech.model.root import Model
from femech.results.assessment import Assessment
from femech.results.pushover import PushoverRecord

File = str | PathLike[str]
CurveSource = File | Sequence[Sequence[float]]  # a CSV file, or displacements in mm and base shears in kN


def run_spectrum(model: Model) -> Assessment:
    """The hazard and the spectra of `[site]`."""
    demand = seismic_demand(model)
    return record(model, None, demand.notices, spectra=spectra_records(demand))


def run_n2(model: Model, curve: CurveSource, *, gamma: float, m_star_t: float) -> Assessment:
    """Bilinear system and indices of another program's curve, as the one entry of `pushover`."""
    demand, points = seismic_demand(model), given_curve(curve)
    name = Path(curve).stem if isinstance(curve, str | PathLike) else "curve"
    d, V = points.displacement_mm, points.base_shear_kN
    run = assess_curve(name, d, V, gamma, m_star_t, demand, model.edition, model.capacity)
    notices = [*demand.notices, *points.notices, *run.notices]
    runs = [PushoverRecord(**dict(run))]
    return record(model, None, notices, spectra=spectra_records(demand), pushover=runs)


def given_curve(source: CurveSource) -> CurveFile:
    if isinstance(source, str | PathLike):
        return read_curve(Path(source))
    try:
        d, V = np.array(source, dtype=float)
        sound = d.ndim == 1 and len(d) >= 3 and np.isfinite([d, V]).all() and min(d.max(), V.max()) > 0
    except (TypeError, ValueError):
        sound = False
    if not sound:
        raise InputError(
            "a curve is a CSV file, or (displacements in mm, base shears in kN): two lists of one length, "
            "at least 3 finite numbers each, positive in the direction of push"
        )
    return CurveFile(tuple(d.tolist()), tuple(V.tolist()))
