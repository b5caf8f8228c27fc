"""How the curves were read: as sustained, or up to their first drop."""

from collections.abc import Iterator

from femech.report import lookup
from femech.report.document import Text
from femech.report.language import Words
from femech.results.assessment import Assessment


def has_first_drop(result: Assessment) -> bool:
    return any(c.zeta_E_first_drop is not None for run in result.pushover for c in run.limit_states.values())


def is_sustained(result: Assessment) -> bool:
    return any(run.ultimate == "sustained" for run in result.pushover)


def note(result: Assessment, t: Words) -> Iterator[Text]:
    """Goes with every table that has a first-drop index."""
    if is_sustained(result):
        yield Text(
            t(
                "The curves are read as “sustained”: a loss of strength that spandrels alone cause does not"
                " end them. This is femech's reading, not the code's words. The first-drop index ends each"
                " curve at its first drop instead; capacity.ultimate chooses which of the two is ζE.",
                "Le curve sono lette a “resistenza mantenuta” (sustained): non terminano per una perdita di"
                " resistenza dovuta alle sole fasce. È l'interpretazione di femech, non il testo della norma."
                " L'indice al primo calo arresta invece ogni curva al suo primo calo; capacity.ultimate"
                " sceglie quale dei due è ζE.",
            ),
            "note",
        )
    elif has_first_drop(result):
        yield Text(
            t(
                "The curves are read up to their first drop, so the first-drop index is the global ζE."
                " For load-bearing masonry, capacity.ultimate chooses between this reading and femech's own,"
                " “sustained”.",
                "Le curve sono lette fino al primo calo, perciò l'indice al primo calo è lo ζE globale. Per"
                " la muratura portante, capacity.ultimate sceglie tra questa lettura e quella propria di"
                " femech, a “resistenza mantenuta” (sustained).",
            ),
            "note",
        )


def explanation(result: Assessment, t: Words) -> Iterator[Text]:
    yield from note(result, t)
    if not is_sustained(result):
        return
    loss = lookup.setting(result, "capacity", "strength_loss_percent")
    yield Text(
        t(
            f"A drop is a loss of {loss:g}% of the peak. A spandrel may be given only the strength that it"
            " keeps (C8.7.1.3.1.1), so the sustained reading may cut a curve off at a lower level, no lower"
            " than the peak less what spandrels and gables alone have lost. That level then stands for the"
            " peak: the bilinear system is fitted to the cut curve, which ends where it has lost"
            f" {loss:g}% for good. The level that gives the highest index is used. If failing piers take"
            " nearly as much sooner, only a part of what follows is counted.",
            f"Un calo è la perdita del {loss:g}% del massimo. A una fascia si può attribuire la sola"
            " resistenza residua (C8.7.1.3.1.1), perciò la lettura a resistenza mantenuta può troncare la"
            " curva a un livello più basso, non inferiore al massimo meno quanto perso dalle sole fasce e"
            " dai timpani. Tale livello fa allora da massimo: la bilineare è ricavata dalla curva troncata,"
            f" che termina dove ha perso definitivamente il {loss:g}%. Si adotta il livello che dà l'indice"
            " maggiore. Se la rottura di alcuni maschi sottrae quasi altrettanto in precedenza, il tratto"
            " successivo è contato solo in parte.",
        )
    )
