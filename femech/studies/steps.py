"""The steps that need no mesh, as the Python API offers them."""

from os import PathLike

from femech.assessment.plausibility.curves import system_notices
from femech.assessment.provenance import record
from femech.assessment.pushover.capacity import assess_curve
from femech.assessment.site import seismic_demand, spectra_records
from femech.model.curve import CurveSource, given_curve
from femech.model.root import Model
from femech.results.assessment import Assessment
from femech.results.pushover import PushoverRecord

File = str | PathLike[str]


def run_spectrum(model: Model) -> Assessment:
    """The hazard and the spectra of `[site]`."""
    demand = seismic_demand(model)
    return record(model, None, demand.notices, spectra=spectra_records(demand))


def run_n2(model: Model, curve: CurveSource, *, gamma: float, m_star_t: float) -> Assessment:
    """Bilinear system and indices of another program's curve, as the one entry of `pushover`."""
    demand, points = seismic_demand(model), given_curve(curve)
    d, V = points.displacement_mm, points.base_shear_kN
    run = assess_curve(points.name, d, V, gamma, m_star_t, demand, model.edition, model.capacity)
    notices = [*demand.notices, *points.notices, *run.notices, *system_notices(run)]
    runs = [PushoverRecord(**dict(run))]
    return record(model, None, notices, spectra=spectra_records(demand), pushover=runs)
