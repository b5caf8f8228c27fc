"""The whole model file."""

from collections import Counter
from typing import Literal, Self

from pydantic import Field, model_validator

from femech.model.analysis import Analysis
from femech.model.capacity import CapacityOptions
from femech.model.foundations import Foundations
from femech.model.frames import Beam, FrameTables
from femech.model.girders import SteelBeam, TimberBeam
from femech.model.loads import Floor, LineLoad, PointLoad, Stair
from femech.model.masonry import Masonry
from femech.model.mechanisms import (
    CornerConnection,
    FloorConnection,
    HostBuilding,
    LocalOptions,
    Mechanism,
)
from femech.model.presets import WithPreset
from femech.model.site import Site
from femech.model.strengthening import Checks, Strengthening
from femech.model.surroundings import Earth, Neighbour
from femech.model.ties import Strip, Tie
from femech.model.walls import Panel, RingBeam, Wall

_LEAST_ABOVE_GROUND = 1.5  # m
AnyBeam = Beam | SteelBeam | TimberBeam


class Model(FrameTables, WithPreset):
    """Everything one file describes. Attributes carry the names of the file's tables."""

    format: Literal[1]
    name: str = ""
    edition: Literal["NTC2008", "NTC2018"] = "NTC2018"
    ground_level: float | None = None
    site: Site | None = None
    analysis: Analysis = Field(default_factory=Analysis)
    capacity: CapacityOptions = Field(default_factory=CapacityOptions)
    masonry: dict[str, Masonry] = Field(default_factory=dict)
    wall: tuple[Wall, ...] = ()
    ring_beam: tuple[RingBeam, ...] = ()
    steel_beam: tuple[SteelBeam, ...] = ()
    timber_beam: tuple[TimberBeam, ...] = ()
    floor: tuple[Floor, ...] = ()
    stair: tuple[Stair, ...] = ()
    line_load: tuple[LineLoad, ...] = ()
    point_load: tuple[PointLoad, ...] = ()
    earth: tuple[Earth, ...] = ()
    neighbour: tuple[Neighbour, ...] = ()
    panel: tuple[Panel, ...] = ()
    foundations: Foundations | None = None
    checks: Checks = Field(default_factory=Checks)
    strengthening: tuple[Strengthening, ...] = ()
    tie: tuple[Tie, ...] = ()
    strip: tuple[Strip, ...] = ()
    corner_connection: tuple[CornerConnection, ...] = ()
    floor_connection: tuple[FloorConnection, ...] = ()
    local: LocalOptions = Field(default_factory=LocalOptions)
    host_building: HostBuilding | None = None
    mechanism: tuple[Mechanism, ...] = ()

    @property
    def beams(self) -> tuple[AnyBeam, ...]:
        """Of concrete, steel and timber."""
        return (*self.beam, *self.steel_beam, *self.timber_beam)

    def size_of(self, beam: AnyBeam) -> tuple[float, float]:
        """Its width and depth, in metres."""
        shape = self.section[beam.section] if isinstance(beam, Beam) else beam
        return (shape.width, shape.depth)

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        problems = []
        for table, entries in self:
            if isinstance(entries, tuple):
                counts = Counter(entry.name for entry in entries)
                problems += [
                    f'[[{table}]] "{name}": name used {n} times' for name, n in counts.items() if n > 1
                ]
        problems += self._openings_in_the_air()
        tables = Counter(name for name, _ in {(beam.name, beam.table) for beam in self.beams})
        problems += [f'two kinds of beam are both named "{name}"' for name, n in tables.items() if n > 1]
        problems += self._unknown_references() + self._thrusts_given_twice() + self._level_problems()
        if problems:
            raise ValueError("\n".join(problems))
        return self

    def _level_problems(self) -> list[str]:
        if self.ground_level is None:
            return [
                f'[[earth]] "{earth.name}": give its level, or a ground_level at the top of the file'
                for earth in self.earth
                if earth.level is None
            ]
        tops = [wall.top for wall in self.wall] + [column.top for column in self.column]
        if tops and self.ground_level > max(tops) - _LEAST_ABOVE_GROUND:
            return [
                f"ground_level = {self.ground_level:g} buries the building, whose top is at {max(tops):g}"
            ]
        return []

    def _thrusts_given_twice(self) -> list[str]:
        return [
            f'[[floor_connection]] "{statement.name}": thrust_kN_m would add to the thrust that floor'
            f' "{floor.name}" has from its shape. Remove it, or name the other floors'
            for statement in self.floor_connection
            for floor in self.floor
            if statement.thrust_kN_m and floor.thrusts and floor.name in (statement.floors or (floor.name,))
        ]

    def _openings_in_the_air(self) -> list[str]:
        """An opening may rise past the top of its wall only into another that stands there."""
        return [
            f'[[wall]] "{wall.name}": opening {number} reaches z = {o.z + o.height:g}, above the wall\'s top'
            for wall in self.wall
            for number, o in enumerate(wall.openings, 1)
            if wall.rises_past_top(o)
            and not any(wall.top - 0.03 < w.bottom < o.z + o.height for w in self.wall)
        ]

    def _unknown_references(self) -> list[str]:
        known = {"wall": {wall.name for wall in self.wall}, "floor": {floor.name for floor in self.floor}}
        problems = []
        for table, entries in self:
            for entry in entries if isinstance(entries, tuple) else ():
                place, keys = f'[[{table}]] "{entry.name}"', vars(entry)
                if keys.get("masonry") not in (None, *self.masonry):
                    problems.append(f"{place}: there is no [masonry.{entry.masonry}]")
                problems += [
                    f'{place}: there is no {kind} "{name}"'
                    for kind, names in known.items()
                    for name in (keys.get(kind), *keys.get(f"{kind}s", ()))
                    if name is not None and name not in names
                ]
        return problems
