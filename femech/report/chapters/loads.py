"""Floors and loads."""

from collections.abc import Iterator
from typing import Any

from femech.report.chapters import floors, surroundings
from femech.report.document import Block, Heading, Table, Text
from femech.report.language import Words
from femech.report.numbers import each, fixed, point
from femech.results.assessment import Assessment


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    if result.weight_kN is None:
        return
    yield Heading(t("Loads", "Analisi dei carichi"), 1)
    weight, name = fixed(result.weight_kN, 1), t("Name", "Nome")
    yield Text(
        t(
            f"With its walls, the building weighs {weight} kN in the seismic combination G1 + G2 + ψ2·Q (NTC"
            " 2.5.3).",
            f"Pareti comprese, l'edificio pesa {weight} kN nella combinazione sismica G1 + G2 + ψ2·Q (NTC"
            " 2.5.3).",
        )
    )
    yield Table(
        t("Floors and their loads [kN/m²]", "Solai e relativi carichi [kN/m²]"),
        [
            name,
            "z [m]",
            t("Diaphragm", "Diaframma"),
            t("Span", "Orditura"),
            "G1",
            "G2",
            "Q",
            "ψ2",
            t("Snow", "Neve"),
        ],
        [
            [
                floor["name"],
                fixed(floor["z"]),
                t.term(floor["diaphragm"]),
                t("two-way", "doppia")
                if floor.get("span") == "two_way" or floor.get("vault", {}).get("type") == "cross"
                else f"{floor['span_direction_deg']:g}°",
                *_values(floor, "kN_m2"),
                fixed(floor.get("snow_kN_m2", 0)),
            ]
            for floor in floors.as_modelled(result)
        ],
    )
    yield from floors.section(result, t)
    yield Table(
        t("Stairs and landings [kN/m²]", "Rampe e pianerottoli [kN/m²]"),
        [name, "z [m]", t("Span", "Orditura"), "G1", "G2", "Q", "ψ2"],
        [
            [stair["name"], fixed(stair["z"]), f"{stair['span_direction_deg']:g}°", *_values(stair, "kN_m2")]
            for stair in result.model.get("stair", ())
        ],
    )
    yield Table(
        t("Line loads [kN/m]", "Carichi lineari [kN/m]"),
        [name, t("Start", "Inizio"), t("End", "Fine"), "z [m]", "G1", "G2", "Q", "ψ2"],
        [
            [load["name"], point(load["start"]), point(load["end"]), fixed(load["z"]), *_values(load, "kN_m")]
            for load in result.model.get("line_load", ())
        ],
    )
    yield Table(
        t("Point loads [kN]", "Carichi concentrati [kN]"),
        [name, "(x, y, z) [m]", "G1", "G2", "Q", "ψ2"],
        [
            [load["name"], point(load["at"]), *_values(load, "kN")]
            for load in result.model.get("point_load", ())
        ],
    )
    yield from surroundings.section(result, t)


def _values(load: dict[str, Any], unit: str) -> list[str]:
    return each(2, *(load.get(f"{case}_{unit}", 0) for case in ("G1", "G2", "Q")), load.get("psi2"))
