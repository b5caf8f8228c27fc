"""Ground spectra, floor spectra, and the mode shapes over height that link them."""

import numpy as np
from matplotlib import colormaps
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from femech.errors import InputError
from femech.report import lookup
from femech.report.figures import canvas
from femech.report.figures.canvas import GREY, LIMIT_COLOURS
from femech.report.language import words
from femech.results.assessment import Assessment

_LEAST_MASS_PERCENT = 1.0
_MOST_LEVELS = 9


def ground_spectra(result: Assessment, *, lang: str = "en") -> Figure:
    """The elastic spectra of acceleration and displacement, with 5% damping."""
    t = words(result, lang)
    lookup.limit_state(result)
    figure, (left, right) = canvas.charts(2, 2.7)
    entries: list[tuple[Artist, str]] = []
    for sl in lookup.limit_states(result):
        spectrum, colour = lookup.spectrum(result, sl), LIMIT_COLOURS[sl]
        periods = np.union1d(np.linspace(0, 4, 161), [spectrum.TB_s, spectrum.TC_s])
        (line,) = left.plot(periods, [spectrum.acceleration_g(T) for T in periods], color=colour, lw=1.2)
        right.plot(periods, [1000 * spectrum.displacement_m(T) for T in periods], color=colour, lw=1.2)
        entries.append((line, sl))
    for axes, name in (left, "Se [g]"), (right, "SDe [mm]"):
        axes.set(xlim=(0, 4), ylim=(0, None))
        canvas.label(axes, t("period T [s]", "periodo T [s]"), name)
    canvas.legend(figure, entries, 4)
    return figure


def floor_spectra(result: Assessment, limit_state: str | None = None, *, lang: str = "en") -> Figure:
    """The spectra at the floors (default: at SLV), beside the one at the ground."""
    t, sl = words(result, lang), lookup.limit_state(result, limit_state)
    found = [spectrum for spectrum in lookup.modal(result).floor_spectra if spectrum.limit_state == sl]
    if not found:
        raise InputError("these results hold no floor spectra")
    directions, levels = sorted({s.direction for s in found}), sorted({s.z for s in found})
    levels = levels[:: -(len(levels) // _MOST_LEVELS + 1)][::-1]
    figure, charts = canvas.charts(len(directions), 2.8, legend_rows=1 + len(levels) // 5)
    entries: dict[str, Artist] = {}
    for axes, direction in zip(charts, directions, strict=True):
        here = [s for s in found if s.direction == direction and s.z in levels]
        periods, ground = np.linspace(0, 2, 201), lookup.spectrum(result, sl)
        (entries[t.term("ground")],) = axes.plot(
            periods, [ground.acceleration_g(T) for T in periods], "--", color=GREY, lw=1
        )
        for s in here:
            colour = colormaps["viridis"](0.8 * (1 - (levels.index(s.z) + 1) / len(levels)))
            (entries[f"z = {s.z:g} m"],) = axes.plot(s.periods_s, s.acceleration_g, color=colour, lw=1.2)
        axes.set(xlim=(0, 2), ylim=(0, None))
        title = f"{sl}, {t('along', 'direzione')} {direction}"
        canvas.label(axes, t("period T [s]", "periodo T [s]"), "Se,Z [g]", title)
    canvas.legend(figure, [(line, name) for name, line in entries.items()], 5)
    return figure


def mode_profiles(result: Assessment, *, lang: str = "en") -> Figure:
    """ψk(Z) of the three modes that move most mass along each axis."""
    t, modal = words(result, lang), lookup.modal(result)
    figure, charts = canvas.charts(2, 2.8, legend_rows=2)
    base = min((z for *_, z in result.geometry.nodes), default=0.0) if result.geometry else 0.0
    entries: dict[int, Artist] = {}
    for axes, axis, masses in zip(charts, "XY", (modal.mass_x_percent, modal.mass_y_percent), strict=True):
        heaviest = sorted(range(len(masses)), key=lambda k: -masses[k])[:3]
        for k in (k for k in heaviest if masses[k] >= _LEAST_MASS_PERCENT):
            mode = modal.modes[k]
            psi, gamma = (mode.psi_x, mode.gamma_x) if axis == "X" else (mode.psi_y, mode.gamma_y)
            colour = f"C{[*entries, k].index(k)}"
            # A mode's sign is arbitrary; this one makes its participation factor positive.
            shape = np.sign(gamma) * np.array([0, *psi])
            (entries[k],) = axes.plot(shape, [base, *modal.levels], "o-", color=colour, ms=2.5, lw=1.2)
        axes.set_xlim(-1.1, 1.1)
        canvas.label(axes, "ψk(Z)", "z [m]", t("Along ", "Direzione ") + axis)
    names = [
        (entries[k], f"{t('mode', 'modo')} {k + 1}, T = {modal.periods_s[k]:.3f} s") for k in sorted(entries)
    ]
    canvas.legend(figure, names, 3)
    return figure
