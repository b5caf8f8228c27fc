"""Columns and beams by their shapes, whatever profile the file gives them. Lengths are metres."""

import math

import numpy as np

from femech.drawings.ifc.elements import Element, Log
from femech.drawings.ifc.materials import kind_of_several
from femech.drawings.ifc.solids import enclosing_rectangle, polygons
from femech.drawings.survey import Beam, Column, Wall

THINNEST_MEMBER = 0.1
_SOLID = 0.6  # of the rectangle round a section; less is a rolled or hollow profile
_NOT_CONCRETE = "steel and timber members are not read: add by hand those that bear load"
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
    if kind == "other" or share < _SOLID:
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
    width, depth = right - left, top - soffit
    if min(width, depth) < THINNEST_MEMBER - 1e-3:
        log.skipped(element.label, _TOO_THIN)
        return None
    if kind_of_several(element.material) == "other":
        log.skipped(element.label, _NOT_CONCRETE)
        return None
    if sections[1].area < 0.97 * width * depth:
        # The web is the narrowest part, and what resists shear.
        across = (local.pierce(1, (0.0, soffit + share * depth)) for share in (0.1, 0.3, 0.5, 0.7, 0.9))
        width = min((float(np.ptp(met)) for met in across if len(met)), default=0.0)
        if width < THINNEST_MEMBER - 1e-3 or polygons(sections[1])[0].interiors:
            log.skipped(
                element.label, "beams of a rolled or hollow section: add by hand those that bear load"
            )
            return None
        log.assumed(element.label, "a beam with flanges is the rectangle of its web")
    if np.ptp([section.area for section in sections]) > 0.05 * sections[1].area:
        log.assumed(element.label, "a beam of varying section has that of its middle")
    start, end = (line.at(s, (left + right) / 2) for s in (-length / 2, length / 2))
    return Beam(start, end, (soffit + top) / 2, width, depth, element.material, element.label)
