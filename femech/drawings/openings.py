"""Gives each opening a sill and a height, and fits it into its wall."""

from collections.abc import Iterator
from dataclasses import replace

from femech.building.snapping import overlap
from femech.drawings.survey import Opening, Remark, Survey, Wall

DOOR_HEIGHT = 2.1  # m
WINDOW_SILL, WINDOW_HEIGHT = 0.9, 1.4  # m
_SMALLEST = 0.1  # m, as in the model file
_KINDS = {"door": "doors", "window": "windows", "opening": "gaps with no sign of a door or a window"}


def fitted(survey: Survey) -> Survey:
    walls, remarks = [], list(survey.remarks)
    for wall in survey.walls:
        kept: list[Opening] = []
        for drawn in sorted(wall.openings, key=lambda opening: (opening.x, opening.z or 0)):
            opening = _complete(drawn, wall)
            remarks += _assumptions(opening, wall)
            inside = _inside(opening, wall)
            if inside is None:
                remarks.append(Remark("skipped", f"opening of {wall.name}", "it lies outside its wall"))
                continue
            if max(opening.width - inside.width, _height(opening) - _height(inside)) > 0.005:
                remarks.append(Remark("moved", wall.name, "an opening is cut to the edge of the wall"))
            while twin := next((other for other in kept if _overlap(other, inside)), None):
                kept.remove(twin)
                inside = _around(twin, inside)
                remarks.append(Remark("assumed", wall.name, "openings that overlap are one"))
            kept.append(inside)
        walls.append(replace(wall, openings=tuple(kept)))
    return replace(survey, walls=tuple(walls), remarks=tuple(remarks))


def _height(opening: Opening) -> float:
    assert opening.height is not None
    return opening.height


def _span(opening: Opening) -> tuple[float, float]:
    return (opening.x, opening.x + opening.width)


def _rise(opening: Opening) -> tuple[float, float]:
    assert opening.z is not None
    return (opening.z, opening.z + _height(opening))


def _complete(opening: Opening, wall: Wall) -> Opening:
    window = opening.kind == "window"
    height = opening.height or (WINDOW_HEIGHT if window else DOOR_HEIGHT)
    # A window as tall as a door is a French window.
    sill = WINDOW_SILL if window and height < DOOR_HEIGHT else 0.0
    missing = [word for word, value in (("sill", opening.z), ("height", opening.height)) if value is None]
    if opening.kind == "door" and "sill" in missing:
        missing.remove("sill")
    z = wall.bottom + sill if opening.z is None else opening.z
    return replace(opening, z=z, height=height, assumed=" and ".join(missing))


def _assumptions(opening: Opening, wall: Wall) -> Iterator[Remark]:
    if "sill" in opening.assumed:
        sill = _rise(opening)[0] - wall.bottom
        start = f"start {sill:.2f} m above the floor" if sill > 0.005 else "start at the floor"
        yield Remark("assumed", wall.name, f"{_KINDS[opening.kind]} {start}")
    if "height" in opening.assumed:
        yield Remark("assumed", wall.name, f"{_KINDS[opening.kind]} are {_height(opening):.2f} m high")


def _top_at(wall: Wall, x: float) -> float:
    if wall.gable is None:
        return wall.top
    run, distance = (wall.gable.x, x) if x < wall.gable.x else (wall.length - wall.gable.x, wall.length - x)
    return wall.top + (wall.gable.z - wall.top) * (distance / run if run > 0 else 1)


def _inside(opening: Opening, wall: Wall) -> Opening | None:
    """Cut to the wall, and to whole millimetres, so that rounding in the file cannot take it outside."""
    left, right = round(max(opening.x, 0), 3), round(min(_span(opening)[1], wall.length - 0.002), 3)
    if right - left < _SMALLEST:
        return None
    edge = min(_top_at(wall, left), _top_at(wall, right)) - (0.003 if wall.gable else 0)
    sill, head = round(max(_rise(opening)[0], wall.bottom), 3), round(min(_rise(opening)[1], edge), 3)
    if head - sill < _SMALLEST:
        return None
    return replace(opening, x=left, width=right - left, z=sill, height=head - sill)


def _overlap(a: Opening, b: Opening) -> bool:
    return min(overlap(_span(a), _span(b)), overlap(_rise(a), _rise(b))) > 1e-7


def _around(a: Opening, b: Opening) -> Opening:
    along, up = (*_span(a), *_span(b)), (*_rise(a), *_rise(b))
    return replace(a, x=min(along), width=max(along) - min(along), z=min(up), height=max(up) - min(up))
