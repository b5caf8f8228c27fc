"""Capacity curves and their equivalent systems."""

from collections.abc import Iterator

from femech.report import controls, lookup
from femech.report.chapters import reading, run_curves
from femech.report.document import Block, Heading, Table, Text, picture
from femech.report.figures import curves
from femech.report.language import Words
from femech.report.numbers import each, fixed
from femech.results.assessment import Assessment
from femech.results.pushover import PushoverRecord


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    if not result.pushover:
        return
    yield Heading(t("Capacity curves", "Curve di capacità"), 1)
    first = result.pushover[0]
    yield Text(
        t(
            "A run's name gives the direction of push, the force pattern (uniform: as the masses; linear:"
            " as mass times height; modal: as the mode; spectrum: as the storey forces of the"
            " response-spectrum analysis) and the sign of the accidental eccentricity e. The"
            " equivalent system has F* = Fb/Γ and d* = dc/Γ; its elastic branch meets the curve at"
            f" {first.secant_fraction:g} of the peak, and its plateau gives the same area ({first.clause}).",
            "Il nome di ogni analisi indica il verso di spinta, la distribuzione delle forze (uniform: come"
            " le masse; linear: come massa per altezza; modal: come il modo; spectrum: come le forze di"
            " piano dell'analisi dinamica lineare) e il segno dell'eccentricità"
            " accidentale e. Il sistema equivalente ha F* = Fb/Γ e d* = dc/Γ; il ramo elastico incontra la"
            f" curva a {first.secant_fraction:g} del massimo e il tratto plastico ne eguaglia l'area"
            f" ({first.clause}).",
        )
    )
    yield from reading.explanation(result, t)
    caption = t("The curve of every run.", "La curva di ogni analisi.")
    if any(run.control_kind == "wall" for run in result.pushover):
        caption += t(
            " A wall's curve is scaled to the whole building: here and in the tables, its base shear and m*"
            " are divided by its share of the forces.",
            " La curva di una parete è riportata all'intero edificio: qui e nelle tabelle, taglio alla base"
            " e m* sono divisi per la sua quota delle forze.",
        )
    yield picture(caption, curves.capacity_curves(result, lang=t.lang))
    yield Table(
        t("Equivalent bilinear systems", "Sistemi bilineari equivalenti"),
        [
            *(t("Run", "Analisi"), t("Ended by", "Arresto per"), "Fb,max [kN]", "Γ", "m* [t]", "k* [kN/m]"),
            *("F*y [kN]", "d*y [mm]", "d*u [mm]", "T* [s]"),
        ],
        [
            [
                run.name,
                Text(t.term(run.stop_reason), "plain" if run.complete else "open"),
                fixed(run.peak_shear_kN, 0),
                fixed(run.gamma, 3),
                fixed(run.m_star_t, 1),
                *each(0, run.k_star_kN_m, run.Fy_star_kN),
                *each(2, run.dy_star_mm, run.du_star_mm),
                fixed(run.T_star_s, 3),
            ]
            for run in result.pushover
        ],
    )
    yield from run_curves.endings(result, t)
    sl = lookup.limit_state(result)
    axes = sorted(set(map(lookup.axis_of, result.pushover)))
    weakest = [lookup.weakest_run(result, sl, axis) for axis in axes]
    for run in weakest:
        why = t(f"the weakest of its direction at {sl}", f"la più gravosa della sua direzione allo {sl}")
        yield from _run(result, run, why, t)
    # The run on which the choice of reading matters most may be none of those.
    run = min(result.pushover, key=lambda run: round(run.limit_states[sl].zeta_E_first_drop or 0.0, 6))
    if run.sustained_shear_kN is not None and run not in weakest:
        why = t(f"the weakest at {sl} by its first drop", f"la più gravosa allo {sl} al primo calo")
        yield from _run(result, run, why, t)


def _run(result: Assessment, run: PushoverRecord, why: str, t: Words) -> Iterator[Block]:
    caption = f"{t('Run', 'Analisi')} {run.name}, {why}."
    if others := [sl for sl in run.limit_states if not controls.is_on_curve(run, sl)]:
        where = "; ".join(f"{sl} ({controls.of_check(t, run, sl)})" for sl in others)
        caption += t(
            f" Not marked, since another curve governs them: {where}.",
            f" Non indicati, perché governati da un'altra curva: {where}.",
        )
    yield picture(caption, curves.capacity_curve(result, run.name, lang=t.lang))
    yield from run_curves.alternatives(result, run, t)
