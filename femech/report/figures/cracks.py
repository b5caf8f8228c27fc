"""The cracks of a run with the damage law, wall by wall."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from femech.errors import InputError
from femech.report import lookup
from femech.report.figures import canvas
from femech.results.assessment import Assessment
from femech.results.cracks import CrackedWall, CrackPattern

_CRUSHED = "#e9a39b"
_FAINTEST = 0.02  # of the widest crack
_THINNEST_PT, _THICKEST_PT = 0.3, 3.0
_TITLE, _GAP, _TALLEST = 0.25, 0.2, 2.8


def cracks(result: Assessment, run: str | None = None, *, lang: str = "en") -> Figure:
    """The last point of a run (default: the weakest) or of a panel (default: the first)."""
    panels = {panel.name: panel for panel in result.panels}
    if panels and run not in (None, *panels):
        raise InputError(f'there is no panel "{run}"; the panels are {", ".join(panels)}')
    found = panels[run or next(iter(panels))] if panels else lookup.find_run(result, run)
    if found.cracks is None:
        raise InputError('only [analysis] masonry_law = "damage" gives cracks to draw')
    return crack_picture(found.cracks, lang=lang)


def crack_picture(pattern: CrackPattern, *, lang: str = "en") -> Figure:
    """Elevations at one scale. A stroke lies along each cell's crack, and is thicker for a wider one."""
    corners = [np.array(wall.cells) for wall in pattern.walls]
    extents = np.array([np.ptp(cells, axis=(0, 1)) for cells in corners])
    columns = min(len(corners), 2)
    rows, step = math.ceil(len(corners) / columns), canvas.WIDTH / columns
    scale = min((step - _GAP) / extents[:, 0].max(), _TALLEST / extents[:, 1].max())
    pitch, foot = scale * extents[:, 1].max() + _TITLE + _GAP / 2, 2 * canvas.LEGEND_ROW
    figure, axes = canvas.drawing(rows * pitch + foot)
    widest = max(max(wall.crack_width_mm) for wall in pattern.walls)
    for number, (wall, cells, extent) in enumerate(zip(pattern.walls, corners, extents, strict=True)):
        middle, bottom = (number % columns + 0.5) * step, foot + (rows - 1 - number // columns) * pitch
        origin = np.array([middle - scale * extent[0] / 2, bottom])
        _draw(axes, wall, origin + scale * (cells - cells.min(axis=(0, 1))), widest)
        canvas.write(axes, middle, bottom + scale * extent[1] + _TITLE / 2, canvas.plain(wall.name))
    crack, crushed = ("fessura più ampia", "schiacciamento") if lang == "it" else ("widest crack", "crushed")
    entries = [
        (Line2D([], [], color=canvas.INK, linewidth=_THICKEST_PT), f"{crack}: {widest:.1f} mm"),
        (Patch(facecolor=_CRUSHED), crushed),
    ]
    canvas.legend(figure, entries, 2)
    return figure


def _draw(axes: Axes, wall: CrackedWall, cells: np.ndarray, widest: float) -> None:
    colours = [_CRUSHED if ratio > 1 else canvas.WALL for ratio in wall.crushing]
    axes.add_collection(PolyCollection(list(cells), facecolors=colours, edgecolors="white", linewidths=0.3))
    shares, angles = np.array(wall.crack_width_mm) / max(widest, 1e-9), np.radians(wall.crack_angle_deg)
    along = np.column_stack([np.cos(angles), np.sin(angles)])
    reach = 0.45 * (np.ptp(cells, axis=1) / np.maximum(abs(along), 1e-9)).min(axis=1, keepdims=True)
    centres, shown = cells.mean(axis=1), shares > _FAINTEST
    strokes = np.stack([centres - reach * along, centres + reach * along], axis=1)[shown]
    widths = _THINNEST_PT + (_THICKEST_PT - _THINNEST_PT) * shares[shown]
    axes.add_collection(LineCollection(list(strokes), colors=canvas.INK, linewidths=widths))
