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
    """A constant force, and the weight whose inertia acts at the same point. Either may be zero.

    `floor` marks a weight that rests at a floor's far end; it is a key of `Mechanism.far_holds_kN`.
    """

    name: str
    at: Vector
    force_kN: Vector
    inertial_kN: float = 0.0
    block: int = 0
    floor: str = ""


def weight(name: str, at: Vector, kN: float, has_mass: bool = True, block: int = 0) -> Load:
    return Load(name, at, (0.0, 0.0, -kN), kN if has_mass else 0.0, block)


class Restraint(NamedTuple):
    """A force along the unit vector `pull` that opposes the motion and is lost past `rupture` metres.

    `floor` marks one that passes through a floor, as for a load. Toothing is spread along its `crack`.
    """

    name: str
    at: Vector
    pull: Vector
    resistance_kN: float
    rupture: float = 0.0
    stiffness_kN_m: float = math.inf
    prestress_kN: float = 0.0
    block: int = 0
    floor: str = ""
    crack: Line | None = None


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


class Vibration(NamedTuple):
    """How a wall vibrates on `lines` before it cracks, if nothing holds it (2019 C8.7.1.2.1.3).

    `held_share` is how far things outside the mechanism, such as ties beside it, already prevent that.
    """

    period_s: float
    lines: tuple[Line, ...]
    held_share: float = 0.0


@dataclass(frozen=True)
class Mechanism:
    """`attachments` are the lines along which the building shakes the blocks, but for their restraints.

    `wedge_cracks` are further such lines, each with its weight. `far_holds_kN` is what holds each floor
    elsewhere, for those that are not built in. `rivals` are the other shapes that were tried.
    """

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
    wedge_cracks: dict[Line, float] = field(default_factory=dict)
    vibration: Vibration | None = None
    far_holds_kN: dict[str, float] = field(default_factory=dict)
    geometry: dict[str, float] = field(default_factory=dict)
    assumptions: tuple[str, ...] = ()
    rivals: tuple["Mechanism", ...] = ()
