"""The first page: is the building safe, what governs and where, and every warning."""

from collections.abc import Iterator

from femech.notices import gravest_first
from femech.ntc.hazard import LimitState
from femech.report import controls, lookup
from femech.report.chapters import foundations, frames, headline, interventions, reading, variable_loads
from femech.report.chapters.verdicts import dagger_note, index_cell, outcome, some_names
from femech.report.document import Block, Bullets, Heading, Table, Text
from femech.report.language import Words
from femech.report.numbers import each, index, years
from femech.results.assessment import Assessment
from femech.results.summary import Governing, Summary

_NAMED_MEMBERS = 4


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    yield from headline.with_obstacles(result, t)
    if summary := result.summary:
        yield Text(headline.requirement(result, t))
        if result.before and (before := result.before.summary):
            yield Heading(t("As it stands", "Stato di fatto"), listed=False)
            yield from indices(before, t, notes=False)
            cause = _cause(result.before, "SLV", before.limit_states["SLV"], t)
            yield Bullets([cause, *headline.obstacles(before, t)])
            yield Heading(t("With the interventions", "Stato di progetto"), listed=False)
        yield from indices(summary, t)
        yield from reading.note(result, t)
        if result.frames:
            yield from frames.indices_by_kind(summary, t)
        yield Text(risk_sentence(summary, t))
        if result.before_after:
            yield from interventions.targets(result, result.before_after, t)
        yield Heading(t("What governs, and where", "Che cosa governa, e dove"), listed=False)
        yield Bullets([_cause(result, sl, state, t) for sl, state in summary.required_first.items()])
        yield from _members(summary, t)
        yield Text(variable_loads.sentence(result, t))
        yield Text(foundations.sentence(result, t))
    yield from warnings(result, t)


def warnings(result: Assessment, t: Words) -> Iterator[Block]:
    yield Heading(t("Warnings", "Avvertenze"), listed=False)
    critical = [notice for notice in result.notices if notice.severity == "critical"]
    if critical:
        yield Text(
            t(
                "Critical: look into these before relying on any result.",
                "Critiche: da esaminare prima di fare affidamento su qualsiasi risultato.",
            ),
            "open",
        )
        yield Bullets([t.message(notice.text) for notice in critical])
    if others := gravest_first(result.notices)[len(critical) :]:
        if critical:
            yield Text(t("Other warnings:", "Altre avvertenze:"))
        yield Bullets([t.message(notice.text) for notice in others])
    if not result.notices:
        yield Text(t("None.", "Nessuna."))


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
        t("Required", "Richiesto"),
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
            t("yes", "sì") if s.required else "no",
            outcome(t, s.verified, complete),
        ]
        for sl, s in summary.required_first.items()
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
            "No risk class is given: it needs every required analysis, complete, at both SLD and SLV.",
            "La classe di rischio non è attribuita: richiede tutte le analisi prescritte, complete, sia allo"
            " SLD sia allo SLV.",
        )
    isv = f"{100 * float(index(risk.isv_percent / 100)):.0f}%"
    parts = f"PAM = {risk.pam_percent:.2f}% ({risk.pam_class}), IS-V = {isv} ({risk.isv_class})"
    sentence = f"{t('Risk class', 'Classe di rischio')} {risk.risk_class}: {parts}. {risk.clause}."
    if summary.static_failures or summary.doubts:
        sentence += t(
            " The class rests on the seismic indices alone, and takes no account of what bars a pass.",
            " La classe dipende dai soli indici sismici e non tiene conto di ciò che impedisce la verifica.",
        )
    return sentence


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
        cause = _global_cause(result, state.capacity_of or sl, state.governed_by, t)
    if other := state.capacity_of:
        cause += t(f" The capacity is that found at {other}.", f" La capacità è quella trovata allo {other}.")
    if state.brittle_zeta_E is not None:
        ductile = index(state.ductile_zeta_E)
        cause += t(
            f" Ductile mechanisms alone give {ductile}.", f" I soli meccanismi duttili danno {ductile}."
        )
    if state.zeta_E >= 1 and any(run.limit_states[sl].verified is False for run in result.pushover):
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
