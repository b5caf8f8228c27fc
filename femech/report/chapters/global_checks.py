"""The N2 check of every run at every limit state."""

from collections.abc import Iterator

from femech.ntc.hazard import LimitState
from femech.report import controls, lookup
from femech.report.chapters import reading
from femech.report.chapters.verdicts import dagger_note, index_cell, outcome
from femech.report.document import Block, Heading, Table, Text, picture
from femech.report.figures.curves import acceleration_displacement
from femech.report.language import Words
from femech.report.numbers import each, fixed, years
from femech.results.assessment import Assessment
from femech.results.pushover import PushoverRecord


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    if not result.pushover:
        return
    yield Heading(t("Global seismic checks", "Verifiche sismiche globali"), 1)
    checks = [check for run in result.pushover for check in run.limit_states.values()]
    methods = ", ".join(dict.fromkeys(t.term(check.method) for check in checks))
    yield Text(
        t(
            "The demand dD is Γ·d*max, where d*max = SDe(T*) if T* ≥ TC or q* ≤ 1, and otherwise"
            " SDe(T*)/q*·[1 + (q* − 1)·TC/T*], with q* = Se(T*)·m*/F*y. A check is met when dD is within the"
            " capacity dC and q* within its limit. The capacity PGA is that of the earthquake which just uses"
            f" up the capacity. It is found by {methods}.",
            "La domanda dD è Γ·d*max, con d*max = SDe(T*) se T* ≥ TC o q* ≤ 1, altrimenti SDe(T*)/q*·[1 +"
            " (q* − 1)·TC/T*], dove q* = Se(T*)·m*/F*y. La verifica è soddisfatta se dD non supera la"
            " capacità dC e q* non supera il suo limite. La PGA di capacità è quella del sisma che"
            f" esaurisce la capacità. È ottenuta per {methods}.",
        )
    )
    yield Text(
        t(
            "Each outcome here is that of one curve. The verdict on the building is on the first page.",
            "Ogni esito qui riportato riguarda una sola curva. Il giudizio sull'edificio è in prima pagina.",
        ),
        "note",
    )
    if any("C8.7.1.3" in check.clause for check in checks):
        yield Text(
            t(
                "The capacity at SLC is the ultimate displacement, and that at SLV three quarters of it. At"
                " SLD it is the yield displacement, unless a storey of a wall reaches its strength sooner,"
                " and at SLO two thirds of that.",
                "La capacità allo SLC è lo spostamento ultimo e quella allo SLV ne è i tre quarti. Allo SLD"
                " è lo spostamento al limite elastico, salvo che un piano di una parete raggiunga prima la"
                " resistenza, e allo SLO ne è i due terzi.",
            )
        )
    caption = t(
        "The acceleration–displacement plane, for the weakest run of each direction.",
        "Piano accelerazione–spostamento, per l'analisi più gravosa di ogni direzione.",
    )
    has_curves, has_first = any(run.controls for run in result.pushover), reading.has_first_drop(result)
    if not all(controls.is_on_curve(run, sl) for run in result.pushover for sl in run.limit_states):
        caption += t(
            " A limit state that another curve of the run governs has its spectrum, but no marks.",
            " Di uno stato limite governato da un'altra curva dell'analisi è tracciato solo lo spettro.",
        )
    yield picture(caption, acceleration_displacement(result, lang=t.lang))
    for sl in lookup.limit_states(result):
        first = result.pushover[0].limit_states[sl]
        clauses = "; ".join(dict.fromkeys(run.limit_states[sl].clause for run in result.pushover))
        limit = f", q* ≤ {first.q_star_limit:g}" if first.q_star_limit else ""
        yield Table(
            f"{sl}: PGA,D = {first.pga_demand_g:.3f} g{limit} ({clauses})",
            [
                t("Run", "Analisi"),
                *[t("Curve", "Curva")] * has_curves,
                *("dD [mm]", "dC [mm]", "q*", t("Set by", "Limitata da"), "PGA,C [g]"),
                *(t("TR,C [years]", "TR,C [anni]"), "ζE"),
                *[t("First drop", "Primo calo")] * has_first,
                t("Check", "Verifica"),
            ],
            [_row(run, sl, t, has_curves, has_first) for run in result.pushover],
        )
    yield from reading.note(result, t)
    if any(check.outside_hazard for check in checks):
        yield dagger_note(t)


def _row(
    run: PushoverRecord, sl: LimitState, t: Words, has_curves: bool, has_first: bool
) -> list[str | Text]:
    check = run.limit_states[sl]
    return [
        run.name,
        *[controls.of_check(t, run, sl)] * has_curves,
        *each(2, check.demand_mm, check.capacity_mm, check.q_star),
        t.term(lookup.limited_by(run, sl)),
        fixed(check.pga_capacity_g, 3),
        years(check.TR_capacity_years, check.outside_hazard),
        index_cell(check.zeta_E, check.lower_bound, run.complete),
        *[index_cell(check.zeta_E_first_drop, complete=run.complete)] * has_first,
        outcome(t, check.verified if run.complete else None),
    ]
