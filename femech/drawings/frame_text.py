"""The tables of an imported frame. A drawing gives the sections' sizes, and the rest is left blank."""

import math
from collections.abc import Iterator

from femech.drawings.survey import Beam, Column, Survey
from femech.drawings.toml_text import blank, comment, number, point, quoted, remarked


def _size(member: Column | Beam) -> tuple[float, float]:
    """A round column becomes the square of the same area."""
    scale = math.sqrt(math.pi) / 2 if isinstance(member, Column) and member.is_round else 1
    return (round(scale * member.width, 3), round(scale * member.depth, 3))


def _section(member: Column | Beam) -> str:
    width, depth = (round(1000 * side) for side in _size(member))
    return f"{'column' if isinstance(member, Column) else 'beam'}_{width}x{depth}"


def section_lines(survey: Survey) -> Iterator[str]:
    members: list[Column | Beam] = [*survey.columns, *(b for b in survey.beams if b.kind == "concrete")]
    if not members:
        return
    yield from ["", "[concrete.frame]", blank("fcm_MPa", "mean cylinder strength")]
    yield blank("confidence_factor", "1.35, 1.2 or 1")
    yield from ["", "[steel.bars]", blank("fym_MPa", "mean yield strength")]
    yield blank("confidence_factor", "1.35, 1.2 or 1")
    yield blank("ribbed", "true or false")
    yield ""
    yield from comment("Members of one size share a section. Add others where their bars differ.")
    unknown = number(None)
    for count, (key, (width, depth)) in enumerate({_section(m): _size(m) for m in members}.items()):
        yield from [""] * bool(count)
        yield from [f"[section.{key}]", f"width = {number(width)}", f"depth = {number(depth)}"]
        yield from ['concrete = "frame"', 'steel = "bars"', blank("cover_mm")]
        yield f"top_bars = {{ count = {unknown}, diameter_mm = {unknown} }}"
        yield f"bottom_bars = {{ count = {unknown}, diameter_mm = {unknown} }}"
        yield f"stirrups = {{ diameter_mm = {unknown}, spacing_mm = {unknown} }}"


def column_lines(column: Column) -> Iterator[str]:
    shape = f"round, {number(column.width)} m across: a square of its area" if column.is_round else ""
    yield ""
    yield remarked("[[column]]", column.source, column.material, shape)
    yield f"name = {quoted(column.name)}"
    yield f"at = {point(column.at)}"
    yield f"bottom = {number(column.bottom)}"
    yield f"top = {number(column.top)}"
    yield f"section = {quoted(_section(column))}"
    if abs(column.rotation_deg) >= 0.05:
        yield f"rotation_deg = {number(column.rotation_deg)}"


def beam_lines(beam: Beam) -> Iterator[str]:
    yield ""
    yield remarked(
        "[[beam]]" if beam.kind == "concrete" else f"[[{beam.kind}_beam]]", beam.source, beam.material
    )
    yield f"name = {quoted(beam.name)}"
    yield f"start = {point(beam.start)}"
    yield f"end = {point(beam.end)}"
    yield f"z = {number(beam.z)}"
    if beam.kind == "concrete":
        yield f"section = {quoted(_section(beam))}"
    elif beam.kind == "steel":
        sizes = {"depth": beam.depth, "width": beam.width, "web": beam.web, "flange": beam.flange}
        keys = ", ".join(f"{key}_mm = {number(round(1000 * size, 1))}" for key, size in sizes.items())
        yield f"profile = {{ {keys} }}"
        yield blank("fy_MPa", 'yield stress; or a grade instead, as steel = "S235"')
    else:
        yield from [f"width = {number(beam.width)}", f"depth = {number(beam.depth)}"]
        yield blank("fmk_MPa", "characteristic strength in bending")
        yield blank("fvk_MPa", "and in shear")
