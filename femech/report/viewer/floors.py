"""Floors as solids."""

import numpy as np
import shapely

from femech.report.figures.view import Floats
from femech.report.language import Words
from femech.report.viewer.solids import NEAR, UP, Solid, storey_under
from femech.results.geometry import FloorShape, Geometry

_COLOURS = {"rigid": "#cfdad2", "flexible": "#e0c9a0", "none": "#efe6d6"}
_FLOOR_SHEET = 0.04  # m, for the eye: the model has no thickness
_FLOOR_PIECES = 12  # along the building, so that a mode can bend and shade a floor


def floor_solid(floor: FloorShape, geometry: Geometry, nodes: Floats, t: Words) -> Solid:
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
        colour=_COLOURS[floor.diaphragm],
        storey=storey_under(geometry, floor.z),
        rings=[np.insert(np.array(piece.exterior.coords[:-1]), 2, floor.z, axis=1) for piece in pieces],
        back=-_FLOOR_SHEET * UP,
        front=0 * UP,
        nodes=np.flatnonzero(away < away.min() + 0.3),
    )


def _diced(outline: shapely.Polygon, side: float) -> list[shapely.Polygon]:
    x0, y0, x1, y1 = outline.bounds
    x, y = np.meshgrid(np.arange(x0, x1, side), np.arange(y0, y1, side))
    pieces = shapely.get_parts(shapely.intersection(outline, shapely.box(x, y, x + side, y + side).ravel()))
    return [piece for piece in pieces if piece.area > NEAR**2]
