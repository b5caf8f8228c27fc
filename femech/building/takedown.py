"""Load take-down: floor, line and point loads become point loads on the walls."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from femech.building.floors import Contact, PlacedFloor, PlacedRingBeam, reach
from femech.building.geometry import Plane
from femech.building.snapping import EPS, SNAP, overlap
from femech.errors import InputError
from femech.model.base import Point
from femech.model.loads import Floor, LineLoad, PointLoad

_STRIP = 0.1  # m: width of the strips and cells that loads are cut into
_LONG_CANTILEVER = 2.0  # m


@dataclass(frozen=True)
class Weights:
    """Downward characteristic loads in kN, with the variable ones also times their coefficients."""

    G1: float = 0.0
    G2: float = 0.0
    Q: float = 0.0
    snow: float = 0.0
    psi0_Q: float = 0.0
    psi0_snow: float = 0.0
    psi2_variable: float = 0.0

    @property
    def seismic(self) -> float:
        """G1 + G2 + Σ ψ2·Q (NTC 2.5.3)."""
        return self.G1 + self.G2 + self.psi2_variable

    def times(self, factor: float) -> "Weights":
        return Weights(*(factor * value for value in vars(self).values()))

    def as_array(self) -> NDArray[np.float64]:
        return np.array(astuple(self))


@dataclass(frozen=True)
class WallLoad:
    """A load on the centre line of a wall. `floor` names the floor whose area load it is part of."""

    plane: int
    wall: str
    s: float
    z: float
    weights: Weights
    source: str
    floor: str | None = None


@dataclass(frozen=True)
class _Share:
    contact: Contact
    s: float
    amount: float


def _weights(
    G1: float, G2: float, Q: float, psi0: float, psi2: float | None, snow: Floor | None = None
) -> Weights:
    qs, qs0, qs2 = (snow.snow_kN_m2, snow.snow_psi0, snow.snow_psi2) if snow else (0.0, 0.0, 0.0)
    return Weights(G1, G2, Q, qs, psi0 * Q, qs0 * qs, (psi2 or 0.0) * Q + qs2 * qs)


def area_weights(floor: Floor) -> Weights:
    """Loads on one square metre of a floor."""
    return _weights(floor.G1_kN_m2, floor.G2_kN_m2, floor.Q_kN_m2, floor.psi0, floor.psi2, snow=floor)


class _Bearings:
    """The walls under a floor, seen in axes where x runs along the span."""

    def __init__(self, floor: PlacedFloor, planes: Sequence[Plane]) -> None:
        self.floor = floor
        corners = np.array(floor.polygon.exterior.coords)
        if floor.floor.span_direction_deg is None:
            dx, dy = max(np.diff(corners, axis=0), key=lambda edge: float(np.hypot(*edge)))
            angle = math.atan2(dy, dx)
        else:
            angle = math.radians(floor.floor.span_direction_deg)
        self.axes = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
        self.polygon = shapely.Polygon(np.round(corners @ self.axes, 9))
        ends = [[planes[c.plane].point_at(s) for s in (c.s0, c.s1)] for c in floor.contacts]
        self.ends = np.round(np.array(ends) @ self.axes, 9)
        self.longest_cantilever = 0.0

    def _share(self, index: int, along: float, amount: float) -> _Share:
        contact = self.floor.contacts[index]
        return _Share(contact, contact.s0 + along * (contact.s1 - contact.s0), amount)

    def nearest(self, points: NDArray[np.float64], amounts: NDArray[np.float64]) -> list[_Share]:
        """Each amount goes to the nearest wall; in a rectangular room that is the 45° rule."""
        run = self.ends[:, 1] - self.ends[:, 0]
        relative = points[:, None] - self.ends[None, :, 0]
        along = np.clip((relative * run).sum(axis=2) / (run**2).sum(axis=1), 0, 1)
        distance = np.linalg.norm(relative - along[..., None] * run, axis=2)
        closest = distance <= distance.min(axis=1, keepdims=True) + EPS
        split = amounts / closest.sum(axis=1)
        return [self._share(j, along[i, j], split[i]) for i, j in zip(*np.nonzero(closest), strict=True)]

    def _supports(self, y: float, x0: float, x1: float) -> list[tuple[float, int, float]]:
        """Where the joist from x0 to x1 at `y` crosses a wall: x, contact index, fraction along it."""
        found = []
        for index, ((xa, ya), (xb, yb)) in enumerate(self.ends):
            if abs(yb - ya) > SNAP and min(ya, yb) <= y < max(ya, yb):
                along = (y - ya) / (yb - ya)
                x = xa + along * (xb - xa)
                margin = 1.5 * reach(self.floor.contacts[index].wall, self.floor.z)
                if x0 - margin <= x <= x1 + margin:
                    found.append((x, index, along))
        return sorted(found)

    def joists(self, y: float) -> list[tuple[float, float]]:
        low, _, high, _ = self.polygon.bounds
        cut = self.polygon.intersection(shapely.LineString([(low - 1, y), (high + 1, y)]))
        return [(part.bounds[0], part.bounds[2]) for part in shapely.get_parts(cut) if part.length > EPS]

    def along_joist(self, y: float, joist: tuple[float, float], loaded: tuple[float, float]) -> list[_Share]:
        """Reactions of a unit load per metre on the `loaded` part of a joist, hinged over each wall."""
        supports = self._supports(y, *joist)
        if not supports:
            middle = shapely.Point((loaded[0] + loaded[1]) / 2, y)
            if shapely.MultiLineString(list(self.ends)).distance(middle) > _LONG_CANTILEVER:
                x, y = np.array(middle.coords[0]) @ self.axes.T
                raise InputError(
                    f'[[floor]] "{self.floor.floor.name}": the joists through ({x:.2f}, {y:.2f}) cross no '
                    "wall. Check span_direction_deg and the outline"
                )
            # A balcony spanning along its wall, or the rim of an outline drawn to the outer faces.
            xs = np.linspace(*loaded, 2 * math.ceil((loaded[1] - loaded[0]) / _STRIP) + 1)[1::2]
            lengths = np.full(len(xs), (loaded[1] - loaded[0]) / len(xs))
            return self.nearest(np.column_stack([xs, np.full(len(xs), y)]), lengths)
        shares = []
        for end, length in (
            (supports[0], overlap(loaded, (-math.inf, supports[0][0]))),
            (supports[-1], overlap(loaded, (supports[-1][0], math.inf))),
        ):
            if length > 0:
                shares.append(self._share(end[1], end[2], length))
                self.longest_cantilever = max(self.longest_cantilever, length)
        for left, right in pairwise(supports):
            length = overlap(loaded, (left[0], right[0]))
            if length > 0:
                lever = (max(loaded[0], left[0]) + length / 2 - left[0]) / (right[0] - left[0])
                shares.append(self._share(left[1], left[2], length * (1 - lever)))
                shares.append(self._share(right[1], right[2], length * lever))
        return shares

    def areas(self) -> list[_Share]:
        """Tributary areas of the whole floor."""
        x0, y0, x1, y1 = self.polygon.bounds
        if self.floor.floor.span == "two_way":
            xs, ys = _cuts([x0, x1], 2 * _STRIP), _cuts([y0, y1], 2 * _STRIP)
            cells = shapely.box(xs[:-1, None], ys[None, :-1], xs[1:, None], ys[None, 1:]).ravel()
            cells = shapely.intersection(cells, self.polygon)
            cells = cells[shapely.area(cells) > 0]
            return self.nearest(shapely.get_coordinates(shapely.centroid(cells)), shapely.area(cells))
        # Cutting at every corner makes each strip a trapezoid, whose mid-line gives its area exactly.
        corners = [*shapely.get_coordinates(self.polygon)[:, 1], *np.clip(self.ends[:, :, 1].ravel(), y0, y1)]
        return [
            _Share(share.contact, share.s, share.amount * (high - low))
            for low, high in pairwise(_cuts(corners, _STRIP))
            for joist in self.joists((low + high) / 2)
            for share in self.along_joist((low + high) / 2, joist, joist)
        ]

    def point(self, at: Point) -> list[_Share]:
        """Reactions of a unit load standing on the floor."""
        x, y = np.array(at) @ self.axes
        joist = next((j for j in self.joists(y) if j[0] - SNAP <= x <= j[1] + SNAP), None)
        if self.floor.floor.span == "two_way" or joist is None:
            return self.nearest(np.array([[x, y]]), np.ones(1))
        shares = self.along_joist(y, joist, (x - 0.0005, x + 0.0005))
        return [_Share(share.contact, share.s, share.amount * 1000) for share in shares]


def _cuts(marks: Iterable[float], step: float) -> NDArray[np.float64]:
    kept = np.unique(np.round(list(marks), 9))
    pieces = [np.linspace(a, b, max(math.ceil((b - a) / step - EPS), 1) + 1)[:-1] for a, b in pairwise(kept)]
    return np.concatenate([*pieces, kept[-1:]])


def _gather(
    shares: Iterable[_Share], z: float, unit: Weights, source: str, floor: str | None
) -> list[WallLoad]:
    totals: dict[tuple[int, str, float], float] = {}
    for share in shares:
        key = (share.contact.plane, share.contact.wall.name, round(float(share.s), 7))
        totals[key] = totals.get(key, 0.0) + float(share.amount)
    return [WallLoad(*key, z, unit.times(amount), source, floor) for key, amount in totals.items()]


def floor_loads(floor: PlacedFloor, planes: Sequence[Plane]) -> tuple[list[WallLoad], list[str]]:
    """The floor's area loads on its walls, and warnings."""
    bearings, name = _Bearings(floor, planes), floor.floor.name
    loads = _gather(bearings.areas(), floor.z, area_weights(floor.floor), name, name)
    if bearings.longest_cantilever <= _LONG_CANTILEVER:
        return loads, []
    return loads, [
        f'Floor "{name}" runs {bearings.longest_cantilever:.1f} m past its last wall. That wall takes the '
        "load, without its moment; check the outline and span_direction_deg."
    ]


def ring_beam_loads(ring: PlacedRingBeam, unit_weights: dict[str, float]) -> list[WallLoad]:
    """The beam's weight, less that of the masonry it takes the place of."""
    beam, loads = ring.beam, []
    for contact in ring.contacts:
        wall = contact.wall
        top = wall.apex[1] if wall.apex else wall.z1
        embedded = overlap((ring.z - beam.depth / 2, ring.z + beam.depth / 2), (wall.z0, top))
        displaced = min(beam.width, wall.thickness_at(ring.z - SNAP)) * embedded
        per_metre = beam.width * beam.depth * beam.weight_kN_m3 - displaced * unit_weights[wall.wall.masonry]
        cuts = _cuts([contact.s0, contact.s1], _STRIP)
        shares = [_Share(contact, (a + b) / 2, b - a) for a, b in pairwise(cuts)]
        loads += _gather(shares, ring.z, Weights(G1=max(per_metre, 0.0)), beam.name, None)
    return loads


def applied_loads(
    load: LineLoad | PointLoad, planes: Sequence[Plane], floors: Sequence[PlacedFloor]
) -> list[WallLoad]:
    """A line or point load, on the wall it stands on or else through the floor it stands on."""
    if isinstance(load, PointLoad):
        table, z, points, amount = "point_load", load.at[2], np.array([load.at[:2]]), 1.0
        unit = _weights(load.G1_kN, load.G2_kN, load.Q_kN, load.psi0, load.psi2)
    else:
        length = math.dist(load.start, load.end)
        count = math.ceil(length / _STRIP - EPS)
        table, z, amount = "line_load", load.z, length / count
        points = np.linspace(load.start, load.end, 2 * count + 1)[1::2]
        unit = _weights(load.G1_kN_m, load.G2_kN_m, load.Q_kN_m, load.psi0, load.psi2)
    slabs = [_Bearings(floor, planes) for floor in floors if abs(floor.z - z) <= SNAP]
    z = slabs[0].floor.z if slabs else z
    shares: list[_Share] = []
    for x, y in points:
        slab = next((b for b in slabs if b.floor.polygon.distance(shapely.Point(x, y)) <= SNAP), None)
        found = _on_wall((x, y), z, planes) or (slab.point((x, y)) if slab else [])
        if not found:
            raise InputError(f'[[{table}]] "{load.name}": no wall or floor lies at ({x:g}, {y:g}, {z:g})')
        shares += [_Share(share.contact, share.s, share.amount * amount) for share in found]
    return _gather(shares, z, unit, load.name, None)


def _on_wall(point: Point, z: float, planes: Sequence[Plane]) -> list[_Share]:
    candidates = []
    for index, plane in enumerate(planes):
        s, offset = plane.s_of(point), abs(plane.offset_of(point))
        wall = plane.wall_at(s, z - SNAP)
        if wall and offset <= reach(wall, z):
            candidates.append((offset, Contact(index, wall, s, s)))
    least = min((offset for offset, _ in candidates), default=0.0)
    closest = [contact for offset, contact in candidates if offset <= least + EPS]
    return [_Share(contact, contact.s0, 1 / len(closest)) for contact in closest]
