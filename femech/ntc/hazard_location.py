"""From a site's coordinates to its hazard: an island of Table 2, or a cell of the grid."""

import math
from dataclasses import dataclass
from typing import Literal

from femech.ntc.hazard_grid import Cell, DistanceRule, Node, Place, find_cell
from femech.ntc.hazard_islands import find_island

Datum = Literal["WGS84", "ED50"]

# The mean shift for western Europe, EPSG:1133 reversed. It is good to about 10 m.
_CENTRE_SHIFT_M = (87.0, 98.0, 121.0)
_WGS84_AXIS_M, _WGS84_FLATTENING = 6_378_137.0, 1 / 298.257223563
_ED50_AXIS_M, _ED50_FLATTENING = 6_378_388.0, 1 / 297


@dataclass(frozen=True)
class Location:
    """`grid_place` is the site in ED50. An island has none, and its `cell` is the one row of its table."""

    cell: Cell
    grid_place: Place | None = None
    island: str | None = None


def locate(place: Place, datum: Datum, rule: DistanceRule = "great_circle") -> Location:
    """Islands come first, because the grid's outer cells reach some of them. InputError off both."""
    if island := find_island(place):
        return Location(Cell((Node(id=0, place=place, curve=island.curve),), (1.0,)), island=island.name)
    grid_place = wgs84_to_ed50(place) if datum == "WGS84" else place
    return Location(find_cell(*grid_place, rule), grid_place=grid_place)


def wgs84_to_ed50(place: Place) -> Place:
    """The same point of the ground in the grid's datum, by the abridged Molodensky formulas."""
    latitude, longitude = map(math.radians, place)
    dx, dy, dz = _CENTRE_SHIFT_M
    a, f = _WGS84_AXIS_M, _WGS84_FLATTENING
    e2 = f * (2 - f)
    w = math.sqrt(1 - e2 * math.sin(latitude) ** 2)
    meridian_radius, parallel_radius = a * (1 - e2) / w**3, a * math.cos(latitude) / w

    outwards = dx * math.cos(longitude) + dy * math.sin(longitude)
    reshaping = (a * (_ED50_FLATTENING - f) + f * (_ED50_AXIS_M - a)) * math.sin(2 * latitude)
    north = dz * math.cos(latitude) - outwards * math.sin(latitude) + reshaping
    east = dy * math.cos(longitude) - dx * math.sin(longitude)
    return place[0] + math.degrees(north / meridian_radius), place[1] + math.degrees(east / parallel_radius)
