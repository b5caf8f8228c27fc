"""The building as the 3D view draws it: flat pieces, each given a thickness. Lengths are metres."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from femech.report.figures.canvas import KIND_COLOURS, NEUTRAL_KINDS, RED, WALL
from femech.report.figures.view import Floats
from femech.report.language import Words
from femech.results.assessment import Assessment
from femech.results.geometry import BarShape, FloorShape, Geometry, MemberShape, PlaneShape, WallShape
from femech.results.local import TieRecord

FLOOR_COLOURS = {"rigid": "#cfdad2", "flexible": "#e0c9a0", "none": "#efe6d6"}
INFILL_COLOUR = "#e8bfa6"
_NEAR = 0.002  # results round their coordinates
_FLOOR_SHEET, _TIE_SIDE = 0.04, 0.05  # sizes for the eye: results hold neither
_FLOOR_PIECES = 12  # along the building, so that a mode can bend and shade a floor
_UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True)
class Solid:
    """Flat rings of (x, y, z) that share their edges, swept from the shift `back` to the shift `front`.

    `about` follows the name under the pointer, and `key` explains the colour. In a mode, the solid moves
    with the mesh's `nodes`.
    """

    name: str
    kind: str
    about: str
    key: str
    colour: str
    storey: int
    rings: list[Floats]
    back: Floats
    front: Floats
    nodes: NDArray[np.int64]


def solids(result: Assessment, geometry: Geometry, t: Words) -> list[Solid]:
    """Where two have a face in common, the earlier one shows."""
    nodes = np.array(geometry.nodes)
    in_frames = np.setdiff1d(np.arange(len(nodes)), np.ravel(geometry.cells))
    columns_first = sorted(geometry.bars, key=lambda bar: bar.kind != "column")
    return [
        *(_bar(bar, nodes, in_frames, t) for bar in columns_first),
        *_walls(geometry, nodes, t),
        *(_floor(floor, _storey_under(geometry, floor.z), nodes, t) for floor in geometry.floors),
        *(_tie(tie, _storey_under(geometry, tie.start[2] - 0.5), nodes, t) for tie in result.ties),
    ]


def kind_name(kind: str, t: Words) -> str:
    return t("gable", "timpano") if kind == "gable" else t.term(kind)


def _storey_under(geometry: Geometry, z: float) -> int:
    return 1 + len({floor.z for floor in geometry.floors if floor.z < z - _NEAR})


def _walls(geometry: Geometry, nodes: Floats, t: Words) -> Iterator[Solid]:
    """The shells, gathered by wall, member and thickness."""
    cells, planes = np.reshape(geometry.cells, (-1, 4)), np.array(geometry.cell_planes)
    for number, plane in enumerate(geometry.planes):
        own = cells[planes == number]
        centres = nodes[own].mean(axis=1)
        s, z = (centres[:, :2] - plane.origin) @ plane.direction, centres[:, 2]
        walls = np.argmin(
            [shapely.distance(shapely.Polygon(wall.outline), shapely.points(s, z)) for wall in plane.walls],
            axis=0,
        )
        members = np.full(len(own), -1)
        for index, member in reversed(list(enumerate(plane.members))):  # a gable's box may cover another
            members[(member.s[0] < s) & (s < member.s[1]) & (member.z[0] < z) & (z < member.z[1])] = index
        groups = defaultdict(list)
        for cell, wall, index, level in zip(own, walls, members, z, strict=True):
            # Version 0.1.0 left the masonry between piers and spandrels without a member.
            storey = plane.members[index].storey if index >= 0 else _storey_under(geometry, level)
            groups[wall, index, storey, plane.walls[wall].thickness_at(level)].append(cell)
        for (wall, index, storey, thickness), group in groups.items():
            found = plane.members[index] if index >= 0 else None
            yield _wall(plane, plane.walls[wall], found, storey, thickness, np.array(group), nodes, t)


def _wall(
    plane: PlaneShape,
    wall: WallShape,
    member: MemberShape | None,
    storey: int,
    thickness: float,
    cells: NDArray[np.int64],
    nodes: Floats,
    t: Words,
) -> Solid:
    kind = member.kind if member else "block"
    if plane.infill:
        key, colour = t.term("infill"), INFILL_COLOUR
    elif kind in NEUTRAL_KINDS:
        key, colour = t("other masonry", "altra muratura"), WALL
    else:
        key, colour = kind_name(kind, t), KIND_COLOURS.get(kind, WALL)
    of_wall = f"{t.term('infill' if plane.infill else 'wall')} {wall.name}, t = {thickness:g} m"
    half = thickness / 2 * np.cross(_UP, (*plane.direction, 0))
    return Solid(
        name=member.name if member else wall.name,
        kind=kind,
        about=f"{kind_name(kind, t)}; {of_wall}" if member and not plane.infill else of_wall,
        key=key,
        colour=colour,
        storey=storey,
        rings=[nodes[list(dict.fromkeys(cell))] for cell in cells],
        back=-half,
        front=half,
        nodes=np.unique(cells),
    )


def _bar(bar: BarShape, nodes: Floats, in_frames: NDArray[np.int64], t: Words) -> Solid:
    """Cut at the nodes between its joints, so that it bends in a mode."""
    start, length = np.array(bar.start), math.dist(bar.start, bar.end)
    along = (bar.end - start) / length
    if bar.kind == "column":
        angle = math.radians(bar.rotation_deg)
        across = np.array([math.cos(angle), math.sin(angle), 0.0])
    else:
        across = np.cross(_UP, along)
    stations = (nodes[in_frames] - start) @ along
    aside = np.linalg.norm(nodes[in_frames] - start - np.outer(stations, along), axis=1)
    inner = (aside < _NEAR) & (stations > _NEAR) & (stations < length - _NEAR)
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


def _floor(floor: FloorShape, storey: int, nodes: Floats, t: Words) -> Solid:
    outline = shapely.Polygon(floor.outline)
    pieces = _diced(outline, side=max(*np.ptp(nodes[:, :2], axis=0), outline.length / 4) / _FLOOR_PIECES)
    # The nodes at the floor's level that lie under it, or failing any the nearest.
    away = shapely.distance(outline, shapely.points(nodes[:, :2])) + 10 * abs(nodes[:, 2] - floor.z)
    key = t("floor, diaphragm: ", "solaio, diaframma: ") + t.term(floor.diaphragm)
    return Solid(
        name=floor.name,
        kind="floor",
        about=f"{key}; z = {floor.z:g} m",
        key=key,
        colour=FLOOR_COLOURS[floor.diaphragm],
        storey=storey,
        rings=[np.insert(np.array(piece.exterior.coords[:-1]), 2, floor.z, axis=1) for piece in pieces],
        back=-_FLOOR_SHEET * _UP,
        front=0 * _UP,
        nodes=np.flatnonzero(away < away.min() + 0.3),
    )


def _diced(outline: shapely.Polygon, side: float) -> list[shapely.Polygon]:
    x0, y0, x1, y1 = outline.bounds
    x, y = np.meshgrid(np.arange(x0, x1, side), np.arange(y0, y1, side))
    pieces = shapely.get_parts(shapely.intersection(outline, shapely.box(x, y, x + side, y + side).ravel()))
    return [piece for piece in pieces if piece.area > _NEAR**2]


def _tie(tie: TieRecord, storey: int, nodes: Floats, t: Words) -> Solid:
    ends = np.array([tie.start, tie.end])
    across = np.cross(_UP, ends[1] - ends[0]) / math.dist(tie.start, tie.end)
    return Solid(
        name=tie.name,
        kind="tie",
        about=f"{t('tie', 'catena')}, {tie.resistance_kN:.1f} kN",
        key=t("tie", "catena"),
        colour=RED,
        storey=storey,
        rings=_strip(ends, _TIE_SIDE / 2 * across),
        back=-_TIE_SIDE / 2 * _UP,
        front=_TIE_SIDE / 2 * _UP,
        nodes=np.linalg.norm(nodes - ends[:, None], axis=2).argmin(axis=1),
    )
