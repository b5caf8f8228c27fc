"""A local mechanism: where it is, how it moves, and its capacity curve."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from shapely import MultiPoint

from femech.errors import InputError
from femech.report.figures import canvas
from femech.report.figures.canvas import BLUE, GREY, INK, LIMIT_COLOURS, RED, WIDTH
from femech.report.figures.view import Floats, View
from femech.report.language import Words, words
from femech.results.assessment import Assessment
from femech.results.geometry import Geometry
from femech.results.local import MechanismRecord, Vector

_BLOCK = "#f0b067"
_HEIGHT, _FOOT = 2.6, 0.4


def mechanism(result: Assessment, name: str | None = None, *, lang: str = "en") -> Figure:
    """A mechanism (default: the weakest) on its building, from the side, and as an equivalent oscillator."""
    t = words(result, lang)
    found = next((m for m in result.mechanisms if name in (None, m.name)), None)
    if found is None:
        raise InputError(f'there is no mechanism "{name}"' if name else "these results hold no mechanism")
    figure, axes = canvas.drawing(_HEIGHT)
    _in_place(axes, found, result.geometry)
    _from_the_side(axes, found)
    if found.curve:
        _curve(canvas.chart(figure, 4.3, WIDTH - 4.3, canvas.LEGEND_ROW), found, t)
    else:
        canvas.write(
            axes,
            5.5,
            _HEIGHT / 2,
            t("unstable under static load", "instabile sotto i carichi statici"),
            color=RED,
        )
    entries = [
        (Patch(facecolor=_BLOCK, edgecolor=INK, lw=0.5), t("moving block", "blocco in moto")),
        (Line2D([], [], color=RED, lw=1.5, marker="o", ms=3), t("hinge", "cerniera")),
        (Line2D([], [], color=INK, ls="", marker="v", ms=4), t("load", "carico")),
        (Line2D([], [], color=BLUE, ls="", marker="D", ms=3.5), t("restraint", "vincolo")),
    ][0 if found.pieces else 1 :]
    entries += [
        (Line2D([], [], color=LIMIT_COLOURS[sl], ls="", marker="s", ms=4), t("capacity ", "capacità ") + sl)
        for sl, state in found.limit_states.items()
        if state.nonlinear and found.curve
    ]
    canvas.legend(figure, entries, 6)
    return figure


def _points(found: MechanismRecord) -> list[Vector]:
    rings = [ring for piece in found.pieces for ring in (piece.outline, piece.moved_outline)]
    return [*(p for ring in [*rings, *found.hinges] for p in ring), *(load.at for load in found.loads)]


def _in_place(axes: Axes, found: MechanismRecord, geometry: Geometry | None) -> None:
    """Seen from the side that the block falls to, through the walls' outlines."""
    outlines, openings = list[Floats](), list[Floats]()
    for plane in geometry.planes if geometry else ():
        origin, frame = np.array([*plane.origin, 0]), np.array([[*plane.direction, 0], [0, 0, 1]])
        for wall in plane.walls:
            outlines.append(origin + np.array(wall.outline) @ frame)
            openings += [
                origin + np.array(ring) @ frame for ring in wall.openings if wall.name in found.walls
            ]
    bearing = math.degrees(math.atan2(found.direction[1], found.direction[0]))
    turn = 15 if found.type == "corner" else 35
    view = View.fitting(
        np.vstack([_points(found), *outlines]), (0.15, _FOOT, 2.85, _HEIGHT - _FOOT - 0.1), bearing + turn
    )
    axes.add_collection(
        PolyCollection([view(r) for r in outlines], facecolors="#8a949e1c", edgecolors=GREY, linewidths=0.4)
    )
    axes.add_collection(
        PolyCollection([view(r) for r in openings], facecolors="none", edgecolors="#bcc3c9", linewidths=0.3)
    )
    rings, fills = list[Floats](), list[str]()
    for piece in sorted(found.pieces, key=lambda piece: view.nearness(piece.moved_outline).mean()):
        rings += [view(ring) for ring in (piece.moved_outline, *piece.moved_holes)]
        fills += [_BLOCK, *["white"] * len(piece.moved_holes)]
    axes.add_collection(PolyCollection(rings, facecolors=fills, edgecolors=INK, linewidths=0.5))
    axes.add_collection(LineCollection([view(line) for line in found.hinges], colors=RED, linewidths=1.5))
    if not found.pieces:
        _mark_loads(axes, found, view([load.at for load in found.loads]))
    view.compass(axes, 0.32, _FOOT - 0.02)


def _from_the_side(axes: Axes, found: MechanismRecord) -> None:
    """At rest with its loads, and moved; the block falls to the right. A bulge is seen from above."""
    ahead = np.array(found.direction)
    second = np.cross([0, 0, 1], ahead) if found.type == "horizontal_bending" else np.array([0, 0, 1])
    frame = np.array([ahead, second]).T

    def solid(ring: tuple[Vector, ...], at_rest: tuple[Vector, ...], thickness: float) -> Floats:
        edges = np.array(at_rest) - at_rest[0]
        normal = np.cross(edges[:-1], edges[1:]).sum(axis=0)
        half = thickness / 2 * normal / max(float(np.linalg.norm(normal)), 1e-12)
        hull = MultiPoint(np.vstack([ring + half, ring - half]) @ frame).convex_hull.buffer(1e-3, 1)
        return np.array(hull.exterior.coords)

    still = [solid(piece.outline, piece.outline, piece.thickness) for piece in found.pieces]
    moved = [solid(piece.moved_outline, piece.outline, piece.thickness) for piece in found.pieces]
    seen = np.vstack([np.array(_points(found)) @ frame, *still, *moved])
    low, high = seen.min(axis=0), seen.max(axis=0)
    scale = (np.array([1.05, _HEIGHT - _FOOT - 0.3]) / np.maximum(high - low, 0.2)).min()

    def placed(points: Floats) -> Floats:
        return np.asarray(scale * (points - (low + high) / 2) + (3.7, (_HEIGHT + _FOOT - 0.2) / 2))

    axes.add_collection(
        PolyCollection([placed(r) for r in moved], facecolors=_BLOCK, edgecolors=INK, linewidths=0.5)
    )
    axes.add_collection(
        PolyCollection(
            [placed(r) for r in still], facecolors="none", edgecolors=GREY, linewidths=0.6, linestyles="--"
        )
    )
    _mark_loads(axes, found, placed(np.array([load.at for load in found.loads]) @ frame))
    axes.plot(*placed(np.reshape(found.hinges, (-1, 3)) @ frame).T, "o", color=RED, ms=3)
    arrow = {"arrowstyle": "->", "color": INK, "lw": 0.8}
    axes.annotate("", (3.95, _HEIGHT - 0.12), (3.45, _HEIGHT - 0.12), arrowprops=arrow)


def _mark_loads(axes: Axes, found: MechanismRecord, places: Floats) -> None:
    held = np.array([load.restraint for load in found.loads])
    axes.plot(*places[~held].T, "v", color=INK, ms=4)
    axes.plot(*places[held].T, "D", color=BLUE, ms=3.5)


def _curve(axes: Axes, found: MechanismRecord, t: Words) -> None:
    assert found.curve is not None
    d, a = found.curve.d_star_mm, found.curve.a_star_g
    axes.plot(d, a, color=INK, lw=1.3)
    for sl, state in found.limit_states.items():
        if state.nonlinear:
            at = state.nonlinear.capacity_mm
            axes.plot(at, np.interp(at, d, a), "s", color=LIMIT_COLOURS[sl], ms=4)
    axes.set(xlim=(-0.03 * max(*d, 1.0), None), ylim=(0, None))
    canvas.label(axes, "d* [mm]", "a* [g]", t("Capacity curve", "Curva di capacità"))
