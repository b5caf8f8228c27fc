"""Names for the model file: `W2-5` is the fifth wall of the second storey."""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TypeVar

from femech.drawings.lines import with_ends
from femech.drawings.survey import Beam, Column, Slab, Survey, Wall

Part = TypeVar("Part", Wall, Column, Beam, Slab)


def named(survey: Survey) -> Survey:
    """Walls along x come first, from south to north; then those along y, from west to east."""
    walls = sorted(map(_forwards, survey.walls), key=_reading_order)
    columns = sorted(survey.columns, key=lambda c: (round(c.at[1], 1), round(c.at[0], 1), c.bottom))
    beams = sorted(survey.beams, key=_reading_order)
    return replace(
        survey,
        walls=numbered("W", walls, survey.storey_of_upright),
        columns=numbered("C", columns, survey.storey_of_upright),
        beams=numbered("B", beams, lambda beam: survey.storey_under(beam.z)),
    )


def numbered(letter: str, parts: Iterable[Part], storey_of: Callable[[Part], int]) -> tuple[Part, ...]:
    counts: Counter[int] = Counter()
    result = []
    for part in sorted(parts, key=storey_of):
        storey = storey_of(part) + 1
        counts[storey] += 1
        result.append(replace(part, name=f"{letter}{storey}-{counts[storey]}"))
    return tuple(result)


def _main_axis(part: Wall | Beam) -> int:
    return int(abs(part.end[1] - part.start[1]) > abs(part.end[0] - part.start[0]))


def _forwards(wall: Wall) -> Wall:
    along = _main_axis(wall)
    return wall if wall.start[along] < wall.end[along] else with_ends(wall, wall.end, wall.start)


def _reading_order(part: Wall | Beam) -> tuple[float, ...]:
    along = _main_axis(part)
    middle = [(a + b) / 2 for a, b in zip(part.start, part.end, strict=True)]
    return (along, round(middle[1 - along], 1), middle[along])
