"""Which buildings need the force pattern of a response-spectrum analysis (NTC 7.3.4.2)."""

from collections.abc import Iterable

from numpy.typing import ArrayLike

from femech.assessment.pushover.capacity import deciding_state
from femech.assessment.site import seismic_demand
from femech.model.root import Model
from femech.ntc import force_patterns


def needs_spectrum_pattern(
    model: Model, levels: int, periods_s: ArrayLike, mass_ratios: Iterable[ArrayLike]
) -> bool:
    """`mass_ratios` has those of the modes for each direction.

    On one level all patterns are alike, and existing masonry may keep to the static one (C8.7.1.3.1).
    """
    if model.edition != "NTC2018" or levels == 1 or any(wall.role == "bearing" for wall in model.wall):
        return False
    spectra = seismic_demand(model).spectra
    TC_s = spectra[deciding_state(spectra)].TC_s
    return any(force_patterns.higher_modes_matter(periods_s, ratios, TC_s) for ratios in mass_ratios)
