"""The verdict in a few sentences, and what stands in the way of a pass."""

from collections.abc import Iterator

from femech.report import lookup
from femech.report.chapters import reading
from femech.report.chapters.verdicts import some_names
from femech.report.document import Block, Bullets, Text, Tone
from femech.report.language import Words
from femech.report.numbers import index
from femech.results.assessment import Assessment
from femech.results.summary import Summary

_NAMED = 4


def headline(result: Assessment, t: Words) -> Text:
    """Only a whole, finished assessment in which nothing fails is set as a pass."""
    summary = result.summary
    if not result.complete or (summary and not summary.complete):
        return _incomplete(result, t)
    if summary is None or summary.verdict is None:
        return Text(
            t(
                "PARTIAL RESULTS: they come from a single step, and give no verdict on the building.",
                "RISULTATI PARZIALI: provengono da una sola fase e non danno un giudizio sull'edificio.",
            ),
            "open",
        )
    sentences = [verdict(summary, t), *_indices(result, summary, t)]
    tone: Tone = "fail" if summary.verdict == "not_verified" else "open"
    if all(state.verified for state in summary.limit_states.values()) and not result.must_be_run_again:
        tone = "pass"
    return Text(" ".join(sentences), tone)


def verdict(summary: Summary, t: Words) -> str:
    """Of the required limit states first."""
    states = summary.limit_states

    def those(required: bool, verified: bool) -> str:
        return ", ".join(sl for sl, s in states.items() if (s.required, s.verified) == (required, verified))

    if summary.static_failures:
        return t(
            "NOT VERIFIED: the building fails under static loads, and so meets no limit state.",
            "NON VERIFICATO: l'edificio non soddisfa le verifiche statiche, e quindi nessuno stato limite.",
        )
    if failed := those(required=True, verified=False):
        lead = t(
            f"NOT VERIFIED: the required seismic checks are not met at {failed}.",
            f"NON VERIFICATO: le verifiche sismiche richieste non sono soddisfatte per {failed}.",
        )
    elif summary.verdict == "verified":
        met = those(required=True, verified=True)
        lead = t(
            f"The required seismic checks are met at {met}.",
            f"Le verifiche sismiche richieste sono soddisfatte per {met}.",
        )
    else:
        lead = t(
            "NOT ESTABLISHED: these results do not show that the building is safe.",
            "SICUREZZA NON ACCERTATA: questi risultati non dimostrano che l'edificio sia sicuro.",
        )
    if others := those(required=False, verified=False):
        lead += t(
            f" The checks that NTC 8.3 does not require are not met at {others}.",
            f" Le verifiche che il § 8.3 delle NTC non richiede non sono soddisfatte per {others}.",
        )
    return lead


def obstacles(summary: Summary, t: Words) -> list[str]:
    """A sentence for each thing, other than an index, that keeps a limit state from passing."""
    found = [t("Missing: ", "Manca: ") + t.message(what) + "." for what in summary.omitted]
    if names := [t.mechanism(name) for name in summary.static_failures]:
        found.append(
            t("Failing under static loads: ", "Non verificati ai carichi statici: ")
            + some_names(t, names, _NAMED)
            + "."
        )
    return found + [t("In doubt: ", "In dubbio: ") + t.message(doubt) + "." for doubt in summary.doubts]


def with_obstacles(result: Assessment, t: Words) -> Iterator[Block]:
    yield headline(result, t)
    if result.summary and (found := obstacles(result.summary, t)):
        yield Bullets(found)


def requirement(result: Assessment, t: Words) -> str:
    """Which limit states the code asks for."""
    use_class = lookup.setting(result, "site", "use_class")
    if result.edition == "NTC2018" and use_class == "IV":
        return t(
            "For use class IV, NTC 8.3 requires SLV or else SLC, and SLO and SLD too, at which it allows"
            " reduced performance. femech takes SLV, and the full demand at each.",
            "Per la classe d'uso IV il § 8.3 delle NTC richiede lo SLV o, in alternativa, lo SLC, e inoltre"
            " SLO e SLD, per i quali ammette prestazioni ridotte. femech adotta lo SLV e la domanda intera.",
        )
    return t(
        f"For use class {use_class}, NTC 8.3 requires only SLV or else SLC. femech takes SLV.",
        f"Per la classe d'uso {use_class} il § 8.3 delle NTC richiede solo lo SLV o, in alternativa, lo SLC."
        " femech adotta lo SLV.",
    )


def _incomplete(result: Assessment, t: Words) -> Text:
    lost = ", ".join(run.name for run in result.pushover if not run.complete)
    lost = f" ({lost})" if lost else ""
    text = t(
        f"INCOMPLETE ANALYSIS: convergence was lost{lost}. This report does not show that the building is"
        " safe.",
        f"ANALISI INCOMPLETA: la convergenza è stata persa{lost}. Questa relazione non dimostra la sicurezza"
        " dell'edificio.",
    )
    if result.summary and result.summary.verdict == "not_verified":
        return Text(f"{text} {verdict(result.summary, t)}", "fail")
    return Text(text, "open")


def _indices(result: Assessment, summary: Summary, t: Words) -> Iterator[str]:
    life = summary.limit_states["SLV"]
    value = f"ζE (SLV) {'≥' if life.lower_bound else '='} {index(life.zeta_E)}"
    partly = t(", from the analyses that were made", ", dalle sole analisi eseguite")
    yield f"{value}{partly if summary.omitted else ''}."
    if result.before_after:
        old = index(result.before_after.zeta_E_before)
        yield t(
            f"This is with the interventions; as it stands, {old}.",
            f"Ciò vale nello stato di progetto; nello stato di fatto, {old}.",
        )
    if life.global_zeta_E_first_drop is not None and reading.is_sustained(result):
        sustained, first = index(life.global_zeta_E), index(life.global_zeta_E_first_drop)
        yield t(
            f"The global index{' with them' * bool(result.before_after)} is {sustained} as sustained,"
            f" and {first} at the first drop.",
            f"L'indice globale{' di progetto' * bool(result.before_after)} è {sustained} a resistenza"
            f" mantenuta e {first} al primo calo.",
        )
