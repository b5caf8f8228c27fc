"""Capacity curves, and the equivalent system against the spectra."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from numpy.typing import NDArray

from femech.errors import InputError
from femech.ntc import G
from femech.report import controls, lookup
from femech.report.figures import canvas
from femech.report.figures.canvas import BLUE, GREY, INK, LIMIT_COLOURS, RED, STATE_COLOURS
from femech.report.language import Words, words
from femech.results.assessment import Assessment
from femech.results.pushover import PushoverRecord

_PATTERN_COLOURS = {"uniform": BLUE, "linear": "#d9730d", "modal": "#2a9d8f", "spectrum": "#8c564b"}
_CUT_OFF = "#7a4fa3"
_BACKING = {"facecolor": "white", "edgecolor": "none", "pad": 1}


def capacity_curves(result: Assessment, *, lang: str = "en") -> Figure:
    """Every pushover, one chart for each direction."""
    t = words(result, lang)
    lookup.find_run(result, None)
    directions = sorted({lookup.axis_of(run) for run in result.pushover})
    figure, charts = canvas.charts(len(directions), 2.9)
    entries: dict[str, Artist] = {}
    for axes, direction in zip(charts, directions, strict=True):
        for run in (run for run in result.pushover if lookup.axis_of(run) == direction):
            pattern = next((name for name in _PATTERN_COLOURS if name in run.name), "")
            d, V = run.curve.displacement_mm, run.curve.base_shear_kN
            name = f"{run.name[0]} {t.term(pattern)}" if direction else canvas.plain(run.name)
            style = "--" if run.name.startswith("-") else "-"
            (entries[name],) = axes.plot(d, V, style, color=_PATTERN_COLOURS.get(pattern, INK), lw=1)
            if not run.complete:
                (entries[t.term("no_convergence")],) = axes.plot(d[-1], V[-1], "X", color=RED)
        drawn = [run for run in result.pushover if lookup.axis_of(run) == direction]
        _label_curve(axes, t, direction and _along(t, direction, drawn))
    canvas.legend(figure, [(line, name) for name, line in entries.items()], 7)
    return figure


def capacity_curve(result: Assessment, run: str | None = None, *, lang: str = "en") -> Figure:
    """One pushover (default: the weakest at SLV) with its bilinear, capacities, demands and first events."""
    t, found = words(result, lang), lookup.find_run(result, run)
    figure, (axes,) = canvas.charts(1, 3.5, legend_rows=3)
    d, V = np.array(found.curve.displacement_mm), np.array(found.curve.base_shear_kN)
    bilinear = found.gamma * _bilinear(found)
    entries: list[tuple[Artist, str]] = [
        (axes.plot(d, V, color=INK, lw=1.5)[0], t("capacity curve", "curva di capacità")),
        (axes.plot(*bilinear, "--", color=GREY, lw=1.2)[0], t("bilinear × Γ", "bilineare × Γ")),
        (Line2D([], [], color=INK, marker="s", ls="", ms=5), t("capacity", "capacità")),
        (Line2D([], [], color=INK, ls=":"), t("demand", "domanda")),
    ]
    if (level := found.sustained_shear_kN) is not None:
        line = axes.axhline(level, color=_CUT_OFF, ls="-.", lw=1)
        entries.insert(2, (line, t("cut off at", "troncata a") + f" {level:.0f} kN"))
    for sl, check in found.limit_states.items():
        if not controls.is_on_curve(found, sl):
            continue
        colour, at = LIMIT_COLOURS[sl], check.capacity_mm
        axes.axvline(check.demand_mm, color=colour, ls=":", lw=1.4)
        if found.complete:
            axes.plot(at, np.interp(at, d, V), "s", color=colour, ms=5.5, zorder=4)
        entries.append((Line2D([], [], color=colour, lw=4), sl))
    for size, (state, colour) in enumerate(list(STATE_COLOURS.items())[1:]):
        if steps := [event.step for event in found.events if event.state == state]:
            # Rings of growing size, so that events of one step all show.
            axes.plot(d[min(steps)], V[min(steps)], "o", mfc="none", mec=colour, mew=1.4, ms=7 + 2.5 * size)
            entries.append(
                (
                    Line2D([], [], marker="o", ls="", mfc="none", mec=colour, mew=1.4),
                    t("first: ", "inizio: ") + t.term(state),
                )
            )
    if not found.complete:
        entries.append((axes.plot(d[-1], V[-1], "X", color=RED, ms=8)[0], t.term("no_convergence")))
    _label_curve(axes, t, canvas.plain(controls.title(t, found)))
    if scaling := controls.scaling(t, found):
        canvas.write(axes, 0.5, 0.99, scaling, 6.5, va="top", transform=axes.transAxes, bbox=_BACKING)
        axes.set_ylim(top=1.06 * axes.get_ylim()[1])
    canvas.legend(figure, entries, 4)
    return figure


def acceleration_displacement(result: Assessment, *, lang: str = "en") -> Figure:
    """The weakest equivalent system of each direction, against the elastic spectra."""
    t, sl = words(result, lang), lookup.limit_state(result)
    lookup.find_run(result, None)
    runs = [lookup.weakest_run(result, sl, a) for a in sorted(set(map(lookup.axis_of, result.pushover)))]
    figure, charts = canvas.charts(len(runs), 3.1, legend_rows=2)
    entries: dict[str, Artist] = {}
    for axes, run in zip(charts, runs, strict=True):
        d, F = _bilinear(run)
        a, reach, top = F / (run.m_star_t * G), run.du_star_mm, 0.0
        for state, check in run.limit_states.items():
            spectrum, colour = lookup.spectrum(result, state), LIMIT_COLOURS[state]
            periods = np.union1d(np.linspace(0, 4, 200), [spectrum.TB_s, spectrum.TC_s, spectrum.TD_s])
            Se = [spectrum.acceleration_g(T) for T in periods]
            Sd = [1000 * spectrum.displacement_m(T) for T in periods]
            (entries[state],) = axes.plot(Sd, Se, color=colour, lw=1)
            top = max(top, *Se, *a)
            if not controls.is_on_curve(run, state):
                continue
            demand, capacity = check.demand_mm / run.gamma, check.capacity_mm / run.gamma
            axes.plot(demand, np.interp(demand, d, a), "o", mfc="white", color=colour, ms=5, zorder=4)
            if run.complete:
                axes.plot(capacity, np.interp(capacity, d, a), "s", color=colour, ms=4, zorder=5)
            reach = max(reach, demand)
        (entries[t("equivalent system", "sistema equivalente")],) = axes.plot(d, a, color=INK, lw=1.6)
        elastic = 1000 * G * top * (run.T_star_s / (2 * math.pi)) ** 2
        (entries["T*"],) = axes.plot([0, elastic], [0, top], "--", color=GREY, lw=0.8)
        axes.set(xlim=(0, 2 * reach), ylim=(0, 1.08 * top))
        title = f"{canvas.plain(controls.title(t, run), 36)}, T* = {run.T_star_s:.3f} s"
        canvas.label(axes, t("displacement d* [mm]", "spostamento d* [mm]"), "a* [g]", title)
    entries[t("capacity", "capacità")] = Line2D([], [], color=INK, marker="s", ls="", ms=4)
    entries[t("demand", "domanda")] = Line2D([], [], color=INK, marker="o", mfc="white", ls="", ms=5)
    canvas.legend(figure, [(line, name) for name, line in entries.items()], 4)
    return figure


def before_and_after(result: Assessment, *, lang: str = "en") -> Figure:
    """The weakest run of each direction without and with the interventions."""
    t, sl = words(result, lang), lookup.limit_state(result)
    if result.before is None:
        raise InputError("these results hold no assessment before the interventions")
    directions = sorted(set(map(lookup.axis_of, result.pushover)))
    figure, charts = canvas.charts(len(directions), 2.8)
    entries: dict[str, Artist] = {}
    states = (
        (t("before", "stato di fatto"), result.before, GREY),
        (t("after", "stato di progetto"), result, BLUE),
    )
    for axes, direction in zip(charts, directions, strict=True):
        drawn = [lookup.weakest_run(state, sl, direction) for _, state, _ in states]
        for (name, _, colour), run in zip(states, drawn, strict=True):
            d, V, check = run.curve.displacement_mm, run.curve.base_shear_kN, run.limit_states[sl]
            (entries[name],) = axes.plot(d, V, color=colour, lw=1.4)
            if not controls.is_on_curve(run, sl):
                continue
            axes.axvline(check.demand_mm, color=colour, ls=":", lw=1.2)
            if run.complete:
                axes.plot(check.capacity_mm, np.interp(check.capacity_mm, d, V), "s", color=colour, ms=5)
        _label_curve(axes, t, _along(t, direction, drawn))
    entries[t("capacity ", "capacità ") + sl] = Line2D([], [], color=INK, marker="s", ls="", ms=5)
    entries[t("demand ", "domanda ") + sl] = Line2D([], [], color=INK, ls=":")
    canvas.legend(figure, [(line, name) for name, line in entries.items()], 4)
    return figure


def _along(t: Words, direction: str, runs: Sequence[PushoverRecord]) -> str:
    scaled = t(" (walls scaled to the building)", " (pareti riportate all'edificio)")
    return t("Along ", "Direzione ") + direction + scaled * any(run.control_kind == "wall" for run in runs)


def _bilinear(run: PushoverRecord) -> NDArray[np.float64]:
    """Displacements in mm, then forces in kN, of the equivalent system."""
    return np.array([[0, run.dy_star_mm, run.du_star_mm], [0, run.Fy_star_kN, run.Fy_star_kN]])


def _label_curve(axes: Axes, t: Words, title: str) -> None:
    axes.set_xlim(left=0)
    axes.set_ylim(0, 1.04 * axes.get_ylim()[1])
    x = t("control displacement [mm]", "spostamento di controllo [mm]")
    canvas.label(axes, x, t("base shear [kN]", "taglio alla base [kN]"), title)
