"""The storeys of what was read, each with the file's own plan to draw the result over."""

from collections.abc import Iterator, Sequence

from femech.drawings.ifc.elements import Contents, Element
from femech.drawings.ifc.solids import polygons
from femech.drawings.survey import Column, Polyline, Slab, Storey, Wall

_LOWEST_STOREY = 0.9  # m
_CUT_HEIGHT = 1.3  # m above the floor, through most windows


def find_storeys(
    contents: Contents, uprights: Sequence[Wall | Column], slabs: Sequence[Slab]
) -> tuple[Storey, ...]:
    """The floors set the levels. The file's storeys, which may be empty, fill gaps and give names."""
    base = min(part.bottom for part in uprights)
    roof = max(part.gable.z if isinstance(part, Wall) and part.gable else part.top for part in uprights)
    floors = sorted(slab.z for slab in slabs if not slab.slope_deg)
    levels = [base]
    for z in [*floors, *sorted(level for _, level in contents.storeys)]:
        if base < z < roof - _LOWEST_STOREY and all(abs(z - level) >= _LOWEST_STOREY for level in levels):
            levels.append(z)
    levels = sorted(round(level, 3) + 0.0 for level in levels)
    tops = [*levels[1:], round(max([roof, *floors]), 3)]
    drawn = (*contents.walls, *contents.columns)
    return tuple(
        Storey(_name(contents, number, level), level, top, tuple(_plan(drawn, level, top)))
        for number, (level, top) in enumerate(zip(levels, tops, strict=True), 1)
    )


def _name(contents: Contents, number: int, level: float) -> str:
    near = [
        (abs(z - level), name) for name, z in contents.storeys if name and abs(z - level) < _LOWEST_STOREY / 2
    ]
    return min(near)[1] if near else f"storey {number}"


def _plan(elements: Sequence[Element], level: float, top: float) -> Iterator[Polyline]:
    """Every wall and column, skipped or not, cut at window height. Low walls are cut at their middle."""
    height = level + min(_CUT_HEIGHT, 0.4 * (top - level))
    for element in elements:
        solid = element.finished
        middle = (solid.bottom + solid.top) / 2
        z = height if solid.bottom < height < solid.top else middle
        if level < z < top:
            for figure in polygons(solid.cut(2, z)):
                yield from (
                    tuple(ring.simplify(1e-3).coords) for ring in (figure.exterior, *figure.interiors)
                )
