"""Reads a DXF file with ezdxf, within limits, and unfolds its blocks."""

import io
import logging
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import count, islice
from pathlib import Path
from typing import Any

import ezdxf.path
import ezdxf.recover
from ezdxf.document import Drawing
from ezdxf.lldxf.const import DXFError
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.math import Matrix44, Vec3

from femech.drawings.dxf.sheet import Fill, Insertion, Label, Sheet, Stroke
from femech.drawings.survey import Polyline
from femech.errors import InputError
from femech.model.base import Point
from femech.model.text_file import read_bytes

LARGEST_FILE_BYTES = 50_000_000
DEEPEST_BLOCK = 16
MOST_ENTITIES = 200_000  # with every block unfolded
MOST_POINTS = 2_000_000
_FURTHEST = 1e12  # in the drawing's units
_CHORD_DEG = 15
_HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_ANNOTATIONS = {"ATTDEF", "DIMENSION", "ARC_DIMENSION", "LEADER", "MULTILEADER", "MLEADER", "POINT"}
_ANNOTATIONS |= {"RAY", "XLINE", "TOLERANCE", "VIEWPORT", "WIPEOUT"}


def read_sheet(path: Path) -> Sheet:
    """The model space of a text or binary DXF file, in its own units."""
    raw = read_bytes(path, LARGEST_FILE_BYTES)
    if raw.startswith(b"AC10"):
        raise InputError(f"{path}: this is a DWG file; save it as DXF")
    with _quiet():
        document = _document(path, raw)
        unfolder = _Unfolder(path)
        unfolder.add_all(document.modelspace(), Matrix44(), ())
    return Sheet(
        strokes=tuple(unfolder.strokes),
        fills=tuple(unfolder.fills),
        labels=tuple(unfolder.labels),
        hidden_layers=frozenset(
            layer.dxf.name.casefold() for layer in document.layers if layer.is_off() or layer.is_frozen()
        ),
        units=_HEADER_UNITS.get(document.header.get("$INSUNITS", 0)),
        unread=dict(unfolder.unread),
    )


@contextmanager
def _quiet() -> Iterator[None]:
    """ezdxf logs each flaw that it mends, such as a bad handle. None of them changes a line."""
    logger = logging.getLogger("ezdxf")
    level = logger.level
    logger.setLevel(logging.CRITICAL)
    try:
        yield
    finally:
        logger.setLevel(level)


def _document(path: Path, raw: bytes) -> Drawing:
    binary = raw.startswith(b"AutoCAD Binary DXF")
    if not binary and b"SECTION" not in raw[:100_000]:
        raise InputError(f"{path}: not a DXF file")
    if b"EOF" not in raw.rstrip(b"\0\x1a \r\n")[-1000:]:
        raise InputError(f"{path}: the file is cut short; save or copy it again")
    try:
        if binary:
            return Drawing.load(binary_tags_loader(raw))
        return ezdxf.recover.read(io.BytesIO(raw))[0]
    except MemoryError:
        raise
    except Exception as error:  # a damaged file fails in many ways
        raise InputError(f"{path}: the DXF is damaged ({error}); save it again from its program") from None


class _Unfolder:
    def __init__(self, path: Path) -> None:
        self.strokes: list[Stroke] = []
        self.fills: list[Fill] = []
        self.labels: list[Label] = []
        self.unread: Counter[str] = Counter()
        self._path, self._entities, self._points, self._insertions = path, 0, 0, count()

    def add_all(self, entities: Iterable[Any], matrix: Matrix44, blocks: tuple[Insertion, ...]) -> None:
        for entity in entities:
            self._count(entities=1)
            kind = entity.dxftype()
            try:
                if kind not in _ANNOTATIONS and not entity.dxf.get("invisible", 0):
                    self._add(entity, matrix, blocks)
            except InputError:
                raise
            except (DXFError, TypeError, ValueError, ArithmeticError, IndexError, AttributeError):
                self.unread[kind] += 1

    def _count(self, entities: int = 0, points: int = 0) -> None:
        self._entities += entities
        self._points += points
        if self._entities > MOST_ENTITIES or self._points > MOST_POINTS:
            raise InputError(
                f"{self._path}: more than the limit of {MOST_ENTITIES} entities or {MOST_POINTS} points, with"
                " its blocks unfolded; save the walls, doors and windows to a file of their own"
            )

    def _add(self, entity: Any, matrix: Matrix44, blocks: tuple[Insertion, ...]) -> None:
        kind, layer = entity.dxftype(), entity.dxf.layer
        if layer == "0" and blocks:  # in a block, layer 0 stands for the layer of the insertion
            layer = blocks[-1].layer
        if kind == "INSERT":
            self._insert(entity, layer, matrix, blocks)
        elif kind in ("TEXT", "MTEXT", "ATTRIB"):
            at = entity.dxf.insert if kind == "MTEXT" else entity.ocs().to_wcs(entity.get_placement()[1])
            self.labels.append(Label(self._placed([at], matrix)[0], entity.plain_text()[:200]))
        elif kind in ("HATCH", "MPOLYGON"):
            rings = [self._placed(_flattened(path), matrix) for path in ezdxf.path.from_hatch(entity)]
            self.fills.append(Fill(tuple(rings), layer, blocks))
        elif kind in ("SOLID", "TRACE"):
            self.fills.append(Fill((self._placed(entity.wcs_vertices(close=True), matrix),), layer, blocks))
        elif kind == "MLINE":
            self.add_all(entity.virtual_entities(), matrix, blocks)
        elif kind in ("ARC", "CIRCLE"):
            self._arc(entity, layer, matrix, blocks)
        elif kind == "LINE":
            points = self._placed([entity.dxf.start, entity.dxf.end], matrix)
            self.strokes.append(Stroke(points, layer, blocks=blocks))
        elif kind == "LWPOLYLINE" or (kind == "POLYLINE" and entity.is_2d_polyline):
            self._polyline(entity, layer, matrix, blocks)
        else:
            points = self._placed(_flattened(ezdxf.path.make_path(entity)), matrix)
            self.strokes.append(Stroke(points, layer, blocks=blocks))

    def _insert(self, insert: Any, layer: str, matrix: Matrix44, blocks: tuple[Insertion, ...]) -> None:
        if len(blocks) >= DEEPEST_BLOCK:
            raise InputError(
                f'{self._path}: block "{insert.dxf.name}" holds itself, or lies more than {DEEPEST_BLOCK}'
                " blocks deep; explode it"
            )
        block = insert.block()
        if block is None or block.block_record.is_xref:
            self.unread[f'reference to "{insert.dxf.name}"'] += 1
            return
        self._count(entities=insert.mcount)
        self.add_all(insert.attribs, matrix, blocks)
        for each in insert.multi_insert() if insert.mcount > 1 else [insert]:
            insertion = Insertion(next(self._insertions), insert.dxf.name, layer)
            self.add_all(block, each.matrix44() @ matrix, (*blocks, insertion))

    def _arc(self, arc: Any, layer: str, matrix: Matrix44, blocks: tuple[Insertion, ...]) -> None:
        whole = arc.dxftype() == "CIRCLE"
        start = 0 if whole else arc.dxf.start_angle
        sweep = 360 if whole else (arc.dxf.end_angle - start) % 360 or 360
        chords = max(1, round(sweep / _CHORD_DEG))
        points = self._placed(arc.vertices(start + sweep * i / chords for i in range(chords + 1)), matrix)
        centre = self._placed([arc.ocs().to_wcs(arc.dxf.center)], matrix)[0]
        self.strokes.append(Stroke(points, layer, "circle" if whole else "arc", 0, centre, blocks))

    def _polyline(self, line: Any, layer: str, matrix: Matrix44, blocks: tuple[Insertion, ...]) -> None:
        if line.dxftype() == "LWPOLYLINE":
            widths = [line.dxf.const_width or (a + b) / 2 for a, b in line.get_points("se")]
        else:
            widths = [v.dxf.get("start_width", line.dxf.default_start_width) for v in line.vertices]
        scale = math.sqrt(abs(matrix.ux.cross(matrix.uy).z))
        if not line.has_arc and len(set(widths[: None if line.is_closed else -1])) <= 1:
            points = self._placed(_flattened(ezdxf.path.make_path(line)), matrix)
            self.strokes.append(Stroke(points, layer, width=scale * widths[0], blocks=blocks))
            return
        for part, width in zip(line.virtual_entities(), widths, strict=False):
            if part.dxftype() == "ARC" and not width:
                self._arc(part, layer, matrix, blocks)
            else:
                points = self._placed(_flattened(ezdxf.path.make_path(part)), matrix)
                self.strokes.append(Stroke(points, layer, width=scale * width, blocks=blocks))

    def _placed(self, vertices: Iterable[Vec3], matrix: Matrix44) -> Polyline:
        points: list[Point] = [(v.x, v.y) for v in matrix.transform_vertices(islice(vertices, MOST_POINTS))]
        self._count(points=len(points))
        if not points or not all(abs(x) < _FURTHEST and abs(y) < _FURTHEST for x, y in points):
            raise ValueError("no points, or points that are no numbers")
        return tuple(points)


def _flattened(path: ezdxf.path.Path) -> Iterable[Vec3]:
    size = max((path.start.distance(point) for point in path.control_vertices()), default=0)
    if not 0 < size < _FURTHEST:
        return path.control_vertices()
    return path.flattening(distance=size / 100, segments=6)
