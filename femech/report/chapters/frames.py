"""The checks that only a building with frames has."""

from collections.abc import Iterator

from femech.report.chapters.verdicts import index_cell, left_out
from femech.report.document import Block, Heading, Table, Text
from femech.report.language import Words
from femech.report.numbers import NOTHING, each, fixed, index, years
from femech.results.assessment import Assessment
from femech.results.frames import FirstEvent, FrameResults
from femech.results.summary import Summary

MOST_ROWS = 20


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    if (frames := result.frames) is None:
        return
    yield Heading(t("Frames and infills", "Telai e tamponature"), 1)
    if result.summary:
        yield from indices_by_kind(
            result.summary, t, t("Indices by kind of failure", "Indici per tipo di crisi")
        )
    for part in _first_events, _gravity, _infills, _short_columns, _linear:
        yield from part(frames, t)


def indices_by_kind(summary: Summary, t: Words, caption: str = "") -> Iterator[Block]:
    yield Table(
        caption,
        [
            t("Limit state", "Stato limite"),
            t("ζE ductile", "ζE duttile"),
            t("ζE brittle: shear and joints", "ζE fragile: taglio e nodi"),
            t("ζE infills out of plane", "ζE tamponature fuori piano"),
        ],
        [
            [
                sl,
                index_cell(s.ductile_zeta_E, not summary.complete, summary.complete),
                _not_reached(t) if s.brittle_zeta_E is None else index_cell(s.brittle_zeta_E),
                index_cell(s.infill_zeta_E),
            ]
            for sl, s in summary.limit_states.items()
        ],
    )


def _not_reached(t: Words) -> str:
    return t("not reached", "non raggiunto")


def _first_events(frames: FrameResults, t: Words) -> Iterator[Block]:
    if not (events := frames.first_events):
        return
    yield Heading(t("First events", "Primi eventi di crisi"))
    yield Text(
        t(
            "Each row gives the weakest earthquake that brings about the event, over all the runs, and its"
            " indices in PGA and in return period at the limit state named. The rows of the limit states"
            " leave out brittle failures. An event that no run reaches has the figures of the weakest"
            " curve's end, which are lower bounds.",
            "Ogni riga riporta il sisma minimo che produce l'evento, su tutte le analisi, e i suoi indici in"
            " PGA e in periodo di ritorno per lo stato limite indicato. Le righe degli stati limite"
            " escludono le rotture fragili. Per un evento mai raggiunto sono dati i valori al termine della"
            " curva più debole, che sono limiti inferiori.",
        )
    )
    yield Table(
        t("First events and their risk indices", "Primi eventi e relativi indicatori di rischio"),
        [
            *(
                t("Event", "Evento"),
                t("State", "Stato"),
                t("Member", "Elemento"),
                t("Run", "Analisi"),
                "PGA,C [g]",
            ),
            *(t("TR,C [years]", "TR,C [anni]"), "ζE", t("TR index", "Indice in TR")),
        ],
        [_event(event, t) for event in events],
    )
    if any(event.TR_clamped for event in events):
        yield Text(
            t(
                "† Clamped at the bound of the site's hazard. At the lower bound, the return period and its"
                " index overstate the capacity.",
                "† Valore bloccato al limite della pericolosità nota. Al limite inferiore, il periodo di"
                " ritorno e il suo indice sovrastimano la capacità.",
            ),
            "note",
        )
    elif any(event.outside_hazard for event in events):
        yield Text(
            t(
                "† Extrapolated beyond the site's known hazard.",
                "† Valore estrapolato oltre la pericolosità nota del sito.",
            ),
            "note",
        )


def _event(event: FirstEvent, t: Words) -> list[str | Text]:
    sl, bound = event.limit_state, event.lower_bound
    return [
        t.term(event.name),
        sl,
        (event.member or NOTHING) if event.reached else _not_reached(t),
        event.run or NOTHING,
        "≥ " * bound + fixed(event.pga_capacity_g, 3),
        years(event.TR_capacity_years, event.outside_hazard),
        index_cell(event.zeta_E[sl], bound) if event.reached else index(event.zeta_E[sl], bound),
        index(event.TR_index[sl], bound and not event.TR_clamped) + " †" * bool(event.outside_hazard),
    ]


def _gravity(frames: FrameResults, t: Words) -> Iterator[Block]:
    if not frames.gravity:
        return
    yield Heading(t("Gravity at the ultimate limit state", "Carichi verticali allo SLU"))
    yield Table(
        t(
            "Nonlinear gravity runs, with the checks in shear, compression and bending (NTC 2.5.3)",
            "Analisi non lineari per carichi verticali, con verifiche a taglio, compressione e flessione"
            " (NTC 2.5.3)",
        ),
        [
            t("Combination", "Combinazione"),
            t("Outcome", "Esito"),
            t("Failing", "Non verificati"),
            t("Members", "Elementi"),
        ],
        [
            [
                t.combination(run.combination),
                Text(t.message(run.collapse), "fail")
                if run.collapse
                else t("in equilibrium", "in equilibrio"),
                str(len(run.failing_members)),
                "; ".join(run.failing_members[:MOST_ROWS]) + "; …" * (len(run.failing_members) > MOST_ROWS),
            ]
            for run in frames.gravity
        ],
    )


def _infills(frames: FrameResults, t: Words) -> Iterator[Block]:
    if not frames.infills:
        return
    yield Heading(t("Infills out of plane", "Tamponature fuori piano"))
    yield Table(
        t("Floor acceleration at SLV against capacity", "Accelerazione di piano allo SLV e capacità")
        + f" ({frames.infills[0].clause})",
        [
            t("Bay", "Specchiatura"),
            "h [m]",
            "t [m]",
            t("Mechanism", "Meccanismo"),
            "Ta [s]",
            "Sa,D [g]",
            "Sa,C [g]",
            "ζE",
        ],
        [
            [
                c.name,
                *each(2, c.height, c.thickness),
                t.term(c.mechanism),
                *each(3, c.period_s, c.demand_g, c.capacity_g),
                index_cell(c.zeta_E, c.lower_bound),
            ]
            for c in frames.infills[:MOST_ROWS]
        ],
    )
    yield from left_out(t, len(frames.infills) - MOST_ROWS, "infills")


def _short_columns(frames: FrameResults, t: Words) -> Iterator[Block]:
    if not (
        columns := sorted(frames.short_columns, key=lambda c: c.resistance_kN / max(c.hinging_shear_kN, 1e-9))
    ):
        return
    yield Heading(t("Short columns", "Pilastri tozzi"))
    yield Table(
        t("The shear that hinges the free length", "Taglio che plasticizza il tratto libero")
        + f" ({columns[0].clause})",
        [
            t("Column", "Pilastro"),
            t("Infill", "Tamponatura"),
            t("Free length [m]", "Tratto libero [m]"),
            "V [kN]",
            "VR [kN]",
        ],
        [
            [c.member, c.infill, fixed(c.free_length), *each(1, c.hinging_shear_kN, c.resistance_kN)]
            for c in columns[:MOST_ROWS]
        ],
    )
    yield from left_out(t, len(columns) - MOST_ROWS, "short_columns")


def _linear(frames: FrameResults, t: Words) -> Iterator[Block]:
    if not (routes := frames.linear):
        return
    yield Heading(t("Linear analysis with the elastic spectrum", "Analisi lineare con spettro elastico"))
    yield Text(
        t(
            "The capacity is the ag at which a column's drift meets 3/4 θu times its clear height, under the"
            " axial force of that ag. It counts only if the spread of ρ = D/C is within its limit and no"
            " brittle mechanism fails first. Infills stay elastic here. It sets no other index.",
            "La capacità è l'ag per cui lo spostamento di un pilastro raggiunge 3/4 θu per l'altezza netta,"
            " con lo sforzo normale di tale ag. Vale solo se la dispersione di ρ = D/C è entro il limite e"
            " nessun meccanismo fragile cede prima. Le tamponature restano qui elastiche. Non determina"
            " l'indice dell'edificio.",
        )
    )
    yield Table(
        t("Accelerations ag [g]", "Accelerazioni ag [g]") + f" ({next(iter(routes.values())).clause})",
        [
            *("", t("Demand", "Domanda"), t("Capacity", "Capacità"), t("ρ test holds to", "Limite per ρ")),
            *(
                t("Brittle failure", "Rottura fragile"),
                t("Column", "Pilastro"),
                t("Admissible", "Ammissibile"),
            ),
        ],
        [
            [
                axis,
                *(
                    f"≥ {r.searched_ag_g:g}" if ag is None else fixed(ag, 3)
                    for ag in (r.demand_ag_g, r.capacity_ag_g, r.applicable_up_to_ag_g, r.brittle_ag_g)
                ),
                r.member or NOTHING,
                t("yes", "sì") if r.admissible else Text("no", "fail"),
            ]
            for axis, r in routes.items()
        ],
    )
    yield Table(
        t(
            "The first column of each storey to meet its limit",
            "Primo pilastro di ogni piano a raggiungere il limite",
        ),
        [
            *(
                "",
                t("Storey", "Piano"),
                t("Column", "Pilastro"),
                t("Drift at SLV [mm]", "Spostamento allo SLV [mm]"),
            ),
            *(t("Limit [mm]", "Limite [mm]"), "ag,C [g]"),
        ],
        [
            [axis, str(s.storey), s.member, *each(1, s.drift_mm, s.limit_mm), fixed(s.capacity_ag_g, 3)]
            for axis, route in routes.items()
            for s in route.storeys
        ],
    )
