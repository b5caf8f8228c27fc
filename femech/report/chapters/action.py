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
            }
            yield Text(
                t(
                    "The hazard is interpolated on the national grid (NTC 2008, Allegati A and B).",
                    "La pericolosità è interpolata sul reticolo nazionale (NTC 2008, Allegati A e B).",
                )
            )
    values = [str(lookup.setting(result, "site", key)).removesuffix(".0") for key in keys]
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
