"""Draws a known house in the many ways that people draw plans."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import ezdxf
import shapely

UNITS = {"m": (1, 6), "cm": (100, 5), "mm": (1000, 4), "in": (1 / 0.0254, 1)}


@dataclass(frozen=True)
class Wall:
    """By its centre line. Each opening is (x, width, kind). `taper` is how much thicker it is at its end."""

    start: tuple
    end: tuple
    thickness: float
    openings: tuple = ()
    taper: float = 0

    @property
    def length(self):
        return math.dist(self.start, self.end)

    def at(self, x, offset=0):
        dx, dy = ((b - a) / self.length for a, b in zip(self.start, self.end, strict=True))
        return (self.start[0] + x * dx - offset * dy, self.start[1] + x * dy + offset * dx)

    def face(self, x, side, beyond=0):
        return self.at(x, side * ((self.thickness + self.taper * (x / self.length - 0.5)) / 2 + beyond))

    def stretch(self, low, high, beyond=0):
        corners = ((low, -1), (high, -1), (high, 1), (low, 1))
        return shapely.Polygon([self.face(x, side, beyond) for x, side in corners])

    def piers(self, before=0, after=0):
        jambs = [x for low, width, _ in self.openings for x in (low, low + width)]
        edges = [-before, *jambs, self.length + after]
        return list(zip(edges[::2], edges[1::2], strict=True))


def house(corner=(10, 7), thickness=0.5, taper=0):
    """Four outer walls and two inner ones. `corner` is the north-east one, which may be off square."""
    top = (4, 7 + (corner[1] - 7) * 4 / corner[0])
    return [
        Wall((0, 0), (10, 0), thickness, ((1.2, 1.2, "window"), (5, 1, "door"), (7.5, 1.4, "window")), taper),
        Wall((0, 7), corner, thickness, ((1.5, 1.2, "window"), (6, 1.2, "window"))),
        Wall((0, 0), (0, 7), thickness, ((4.5, 1, "window"),)),
        Wall((10, 0), corner, thickness),
        Wall((4, 0), top, 0.3, ((1, 0.9, "door"), (5, 0.8, "door"))),
        Wall((0, 3.5), (4, 3.5), 0.25, ((2, 0.8, "door"),)),
    ]


def placed(walls, degrees=0, shift=(0, 0)):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def move(point):
        return (shift[0] + cos * point[0] - sin * point[1], shift[1] + sin * point[0] + cos * point[1])

    return [replace(wall, start=move(wall.start), end=move(wall.end)) for wall in walls]


def body(walls, gaps=True):
    """The masonry in plan, with mitred corners."""
    parts = [wall.stretch(0, wall.length) for wall in walls]
    for a in walls:
        for b in walls:
            for point in {a.start, a.end} & {b.start, b.end} if a is not b else ():
                parts.append(
                    a.stretch(-2, a.length + 2) & b.stretch(-2, b.length + 2) & shapely.Point(point).buffer(2)
                )
    holes = [w.stretch(x, x + width, 0.001) for w in walls for x, width, _ in w.openings] if gaps else []
    return (shapely.union_all(parts).buffer(1e-5, join_style="mitre") - shapely.union_all(holes)).simplify(
        1e-4
    )


class Drawing:
    """A DXF file that takes its coordinates in metres."""

    def __init__(self, units="m", header=None, version="R2010"):
        self.doc = ezdxf.new(version)
        self.scale = UNITS[units][0]
        self.doc.header["$INSUNITS"] = 0 if header == "none" else UNITS[header or units][1]
        self.space = self.doc.modelspace()

    def xy(self, points):
        return [(self.scale * x, self.scale * y) for x, y in points]

    def line(self, start, end, layer="MURI"):
        self.space.add_line(*self.xy([start, end]), dxfattribs={"layer": layer})

    def polyline(self, points, layer="MURI", close=False, width=0):
        attributes = {"layer": layer, "const_width": width * self.scale}
        self.space.add_lwpolyline(self.xy(points), close=close, dxfattribs=attributes)

    def text(self, words, at):
        self.space.add_text(words, dxfattribs={"layer": "TESTI", "insert": self.xy([at])[0]})

    def walls(self, walls, style="double", gaps=True, layer="MURI"):
        parts = shapely.get_parts(body(walls, gaps))
        rings = [list(ring.coords) for part in parts for ring in (part.exterior, *part.interiors)]
        if style in ("double", "open"):
            jambs = shapely.union_all(
                [w.stretch(x - 0.01, x + b + 0.01, 0.01) for w in walls for x, b, _ in w.openings]
            )
            for start, end in (edge for ring in rings for edge in pairwise(ring)):
                if style == "double" or not jambs.covers(shapely.LineString([start, end])):
                    self.line(start, end, layer)
        elif style == "outline":
            for ring in rings:
                self.polyline(ring[:-1], layer, close=True)
        elif style == "hatch":
            for part in parts:
                hatch = self.space.add_hatch(dxfattribs={"layer": layer})
                for ring in (part.exterior, *part.interiors):
                    hatch.paths.add_polyline_path(self.xy(ring.coords[:-1]))
        else:
            for wall in walls:
                for low, high in wall.piers() if gaps else [(0, wall.length)]:
                    if style == "rectangles":  # each runs to the other's centre line, so they overlap
                        self.polyline(wall.stretch(low, high).exterior.coords[:-1], layer, close=True)
                    else:
                        width = wall.thickness if style == "wide" else 0
                        self.polyline([wall.at(low), wall.at(high)], layer, width=width)
        return self

    def blocks(self, walls):
        """A unit door and a unit window, scaled to each opening. Every other door is mirrored."""
        if "PORTA" not in self.doc.blocks:
            door, window = self.doc.blocks.new("PORTA"), self.doc.blocks.new("FINESTRA")
            door.add_line((0, 0), (0, 1))
            door.add_arc((0, 0), 1, 0, 90)
            window.add_lwpolyline([(0, -0.04), (1, -0.04), (1, 0.04), (0, 0.04)], close=True)
        for wall in walls:
            degrees = math.degrees(math.atan2(wall.end[1] - wall.start[1], wall.end[0] - wall.start[0]))
            for number, (x, width, kind) in enumerate(wall.openings):
                size, mirrored = width * self.scale, kind == "door" and number % 2
                at = wall.face(x + width * mirrored, 1) if kind == "door" else wall.at(x)
                scales = {"xscale": -size if mirrored else size, "yscale": size, "rotation": degrees}
                name = "PORTA" if kind == "door" else "FINESTRA"
                self.space.add_blockref(name, self.xy([at])[0], dxfattribs=scales)
        return self

    def loose_signs(self, walls, layer="INFISSI"):
        """A leaf and an arc for each door; glazing and a sill for each window."""
        for wall in walls:
            degrees = math.degrees(math.atan2(wall.end[1] - wall.start[1], wall.end[0] - wall.start[0]))
            for x, width, kind in wall.openings:
                if kind == "door":
                    self.line(wall.face(x, 1), wall.face(x, 1, width), layer)
                    hinge = self.xy([wall.face(x, 1)])[0]
                    self.space.add_arc(
                        hinge, width * self.scale, degrees, degrees + 90, dxfattribs={"layer": layer}
                    )
                else:
                    for offset in (-wall.thickness / 2, -0.03, 0.03):
                        self.line(wall.at(x, offset), wall.at(x + width, offset), layer)
        return self

    def save(self, path, **options):
        self.doc.saveas(path, **options)
        return path
