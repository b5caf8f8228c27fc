"""The shear that corners and floors had to pass."""

from collections.abc import Iterator

from femech.report.chapters.verdicts import left_out, outcome
from femech.report.document import Block, Heading, Table, Text
from femech.report.language import Words
from femech.report.numbers import each, fixed
from femech.results.assessment import Assessment
from femech.results.connections import ConnectionCheck

_ROWS = 8  # of each table


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    if not result.connections:
        return
    yield Heading(t("Corners and floors", "Angoli e solai"), 1)
    yield Text(
        t(
            "The global model gives corners and floors unlimited strength, so the shear that they pass is"
            " checked afterwards (C8.7.1.3.1). Each demand is the greatest of all the runs, up to the"
            " capacity at SLV. These checks do not change ζE, which relies on them. A corner stated as"
            " untoothed passes no vertical shear in the model, and is not listed.",
            "Il modello globale attribuisce ad angoli e solai resistenza illimitata, perciò il taglio che"
            " trasmettono è verificato a posteriori (C8.7.1.3.1). Ogni domanda è la massima tra tutte le"
            " analisi, fino alla capacità allo SLV. Queste verifiche non modificano ζE, che le presuppone"
            " soddisfatte. Un angolo dichiarato non ammorsato non trasmette taglio verticale nel modello e"
            " non è elencato.",
        )
    )
    captions = {
        "corner": t(
            "Vertical shear through the corners, in the storey above z",
            "Taglio verticale negli angoli, nel piano sopra la quota z",
        ),
        "floor_to_wall": t("Shear that floors hand to walls", "Taglio ceduto dai solai alle pareti"),
        "floor": t("Shear in the plane of the floors", "Taglio nel piano dei solai"),
    }
    for kind, caption in captions.items():
        checks = [check for check in result.connections if check.kind == kind]
        if not checks:
            continue
        checks.sort(key=lambda check: (check.passes is not False, -(check.usage or 0.0), -check.demand))
        unit = checks[0].unit
        header = [
            *(t("Connection", "Collegamento"), "z [m]", t("Run", "Analisi")),
            *(t(f"Demand [{unit}]", f"Domanda [{unit}]"), t(f"Capacity [{unit}]", f"Capacità [{unit}]")),
            *(t("Capacity from", "Capacità da"), t("Check", "Verifica")),
        ]
        yield Table(caption, header, [_row(check, t) for check in checks[:_ROWS]])
        yield from left_out(t, len(checks) - _ROWS, "connections")
    if any(check.kind == "corner" for check in result.connections):
        yield Text(
            t(
                "The code has no formula for a corner. Its capacity is that of a vertical section of the"
                " weaker wall with no normal stress: the lesser of [C8.7.1.16] and [C8.7.1.17], over FC.",
                "La norma non dà una formula per gli angoli. La capacità è quella di una sezione verticale"
                " della parete più debole, senza tensione normale: la minore tra [C8.7.1.16] e [C8.7.1.17],"
                " divisa per FC.",
            ),
            "note",
        )


def _row(check: ConnectionCheck, t: Words) -> list[str | Text]:
    basis = {
        "toothing": t("stated toothing", "ammorsamento dichiarato"),
        "bed_joint": t("bed joint", "giunto orizzontale"),
        "stated": t("stated strength", "resistenza dichiarata"),
        "rigid": "C8.7.1.3.1.2",
        "unstated": t("nothing stated", "nessuna dichiarazione"),
    }[check.basis]
    if check.capacity is None and check.capacity_if_toothed is not None:
        most = fixed(check.capacity_if_toothed, 1)
        basis += t(f"; at most {most} if toothed", f"; al più {most} se ammorsato")
    if check.passes is not None:
        verdict = outcome(t, check.passes)
    elif check.basis == "rigid":
        verdict = Text(t("taken as resistant", "assunto resistente"))
    else:
        verdict = Text(t("not established", "non accertata"), "open")
    return [check.name, fixed(check.level), check.run, *each(1, check.demand, check.capacity), basis, verdict]
