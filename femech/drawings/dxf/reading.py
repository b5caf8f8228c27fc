"""From DXF files to a survey."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import shapely

from femech.drawings.dxf import layers as layer_names
from femech.drawings.dxf.overlay import best_shift
from femech.drawings.dxf.plan import Plan, read_plan
from femech.drawings.dxf.sheet import Sheet
from femech.drawings.dxf.signs import is_swing, opening_block, radius
from femech.drawings.dxf.storeys import plans_on, rank
from femech.drawings.dxf.units import METRES, choose_units, measure
from femech.drawings.joints import half, joined
from femech.drawings.survey import Column, Remark, Storey, Survey, Wall
from femech.errors import InputError
from femech.model.base import Point

STOREY_HEIGHT = 3.0  # m, where no levels are given
MOST_WALL_LINES = 20_000
_POOR_FIT = 0.6


def read_dxf(
    paths: Sequence[Path], units: str | None = None, layers: Sequence[str] = (), levels: Sequence[float] = ()
) -> Survey:
    """Read plans, the lowest first.

    `units` is a key of METRES, and `layers` are patterns for the layers of the walls; both are otherwise
    guessed. `levels` are those of the lowest walls' foot and of each floor above it, in metres.
    """
    from femech.drawings.dxf.file import read_sheet  # ezdxf takes a while to load

    sheets = [read_sheet(path) for path in paths]
    present = {layer for sheet in sheets for layer in layer_names.counts(sheet)}
    for pattern in layers:
        if not any(layer_names.matches(layer, pattern) for layer in present):
            raise InputError(
                f"{paths[0]}: no layer matches --layers {pattern}; {layer_names.listing(sheets[0])}"
            )
    storeys = len(levels) - 1 if levels else None
    wanted = storeys if len(paths) == 1 else 1 if storeys == len(paths) else None
    plans, remarks = [], []
    for path, sheet in zip(paths, sheets, strict=True):
        try:
            found, said = _plans(path.name, sheet, units, layers, wanted)
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        plans += found
        remarks += [
            replace(r, subject=f"{r.subject} in {path.name}")
            if paths[1:] and path.name not in r.subject
            else r
            for r in said
        ]
    ranks = [number for plan in plans if (number := rank(plan.title)) is not None]
    if ranks != sorted(ranks):
        titles = ", ".join(f'"{plan.title}"' for plan in plans if plan.title)
        raise InputError(f"the plans come in the order {titles}; give the drawings from the lowest upwards")
    return _stacked(plans, levels, remarks)


def _plans(
    name: str, sheet: Sheet, units: str | None, patterns: Sequence[str], wanted: int | None
) -> tuple[list[Plan], list[Remark]]:
    layers, why = layer_names.wall_layers(sheet, patterns)
    layer_names.refuse_stacked_storeys(sheet, layers)
    unit, doubt = _units(sheet, layers, units)
    sheet = sheet.scaled(METRES[unit])
    whole, remarks = read_plan(sheet, layers)
    if not whole.walls:
        quoted = ", ".join(f'"{layer}"' for layer in layers)
        raise InputError(
            f"no wall was found on {quoted}, read in {unit}. Check --units and --layers;"
            f" {layer_names.listing(sheet)}"
        )
    plans, order = plans_on(whole, sheet.labels, wanted)
    said = [Remark("assumed", name, doubt)] if doubt else []
    said += [Remark("assumed", f'layer "{layer}"', why) for layer in layers if why]
    return plans, [*said, *order, *_unread(sheet, layers), *remarks]


def _units(sheet: Sheet, layers: Sequence[str], given: str | None) -> tuple[str, str]:
    strokes = [s for s in sheet.strokes if s.layer in layers and not opening_block(s.blocks)]
    segments = [segment for stroke in strokes for segment in stroke.segments]
    rings = [ring for fill in sheet.fills if fill.layer in layers for ring in fill.rings]
    segments += [(a, b) for ring in rings for a, b in pairwise(ring) if a != b]
    if not segments:
        raise InputError(f"the walls' layers hold no lines; {layer_names.listing(sheet)}")
    if len(segments) > MOST_WALL_LINES:
        raise InputError(
            f"the walls' layers hold {len(segments)} lines, more than the limit of {MOST_WALL_LINES};"
            " name fewer with --layers, and leave out exploded hatches"
        )
    widths = [stroke.width for stroke in strokes if stroke.width for _ in stroke.segments]
    doors = [s for s in sheet.strokes if opening_block(s.blocks) or layer_names.opening_kind(s.layer)]
    swings = [radius(stroke) for stroke in doors if is_swing(stroke)]
    return choose_units(measure(segments, widths, swings), sheet.units, given)


def _unread(sheet: Sheet, layers: Sequence[str]) -> list[Remark]:
    remarks = [
        Remark(
            "skipped",
            f"{kind} (x{count})",
            "it cannot be read as lines; explode or bind it if it holds walls",
        )
        for kind, count in sheet.unread.items()
    ]
    for layer in sorted(set(layer_names.counts(sheet)) - set(layers)):
        if layer.casefold() in sheet.hidden_layers:
            remarks.append(Remark("skipped", f'layer "{layer}"', "it is off or frozen"))
        elif not layer_names.opening_kind(layer) and not layer_names.holds_columns(layer):
            remarks.append(Remark("skipped", f'layer "{layer}"', "not read for walls"))
    return remarks


def _stacked(plans: list[Plan], levels: Sequence[float], remarks: list[Remark]) -> Survey:
    if not levels:
        levels = [STOREY_HEIGHT * number for number in range(len(plans) + 1)]
        reason = f"it is {STOREY_HEIGHT:g} m high, as a plan gives no heights. Import again with --levels"
        remarks.insert(0, Remark("assumed", "every storey", reason))
    count = len(levels) - 1
    if levels[0] < -1:
        reason = "it stands clear of the earth; give a basement its ground_level"
        remarks.append(Remark("assumed", "the lowest storey", reason))
    if len(plans) == 1 and count > 1:
        plans = [replace(plans[0], title="")] * count
        remarks.insert(0, Remark("assumed", f"all {count} storeys", "they have the one plan that was found"))
    if len(plans) != count:
        raise InputError(
            f"{len(plans)} plans were found, so --levels needs {len(plans) + 1} levels, not {len(levels)}:"
            " the foot of the lowest walls, each floor, and the roof"
        )
    storeys: list[Storey] = []
    walls: list[Wall] = []
    columns: list[Column] = []
    below = None
    for number, (plan, (bottom, top)) in enumerate(zip(plans, pairwise(levels), strict=True), 1):
        name = plan.title or f"storey {number}"
        if below:
            shift, fit = best_shift(_joined(plan), _joined(below))
            plan = _shifted(plan, shift)
            if shift != (0, 0):
                reason = (
                    f"shifted by ({shift[0] + 0:.10g}, {shift[1] + 0:.10g}) m, to lie over the storey below"
                )
                remarks.append(Remark("moved", name, reason))
            if fit < _POOR_FIT:
                reason = f"it is rightly placed and turned, though only {fit:.0%} of it is on walls below"
                remarks.append(Remark("assumed", name, reason))
        if is_frame := _is_frame(plan):
            reason = "the walls are infills, as most meet columns. A plan shows no beams: add each [[beam]]"
            remarks.append(Remark("assumed", name, reason))
        storeys.append(Storey(name, bottom, top, plan.lines))
        walls += [
            replace(w, bottom=bottom, top=top, role="infill" if is_frame else "bearing") for w in plan.walls
        ]
        columns += [replace(column, bottom=bottom, top=top) for column in plan.columns]
        below = plan
    return Survey(tuple(storeys), tuple(walls), columns=tuple(columns), remarks=tuple(remarks))


def _joined(plan: Plan) -> Plan:
    """With its centre lines meeting, since corners are what two plans have in common."""
    walls = tuple(replace(wall, top=STOREY_HEIGHT, name=str(i)) for i, wall in enumerate(plan.walls))
    return replace(plan, walls=joined(Survey((), walls)).walls)


def _shifted(plan: Plan, shift: Point) -> Plan:
    def moved(point: Point) -> Point:
        return (point[0] + shift[0], point[1] + shift[1])

    return replace(
        plan,
        walls=tuple(replace(wall, start=moved(wall.start), end=moved(wall.end)) for wall in plan.walls),
        columns=tuple(replace(column, at=moved(column.at)) for column in plan.columns),
        lines=tuple(tuple(map(moved, line)) for line in plan.lines),
    )


def _is_frame(plan: Plan) -> bool:
    """Whether most of the walls' length has two columns or more in it."""
    framed = 0.0
    for wall in plan.walls:
        line = shapely.LineString([wall.start, wall.end])
        reaches = [(column.at, half(wall) + max(column.width, column.depth)) for column in plan.columns]
        if sum(line.distance(shapely.Point(at)) <= reach for at, reach in reaches) >= 2:
            framed += wall.length
    return framed > 0.6 * sum(wall.length for wall in plan.walls)
