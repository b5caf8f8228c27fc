"""What the report covers, and the codes it applies."""

from collections.abc import Iterator

from femech.report.document import Block, Bullets, Heading, Text
from femech.report.language import Words
from femech.results.assessment import Assessment


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    yield Heading(t("Scope and codes", "Premessa e normativa"), 1)
    yield Text(
        t(
            "This report assesses an existing building against the design earthquake of its site (NTC 8.3)."
            " The whole building is checked by nonlinear static analysis, and parts of walls that may fall"
            " out of their plane by limit analysis; the lower index of the two governs. Foundations, the"
            " strength of floors, roofs and lintels, and non-structural parts are not checked.",
            "La relazione valuta la sicurezza di un edificio esistente rispetto all'azione sismica del sito"
            " (NTC 8.3). L'edificio nel suo insieme è verificato con analisi statica non lineare, le"
            " porzioni di parete che possono uscire dal piano con analisi limite; governa il minore dei due"
            " indici. Non sono verificate le fondazioni, la resistenza di solai, coperture e architravi"
            " e gli elementi non strutturali.",
        )
    )
    if result.frames:
        yield Text(
            t(
                "Columns, beams and joints are checked along each pushover, and infills out of their plane;"
                " they too can set the index (NTC 8.7.2).",
                "Pilastri, travi e nodi sono verificati lungo ogni pushover e le tamponature fuori dal piano;"
                " anch'essi possono determinare l'indice (NTC 8.7.2).",
            )
        )
    if result.state == "strengthened":
        yield Text(
            t(
                "Unless a table says otherwise, every chapter describes the building with its interventions.",
                "Salvo diversa indicazione, tutti i capitoli si riferiscono allo stato di progetto.",
            )
        )
    codes = {
        "NTC2018": [
            "D.M. 17/01/2018, Aggiornamento delle Norme tecniche per le costruzioni (NTC 2018)",
            "Circolare 21/01/2019 n. 7 C.S.LL.PP. (Circolare 2019)",
        ],
        "NTC2008": [
            "D.M. 14/01/2008, Nuove norme tecniche per le costruzioni (NTC 2008)",
            "Circolare 02/02/2009 n. 617 C.S.LL.PP. (Circolare 2009)",
        ],
    }[result.edition]
    if result.summary and result.summary.risk:
        codes.append(
            "D.M. 28/02/2017 n. 58, Allegato A" + t(", for the risk class", ", per la classe di rischio")
        )
    yield Bullets(codes)
