"""Floors, stairs, vaults and pitched roofs as solids."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from femech.model.turning import Turn
from femech.report.figures.view import Floats
from femech.report.language import Words
from femech.report.viewer.solids import NEAR, UP, Solid, storey_under
from femech.results.assessment import Assessment
from femech.results.geometry import FloorShape, Geometry, Point

_COLOURS = {"rigid": "#cfdad2", "flexible": "#e0c9a0", "none": "#efe6d6"}
_VAULT_COLOUR, _STAIR_COLOUR = "#d9a58c", "#cfc6dd"
_SHEET = 0.04  # m, for the eye: the model has no thickness
_PIECES = 12  # each way. Even, so that a ridge lies between two


def floor_solids(result: Assessment, geometry: Geometry, nodes: Floats, t: Words) -> Iterator[Solid]:
    given = {floor["name"]: floor for floor in result.model.get("floor", ())}
    spans = {record.name: record.span for record in result.floors}
    for floor in geometry.floors:
        key = t("floor, diaphragm: ", "solaio, diaframma: ") + t.term(floor.diaphragm)
        flat = _sheet(floor.name, floor.outline, floor.wells, floor.z, geometry, nodes)
        flat = replace(flat, about=f"{key}; {flat.about}", key=key, colour=_COLOURS[floor.diaphragm])
        vault, roof = given[floor.name].get("vault"), given[floor.name].get("roof")
        span = spans.get(floor.name)
        if vault and span:
            yield _vault(flat, floor, vault, span, t)
            if floor.diaphragm != "none":  # a slab over it
                yield flat
        elif roof and span:  # one that is on its walls has no span, and may have any shape
            yield _roof(flat, floor, roof, span, t)
        else:
            yield flat
    for stair in result.model.get("stair", ()):
        flat = _sheet(stair["name"], stair["outline"], (), stair["z"], geometry, nodes)
        key = t("stair", "scala")
        yield replace(flat, about=f"{key}; {flat.about}", key=key, colour=_STAIR_COLOUR)


def _sheet(
    name: str,
    outline: Sequence[Point],
    wells: Sequence[Sequence[Point]],
    z: float,
    geometry: Geometry,
    nodes: Floats,
) -> Solid:
    """Level, and still without its key and colour. It is in pieces, so that a mode can bend and shade it."""
    whole, holes = shapely.Polygon(outline), [shapely.Polygon(well) for well in wells]
    x0, y0, x1, y1 = whole.bounds
    side = max(*np.ptp(nodes[:, :2], axis=0), x1 - x0, y1 - y0) / _PIECES
    through_wells = [hole.representative_point().x for hole in holes]  # a ring cannot have a hole
    xs, ys = np.unique([*np.arange(x0, x1, side), x1, *through_wells]), np.append(np.arange(y0, y1, side), y1)
    pieces = _diced(whole.difference(shapely.union_all(holes)) if holes else whole, xs, ys)
    # The nodes at its level that lie under it, or failing any the nearest.
    away = shapely.distance(whole, shapely.points(nodes[:, :2])) + 10 * abs(nodes[:, 2] - z)
    return Solid(
        name=name,
        kind="floor",
        about=f"z = {z:g} m",
        key="",
        colour="",
        storey=storey_under(geometry, z),
        rings=[np.insert(piece, 2, z, axis=1) for piece in pieces],
        back=-_SHEET * UP,
        front=0 * UP,
        nodes=np.flatnonzero(away < away.min() + 0.3),
    )


def _diced(shape: shapely.Geometry, xs: Floats, ys: Floats) -> list[Floats]:
    """The corners of each piece between the lines of a grid."""
    boxes = shapely.box(xs[:-1, None], ys[:-1], xs[1:, None], ys[1:]).ravel()
    pieces = shapely.get_parts(shapely.intersection(shape, boxes))
    return [np.array(piece.exterior.coords[:-1]) for piece in pieces if piece.area > NEAR**2]


class _Room:
    """A floor's outline about its middle, with u along its span and v across. `half` is its half size."""

    def __init__(self, floor: FloorShape) -> None:
        if floor.span_direction_deg is None:  # a cross vault, which follows its sides
            corners = shapely.get_coordinates(shapely.oriented_envelope(shapely.Polygon(floor.outline)))
            dx, dy = corners[1] - corners[0]
            self.turn = Turn(math.degrees(math.atan2(dy, dx)))
        else:
            self.turn = Turn(floor.span_direction_deg)
        turned = self.turn.vectors_in_axes(floor.outline)
        self.middle, self.half = (turned.min(axis=0) + turned.max(axis=0)) / 2, np.ptp(turned, axis=0) / 2
        self.outline = shapely.Polygon(turned - self.middle)

    def covered(
        self, half: Floats, level: Callable[[Floats], Floats], *, groins: bool = False
    ) -> list[Floats]:
        """The rings of a surface within ±`half` of the middle, whose `level` is known at each (u, v)."""
        us, vs = (np.linspace(-reach, reach, _PIECES + 1) for reach in half)
        corners = half * [(1, 1), (-1, 1), (-1, -1), (1, -1)]
        webs = [shapely.Polygon([(0, 0), corners[i - 1], corners[i]]) & self.outline for i in range(4)]
        return [
            np.column_stack([self.turn.vectors_in_file(piece + self.middle), level(piece)])
            for part in (webs if groins else [self.outline])
            for piece in _diced(part, us, vs)
        ]


def _roof(flat: Solid, floor: FloorShape, roof: dict[str, Any], span: float, t: Words) -> Solid:
    room, slope = _Room(floor), math.tan(math.radians(roof["pitch_deg"]))
    return replace(
        flat,
        about=f"{t.term(roof['type'])}, {roof['pitch_deg']:g}°; {flat.about}",
        rings=room.covered(room.half, lambda at: floor.z + slope * (span / 2 - abs(at[:, 0]))),
        back=0 * UP,
        front=_SHEET * UP,
    )


def _vault(flat: Solid, floor: FloorShape, vault: dict[str, Any], span: float, t: Words) -> Solid:
    """A cross vault is the higher of two barrels. The wider has the `span`, and the other is it narrowed."""
    room, is_cross = _Room(floor), vault["type"] == "cross"
    rise, thickness = vault["rise"], vault["thickness"]
    half = room.half - (room.half.max() - span / 2) if is_cross else np.array([span / 2, room.half[1]])
    crown = floor.z - vault.get("cover", 0) - thickness
    round_rise = min(rise, span / 2)  # past the semicircle it is stretched upwards
    radius = span**2 / (8 * round_rise) + round_rise / 2

    def soffit(at: Floats) -> Floats:
        shares = abs(at) / half
        x = span / 2 * (shares.min(axis=1) if is_cross else shares[:, 0])
        drop = radius - np.sqrt(np.maximum(radius**2 - x**2, 0))
        return np.asarray(crown - drop * rise / round_rise)

    return replace(
        flat,
        about=f"{t.term(vault['type'])}, t = {thickness:g} m, f = {rise:g} m; z = {floor.z:g} m",
        key=t("vault", "volta"),
        colour=_VAULT_COLOUR,
        rings=room.covered(half, soffit, groins=is_cross),
        back=0 * UP,
        front=thickness * UP,
    )
