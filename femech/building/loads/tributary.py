"""How a floor shares its load among the walls and beams under it."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray

from femech.building.floors import BeamContact, Contact, PlacedFloor, reach
from femech.building.frames.members import Frame
from femech.building.snapping import EPS, SNAP, overlap
from femech.building.walls.geometry import Plane, plan_axes
from femech.errors import InputError
from femech.model.base import Point

STRIP = 0.1  # m: width of the strips and cells that loads are cut into
LONG_CANTILEVER = 2.0  # m


@dataclass(frozen=True)
class Share:
    """So much of a load goes to station `s` of a wall or frame member.

    `hanging_at` is where it stands in plan, if that is on an overhang.
    """

    contact: Contact | BeamContact
    s: float
    amount: float
    hanging_at: Point | None = None

    def times(self, factor: float) -> "Share":
        return replace(self, amount=self.amount * factor)


class Bearings:
    """The walls and beams under a floor, seen in axes where x runs along the span.

    Unless it `has_trimmers`, every free edge is that of a cantilever.
    """

    def __init__(
        self, floor: PlacedFloor, planes: Sequence[Plane], frame: Frame, has_trimmers: bool = True
    ) -> None:
        self.floor = floor
        corners = np.array(floor.polygon.exterior.coords)
        if floor.floor.span_direction_deg is None:
            dx, dy = max(np.diff(corners, axis=0), key=lambda edge: float(np.hypot(*edge)))
            angle = math.atan2(dy, dx)
        else:
            angle = math.radians(floor.floor.span_direction_deg)
        self.axes = plan_axes(angle)
        self.polygon = shapely.transform(floor.polygon, lambda points: np.round(points @ self.axes, 9))
        self._wells = [shapely.Polygon(np.array(well) @ self.axes) for well in floor.floor.wells]
        self.bearers: list[Contact | BeamContact] = [*floor.contacts, *floor.beams]
        self.reaches = [reach(c.wall, floor.z) for c in floor.contacts]
        self.reaches += [frame.members[c.member].section.width / 2 + SNAP for c in floor.beams]
        ends = [[planes[c.plane].point_at(s) for s in (c.s0, c.s1)] for c in floor.contacts]
        ends += [[frame.members[c.member].point_at(x)[:2] for x in (c.s0, c.s1)] for c in floor.beams]
        self.ends = np.round(np.array(ends) @ self.axes, 9)
        self.cantilevers: list[tuple[float, float]] = []  # width and length of each strip's long overhang
        # A free edge between the bearers is that of a stair well, and rests on a trimmer.
        self._enclosed = shapely.multipoints(self.ends.reshape(-1, 2)).convex_hull
        self._has_trimmers = has_trimmers

    def share(self, index: int, along: float, amount: float) -> Share:
        contact = self.bearers[index]
        return Share(contact, contact.s0 + along * (contact.s1 - contact.s0), amount)

    def _hung(self, share: Share, index: int, at: Point, tip: Point) -> Share:
        """The share of a load that stands `at` a point of a strip that reaches as far as `tip`."""
        borne = self._enclosed if self._has_trimmers else shapely.LineString(self.ends[index])
        if borne.distance(shapely.Point(tip)) <= self.reaches[index]:
            return share
        x, y = (np.array(at) @ self.axes.T).tolist()
        return replace(share, hanging_at=(x, y))

    def nearest(self, points: NDArray[np.float64], amounts: NDArray[np.float64]) -> list[Share]:
        """Each amount goes to the nearest wall; in a rectangular room that is the 45° rule."""
        run = self.ends[:, 1] - self.ends[:, 0]
        relative = points[:, None] - self.ends[None, :, 0]
        along = np.clip((relative * run).sum(axis=2) / (run**2).sum(axis=1), 0, 1)
        distance = np.linalg.norm(relative - along[..., None] * run, axis=2)
        closest = distance <= distance.min(axis=1, keepdims=True) + EPS
        split = amounts / closest.sum(axis=1)
        outside = ~shapely.intersects_xy(self._enclosed, points) | (not self._has_trimmers)
        shares = []
        for i, j in zip(*np.nonzero(closest), strict=True):
            share, at = self.share(j, along[i, j], split[i]), (points[i, 0], points[i, 1])
            shares.append(self._hung(share, j, at, at) if outside[i] else share)
        return shares

    def supports(self, y: float, x0: float, x1: float) -> list[tuple[float, int, float]]:
        """Where the joist from x0 to x1 at `y` crosses a wall: x, contact index, fraction along it."""
        found = []
        for index, ((xa, ya), (xb, yb)) in enumerate(self.ends):
            if abs(yb - ya) > SNAP and min(ya, yb) <= y < max(ya, yb):
                along = (y - ya) / (yb - ya)
                x = xa + along * (xb - xa)
                margin = 1.5 * self.reaches[index]
                if x0 - margin <= x <= x1 + margin:
                    found.append((x, index, along))
        return sorted(found)

    def joists(self, y: float) -> list[tuple[float, float]]:
        low, _, high, _ = self.polygon.bounds
        cut = self.polygon.intersection(shapely.LineString([(low - 1, y), (high + 1, y)]))
        return [(part.bounds[0], part.bounds[2]) for part in shapely.get_parts(cut) if part.length > EPS]

    def along_joist(
        self, y: float, joist: tuple[float, float], loaded: tuple[float, float], width: float = 0.0
    ) -> list[Share]:
        """Reactions of a unit load per metre on the `loaded` part of a joist, hinged over each wall."""
        supports = self.supports(y, *joist)
        if not supports:
            middle = shapely.Point((loaded[0] + loaded[1]) / 2, y)
            if shapely.MultiLineString(list(self.ends)).distance(middle) > LONG_CANTILEVER:
                x, y = np.array(middle.coords[0]) @ self.axes.T
                raise InputError(
                    f'[[floor]] "{self.floor.floor.name}": the joists through ({x:.2f}, {y:.2f}) cross no '
                    "wall or beam. Check span_direction_deg and the outline"
                )
            # A balcony spanning along its wall, or the rim of an outline drawn to the outer faces.
            xs = np.linspace(*loaded, 2 * math.ceil((loaded[1] - loaded[0]) / STRIP) + 1)[1::2]
            lengths = np.full(len(xs), (loaded[1] - loaded[0]) / len(xs))
            return self.nearest(np.column_stack([xs, np.full(len(xs), y)]), lengths)
        shares = []
        for (_, index, along), length, tip, back in (
            (supports[0], overlap(loaded, (-math.inf, supports[0][0])), loaded[0], 1),
            (supports[-1], overlap(loaded, (supports[-1][0], math.inf)), loaded[1], -1),
        ):
            if length > 0:
                share = self.share(index, along, length)
                shares.append(self._hung(share, index, (tip + back * length / 2, y), (tip, y)))
                if length > LONG_CANTILEVER:
                    self.cantilevers.append((width, length))
        for left, right in pairwise(supports):
            length = overlap(loaded, (left[0], right[0]))
            if length > 0:
                lever = (max(loaded[0], left[0]) + length / 2 - left[0]) / (right[0] - left[0])
                shares.append(self.share(left[1], left[2], length * (1 - lever)))
                shares.append(self.share(right[1], right[2], length * lever))
        return shares

    def areas(self) -> list[Share]:
        """Tributary areas of the whole floor."""
        x0, y0, x1, y1 = self.polygon.bounds
        if self.floor.floor.span == "two_way":
            xs, ys = cuts([x0, x1], 2 * STRIP), cuts([y0, y1], 2 * STRIP)
            cells = shapely.box(xs[:-1, None], ys[None, :-1], xs[1:, None], ys[None, 1:]).ravel()
            cells = shapely.intersection(cells, self.polygon)
            cells = cells[shapely.area(cells) > 0]
            return self.nearest(shapely.get_coordinates(shapely.centroid(cells)), shapely.area(cells))
        return [
            share.times(width)
            for y, width, joist in self.strips()
            for share in self._trimmed(y, joist, width)
        ]

    def strips(self) -> Iterator[tuple[float, float, tuple[float, float]]]:
        """The y, the width and the two ends of each strip of joists."""
        _, y0, _, y1 = self.polygon.bounds
        # Cutting at every corner makes each strip a trapezoid, whose mid-line gives its area exactly.
        corners = [*shapely.get_coordinates(self.polygon)[:, 1], *np.clip(self.ends[:, :, 1].ravel(), y0, y1)]
        for low, high in pairwise(cuts(corners, STRIP)):
            yield from (((low + high) / 2, high - low, joist) for joist in self.joists((low + high) / 2))

    def _trimmed(self, y: float, joist: tuple[float, float], width: float) -> list[Share]:
        """Reactions of a unit load per metre on a whole joist, whose end at a well rests on a trimmer."""
        supports, loaded, shares = self.supports(y, *joist), list(joist), []
        for end in (0, -1):
            tip = shapely.Point(joist[end], y)
            well = next((well for well in self._wells if well.distance(tip) <= SNAP), None)
            if well is None or not supports:
                continue
            x, index, along = supports[end]
            length = x - joist[0] if end == 0 else joist[1] - x
            if length > 0:
                loaded[end] = x
                shares.append(self.share(index, along, length / 2))
                # The trimmer hangs from the joist or the wall at each side of the well.
                _, low, _, high = well.bounds
                for side, part in ((low - SNAP, high - y), (high + SNAP, y - low)):
                    amount = length / 2 * part / (high - low)
                    shares += [share.times(amount) for share in self._point(joist[end], side)]
        return shares + self.along_joist(y, joist, (loaded[0], loaded[1]), width)

    def point(self, at: Point) -> list[Share]:
        """Reactions of a unit load standing on the floor."""
        return self._point(*np.array(at) @ self.axes)

    def _point(self, x: float, y: float) -> list[Share]:
        joist = next((j for j in self.joists(y) if j[0] - SNAP <= x <= j[1] + SNAP), None)
        if self.floor.floor.span == "two_way" or joist is None:
            return self.nearest(np.array([[x, y]]), np.ones(1))
        shares = self.along_joist(y, joist, (x - 0.0005, x + 0.0005))
        return [share.times(1000) for share in shares]


def cuts(marks: Iterable[float], step: float) -> NDArray[np.float64]:
    kept = np.unique(np.round(list(marks), 9))
    pieces = [np.linspace(a, b, max(math.ceil((b - a) / step - EPS), 1) + 1)[:-1] for a, b in pairwise(kept)]
    return np.concatenate([*pieces, kept[-1:]])
