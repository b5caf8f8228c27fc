"""Damage along the curves."""

from collections.abc import Iterator

from femech.report import controls, lookup
from femech.report.document import Block, Heading, Table, Text, picture
from femech.report.figures import walls
from femech.report.language import Words
from femech.report.numbers import fixed
from femech.report.slider import damage_slider
from femech.results.assessment import Assessment

_NAMED = 6


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    if not (result.pushover and lookup.has_elevations(result)):
        return
    yield Heading(t("Damage", "Quadro del danno"), 1)
    yield Text(
        t(
            "Each picture shows the weakest run of a limit state, at the first computed step that reaches"
            " its capacity. Flexure and shear mark a member at that strength; failed ones are past their"
            " drift limit.",
            "Ogni figura mostra l'analisi più gravosa per uno stato limite, al primo passo di calcolo che"
            " ne raggiunge la capacità. Pressoflessione e taglio indicano un elemento giunto a tale"
            " resistenza; la rottura, il superamento del drift limite.",
        )
    )
    if result.frames:
        yield Text(
            t(
                "In a column or beam, flexure marks θy and its failure θu. Failure in shear marks the shear"
                " strength of the member or of its joint; the curve goes on past it.",
                "In pilastri e travi la pressoflessione indica θy e la sua rottura θu. La rottura a taglio"
                " indica la resistenza dell'elemento o del suo nodo; la curva prosegue oltre.",
            )
        )
    weakest = {sl: lookup.weakest_run(result, sl) for sl in lookup.limit_states(result)}
    if not all(controls.is_on_curve(run, sl) for sl, run in weakest.items()):
        yield Text(
            t(
                "Damage is recorded along the governing curve of each run. Where another curve gives a limit"
                " state's capacity, the picture is at the like point of the recorded one: its yield"
                " displacement for SLD, two thirds of that for SLO, and otherwise its ultimate displacement.",
                "Il danno è registrato lungo la curva che governa ogni analisi. Se la capacità di uno stato"
                " limite è data da un'altra curva, la figura è al punto analogo di quella registrata: il"
                " limite elastico per lo SLD, i suoi due terzi per lo SLO, altrimenti lo spostamento ultimo.",
            )
        )
    if any(run.control_kind == "wall" for run in result.pushover):
        yield Text(
            t(
                "Wall by wall, d and Fb are those of the named wall, with Fb scaled to the whole building."
                " The other walls along the push have curves of their own, and their damage is not shown.",
                "Parete per parete, d e Fb sono quelli della parete indicata, con Fb riportato all'intero"
                " edificio. Le altre pareti parallele alla spinta hanno una propria curva e il loro danno"
                " non è mostrato.",
            )
        )
    yield damage_slider(result, t)
    for sl, run in weakest.items():
        d = run.curve.displacement_mm[controls.damage_step(run, sl)]
        note = t("capacity", "capacità") + f" {run.limit_states[sl].capacity_mm:.1f} mm"
        if not controls.is_on_curve(run, sl):
            note += t(", on another curve: ", ", su un'altra curva: ") + controls.of_check(t, run, sl)
        caption = f"{sl}: {controls.title(t, run)}, d = {d:.1f} mm"
        caption += f" ({note if run.complete else t.term(run.stop_reason)})."
        yield picture(caption, walls.damage(result, sl, lang=t.lang))
    run = lookup.find_run(result, None)
    groups: dict[tuple[int, str], list[str]] = {}
    for event in run.events:
        groups.setdefault((event.step, event.state), []).append(event.member)
    firsts = {state: step for step, state in sorted(groups, reverse=True) if state != "elastic"}
    yield Table(
        t(
            f"First event of each kind in run {controls.title(t, run)}",
            f"Primo evento di ogni tipo nell'analisi {controls.title(t, run)}",
        ),
        ["d [mm]", "Fb [kN]", t("Event", "Evento"), t("Members", "Elementi")],
        [
            [
                fixed(run.curve.displacement_mm[step]),
                fixed(run.curve.base_shear_kN[step], 0),
                t.term(state),
                "; ".join(groups[step, state][:_NAMED]) + "; …" * (len(groups[step, state]) > _NAMED),
            ]
            for state, step in sorted(firsts.items(), key=lambda entry: entry[1])
        ],
    )
