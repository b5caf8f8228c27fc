"""The floor behind a wall: how much of it rests elsewhere, and what holds it there (C8.7.1.2.1.1)."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from femech.building.assembly import Building
from femech.building.floors import Contact, PlacedFloor
from femech.building.loads.takedown import area_weights
from femech.building.loads.tributary import STRIP, Bearings, cuts
from femech.building.snapping import EPS, SNAP
from femech.mechanisms.chains import Array
from femech.mechanisms.connections import floor_statement, is_cast

_SEATS = 1.5
"""The most that an outline drawn to the faces of two walls falls short of their centre lines, in metres."""


class Span(NamedTuple):
    """The floor behind a length of wall.

    `weight_kN` rests elsewhere, or in a two-way floor is all that lies behind; it is centred on station
    `s`. `far_hold_kN` is what the far ends of the joists can hold. `sideways` is 1 for joists that lie along
    the wall, so that their pockets hold them, and 0 for joists square to it.
    """

    weight_kN: float
    s: float
    far_hold_kN: float
    sideways: float


class _Strips(NamedTuple):
    """The same for each strip between `edges`, per metre of wall."""

    edges: Array
    weight_kN_m: Array
    far_hold_kN_m: Array
    sideways: float


class FloorSpans:
    def __init__(self, building: Building) -> None:
        self.building, self.model = building, building.model
        self._strips: dict[tuple[str, str, float, int], _Strips] = {}

    def behind(self, placed: PlacedFloor, contact: Contact, side: int, s0: float, s1: float) -> Span:
        """Between two stations of a wall that falls to `side`, as far back as the next wall or beam."""
        key = placed.floor.name, contact.wall.name, contact.s0, side
        if key not in self._strips:
            self._strips[key] = self._cut(placed, contact, side)
        strips = self._strips[key]
        edges = np.clip(strips.edges, s0, s1)
        weights = strips.weight_kN_m * np.diff(edges)
        total = float(weights.sum())
        s = float(weights @ (edges[1:] + edges[:-1])) / (2 * total) if total > 0 else s0
        return Span(total, s, float(strips.far_hold_kN_m @ np.diff(edges)), strips.sideways)

    def is_built_in(self, placed: PlacedFloor, plane: int) -> bool:
        """Whether a diaphragm is one with the rest of the building: on beams, or cast on another wall."""
        others = (contact.wall.name for contact in placed.contacts if contact.plane != plane)
        in_frame = any(contact.member < len(self.building.frame.members) for contact in placed.beams)
        on_beams = in_frame and placed.floor.diaphragm != "none"
        return on_beams or any(is_cast(self.model, placed.floor, wall) for wall in others)

    def diaphragm_hold_kN(self, placed: PlacedFloor, plane: int) -> float:
        """What all its other walls can hold a diaphragm with, across the given plane."""
        along, name, total = self.building.planes[plane].direction, placed.floor.name, 0.0
        others = [contact for contact in placed.contacts if contact.plane != plane]
        for contact in others:
            cos = min(abs(float(np.dot(along, self.building.planes[contact.plane].direction))), 1.0)
            across = self._stated(name, contact.wall.name, "anchorage_kN_m")
            lengthwise = self._stated(name, contact.wall.name, "shear_kN_m")
            total += (across * cos + lengthwise * math.sqrt(1 - cos**2)) * (contact.s1 - contact.s0)
        friction = {c.wall.name: self._stated(name, c.wall.name, "friction") for c in others}
        if any(friction.values()):
            resting = (load for load in self.building.loads if load.floor == name)
            total += sum(friction.get(load.wall, 0.0) * load.weights.seismic for load in resting)
        return total

    def elsewhere_over_here(self, source: str, plane: int) -> float:
        """Of a stair, or a load that joists share, the part on the facing walls over that on this plane."""
        applied = [load.name for load in self.model.line_load] + [load.name for load in self.model.point_load]
        if source not in applied + [stair.name for stair in self.model.stair]:
            return 0.0
        planes, here, facing = self.building.planes, 0.0, 0.0
        for load in self.building.loads:
            if load.source == source and load.floor is None:
                if load.plane == plane:
                    here += load.weights.seismic
                elif abs(np.dot(planes[load.plane].direction, planes[plane].direction)) > 0.5:
                    facing += load.weights.seismic
        return facing / here if here else 0.0

    def _stated(self, floor: str, wall: str, key: str) -> float:
        return floor_statement(self.model, floor, wall, key) or 0.0

    def _cut(self, placed: PlacedFloor, contact: Contact, side: int) -> _Strips:
        plane, floor = self.building.planes[contact.plane], placed.floor
        bearings = Bearings(placed, self.building.planes, self.building.beams.frame)
        back = side * np.array([plane.direction[1], -plane.direction[0]])
        way = back if floor.span == "two_way" else bearings.axes[:, 0]
        square = abs(float(way @ back))
        way = way if way @ back > 0 else -way
        edges = cuts([contact.s0, contact.s1], STRIP)
        starts = np.array([plane.point_at(s) for s in (edges[1:] + edges[:-1]) / 2])
        lengths, reached = _run(bearings, contact.plane, starts, way)
        kN_m2 = area_weights(floor).seismic
        far_kN_m = np.where(reached >= 0, kN_m2 * square * lengths / 2, 0.0)
        on_ridge = far_kN_m / 2 if floor.roof and floor.roof.type == "ridge_beam" else 0.0 * far_kN_m
        holds = np.zeros(len(starts))
        for index, far in enumerate(placed.contacts):
            if (ending := reached == index).any():
                anchorage = self._stated(floor.name, far.wall.name, "anchorage_kN_m")
                friction = self._stated(floor.name, far.wall.name, "friction")
                holds[ending] = anchorage + friction * (far_kN_m - on_ridge)[ending]
        sideways = 1 - square if any(c.plane != contact.plane for c in placed.contacts) else 0.0
        if floor.span != "two_way":
            return _Strips(edges, far_kN_m + on_ridge, holds, sideways)
        overhangs, propped = _run(bearings, contact.plane, starts, -way)
        return _Strips(edges, kN_m2 * (lengths + np.where(propped < 0, overhangs, 0.0)), holds, sideways)


def _run(bearings: Bearings, plane: int, starts: Array, way: Array) -> tuple[Array, Array]:
    """The length of floor from each start to the next bearer, and that bearer's index; -1 at a free edge."""
    polygon, ends = bearings.floor.polygon, bearings.ends @ bearings.axes.T
    beyond = polygon.length
    distances = np.full((len(starts), len(ends)), beyond)
    for index, (bearer, (first, last)) in enumerate(zip(bearings.bearers, ends, strict=True)):
        crossing = np.column_stack([way, first - last])
        if abs(np.linalg.det(crossing)) > SNAP and not (
            isinstance(bearer, Contact) and bearer.plane == plane
        ):
            distance, along = np.linalg.solve(crossing, (first - starts).T)
            met = (distance > SNAP) & (along >= -EPS) & (along <= 1 + EPS)
            distances[met, index] = distance[met]
    nearest = distances.min(axis=1)
    lines = shapely.linestrings(np.stack([starts, starts + nearest[:, None] * way], axis=1))
    lengths = shapely.length(shapely.intersection(lines, polygon))
    return lengths, np.where(nearest - lengths <= _SEATS, distances.argmin(axis=1), -1)
