"""Figures of comparisons and sweeps. They take plain numbers, because studies lie above this package."""

import math
from collections.abc import Mapping, Sequence
from typing import Protocol

import numpy as np
from matplotlib.figure import Figure

from femech.report.figures.canvas import BLUE, FONT_PT, GREY, INK, LIMIT_COLOURS, RED, WIDTH, plain
from femech.results.capacity import Curve

_MOST_CURVES = 16
_MOST_BARS = 40


class FragilityCurve(Protocol):
    @property
    def limit_state(self) -> str: ...
    @property
    def pga_capacity_g(self) -> Sequence[float]: ...
    @property
    def median_g(self) -> float | None: ...
    @property
    def beta(self) -> float | None: ...
    @property
    def left_out(self) -> int: ...


def overlay(curves: Mapping[str, tuple[Curve, Curve]], percents: Mapping[str, float]) -> Figure:
    """Each (target, femech) pair of curves, and below them the differences in per cent."""
    pairs = list(curves.items())[:_MOST_CURVES]
    largest = set(sorted(percents, key=lambda name: -abs(percents[name]))[:_MOST_BARS])
    bars = {name: percent for name, percent in percents.items() if name in largest}
    columns = min(len(pairs), 2) or 1
    heights = [2.6 * math.ceil(len(pairs) / columns), 0.8 + 0.2 * len(bars)]
    figure = Figure(figsize=(WIDTH, sum(heights)), facecolor="white", layout="constrained")
    top, bottom = figure.subfigures(2, height_ratios=heights) if pairs else (figure, figure)  # type: ignore[misc]
    for index, (name, (target, own)) in enumerate(pairs, 1):
        axes = top.add_subplot(math.ceil(len(pairs) / columns), columns, index)
        axes.plot(target.displacement_mm, target.base_shear_kN, ".--", color=RED, lw=1, ms=3, label="target")
        axes.plot(own.displacement_mm, own.base_shear_kN, color=BLUE, lw=1.4, label="femech")
        axes.set(xlabel="Displacement [mm]", ylabel="Base shear [kN]", title=plain(name, 40))
        axes.set(xlim=(0, None), ylim=(0, None))
        axes.legend(fontsize=FONT_PT, loc="lower center", frameon=False)
    axes = bottom.add_subplot()
    drawn = axes.barh(range(len(bars)), list(bars.values()), 0.6, color=BLUE)
    axes.bar_label(drawn, [f"{percent:+.1f}" for percent in bars.values()], padding=2, fontsize=FONT_PT)
    axes.set_yticks(range(len(bars)), [plain(name, 48) for name in bars])
    reach = 1.3 * max([1.0, *map(abs, bars.values())])
    cut = f"; the {len(bars)} largest of {len(percents)}" * (len(bars) < len(percents))
    axes.set(xlim=(-reach, reach), xlabel=f"femech less target [%]{cut}")
    axes.invert_yaxis()
    axes.axvline(0, color=INK, lw=0.6)
    return _styled(figure)


def fragility(curves: Sequence[FragilityCurve]) -> Figure:
    """The samples' capacities as steps, and the lognormal fitted to them."""
    figure = Figure(figsize=(WIDTH, 3.8), facecolor="white", layout="constrained")
    axes = figure.add_subplot()
    reach = 1.25 * max(max(curve.pga_capacity_g) for curve in curves) or 0.1
    pga = np.linspace(reach / 400, reach, 400)
    for curve in curves:
        colour, capacities, text = LIMIT_COLOURS[curve.limit_state], curve.pga_capacity_g, curve.limit_state
        if curve.median_g and curve.beta:
            text += f": median {curve.median_g:.3g} g, β {curve.beta:.2f}"
            at_once = capacities.count(0) / len(capacities)
            scores = np.log(pga / curve.median_g) / curve.beta
            chances = np.array([(1 + math.erf(score / math.sqrt(2))) / 2 for score in scores])
            axes.plot(pga, at_once + (1 - at_once) * chances, color=colour, lw=1.5)
        text += f" ({len(capacities)} samples" + f", {curve.left_out} left out" * bool(curve.left_out) + ")"
        shares = [*np.linspace(0, 1, len(capacities) + 1), 1]
        axes.step([0, *capacities, reach], shares, where="post", color=colour, lw=0.7, label=text)
    axes.set(xlim=(0, reach), ylim=(0, 1.02), xlabel="PGA [g]", ylabel="Probability of exceedance")
    figure.legend(loc="outside lower center", ncols=2, fontsize=FONT_PT, frameon=False)
    return _styled(figure)


def _styled(figure: Figure) -> Figure:
    for axes in figure.axes:
        axes.tick_params(labelsize=FONT_PT, length=2, color=GREY)
        axes.grid(color="#e6e9ec", linewidth=0.5)
        axes.set_axisbelow(True)
        axes.spines[["top", "right"]].set_visible(False)
        for text in (axes.xaxis.label, axes.yaxis.label, axes.title):
            text.set_fontsize(FONT_PT + (text is axes.title))
    return figure
