"""Capacity curves and their equivalent systems."""

from collections.abc import Iterator

from femech.report import lookup
from femech.report.document import Block, Heading, Table, Text, picture
from femech.report.figures import curves
from femech.report.language import Words
from femech.report.numbers import each, fixed
from femech.results.assessment import Assessment


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    if not result.pushover:
        return
    yield Heading(t("Capacity curves", "Curve di capacità"), 1)
    first = result.pushover[0]
    yield Text(
        t(
            "A run's name gives the direction of push, the force pattern (uniform: as the masses; linear:"
            " as mass times height; modal: as the mode) and the sign of the accidental eccentricity e. The"
            " equivalent system has F* = Fb/Γ and d* = dc/Γ; its elastic branch meets the curve at"
            f" {first.secant_fraction:g} of the peak, and its plateau gives the same area ({first.clause}).",
            "Il nome di ogni analisi indica il verso di spinta, la distribuzione delle forze (uniform: come"
            " le masse; linear: come massa per altezza; modal: come il modo) e il segno dell'eccentricità"
            " accidentale e. Il sistema equivalente ha F* = Fb/Γ e d* = dc/Γ; il ramo elastico incontra la"
            f" curva a {first.secant_fraction:g} del massimo e il tratto plastico ne eguaglia l'area"
            f" ({first.clause}).",
        )
    )
    yield picture(
        t("All capacity curves.", "Tutte le curve di capacità."), curves.capacity_curves(result, lang=t.lang)
    )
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
    sl = lookup.limit_state(result)
    for axis in sorted(set(map(lookup.axis_of, result.pushover))):
        name = lookup.weakest_run(result, sl, axis).name
        yield picture(
            t(
                f"Run {name}, the weakest of its direction at {sl}.",
                f"Analisi {name}, la più gravosa della sua direzione allo {sl}.",
            ),
            curves.capacity_curve(result, name, lang=t.lang),
        )
