import pytest

from femech.errors import InputError
from femech.ntc.hazard_grid import find_cell
from femech.ntc.hazard_islands import islands
from femech.ntc.hazard_location import locate, wgs84_to_ed50

# ag at 475 years in Table 2 of Allegato B, and a town, harbour or lighthouse of each island.
ISLANDS = {
    0.05: {
        "Cagliari": (39.224, 9.122),
        "Nuoro": (40.321, 9.330),
        "Santa Teresa Gallura": (41.240, 9.189),
        "La Maddalena": (41.214, 9.408),
        "Razzoli": (41.307, 9.340),
        "Asinara": (41.081, 8.336),
        "Carloforte": (39.145, 8.306),
        "Tavolara": (40.905, 9.705),
        "Portoferraio": (42.815, 10.330),
        "Cavo": (42.860, 10.420),
        "Gorgona": (43.430, 9.905),
        "Capraia": (43.048, 9.843),
        "Pianosa": (42.588, 10.097),
        "Montecristo": (42.334, 10.297),
        "Giglio": (42.360, 10.920),
        "Giannutri": (42.254, 11.105),
        "Favignana": (37.930, 12.329),
        "Levanzo": (37.988, 12.340),
        "Marettimo": (37.967, 12.073),
        "Formica": (37.989, 12.425),
        "Pantelleria": (36.831, 11.945),
        "Lampedusa": (35.503, 12.609),
        "Linosa": (35.858, 12.862),
        "Ponza": (40.895, 12.965),
        "Palmarola": (40.938, 12.857),
        "Zannone": (40.970, 13.055),
    },
    0.06: {"Ventotene": (40.797, 13.432), "Santo Stefano": (40.790, 13.454)},
    0.15: {"Ustica": (38.710, 13.193), "San Nicola": (42.122, 15.505), "Pianosa": (42.225, 15.748)},
    0.2471: {"Alicudi": (38.536, 14.360), "Filicudi": (38.562, 14.582)},
    0.22: {
        "Lipari": (38.467, 14.954),
        "Vulcano": (38.415, 14.960),
        "Malfa": (38.578, 14.835),
        "Panarea": (38.637, 15.075),
        "Ginostra": (38.786, 15.192),
    },
}
OFF_ITALY = {
    "Bonifacio": (41.387, 9.159),
    "Lavezzi": (41.335, 9.259),
    "Bastia": (42.70, 9.45),
    "Valletta": (35.90, 14.51),
    "Kelibia": (36.85, 11.09),
    "Nice": (43.70, 7.27),
    "Innsbruck": (47.27, 11.39),
    "Ljubljana": (46.05, 14.51),
    "Pula": (44.87, 13.85),
    "Palagruza": (42.392, 16.256),
    "Othonoi": (39.85, 19.40),
    "the Tyrrhenian": (40.0, 12.0),
    "between Elba and Pianosa": (42.67, 10.12),
    "between Salina and Filicudi": (38.57, 14.70),
    "the gulf of Asinara": (40.98, 8.55),
}


@pytest.mark.parametrize("datum", ["WGS84", "ED50"])
@pytest.mark.parametrize("ag_g", ISLANDS)
def test_every_island_takes_its_row_of_table_2(ag_g, datum):
    found = {name: locate(place, datum).cell.curve().at(475).ag_g for name, place in ISLANDS[ag_g].items()}
    assert found == dict.fromkeys(ISLANDS[ag_g], ag_g)


def test_the_table_rules_on_an_island_that_the_grid_reaches():
    formica = ISLANDS[0.05]["Formica"]
    assert len(find_cell(*formica).nodes) == 4
    assert locate(formica, "ED50").island == "Formica"


def test_ag_rises_with_the_return_period_on_every_island():
    for island in islands():
        ag = [hazard.ag_g for hazard in island.curve.hazards]
        assert len(ag) == 9 and ag == sorted(ag)


@pytest.mark.parametrize(
    "place",
    [(40.74, 13.94), (40.76, 14.02), (40.55, 14.24), (42.925, 10.53), (38.017, 12.50), (38.27, 15.23)],
    ids=["Ischia", "Procida", "Capri", "Piombino", "Trapani", "Milazzo"],
)
def test_other_islands_and_the_facing_shores_take_the_grid(place):
    location = locate(place, "WGS84")
    assert location.island is None and len(location.cell.nodes) == 4


@pytest.mark.parametrize("name", OFF_ITALY)
def test_foreign_land_and_open_sea_are_refused(name):
    with pytest.raises(InputError, match="abroad or at sea"):
        locate(OFF_ITALY[name], "WGS84")


@pytest.mark.parametrize(
    "wgs84, ed50",
    [
        ((37.7832, 14.0411), (37.7842610, 14.0419396)),
        ((45.07, 7.68), (45.0709584, 7.6810856)),
        ((40.35, 18.17), (40.3509818, 18.1707767)),
    ],
)
def test_the_change_of_datum_is_that_of_proj(wgs84, ed50):
    """EPSG:1133 reversed, by the PROJ library; 1e-6 degrees is 0.1 m."""
    assert wgs84_to_ed50(wgs84) == pytest.approx(ed50, abs=1e-6)
