"""The walls, openings and columns on a sheet, before they are given levels. Lengths are metres."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from femech.drawings.dxf import solid
from femech.drawings.dxf.columns import columns_in, is_pillar, pillars, shapes_of
from femech.drawings.dxf.layers import holds_columns, thickness_in
from femech.drawings.dxf.masonry import Masonry
from femech.drawings.dxf.openings import find_openings
from femech.drawings.dxf.pieces import Piece, on_centre_line, pieces_of
from femech.drawings.dxf.rows import SHORTEST_WALL, Row, rows_of
from femech.drawings.dxf.sheet import Fill, Segment, Sheet, Stroke
from femech.drawings.dxf.signs import Signs, find_signs, hints, opening_block
from femech.drawings.lines import written
from femech.drawings.survey import Column, Opening, Polyline, Remark, Wall

_NARROWEST_POLYLINE = 0.08  # a narrower one is only a heavy pen
_PARTITION = 0.135  # a brick on edge or flat, with its plaster
_NARROWEST_CORRIDOR = 0.95  # between centre lines


@dataclass(frozen=True)
class Plan:
    """Its walls and columns have no levels yet. `lines` are the drawing's own."""

    walls: tuple[Wall, ...]
    columns: tuple[Column, ...] = ()
    lines: tuple[Polyline, ...] = ()
    title: str = ""


@dataclass(frozen=True)
class _Drawn:
    """The walls as they are drawn: `shape` between `faces`, and `centred` on single lines."""

    shape: BaseGeometry
    faces: list[Segment]
    centred: list[Piece]
    remarks: list[Remark]


def read_plan(sheet: Sheet, layers: Collection[str]) -> tuple[Plan, list[Remark]]:
    """All that stands on a sheet whose walls are on `layers`."""
    shown = [s for s in sheet.strokes if s.layer in layers or s.layer.casefold() not in sheet.hidden_layers]
    signs, strokes = find_signs(shown, layers)
    column_shapes = _column_shapes(sheet, shown)
    fills = [fill for fill in sheet.fills if fill.layer in layers and not opening_block(fill.blocks)]
    drawn = _drawn([s for s in strokes if not is_pillar(s) and not holds_columns(s.layer)], fills)
    leaves = [(sign.shape.coords[0], sign.shape.coords[-1]) for sign in signs if sign.form != "block"]
    pieces, partitions = _without_partitions([*pieces_of(drawn.shape, leaves), *drawn.centred])
    stray = _stray(drawn.faces, drawn.shape)
    sign_index = Signs([*signs, *hints([*stray, *((piece.start, piece.end) for piece in partitions)])])

    bodies = [drawn.shape, *column_shapes, *(piece.body for piece in drawn.centred)]
    shape = shapely.union_all(bodies).difference(
        shapely.union_all([p.body for p in partitions if p not in drawn.centred])
    )
    masonry = Masonry(solid.tidied(shape))
    rows = rows_of(pieces, masonry, sign_index)
    openings, remarks = find_openings(rows, masonry, sign_index, drawn.faces, sheet.labels)
    round_walls, about_circles = pillars(strokes, shapely.union_all([row.body for row in rows]))
    walls = (*map(_wall, rows, openings), *round_walls)
    columns = list(columns_in(column_shapes))

    others = [piece.body for piece in partitions] + column_shapes
    remarks += [*drawn.remarks, *_left_out(drawn.shape, stray, rows, others)]
    remarks += [*about_circles, *_voids(drawn)]
    remarks += _partition_remarks(partitions, rows)
    remarks += [
        Remark("skipped", f"column at {written(shape.centroid.coords[0])}", "it is no rectangle or circle")
        for shape, column in zip(column_shapes, columns, strict=True)
        if column is None
    ]
    lines = [stroke.points for stroke in shown] + [ring for fill in fills for ring in fill.rings]
    return Plan(walls, tuple(filter(None, columns)), tuple(lines)), remarks


def _column_shapes(sheet: Sheet, shown: Sequence[Stroke]) -> list[BaseGeometry]:
    strokes = [s for s in shown if holds_columns(s.layer)]
    fills = [
        f for f in sheet.fills if holds_columns(f.layer) and f.layer.casefold() not in sheet.hidden_layers
    ]
    return shapes_of(strokes, fills)


def _drawn(strokes: Sequence[Stroke], fills: Sequence[Fill]) -> _Drawn:
    centred, remarks = [], []
    by_layer: dict[str, list[Segment]] = defaultdict(list)
    for stroke in strokes:
        if stroke.width >= _NARROWEST_POLYLINE:
            centred += [on_centre_line(segment, stroke.width) for segment in stroke.segments]
        else:
            by_layer[stroke.layer] += stroke.segments
    hatched = solid.filled(fills)
    shape = _with_hatch(solid.enclosed([s for segments in by_layer.values() for s in segments]), hatched)
    single = [layer for layer, own in by_layer.items() if _are_centre_lines(own, shape)]
    for layer in single:
        thickness = thickness_in(layer)
        merged = shapely.line_merge(
            shapely.union_all(shapely.linestrings(by_layer.pop(layer)), grid_size=0.0005)
        )
        for line in shapely.get_parts(merged.simplify(0.005)):
            centred += [on_centre_line(segment, thickness) for segment in pairwise(line.coords)]
        of = f"{thickness:g} m thick, as its name says" if thickness else "whose thickness is left blank"
        remarks.append(
            Remark("assumed", f'layer "{layer}"', f"its single lines are the centres of walls {of}")
        )
    faces = [segment for segments in by_layer.values() for segment in segments]
    if single:
        shape = _with_hatch(solid.enclosed(faces), hatched)
    return _Drawn(shape, faces, [piece for piece in centred if piece.length > 0.01], remarks)


def _with_hatch(outlined: BaseGeometry, hatched: BaseGeometry) -> BaseGeometry:
    """Where most walls are hatched, a short stretch that is not is a sill or a threshold."""
    if hatched.area > 0.5 * outlined.area:
        bare = shapely.get_parts(solid.tidied(outlined.difference(hatched)))
        outlined = shapely.union_all([part for part in bare if part.length > 9])
    return solid.tidied(shapely.union_all([outlined, hatched]))


def _are_centre_lines(segments: Sequence[Segment], shape: BaseGeometry) -> bool:
    """Faces bound masonry. So may a few centre lines, as a corridor between two looks like a wall."""

    def bounding(masonry: BaseGeometry) -> float:
        lengths = [sum(math.dist(*s) for s in lines) for lines in (_stray(segments, masonry), segments)]
        return 1 - lengths[0] / lengths[1]

    slender = solid.tidied(shape.difference(solid.wider_than(shape, _NARROWEST_CORRIDOR)))
    return bool(segments) and bounding(shape) < 0.8 and bounding(slender) < 0.35


def _stray(segments: Sequence[Segment], shape: BaseGeometry) -> list[Segment]:
    """The parts of the lines that lie away from `shape`."""
    if not segments:
        return []
    near = shape.buffer(0.06, join_style="mitre")
    shapely.prepare(near)
    lines = shapely.linestrings(segments)
    parts = shapely.get_parts(shapely.difference(lines[~shapely.covers(near, lines)], near))
    return [(part.coords[0], part.coords[-1]) for part in parts if part.length > 0.01]


def _without_partitions(pieces: Sequence[Piece]) -> tuple[list[Piece], list[Piece]]:
    """A thin wall is a partition if the plan has a fair length of walls at least twice as thick."""
    stout = sum(piece.length for piece in pieces if piece.measured and piece.thickness > 0.195)
    if stout < 0.25 * sum(piece.length for piece in pieces):
        return list(pieces), []
    return [p for p in pieces if p.thickness > _PARTITION], [p for p in pieces if p.thickness <= _PARTITION]


def _partition_remarks(partitions: Sequence[Piece], rows: Sequence[Row]) -> Iterator[Remark]:
    walls = shapely.union_all([row.body for row in rows])
    for piece in partitions:
        if piece.length >= SHORTEST_WALL and not walls.covers(piece.body.centroid):
            reason = f"a wall under {_PARTITION:g} m thick is a partition; add its weight to the floor's G2"
            yield Remark("skipped", f"{written(piece.start)} to {written(piece.end)}", reason)


def _voids(drawn: _Drawn) -> Iterator[Remark]:
    core = drawn.shape.buffer(-0.04, join_style="mitre")
    shapely.prepare(core)
    inside = [line for line in map(shapely.LineString, drawn.faces) if core.contains(line)]
    for void in shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(inside)))):
        if void.area > 0.02:
            subject = f"{void.area:.2f} m² at {written(void.centroid.coords[0])}"
            yield Remark(
                "assumed", subject, "a shape inside a wall is masonry; give it as a flue if it is one"
            )


def _wall(row: Row, openings: Sequence[Opening]) -> Wall:
    widths = [width for piece in row.pieces for width in piece.widths]
    tapers = max(widths) - min(widths) > 0.02
    return Wall(
        start=row.line.at(row.span[0]),
        end=row.line.at(row.span[1]),
        thickness=row.thickness if row.pieces[0].measured else None,
        bottom=0,
        top=0,
        openings=tuple(openings),
        source=f"drawn {min(widths):.2f} to {max(widths):.2f} m thick; this is the mean" if tapers else "",
    )


def _left_out(
    shape: BaseGeometry, stray: Sequence[Segment], rows: Sequence[Row], others: Sequence[BaseGeometry]
) -> Iterator[Remark]:
    bodies = [row.body for row in rows]
    covered, tree = shapely.union_all([*bodies, *others]), shapely.STRtree(bodies)
    for part in shapely.get_parts(solid.tidied(shape.difference(covered.buffer(0.03, join_style="mitre")))):
        # What is left of a corner or a tee touches the two walls that will be extended into it.
        touching = sorted(rows[i].thickness for i in tree.query(part, predicate="dwithin", distance=0.05))
        joint = 1.5 * touching[-1] * touching[-2] if touching[1:] else 0
        if part.area > max(joint, 0.05):
            subject = f"{part.area:.2f} m² at {written(part.representative_point().coords[0])}"
            yield Remark("skipped", subject, "masonry that is part of no straight wall, such as a pilaster")
    for start, end in _stray(stray, covered):
        if math.dist(start, end) >= 0.5:
            subject = f"{written(start)} to {written(end)}"
            yield Remark("skipped", subject, "a line of the walls' layers that is the face of no wall")
