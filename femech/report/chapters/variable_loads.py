"""ζV: how much imposed load the parts can carry."""

from collections.abc import Iterator

from femech.report.chapters.verdicts import index_cell, left_out
from femech.report.document import Block, Heading, Table, Text
from femech.report.language import Words
from femech.report.numbers import NOTHING, index
from femech.results.assessment import Assessment
from femech.results.variable_loads import VariableLoadCapacity


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    if not result.variable_loads:
        return
    yield Heading(t("Imposed loads", "Sovraccarichi variabili"), 1)
    yield Text(
        t(
            "ζV is the imposed load that a part can carry over that of a new design, which is taken to be the"
            " model's (NTC 2018 8.3). The imposed loads of all floors rise together in the static ultimate"
            " combinations, with snow at its own value, until a check of the part fails. A frame"
            " redistributes its load, and has one index as a whole, found to 1%. Zero means that the part"
            " fails with no imposed load. Below 1, the use must be restricted or the part strengthened.",
            "ζV è il rapporto tra il sovraccarico sopportabile da una parte e quello di una nuova"
            " costruzione, assunto pari a quello del modello (NTC 2018 8.3). I sovraccarichi di tutti i solai"
            " crescono insieme nelle combinazioni statiche ultime, con la neve al proprio valore, finché una"
            " verifica della parte non è più soddisfatta. Un telaio ridistribuisce i carichi e ha un solo"
            " indice, determinato all'1%. Zero indica che la parte non è verificata neppure senza"
            " sovraccarico. Sotto 1 occorre limitare l'uso o rinforzare la parte.",
        )
    )
    weakest: dict[tuple[str, int | None], VariableLoadCapacity] = {}
    for part in result.variable_loads:
        weakest.setdefault((part.kind, part.storey), part)
    yield Table(
        t("The least ζV of each storey", "Il minimo ζV di ogni piano"),
        [
            t("Storey", "Piano"),
            t("Part", "Parte"),
            "ζV",
            t("Check", "Verifica"),
            t("Combination", "Combinazione"),
        ],
        [
            [
                NOTHING if part.storey is None else str(part.storey),
                _name(part, t),
                index_cell(part.zeta_V, part.lower_bound),
                t.term(part.check or NOTHING),
                t.combination(part.combination or NOTHING),
            ]
            for part in weakest.values()
        ],
    )
    yield from left_out(t, len(result.variable_loads) - len(weakest), "variable_loads")
    yield Text(_not_covered(t), "note")


def sentence(result: Assessment, t: Words) -> str:
    if not result.variable_loads:
        return t(
            "ζV is not given: these results hold no imposed load that a part is checked for.",
            "ζV non è fornito: i risultati non contengono verifiche ai sovraccarichi variabili.",
        )
    part = result.variable_loads[0]
    value = f"≥ {index(part.zeta_V)}"
    if part.check:
        value = f"= {index(part.zeta_V)} ({_name(part, t)}, {t.term(part.check)})"
    return f"{t('Imposed loads', 'Sovraccarichi variabili')}: ζV {value}. {_not_covered(t)}"


def _name(part: VariableLoadCapacity, t: Words) -> str:
    return t.term(part.kind) if part.part == part.kind else t.mechanism(part.part)


def _not_covered(t: Words) -> str:
    return t(
        "ζV covers piers, columns and beams. It leaves out the floors' own bending and shear, which often"
        " govern, and lintels, stairs, local bearing and foundations.",
        "ζV riguarda maschi, pilastri e travi. Non comprende la flessione e il taglio dei solai, che spesso"
        " governano, né architravi, scale, appoggi locali e fondazioni.",
    )
