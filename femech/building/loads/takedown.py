"""Load take-down: floor, line and point loads become point loads on walls and frame members."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np
import shapely

from femech.building.floors import BeamContact, Contact, PlacedFloor, PlacedRingBeam, reach
from femech.building.frames.infills import Infill
from femech.building.frames.members import Frame
from femech.building.loads.overhangs import with_levers
from femech.building.loads.tributary import STRIP, Bearings, Share, cuts
from femech.building.loads.weights import FrameLoad, WallLoad, Weights
from femech.building.snapping import EPS, SNAP, overlap
from femech.building.walls.geometry import Plane
from femech.errors import InputError
from femech.model.base import Point
from femech.model.loads import Floor, LineLoad, PointLoad
from femech.notices import Notice

Load = WallLoad | FrameLoad
_STRAY_WIDTH = 0.6  # m


def load_weights(
    G1: float, G2: float, Q: float, psi0: float, psi2: float | None, snow: Floor | None = None
) -> Weights:
    qs, qs0, qs2 = (snow.snow_kN_m2, snow.snow_psi0, snow.snow_psi2) if snow else (0.0, 0.0, 0.0)
    return Weights(G1, G2, Q, qs, psi0 * Q, qs0 * qs, (psi2 or 0.0) * Q + qs2 * qs)


def area_weights(floor: Floor) -> Weights:
    """Loads on one square metre of a floor."""
    return load_weights(floor.G1_kN_m2, floor.G2_kN_m2, floor.Q_kN_m2, floor.psi0, floor.psi2, snow=floor)


def gather(
    shares: Iterable[Share], z: float, unit: Weights, source: str, floor: str | None = None
) -> list[Load]:
    totals: dict[tuple[int, str | None, float], float] = {}
    for share in shares:
        on = share.contact
        s = round(float(share.s), 7)
        key = (on.plane, on.wall.name, s) if isinstance(on, Contact) else (on.member, None, s)
        totals[key] = totals.get(key, 0.0) + float(share.amount)
    return [
        FrameLoad(number, s, unit.times(amount), source, floor)
        if wall is None
        else WallLoad(number, wall, s, z, unit.times(amount), source, floor)
        for (number, wall, s), amount in totals.items()
    ]


def _evenly(contact: Contact | BeamContact) -> list[Share]:
    """A unit load per metre."""
    return [Share(contact, (a + b) / 2, b - a) for a, b in pairwise(cuts([contact.s0, contact.s1], STRIP))]


def floor_loads(
    floor: PlacedFloor, planes: Sequence[Plane], frame: Frame, floors: Sequence[PlacedFloor]
) -> tuple[list[Load], list[Notice]]:
    """The area loads of one of the `floors` on its walls and beams, and warnings."""
    bearings, name = Bearings(floor, planes, frame), floor.floor.name
    shares = bearings.areas()
    loads = gather(shares, floor.z, area_weights(floor.floor), name, name)
    loads = with_levers(loads, shares, planes, floors)
    # A few strips may miss a wall's end just because the outline is drawn to the outer faces.
    if sum(width for width, _ in bearings.cantilevers) <= _STRAY_WIDTH:
        return loads, []
    longest = max(length for _, length in bearings.cantilevers)
    return loads, [
        Notice(
            "floor_overhang",
            f'Floor "{name}" runs {longest:.1f} m past its last wall or beam, which takes that'
            " load; check the outline and span_direction_deg.",
            subject=name,
        )
    ]


def ring_beam_loads(ring: PlacedRingBeam, unit_weights: dict[str, float]) -> list[Load]:
    """The beam's weight, less that of the masonry it takes the place of."""
    beam, loads = ring.beam, []
    for contact in ring.contacts:
        wall = contact.wall
        top = wall.apex[1] if wall.apex else wall.z1
        embedded = overlap((ring.z - beam.depth / 2, ring.z + beam.depth / 2), (wall.z0, top))
        displaced = min(beam.width, wall.thickness_at(ring.z - SNAP)) * embedded
        per_metre = beam.width * beam.depth * beam.weight_kN_m3 - displaced * unit_weights[wall.wall.masonry]
        loads += gather(_evenly(contact), ring.z, Weights(G1=max(per_metre, 0.0)), beam.name)
    return loads


def frame_weights(frame: Frame) -> list[Load]:
    loads: list[Load] = []
    for number, member in enumerate(frame.members):
        if member.kind == "column":
            loads.append(FrameLoad(number, member.length / 2, Weights(G1=member.weight_kN), member.name))
        else:
            clear = BeamContact(number, member.offsets[0], member.length - member.offsets[1])
            loads += gather(
                _evenly(clear), 0, Weights(G1=member.weight_kN / member.clear_length), member.name
            )
    return loads


def infill_as_load(infill: Infill, frame: Frame, unit_weight: float) -> list[Load]:
    """In a bare frame an infill only weighs on the beams under it."""
    wall, shares = infill.wall, []
    for a, b in pairwise(cuts(wall.span, STRIP)) if infill.below else ():
        at = (*infill.plane.point_at((a + b) / 2), wall.z0)
        number = min(
            infill.below, key=lambda n: abs(frame.members[n].x_of(at) / frame.members[n].length - 0.5)
        )
        x = frame.members[number].x_of(at)
        area = wall.solid.intersection(shapely.box(a, wall.z0, b, wall.z1)).area
        shares.append(Share(BeamContact(number, x, x), x, area))
    return gather(shares, wall.z0, Weights(G1=unit_weight * wall.wall.thickness), wall.name)


def applied_loads(
    load: LineLoad | PointLoad, planes: Sequence[Plane], frame: Frame, floors: Sequence[PlacedFloor]
) -> list[Load]:
    """A line or point load, on the wall or frame member it stands on, or else through a floor."""
    if isinstance(load, PointLoad):
        table, z, points, amount = "point_load", load.at[2], np.array([load.at[:2]]), 1.0
        unit = load_weights(load.G1_kN, load.G2_kN, load.Q_kN, load.psi0, load.psi2)
    else:
        length = math.dist(load.start, load.end)
        count = math.ceil(length / STRIP - EPS)
        table, z, amount = "line_load", load.z, length / count
        points = np.linspace(load.start, load.end, 2 * count + 1)[1::2]
        unit = load_weights(load.G1_kN_m, load.G2_kN_m, load.Q_kN_m, load.psi0, load.psi2)
    slabs = [Bearings(floor, planes, frame) for floor in floors if abs(floor.z - z) <= SNAP]
    z = slabs[0].floor.z if slabs else z
    shares: list[Share] = []
    for x, y in points:
        slab = next((b for b in slabs if b.floor.polygon.distance(shapely.Point(x, y)) <= SNAP), None)
        found = _on_wall((x, y), z, planes) or _on_frame((x, y, z), frame)
        if slab and not found:
            if slab.floor.floor.thrusts:
                raise InputError(
                    f'[[{table}]] "{load.name}": the thrust that it adds to floor "{slab.floor.floor.name}"'
                    " is not modelled. Add twice its weight, spread over that floor, to the floor's own loads"
                )
            found = slab.point((x, y))
        if not found:
            raise InputError(
                f'[[{table}]] "{load.name}": no wall, beam, column or floor lies at '
                f"({x:.10g}, {y:.10g}, {z:g})"
            )
        shares += [share.times(amount) for share in found]
    return with_levers(gather(shares, z, unit, load.name), shares, planes, floors)


def _on_wall(point: Point, z: float, planes: Sequence[Plane]) -> list[Share]:
    candidates = []
    for index, plane in enumerate(planes):
        s, offset = plane.s_of(point), abs(plane.offset_of(point))
        wall = plane.wall_at(s, z - SNAP)
        if wall and offset <= reach(wall, z):
            candidates.append((offset, Contact(index, wall, s, s)))
    least = min((offset for offset, _ in candidates), default=0.0)
    closest = [contact for offset, contact in candidates if offset <= least + EPS]
    return [Share(contact, contact.s0, 1 / len(closest)) for contact in closest]


def _on_frame(point: tuple[float, float, float], frame: Frame) -> list[Share]:
    candidates = []
    for number, member in enumerate(frame.members):
        (a, b), size = member.ends, member.section.width + member.section.depth + 2 * SNAP
        if math.dist(point, a) + math.dist(point, b) > math.dist(a, b) + 2 * size:
            continue  # far away: this test is much the cheaper
        x, across, up = member.axes @ (np.array(point) - member.ends[0])
        inside = abs(across) <= member.section.width / 2 + SNAP and abs(up) <= member.section.depth / 2 + SNAP
        if inside and -SNAP <= x <= member.length + SNAP:
            candidates.append((round(math.hypot(across, up), 6), number, min(max(x, 0.0), member.length)))
    return [Share(BeamContact(number, x, x), x, 1.0) for _, number, x in sorted(candidates)[:1]]
