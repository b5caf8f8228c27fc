"""Local mechanisms: a ranking of them all, and a sheet for each that governs."""

from collections.abc import Iterator

from femech.report import lookup
from femech.report.chapters import building
from femech.report.chapters.mechanism_sheet import sheet
from femech.report.chapters.verdicts import index_cell, left_out
from femech.report.document import Block, Heading, Table, Text
from femech.report.language import Words
from femech.report.numbers import each, fixed
from femech.results.assessment import Assessment
from femech.results.local import MechanismRecord

MOST_ROWS = 80
MOST_TIES = 25
MOST_OWN_SHEETS = 20


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    if not result.mechanisms:
        return
    yield Heading(t("Local mechanisms", "Meccanismi locali"), 1)
    count = len(result.mechanisms)
    yield Text(
        t(
            f"Mechanisms checked as chains of rigid blocks: {count}. Virtual work gives the multiplier α0"
            " that starts each, the share e* of its mass that takes part, and the acceleration a0* ="
            " α0/(e*·FC). The demand is the greater of that at the ground and that at the height of its"
            " restraints; a block whose sheet gives a period T0 is free to vibrate, and takes the spectrum"
            " there. Sheets follow for those that govern a limit state, the weakest of each type, and"
            " those listed in the model.",
            f"Meccanismi verificati come catene di blocchi rigidi: {count}. Il principio dei lavori virtuali"
            " dà il moltiplicatore di attivazione α0, la frazione di massa partecipante e* e"
            " l'accelerazione a0* = α0/(e*·FC). La domanda è la maggiore tra quella al suolo e quella alla"
            " quota dei vincoli; un blocco la cui scheda riporta un periodo T0 è libero di vibrare e si"
            " verifica con lo spettro a tale periodo."
            " Seguono le schede dei meccanismi che governano uno stato limite, del più"
            " debole di ogni tipo e di quelli assegnati nel modello.",
        )
    )
    if result.geometry is None:
        yield from building.ties(result, t)
    states = [sl for sl in lookup.limit_states(result) if sl in result.mechanisms[0].limit_states]
    yield Table(
        t("Mechanisms, weakest first", "Meccanismi, dal più debole"),
        ["n.", t("Mechanism", "Meccanismo"), "α0", "e*", "a0* [g]", *(f"ζE {sl}" for sl in states)],
        [
            [
                str(number),
                t.mechanism(m.name),
                *each(3, m.alpha0, m.e_star, m.a0_g),
                *(index_cell(m.limit_states[sl].zeta_E, m.limit_states[sl].lower_bound) for sl in states),
            ]
            for number, m in enumerate(result.mechanisms[:MOST_ROWS], 1)
        ],
    )
    yield from left_out(t, count - MOST_ROWS, "mechanism_checks")
    yield from _new_ties(result, t)
    for number, found in governing(result):
        yield from sheet(result, found, number, t)


def governing(result: Assessment) -> list[tuple[int, MechanismRecord]]:
    """The mechanisms that get a sheet, each with its place in the ranking."""
    ranked = result.mechanisms
    names = {m.name for m in [m for m in ranked if not m.generated][:MOST_OWN_SHEETS]}
    names |= set({m.type: m.name for m in reversed(ranked)}.values())
    for sl in ranked[0].limit_states:
        names.add(min((round(m.limit_states[sl].zeta_E, 6), i, m.name) for i, m in enumerate(ranked))[2])
    return [(number, m) for number, m in enumerate(ranked, 1) if m.name in names]


def _new_ties(result: Assessment, t: Words) -> Iterator[Block]:
    designs = [(m.name, m.tie_design) for m in result.mechanisms if m.tie_design]
    if not designs:
        return
    target, fyk = designs[0][1].target_zeta_E, designs[0][1].fyk_MPa
    yield Table(
        t(
            f"New ties that would bring the linear check at SLV to ζE = {target:g} (fyk = {fyk:g} MPa); they"
            " are not in the indices",
            f"Nuove catene che porterebbero la verifica lineare allo SLV a ζE = {target:g} (fyk = {fyk:g}"
            " MPa); non sono comprese negli indici",
        ),
        [
            *(t("Mechanism", "Meccanismo"), "z [m]", t("Force [kN]", "Forza [kN]"), t("Ties", "Catene")),
            *(
                "Ø [mm]",
                t("Plate side [mm]", "Lato piastra [mm]"),
                t("Plate thickness [mm]", "Spessore piastra [mm]"),
            ),
        ],
        [
            [
                t.mechanism(name),
                fixed(tie.z),
                fixed(tie.force_kN, 1),
                *each(0, tie.count, tie.bar_diameter_mm, tie.plate_side_mm, tie.plate_thickness_mm),
            ]
            for name, tie in designs[:MOST_TIES]
        ],
    )
    yield from left_out(t, len(designs) - MOST_TIES, "mechanisms")
