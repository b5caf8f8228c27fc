"""What all figures share: page width, colours and lettering. Sizes are inches unless they say otherwise."""

from collections.abc import Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from femech.report.document import printable

WIDTH = 6.7
FONT_PT = 7.5
INK, GREY, BLUE, RED, WALL = "#1c2126", "#8a949e", "#1f5f99", "#c0271d", "#e9e6e0"
LIMIT_COLOURS = {"SLO": "#2a9d8f", "SLD": "#1f5f99", "SLV": "#d9730d", "SLC": "#a31545"}
STATE_COLOURS = {
    "elastic": "#dcebd7",
    "flexure": "#9ecae9",
    "shear": "#fbcf6b",
    "residual": "#b79ad1",
    "failed_flexure": "#1c4f9c",
    "failed_shear": "#c0271d",
}
KIND_COLOURS = {"pier": "#c9dcec", "spandrel": "#f3dfb4", "column": "#b4bac1", "beam": "#d5d9dd"}
NEUTRAL_KINDS = ("block", "gable")  # drawn as plain wall while elastic, so that piers and spandrels stand out
ELSEWHERE = "#c3c8cd"  # a wall that has a curve of its own
LEGEND_ROW = 0.19


def plain(name: str, longest: int = 60) -> str:
    """A user's name as matplotlib must show it: on one line, and never as mathematics."""
    name = " ".join(printable(name).split())
    return (name if len(name) <= longest else name[: longest - 1] + "…").replace("$", r"\$")


def charts(columns: int, height: float, legend_rows: int = 1) -> tuple[Figure, list[Axes]]:
    """Charts side by side. Margins are fixed, since a layout engine would draw everything twice."""
    figure = Figure(figsize=(WIDTH, height), facecolor="white")
    step = WIDTH / columns
    boxes = [(i * step, step) for i in range(columns)]
    return figure, [chart(figure, left, width, LEGEND_ROW * legend_rows) for left, width in boxes]


def chart(figure: Figure, left: float, width: float, bottom: float) -> Axes:
    """Axes whose labels and title stay inside the given strip of the figure."""
    height, bottom = figure.get_figheight(), bottom + 0.48
    axes = figure.add_axes(
        ((left + 0.58) / WIDTH, bottom / height, (width - 0.72) / WIDTH, 1 - (bottom + 0.27) / height)
    )
    axes.tick_params(labelsize=FONT_PT, length=2, color=GREY)
    axes.grid(color="#e6e9ec", linewidth=0.5)
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)
    for axis in axes.xaxis, axes.yaxis:
        axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    return axes


def label(axes: Axes, x: str, y: str, title: str = "") -> None:
    width, height = (side / axes.figure.dpi for side in (axes.bbox.width, axes.bbox.height))
    axes.set_xlabel(x, fontsize=FONT_PT)
    axes.set_ylabel(y, fontsize=FONT_PT)
    # Placed by hand, or matplotlib measures every tick again for each of them.
    axes.xaxis.set_label_coords(0.5, -0.24 / height)
    axes.yaxis.set_label_coords(-0.41 / width, 0.5)
    axes.set_title(title, fontsize=FONT_PT + 1, y=1.0)


def drawing(height: float) -> tuple[Figure, Axes]:
    """A blank sheet whose coordinates are inches from its lower left corner."""
    figure = Figure(figsize=(WIDTH, height), facecolor="white")
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, WIDTH), ylim=(0, height))
    axes.set_axis_off()
    return figure, axes


def write(axes: Axes, x: float, y: float, text: str, size: float = FONT_PT, **style: Any) -> None:
    axes.text(x, y, text, fontsize=size, **{"ha": "center", "va": "center", "color": INK, **style})


def text_width(text: str, size: float) -> float:
    """A generous estimate, which spares a renderer."""
    return 0.62 * len(text) * size / 72


def legend(figure: Figure, entries: Sequence[tuple[Artist, str]], columns: int) -> None:
    figure.legend(
        [handle for handle, _ in entries],
        [text for _, text in entries],
        loc="lower center",
        ncols=columns,
        fontsize=FONT_PT - 0.5,
        frameon=False,
        borderaxespad=0.1,
        columnspacing=1.1,
        handlelength=1.6,
        handletextpad=0.5,
    )
