"""The frames as the model gives them: members, sections, materials, and how they are modelled."""

from collections.abc import Iterator
from typing import Any

from femech.report import lookup
from femech.report.document import Block, Table, Text
from femech.report.language import Words
from femech.report.numbers import NOTHING, each, fixed, point
from femech.results.assessment import Assessment


def members(result: Assessment, t: Words) -> Iterator[Block]:
    if not result.model.get("column") and not result.model.get("beam"):
        return
    yield Text(
        t(
            "Columns (C) and beams (B) are split where they meet, and counted from the foot or the start of"
            " their entry. Infills are walls cut to the bays of the frame.",
            "Pilastri (C) e travi (B) sono suddivisi nei nodi e numerati dal piede o dall'inizio della"
            " rispettiva voce. Le tamponature sono pareti ritagliate nelle maglie del telaio.",
        )
    )
    name, section, concrete = t("Name", "Nome"), t("Section", "Sezione"), t("Concrete", "Calcestruzzo")

    def made_of(entry: dict[str, Any]) -> list[str]:
        own = entry.get("concrete") or result.model["section"][entry["section"]]["concrete"]
        return [entry["section"], own]

    yield Table(
        t("Columns", "Pilastri"),
        [
            name,
            "(x, y)",
            t("Bottom", "Base"),
            t("Top", "Sommità"),
            t("Turned [°]", "Rotazione [°]"),
            section,
            concrete,
        ],
        [
            [
                c["name"],
                point(c["at"]),
                *each(2, c["bottom"], c["top"]),
                fixed(c.get("rotation_deg", 0), 0),
                *made_of(c),
            ]
            for c in result.model.get("column", ())
        ],
    )
    yield Table(
        t("Beams", "Travi"),
        [name, t("Start", "Inizio"), t("End", "Fine"), "z", section, concrete],
        [
            [b["name"], point(b["start"]), point(b["end"]), fixed(b["z"]), *made_of(b)]
            for b in result.model.get("beam", ())
        ],
    )


def girders(result: Assessment, t: Words) -> Iterator[Block]:
    def made_of(beam: dict[str, Any]) -> list[str]:
        if "profile" not in beam:
            return [
                f"{beam['width']:g} × {beam['depth']:g} m",
                f"fmk {beam['fmk_MPa']:g}, fvk {beam['fvk_MPa']:g} MPa",
            ]
        profile = beam["profile"]
        if not isinstance(profile, str):
            profile = "I " + " × ".join(
                f"{profile[f'{key}_mm']:g}" for key in ("depth", "width", "web", "flange")
            )
        return [f"{beam.get('count', 1)} × {profile}", beam.get("steel") or f"fy {beam['fy_MPa']:g} MPa"]

    yield Table(
        t("Steel and timber beams", "Travi in acciaio e in legno"),
        [
            t("Name", "Nome"),
            t("Start", "Inizio"),
            t("End", "Fine"),
            "z",
            t("Section", "Sezione"),
            t("Material", "Materiale"),
        ],
        [
            [b["name"], point(b["start"]), point(b["end"]), fixed(b["z"]), *made_of(b)]
            for table in ("steel_beam", "timber_beam")
            for b in result.model.get(table, ())
        ],
    )


def materials(result: Assessment, t: Words) -> Iterator[Block]:
    if not (result.geometry and result.geometry.bars):
        return
    yield Text(
        t(
            "The frame is analysed with mean strengths. Rotation capacities divide them by FC; shear and"
            " joints also by γc = 1.5 and γs = 1.15 (NTC 8.7.2).",
            "Il telaio è analizzato con le resistenze medie. Per le capacità di rotazione esse sono divise"
            " per FC; per taglio e nodi anche per γc = 1.5 e γs = 1.15 (NTC 8.7.2).",
        )
    )
    name, model = t("Name", "Nome"), result.model
    yield Table(
        t("Concrete", "Calcestruzzi"),
        [name, "fcm [MPa]", "FC", t("Cores [MPa]", "Carote [MPa]")],
        [
            [
                key,
                *each(2, fcm, model["concrete"][key]["confidence_factor"]),
                ", ".join(each(1, *model["concrete"][key].get("cores_MPa", ()))) or NOTHING,
            ]
            for key, fcm in result.geometry.concrete_fcm_MPa.items()
        ],
    )
    yield Table(
        t("Steel", "Acciai"),
        [name, "fym [MPa]", "FC", t("Bars", "Barre")],
        [
            [
                key,
                fixed(steel["fym_MPa"], 1),
                fixed(steel["confidence_factor"]),
                t("ribbed", "ad aderenza migliorata") if steel.get("ribbed", True) else t("smooth", "lisce"),
            ]
            for key, steel in model["steel"].items()
        ],
    )
    yield Table(
        t("Sections", "Sezioni"),
        [
            name,
            "b × h [m]",
            t("Steel", "Acciaio"),
            t("Top", "Superiori"),
            t("Bottom", "Inferiori"),
            t("Each side", "Per lato"),
            t("Stirrups", "Staffe"),
            t("Cover [mm]", "Copriferro [mm]"),
        ],
        [
            [
                key,
                "×".join(each(2, s["width"], s["depth"])),
                s["steel"],
                *(_bars(s.get(row)) for row in ("top_bars", "bottom_bars", "side_bars")),
                "{legs}Ø{diameter_mm:g}/{spacing_mm:g}".format_map({"legs": 2} | s["stirrups"]),
                fixed(s["cover_mm"], 0),
            ]
            for key, s in model["section"].items()
        ],
    )


def _bars(row: dict[str, Any] | None) -> str:
    if not row:
        return NOTHING
    if (inner := row.get("inner_diameter_mm")) and row["count"] > 2:
        return f"2Ø{row['diameter_mm']:g}+{row['count'] - 2}Ø{inner:g}"
    return f"{row['count']}Ø{row['diameter_mm']:g}"


def assumptions(result: Assessment, t: Words) -> Iterator[str]:
    if not (result.geometry and result.geometry.bars):
        return
    yield t(
        "Columns and beams are elastic between plastic hinges, whose biaxial strength follows the axial"
        " force. Joints are rigid, and P-Δ is included. Shear and joints are checked after the analysis, so"
        " the curves do not show their failures.",
        "Pilastri e travi sono elastici tra cerniere plastiche, la cui resistenza a pressoflessione deviata"
        " segue lo sforzo normale. I nodi sono rigidi e sono inclusi gli effetti P-Δ. Taglio e nodi sono"
        " verificati a valle dell'analisi, perciò le curve non ne mostrano le rotture.",
    )
    if lookup.setting(result, "frames", "bare_frame"):
        yield t(
            "The frame is bare: infills only add weight.",
            "Il telaio è nudo: le tamponature sono solo un peso.",
        )
    elif any(plane.infill for plane in result.geometry.planes):
        contact = t(
            "Infills bear on the frame without tension or friction, and ",
            "Le tamponature agiscono sul telaio senza trazione né attrito e ",
        )
        if lookup.setting(result, "frames", "infills_share_gravity"):
            yield contact + t("share its gravity load.", "ne condividono i carichi verticali.")
        else:
            yield contact + t("carry only their own weight.", "portano solo il proprio peso.")
