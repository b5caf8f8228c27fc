"""Walls, their openings, ring beams, and single test panels."""

import math
from itertools import combinations, pairwise
from typing import Annotated, Literal, NamedTuple, Self

from pydantic import Field, model_validator

from femech.model.base import Name, NonNegative, Point, Positive, Table
from femech.model.openings import Flue, Niche
from femech.model.openings import Opening as Opening

Thickness = Annotated[float, Field(ge=0.05, le=5, description="metres")]
_SLACK = 1e-6
_LEAST_LEAF = 0.05  # m


class Gable(Table):
    """A triangle on top of a wall, with its apex at level `z`, `x` from the start (default: mid-length)."""

    z: float
    x: NonNegative | None = None


class ThicknessChange(Table):
    """From level `z` upwards the wall has this thickness, centred on the masonry below unless it says more.

    `flush` names the face that runs on unbroken, and `offset` puts the new centre line that far to the left
    of the wall's own. Left and right are seen from `start`, looking towards `end`.
    """

    z: float
    thickness: Thickness
    flush: Literal["left", "right"] | None = None
    offset: float | None = None

    @model_validator(mode="after")
    def _check_place(self) -> Self:
        if self.flush and self.offset is not None:
            raise ValueError("give either flush or offset")
        return self


class Course(NamedTuple):
    """From level `z` up, a wall has this thickness, centred `offset` to the left of its start and end."""

    z: float
    thickness: float
    offset: float


class Wall(Table):
    """A straight wall, given by the centre line of its foot. `join = false` keeps the gaps round it."""

    name: Name
    start: Point
    end: Point
    bottom: float
    top: float
    thickness: Thickness
    masonry: Name
    role: Literal["bearing", "infill"] = "bearing"
    openings: tuple[Opening, ...] = ()
    niches: tuple[Niche, ...] = ()
    flues: tuple[Flue, ...] = ()
    thickness_changes: tuple[ThicknessChange, ...] = ()
    gable: Gable | None = None
    foundation: bool | None = None
    join: bool | None = None

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def may_join(self) -> bool:
        return self.join is not False

    @property
    def courses(self) -> list[Course]:
        """One for each thickness, from the foot up."""
        found = [Course(self.bottom, self.thickness, 0.0)]
        for change in self.thickness_changes:
            side = {"left": 1, "right": -1, None: 0}[change.flush]
            flush = found[-1].offset + side * (found[-1].thickness - change.thickness) / 2
            found.append(
                Course(change.z, change.thickness, flush if change.offset is None else change.offset)
            )
        return found

    def offset_at(self, z: float) -> float:
        return [0.0, *(course.offset for course in self.courses if course.z <= z)][-1]

    def thickness_at(self, z: float) -> float:
        passed = [change.thickness for change in self.thickness_changes if change.z <= z]
        return passed[-1] if passed else self.thickness

    @property
    def apex(self) -> Point | None:
        """Distance from the start and level of the gable's apex."""
        if self.gable is None:
            return None
        return (self.length / 2 if self.gable.x is None else self.gable.x, self.gable.z)

    def top_at(self, x: float) -> float:
        """Level of the wall's upper edge at distance `x` from its start."""
        if self.apex is None:
            return self.top
        apex_x, apex_z = self.apex
        run, distance = (apex_x, x) if x < apex_x else (self.length - apex_x, self.length - x)
        return apex_z if run < _SLACK else self.top + (apex_z - self.top) * distance / run

    def rises_past_top(self, o: Opening | Niche) -> bool:
        return o.z + o.height > min(self.top_at(o.x), self.top_at(o.x + o.width)) + _SLACK

    def _may_run_on(self, opening: Opening) -> bool:
        """Into the wall above, which the whole model is checked for."""
        return self.gable is None and self.role == "bearing" and opening.z < self.top - _SLACK

    def flue_rise(self, flue: Flue) -> tuple[float, float]:
        """Its lowest and highest level: through a gable, it leaves at the slope."""
        top = max(self.top_at(x) for x in (flue.x, flue.x + flue.width / 2, flue.x + flue.width))
        return (self.bottom if flue.z is None else flue.z, top)

    @model_validator(mode="after")
    def _check_outline(self) -> Self:
        if not 0.1 <= self.length <= 500:
            raise ValueError(f"start and end are {self.length:g} m apart; expected 0.1 to 500 m")
        if not 0.1 <= self.top - self.bottom <= 150:
            raise ValueError(f"top ({self.top:g}) must be 0.1 to 150 m above bottom ({self.bottom:g})")
        levels = [self.bottom, *(change.z for change in self.thickness_changes), self.top]
        if any(lower >= upper for lower, upper in pairwise(levels)):
            raise ValueError("thickness_changes must be in rising order of z, between bottom and top")
        for below, above in pairwise(self.courses):
            if abs(above.offset - below.offset) > below.thickness / 2 - _SLACK:
                raise ValueError(
                    f"from z = {above.z:g} its centre line lies outside the {below.thickness:g} m of masonry"
                    " under it, so it could not stand"
                )
        if self.role == "infill" and any(course.offset for course in self.courses):
            raise ValueError("an infill keeps one centre line: flush and offset are for load-bearing walls")
        if self.gable and self.role == "infill":
            raise ValueError("an infill has no gable")
        if self.apex and (self.apex[1] < self.top + 0.1 or self.apex[0] > self.length + _SLACK):
            raise ValueError(
                f"the gable's apex must be above top ({self.top:g}) and within the length ({self.length:g} m)"
            )
        return self

    @model_validator(mode="after")
    def _check_openings(self) -> Self:
        problems = []
        for number, o in enumerate(self.openings, 1):
            if o.x + o.width > self.length + _SLACK:
                problems.append(
                    f"opening {number} ends at x = {o.x + o.width:g}, past the wall's length {self.length:g}"
                )
            elif o.z < self.bottom - _SLACK:
                problems.append(
                    f"opening {number} has its sill at z = {o.z:g}, below the wall's bottom {self.bottom:g}"
                    " (z is an absolute level)"
                )
            elif self.rises_past_top(o) and not self._may_run_on(o):
                problems.append(f"opening {number} reaches z = {o.z + o.height:g}, above the wall's top")
        for (i, a), (j, b) in combinations(enumerate(self.openings, 1), 2):
            across = min(a.x + a.width, b.x + b.width) - max(a.x, b.x)
            up = min(a.z + a.height, b.z + b.height) - max(a.z, b.z)
            if across > _SLACK and up > _SLACK:
                problems.append(f"openings {i} and {j} overlap by {across:g} m x {up:g} m")
        if problems:
            raise ValueError("; ".join(problems))
        return self

    @model_validator(mode="after")
    def _check_recesses(self) -> Self:
        placed: list[tuple[str, Niche | Flue, float, float]] = [
            *(
                (f"niche {n}", niche, niche.z, niche.z + niche.height)
                for n, niche in enumerate(self.niches, 1)
            ),
            *((f"flue {n}", flue, *self.flue_rise(flue)) for n, flue in enumerate(self.flues, 1)),
        ]
        problems = ["an infill has no niches or flues"] if placed and self.role == "infill" else []
        for label, recess, low, high in placed:
            thinnest = min(
                self.thickness_at(z)
                for z in (max(low, self.bottom), *(c.z for c in self.courses if low < c.z < high))
            )
            too_high = isinstance(recess, Niche) and self.rises_past_top(recess)
            if (
                recess.x + recess.width > self.length + _SLACK
                or too_high
                or not self.bottom - _SLACK <= low < high
            ):
                problems.append(f"{label} does not lie within the wall (z is an absolute level)")
            elif thinnest - recess.depth < _LEAST_LEAF - _SLACK:
                problems.append(
                    f"{label} leaves less than {_LEAST_LEAF:g} m of {thinnest:g}: make it an opening"
                )
        for (first, a, low_a, high_a), (second, b, low_b, high_b) in combinations(placed, 2):
            across = min(a.x + a.width, b.x + b.width) - max(a.x, b.x)
            if across > _SLACK and min(high_a, high_b) - max(low_a, low_b) > _SLACK:
                problems.append(f"{first} and {second} overlap")
        if problems:
            raise ValueError("; ".join(problems))
        return self


class RingBeam(Table):
    """A tie beam cast in the named walls (default: every wall that reaches `z`), centred on level `z`."""

    name: Name
    new: bool = False
    z: float
    walls: tuple[Name, ...] = ()
    width: Annotated[float, Field(gt=0, le=2)]
    depth: Annotated[float, Field(gt=0, le=2)]
    tie_kN: Positive
    moment_kNm: NonNegative | None = None
    shear_kN: NonNegative | None = None
    E_MPa: Annotated[float, Field(ge=5000, le=220_000)] = 30_000
    weight_kN_m3: Annotated[float, Field(ge=3, le=80)] = 25


class Panel(Table):
    """A pier pushed alone. `shear_span` is the height of zero moment (default: a cantilever)."""

    name: Name
    length: Annotated[float, Field(ge=0.1, le=50)]
    height: Annotated[float, Field(ge=0.1, le=50)]
    thickness: Thickness
    shear_span: Positive | None = None
    vertical_stress_MPa: Positive
    masonry: Name

    @model_validator(mode="after")
    def _check_span(self) -> Self:
        if self.shear_span is not None and self.shear_span < self.height / 2 - _SLACK:
            raise ValueError(f"shear_span must be at least half the height ({self.height / 2:g} m)")
        return self
