"""The building: plans, elevations, walls and what ties them."""

import math
from collections.abc import Iterator
from typing import Any

from femech.report import lookup
from femech.report.chapters import frame_data, wall_members
from femech.report.document import Block, Heading, Table, picture
from femech.report.figures import plans, walls
from femech.report.language import Words
from femech.report.numbers import each, fixed, point
from femech.report.viewer.scene import viewer
from femech.results.assessment import Assessment


def chapter(result: Assessment, t: Words) -> Iterator[Block]:
    if result.geometry is None:
        return
    yield Heading(t("The building", "Descrizione dell'edificio"), 1)
    yield viewer(result, t)
    yield from wall_members.count(result, t)
    yield Table(
        t("Walls, by their centre lines", "Pareti, per linea d'asse"),
        [
            *(t("Wall", "Parete"), t("Start", "Inizio"), t("End", "Fine"), t("Length", "Lunghezza")),
            *(t("Bottom", "Base"), t("Top", "Sommità"), t("Thickness", "Spessore"), t("Masonry", "Muratura")),
            t("Openings", "Aperture"),
        ],
        [_wall_row(wall, t) for wall in result.model.get("wall", ())],
    )
    yield from frame_data.members(result, t)
    yield from frame_data.girders(result, t)
    for z in plans.plan_levels(result):
        caption = t(f"Plan under the level z = {z:g} m.", f"Pianta sotto la quota z = {z:g} m.")
        yield picture(caption, plans.plan(result, z, lang=t.lang))
    for page in walls.elevation_pages(result, t) if lookup.has_elevations(result) else ():
        caption = t(
            "Elevations, with the plan coordinates of their left and right ends.",
            "Prospetti, con le coordinate in pianta degli estremi sinistro e destro.",
        )
        yield picture(caption, page)
    yield from wall_members.piers(result, t)
    yield from wall_members.small_openings(result, t)
    yield Table(
        t("Ring beams", "Cordoli"),
        [
            t("Name", "Nome"),
            "z [m]",
            "b [m]",
            "h [m]",
            t("Tension [kN]", "Trazione [kN]"),
            t("Walls", "Pareti"),
        ],
        [
            [
                beam["name"],
                *each(2, beam["z"], beam["width"], beam["depth"]),
                fixed(beam["tie_kN"], 1),
                ", ".join(beam.get("walls", ())) or t("all at that level", "tutte a quella quota"),
            ]
            for beam in result.model.get("ring_beam", ())
        ],
    )
    yield from ties(result, t)


def ties(result: Assessment, t: Words) -> Iterator[Block]:
    yield Table(
        t("Ties, and the resistance of each failure mode", "Catene e resistenza per ogni modo di rottura"),
        [t("Tie", "Catena"), t("Walls", "Pareti"), "z [m]", "R [kN]", t("Modes [kN]", "Modi [kN]")],
        [
            [
                tie.name,
                " – ".join(tie.walls),
                fixed(tie.start[2]),
                fixed(tie.resistance_kN, 1),
                "; ".join(f"{t.term(mode)} {kN:.1f}" for mode, kN in tie.resistances_kN.items()),
            ]
            for tie in result.ties
        ],
    )


def _wall_row(wall: dict[str, Any], t: Words) -> list[str]:
    thicknesses = [wall["thickness"], *(change["thickness"] for change in wall.get("thickness_changes", ()))]
    return [
        wall["name"] + f" ({t.term('infill')})" * (wall.get("role") == "infill"),
        point(wall["start"]),
        point(wall["end"]),
        *each(2, math.dist(wall["start"], wall["end"]), wall["bottom"], wall["top"]),
        " / ".join(each(2, *thicknesses)),
        wall["masonry"],
        str(len(wall.get("openings", ()))),
    ]
