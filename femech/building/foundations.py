"""What lies under a wall or a column, and so whether it can be on the ground.

`foundation = true` fixes a foot to the ground. On top of the building, that would hide the part's weight from
the storeys below and their shaking from the part, so it is refused there and never suggested.
"""

from collections.abc import Iterator

import shapely
from shapely.geometry.base import BaseGeometry

from femech.building.gaps.common import NEAR_BELOW, unconnected
from femech.building.snapping import SNAP
from femech.errors import InputError
from femech.model.frames import Column
from femech.model.root import Model
from femech.model.walls import Wall
from femech.notices import Notice


def part_beneath(model: Model, part: Wall | Column) -> tuple[str, str] | None:
    """The table and name of what lies right under the foot of `part`; walls and columns come first."""
    plan = _plan(model, part)

    def is_at_foot(z: float) -> bool:
        return -SNAP <= part.bottom - z <= NEAR_BELOW

    # A quarter of the plan is more than the corner that an uphill wall shares with a lower one.
    def is_under(other: BaseGeometry) -> bool:
        return bool(plan.intersection(other).area > plan.area / 4)

    def parts() -> Iterator[tuple[str, str]]:
        for wall in model.wall:
            if wall.role == "bearing" and is_at_foot(wall.top) and is_under(_plan(model, wall)):
                yield "wall", wall.name
        for column in model.column:
            if is_at_foot(column.top) and is_under(_plan(model, column)):
                yield "column", column.name
        for beam in model.beams:
            strip = shapely.LineString([beam.start, beam.end]).buffer(model.size_of(beam)[0] / 2)
            if is_at_foot(beam.z) and is_under(strip):
                yield "beam", beam.name
        for floor in model.floor:
            # A wall along a floor's edge may stand on the slope behind it.
            inside = shapely.Polygon(floor.outline).buffer(-2 * plan.area / plan.length)
            if is_at_foot(floor.z) and is_under(inside):
                yield "floor", floor.name

    return next(parts(), None)


def _plan(model: Model, part: Wall | Column) -> BaseGeometry:
    if isinstance(part, Wall):
        return shapely.LineString([part.start, part.end]).buffer(part.thickness / 2, cap_style="flat")
    section = model.section[part.section]
    return shapely.Point(part.at).buffer(max(section.width, section.depth) / 2)


def support_advice(model: Model, part: Wall | Column) -> str:
    """How to mend a part that floats."""
    found = part_beneath(model, part)
    if found is None:
        return "Check its level and add what carries it. Only if it stands on soil, set foundation = true"
    below = f'It lies over the {found[0]} "{found[1]}"'
    if isinstance(part, Column):
        return f"{below}: put its foot on the axis of what carries it, at the same level"
    if part.role == "infill":
        return f"{below}: add the beam that carries it"
    if found[0] == "wall":
        return (
            f"{below}, but stands on it only if it runs along its top, with its centre line inside that"
            " wall's thickness"
        )
    if found[0] == "beam":
        return (
            f"{below}, but stands on it only if it runs along it, with its foot on its axis or its upper face"
        )
    return f"{below}, and a load-bearing wall on a floor is not modelled: add the beam under it"


def check_foundations(model: Model, ground: float) -> list[Notice]:
    """Refuse a foundation on top of a wall or a column, and doubt one on a beam or a floor."""
    parts: list[Wall | Column] = [*(wall for wall in model.wall if wall.role == "bearing"), *model.column]
    problems, notices = [], []
    for part in parts:
        if not part.foundation or part.bottom <= ground + SNAP or not (found := part_beneath(model, part)):
            continue
        table, below = "wall" if isinstance(part, Wall) else "column", f'{found[0]} "{found[1]}"'
        if found[0] in ("wall", "column"):
            problems.append(
                f'[[{table}]] "{part.name}": foundation = true would fix it to the ground at z ='
                f" {part.bottom:g}, but it stands on the {below}. Remove the key"
            )
        elif table == "wall":  # a column's foot may well share its level with ground beams
            text = (
                f'Wall "{part.name}" has foundation = true at z = {part.bottom:g}, over the {below}, and does'
                " not join it. The wall is fixed to the ground there: it loads nothing below, and is not"
                " shaken by it."
            )
            notices.append(unconnected(part.name, text))
    if problems:
        raise InputError("\n".join(problems))
    return notices
