"""Plans, cut under each floor."""

import math
from collections.abc import Iterator

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle
from matplotlib.patches import Polygon as Area
from shapely import LineString, Polygon, box, get_parts

from femech.errors import InputError
from femech.model.turning import Turn
from femech.report import lookup
from femech.report.figures import canvas
from femech.report.figures.canvas import BLUE, GREY, INK, RED, WIDTH
from femech.report.language import words
from femech.results.assessment import Assessment
from femech.results.geometry import FloorShape, Geometry, PlaneShape, Point, WallShape

_FLOOR_COLOURS = {"rigid": "#e6edf4", "flexible": "#f8efd9", "none": "#f4f4f4"}
_MASONRY = "#4d5761"
_MARGIN = 0.55  # inches around the building, for names


def plan_levels(result: Assessment) -> list[float]:
    """The floors' levels, or the top of a building that has none."""
    geometry = lookup.geometry(result)
    return sorted({floor.z for floor in geometry.floors}) or [max(z for *_, z in geometry.nodes)]


def plan(result: Assessment, z: float | None = None, *, lang: str = "en") -> Figure:
    """The floor at level `z` (default: the lowest) with its span, and the walls and piers under it."""
    t, geometry, levels = words(result, lang), lookup.geometry(result), plan_levels(result)
    level = min(levels, key=lambda level: abs(level - (levels[0] if z is None else z)))
    if z is not None and abs(level - z) > 0.01:
        raise InputError(
            f"there is no floor at z = {z:g}; the levels are {', '.join(f'{v:g}' for v in levels)}"
        )
    below = max((other for other in levels if other < level), default=min(n[2] for n in geometry.nodes))
    cut, floors = _cut_level(geometry, below, level), [floor for floor in geometry.floors if floor.z == level]
    figure, axes, scale = _sheet(geometry)
    names, entries = _Names(axes, scale), dict[str, Artist]()
    for floor in floors:
        patch = Area(floor.outline, facecolor=_FLOOR_COLOURS[floor.diaphragm], edgecolor=GREY, lw=0.5)
        entries[t("diaphragm: ", "diaframma: ") + t.term(floor.diaphragm)] = axes.add_patch(patch)
        for well in floor.wells:
            axes.add_patch(Area(well, facecolor="white", edgecolor=GREY, lw=0.5))
    walls = [(p, wall) for p in geometry.planes for wall in p.walls if _stretches(wall, cut, solid=False)]
    for solid, fill in (False, "white"), (True, _MASONRY):
        bands = [_band(p, span, w.thickness_at(cut)) for p, w in walls for span in _stretches(w, cut, solid)]
        axes.add_collection(
            PolyCollection(bands, facecolors=fill, edgecolors=_MASONRY, linewidths=0.4, zorder=2)
        )
    names.taken += [
        Polygon(_band(p, s, w.thickness_at(cut))) for p, w in walls for s in _stretches(w, cut, False)
    ]
    if moved := [c.corners for _, w in walls for c in w.as_drawn if c.z[0] <= cut < c.z[1]]:
        axes.add_collection(
            PolyCollection(
                moved, facecolors="none", edgecolors=RED, linestyles="--", linewidths=0.7, zorder=3
            )
        )
        entries[t("moved: as drawn", "spostata: come disegnata")] = Line2D([], [], color=RED, ls="--", lw=0.7)
    if ties := [(tie.start[:2], tie.end[:2]) for tie in result.ties if below < tie.start[2] - 0.5 <= level]:
        axes.add_collection(LineCollection(ties, colors=RED, linewidths=0.9, zorder=3))
        entries[t("tie", "catena")] = Line2D([], [], color=RED, lw=0.9)
    _draw_frame(axes, geometry, cut, level)
    if result.axes_deg:
        _mark_axes(axes, names, result.axes_deg)
        entries[t("X at", "X a") + f" {result.axes_deg:.1f}°"] = Line2D(
            [], [], color=INK, ls="", marker=r"$\rightarrow$", ms=11, mew=0
        )
    centre = np.array(geometry.nodes)[:, :2].mean(axis=0)
    for plane, wall in walls:
        outwards = 1 if np.dot(np.subtract(plane.origin, centre), _normal(plane)) >= 0 else -1
        half = wall.thickness_at(cut) / 2
        for member in plane.members:
            if member.kind == "pier" and member.wall == wall.name and member.z[0] <= cut < member.z[1]:
                names.beside(plane, member.s, half, -outwards, member.name.rpartition(" ")[2], 6, BLUE)
    named = set()
    for plane, wall in walls:
        if plane.infill and wall.name in named:
            continue
        named.add(wall.name)
        outwards = 1 if np.dot(np.subtract(plane.origin, centre), _normal(plane)) >= 0 else -1
        spans = _stretches(wall, cut, solid=False)
        span, name = (spans[0][0], spans[-1][1]), canvas.plain(wall.name, 30)
        names.beside(plane, span, wall.thickness_at(cut) / 2, outwards, name, 7.5, INK)
    for floor in floors:
        _mark_floor(axes, names, floor)
        entries[t("span", "orditura")] = Line2D(
            [], [], color=GREY, ls="", marker=r"$\leftrightarrow$", ms=11, mew=0
        )
    entries[t("cut at", "sezione a") + f" z = {cut:.2f} m"] = Patch(color=_MASONRY)
    canvas.label(axes, "x [m]", "y [m]", f"z = {level:g} m")
    canvas.legend(figure, [(handle, name) for name, handle in entries.items()], 5)
    return figure


def _draw_frame(axes: Axes, geometry: Geometry, cut: float, level: float) -> None:
    """The columns that the plan cuts, and the beams above it."""
    beams = [
        (bar.start[:2], bar.end[:2])
        for bar in geometry.bars
        if bar.kind == "beam" and cut < bar.start[2] <= level + 0.01
    ]
    beams += [(g.start[:2], g.end[:2]) for g in geometry.girders if cut < g.start[2] <= level + 0.01]
    axes.add_collection(LineCollection(beams, colors=GREY, linewidths=1.2, linestyles="--", zorder=3))
    for bar in geometry.bars:
        if bar.kind == "column" and bar.start[2] <= cut < bar.end[2]:
            corner = (bar.start[0] - bar.width / 2, bar.start[1] - bar.depth / 2)
            axes.add_patch(
                Rectangle(
                    corner,
                    bar.width,
                    bar.depth,
                    angle=bar.rotation_deg,
                    rotation_point="center",
                    color="black",
                    lw=0,
                    zorder=4,
                )
            )


def _mark_axes(axes: Axes, names: "_Names", angle_deg: float) -> None:
    """Arrows along the building's X and Y, in the corner of the sheet that is furthest from the walls."""
    arm = 0.24 / names.scale
    arms = arm * Turn(angle_deg).vectors_in_file(np.eye(2))
    reach = np.vstack([1.3 * arms, (0, 0)])
    low, high = reach.min(axis=0) - arm / 3, reach.max(axis=0) + arm / 3
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    areas = {
        (x, y): box(x + low[0], y + low[1], x + high[0], y + high[1])
        for y in (bottom - low[1], top - high[1])
        for x in (left - low[0], right - high[0])
    }
    x, y = max(areas, key=lambda at: min(map(areas[at].distance, names.taken), default=0.0))
    names.taken.append(areas[x, y])
    arrow = {"arrowstyle": "->", "color": INK, "lw": 0.9, "shrinkA": 0, "shrinkB": 0}
    for name, (dx, dy) in zip("XY", arms.tolist(), strict=True):
        axes.annotate("", (x + dx, y + dy), (x, y), arrowprops=arrow, fontsize=7)
        canvas.write(axes, x + 1.3 * dx, y + 1.3 * dy, name, 7.5, color=INK)


def _sheet(geometry: Geometry) -> tuple[Figure, Axes, float]:
    """Axes at one scale in x and y, and that scale in inches per metre."""
    points = np.array(
        [*(node[:2] for node in geometry.nodes), *(p for f in geometry.floors for p in f.outline)]
    )
    low, high = points.min(axis=0), points.max(axis=0)
    size, room = np.maximum(high - low, 1.0), WIDTH - 0.72
    scale = min((room - _MARGIN * 2) / size[0], (2.6 if size.max() < 16 else 5.5) / size[1])
    height = scale * size[1] + _MARGIN
    figure, (axes,) = canvas.charts(1, height + 0.75 + canvas.LEGEND_ROW)
    (x, y), (dx, dy) = (low + high) / 2, (room / scale / 2, height / scale / 2)
    axes.set(xlim=(x - dx, x + dx), ylim=(y - dy, y + dy))
    axes.grid(False)
    axes.ticklabel_format(style="plain", useOffset=False)  # survey coordinates in full
    if abs(y) + dy >= 1000:  # too long to lie across the margin
        axes.tick_params(axis="y", labelrotation=90)
        axes.locator_params(nbins=4)
        for label in axes.get_yticklabels():
            label.set_verticalalignment("center")
    return figure, axes, scale


def _cut_level(geometry: Geometry, below: float, level: float) -> float:
    """The level that crosses most piers; of those, the nearest to mid-height."""
    piers = [m.z for plane in geometry.planes for m in plane.members if m.kind == "pier"]
    tried = sorted(np.linspace(below, level, 20)[1:-1].tolist(), key=lambda z: abs(z - (below + level) / 2))
    return float(max(tried, key=lambda z: sum(z0 < z < z1 for z0, z1 in piers)))


def _stretches(wall: WallShape, z: float, solid: bool) -> list[Point]:
    """Where a level crosses a wall; if `solid`, less its openings."""
    line = LineString([(-1e6, z), (1e6, z)]) & Polygon(wall.outline)
    for opening in wall.openings if solid else ():
        line -= Polygon(opening)
    return sorted((part.bounds[0], part.bounds[2]) for part in get_parts(line) if part.length > 0)


def _normal(plane: PlaneShape) -> Point:
    return -plane.direction[1], plane.direction[0]


def _place(plane: PlaneShape, s: float, offset: float) -> Point:
    (x, y), (dx, dy) = plane.origin, plane.direction
    return x + s * dx - offset * dy, y + s * dy + offset * dx


def _band(plane: PlaneShape, span: Point, thickness: float, offset: float = 0.0) -> list[Point]:
    corners = (span[0], -1), (span[1], -1), (span[1], 1), (span[0], 1)
    return [_place(plane, s, offset + side * thickness / 2) for s, side in corners]


class _Names:
    """Writes each name at the first of its places that is free. One with none is left to the elevations."""

    def __init__(self, axes: Axes, scale: float) -> None:
        self.axes, self.scale, self.taken = axes, scale, list[Polygon]()

    def claim(self, area: Polygon) -> bool:
        if free := not area.intersects(self.taken).any():
            self.taken.append(area)
        return free

    def beside(
        self, plane: PlaneShape, span: Point, half: float, side: int, text: str, size: float, colour: str
    ) -> None:
        length, line = canvas.text_width(text, size) / self.scale, 1.2 * size / 72 / self.scale
        angle = (math.degrees(math.atan2(plane.direction[1], plane.direction[0])) + 89) % 180 - 89
        for s, offset in _places(span, half + 0.7 * line, line, side):
            if self.claim(Polygon(_band(plane, (s - length / 2, s + length / 2), line, offset))):
                canvas.write(
                    self.axes,
                    *_place(plane, s, offset),
                    text,
                    size,
                    rotation=angle,
                    color=colour,
                    rotation_mode="anchor",
                )
                return


def _places(span: Point, nearest: float, line: float, side: int) -> Iterator[Point]:
    for offset in side * nearest, -side * nearest, side * (nearest + 1.1 * line):
        for share in 0.5, 0.3, 0.7, 0.1, 0.9:
            yield span[0] + share * (span[1] - span[0]), offset


def _mark_floor(axes: Axes, names: _Names, floor: FloorShape) -> None:
    """The floor's name under its span arrows, as near its middle as walls and names allow."""
    outline, name = Polygon(floor.outline), canvas.plain(floor.name, 24)
    arm, middle = 0.2 / names.scale, outline.representative_point()
    half = max(arm, canvas.text_width(name, 6.5) / names.scale / 2)
    x0, y0, x1, y1 = outline.bounds
    grid = [(x, y) for x in np.linspace(x0, x1, 13).tolist() for y in np.linspace(y0, y1, 13).tolist()]
    for x, y in sorted(grid, key=lambda at: math.dist(at, (middle.x, middle.y))):
        area = box(x - half, y - 1.7 * arm, x + half, y + arm)
        if outline.contains(area) and names.claim(area):
            canvas.write(axes, x, y - 1.4 * arm, name, 6.5, color="#555", style="italic")
            break
    else:
        x, y = middle.x, middle.y
    for angle in [0.0, 90.0] if floor.span_direction_deg is None else [floor.span_direction_deg]:
        dx, dy = arm * math.cos(math.radians(angle)), arm * math.sin(math.radians(angle))
        arrow = {"arrowstyle": "<->", "color": GREY, "lw": 0.9, "shrinkA": 0, "shrinkB": 0}
        axes.annotate("", (x - dx, y - dy), (x + dx, y + dy), arrowprops=arrow, fontsize=7)
