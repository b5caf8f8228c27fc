"""Columns and beams by their shapes, whatever profile the file gives them. Lengths are metres."""

import math
from dataclasses import replace

import numpy as np
from shapely import LineString, box, union_all
from shapely.geometry.base import BaseGeometry

from femech.drawings.ifc.elements import Element, Log
from femech.drawings.ifc.materials import is_timber, kind_of_several
from femech.drawings.ifc.solids import enclosing_rectangle, polygons
from femech.drawings.survey import Beam, Column, Wall

THINNEST_MEMBER = 0.1
_SOLID = 0.6  # of the rectangle round a section; less is a rolled or hollow profile
_NOT_CONCRETE = "steel and timber columns cannot be modelled"
_THICKEST_WEB = 0.04
_TOO_THIN = (
    f"members thinner than {THINNEST_MEMBER} m are joists, rafters or trim: count them in the floors' loads"
)


def read_column(element: Element, log: Log) -> Column | Wall | None:
    """A pillar of masonry becomes a short wall."""
    solid = element.whole
    low, middle, high = (
        solid.cut(2, solid.bottom + share * (solid.top - solid.bottom)) for share in (0.3, 0.5, 0.7)
    )
    if len(polygons(middle)) != 1 or low.is_empty or high.is_empty:
        log.skipped(element.label, "columns whose section is not one closed figure")
        return None
    line, length, width = enclosing_rectangle(middle)
    share, kind = middle.area / (length * width), kind_of_several(element.material)
    is_round = (
        abs(share - math.pi / 4) < 0.05
        and length - width < 0.03 * length
        and middle.convex_hull.area < 1.01 * middle.area
    )
    if low.centroid.distance(high.centroid) > 0.02 * (solid.top - solid.bottom):
        log.skipped(element.label, "leaning columns cannot be modelled")
        return None
    if width < THINNEST_MEMBER - 1e-3:
        log.skipped(element.label, _TOO_THIN)
        return None
    if kind == "other" or is_timber(element.material) or share < _SOLID:
        log.skipped(
            element.label, _NOT_CONCRETE if kind == "other" else "columns of a hollow or flanged section"
        )
        return None
    if is_round:
        length = width = math.sqrt(4 * middle.area / math.pi)
    if share < 0.97 and (kind == "masonry" or not is_round):
        log.assumed(element.label, "a section that is no rectangle is one of the same area and proportions")
        scale = math.sqrt(middle.area / (length * width))
        length, width, is_round = scale * length, scale * width, False
    if kind == "masonry":
        log.assumed(element.label, "a masonry pillar is a short wall")
        ends = line.at(-length / 2), line.at(length / 2)
        return Wall(*ends, width, solid.bottom, solid.top, material=element.material, source=element.label)
    angle = 0.0 if is_round else math.degrees(math.atan2(line.direction[1], line.direction[0]))
    if angle > 45.001:
        angle, length, width = angle - 90, width, length
    return Column(
        line.origin,
        solid.bottom,
        solid.top,
        length,
        width,
        round(angle, 2),
        is_round,
        element.material,
        element.label,
    )


def read_beam(element: Element, log: Log) -> Beam | None:
    solid = element.whole
    plan = solid.shadow()
    line, length, width = enclosing_rectangle(plan)
    if plan.area < 0.7 * length * width:
        log.skipped(element.label, "bent and curved beams: add them by hand as straight ones")
        return None
    local = solid.along(line)
    sections = [local.cut(0, share * length) for share in (-0.3, 0.0, 0.3)]
    if any(section.is_empty for section in sections):
        log.skipped(element.label, "beams whose section is not a closed figure")
        return None
    if np.ptp([section.bounds[3] for section in sections]) > max(0.02, 0.01 * length):
        log.skipped(
            element.label, "sloping beams cannot be modelled: count them in the roof's or stair's load"
        )
        return None
    left, soffit, right, top = sections[1].bounds
    start, end = (line.at(s, (left + right) / 2) for s in (-length / 2, length / 2))
    beam = Beam(start, end, (soffit + top) / 2, right - left, top - soffit, element.material, element.label)
    if np.ptp([section.area for section in sections]) > 0.05 * sections[1].area:
        log.assumed(element.label, "a beam of varying section has that of its middle")
    return _as_steel(beam, sections[1], log) or _as_rectangle(beam, sections[1], log)


def _across(section: BaseGeometry, share: float) -> float:
    """The section's width of material at a share of its depth."""
    left, soffit, right, top = section.bounds
    z = soffit + share * (top - soffit)
    return float(section.intersection(LineString([(left, z), (right, z)])).length)


def _as_steel(beam: Beam, section: BaseGeometry, log: Log) -> Beam | None:
    """The beam as a symmetric I, if its section is one with a thin web."""
    left, soffit, right, top = section.bounds
    web, middle = _across(section, 0.5), (left + right) / 2
    if not 0.002 <= web < min(_THICKEST_WEB, beam.width / 3) or kind_of_several(beam.material) == "concrete":
        return None
    # Halfway along a flange's outstand, a tapered flange has its mean thickness.
    n = middle + (beam.width + web) / 4
    flange = section.intersection(LineString([(n, soffit), (n, top)])).length / 2
    parts = [box(left, z, right, z + flange) for z in (soffit, top - flange)]
    ideal = union_all([*parts, box(middle - web / 2, soffit, middle + web / 2, top)])
    if is_timber(beam.material) or ideal.symmetric_difference(section).area > 0.15 * section.area:
        return None
    if kind_of_several(beam.material) == "unknown":
        log.assumed(beam.source, "an I with a thin web is of steel")
    return replace(beam, kind="steel", web=web, flange=flange)


def _as_rectangle(beam: Beam, section: BaseGeometry, log: Log) -> Beam | None:
    """A beam of concrete or timber. Its web is its narrowest part, and what resists shear."""
    web = min(_across(section, share) for share in (0.1, 0.3, 0.5, 0.7, 0.9))
    timber = is_timber(beam.material)
    if min(beam.width, beam.depth) < THINNEST_MEMBER - 1e-3:
        log.skipped(beam.source, _TOO_THIN)
    elif web < THINNEST_MEMBER - 1e-3 or polygons(section)[0].interiors:
        log.skipped(beam.source, "beams of a hollow or thin section that is no I: add those that bear load")
    elif not timber and kind_of_several(beam.material) == "other":
        log.skipped(beam.source, f"beams of {beam.material} that are no I: add those that bear load")
    else:
        if section.area < 0.97 * beam.width * beam.depth:
            log.assumed(beam.source, "a beam that is no rectangle is that of its narrowest width")
            beam = replace(beam, width=web)
        return replace(beam, kind="timber" if timber else "concrete")
    return None
