"""Masonry, concrete and steel."""

from collections.abc import Iterator

from femech.report.chapters import frame_data
from femech.report.document import Block, Heading, Table, Text
from femech.report.language import Words
from femech.report.numbers import NOTHING, each, fixed
from femech.results.assessment import Assessment


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    if result.geometry:
        yield Heading(t("Materials", "Materiali"), 1)
        yield from _masonry(result, t)
        yield from frame_data.materials(result, t)


def _masonry(result: Assessment, t: Words) -> Iterator[Block]:
    if not (result.geometry and result.geometry.masonry):
        return
    yield Text(
        t(
            "Strengths are mean values of the masonry as built, and moduli are uncracked. Nonlinear"
            " analyses divide the strengths by the confidence factor FC; linear checks also by γM. The"
            " chapter on defaults says which values come from the Circolare's tables.",
            "Le resistenze sono valori medi della muratura nello stato di fatto e i moduli sono non"
            " fessurati. Nelle analisi non lineari le resistenze sono divise per il fattore di confidenza"
            " FC; nelle verifiche lineari anche per γM. Il capitolo sui valori predefiniti indica quali"
            " valori provengono dalle tabelle della Circolare.",
        )
    )
    given = result.model.get("masonry", {})
    yield Table(
        t("Masonry", "Murature"),
        [
            *(t("Name", "Nome"), t("Type", "Tipologia"), "LC", "FC", "fm [MPa]", "fhm [MPa]", "τ0 [MPa]"),
            *("fv0 [MPa]", "E [MPa]", "G [MPa]", "w [kN/m³]", t("Shear failure", "Rottura a taglio")),
        ],
        [
            [
                name,
                t.term(given[name].get("type") or NOTHING),
                given[name].get("knowledge_level") or NOTHING,
                *each(2, m.confidence_factor, m.fm_MPa, m.fhm_MPa),
                *each(3, m.tau0_MPa, m.fv0_MPa),
                *each(0, m.E_MPa, m.G_MPa),
                fixed(m.weight_kN_m3, 1),
                t.term(m.shear_failure),
            ]
            for name, m in result.geometry.masonry.items()
        ],
    )
