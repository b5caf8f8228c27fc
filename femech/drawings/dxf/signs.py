"""The signs of doors and windows: blocks, the arcs of leaves, and lines of glazing. Lengths are metres."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import shapely
from shapely.geometry.base import BaseGeometry

from femech.building.snapping import overlap, union
from femech.drawings.dxf.layers import Kind, opening_kind
from femech.drawings.dxf.masonry import Span
from femech.drawings.dxf.sheet import Insertion, Segment, Stroke
from femech.drawings.lines import Line

_LEAF = (0.3, 1.6)
_SHORTEST = 0.25


@dataclass(frozen=True)
class Sign:
    """A "line" counts only along a wall. A "hint" is a line that names a gap, but cuts no opening."""

    shape: BaseGeometry
    kind: Kind
    form: Literal["block", "swing", "line", "hint"]
    source: str = ""

    def span(self, line: Line, within: Span, thickness: float, margin: float = 0.12) -> Span | None:
        """The stretch of a wall's line that the sign takes up."""
        if self.form != "block" and line.sine(Line.through(*self.shape.coords)) > 0.2:
            return None
        inside = self.shape.intersection(line.band(within, thickness + 2 * margin))
        if inside.is_empty:
            return None
        low, high = line.span(shapely.get_coordinates(inside).tolist())
        return (low, high) if high - low >= _SHORTEST else None


class Signs:
    def __init__(self, signs: Sequence[Sign]) -> None:
        self.all = signs
        self._tree = shapely.STRtree([sign.shape for sign in signs])

    def in_gap(self, line: Line, gap: Span, thickness: float) -> list[Sign]:
        """The signs that stand in a gap, if between them they take up a good part of it."""
        near = self._tree.query(line.band(gap, thickness + 0.3), predicate="intersects")
        spans = [(self.all[i], self.all[i].span(line, gap, thickness)) for i in sorted(near)]
        found = [(sign, span) for sign, span in spans if span]
        taken = sum(overlap(span, gap) for span in union(span for _, span in found))
        return [sign for sign, _ in found] if taken > 0.45 * (gap[1] - gap[0]) else []


def kind_of(signs: Sequence[Sign]) -> Kind:
    """A named block knows best. Otherwise an arc makes a door, whatever lines lie on its threshold."""
    kinds = {sign.kind for sign in signs if sign.form == "block"} - {"opening"} or {s.kind for s in signs}
    return "door" if "door" in kinds else "window" if "window" in kinds else "opening"


def is_swing(stroke: Stroke) -> bool:
    """Whether it has the shape of a door's arc, in any unit: about a quarter of a circle."""
    if stroke.shape != "arc" or stroke.centre is None:
        return False
    chord = math.dist(stroke.points[0], stroke.points[-1])
    return len(stroke.points) <= 8 and 0.7 * radius(stroke) < chord < 1.55 * radius(stroke)


def radius(arc: Stroke) -> float:
    assert arc.centre is not None
    return math.dist(arc.centre, arc.points[0])


def opening_block(blocks: Sequence[Insertion]) -> Insertion | None:
    """The outermost block that is a door or a window, by its name or its layer."""
    return next((b for b in blocks if opening_kind(b.name) or opening_kind(b.layer)), None)


def find_signs(strokes: Sequence[Stroke], wall_layers: Collection[str]) -> tuple[list[Sign], list[Stroke]]:
    """The signs among the strokes, and what is left on the walls' layers without them."""
    blocks: dict[Insertion, list[Stroke]] = defaultdict(list)
    loose = []
    for stroke in strokes:
        if block := opening_block(stroke.blocks):
            blocks[block].append(stroke)
        elif stroke.layer in wall_layers or opening_kind(stroke.layer) or stroke.layer == "0":
            loose.append(stroke)
    signs = [sign for block, own in blocks.items() for sign in _of_block(block, own)]
    swings, rest = _swings(loose, "")
    for stroke in rest:
        kind = None if stroke.layer in wall_layers else opening_kind(stroke.layer)
        if kind:
            lines = (shapely.LineString(ends) for ends in stroke.segments if math.dist(*ends) >= _SHORTEST)
            signs += [Sign(line, "window" if kind == "either" else kind, "line") for line in lines]
    return [*signs, *swings], [stroke for stroke in rest if stroke.layer in wall_layers]


def hints(segments: Sequence[Segment]) -> list[Sign]:
    """Lines of the walls' layers that bound no masonry. In a gap, they are its glazing."""
    return [Sign(shapely.LineString(s), "window", "hint") for s in segments if math.dist(*s) >= _SHORTEST]


def _of_block(block: Insertion, strokes: Sequence[Stroke]) -> Iterator[Sign]:
    source = f"block {block.name}"
    named = [kind for kind in map(opening_kind, (block.name, block.layer)) if kind in ("door", "window")]
    swings, _ = _swings(strokes, source)
    if swings and named[:1] != ["window"]:
        yield from swings
    elif segments := [segment for stroke in strokes for segment in stroke.segments]:
        kind: Kind = "door" if named[:1] == ["door"] else "window"
        yield Sign(shapely.MultiLineString(segments), kind, "block", source)


def _swings(strokes: Sequence[Stroke], source: str) -> tuple[list[Sign], list[Stroke]]:
    """Each door's arc as the line of its leaf when shut, and the strokes other than arcs and open leaves."""
    arcs = [s for s in strokes if is_swing(s) and _LEAF[0] <= radius(s) <= _LEAF[1]]
    others = [s for s in strokes if s.segments and not (is_swing(s) and _LEAF[0] <= radius(s) <= _LEAF[1])]
    tree = shapely.STRtree([shapely.LineString(stroke.points) for stroke in others])
    signs: list[Sign] = []
    leaves: set[int] = set()
    for arc in arcs:
        if any(other is not arc and _is_twin(arc, other) for other in arcs):
            others.append(arc)  # the two faces of a rounded corner
            continue
        radii = [shapely.LineString([arc.centre, end]) for end in (arc.points[0], arc.points[-1])]
        drawn = [
            [
                i
                for i in tree.query(each.buffer(0.08), predicate="contains")
                if tree.geometries[i].length > 0.7 * each.length
            ]
            for each in radii
        ]
        shut = [each for each, found in zip(radii, drawn, strict=True) if not found] or radii
        signs += [Sign(each, "door", "swing", source) for each in shut]
        leaves.update(*drawn)
    return signs, [stroke for index, stroke in enumerate(others) if index not in leaves]


def _is_twin(arc: Stroke, other: Stroke) -> bool:
    assert arc.centre is not None and other.centre is not None
    return math.dist(arc.centre, other.centre) < 0.01 and abs(radius(arc) - radius(other)) > 0.07
