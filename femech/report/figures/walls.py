"""Wall elevations: the members' names, their damage, and their checks."""

import math
from collections.abc import Mapping, Sequence

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from femech.errors import InputError
from femech.report import controls, lookup, wall_layout
from femech.report.figures import canvas
from femech.report.figures.canvas import (
    BLUE,
    ELSEWHERE,
    GREY,
    INK,
    KIND_COLOURS,
    NEUTRAL_KINDS,
    RED,
    STATE_COLOURS,
    WALL,
    WIDTH,
)
from femech.report.frame_lines import elevation_planes
from femech.report.language import Words, words
from femech.report.wall_layout import Tile
from femech.results.assessment import Assessment
from femech.results.geometry import PlaneShape, Point

_NAMED_SCALE = 0.235  # inches per metre at which a pier's name fits it
_PAGE = 8.2
_NAMED_BLOCK = 1.5  # m, each way: the names of smaller blocks would crowd out the piers'
_KEY_COLUMNS = 6
_LEAST_GAP = 0.025  # m: levels nearer than this are one


def elevations(result: Assessment, walls: Sequence[str] = (), *, lang: str = "en") -> Figure:
    """The walls (default: all), each with those in its plane, with names and effective heights."""
    return _elevations(result, _planes(result, walls), words(result, lang))


def _elevations(result: Assessment, planes: Sequence[PlaneShape], t: Words) -> Figure:
    colours = {m.name: KIND_COLOURS.get(m.kind, WALL) for plane in planes for m in plane.members}
    kinds = {member.kind for plane in planes for member in plane.members}
    key = {t.term(kind): colour for kind, colour in KIND_COLOURS.items() if kind in kinds}
    key[_neutral_name(planes, t) or t("joint", "nodo")] = WALL
    bars = any(m.effective_height for plane in planes if not plane.infill for m in plane.members)
    bar = Line2D([], [], color=BLUE, marker="|", ms=8, ls=""), t("effective height", "altezza efficace")
    raised = any(_drawn_tops(plane) for plane in planes)
    top = Line2D([], [], color=RED, ls="--", lw=0.7), t("top as drawn", "sommità disegnata")
    carved = any(wall.recesses or wall.arches for plane in planes for wall in plane.walls)
    dots = Line2D([], [], color=INK, ls=":", lw=0.8), t("niche, flue, arch", "nicchia, canna, arco")
    marks = [bar] * bars + [top] * raised + [dots] * carved
    figure, axes, tiles = _sheet(planes, _named_scale(result), colours, key, marks)
    for tile in tiles:
        lines = [line for w in tile.plane.walls for line in (*w.arches, *((*r, r[0]) for r in w.recesses))]
        axes.add_collection(
            LineCollection(list(map(tile.ring, lines)), colors=INK, linestyles=":", linewidths=0.8)
        )
        tops = [tile.ring(line) for line in _drawn_tops(tile.plane)]
        axes.add_collection(LineCollection(tops, colors=RED, linestyles="--", linewidths=0.7))
        _name_members(axes, tile)
        _mark_effective_heights(axes, tile)
        _mark_ends(axes, tile)
    return figure


def _drawn_tops(plane: PlaneShape) -> list[tuple[Point, Point]]:
    """Of the walls that were taken up to what they carry."""
    found = []
    for wall in (wall for wall in plane.walls if wall.as_drawn):
        (s0, _), (s1, _), (_, top), *_ = wall.outline
        if (z := wall.as_drawn[-1].z[1]) < top - _LEAST_GAP:
            found.append(((s0, z), (s1, z)))
    return found


def _neutral_name(planes: Sequence[PlaneShape], t: Words) -> str:
    kinds = {member.kind for plane in planes for member in plane.members}
    names = {"block": t.term("block"), "gable": t("gable", "timpano")}
    return ", ".join(name for kind, name in names.items() if kind in kinds)


def elevation_pages(result: Assessment, t: Words) -> list[Figure]:
    """All the elevations, in figures that each fit a page."""
    scale, pages, used = _named_scale(result), list[list[PlaneShape]](), _PAGE
    for row in wall_layout.rows(_planes(result), WIDTH, scale):
        if used + (height := wall_layout.row_height(row, scale)) > _PAGE:
            pages.append([])
            used = 0.0
        pages[-1] += row
        used += height
    return [_elevations(result, page, t) for page in pages]


def damage(
    result: Assessment, limit_state: str | None = None, run: str | None = None, *, lang: str = "en"
) -> Figure:
    """Every wall at a limit state's capacity (default: SLV) in a run (default: the weakest there)."""
    t, sl = words(result, lang), lookup.limit_state(result, limit_state)
    found = lookup.find_run(result, run, sl)
    states, planes = lookup.states_at(found, controls.damage_step(found, sl)), _planes(result)
    colours = {
        member.name: STATE_COLOURS.get(states.get(member.name, "elastic"), GREY)
        for plane in planes
        for member in plane.members
        if member.name in states or member.kind not in NEUTRAL_KINDS
    }
    key = {t.term(state): colour for state, colour in STATE_COLOURS.items()}
    if neutral := _neutral_name(planes, t):
        key[f"{t.term('elastic')} ({neutral})"] = WALL
    if others := controls.elsewhere(result, found):
        colours |= dict.fromkeys(others, ELSEWHERE)
        key[t.term("elsewhere")] = ELSEWHERE
    return _overview(result, colours, key)


def member_checks(result: Assessment, situation: str = "seismic", *, lang: str = "en") -> Figure:
    """Every wall, coloured by the least capacity over demand of its "static" or "seismic" checks."""
    t = words(result, lang)
    bands = {0.5: "#c0271d", 1.0: "#f2a177", 1.5: "#cfe6c8", float("inf"): "#6fb37a"}
    colours = {}
    for member in result.members:
        if checks := [check for check in member.checks if check.situation == situation]:
            least = min(map(lookup.safety, checks))
            colours[member.name] = next(colour for top, colour in bands.items() if least < top)
    if not colours:
        raise InputError(f'these results hold no member checks for "{situation}"')
    names = ["C/D < 0.5", "0.5 ≤ C/D < 1", "1 ≤ C/D < 1.5", "C/D ≥ 1.5"]
    key = dict(zip(names, bands.values(), strict=True)) | {t("not checked", "non esaminato"): WALL}
    return _overview(result, colours, key)


def _planes(result: Assessment, walls: Sequence[str] = ()) -> list[PlaneShape]:
    """An infill comes with its whole line of frames."""
    planes, wanted = (
        elevation_planes(lookup.geometry(result)),
        {walls} if isinstance(walls, str) else set(walls),
    )
    names = [
        {wall.name for wall in plane.walls} | {m.wall for m in plane.members if m.wall} for plane in planes
    ]
    if unknown := wanted.difference(*names):
        raise InputError(f'there is no wall "{min(unknown)}"')
    if not planes:
        raise InputError("the building has no walls to draw")
    return [plane for plane, own in zip(planes, names, strict=True) if not wanted or wanted & own]


def _named_scale(result: Assessment) -> float:
    return wall_layout.largest_scale(_planes(result), WIDTH, _PAGE, _NAMED_SCALE)


def _overview(result: Assessment, colours: Mapping[str, str], key: Mapping[str, str]) -> Figure:
    planes = _planes(result)
    scale = wall_layout.scale_for(planes, WIDTH, 3.6 if len(planes) <= 8 else _PAGE)
    return _sheet(planes, scale, colours, key)[0]


def _sheet(
    planes: Sequence[PlaneShape],
    scale: float,
    colours: Mapping[str, str],
    key: Mapping[str, str],
    marks: Sequence[tuple[Artist, str]] = (),
) -> tuple[Figure, Axes, list[Tile]]:
    entries = [*((Patch(facecolor=fill, edgecolor=GREY, lw=0.4), name) for name, fill in key.items()), *marks]
    key_rows = math.ceil(len(entries) / _KEY_COLUMNS)
    tiles, height = wall_layout.arrange(planes, WIDTH, scale, key_rows * canvas.LEGEND_ROW)
    figure, axes = canvas.drawing(height)
    walls = [(tile, wall) for tile in tiles for wall in tile.plane.walls]
    members = [(tile, member) for tile in tiles for member in tile.plane.members]
    outlines = [tile.ring(wall.outline) for tile, wall in walls]
    fills = [colours.get(member.name, WALL) for _, member in members]
    openings = [tile.ring(ring) for tile, wall in walls for ring in wall.openings]
    for rings, fill, edge, width in (
        (outlines, WALL, "none", 0.0),
        ([tile.shape(member) for tile, member in members], fills, GREY, 0.4),
        (openings, "white", INK, 0.5),
        (outlines, "none", INK, 0.7),
    ):
        axes.add_collection(PolyCollection(rings, facecolors=fill, edgecolors=edge, linewidths=width))
    for tile in tiles:
        letters = int(tile.room / canvas.text_width("n", canvas.FONT_PT))
        for title, at in tile.titles():
            canvas.write(axes, *at, canvas.plain(title, letters))
    canvas.legend(figure, entries, math.ceil(len(entries) / key_rows))
    return figure, axes, tiles


def _name_members(axes: Axes, tile: Tile) -> None:
    """Each name at the largest size that its panel holds, lying or standing."""
    for member in tile.plane.members:
        (x0, y0), _, (x1, y1), _ = tile.box(member)
        if member.kind == "block" and min(x1 - x0, y1 - y0) < 0.999 * _NAMED_BLOCK * tile.scale:
            continue
        if member.kind == "gable":  # the largest rectangle within the triangle
            apex = tile.shape(member)[2][0]
            x0, x1, y1 = (x0 + apex) / 2, (x1 + apex) / 2, (y0 + y1) / 2
        elif member.effective_height and not tile.plane.infill:
            x0 += 2 * _bar_inset(x1 - x0)
        name = tile.letter(member.wall).replace(") ", "·") + member.name.rpartition(" ")[2]
        name = canvas.plain(member.name) if tile.plane.infill else name
        width, height = x1 - x0, y1 - y0
        lying, standing = (
            min(6.5, along / canvas.text_width(name, 1), 72 * across)
            for along, across in ((width, height), (height, width))
        )
        size, turned = (lying, 0) if lying >= min(standing, 5.5) else (standing, 90)
        if size >= 3.5:
            style = {"rotation": turned, "color": "#666" if member.kind in NEUTRAL_KINDS else INK}
            canvas.write(axes, (x0 + x1) / 2, (y0 + y1) / 2, name, round(2 * size) / 2, **style)


def _bar_inset(width: float) -> float:
    return min(0.035, width / 8)


def _mark_effective_heights(axes: Axes, tile: Tile) -> None:
    """A bar of that length. It is centred on the levels of the drift, which may lie further apart."""
    lines = []
    for pier in () if tile.plane.infill else tile.plane.members:
        if pier.effective_height and pier.effective_z:
            x, y = tile.at(pier.s[0], sum(pier.effective_z) / 2)
            inset = _bar_inset(tile.scale * (pier.s[1] - pier.s[0]))
            x, half, tick = x + inset, tile.scale * pier.effective_height / 2, 0.7 * inset
            lines.append([(x, y - half), (x, y + half)])
            lines += [[(x - tick, end), (x + tick, end)] for end in (y - half, y + half)]
    axes.add_collection(LineCollection(lines, colors=BLUE, linewidths=0.7))


def _mark_ends(axes: Axes, tile: Tile) -> None:
    """The plan coordinates of both ends, and the lowest and highest level."""
    s0, s1, z0, z1 = wall_layout.extent(tile.plane)
    (x, y), (dx, dy) = tile.plane.origin, tile.plane.direction
    ends = " → ".join(f"({round(x + s * dx, 2) + 0:.10g}, {round(y + s * dy, 2) + 0:.10g})" for s in (s0, s1))
    left, bottom = tile.at(s0, z0)
    canvas.write(axes, tile.at((s0 + s1) / 2, z0)[0], bottom - 0.1, ends, 6, color="#555")
    for z in z0, z1:
        canvas.write(axes, left - 0.05, tile.at(s0, z)[1], f"{round(z, 2):g}", 5.5, ha="right", color="#555")
    ticks = [[(left - 0.04, tile.at(s0, z)[1]), tile.at(s0, z)] for z in (z0, z1)]
    axes.add_collection(LineCollection(ticks, colors=GREY, linewidths=0.5))
