"""The first page: is the building safe, what governs and where, and every warning."""

from collections.abc import Iterator

from femech.ntc.hazard import LimitState
from femech.report import controls, lookup
from femech.report.chapters import frames, interventions, reading
from femech.report.chapters.verdicts import dagger_note, index_cell, outcome, some_names
from femech.report.document import Block, Bullets, Heading, Table, Text
from femech.report.language import Words
from femech.report.numbers import each, index, years
from femech.results.assessment import Assessment
from femech.results.summary import Governing, Summary

_NAMED_MEMBERS = 4


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    yield headline(result, t)
    if summary := result.summary:
        if result.before and result.before.summary:
            yield Heading(t("As it stands", "Stato di fatto"), listed=False)
            yield from indices(result.before.summary, t, notes=False)
            causes = result.before.summary.limit_states.items()
            yield Bullets([_cause(result.before, sl, s, t) for sl, s in causes if sl == "SLV"])
            yield Heading(t("With the interventions", "Stato di progetto"), listed=False)
        yield from indices(summary, t)
        yield from reading.note(result, t)
        if result.frames:
            yield from frames.indices_by_kind(summary, t)
        yield Text(risk_sentence(summary, t))
        if result.before_after:
            yield from interventions.targets(result, result.before_after, t)
        yield Heading(t("What governs, and where", "Che cosa governa, e dove"), listed=False)
        yield Bullets([_cause(result, sl, state, t) for sl, state in summary.limit_states.items()])
        yield from _members(summary, t)
    yield from warnings(result, t)


def warnings(result: Assessment, t: Words) -> Iterator[Block]:
    yield Heading(t("Warnings", "Avvertenze"), listed=False)
    if result.warnings:
        yield Bullets([t.message(warning) for warning in result.warnings])
    else:
        yield Text(t("None.", "Nessuna."))


def headline(result: Assessment, t: Words) -> Text:
    """The answer in a sentence. Only a whole, finished assessment that includes SLV can be a pass."""
    summary = result.summary
    if not result.complete or (summary and not summary.complete):
        lost = ", ".join(run.name for run in result.pushover if not run.complete)
        lost = f" ({lost})" if lost else ""
        return Text(
            t(
                f"INCOMPLETE ANALYSIS: convergence was lost{lost}. This report does not show that the"
                " building is safe.",
                f"ANALISI INCOMPLETA: la convergenza è stata persa{lost}. Questa relazione non dimostra la"
                " sicurezza dell'edificio.",
            ),
            "open",
        )
    if summary is None or not summary.limit_states:
        return Text(
            t(
                "PARTIAL RESULTS: they come from a single step, and give no verdict on the building.",
                "RISULTATI PARZIALI: provengono da una sola fase e non danno un giudizio sull'edificio.",
            ),
            "open",
        )
    states = summary.limit_states
    life = states.get("SLV")
    value = f" ζE (SLV) {'≥' if life.lower_bound else '='} {index(life.zeta_E)}." if life else ""
    if result.before_after:
        old = index(result.before_after.zeta_E_before)
        value += t(
            f" This is with the interventions; as it stands, {old}.",
            f" Ciò vale nello stato di progetto; nello stato di fatto, {old}.",
        )
    if life and life.global_zeta_E_first_drop is not None and reading.is_sustained(result):
        sustained, first = index(life.global_zeta_E), index(life.global_zeta_E_first_drop)
        value += t(
            f" The global index{' with them' * bool(result.before_after)} is {sustained} as sustained,"
            f" and {first} at the first drop.",
            f" L'indice globale{' di progetto' * bool(result.before_after)} è {sustained} a resistenza"
            f" mantenuta e {first} al primo calo.",
        )
    if failed := ", ".join(sl for sl, state in states.items() if not state.verified):
        english = f"The seismic checks are not met at {failed}."
        return Text(t(english, f"Le verifiche sismiche non sono soddisfatte per {failed}.") + value, "fail")
    met = ", ".join(states)
    sentence = t(
        f"The seismic checks are met at {met}.", f"Le verifiche sismiche sono soddisfatte per {met}."
    )
    if life is None:
        return Text(sentence + t(" SLV was not assessed.", " Lo SLV non è stato valutato."), "open")
    unproven = result.frames and any(run.collapse for run in result.frames.gravity)
    if unproven or any(member.fails("static") for member in result.members):
        static = t(
            " Some members fail the static checks.", " Alcuni elementi non soddisfano le verifiche statiche."
        )
        return Text(sentence + value + static, "open")
    return Text(sentence + value, "open" if result.must_be_run_again else "pass")


def indices(summary: Summary, t: Words, caption: str = "", notes: bool = True) -> Iterator[Block]:
    complete = summary.complete
    has_first = any(s.global_zeta_E_first_drop is not None for s in summary.limit_states.values())
    header = [
        t("Limit state", "Stato limite"),
        "ζE",
        t("ζE global", "ζE globale"),
        *[t("global, first drop", "globale, primo calo")] * has_first,
        t("ζE local", "ζE locale"),
        t("PGA capacity [g]", "PGA capacità [g]"),
        t("PGA demand [g]", "PGA domanda [g]"),
        t("TR capacity [years]", "TR capacità [anni]"),
        t("Check", "Verifica"),
    ]
    rows: list[list[str | Text]] = [
        [
            f"{sl}, {t.term(sl)}",
            index_cell(s.zeta_E, s.lower_bound, complete),
            index(s.global_zeta_E, not complete),
            *[index(s.global_zeta_E_first_drop, not complete)] * has_first,
            index(s.local_zeta_E),
            *each(3, s.pga_capacity_g, s.pga_demand_g),
            years(s.TR_capacity_years, s.outside_hazard),
            outcome(t, s.verified if complete or not s.verified else None),
        ]
        for sl, s in summary.limit_states.items()
    ]
    yield Table(caption, header, rows)
    if not notes:
        return
    yield Text(
        t(
            "ζE is the peak ground acceleration (PGA) that the building bears over the one the code demands"
            " (NTC 2018 8.3), cut to two decimals; ≥ marks a lower bound.",
            "ζE è il rapporto tra l'accelerazione di picco al suolo (PGA) sopportabile e quella di domanda"
            " (NTC 2018 8.3), troncato a due decimali; ≥ indica un limite inferiore.",
        ),
        "note",
    )
    if any(state.outside_hazard for state in summary.limit_states.values()):
        yield dagger_note(t)


def risk_sentence(summary: Summary, t: Words) -> str:
    if (risk := summary.risk) is None:
        return t(
            "No risk class is given: it needs a complete analysis at both SLD and SLV.",
            "La classe di rischio non è attribuita: richiede un'analisi completa sia allo SLD sia allo SLV.",
        )
    isv = f"{100 * float(index(risk.isv_percent / 100)):.0f}%"
    parts = f"PAM = {risk.pam_percent:.2f}% ({risk.pam_class}), IS-V = {isv} ({risk.isv_class})"
    return f"{t('Risk class', 'Classe di rischio')} {risk.risk_class}: {parts}. {risk.clause}."


def _members(summary: Summary, t: Words) -> Iterator[Block]:
    if (members := summary.members) is None:
        return
    member, colon, check = members.governed_by.rpartition(": ")
    first = f"{index(members.linear_zeta_E, members.lower_bound)} ({member}{colon}{t.term(check)})"
    static, seismic, count = members.failing_static, members.failing_seismic, members.checked
    yield Text(
        t(
            f"Of the {count} members with linear checks, {static} fail under static load and {seismic} at"
            f" SLV. The linear index, which does not set ζE above, is {first}.",
            f"Dei {count} elementi soggetti a verifiche lineari, {static} non le soddisfano ai carichi"
            f" statici e {seismic} allo SLV. L'indice lineare, che non determina lo ζE riportato sopra, è"
            f" {first}.",
        )
    )


def _cause(result: Assessment, sl: LimitState, state: Governing, t: Words) -> str:
    if state.kind == "local":
        cause = t("local mechanism", "meccanismo locale") + f" “{t.mechanism(state.governed_by)}”."
    elif state.kind == "infill":
        cause = (
            t("out-of-plane collapse of the infill", "collasso fuori piano della tamponatura")
            + f" {state.governed_by}."
        )
    else:
        cause = _global_cause(result, sl, state.governed_by, t)
    if state.brittle_zeta_E is not None:
        ductile = index(state.ductile_zeta_E)
        cause += t(
            f" Ductile mechanisms alone give {ductile}.", f" I soli meccanismi duttili danno {ductile}."
        )
    if state.verified is False and state.zeta_E >= 1:
        cause += t(" The limit on q* is exceeded.", " Il limite su q* è superato.")
    return f"{sl}: {cause}"


def _global_cause(result: Assessment, sl: LimitState, name: str, t: Words) -> str:
    run = lookup.find_run(result, name)
    check = run.limit_states[sl]
    curve = f" ({controls.of_check(t, run, sl)})" if run.controls else ""
    cause = f"pushover {name}{curve}, {t.term(lookup.limited_by(run, sl))}."
    if check.capacity_member and check.governed_by == "displacement":
        cause += f" {t('Member', 'Elemento')}: {check.capacity_member}."
        return cause
    if not controls.is_on_curve(run, sl):  # the events are timed on another curve
        return cause
    # A capacity below SLC is a share of the displacement at which its event happens.
    at = max(
        other.capacity_mm
        for state, other in run.limit_states.items()
        if other.capacity_event == check.capacity_event and controls.is_on_curve(run, state)
    )
    states = lookup.states_at(run, lookup.step_at(run, at))
    for bar in result.geometry.bars if result.geometry else ():
        states.pop(bar.name, None)  # the curve does not follow from their failures
    piers = {event.member for event in run.failed_piers}
    failed = [member for member, state in states.items() if state.startswith("failed")]
    failed.sort(key=lambda member: member not in piers)
    failed = failed or [member for member, state in states.items() if state == "residual"]
    if members := failed or list(states):
        lead = (
            t("Past their drift limit:", "Oltre il drift limite:")
            if failed
            else t("First damaged:", "Primi danneggiati:")
        )
        cause += f" {lead} {some_names(t, members, _NAMED_MEMBERS)}."
    return cause
