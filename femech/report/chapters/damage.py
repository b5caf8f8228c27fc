"""Damage along the curves."""

from collections.abc import Iterator

from femech.report import lookup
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
    yield damage_slider(result, t)
    for sl in lookup.limit_states(result):
        run = lookup.weakest_run(result, sl)
        capacity = run.limit_states[sl].capacity_mm
        d = run.curve.displacement_mm[lookup.step_at(run, capacity)]
        note = t("capacity", "capacità") + f" {capacity:.1f} mm" if run.complete else t.term(run.stop_reason)
        yield picture(f"{sl}: {run.name}, d = {d:.1f} mm ({note}).", walls.damage(result, sl, lang=t.lang))
    run = lookup.find_run(result, None)
    groups: dict[tuple[int, str], list[str]] = {}
    for event in run.events:
        groups.setdefault((event.step, event.state), []).append(event.member)
    firsts = {state: step for step, state in sorted(groups, reverse=True) if state != "elastic"}
    yield Table(
        t(
            f"First event of each kind in run {run.name}",
            f"Primo evento di ogni tipo nell'analisi {run.name}",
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
