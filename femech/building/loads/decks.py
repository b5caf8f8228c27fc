"""Takes down all that spans between the walls: flat floors, vaults, roofs and stairs."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from femech.building.floors import PlacedFloor, place_floor
from femech.building.frames.members import Frame
from femech.building.loads import takedown
from femech.building.loads.overhangs import with_levers
from femech.building.loads.roofs import RoofLoads, roof_loads
from femech.building.loads.tributary import Bearings
from femech.building.loads.vaults import VaultLoads, vault_loads
from femech.building.loads.weights import Thrust
from femech.building.snapping import Ruler
from femech.building.walls.geometry import Plane
from femech.errors import InputError
from femech.model.loads import Floor, Stair
from femech.notices import Notice


@dataclass
class Decks:
    """`floors` have their whole weight, per square metre of plan."""

    floors: list[PlacedFloor] = field(default_factory=list)
    loads: list[takedown.Load] = field(default_factory=list)
    thrusts: list[Thrust] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)


def take_down(floors: Sequence[PlacedFloor], planes: Sequence[Plane], frame: Frame) -> Decks:
    decks = Decks()
    for floor in floors:
        if floor.floor.vault or floor.floor.roof:
            shaped: VaultLoads | RoofLoads
            shaped = vault_loads(floor, planes) if floor.floor.vault else roof_loads(floor, planes, frame)
            decks.floors.append(replace(shaped.floor, span=shaped.span))
            decks.loads += shaped.loads
            decks.thrusts += shaped.thrusts
        else:
            loads, notices = takedown.floor_loads(floor, planes, frame, floors)
            decks.floors.append(floor)
            decks.loads += loads
            decks.notices += notices
    decks.notices += _cautions([floor.floor for floor in floors])
    return decks


def stair_loads(stair: Stair, planes: Sequence[Plane], frame: Frame, level: Ruler) -> list[takedown.Load]:
    """A flight or a landing loads its walls as a floor would, but is none: it braces and holds nothing."""
    slab = Floor(diaphragm="none", **stair.model_dump(exclude={"cantilever"}))
    try:
        placed = place_floor(slab, planes, frame, level(stair.z))
        shares = Bearings(placed, planes, frame, has_trimmers=not stair.cantilever).areas()
    except InputError as error:
        raise InputError(str(error).replace("[[floor]]", "[[stair]]")) from None
    loads = takedown.gather(shares, placed.z, takedown.area_weights(slab), stair.name)
    return with_levers(loads, shares, planes, [placed])


def _cautions(floors: Sequence[Floor]) -> list[Notice]:
    def named(chosen: Sequence[Floor]) -> str:
        return ", ".join(f'"{floor.name}"' for floor in chosen)

    notices = []
    unstated = [floor for floor in floors if "diaphragm" not in floor.model_fields_set]
    if unknown := [floor for floor in unstated if floor.diaphragm == "none" and floor.type]:
        text = (
            f"No stiffness is known for the type of floors {named(unknown)}, so they brace nothing. Run the"
            ' model again with diaphragm = "rigid", and rely on the lower index (C8.7.1).'
        )
        notices.append(Notice("floor_stiffness_unknown", text))
    if thrusting := [floor for floor in floors if floor.thrusts]:
        text = (
            f"The thrust of {named(thrusting)} acts across the walls, in the mechanisms and the linear"
            " checks. Not checked: the vaults or rafters themselves, thrust along a wall or on a pillar in"
            " its plane, and the vertical earthquake that NTC 7.2.2 asks for on thrusting structures."
        )
        notices.append(Notice("thrusting_floor", text))
    return notices
