"""A survey as a commented model file, with blanks for what no drawing tells."""

import re
from collections.abc import Iterator, Sequence
from typing import get_args

from femech.drawings.frame_text import beam_lines, column_lines, section_lines
from femech.drawings.remarks import grouped
from femech.drawings.survey import Slab, Survey, Wall
from femech.drawings.toml_text import blank, comment, number, point, points, quoted, remarked
from femech.model.blanks import BLANK
from femech.model.masonry import MasonryType

_HEADINGS = {"assumed": "Assumed", "skipped": "Skipped", "moved": "Moved"}


def header(survey: Survey, drawings: Sequence[str], unsettled: Sequence[str]) -> str:
    """The comment at the head of the file."""
    lines = comment(f"Imported by femech from {', '.join(drawings)}. Check it against the drawing.")
    lines += comment(f"femech refuses this file until every {BLANK} is replaced. Numbers take no quotes.")
    lines += comment("Lengths are metres and z is up. Every other key ends in its unit.")
    lists = {"To settle": list(unsettled)}
    lists |= {heading: list(grouped(survey.remarks, kind)) for kind, heading in _HEADINGS.items()}
    for heading, items in lists.items():
        if items:
            lines += ["#", f"# {heading}:", *(line for item in items for line in comment(item, bullet=True))]
    return "\n".join(lines) + "\n"


def tables(survey: Survey, name: str, masonry: MasonryType | None) -> str:
    """All of the file but its header."""
    materials = _materials(survey.walls)
    lines = ["format = 1", f"name = {quoted(name)}", *_site()]
    lines += _masonries(materials, masonry)
    lines += section_lines(survey)
    for index, storey in enumerate(survey.storeys):
        parts: list[str] = []
        for wall in survey.walls:
            if survey.storey_of_upright(wall) == index:
                parts += _wall(wall, materials[wall.material, wall.role])
        for column in survey.columns:
            if survey.storey_of_upright(column) == index:
                parts += column_lines(column)
        for beam in survey.beams:
            if survey.storey_under(beam.z) == index:
                parts += beam_lines(beam)
        for slab in survey.slabs:
            if survey.storey_under(slab.z) == index:
                parts += _floor(slab)
        if parts:
            title = f"---- {storey.name}: z = {number(storey.level)} to {number(storey.top)} ----"
            lines += ["", *comment(title), *parts]
    return "\n".join(lines) + "\n"


def _site() -> list[str]:
    return [
        "",
        "[site]",
        blank("latitude", "degrees north"),
        blank("longitude", "degrees east"),
        'datum = "WGS84"  # as online maps and GPS give; or "ED50"',
        blank("soil", '"A" to "E"'),
        blank("topography", '"T1" to "T4"'),
        blank("use_class", '"I" to "IV"'),
        "nominal_life_years = 50",
    ]


def _materials(walls: Sequence[Wall]) -> dict[tuple[str, str], str]:
    """A key for each material of the drawing, in bearing walls and in infills."""
    keys: dict[tuple[str, str], str] = {}
    for material, role in dict.fromkeys((wall.material, wall.role) for wall in walls):
        stem = re.sub(r"[^a-z0-9]+", "_", material.lower())[:24].strip("_")
        stem = "_".join(filter(None, [stem, "infill" * (role == "infill")])) or "walls"
        candidates = (stem if count == 1 else f"{stem}_{count}" for count in range(1, len(keys) + 2))
        keys[material, role] = next(key for key in candidates if key not in keys.values())
    return keys


def _masonries(materials: dict[tuple[str, str], str], masonry: MasonryType | None) -> Iterator[str]:
    if materials:
        yield ""
        yield from comment(f"The types of Table C8.5.I are {', '.join(get_args(MasonryType))}.")
    for count, ((material, _), key) in enumerate(materials.items()):
        yield from [""] * bool(count)
        yield remarked(f"[masonry.{key}]", material and f"in the drawing: {material}")
        if masonry:
            yield f"type = {quoted(masonry)}"
            yield 'knowledge_level = "LC1"  # assumed: the lowest'
        else:
            yield blank("type")
            yield blank("knowledge_level", '"LC1", "LC2" or "LC3"')


def _wall(wall: Wall, masonry: str) -> Iterator[str]:
    yield ""
    yield remarked("[[wall]]", wall.source)
    yield f"name = {quoted(wall.name)}"
    yield f"start = {point(wall.start)}"
    yield f"end = {point(wall.end)}"
    yield f"bottom = {number(wall.bottom)}"
    yield f"top = {number(wall.top)}"
    yield f"thickness = {number(wall.thickness)}"
    yield f"masonry = {quoted(masonry)}"
    if wall.role == "infill":
        yield 'role = "infill"'
    if wall.gable:
        x = min(wall.gable.x, wall.length - 0.002)  # rounding must not take it past the end
        yield f"gable = {{ x = {number(x)}, z = {number(wall.gable.z)} }}"
    if wall.openings:
        yield "openings = ["
        for o in wall.openings:
            keys = f"x = {number(o.x)}, z = {number(o.z)}, width = {number(o.width)}"
            line = f"  {{ {keys}, height = {number(o.height)} }},"
            yield remarked(line, o.kind, o.source, o.assumed and f"{o.assumed} assumed")
        yield "]"


def _floor(slab: Slab) -> Iterator[str]:
    yield ""
    yield remarked(
        "[[floor]]",
        slab.source or "outline assumed",
        slab.material,
        f"{number(slab.thickness)} m thick" if slab.thickness else "",
    )
    yield f"name = {quoted(slab.name)}"
    yield f"z = {number(slab.z)}"
    yield f"outline = {points(slab.outline)}"
    if slab.holes and not slab.slope_deg:  # a roof has no wells, and is loaded over its skylights
        yield f"wells = [{', '.join(map(points, slab.holes))}]"
    if slab.slope_deg:
        yield from comment(
            'The roof\'s type is "thrusting", "trusses", "ridge_beam" or "on_walls", and its G1 and G2 are'
            " per square metre of slope. For a hipped roof see docs/floors.md."
        )
        yield f"roof = {{ type = {number(None)}, pitch_deg = {number(round(slab.slope_deg, 1))} }}"
    yield blank("span_direction_deg", "the joists' direction, anticlockwise from x")
    yield '# A type, such as type = "planking", or a vault may take the place of the next two keys.'
    yield blank("diaphragm", '"rigid", "flexible" (with a membrane) or "none"')
    yield blank("G1_kN_m2", "structure")
    yield blank("G2_kN_m2", "finishes and partitions")
    yield blank("Q_kN_m2", "imposed load")
    yield blank("psi2", "its share present in an earthquake")
