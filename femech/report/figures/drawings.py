"""An imported model over the drawing that it came from, a storey to a panel."""

import math
from pathlib import Path

import shapely
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from femech.drawings.joints import half
from femech.drawings.lines import Line, axis, band
from femech.drawings.survey import Column, Survey
from femech.model.base import Point
from femech.report.figures.canvas import BLUE, INK, RED, plain

_PANEL = 9.0  # inches, the longer side
_DPI = 150
_MOST_PIXELS = 40e6
_BEARING, _INFILL, _FLOOR, _BEAM = "#f0a58f", "#ecd9a0", "#2a9d8f", "#7b4fa3"
_OPENINGS = {"door": "#58b368", "window": "#4aa8e8", "opening": "#f2c230"}
_OPENING_LABELS = {"door": "door", "window": "window", "opening": "other opening"}


def save_overlay(survey: Survey, path: Path) -> None:
    """Write a PNG. Its axes are the model's coordinates, in metres."""
    corners = [point for wall in survey.walls for point in (wall.start, wall.end)]
    corners += [column.at for column in survey.columns] + [p for slab in survey.slabs for p in slab.outline]
    x0, y0, x1, y1 = shapely.MultiPoint(corners).bounds
    longer = max(x1 - x0, y1 - y0)
    margin = 1 + 0.08 * longer
    width, height = x1 - x0 + 2 * margin, y1 - y0 + 2 * margin
    # A large building gets a larger sheet, so that its names can be read.
    scale = _PANEL * min(max(longer / 30, 1), 3) / max(width, height)
    count = len(survey.storeys)
    across = max(1, min(count, round(math.sqrt(count * height / width))))
    down = math.ceil(count / across)
    size = (max(across * (scale * width + 0.9), _PANEL), down * (scale * height + 0.6) + 0.5)
    figure = Figure(figsize=size, facecolor="white", layout="compressed")
    for index, storey in enumerate(survey.storeys):
        axes = figure.add_subplot(down, across, index + 1, aspect="equal")
        axes.set(xlim=(x0 - margin, x1 + margin), ylim=(y0 - margin, y1 + margin))
        axes.set_title(f"{plain(storey.name)}: z = {storey.level:.2f} to {storey.top:.2f} m", fontsize=10)
        axes.ticklabel_format(useOffset=False, style="plain")
        axes.tick_params(labelsize=7)
        axes.add_collection(LineCollection(storey.lines, colors="#555b61", linewidths=0.4, zorder=3))
        _walls(axes, survey, index)
        _frame_and_floors(axes, survey, index)
    _legend(figure, survey)
    figure.savefig(path, format="png", dpi=min(_DPI, math.sqrt(_MOST_PIXELS / (size[0] * size[1]))))


def _fill(axes: Axes, start: Point, end: Point, width: float, colour: str) -> None:
    axes.add_collection(PolyCollection([band(start, end, width).exterior.coords], facecolors=colour))


def _name(axes: Axes, at: Point, name: str, colour: str, degrees: float = 0) -> None:
    style = {"ha": "center", "va": "bottom", "rotation_mode": "anchor", "zorder": 6, "in_layout": False}
    axes.text(*at, name, style, fontsize=7, color=colour, rotation=degrees)


def _walls(axes: Axes, survey: Survey, storey: int) -> None:
    walls = [wall for wall in survey.walls if survey.storey_of_upright(wall) == storey]
    for wall in walls:
        _fill(axes, wall.start, wall.end, 2 * half(wall), _INFILL if wall.role == "infill" else _BEARING)
    for wall in walls:
        line = axis(wall)
        for o in wall.openings:
            _fill(axes, line.at(o.x), line.at(o.x + o.width), 2 * half(wall), _OPENINGS[o.kind])
        axes.plot(*zip(wall.start, wall.end, strict=True), color=RED, lw=0.7, marker="o", ms=2, zorder=4)
        degrees = math.degrees(math.atan2(line.direction[1], line.direction[0]))
        _name(axes, line.at(0.4 * wall.length, half(wall) + 0.03), wall.name, RED, degrees)


def _column(axes: Axes, column: Column) -> None:
    angle = math.radians(column.rotation_deg)
    line = Line(column.at, (math.cos(angle), math.sin(angle)))
    _fill(axes, line.at(-column.width / 2), line.at(column.width / 2), column.depth, BLUE)
    _name(axes, (column.at[0], column.at[1] + max(column.width, column.depth) / 2), column.name, BLUE)


def _frame_and_floors(axes: Axes, survey: Survey, storey: int) -> None:
    for column in survey.columns:
        if survey.storey_of_upright(column) == storey:
            _column(axes, column)
    for beam in survey.beams:
        if survey.storey_under(beam.z) == storey:
            axes.plot(*zip(beam.start, beam.end, strict=True), color=_BEAM, lw=1.2, ls="-.", zorder=5)
            _name(axes, axis(beam).at(0.65 * math.dist(beam.start, beam.end)), beam.name, _BEAM)
    for slab in survey.slabs:
        if survey.storey_under(slab.z) == storey:
            rings = [[*ring, ring[0]] for ring in (slab.outline, *slab.holes)]
            axes.add_collection(LineCollection(rings, colors=_FLOOR, linewidths=1, linestyles="--", zorder=5))
            axes.add_collection(PolyCollection([slab.outline], facecolors=_FLOOR, alpha=0.06, zorder=0))
            inside = shapely.Polygon(slab.outline).buffer(0).representative_point()
            _name(axes, (inside.x, inside.y), slab.name, _FLOOR)


def _legend(figure: Figure, survey: Survey) -> None:
    kinds = {opening.kind for wall in survey.walls for opening in wall.openings}
    roles = {wall.role for wall in survey.walls}
    entries = [
        (True, Line2D([], [], color=INK, lw=0.6, label="drawing")),
        ("bearing" in roles, Patch(color=_BEARING, label="wall")),
        ("infill" in roles, Patch(color=_INFILL, label="infill")),
        *((kind in kinds, Patch(color=c, label=_OPENING_LABELS[kind])) for kind, c in _OPENINGS.items()),
        (bool(survey.columns), Patch(color=BLUE, label="column")),
        (bool(survey.beams), Line2D([], [], color=_BEAM, ls="-.", label="beam above")),
        (bool(survey.slabs), Line2D([], [], color=_FLOOR, ls="--", label="floor above")),
    ]
    handles = [handle for shown, handle in entries if shown]
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles), fontsize=8, frameon=False)
