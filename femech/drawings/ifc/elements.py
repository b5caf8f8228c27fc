"""What the reader keeps of an IFC file, as plain values. Lengths are metres."""

from dataclasses import dataclass
from typing import Literal

from femech.drawings.ifc.solids import Solid
from femech.drawings.lines import Line
from femech.drawings.survey import Remark

Filling = Literal["door", "window", "opening"]


@dataclass(frozen=True)
class Layer:
    material: str
    thickness: float


@dataclass(frozen=True)
class Void:
    """An opening object, or a door or window that has none."""

    label: str
    kind: Filling
    solid: Solid


@dataclass(frozen=True)
class Element:
    """A wall, slab, column or beam.

    `whole` is its shape before `voids` are cut out of it, and `finished` its shape after. `layers` follow one
    another along `layer_line`, from its origin; without that line their side is unknown. `material` names all
    that it is made of. `heading` is the x axis of its placement.
    """

    label: str
    whole: Solid
    finished: Solid
    voids: tuple[Void, ...] = ()
    material: str = ""
    layers: tuple[Layer, ...] = ()
    layer_line: Line | None = None
    heading: Line | None = None
    drawing_layers: tuple[str, ...] = ()
    load_bearing: bool | None = None
    status: str = ""


@dataclass(frozen=True)
class Contents:
    """`storeys` are pairs of name and level; `loose_fillings` are doors and windows with no opening."""

    walls: tuple[Element, ...]
    slabs: tuple[Element, ...]
    columns: tuple[Element, ...]
    beams: tuple[Element, ...]
    loose_fillings: tuple[Void, ...]
    storeys: tuple[tuple[str, float], ...]

    @property
    def elements(self) -> tuple[Element, ...]:
        return (*self.walls, *self.slabs, *self.columns, *self.beams)


class Log:
    """Gathers the remarks of one reading, each once."""

    def __init__(self) -> None:
        self._by_subject: dict[str, list[Remark]] = {}

    def _add(self, remark: Remark) -> None:
        said = self._by_subject.setdefault(remark.subject, [])
        if remark not in said:
            said.append(remark)

    def skipped(self, subject: str, reason: str) -> None:
        self._add(Remark("skipped", subject, reason))

    def assumed(self, subject: str, reason: str) -> None:
        self._add(Remark("assumed", subject, reason))

    def moved(self, subject: str, reason: str) -> None:
        self._add(Remark("moved", subject, reason))

    def forget(self, subject: str) -> None:
        """Drop what was assumed or moved for something that has turned out to be skipped."""
        self._by_subject[subject] = [r for r in self._by_subject.get(subject, []) if r.kind == "skipped"]

    def mentions(self, subject: str) -> bool:
        return bool(self._by_subject.get(subject))

    @property
    def remarks(self) -> tuple[Remark, ...]:
        return tuple(remark for said in self._by_subject.values() for remark in said)
