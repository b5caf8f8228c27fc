"""The user's statements on floors and corners, and what is assumed without them."""

from femech.building.assembly import Building
from femech.building.statements import most_specific
from femech.model.loads import Floor
from femech.model.mechanisms import FloorConnection
from femech.model.root import Model
from femech.notices import Notice

RIGID_FLOOR = (
    'floor "{}" is rigid and its connection is not stated: it is taken as cast on the wall, and holds it'
    " with the shear strength of the bed joint under its bearing"
)
LOOSE_FLOOR = 'floor "{}" has no stated connection: it does not hold the wall, and its mass moves with it'
UNHELD_FLOOR = 'floor "{}" is not held at its far end: its whole span pushes the wall'
IDLE_ANCHORS = 'floor "{}" is held by no other wall, so its connection to this one holds nothing'
THRUSTING_FLOOR = 'floor "{}" is a vault or thrusts on the wall: it holds nothing, whatever its connection'
LOOSE_CORNER = "no [[corner_connection]] applies: the walls are not toothed together"


def _applies(statement: FloorConnection, floor: str, wall: str) -> bool:
    return floor in (statement.floors or (floor,)) and wall in (statement.walls or (wall,))


def floor_statement(model: Model, floor: str, wall: str, key: str) -> float | None:
    """The value of `key` for a floor on a wall, from the statement that names them most closely."""
    stating = [s for s in model.floor_connection if getattr(s, key) is not None and _applies(s, floor, wall)]
    found = most_specific("floor_connection", f'{key} for floor "{floor}" on wall "{wall}"', stating)
    return float(getattr(found, key)) if found else None


def is_cast(model: Model, floor: Floor, wall: str) -> bool:
    """Whether a floor is taken as cast on a wall: it is rigid, and nothing else is stated."""
    stated = (floor_statement(model, floor.name, wall, key) for key in ("anchorage_kN_m", "friction"))
    spreads = floor.roof is not None and floor.thrusts
    return floor.diaphragm == "rigid" and not spreads and all(value is None for value in stated)


def idle_statements(building: Building) -> list[Notice]:
    """Warnings for statements that apply to nothing."""
    model = building.model
    resting = {
        (floor.floor.name, contact.wall.name) for floor in building.floors for contact in floor.contacts
    }
    notices = [
        Notice(
            "unused_input",
            f'[[floor_connection]] "{statement.name}" has no effect: none of its floors rests on its walls',
            subject=statement.name,
        )
        for statement in model.floor_connection
        if not any(_applies(statement, *pair) for pair in resting)
    ]
    for corner in model.corner_connection:
        meeting = (
            sum(
                any(
                    wall.s0 - 0.03 <= s <= wall.s1 + 0.03 and wall.name in (corner.walls or (wall.name,))
                    for wall in building.planes[index].walls
                )
                for index, s in junction.stations.items()
            )
            for junction in building.junctions
        )
        if max(meeting, default=0) < 2:
            notices.append(
                Notice(
                    "unused_input",
                    f'[[corner_connection]] "{corner.name}" has no effect: its walls do not meet',
                    subject=corner.name,
                )
            )
    return notices
