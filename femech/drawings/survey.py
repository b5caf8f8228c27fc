"""What a reader finds in a drawing, whatever its format.

Lengths are metres, levels are absolute and z is up. A reader reports things where they are drawn: it need
not join, merge or name them. None stands for a value that the drawing does not give, which becomes a blank or
a listed assumption. `source` is the drawing's own name for a thing, by which the engineer can find it
there; `name` is given later, for the model file.
"""

import math
from dataclasses import dataclass
from typing import Literal

from femech.model.base import Point

Polyline = tuple[Point, ...]


@dataclass(frozen=True)
class Storey:
    """A storey from its floor's `level` to the next one's, with the drawing's own lines in plan.

    The result is drawn over `lines`. A closed line repeats its first point.
    """

    name: str
    level: float
    top: float
    lines: tuple[Polyline, ...] = ()


@dataclass(frozen=True)
class Opening:
    """`x` runs from the wall's start to the near jamb; `z` is the absolute level of the sill."""

    x: float
    width: float
    z: float | None = None
    height: float | None = None
    kind: Literal["door", "window", "opening"] = "opening"
    source: str = ""
    assumed: str = ""  # which of its values the drawing does not give, such as "sill and height"


@dataclass(frozen=True)
class Gable:
    """A triangle on a wall's `top`, with its apex at level `z`, `x` from the wall's start."""

    x: float
    z: float


@dataclass(frozen=True)
class Wall:
    """A straight wall, by its centre line. `material` is what the drawing calls it, if anything."""

    start: Point
    end: Point
    thickness: float | None
    bottom: float
    top: float
    openings: tuple[Opening, ...] = ()
    gable: Gable | None = None
    role: Literal["bearing", "infill"] = "bearing"
    material: str = ""
    source: str = ""
    name: str = ""

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


@dataclass(frozen=True)
class Slab:
    """A floor or roof in plan. Its rings do not repeat their first point.

    `z` is its upper face; for a pitch of a roof, which has a `slope_deg`, the level at which it bears.
    """

    z: float
    outline: Polyline
    holes: tuple[Polyline, ...] = ()
    thickness: float | None = None
    slope_deg: float = 0.0
    material: str = ""
    source: str = ""
    name: str = ""


@dataclass(frozen=True)
class Column:
    """`width` lies along x, turned anticlockwise by `rotation_deg`. A round one has its diameter in both."""

    at: Point
    bottom: float
    top: float
    width: float
    depth: float
    rotation_deg: float = 0.0
    is_round: bool = False
    material: str = ""
    source: str = ""
    name: str = ""


@dataclass(frozen=True)
class Beam:
    """A level beam with its axis at `z` and its `depth` upright."""

    start: Point
    end: Point
    z: float
    width: float
    depth: float
    material: str = ""
    source: str = ""
    name: str = ""
    kind: Literal["concrete", "steel", "timber"] = "concrete"
    web: float = 0.0  # thickness, as `flange` is, in a steel I
    flange: float = 0.0


@dataclass(frozen=True)
class Remark:
    """Something skipped, assumed or moved. Remarks with the same `kind` and `reason` are listed together.

    `subject` names the thing, and `reason` is a clause that holds for any number of them.
    """

    kind: Literal["skipped", "assumed", "moved"]
    subject: str
    reason: str


@dataclass(frozen=True)
class Survey:
    """A building as its drawing shows it. `storeys` rise, and each part is drawn on the one that holds it."""

    storeys: tuple[Storey, ...]
    walls: tuple[Wall, ...] = ()
    slabs: tuple[Slab, ...] = ()
    columns: tuple[Column, ...] = ()
    beams: tuple[Beam, ...] = ()
    remarks: tuple[Remark, ...] = ()

    def storey_of(self, z: float) -> int:
        """The index of the storey that holds level `z`; the nearest, if none does."""
        return max((i for i, storey in enumerate(self.storeys) if storey.level <= z), default=0)

    def storey_of_upright(self, part: Wall | Column) -> int:
        """The storey in which a wall or column begins. A foot sunk into the slab below does not count."""
        return self.storey_of(part.bottom + min(0.6, (part.top - part.bottom) / 2))

    def storey_under(self, z: float) -> int:
        """The storey that a slab or beam at level `z` covers."""
        return self.storey_of(z - 0.25)

    def counts(self, storey: int) -> dict[str, int]:
        """How many parts of each kind the storey with that index has."""
        walls = [wall for wall in self.walls if self.storey_of_upright(wall) == storey]
        return {
            "walls": len(walls),
            "openings": sum(len(wall.openings) for wall in walls),
            "columns": sum(self.storey_of_upright(column) == storey for column in self.columns),
            "beams": sum(self.storey_under(beam.z) == storey for beam in self.beams),
            "floors": sum(self.storey_under(slab.z) == storey for slab in self.slabs),
        }
