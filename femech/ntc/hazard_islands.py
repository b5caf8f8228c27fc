"""The hazard of the islands that the grid leaves out (Table 2 of Allegato B of NTC 2008)."""

import csv
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from femech.ntc.hazard import HazardCurve
from femech.ntc.hazard_grid import Place, tabulated_curve


@dataclass(frozen=True)
class Island:
    """`outline` runs a kilometre or so off the shore, which is far more than the datums differ by."""

    name: str
    outline: tuple[Place, ...]
    curve: HazardCurve

    def holds(self, place: Place) -> bool:
        latitudes, longitudes = zip(*self.outline, strict=True)
        latitude, longitude = place
        if not (
            min(latitudes) <= latitude <= max(latitudes) and min(longitudes) <= longitude <= max(longitudes)
        ):
            return False
        import shapely  # slow to load, and most sites are nowhere near an island

        return bool(shapely.intersects_xy(shapely.Polygon(self.outline), latitude, longitude))


def find_island(place: Place) -> Island | None:
    """The island of Table 2 on which a place lies, if any."""
    return next((island for island in islands() if island.holds(place)), None)


@cache
def islands() -> tuple[Island, ...]:
    curves = {
        name: tabulated_curve(values)
        for group, *values in _rows("hazard_islands.csv")
        for name in group.split("; ")
    }
    return tuple(
        Island(name, tuple(map(_place, outline.split(";"))), curves[listed_as])
        for name, listed_as, outline in _rows("island_outlines.csv")
    )


def _place(text: str) -> Place:
    latitude, longitude = text.split()
    return float(latitude), float(longitude)


def _rows(name: str) -> list[list[str]]:
    text = (files("femech.ntc") / "data" / name).read_text(encoding="utf-8")
    return list(csv.reader(text.splitlines()[1:]))
