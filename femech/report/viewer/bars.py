"""Columns, beams and ties as solids."""

import math

import numpy as np
from numpy.typing import NDArray

from femech.report.figures.canvas import KIND_COLOURS, RED
from femech.report.figures.view import Floats
from femech.report.language import Words
from femech.report.viewer.solids import NEAR, UP, Solid, storey_under
from femech.results.geometry import BarShape, Geometry
from femech.results.local import TieRecord

_TIE_SIDE = 0.05  # m, for the eye: results hold no diameter


def bar_solids(geometry: Geometry, nodes: Floats, t: Words) -> list[Solid]:
    in_frames = np.setdiff1d(np.arange(len(nodes)), np.ravel(geometry.cells))
    columns_first = sorted(geometry.bars, key=lambda bar: bar.kind != "column")
    return [_bar(bar, nodes, in_frames, t) for bar in columns_first]


def _bar(bar: BarShape, nodes: Floats, in_frames: NDArray[np.int64], t: Words) -> Solid:
    """Cut at the nodes between its joints, so that it bends in a mode."""
    start, length = np.array(bar.start), math.dist(bar.start, bar.end)
    along = (bar.end - start) / length
    if bar.kind == "column":
        angle = math.radians(bar.rotation_deg)
        across = np.array([math.cos(angle), math.sin(angle), 0.0])
    else:
        across = np.cross(UP, along)
    stations = (nodes[in_frames] - start) @ along
    aside = np.linalg.norm(nodes[in_frames] - start - np.outer(stations, along), axis=1)
    inner = (aside < NEAR) & (stations > NEAR) & (stations < length - NEAR)
    axis = start + np.outer([0, *np.unique(stations[inner]), length], along)
    half_depth = bar.depth / 2 * np.cross(along, across)
    return Solid(
        name=bar.name,
        kind=bar.kind,
        about=f"{t.term(bar.kind)}, {bar.width:g} × {bar.depth:g} m",
        key=t.term(bar.kind),
        colour=KIND_COLOURS[bar.kind],
        storey=bar.storey,
        rings=_strip(axis, bar.width / 2 * across),
        back=-half_depth,
        front=half_depth,
        nodes=np.array([*bar.nodes, *in_frames[inner]]),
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
        nodes=np.linalg.norm(nodes - ends[:, None], axis=2).argmin(axis=1),
    )
