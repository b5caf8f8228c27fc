"""Slabs and roofs by their upper faces, without the finishes. Lengths are metres."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from femech.building.snapping import SNAP, overlap
from femech.drawings.ifc.elements import Element, Log
from femech.drawings.ifc.solids import Solid, polygons
from femech.drawings.lines import Line, axis
from femech.drawings.survey import Beam, Column, Polyline, Slab, Wall

THINNEST_SLAB = 0.055
_LEVEL_DEG = 5  # a fall for rain water
_STEEPEST_DEG = 70
_SMALLEST_AREA = 0.05  # m²
_SMALLEST_DECK = 4.0  # m²: a thin slab this large, with no other near it, is planking
_LININGS = 0.3  # the most that lies between a slab's edge and the masonry
_ROOF_GAPS = (0.1, 0.5)  # from a wall to the roof on it: touching, or else under a purlin and a rafter
_EAVES = 0.3  # wall tops that differ by less carry one roof


def read_slabs(
    elements: Sequence[Element], walls: Sequence[Wall], beams: Sequence[Beam], log: Log
) -> list[Slab]:
    slabs = []
    for element in elements:
        found = list(_slabs_of(element, walls, beams, log))
        if not found:
            log.skipped(element.label, "slabs with no upper face to speak of")
        slabs += found
    return [_to_masonry(slab, walls, log) for slab in _without_finishes(slabs, log)]


def _slabs_of(element: Element, walls: Sequence[Wall], beams: Sequence[Beam], log: Log) -> Iterator[Slab]:
    solid = element.finished
    normals, areas = solid.faces()
    slopes = np.degrees(np.arccos(np.minimum(np.abs(normals[:, 2]), 1)))
    centres = solid.triangles.mean(axis=1)
    # Exporters do not all turn their normals outwards, so a face is upper if nothing lies over it.
    candidates = np.flatnonzero((slopes < _STEEPEST_DEG) & (areas > 1e-4))
    groups: dict[float | None, list[int]] = defaultdict(list)  # by level; None holds the pitches
    depths = np.zeros(len(areas))
    for index in candidates.tolist():
        x, y, z = centres[index]
        met = solid.pierce(2, (x, y))
        if len(met) and z > met.max() - 1e-4:
            depths[index] = np.ptp(met) * abs(normals[index, 2])
            same = (level for level in groups if level is not None and abs(level - z) < _EAVES / 2)
            groups[next(same, float(z)) if slopes[index] < _LEVEL_DEG else None].append(index)
    for level, chosen in groups.items():
        weights = areas[chosen]
        thickness = float(np.average(depths[chosen], weights=weights))
        if level is None:
            z, slope = _eaves(solid, walls, beams), float(np.average(slopes[chosen], weights=weights))
        else:
            z, slope = float(np.average(centres[chosen, 2], weights=weights)), 0.0
            if _has_arched_soffit(solid, slopes, areas, z):
                log.assumed(
                    element.label,
                    "a slab with a curved underside is a plain floor: with no `vault` it has no thrust",
                )
        for plan in polygons(Solid(solid.triangles[chosen]).shadow()):
            if plan.area >= _SMALLEST_AREA:
                plan = plan.simplify(1e-3)
                holes = tuple(tuple(ring.coords[:-1]) for ring in plan.interiors)
                outline = tuple(plan.exterior.coords[:-1])
                yield Slab(z, outline, holes, thickness or None, slope, element.material, element.label)


def _has_arched_soffit(solid: Solid, slopes: np.ndarray, areas: np.ndarray, z: float) -> bool:
    below = solid.triangles[:, :, 2].max(axis=1) < z - 1e-3
    sloping = below & (slopes > _LEVEL_DEG) & (slopes < _STEEPEST_DEG)
    return bool(areas[sloping].sum() > 0.25 * solid.shadow().area)


def _eaves(roof: Solid, walls: Sequence[Wall], beams: Sequence[Beam]) -> float:
    """The lowest top of the walls and beams that come nearest to the roof. Gables count only if alone."""
    level = [(w, w.top, w.top) for w in walls if not w.gable and w.role == "bearing"]
    parts: list[tuple[Wall | Beam, float, float]] = [*level, *((b, b.z + b.depth / 2, b.z) for b in beams)]
    gaps = [(_gap(roof, part, top), z) for part, top, z in parts]
    for reach in _ROOF_GAPS:
        if found := [z for gap, z in gaps if gap <= reach]:
            return min(found)
    plan = roof.shadow()
    gables = (w.top for w in walls if w.gable and plan.intersects(shapely.LineString([w.start, w.end])))
    return min(gables, key=lambda top: abs(top - roof.bottom), default=roof.bottom)


def _gap(roof: Solid, part: Wall | Beam, top: float) -> float:
    """How far the roof lies over a good stretch of a part's top; infinite if the part rises through it."""
    line, length = axis(part), math.dist(part.start, part.end)
    gaps = []
    for share in (0.1, 0.3, 0.5, 0.7, 0.9):
        rays = (roof.pierce(2, line.at(share * length, n)) for n in (-0.2, 0.0, 0.2))
        over = (float(met.min()) - top for met in rays if len(met) and top <= met.max() + 0.1)
        gaps.append(min(over, default=math.inf))
    return sorted(gaps)[1]


def _plan(slab: Slab) -> Polygon:
    return Polygon(slab.outline, slab.holes)


def _without_finishes(slabs: Sequence[Slab], log: Log) -> list[Slab]:
    """Of slabs that lie on one another, the thickest is the structure."""
    kept: list[Slab] = []
    for slab in sorted(slabs, key=lambda one: (-round(one.thickness or 0, 3), one.z)):
        thin, plan = (slab.thickness or 0) < THINNEST_SLAB, _plan(slab)
        gap = 1.0 if thin else 0.1  # a ceiling may hang well below its floor
        near = [
            _plan(other)
            for other in kept
            if bool(other.slope_deg) == bool(slab.slope_deg) and overlap(_rise(other), _rise(slab)) > -gap
        ]
        if plan.intersection(shapely.union_all(near) if near else Polygon()).area > plan.area / 2:
            log.skipped(slab.source, "slabs on or under a thicker one are finishes: count them in G2")
        elif thin and plan.area < _SMALLEST_DECK:
            log.skipped(slab.source, f"small slabs thinner than {THINNEST_SLAB} m are finishes")
        else:
            kept.append(slab)
    return kept


def _rise(slab: Slab) -> tuple[float, float]:
    return (slab.z - (slab.thickness or 0), slab.z)


def off_the_ground(slabs: Sequence[Slab], uprights: Sequence[Wall | Column], log: Log) -> list[Slab]:
    """Without the slabs at the foot of the walls and columns round them. Each wing has its own ground."""
    places = [
        shapely.LineString([p.start, p.end]) if isinstance(p, Wall) else shapely.Point(p.at) for p in uprights
    ]
    kept = []
    for slab in slabs:
        near = shapely.dwithin(Polygon(slab.outline), places, 1.0) if places else []
        feet = [part.bottom for part, is_near in zip(uprights, near, strict=True) if is_near]
        if feet and not slab.slope_deg and _rise(slab)[0] <= min(feet) + 0.1:
            log.skipped(slab.source, "slabs at the foot of the walls rest on the ground")
        else:
            kept.append(slab)
    return kept


def _to_masonry(slab: Slab, walls: Sequence[Wall], log: Log) -> Slab:
    """An edge drawn to a wall's lining would miss the masonry, so it goes to the centre line."""
    if slab.slope_deg:
        return slab
    near = [w for w in walls if w.bottom - SNAP <= slab.z and _rise(slab)[0] - 0.1 <= w.top]
    ring = shapely.geometry.polygon.orient(Polygon(slab.outline)).exterior.coords
    edges = [(Line.through(start, end), math.dist(start, end)) for start, end in pairwise(ring)]
    lines = [_wall_beyond(line, length, near) or line for line, length in edges]
    if all(new is old for new, (old, _) in zip(lines, edges, strict=True)):
        return slab
    corners: Polyline = ()
    for before, after, (edge, _) in zip([lines[-1], *lines[:-1]], lines, edges, strict=True):
        straight_on = before.sine(after) < 0.2
        corners += (
            (before.foot(edge.origin), after.foot(edge.origin))
            if straight_on
            else (before.at(before.crossing(after)),)
        )
    moved: BaseGeometry = Polygon(corners).buffer(0).union(Polygon(slab.outline))
    log.moved(slab.source, "edges drawn to a wall's lining are taken to its centre line")
    return replace(slab, outline=tuple(polygons(moved)[0].simplify(1e-3).exterior.coords[:-1]))


def _wall_beyond(edge: Line, length: float, walls: Sequence[Wall]) -> Line | None:
    """The centre line of the nearest wall along an edge and outside it, unless the edge touches masonry."""
    found = []
    for wall in walls:
        line = axis(wall)
        beside = overlap(edge.span([wall.start, wall.end]), (0, length))
        if edge.sine(line) < 0.02 and beside > min(length, wall.length) / 2:
            outside = -edge.offset(line.foot(edge.at(length / 2)))
            gap = outside - (wall.thickness or 0) / 2
            if outside > -(wall.thickness or 0) / 2 - SNAP and gap < _LININGS:
                found.append((gap, line))
    gap, nearest = min(found, key=lambda pair: pair[0], default=(0.0, None))
    return nearest if gap > SNAP / 2 else None


def at_common_eaves(slabs: Sequence[Slab], walls: Sequence[Wall], log: Log) -> tuple[list[Slab], list[Wall]]:
    """Pitches that bear at nearly one level share it, and so do the walls under them."""
    levels: list[float] = []
    roofs = []
    for slab in sorted((slab for slab in slabs if slab.slope_deg), key=lambda slab: slab.z):
        if not levels or slab.z > levels[-1] + _EAVES:
            levels.append(slab.z)
        roofs.append(replace(slab, z=levels[-1]))
    levelled = []
    for wall in walls:
        line = shapely.LineString([wall.start, wall.end])
        over = (
            r.z for r in roofs if abs(r.z - wall.top) <= _EAVES and Polygon(r.outline).distance(line) < _EAVES
        )
        top = next(over, wall.top)
        if top < wall.bottom + 0.1 or (wall.gable and wall.gable.z < top + 0.1):
            top = wall.top
        if abs(top - wall.top) > 0.005:
            log.moved(wall.source, f"top brought from z = {wall.top:.2f} to the eaves at z = {top:.2f}")
        levelled.append(replace(wall, top=top))
    return [slab for slab in slabs if not slab.slope_deg] + roofs, levelled
