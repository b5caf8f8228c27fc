"""A pitched roof: the walls that it rests on, the height at which it loads them, and its thrust."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from femech.building.floors import Contact, PlacedFloor
from femech.building.frames.members import Frame
from femech.building.loads import arches
from femech.building.loads.overhangs import with_levers
from femech.building.loads.takedown import Load, area_weights, gather
from femech.building.loads.tributary import Bearings, Share
from femech.building.loads.weights import Thrust, WallLoad, Weights
from femech.building.snapping import SNAP
from femech.building.walls.geometry import Plane
from femech.errors import InputError

_PURLINS = 1.2  # m apart


@dataclass(frozen=True)
class RoofLoads:
    """`floor` has its loads per square metre of plan, and only the walls that it touches."""

    floor: PlacedFloor
    span: float | None
    loads: list[Load]
    thrusts: list[Thrust]


class _Rafters(NamedTuple):
    """A strip of roof at `y`. `feet` are its eaves, each with the way out: 1 or -1 along the span."""

    y: float
    width: float
    span: float
    ridge_x: float
    feet: list[tuple[Share, int]]


def roof_loads(placed: PlacedFloor, planes: Sequence[Plane], frame: Frame) -> RoofLoads:
    floor, roof = placed.floor, placed.floor.roof
    assert roof
    slope = 1 / math.cos(math.radians(roof.pitch_deg))
    floor = floor.model_copy(update={"G1_kN_m2": slope * floor.G1_kN_m2, "G2_kN_m2": slope * floor.G2_kN_m2})
    placed, unit = replace(placed, floor=floor), area_weights(floor)
    if roof.type != "on_walls":
        placed = _clear_of_inner_walls(Bearings(placed, planes, frame))
    bearings = Bearings(placed, planes, frame)
    rafters = [] if roof.type == "on_walls" else _rafters(bearings)
    shares = bearings.areas()
    if roof.type == "ridge_beam":
        shares += [foot.times(-strip.span * strip.width / 4) for strip in rafters for foot, _ in strip.feet]
    loads = with_levers(gather(shares, placed.z, unit, floor.name, floor.name), shares, planes, [placed])
    if roof.type == "ridge_beam":
        loads += _ridge_loads(bearings, planes, rafters, unit, roof.pitch_deg)
    if roof.type == "on_walls":
        loads = _up_the_gables(placed, loads)
    thrusts = list(_thrusts(bearings, planes, rafters, unit, roof.pitch_deg)) if floor.thrusts else []
    return RoofLoads(placed, max((strip.span for strip in rafters), default=None), loads, thrusts)


def _refusal(bearings: Bearings, cause: str) -> InputError:
    return InputError(f'[[floor]] "{bearings.floor.floor.name}": {cause}')


def _is_eaves(bearings: Bearings, index: int) -> bool:
    """Whether a bearer runs more across the rafters than along them."""
    dx, dy = abs(bearings.ends[index, 1] - bearings.ends[index, 0])
    return bool(dy > dx)


def _clear_of_inner_walls(bearings: Bearings) -> PlacedFloor:
    """The roof passes over a wall between its eaves, without loading or holding it."""
    placed, kept = bearings.floor, []
    for index, contact in enumerate(placed.contacts):
        x, y = bearings.ends[index].mean(axis=0)
        crossed = bearings.supports(y, -math.inf, math.inf)
        others = [at for at, other, _ in crossed if _is_eaves(bearings, other)]
        if not (_is_eaves(bearings, index) and min(others) + SNAP < x < max(others) - SNAP):
            kept.append(contact)
    return replace(placed, contacts=tuple(kept))


def _rafters(bearings: Bearings) -> list[_Rafters]:
    strips = []
    for y, width, joist in bearings.strips():
        eaves = [found for found in bearings.supports(y, *joist) if _is_eaves(bearings, found[1])]
        if eaves:
            first, last, middle = eaves[0], eaves[-1], sum(joist) / 2
            feet = [
                (bearings.share(index, along, 1.0), 1 if x > middle else -1)
                for x, index, along in dict.fromkeys([first, last])
            ]
            strips.append(_Rafters(y, width, last[0] - first[0], (first[0] + last[0]) / 2, feet))
    whole = [strip for strip in strips if strip.span > SNAP]
    if len(whole) <= len(strips) / 2:
        raise _refusal(
            bearings,
            "the roof needs eaves on two sides. Check that span_direction_deg runs from one to the other. For"
            ' a single slope, or purlins between gables, give the roof type = "on_walls"',
        )
    # Beside a gable that is askew, one of the two eaves has ended.
    like = (min(whole, key=lambda other: abs(other.y - strip.y)) for strip in strips)
    return [s._replace(span=o.span, ridge_x=o.ridge_x) for s, o in zip(strips, like, strict=True)]


def _thrusts(
    bearings: Bearings, planes: Sequence[Plane], rafters: Sequence[_Rafters], unit: Weights, pitch_deg: float
) -> Iterator[Thrust]:
    placed = bearings.floor
    for strip in rafters:
        for foot, way in strip.feet:
            if not isinstance(on := foot.contact, Contact):
                raise _refusal(
                    bearings,
                    "the thrust of a roof on a beam is not modelled. Check the beam and its columns under it"
                    ' by hand, and only then give the roof type = "trusses"',
                )
            dx, dy = planes[on.plane].direction
            across = way * float(bearings.axes[:, 0] @ (-dy, dx))
            kN = unit.times(abs(across) * strip.width * arches.rafter_thrust(strip.span, pitch_deg))
            yield Thrust(
                on.plane, on.wall.name, foot.s, placed.z, 1 if across > 0 else -1, kN, placed.floor.name
            )


def _ridge_loads(
    bearings: Bearings, planes: Sequence[Plane], rafters: Sequence[_Rafters], unit: Weights, pitch_deg: float
) -> list[Load]:
    """The beam lies at mid-span, hinged over each wall that rises at least half way to it."""
    placed, name = bearings.floor, bearings.floor.floor.name
    seats: dict[float, WallLoad] = {}
    for index, contact in enumerate(placed.contacts):
        (xa, ya), (xb, yb) = bearings.ends[index]
        strip = min(rafters, key=lambda strip: abs(strip.y - (ya + yb) / 2))
        if _is_eaves(bearings, index) or not min(xa, xb) <= strip.ridge_x <= max(xa, xb):
            continue
        along = (strip.ridge_x - xa) / (xb - xa)
        s, rise = bearings.share(index, along, 1.0).s, strip.span / 2 * math.tan(math.radians(pitch_deg))
        wall, z = contact.wall, placed.z
        while z < placed.z + rise and (above := planes[contact.plane].wall_at(s, z + SNAP)):
            wall, z = above, min(above.top_at(s), placed.z + rise)
        if z >= placed.z + rise / 2:
            seat = WallLoad(contact.plane, wall.name, float(s), round(z, 6), unit, name, name)
            seats[round(ya + along * (yb - ya), 2)] = seat
    if len(seats) < 2:
        raise _refusal(
            bearings,
            "a ridge beam needs two walls that rise to it: give them a gable. For a ridge on a wall that runs"
            ' along it, give the roof type = "on_walls"',
        )
    stations = sorted(seats)
    ys, areas = np.array([(s.y, s.span * s.width / 4 * len(s.feet)) for s in rafters]).T
    return [
        replace(seats[y], weights=unit.times(float(areas @ np.interp(ys, stations, is_seat))))
        for y, is_seat in zip(stations, np.eye(len(stations)), strict=True)
    ]


def _up_the_gables(placed: PlacedFloor, loads: Sequence[Load]) -> list[Load]:
    """What rests on a gable stands on its slope, gathered into purlins."""
    gables = {c.wall.name: c.wall for c in placed.contacts if c.wall.apex and placed.z >= c.wall.z1 - SNAP}
    found, purlins = [], defaultdict(list)
    for load in loads:
        if isinstance(load, WallLoad) and (wall := gables.get(load.wall)) and wall.apex:
            # Counted from the apex, so that a symmetric gable is loaded symmetrically.
            purlins[load.wall, round((load.s - wall.apex[0]) / _PURLINS)].append(load)
        else:
            found.append(load)
    for (name, _), group in purlins.items():
        weights = np.array([load.weights.as_array() for load in group])
        places = [(load.s, gables[name].top_at(load.s), load.lever, load.cantilever) for load in group]
        s, z, lever, cantilever = np.average(places, axis=0, weights=weights.sum(axis=1) + 1e-12).tolist()
        total = Weights(*weights.sum(axis=0).tolist())
        found.append(replace(group[0], s=s, z=round(z, 6), weights=total, lever=lever, cantilever=cantilever))
    return found
