"""The seismic action."""

from collections.abc import Iterator

from femech.report import lookup
from femech.report.document import Block, Heading, Table, Text, picture
from femech.report.figures.spectra import ground_spectra
from femech.report.language import Words
from femech.report.numbers import each, fixed
from femech.results.assessment import Assessment


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    if not result.spectra:
        return
    yield Heading(t("Seismic action", "Azione sismica"), 1)
    site = result.model.get("site") or {}
    keys = {
        "nominal_life_years": t("Nominal life VN [years]", "Vita nominale VN [anni]"),
        "use_class": t("Use class", "Classe d'uso"),
    }
    if site.get("spectrum"):
        yield Text(
            t(
                "The spectra are site-specific, given in the model.",
                "Gli spettri sono specifici del sito, assegnati nel modello.",
            )
        )
    else:
        keys |= {
            "soil": t("Soil class", "Categoria di sottosuolo"),
            "topography": t("Topography", "Categoria topografica"),
        }
        if site.get("hazard"):
            yield Text(
                t(
                    "The hazard parameters are given in the model.",
                    "I parametri di pericolosità sono assegnati nel modello.",
                )
            )
        else:
            keys |= {
                "latitude": t("Latitude [°]", "Latitudine [°]"),
                "longitude": t("Longitude [°]", "Longitudine [°]"),
                "datum": "Datum",
            }
            yield Text(_source(result, t))
    values = [_shown(result, key) for key in keys]
    yield Table(t("Site (NTC 2.4 and 3.2.2)", "Sito (NTC 2.4 e 3.2.2)"), list(keys.values()), [values])
    clause = next(iter(result.spectra.values())).clause
    yield Table(
        t("Elastic spectra", "Spettri elastici") + f" ({clause})",
        [
            *("", t("TR [years]", "TR [anni]"), "ag [g]", "F0", "Tc* [s]", "SS", "ST", "CC", "S"),
            *("TB [s]", "TC [s]", "TD [s]", "PGA [g]"),
        ],
        [
            [
                sl,
                fixed(s.TR_years, 0),
                *each(3, s.ag_g, s.F0, s.Tc_star_s, s.SS, s.ST, s.CC, s.S, s.TB_s, s.TC_s, s.TD_s, s.pga_g),
            ]
            for sl, s in result.spectra.items()
        ],
    )
    caption = t("Elastic spectra at the ground, 5% damping.", "Spettri elastici al suolo, smorzamento 5%.")
    yield picture(caption, ground_spectra(result, lang=t.lang))


def _shown(result: Assessment, key: str) -> str:
    value = lookup.setting(result, "site", key)
    if key == "datum":
        return str(value or "ED50")  # results from before the key existed
    return str(round(value, 6) if isinstance(value, float) else value).removesuffix(".0")


def _source(result: Assessment, t: Words) -> str:
    """Which table of Allegato B gave the hazard, and how the coordinates were read."""
    spectrum = next(iter(result.spectra.values()))
    if spectrum.island:
        return t(
            f"The site is on an island ({spectrum.island}), whose hazard is that of Table 2 of Allegato B"
            " to NTC 2008, the same throughout.",
            f"Il sito è su un'isola ({spectrum.island}), la cui pericolosità, uniforme, è quella della"
            " Tabella 2 dell'Allegato B alle NTC 2008.",
        )
    text = t(
        "The hazard is interpolated on the national grid (NTC 2008, Allegati A and B), whose datum is ED50.",
        "La pericolosità è interpolata sul reticolo nazionale (NTC 2008, Allegati A e B), riferito al datum"
        " ED50.",
    )
    datum = result.model["site"].get("datum")
    if datum is None:
        text += t(
            " The model states no datum, so its coordinates are taken as ED50.",
            " Il modello non indica il datum, perciò le sue coordinate sono intese in ED50.",
        )
    elif datum == "WGS84":
        latitude, longitude = each(5, spectrum.grid_latitude, spectrum.grid_longitude)
        text += t(
            f" In ED50 the site is at latitude {latitude}°, longitude {longitude}°.",
            f" In ED50 il sito ha latitudine {latitude}° e longitudine {longitude}°.",
        )
    return text
