"""How a doubtful value is reported, with the unit that would explain it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from femech.notices import Notice, Severity
from femech.ntc.masonry.tables import CONFIDENCE_FACTORS

USUAL = "the usual range"
_SLACK = 1.5

# The units that a value may have been typed in, likeliest first, each with its size in femech's unit.
Units = Mapping[str, float]
STRESS: Units = {"daN/cm² (kg/cm²)": 0.1, "N/cm² (t/m²)": 0.01, "kPa": 0.001, "GPa": 1000}
FORCE: Units = {"daN (kg)": 0.01, "N": 0.001, "t": 10}
LINE_LOAD: Units = {"daN/m (kg/m)": 0.01, "N/m": 0.001}
AREA_LOAD: Units = {"daN/m² (kg/m²)": 0.01, "t/m²": 10}
METRES: Units = {"cm": 0.01, "mm": 0.001}
MILLIMETRES: Units = {"cm": 10}


class Place(NamedTuple):
    """A table of the model file: as a message writes it, and as a notice's subject."""

    label: str
    subject: str

    @classmethod
    def of_entry(cls, table: str, name: str) -> "Place":
        return cls(f'[[{table}]] "{name}"', name)

    @classmethod
    def of_material(cls, table: str, name: str) -> "Place":
        return cls(f"[{table}.{name}]", f"{table}.{name}")


@dataclass(frozen=True)
class Reading:
    """A value, and the range that it is expected in."""

    key: str
    value: float
    low: float
    high: float
    units: Units = field(default_factory=dict)

    def __str__(self) -> str:
        expected = f"{self.low:.6g}–{self.high:.6g}" if self.low < self.high else f"{self.low:.6g}"
        return f"{self.key} = {self.value:.6g} ({expected})"

    def is_outside(self, factor: float = 1.0) -> bool:
        """Whether it is over `factor` times the greatest, or under the least divided by `factor`."""
        return not self.low / factor <= self.value <= self.high * factor

    def likely_unit(self) -> str | None:
        """The first of `units` that brings the value about within the range."""
        for unit, size in self.units.items():
            towards = (size < 1) == (self.value > self.high)
            if towards and self.value > 0 and self.low / _SLACK <= self.value * size <= self.high * _SLACK:
                return unit
        return None


def doubt(
    place: Place,
    readings: Sequence[Reading],
    reference: str = USUAL,
    question: str | None = None,
    severity: Severity = "critical",
) -> Notice:
    """One notice on the doubtful `readings` of a table. Without a `question`, it asks about their unit."""
    if question is None:
        units = dict.fromkeys(unit for reading in readings if (unit := reading.likely_unit()))
        question = f"Is it in {', '.join(units)}?" if units else "Check the value and its unit."
    values = ", ".join(map(str, readings))
    text = f"{place.label}: input far outside {reference}: {values}. {question} It is used as given."
    return Notice("implausible_input", text, subject=place.subject, severity=severity)


def outside(place: Place, *readings: Reading) -> list[Notice]:
    """One notice for those of the readings that lie outside their usual range, if any do."""
    found = [reading for reading in readings if reading.is_outside()]
    return [doubt(place, found)] if found else []


def low_confidence(place: Place, factor: float | None, knowledge_level: str | None) -> list[Notice]:
    """C8.5.4 ties the confidence factor to the knowledge level."""
    if factor is None or knowledge_level is None or factor >= CONFIDENCE_FACTORS[knowledge_level]:
        return []
    text = (
        f"{place.label}: confidence_factor = {factor:g} is below the {CONFIDENCE_FACTORS[knowledge_level]:g}"
        f" of {knowledge_level} (C8.5.4). Does it belong to another knowledge level? It is used as given."
    )
    return [Notice("implausible_input", text, subject=place.subject, severity="critical")]
