"""What the page needs to step the damage along each curve."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from femech.report import controls, lookup, wall_layout
from femech.report.document import Slider
from femech.report.figures.canvas import ELSEWHERE, LIMIT_COLOURS, NEUTRAL_KINDS, STATE_COLOURS, WALL, WIDTH
from femech.report.frame_lines import elevation_planes
from femech.report.language import Words
from femech.results.assessment import Assessment
from femech.results.geometry import Point
from femech.results.pushover import PushoverRecord


def damage_slider(result: Assessment, t: Words) -> Slider:
    """Drawn in hundredths of an inch, y down. It opens on the weakest run, at its capacity."""
    planes, sl = elevation_planes(lookup.geometry(result)), lookup.limit_state(result)
    scale = wall_layout.scale_for(planes, WIDTH, 3.2 if len(planes) <= 8 else 6.0)
    tiles, height = wall_layout.arrange(planes, WIDTH, scale)

    def svg(ring: Sequence[Point]) -> str:
        return " ".join(f"{100 * x:.1f},{100 * (height - y):.1f}" for x, y in ring)

    members = [
        (
            member.name,
            svg(tile.shape(member)),
            WALL if member.kind in NEUTRAL_KINDS else STATE_COLOURS["elastic"],
        )
        for tile in tiles
        for member in tile.plane.members
    ]
    numbers = defaultdict(list)  # a column is drawn in each of its lines
    for number, (name, *_) in enumerate(members):
        numbers[name].append(number)
    return Slider(
        {
            "size": (round(100 * WIDTH), round(100 * height)),
            "outlines": [svg(tile.ring(wall.outline)) for tile in tiles for wall in tile.plane.walls],
            "openings": [
                svg(tile.ring(r)) for tile in tiles for wall in tile.plane.walls for r in wall.openings
            ],
            "titles": [
                (title[: int(tile.room * 20)], *svg([at]).split(","))
                for tile in tiles
                for title, at in tile.titles()
            ],
            "members": members,
            "chosen": result.pushover.index(lookup.weakest_run(result, sl)),
            "script": {
                "runs": runs(result, t, numbers),
                "states": states(result, t),
                "cut": t("cut off", "troncata"),
            },
            "neutral": (WALL, t("elastic (block, gable)", "elastico (blocco, timpano)"))
            if any(fill == WALL for *_, fill in members)
            else None,
            "labels": {"run": t("Run", "Analisi"), "step": t("Step", "Passo")},
        }
    )


def runs(result: Assessment, t: Words, numbers: Mapping[str, list[int]]) -> list[dict[str, Any]]:
    """Each run's curve and events. `numbers` gives the shapes that draw a member, by its name."""
    sl = lookup.limit_state(result)
    return [
        {
            "name": controls.title(t, run) + ("" if run.complete else f" ({t.term(run.stop_reason)})"),
            "d": [round(d, 2) for d in run.curve.displacement_mm],
            "V": [round(V, 1) for V in run.curve.base_shear_kN],
            "start": controls.damage_step(run, sl),
            "note": controls.scaling(t, run),
            "cut": run.sustained_shear_kN,
            "limits": [
                [s, c.capacity_mm, LIMIT_COLOURS[s]]
                for s, c in run.limit_states.items()
                if run.complete and controls.is_on_curve(run, s)
            ],
            "events": _events(result, run, numbers),
        }
        for run in result.pushover
    ]


def states(result: Assessment, t: Words) -> dict[str, list[str]]:
    """The colour and the name of each state."""
    found = {state: [colour, t.term(state)] for state, colour in STATE_COLOURS.items()}
    if any(controls.elsewhere(result, run) for run in result.pushover):
        found["elsewhere"] = [ELSEWHERE, t.term("elsewhere")]
    return found


def _events(
    result: Assessment, run: PushoverRecord, numbers: Mapping[str, list[int]]
) -> list[tuple[int, int, str]]:
    changes = [(0, name, "elsewhere") for name in sorted(controls.elsewhere(result, run))]
    changes += [(e.step, e.member, e.state) for e in run.events]
    return [(step, number, state) for step, name, state in changes for number in numbers[name]]
