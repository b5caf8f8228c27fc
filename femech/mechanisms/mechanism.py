"""A mechanism ready for virtual work: a chain, what loads it and what holds it. Metres and kN."""

import math
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from femech.mechanisms.chains import Chain, Vector
from femech.ntc.anchors import AnchorWall

Kind = Literal[
    "rigid_body",
    "overturning",
    "overturning_with_wedges",
    "corner",
    "gable",
    "vertical_bending",
    "horizontal_bending",
]
Line = tuple[Vector, Vector]


class Load(NamedTuple):
    """A constant force, and the weight whose inertia acts at the same point. Either may be zero."""

    name: str
    at: Vector
    force_kN: Vector
    inertial_kN: float = 0.0
    block: int = 0


def weight(name: str, at: Vector, kN: float, has_mass: bool = True, block: int = 0) -> Load:
    return Load(name, at, (0.0, 0.0, -kN), kN if has_mass else 0.0, block)


class Restraint(NamedTuple):
    """A force along the unit vector `pull` that opposes the motion and is lost past `rupture` metres."""

    name: str
    at: Vector
    pull: Vector
    resistance_kN: float
    rupture: float = 0.0
    stiffness_kN_m: float = math.inf
    prestress_kN: float = 0.0
    block: int = 0


class Seat(NamedTuple):
    """A floor that falls when this point has moved `bearing` metres along `away`."""

    name: str
    at: Vector
    away: Vector
    bearing: float
    block: int = 0


class TieSeat(NamedTuple):
    """Where a new tie would be anchored."""

    at: Vector
    pull: Vector
    wall: AnchorWall | None
    block: int = 0


class Piece(NamedTuple):
    """Masonry to draw: a polygon on a wall's mid-plane, with its holes."""

    block: int
    outline: tuple[Vector, ...]
    holes: tuple[tuple[Vector, ...], ...]
    thickness: float


@dataclass(frozen=True)
class Mechanism:
    """`attachments` are the lines along which the building shakes the blocks."""

    name: str
    kind: Kind
    chain: Chain
    loads: tuple[Load, ...]
    confidence_factor: float
    hinges: tuple[Line, ...]
    attachments: tuple[Line, ...]
    restraints: tuple[Restraint, ...] = ()
    seats: tuple[Seat, ...] = ()
    tie_seats: tuple[TieSeat, ...] = ()
    pieces: tuple[Piece, ...] = ()
    walls: tuple[str, ...] = ()
    setback: float = 0.0
    free_period_s: float = 0.0
    geometry: dict[str, float] = field(default_factory=dict)
    assumptions: tuple[str, ...] = ()
