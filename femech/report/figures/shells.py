"""The mesh in three dimensions: as built, and in its modes."""

import math

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure

from femech.errors import InputError
from femech.report import lookup
from femech.report.figures import canvas
from femech.report.figures.canvas import WIDTH
from femech.report.figures.view import Floats, View
from femech.report.language import words
from femech.results.assessment import Assessment
from femech.results.geometry import Geometry


def mesh(result: Assessment, *, lang: str = "en") -> Figure:
    """The shells of the walls, from two opposite corners."""
    t, geometry = words(result, lang), lookup.geometry(result)
    figure, axes = canvas.drawing(3.0)
    nodes, colours = np.array(geometry.nodes), np.tile(to_rgb("#e3d9c6"), (len(geometry.cells), 1))
    for left, angle in (0.0, -58), (WIDTH / 2, 122):
        view = View.fitting(nodes, (left + 0.3, 0.3, WIDTH / 2 - 0.45, 2.6), angle + (result.axes_deg or 0))
        _draw(axes, view, geometry, nodes, colours)
        view.compass(axes, left + 0.33, 0.42, result.axes_deg)
    count, size = len(geometry.cells), geometry.mesh_size
    canvas.write(
        axes,
        WIDTH / 2,
        0.08,
        t(f"{count} shells of about {size:g} m", f"{count} elementi di circa {size:g} m"),
    )
    return figure


def mode_shapes(result: Assessment, *, lang: str = "en") -> Figure:
    """The three longest modes and the three that move most mass, darker where they move more."""
    t, geometry, modal = words(result, lang), lookup.geometry(result), lookup.modal(result)
    drawn = [(k, mode) for k, mode in enumerate(modal.modes) if mode.displacements]
    if not drawn:
        raise InputError("these results hold no mode shapes")
    columns = 2 if len(drawn) in (2, 4) else min(len(drawn), 3)
    rows, width, height = math.ceil(len(drawn) / columns), WIDTH / columns, 2.15
    figure, axes = canvas.drawing(rows * height)
    nodes, cells = np.array(geometry.nodes), np.array(geometry.cells, dtype=int).reshape(-1, 4)
    for place, (k, mode) in enumerate(drawn):
        left, bottom = place % columns * width, (rows - 1 - place // columns) * height
        shifts = np.pad(np.array(mode.displacements), ((0, 0), (0, 1)))
        moved = nodes + 0.14 * min(np.ptp(nodes[:, 2]), 15.0) * shifts
        box = (left + 0.12, bottom + 0.12, width - 0.24, height - 0.52)
        view = View.fitting([nodes, moved], box, -58 + (result.axes_deg or 0))
        sizes = np.linalg.norm(shifts, axis=1)[cells].mean(axis=1)
        _draw(axes, view, geometry, moved, colormaps["YlOrBr"](0.05 + 0.6 * sizes)[:, :3])
        title = f"{t('Mode', 'Modo')} {k + 1}, T = {mode.period_s:.3f} s"
        masses = f"Mx = {modal.mass_x_percent[k]:.0f}%, My = {modal.mass_y_percent[k]:.0f}%"
        canvas.write(axes, left + width / 2, bottom + height - 0.2, f"{title}\n{masses}")
        if place == 0:
            view.compass(axes, left + 0.08, bottom + 0.16, result.axes_deg)
    return figure


def _draw(axes: Axes, view: View, geometry: Geometry, nodes: Floats, colours: Floats) -> None:
    """Far parts first, so that near ones hide them; walls are shaded by their bearing."""
    cells = np.array(geometry.cells, dtype=int).reshape(-1, 4)
    bars = np.array([bar.nodes for bar in geometry.bars], dtype=int).reshape(-1, 2)
    corners = nodes[np.vstack([cells, bars[:, [0, 1, 1, 0]]])]  # a bar is a cell with no width
    light = np.array([0.82 + 0.18 * plane.direction[0] ** 2 for plane in geometry.planes])
    fills = np.vstack([colours * light[list(geometry.cell_planes), None], np.zeros((len(bars), 3))])
    widths = np.repeat([0.25 if len(cells) < 4000 else 0.1, 1.4], [len(cells), len(bars)])
    order = np.argsort(view.nearness(corners.mean(axis=1)), kind="stable")
    parts = PolyCollection(
        list(view(corners[order])), facecolors=fills[order], edgecolors="#5b5448", linewidths=widths[order]
    )
    axes.add_collection(parts, autolim=False)
