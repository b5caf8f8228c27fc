"""`femech spectrum`."""

from femech.cli.common import AsJson, ModelPath, print_json, print_table, warn

_COLUMNS = (
    ("TR [years]", "TR_years", ".0f"),
    ("ag [g]", "ag_g", ".4f"),
    ("F0", "F0", ".3f"),
    ("Tc* [s]", "Tc_star_s", ".3f"),
    ("S", "S", ".3f"),
    ("TB [s]", "TB_s", ".3f"),
    ("TC [s]", "TC_s", ".3f"),
    ("TD [s]", "TD_s", ".3f"),
    ("PGA [g]", "pga_g", ".4f"),
)


def command(model: ModelPath, as_json: AsJson = False) -> None:
    """Hazard and elastic spectra of the model's site."""
    from femech.assessment.site import seismic_demand, spectra_records
    from femech.model.reading import load

    described = load(model)
    demand = seismic_demand(described)
    spectra = spectra_records(demand)
    warn(demand.notices)
    if as_json:
        print_json(demand.notices, {"spectra": spectra})
        return
    rows = [
        [
            sl,
            *(format(value, style) if (value := getattr(record, key)) else "-" for _, key, style in _COLUMNS),
        ]
        for sl, record in spectra.items()
    ]
    title = f"Elastic spectra, reference period {demand.reference_period_years:g} years"
    print_table(title, ["", *(heading for heading, _, _ in _COLUMNS)], rows)
    location, site = demand.location, described.site
    if location and location.island:
        print(f"Hazard of {location.island}, from Table 2 of Allegato B.")
    elif location and location.grid_place and site:
        latitude, longitude = location.grid_place
        converted = ", converted from WGS84" if site.datum == "WGS84" else ""
        print(f"Hazard from the national grid at {latitude:.5f} N, {longitude:.5f} E (ED50{converted}).")
