"""Reinforced-concrete frames: materials, sections, columns, beams and the `[frames]` options."""

import math
from typing import Annotated, ClassVar, Literal, Self

from pydantic import Field, model_validator

from femech.model.base import Name, Point, Table

ConfidenceFactor = Annotated[float, Field(ge=1, le=1.35)]
KnowledgeLevel = Literal["LC1", "LC2", "LC3"]
BarDiameter = Annotated[float, Field(ge=4, le=50)]
Side = Annotated[float, Field(ge=0.08, le=6, description="metres")]
Legs = Annotated[int, Field(ge=2, le=20)]
_MIN_BAR_GAP_MM = 5


class Concrete(Table):
    """Mean cylinder strength, given directly or as core tests."""

    fcm_MPa: Annotated[float, Field(ge=3, le=90)] | None = None
    cores_MPa: tuple[Annotated[float, Field(ge=1, le=110)], ...] = ()
    cores_as: Literal["cylinder", "cube"] = "cylinder"
    core_disturbance_factor: Annotated[float, Field(ge=1, le=1.5)] = 1.0
    confidence_factor: ConfidenceFactor
    knowledge_level: KnowledgeLevel | None = None
    E_MPa: Annotated[float, Field(ge=5000, le=60_000)] | None = None
    weight_kN_m3: Annotated[float, Field(ge=12, le=35)] = 25

    @model_validator(mode="after")
    def _check_strength(self) -> Self:
        if (self.fcm_MPa is None) == (not self.cores_MPa):
            raise ValueError("give either fcm_MPa or cores_MPa")
        if not self.cores_MPa and (self.cores_as != "cylinder" or self.core_disturbance_factor != 1):
            raise ValueError("cores_as and core_disturbance_factor apply to cores_MPa, not to fcm_MPa")
        return self


class Steel(Table):
    fym_MPa: Annotated[float, Field(ge=150, le=900)]
    confidence_factor: ConfidenceFactor
    knowledge_level: KnowledgeLevel | None = None
    ribbed: bool = True
    E_MPa: Annotated[float, Field(ge=150_000, le=230_000)] = 210_000
    ultimate_strain: Annotated[float, Field(ge=0.01, le=0.2)] = 0.04


class Bars(Table):
    """One evenly spaced row, corner bars included. Those between the corners may have another diameter."""

    count: Annotated[int, Field(ge=2, le=60)]
    diameter_mm: BarDiameter
    inner_diameter_mm: BarDiameter | None = None

    @property
    def diameters_mm(self) -> tuple[float, ...]:
        inner = (self.inner_diameter_mm or self.diameter_mm,) * (self.count - 2)
        return (self.diameter_mm, *inner, self.diameter_mm)


class SideBars(Table):
    """Bars on each of the two side faces, between the top and bottom rows."""

    count: Annotated[int, Field(ge=1, le=60)]
    diameter_mm: BarDiameter


class Stirrups(Table):
    """Stirrups of the end zones. `legs` run along the depth, `cross_legs` along the width."""

    diameter_mm: Annotated[float, Field(ge=2, le=20)]
    spacing_mm: Annotated[float, Field(ge=20, le=1000)]
    legs: Legs = 2
    cross_legs: Legs = 2
    hooks_135: bool = False
    steel: Name | None = None


class Section(Table):
    """A rectangle. Cover is measured to the outside of the stirrups."""

    width: Side
    depth: Side
    concrete: Name
    steel: Name
    cover_mm: Annotated[float, Field(ge=5, le=100)]
    top_bars: Bars
    bottom_bars: Bars
    side_bars: SideBars | None = None
    stirrups: Stirrups
    seismic_detailing: bool = False
    continuous_bars: bool = False
    lap_length_mm: Annotated[float, Field(ge=50, le=5000)] | None = None
    lap_hooks: bool = True

    @model_validator(mode="after")
    def _check_bars(self) -> Self:
        problems = []
        sides = (self.side_bars.diameter_mm,) * self.side_bars.count if self.side_bars else ()
        rows = [
            ("top_bars", "width", self.top_bars.diameters_mm),
            ("bottom_bars", "width", self.bottom_bars.diameters_mm),
            (
                "top, side and bottom bars",
                "depth",
                (self.top_bars.diameter_mm, *sides, self.bottom_bars.diameter_mm),
            ),
        ]
        for what, side, diameters in rows:
            room = 1000 * getattr(self, side) - 2 * (self.cover_mm + self.stirrups.diameter_mm)
            needed = sum(diameters) + _MIN_BAR_GAP_MM * (len(diameters) - 1)
            if needed > room:
                problems.append(
                    f"the {what} need {needed:g} mm, but the {side} leaves {room:g} mm inside the stirrups"
                )
        if self.continuous_bars and self.lap_length_mm is not None:
            problems.append("continuous_bars and lap_length_mm exclude each other")
        if not self.lap_hooks and self.lap_length_mm is None:
            problems.append("lap_hooks needs lap_length_mm")
        if problems:
            raise ValueError("; ".join(problems))
        return self


class Member(Table):
    """What columns and beams share. `concrete` replaces the section's for this member."""

    name: Name
    section: Name
    concrete: Name | None = None
    primary: bool = True


class Column(Member):
    """The section's width lies along the file's x, turned anticlockwise in plan by `rotation_deg`."""

    table: ClassVar[str] = "column"
    at: Point
    bottom: float
    top: float
    rotation_deg: Annotated[float, Field(ge=-360, le=360)] = 0.0
    foundation: bool | None = None

    @property
    def length(self) -> float:
        return self.top - self.bottom

    @model_validator(mode="after")
    def _check_height(self) -> Self:
        if not 0.1 <= self.length <= 150:
            raise ValueError(f"top ({self.top:g}) must be 0.1 to 150 m above bottom ({self.bottom:g})")
        return self


class LevelLine(Table):
    """What all beams share. `bearing` is how far each end runs into the masonry that it rests on."""

    start: Point
    end: Point
    z: float
    bearing: Annotated[float, Field(ge=0.05, le=1)] | None = None

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @model_validator(mode="after")
    def _check_length(self) -> Self:
        if not 0.1 <= self.length <= 500:
            raise ValueError(f"start and end are {self.length:g} m apart; expected 0.1 to 500 m")
        return self


class Beam(LevelLine, Member):
    """A level beam with its axis at `z` and its depth upright."""

    table: ClassVar[str] = "beam"


class Frames(Table):
    """The `[frames]` table: how frames and infills are modelled and checked."""

    bare_frame: bool = False
    infills_share_gravity: bool = False
    infill_top: Literal["tight", "held", "free"] = "tight"
    infill_damage_factor: Annotated[float, Field(ge=0, le=1)] = 1.0
    damage_drift_percent: Annotated[float, Field(ge=0.1, le=1)] | None = None
    rotation_formula: Literal["empirical", "plastic_hinge", "ghersi"] = "empirical"
    shear_formula: Literal["code", "variable_strut"] = "code"
    concrete_strength: Literal["code", "ghersi_example", "3dmacro"] = "code"
    linear_acceptance: Literal["code", "ghersi"] = "code"


class FrameTables(Table):
    """The frame tables of a model file, with the names they refer to checked."""

    concrete: dict[str, Concrete] = Field(default_factory=dict)
    steel: dict[str, Steel] = Field(default_factory=dict)
    section: dict[str, Section] = Field(default_factory=dict)
    column: tuple[Column, ...] = ()
    beam: tuple[Beam, ...] = ()
    frames: Frames = Field(default_factory=Frames)

    @model_validator(mode="after")
    def _check_frame_references(self) -> Self:
        references: list[tuple[str, str, str | None]] = []
        for name, section in self.section.items():
            place = f"[section.{name}]"
            references += [(place, "concrete", section.concrete), (place, "steel", section.steel)]
            references.append((f"{place} stirrups", "steel", section.stirrups.steel))
        for table, members in (("column", self.column), ("beam", self.beam)):
            for member in members:
                place = f'[[{table}]] "{member.name}"'
                references += [(place, "section", member.section), (place, "concrete", member.concrete)]
        problems = [
            f"{place}: there is no [{table}.{target}]"
            for place, table, target in references
            if target is not None and target not in getattr(self, table)
        ]
        if problems:
            raise ValueError("\n".join(problems))
        return self
