"""The national hazard grid and its interpolation in space (Allegati A and B of NTC 2008)."""

import gzip
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Literal

from femech.errors import InputError
from femech.ntc.hazard import GRID_PERIODS_YEARS, Hazard, HazardCurve

DistanceRule = Literal["great_circle", "degrees"]
Place = tuple[float, float]
"""Latitude and longitude in degrees."""

_EARTH_RADIUS_M = 6_371_000
_ROW = 222  # the id of a node's southern neighbour is this much higher
_CELL_REACH_DEGREES = 0.1


@dataclass(frozen=True)
class Node:
    id: int
    place: Place
    curve: HazardCurve


@dataclass(frozen=True)
class Cell:
    """The nodes round a site, and the weight of each."""

    nodes: tuple[Node, ...]
    weights: tuple[float, ...]

    def _mean(self, values: Sequence[float]) -> float:
        return sum(weight * value for weight, value in zip(self.weights, values, strict=True))

    def curve(self) -> HazardCurve:
        """The site's hazard: the weighted mean of the nodes at each return period of the grid."""
        hazards = tuple(
            Hazard(
                self._mean([hazard.ag_g for hazard in corners]),
                self._mean([hazard.F0 for hazard in corners]),
                self._mean([hazard.Tc_star_s for hazard in corners]),
            )
            for corners in zip(*(node.curve.hazards for node in self.nodes), strict=True)
        )
        return HazardCurve(GRID_PERIODS_YEARS, hazards)

    def mean_period_years(self, ag_g: float) -> float:
        """EdiLus's return period of `ag_g`: inverted at each node, then averaged."""
        return self._mean([node.curve.proportional_period_years(ag_g) for node in self.nodes])


def distance(a: Place, b: Place, rule: DistanceRule) -> float:
    """Metres along a great circle, or plain degrees with no cosine of latitude (EdiLus)."""
    if rule == "degrees":
        return math.dist(a, b)
    lat_a, lon_a, lat_b, lon_b = map(math.radians, (*a, *b))
    haversine = (
        math.sin((lat_b - lat_a) / 2) ** 2
        + math.cos(lat_a) * math.cos(lat_b) * math.sin((lon_b - lon_a) / 2) ** 2
    )
    return 2 * _EARTH_RADIUS_M * math.asin(math.sqrt(haversine))


def inverse_distance_weights(distances: Sequence[float]) -> tuple[float, ...]:
    """Allegato A, equation 3. A site on a node takes that node's values."""
    raw = [float(d == 0) for d in distances] if 0 in distances else [1 / d for d in distances]
    return tuple(weight / sum(raw) for weight in raw)


def find_cell(latitude: float, longitude: float, rule: DistanceRule = "great_circle") -> Cell:
    """The cell that contains the site. Its corners are not always the four nearest nodes."""
    site = (latitude, longitude)
    corners = _corners(site)
    if corners is None:
        if _corners((longitude, latitude)):
            raise InputError(
                f"the coordinates look swapped: write latitude = {longitude}, longitude = {latitude}"
            )
        raise InputError(
            f"latitude {latitude:.2f}, longitude {longitude:.2f} is outside the national hazard grid and the"
            " islands of its Table 2, so it lies abroad or at sea; check the coordinates (42.21 is decimal"
            ' degrees, and "42°21\'" degrees and minutes). If they are right, give ag_g, F0 and Tc_star_s in'
            " [site.hazard.SLO], [site.hazard.SLD], [site.hazard.SLV] and [site.hazard.SLC]"
        )
    nodes = tuple(grid_node(corner) for corner in sorted(corners))
    return Cell(nodes, inverse_distance_weights([distance(site, node.place, rule) for node in nodes]))


def grid_node(node_id: int) -> Node:
    place, text = _rows()[node_id]
    return Node(node_id, place, tabulated_curve(text.split(",")))


def tabulated_curve(cells: Sequence[str]) -> HazardCurve:
    """From a row of Allegato B: ag in g, F0 and Tc* in s at each of its return periods."""
    values = [float(cell) for cell in cells]
    hazards = tuple(Hazard(*values[i : i + 3]) for i in range(0, len(values), 3))
    return HazardCurve(GRID_PERIODS_YEARS, hazards)


@cache
def _rows() -> dict[int, tuple[Place, str]]:
    """Every node's place. Its 27 values stay text until asked for, which keeps loading quick."""
    text = gzip.decompress((files("femech.ntc") / "data" / "hazard_grid.csv.gz").read_bytes()).decode()
    rows = (line.split(",", 3) for line in text.splitlines()[1:])
    return {int(node_id): ((float(lat), float(lon)), values) for node_id, lon, lat, values in rows}


def _corners(site: Place) -> tuple[int, ...] | None:
    rows = _rows()
    for first, (place, _) in rows.items():
        if math.dist(place, site) < _CELL_REACH_DEGREES:
            ring = (first, first + 1, first + _ROW + 1, first + _ROW)
            if all(corner in rows for corner in ring) and _inside(site, [rows[c][0] for c in ring]):
                return ring
    return None


def _inside(site: Place, ring: list[Place]) -> bool:
    sides = [
        (b[0] - a[0]) * (site[1] - a[1]) - (b[1] - a[1]) * (site[0] - a[0])
        for a, b in zip(ring, ring[1:] + ring[:1], strict=True)
    ]
    return min(sides) >= -1e-14 or max(sides) <= 1e-14
