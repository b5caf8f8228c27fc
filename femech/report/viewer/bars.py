"""Columns, beams and ties as solids."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from femech.report.figures.canvas import KIND_COLOURS, RED
from femech.report.figures.view import Floats
from femech.report.language import Words
from femech.report.viewer.solids import NEAR, UP, Solid, storey_under
from femech.results.geometry import BarShape, Geometry, GirderShape
from femech.results.local import TieRecord

_COLOURS = KIND_COLOURS | {"steel_beam": "#6f8194", "timber_beam": "#b98a56"}
_TIE_SIDE = 0.05  # m, for the eye: results hold no diameter


def bar_solids(geometry: Geometry, nodes: Floats, t: Words) -> Iterator[Solid]:
    """Columns first, so that they show at the joints."""
    free = np.setdiff1d(np.arange(len(nodes)), np.ravel(geometry.cells))
    for bar in sorted(geometry.bars, key=lambda bar: bar.kind != "column"):
        yield _bar(bar, bar.storey, bar.nodes, nodes, free, t)
    for girder in geometry.girders:
        ends = _nearest(nodes, girder.start, girder.end)
        yield _bar(girder, storey_under(geometry, girder.start[2]), ends, nodes, free, t)


def _nearest(nodes: Floats, *points: Sequence[float]) -> list[int]:
    return [int(np.linalg.norm(nodes - point, axis=1).argmin()) for point in points]


def _bar(
    bar: BarShape | GirderShape,
    storey: int,
    ends: Sequence[int],
    nodes: Floats,
    free: NDArray[np.int64],
    t: Words,
) -> Solid:
    """Cut at the nodes between its `ends`, so that it bends in a mode. `free` nodes are on no wall."""
    start, length = np.array(bar.start), math.dist(bar.start, bar.end)
    along = (bar.end - start) / length
    if isinstance(bar, BarShape) and bar.kind == "column":
        angle = math.radians(bar.rotation_deg)
        across = np.array([math.cos(angle), math.sin(angle), 0.0])
    else:
        across = np.cross(UP, along)
    stations = (nodes[free] - start) @ along
    aside = np.linalg.norm(nodes[free] - start - np.outer(stations, along), axis=1)
    inner = (aside < NEAR) & (stations > NEAR) & (stations < length - NEAR)
    axis = start + np.outer([0, *np.unique(stations[inner]), length], along)
    half_depth = bar.depth / 2 * np.cross(along, across)
    return Solid(
        name=bar.name,
        kind=bar.kind,
        about=f"{t.term(bar.kind)}, {bar.width:g} × {bar.depth:g} m",
        key=t.term(bar.kind),
        colour=_COLOURS[bar.kind],
        storey=storey,
        rings=_strip(axis, bar.width / 2 * across),
        back=-half_depth,
        front=half_depth,
        nodes=np.array([*ends, *free[inner]]),
    )


def _strip(axis: Floats, half_width: Floats) -> list[Floats]:
    left, right = axis + half_width, axis - half_width
    return list(np.stack([left[:-1], right[:-1], right[1:], left[1:]], axis=1))


def tie_solid(tie: TieRecord, geometry: Geometry, nodes: Floats, t: Words) -> Solid:
    ends = np.array([tie.start, tie.end])
    across = np.cross(UP, ends[1] - ends[0]) / math.dist(tie.start, tie.end)
    return Solid(
        name=tie.name,
        kind="tie",
        about=f"{t('tie', 'catena')}, {tie.resistance_kN:.1f} kN",
        key=t("tie", "catena"),
        colour=RED,
        storey=storey_under(geometry, tie.start[2] - 0.5),  # as in the plans
        rings=_strip(ends, _TIE_SIDE / 2 * across),
        back=-_TIE_SIDE / 2 * UP,
        front=_TIE_SIDE / 2 * UP,
        nodes=np.array(_nearest(nodes, tie.start, tie.end)),
    )
