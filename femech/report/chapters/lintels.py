"""The loads on the lintels, which the engineer must verify."""

from collections.abc import Iterator

from femech.report.chapters.verdicts import left_out
from femech.report.document import Block, Heading, Table, Text
from femech.report.language import Words
from femech.report.numbers import each, fixed
from femech.results.assessment import Assessment

_ROWS = 40


def section(result: Assessment, t: Words) -> Iterator[Block]:
    if not (lintels := [(member.name, member.lintel) for member in result.members if member.lintel]):
        return
    yield Heading(t("Loads on the lintels", "Carichi sugli architravi"))
    yield Text(
        t(
            "Lintels carry the gravity load over the openings, in the linear checks as in the pushovers."
            " femech does not verify the lintels themselves: check each, and its bearings, for the load"
            " below, which is the whole load on its span.",
            "Gli architravi portano i carichi verticali sopra le aperture, nelle verifiche lineari come nelle"
            " pushover. femech non verifica gli architravi: ciascuno va verificato, con i suoi appoggi, per"
            " il carico qui riportato, che è quello totale sulla luce.",
        )
    )
    lintels.sort(key=lambda entry: -round(entry[1].design_load_kN, 3))
    yield Table(
        t(
            "Lintels, the most loaded first (not verified)",
            "Architravi, dal più caricato (non verificati da femech)",
        ),
        [
            *(t("Under spandrel", "Sotto la fascia"), t("Lintel", "Architrave"), t("Span [m]", "Luce [m]")),
            *("G1 + G2 + ψ2·Q [kN]", t("Ultimate limit state [kN]", "SLU [kN]")),
        ],
        [
            [name, t.term(lintel.kind), fixed(lintel.span), *each(1, lintel.load_kN, lintel.design_load_kN)]
            for name, lintel in lintels[:_ROWS]
        ],
    )
    yield from left_out(t, len(lintels) - _ROWS, "members")
