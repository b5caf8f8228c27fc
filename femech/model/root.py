"""The whole model file."""

from collections import Counter
from typing import Literal, Self

from pydantic import Field, model_validator

from femech.model.analysis import Analysis
from femech.model.base import Table
from femech.model.capacity import CapacityOptions
from femech.model.loads import Floor, LineLoad, PointLoad
from femech.model.masonry import Masonry
from femech.model.site import Site
from femech.model.walls import Panel, RingBeam, Wall


class Model(Table):
    """Everything one file describes. Attributes carry the names of the file's tables."""

    format: Literal[1]
    name: str = ""
    edition: Literal["NTC2008", "NTC2018"] = "NTC2018"
    site: Site | None = None
    analysis: Analysis = Field(default_factory=Analysis)
    capacity: CapacityOptions = Field(default_factory=CapacityOptions)
    masonry: dict[str, Masonry] = Field(default_factory=dict)
    wall: tuple[Wall, ...] = ()
    ring_beam: tuple[RingBeam, ...] = ()
    floor: tuple[Floor, ...] = ()
    line_load: tuple[LineLoad, ...] = ()
    point_load: tuple[PointLoad, ...] = ()
    panel: tuple[Panel, ...] = ()

    @model_validator(mode="after")
    def _check_names(self) -> Self:
        problems = []
        for table, entries in self:
            if isinstance(entries, tuple):
                counts = Counter(entry.name for entry in entries)
                problems += [
                    f'[[{table}]] "{name}": name used {n} times' for name, n in counts.items() if n > 1
                ]
        users: list[tuple[str, Wall | Panel]] = [("wall", wall) for wall in self.wall]
        users += [("panel", panel) for panel in self.panel]
        problems += [
            f'[[{table}]] "{user.name}": there is no [masonry.{user.masonry}]'
            for table, user in users
            if user.masonry not in self.masonry
        ]
        walls = {wall.name for wall in self.wall}
        problems += [
            f'[[ring_beam]] "{beam.name}": there is no wall "{name}"'
            for beam in self.ring_beam
            for name in beam.walls
            if name not in walls
        ]
        if problems:
            raise ValueError("\n".join(problems))
        return self
