"""Risk indicators, the conclusion, and room for the engineer's judgement and signature."""

from collections.abc import Iterator

from femech.report.chapters import answer, foundations, headline, reading, variable_loads
from femech.report.document import Block, Form, Heading, Table, Text
from femech.report.language import Words
from femech.report.numbers import fixed
from femech.results.assessment import Assessment


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    yield Heading(t("Conclusions", "Conclusioni"), 1)
    yield from headline.with_obstacles(result, t)
    if summary := result.summary:
        yield from answer.indices(summary, t, t("Safety indices", "Indici di sicurezza"))
        yield from reading.note(result, t)
        yield Text(answer.risk_sentence(summary, t))
        if summary.risk:
            periods = summary.risk.TR_years
            yield Table(
                t(
                    "Return periods of the loss curve [years]",
                    "Periodi di ritorno della curva delle perdite [anni]",
                ),
                list(periods),
                [[fixed(TR, 0) for TR in periods.values()]],
            )
        yield Text(variable_loads.sentence(result, t))
        yield Text(foundations.sentence(result, t))
    yield Form(
        t("Reasoned judgement on the results (NTC 10.2.1)", "Giudizio motivato di accettabilità (NTC 10.2.1)")
    )
    yield Form(
        t("Place, date, and the engineer's stamp and signature", "Luogo, data, timbro e firma del tecnico")
    )
