"""From the `[site]` table to the seismic demand."""

from collections.abc import Mapping

from femech.errors import InputError
from femech.model.root import Model
from femech.model.site import Site
from femech.notices import Notice
from femech.ntc import hazard
from femech.ntc.demand import SeismicDemand
from femech.ntc.hazard import GRID_PERIODS_YEARS, LIMIT_STATES, Hazard, HazardCurve, LimitState
from femech.ntc.hazard_location import Datum, Location, locate
from femech.ntc.hazard_search import HazardPath
from femech.ntc.spectrum import (
    Spectrum,
    code_spectrum,
    corner_factor,
    soil_factor,
    topographic_factor,
)
from femech.results.site import SpectrumRecord

_NOTABLE_CHANGE = 0.01  # of ag, between the two datums


def seismic_demand(model: Model) -> SeismicDemand:
    """The spectra of the model's site, at the limit states it gives."""
    site = model.site
    if site is None:
        raise InputError("the model has no [site] table, so there is no seismic demand")
    VR = hazard.reference_period_years(site.nominal_life_years, site.use_class)
    given = site.spectrum or site.hazard
    periods = {sl: hazard.return_period_years(VR, sl) for sl in LIMIT_STATES if not given or sl in given}
    if site.round_return_periods:
        periods = {sl: float(max(round(TR), 1)) for sl, TR in periods.items()}
    notices = _unused_keys(site)
    if missing := [sl for sl in LIMIT_STATES if sl not in periods]:
        notices.append(
            Notice(
                "limit_state_not_assessed",
                f"[site] gives nothing for {', '.join(missing)}: not assessed",
                subject="site",
            )
        )

    path, location, hazards = None, None, {}
    if site.spectrum:
        spectra = {sl: Spectrum(**site.spectrum[sl].model_dump()) for sl in periods}
    else:
        assert site.soil is not None
        if site.hazard:
            hazards = {sl: Hazard(**site.hazard[sl].model_dump()) for sl in periods}
            curve = HazardCurve(tuple(periods.values()), tuple(hazards.values()))
        else:
            location = _location(site, site.datum)
            curve = location.cell.curve()
            periods = {sl: _within_grid(sl, TR, notices) for sl, TR in periods.items()}
            hazards = {sl: curve.at(TR) for sl, TR in periods.items()}
            notices += _unstated_datum(site, periods, hazards)
        path = HazardPath(curve, site.soil, topographic_factor(site.topography, site.relative_height))
        spectra = {sl: code_spectrum(hazards[sl], path.soil, path.ST) for sl in periods}
    return SeismicDemand(
        spectra=spectra,
        reference_period_years=VR,
        use_coefficient=hazard.USE_COEFFICIENT[site.use_class],
        periods_years=periods,
        hazards=hazards,
        path=path,
        location=location,
        return_period_rule=site.return_period_rule,
        notices=tuple(notices),
    )


def spectra_records(demand: SeismicDemand) -> dict[str, SpectrumRecord]:
    """`spectra.<SL>` of the results."""
    records: dict[str, SpectrumRecord] = {}
    for sl, spectrum in demand.spectra.items():
        values = vars(spectrum) | {"TR_years": demand.return_period_years(sl), "pga_g": spectrum.pga_g}
        if demand.path is not None:
            rock, soil = demand.hazards[sl], demand.path.soil
            values |= {"Tc_star_s": rock.Tc_star_s, "ST": demand.path.ST}
            values |= {"SS": soil_factor(soil, rock), "CC": corner_factor(soil, rock)}
        if location := demand.location:
            latitude, longitude = location.grid_place or (None, None)
            values |= {"grid_latitude": latitude, "grid_longitude": longitude, "island": location.island}
        records[sl] = SpectrumRecord.model_validate(values)
    return records


def _location(site: Site, datum: Datum) -> Location:
    assert site.latitude is not None and site.longitude is not None
    try:
        return locate((site.latitude, site.longitude), datum, site.distance_rule)
    except InputError as error:
        raise InputError(f"[site]: {error}") from None


def _unstated_datum(
    site: Site, periods: Mapping[LimitState, float], hazards: Mapping[LimitState, Hazard]
) -> list[Notice]:
    """Coordinates with no datum are read as ED50, but most are copied from a map in WGS84."""
    if "datum" in site.model_fields_set:
        return []
    try:
        other = _location(site, "WGS84").cell.curve()
    except InputError:  # on the grid's very edge, where only ED50 gives a hazard
        return []
    changes = {sl: other.at(TR).ag_g / hazards[sl].ag_g - 1 for sl, TR in periods.items()}
    sl = max(changes, key=lambda state: abs(changes[state]))
    if abs(changes[sl]) <= _NOTABLE_CHANGE:
        return []
    text = (
        "[site] states no datum, so its coordinates are read as ED50. If they come from an online map or a"
        f' GPS, write datum = "WGS84": ag at {sl} then changes by {changes[sl]:+.1%}, from'
        f' {hazards[sl].ag_g:.4f} g to {other.at(periods[sl]).ag_g:.4f} g. Otherwise write datum = "ED50"'
    )
    return [Notice("unstated_datum", text, subject="site.datum")]


def _within_grid(sl: LimitState, TR: float, notices: list[Notice]) -> float:
    """Allegato A of 2008 holds the demand's return period to the grid's range."""
    held = min(max(TR, GRID_PERIODS_YEARS[0]), GRID_PERIODS_YEARS[-1])
    if held != TR:
        notices.append(
            Notice(
                "outside_hazard_grid",
                f"{sl}: the return period of {TR:.0f} years is outside the hazard grid; {held:.0f} years is"
                " used",
                subject=sl,
            )
        )
    return held


def _unused_keys(site: Site) -> list[Notice]:
    coordinates = ["latitude", "longitude", "datum"]
    if site.spectrum:
        table, keys = "spectrum", [*coordinates, "soil", "topography", "relative_height"]
    else:
        table, keys = "hazard", coordinates if site.hazard else []
    unused = [key for key in keys if getattr(site, key) != Site.model_fields[key].default]
    if not unused:
        return []
    text = f"[site.{table}] is given, so these keys of [site] are not used: {', '.join(unused)}"
    return [Notice("unused_input", text, subject="site")]
