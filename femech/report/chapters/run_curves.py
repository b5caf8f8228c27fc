"""Which curve governs each run, what has failed by its end, and the curves beside it."""

from collections.abc import Iterator

from femech.report import controls, lookup
from femech.report.chapters.verdicts import index_cell, some_names
from femech.report.document import Block, Table, Text
from femech.report.language import Words
from femech.report.numbers import NOTHING, each, fixed
from femech.results.assessment import Assessment
from femech.results.pushover import PushoverRecord

_NAMED = 3


def endings(result: Assessment, t: Words) -> Iterator[Block]:
    if not lookup.has_masonry_members(result):
        return
    sl = lookup.limit_state(result)
    yield Table(
        t(
            "The governing curve of each run, at its ultimate displacement du",
            "Curva che governa ogni analisi, allo spostamento ultimo du",
        ),
        [
            *(t("Run", "Analisi"), t("Curve", "Curva"), f"ζE {sl}", t("First drop", "Primo calo")),
            *(t("Cut off at [kN]", "Troncata a [kN]"), "du [mm]", "P-Δ [%]"),
            t("Piers and blocks past their drift limit", "Maschi e blocchi oltre il drift limite"),
        ],
        [
            [
                run.name,
                controls.of_run(t, run),
                index_cell(check.zeta_E, check.lower_bound, run.complete),
                index_cell(check.zeta_E_first_drop, complete=run.complete),
                fixed(run.sustained_shear_kN, 0),
                *each(1, run.gamma * run.du_star_mm, run.second_order_percent),
                failures(run, t),
            ]
            for run in result.pushover
            for check in [run.limit_states[sl]]
        ],
    )
    note = t(
        "P-Δ is the greatest share of the base shear that second-order effects in the masonry take, up to"
        " du. Every failure is in csv/failed_piers.csv.",
        "P-Δ è la massima quota del taglio alla base assorbita dagli effetti del secondo ordine nella"
        " muratura, fino a du. Tutte le rotture sono in csv/failed_piers.csv.",
    )
    if any(run.control_kind == "wall" for run in result.pushover):
        note += t(
            " Beside a wall's curve, the table leaves out the walls that have curves of their own.",
            " Per la curva di una parete, la tabella omette le pareti che hanno una propria curva.",
        )
    yield Text(note, "note")


def failures(run: PushoverRecord, t: Words) -> str:
    by_mode: dict[str, list[str]] = {}
    for event in run.failed_piers:
        by_mode.setdefault(event.state.removeprefix("failed_"), []).append(event.member)
    groups = (f"{t.term(mode)}: {some_names(t, names, _NAMED)}." for mode, names in by_mode.items())
    return " ".join(groups) or NOTHING


def alternatives(result: Assessment, run: PushoverRecord, t: Words) -> Iterator[Block]:
    sl = lookup.limit_state(result)
    yield Table(
        t(f"Every curve of run {run.name}, at {sl}", f"Tutte le curve dell'analisi {run.name}, allo {sl}"),
        [
            *(t("Curve", "Curva"), t("Share of the forces", "Quota delle forze")),
            *(t("Own peak [kN]", "Massimo proprio [kN]"), "Γ", "T* [s]", "dC [mm]", "ζE", ""),
        ],
        [
            [
                controls.label(t, curve.kind, curve.name),
                fixed(curve.share),
                fixed(curve.peak_shear_kN, 0),
                *each(3, curve.gamma, curve.T_star_s),
                fixed(curve.capacity_mm),
                index_cell(curve.zeta_E, complete=run.complete),
                t("governs", "governa") * ((curve.kind, curve.name) == (run.control_kind, run.control)),
            ]
            for curve in run.controls
        ],
    )
    if {"centre", "wall"} <= {curve.kind for curve in run.controls}:
        yield Text(
            t(
                "The index is the higher of two: the least of the building as one (at its centre, its ends"
                " and the wall that moves most), and the least of its walls, apart and together.",
                "L'indice è il maggiore tra due: il minimo dell'edificio nel suo insieme (centro, estremità"
                " e parete che si sposta di più) e il minimo delle sue pareti, separate e insieme.",
            ),
            "note",
        )
