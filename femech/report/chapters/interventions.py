"""The interventions, and what they gain."""

import json
from collections.abc import Iterator

from femech.report.chapters.verdicts import index_cell, outcome
from femech.report.document import Block, Heading, Table, Text, picture
from femech.report.figures.curves import before_and_after
from femech.report.language import Words
from femech.report.numbers import NOTHING, index
from femech.results.assessment import Assessment
from femech.results.before_after import BeforeAfter


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    gain, before = result.before_after, result.before
    if gain is None or before is None:
        return
    yield Heading(t("Interventions", "Interventi"), 1)
    rows = []
    for new in gain.interventions:
        entry = next(entry for entry in result.model[new.table] if entry["name"] == new.name)
        data = {key: value for key, value in entry.items() if key not in ("name", "new", "technique")}
        text = ", ".join(f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in data.items())
        rows.append([new.name, t.term(entry.get("technique", new.table)), text])
    header = [t("Name", "Nome"), t("Kind", "Tipo"), t("Data, as in the model", "Dati, come nel modello")]
    yield Table(t("What the design adds to the building", "Opere previste dal progetto"), header, rows)
    yield from targets(result, gain, t, t("Targets at SLV", "Obiettivi allo SLV"))
    if result.pushover and before.pushover:
        caption = t(
            "The weakest run of each direction, before and after.",
            "L'analisi più gravosa di ogni direzione, prima e dopo gli interventi.",
        )
        yield picture(caption, before_and_after(result, lang=t.lang))
    states = {t("before", "stato di fatto"): before, t("after", "stato di progetto"): result}
    yield Table(
        t("Indices before and after", "Indici prima e dopo gli interventi"),
        [
            "",
            "",
            "ζE",
            t("ζE global", "ζE globale"),
            t("ζE local", "ζE locale"),
            t("Governed by", "Governato da"),
        ],
        [
            [
                sl,
                name,
                index_cell(s.zeta_E, s.lower_bound, state.summary.complete),
                index(s.global_zeta_E, not state.summary.complete),
                index(s.local_zeta_E),
                t.mechanism(s.governed_by),
            ]
            for sl in result.spectra
            for name, state in states.items()
            if state.summary
            for key, s in state.summary.limit_states.items()
            if key == sl
        ],
    )
    yield Text(
        t(
            "The full results of the building as it stands are in csv-before/, and under “before” in"
            " results.json.",
            "I risultati completi dello stato di fatto sono in csv-before/ e alla voce “before” di"
            " results.json.",
        ),
        "note",
    )


def targets(result: Assessment, gain: BeforeAfter, t: Words, caption: str = "") -> Iterator[Block]:
    named = {t("Improvement", "Miglioramento"): gain.improvement, t("Retrofit", "Adeguamento"): gain.retrofit}
    yield Table(
        caption,
        [
            t("Target", "Obiettivo"),
            t("Clause", "Riferimento"),
            t("Rule", "Requisito"),
            t("ζE before", "ζE prima"),
            t("ζE after", "ζE dopo"),
            t("Check", "Verifica"),
        ],
        [
            [
                name,
                target.clause,
                t.message(target.rule).replace("zeta_E", "ζE"),
                index(gain.zeta_E_before),
                index(gain.zeta_E_after),
                outcome(t, None if target.met and not result.complete else target.met, result.complete),
            ]
            for name, target in named.items()
            if target
        ],
    )
    if gain.classes_gained is not None:
        old, new = gain.risk_class_before or NOTHING, gain.risk_class_after or NOTHING
        yield Text(
            t(
                f"The risk class goes from {old} to {new}; classes gained: {gain.classes_gained}.",
                f"La classe di rischio passa da {old} a {new}; classi guadagnate: {gain.classes_gained}.",
            )
        )
