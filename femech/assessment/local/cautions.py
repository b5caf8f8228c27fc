"""Notices on what the local checks take for granted."""

from femech.assessment.local.shaking import Shaking
from femech.model import mechanisms as tables
from femech.model.root import Model
from femech.notices import Notice


def shortcuts(options: tables.LocalOptions) -> list[Notice]:
    """Options that are less safe than the code."""
    notices = []
    if not options.ground_check:
        text = "[local] ground_check = false: a demand may fall below that at the ground, against the code"
        notices.append(Notice("no_ground_check", text, "local.ground_check", "critical"))
    if not options.free_vibration:
        text = (
            "[local] free_vibration = false: loose walls, gables and parapets are taken as rigid, against"
            " the code"
        )
        notices.append(Notice("no_free_vibration", text, "local.free_vibration", "critical"))
    if options.floors_held:
        text = (
            "[local] floors_held = true: every floor is taken as held at its far end, whatever its"
            " connections"
        )
        notices.append(Notice("floors_assumed_held", text, "local.floors_held", "critical"))
    if options.building_damping_percent > 5 or options.period_elongation > 1:
        text = (
            f"[local] takes the building as damaged, with {options.building_damping_percent:g}% of damping"
            f" and its periods times {options.period_elongation:g}: that holds only if it yields before the"
            " mechanisms start"
        )
        notices.append(Notice("building_taken_as_damaged", text, "local", "critical"))
    return notices


def overruled_modes(model: Model) -> list[Notice]:
    """A `[host_building]` is meant for a model that does not draw the building."""
    if not (model.host_building and model.wall):
        return []
    text = (
        "[host_building] shakes the mechanisms in place of the walls that are drawn, and is not compared with"
        " them. Leave it out unless they are only a part of the building"
    )
    return [Notice("host_overrules_walls", text, "host_building", "critical")]


def floors(model: Model, assumed: set[str]) -> list[Notice]:
    """What the mechanisms' assumptions say of the floors."""
    from femech.mechanisms import connections  # shapely loads only for a model with walls

    def named(assumption: str) -> str:
        return ", ".join(
            f'"{floor.name}"' for floor in model.floor if assumption.format(floor.name) in assumed
        )

    notices = []
    if slabs := named(connections.RIGID_FLOOR):
        notices.append(
            Notice(
                "floors_assumed_cast",
                f"Rigid floors {slabs} are taken as cast on their walls, holding them by the shear"
                " strength of the bed joint. If they are not, state a [[floor_connection]]",
            )
        )
    if afloat := named(connections.IDLE_ANCHORS):
        notices.append(
            Notice(
                "floor_not_held",
                f"Floors {afloat} are joined to a wall but held by nothing at their far end, so they cannot"
                " hold it. If the far end is held, state it in a [[floor_connection]]",
            )
        )
    return notices


def unstable(name: str, alpha0: float) -> list[Notice]:
    if alpha0 > 0:
        return []
    return [
        Notice(
            "unstable_mechanism",
            f'Mechanism "{name}" is unstable under static load (alpha0 = {alpha0:.3f}),'
            " so its index is 0: check its thrusts, its restraints and the strength at its hinge",
            subject=name,
            severity="critical",
        )
    ]


def taken_as_rigid(model: Model, entry: tables.Mechanism, shaking: Shaking) -> list[Notice]:
    """A list of loads does not say whether its block is free to vibrate."""
    silent = entry.type == "rigid_body" and entry.period_s is None and entry.height is None
    if not (silent and shaking.held_share < 1 and model.edition == "NTC2018" and model.local.free_vibration):
        return []
    return [
        Notice(
            "block_assumed_rigid",
            f'[[mechanism]] "{entry.name}" is taken as rigidly attached, though little or nothing holds it. A'
            " parapet, gable or chimney vibrates freely and is shaken much harder (C8.7.1.2.1.5): give"
            " period_s, or masonry, thickness and height. If it is toothed into its returns, give"
            " period_s = 0",
            subject=entry.name,
            severity="critical",
        )
    ]
