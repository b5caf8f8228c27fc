"""Tells the plans on one sheet apart, and puts them in order. Lengths are metres."""

import re
from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from femech.drawings.dxf.overlay import best_shift, footprint
from femech.drawings.dxf.plan import Plan
from femech.drawings.dxf.sheet import Label
from femech.drawings.lines import written
from femech.drawings.survey import Polyline, Remark

_APART = 0.6  # the least clear distance between two plans
_SAME_BUILDING = 0.6  # of a footprint, lying on the other
_SMALLEST_STOREY = 0.15  # of the largest plan's footprint
_STOREY_WORD = re.compile(r"\b(pian[ot]a?|floor|storey|story|level|livello|plan|p)\b")
_RANKS = (
    (-1, "(sem)?interrato|basement|cellar"),
    (0, "terra|terreno|rialzato|ground|t"),
    (1, "primo|first|1st"),
    (2, "secondo|second|2nd"),
    (3, "terzo|third|3rd"),
    (4, "quarto|fourth|4th"),
    (5, "quinto|fifth|5th"),
    (99, "sottotetto|mansarda|attic|loft"),
)


def rank(title: str) -> int | None:
    """The storey that a title such as "Pianta piano primo" or "Level 2" names, counted from the ground."""
    text = re.sub(r"\d+\s*:\s*\d+", "", title.casefold())  # without its scale
    if len(text) > 60 or not (
        _STOREY_WORD.search(text) or text.strip() in ("basement", "sottotetto", "attic")
    ):
        return None
    for number, words in _RANKS:
        if re.search(rf"\b({words})\b", text):
            return number
    found = re.search(r"\b(?:piano|floor|storey|story|level|livello)\s+(-?\d\d?)(?![\d.,])", text)
    found = found or re.search(r"(?<![\d.,])(\d\d?)\s*[°º]?\s*piano", text)
    return int(found[1]) if found else None


def plans_on(sheet: Plan, labels: Sequence[Label], wanted: int | None) -> tuple[list[Plan], list[Remark]]:
    """The storeys drawn on a sheet, lowest first. `wanted` is how many the levels allow for, if known."""
    areas = _areas(sheet)
    groups = [_within(sheet, area) for area in areas]
    sizes = [footprint(group).area for group in groups]
    large = [i for i in range(len(groups)) if sizes[i] >= _SMALLEST_STOREY * max(sizes)]
    titles = _titles([areas[i] for i in large], labels)
    largest = sizes.index(max(sizes))
    if len(large) == 1 or wanted == len(large) or (wanted != 1 and all(titles) and len(set(titles)) > 1):
        storeys = large
    else:
        storeys = [i for i in large if i == largest or _is_storey_of(groups[i], groups[largest])]
    remarks = []
    if wanted == 1 and len(storeys) > 1:
        reason = (
            "they stand side by side, as --levels gives one storey; they look like storeys of one building"
        )
        remarks.append(Remark("assumed", f"{len(storeys)} plans", reason))
        storeys = [largest]
    centres = [areas[i] for i in storeys]
    homes = [_nearest(area, centres) for area in areas]
    regions = [
        shapely.union_all([area for area, home in zip(areas, homes, strict=True) if home == index])
        for index in range(len(storeys))
    ]
    remarks += [
        Remark(
            "assumed", f"the part at {written(area.centroid.coords[0])}", "it is on the nearest plan's storey"
        )
        for index, area in enumerate(areas)
        if index not in storeys and len(storeys) > 1
    ]
    names = _titles(regions, labels)
    plans = [
        replace(_within(sheet, region), title=name, lines=lines)
        for region, name, lines in zip(regions, names, _lines_by_region(sheet, regions), strict=True)
    ]
    if len(plans) == 1:
        return plans, remarks
    ranks = [rank(name) for name in names]
    if None not in ranks and len(set(ranks)) == len(ranks):
        order, how = sorted(range(len(plans)), key=lambda i: ranks[i] or 0), "in the order of their titles"
    else:
        order, how = _sheet_order(regions)
        plans = [replace(plan, title="") for plan in plans]
    remarks.append(Remark("assumed", f"{len(plans)} plans on one sheet", f"they are storeys, rising {how}"))
    return [plans[i] for i in order], remarks


def _is_storey_of(plan: Plan, main: Plan) -> bool:
    """It must enclose a room, as a loose wall or two would fit on any plan."""
    has_room = shapely.get_num_interior_rings(shapely.get_parts(footprint(plan).buffer(0.1))).any()
    return bool(has_room) and best_shift(plan, main)[1] >= _SAME_BUILDING


def _areas(sheet: Plan) -> list[BaseGeometry]:
    """The outlines of the groups of walls. What stands within another's hull belongs to it."""
    shape = footprint(sheet)
    hulls = [part.convex_hull for part in shapely.get_parts(shape.buffer(_APART / 2, quad_segs=2))]
    return list(shapely.get_parts(shapely.union_all(hulls)))


def _within(sheet: Plan, area: BaseGeometry) -> Plan:
    return Plan(
        walls=tuple(wall for wall in sheet.walls if shapely.intersects_xy(area, *wall.start)),
        columns=tuple(column for column in sheet.columns if shapely.intersects_xy(area, *column.at)),
    )


def _nearest(shape: BaseGeometry, areas: Sequence[BaseGeometry]) -> int:
    return int(shapely.distance(shape, areas).argmin())


def _lines_by_region(sheet: Plan, regions: Sequence[BaseGeometry]) -> list[tuple[Polyline, ...]]:
    homes = [_nearest(shapely.Point(line[0]), regions) if regions[1:] else 0 for line in sheet.lines]
    return [
        tuple(line for line, home in zip(sheet.lines, homes, strict=True) if home == index)
        for index in range(len(regions))
    ]


def _titles(areas: Sequence[BaseGeometry], labels: Sequence[Label]) -> list[str]:
    """For each area the nearest of the titles that are nearer to it than to any other, or ""."""
    found: list[list[tuple[float, str]]] = [[] for _ in areas]
    for label in labels:
        if rank(label.text) is not None:
            index = _nearest(shapely.Point(label.at), areas)
            found[index].append(
                (areas[index].distance(shapely.Point(label.at)), " ".join(label.text.split()))
            )
    return [min(own)[1] if own else "" for own in found]


def _sheet_order(regions: Sequence[BaseGeometry]) -> tuple[list[int], str]:
    """Rows of plans are read like text; a single column is read upwards, like the building."""
    rows: list[list[int]] = []
    for index in sorted(range(len(regions)), key=lambda i: -regions[i].bounds[3]):
        if rows and regions[index].centroid.y > regions[rows[-1][0]].bounds[1]:
            rows[-1].append(index)
        else:
            rows.append([index])
    if len(rows) == len(regions):
        return [row[0] for row in reversed(rows)], "from the bottom of the sheet to the top"
    order = [index for row in rows for index in sorted(row, key=lambda i: regions[i].centroid.x)]
    return order, "from left to right" + (", row by row from the top" if rows[1:] else "")
