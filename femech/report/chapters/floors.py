"""What the floors' types, the vaults and the pitched roofs came to."""

from collections.abc import Iterator
from typing import Any

from femech.report.document import Block, Bullets, Table, Text
from femech.report.language import Words
from femech.report.numbers import each, fixed
from femech.results.assessment import Assessment

# The build-up behind each type's weight, and the source of its stiffness.
_TYPES = {
    "planking": (
        "30 mm planks on 160 × 200 mm joists at 0.5 m. G·t from Bonaguro et al. 2026",
        "tavolato da 30 mm su travetti 160 × 200 mm a 0.5 m. G·t da Bonaguro et al. 2026",
    ),
    "double_planking": (
        "two layers of 30 mm planks on the same joists. G·t recalled from ASCE 41, not checked",
        "doppio tavolato da 30 mm sugli stessi travetti. G·t da ASCE 41, citato a memoria e non controllato",
    ),
    "timber_with_topping": (
        "planking with 50 mm of connected concrete (NTC 7.2.6). G·t is that of the cracked topping",
        "tavolato con soletta connessa da 50 mm (NTC 7.2.6). G·t è quello della soletta fessurata",
    ),
    "steel_and_tiles": (
        "steel joists, hollow tiles and 100 mm of light fill. No published stiffness was found",
        "putrelle, tavelloni e 100 mm di riempimento leggero. Nessuna rigidezza pubblicata è stata trovata",
    ),
    "hollow_clay": (
        "160 mm blocks and concrete ribs at 0.5 m. No published stiffness was found",
        "pignatte da 160 mm e travetti a 0.5 m. Nessuna rigidezza pubblicata è stata trovata",
    ),
    "hollow_clay_with_topping": (
        "160 mm blocks, ribs at 0.5 m and a 40 mm topping. Rigid by NTC 7.2.6",
        "pignatte da 160 mm, travetti a 0.5 m e soletta da 40 mm. Rigido secondo NTC 7.2.6",
    ),
}


def as_modelled(result: Assessment) -> list[dict[str, Any]]:
    """Each floor's keys in the file, under those of its record. Earlier results have no records."""
    records = {record.name: record.model_dump(exclude={"span"}) for record in result.floors}
    return [floor | records.get(floor["name"], {}) for floor in result.model.get("floor", ())]


def section(result: Assessment, t: Words) -> Iterator[Block]:
    floors = as_modelled(result)
    yield from _types([floor for floor in floors if floor.get("type")], t)
    if not (shaped := [floor for floor in floors if floor.get("vault") or floor.get("roof")]):
        return
    yield Text(
        t(
            "Above, G1 and G2 of vaults and pitched roofs are per square metre of plan, and include a vault's"
            " masonry and fill. Thrusts are those of three hinges.",
            "Qui sopra, G1 e G2 di volte e tetti a falde sono per metro quadrato in pianta e comprendono la"
            " muratura e il riempimento delle volte. Le spinte sono quelle dello schema a tre cerniere.",
        )
    )
    spans, name = {record.name: record.span for record in result.floors}, t("Name", "Nome")
    yield Table(
        t("Vaults and pitched roofs", "Volte e tetti a falde"),
        [name, t("Type", "Tipo"), t("Span [m]", "Luce [m]"), t("Shape", "Forma")],
        [
            [f["name"], t.term((f.get("vault") or f["roof"])["type"]), fixed(spans[f["name"]]), _shape(f, t)]
            for f in shaped
        ],
    )
    yield Table(
        t(
            "Weight V and thrust H on each wall [kN]: seismic combination, and static ultimate",
            "Peso V e spinta H su ciascuna parete [kN]: combinazione sismica e statica allo SLU",
        ),
        [name, t("Wall", "Parete"), "z [m]", "V", "H", t("H, ultimate", "H allo SLU")],
        [
            [record.name, on.wall, fixed(on.z), *each(1, on.weight_kN, on.thrust_kN, on.design_thrust_kN)]
            for record in result.floors
            for on in record.springings
        ],
    )


def _shape(floor: dict[str, Any], t: Words) -> str:
    if not (vault := floor.get("vault")):
        return f"{t('pitch', 'pendenza')} {floor['roof']['pitch_deg']:g}°"
    rise, thickness, fill = vault["rise"], vault["thickness"], vault["fill_kN_m3"]
    return t(
        f"rise {rise:g} m, {thickness:g} m thick, fill of {fill:g} kN/m³",
        f"freccia {rise:g} m, spessore {thickness:g} m, riempimento da {fill:g} kN/m³",
    )


def _types(floors: list[dict[str, Any]], t: Words) -> Iterator[Block]:
    if not floors:
        return
    yield Table(
        t("Floors given by type", "Solai assegnati per tipologia"),
        [t("Name", "Nome"), t("Type", "Tipo"), "G·t [kN/m]", t("Tie [kN]", "Trazione [kN]")],
        [
            [
                floor["name"],
                t.term(floor["type"]),
                t.term("rigid") if floor["diaphragm"] == "rigid" else fixed(floor["shear_stiffness_kN_m"], 0),
                "0.4 fhd h t" if floor["tie_kN"] is None else fixed(floor["tie_kN"], 0),
            ]
            for floor in floors
        ],
    )
    yield Text(
        t(
            "Where the model does not state them, weight and stiffness are those of the typical floors below."
            " The weights are estimates, not checked against a publication: compare them with the survey.",
            "Dove il modello non li dichiara, peso e rigidezza sono quelli dei solai tipici che seguono. I"
            " pesi sono stime non riscontrate su una pubblicazione: confrontarli con il rilievo.",
        )
    )
    used = dict.fromkeys(floor["type"] for floor in floors)
    yield Bullets([f"{t.term(kind).capitalize()}: {t(*_TYPES[kind])}." for kind in used])
