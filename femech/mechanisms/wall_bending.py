"""A bay of wall that bends out of its plane: between two levels, or between two returns."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from femech.building.snapping import EPS, SNAP
from femech.building.ties import anchor_wall
from femech.mechanisms.bending import Strip, weakest_hinge
from femech.mechanisms.chains import UP, Folding, turning_axis, vector
from femech.mechanisms.faces import JUST, Region
from femech.mechanisms.layout import Layout, Stretch
from femech.mechanisms.mechanism import Mechanism, Restraint, TieSeat, Vibration, weight
from femech.mechanisms.overturning import facade_parts, free_period_s, overturning, ring_capacity_kN
from femech.mechanisms.parts import Parts, inside
from femech.mechanisms.work import activation
from femech.ntc.kinematic import KAPPA_PROPPED
from femech.ntc.masonry.out_of_plane import counts_as_rigid

_BESIDE = 1.0
"""A tie this close to a wall and parallel to it confines its ends, in metres."""


def vertical_bending(layout: Layout, stretch: Stretch, top: float, name: str) -> Mechanism:
    """The bay from its foot to level `top`. Restraints in between act on it with their resistance."""
    face, s0, s1, z = stretch.face, stretch.s0, stretch.s1, stretch.z
    under_head = top - 2 * EPS
    whole, over = facade_parts(layout, stretch), Parts(layout)
    over.add_weights(face, Region(s0, s1, under_head, face.top + 1))
    stepped_kNm = sum(
        -load.force_kN[2] * face.offset_at(load.at) for load in over.loads if load.at[2] > top + EPS
    )
    lever = (face.hanging_kNm(s0, s1, top) + stepped_kNm) / over.N_kN if over.N_kN else 0.0
    on_head = vector(face.point(stretch.middle, top) + lever * face.normal(1))
    head = weight("load from above", on_head, over.N_kN, has_mass=False, block=1)
    whole.assumptions.append("its foot and head are taken as held; overturning checks whether they are")
    pushing = [load for load in whole.loads if not load.force_kN[2] and load.at[2] < under_head]
    restraints = [held for held in whole.restraints if held.at[2] < under_head]
    seats = [seat for seat in whole.seats if seat.at[2] < under_head]

    def setback(level: float, N_kN: float) -> float:
        section = face.section(s0, s1, level)
        return whole.setback(N_kN, section.length, section.fd_MPa)

    def thickness(level: float) -> float:
        return min(
            wall.thickness_at(level - 2 * EPS) for wall in face.walls_on(s0, s1, level) or face.plane.walls
        )

    def edge(level: float, way: int) -> float:
        """At its foot the strip turns on the edge of what it shares with the wall below."""
        return face.edge(s0, s1, way * stretch.side, *((z + JUST, z) if level < z + JUST else (level,)))

    foot = np.array(face.point(stretch.middle, z))
    strip = Strip(foot, stretch.direction, s1 - s0, top - z, thickness, setback, edge)

    def build(hinge: float, drawn: bool = False) -> Mechanism:
        parts = Parts(layout, assumptions=whole.assumptions, far_holds_kN=whole.far_holds_kN)
        parts.add_weights(face, Region(s0, s1, z, z + hinge), 0)
        parts.add_weights(face, Region(s0, s1, z + hinge, under_head), 1)
        parts.loads += [head, *(load._replace(block=strip.block(load.at[2], hinge)) for load in pushing)]
        parts.restraints = [held._replace(block=strip.block(held.at[2], hinge)) for held in restraints]
        parts.seats = [seat._replace(block=strip.block(seat.at[2], hinge)) for seat in seats]
        chain, hinges, at_foot = strip.chain(hinge, parts.loads)
        return parts.mechanism(
            name,
            "vertical_bending",
            chain,
            drawn,
            hinges=hinges,
            attachments=strip.attachments,
            setback=at_foot,
            geometry={"z": z, "length": s1 - s0, "height": top - z, "hinge_height": hinge},
        )

    kinks = {floor.z for floor, _ in face.floors} | {
        level for wall in face.plane.walls for level in (wall.z0, *wall.changes)
    }
    kinks |= {level for void in face.plane.voids if s0 < void.centre[0] < s1 for level in void.rise}
    kinks |= {thrust.z for thrust in face.thrusts if thrust.kind != "earth"}
    kinks |= {level for recess in face.plane.recesses if s0 < recess.centre[0] < s1 for level in recess.rise}
    beside = [kink - z + step for kink in kinks for step in (-SNAP / 10, SNAP / 10)]
    weakest = weakest_hinge(build, strip.highest_hinge, beside)
    found = build(weakest.geometry["hinge_height"], drawn=True)
    return replace(found, vibration=_vibration(layout, stretch, strip))


def _vibration(layout: Layout, stretch: Stretch, strip: Strip) -> Vibration | None:
    """A bay between two floors vibrates unless it is stocky (NTC 7.8.1.5.2) or toothed into its returns."""
    face, z = stretch.face, stretch.z
    section = face.section(stretch.s0, stretch.s1, z + strip.height / 2)
    stocky = counts_as_rigid(strip.height / section.thickness, section.thickness, section.masonry.type)
    if stocky or any(z < level < z + strip.height - SNAP for level in stretch.floor_levels):
        return None
    toothed = max(_toothed_share(overturning(layout, replace(stretch, side=side), "")) for side in (1, -1))
    return Vibration(free_period_s(layout, section, strip.height, KAPPA_PROPPED), strip.attachments, toothed)


def _toothed_share(simple: Mechanism) -> float:
    toothing = tuple(held for held in simple.restraints if held.crack)
    return activation(replace(simple, restraints=toothing)).held_share


def horizontal_bending(layout: Layout, stretch: Stretch, eaves: float, name: str) -> Mechanism:
    """A V from the middle of the bay's foot to its upper corners, split down the middle."""
    face, z, direction, middle = stretch.face, stretch.z, stretch.direction, stretch.middle
    half, depth = (stretch.s1 - stretch.s0) / 2, eaves - z
    along, parts = turning_axis(direction), Parts(layout)
    blocks = {way: int(way * (face.along @ along) > 0) for way in (-1, 1)}
    for way, block in blocks.items():
        lean = way * half / depth
        region = Region(middle, middle, z, face.top, min(lean, 0), max(lean, 0), (stretch.s0, stretch.s1))
        parts.add_weights(face, region, block)
        parts.add_holds(
            face, region, stretch.side, lambda level: ring_capacity_kN(layout, stretch, level) / 2, block
        )
        # A tie on the middle crack serves both halves.
        parts.add_ties(face, partial(_half_share, region, middle), block)
    foot, head = (face.section(stretch.s0, stretch.s1, level) for level in (z + JUST, eaves - JUST))
    setback = parts.setback(parts.N_kN, 2 * math.hypot(half, depth), min(foot.fd_MPa, head.fd_MPa))
    ahead, behind = (
        face.edge(stretch.s0, stretch.s1, way * stretch.side, z + JUST, eaves - JUST) for way in (1, -1)
    )
    arm, aside = ((ahead + behind) / 2 - setback) * direction, (ahead - behind) / 2 * direction
    tip = face.point(middle, z) + aside
    corners = {way: face.point(middle + way * half, eaves) + aside for way in blocks}
    for held in _confinement(layout, stretch, eaves):
        for way, block in blocks.items():
            at = tip + arm + (corners[way] - tip) * (held.at[2] - z) / depth
            parts.restraints.append(held._replace(at=vector(at), pull=vector(-way * face.along), block=block))
    parts.assumptions.append("only ties and ring beams along the wall confine its ends")
    return parts.mechanism(
        name,
        "horizontal_bending",
        Folding(tip + arm, tip - arm + depth * UP, math.atan2(depth, half), direction),
        hinges=tuple((vector(tip + arm), vector(point + arm)) for point in corners.values()),
        attachments=tuple((vector(tip), vector(point)) for point in corners.values()),
        tie_seats=(
            TieSeat(face.point(middle, eaves), vector(-direction), anchor_wall(head.masonry, head.thickness)),
        ),
        setback=setback,
        geometry={"z": z, "length": 2 * half, "height": depth},
    )


def _half_share(region: Region, middle: float, s: float, z: float) -> float:
    return inside(region)(s, z) * (0.5 if abs(s - middle) <= SNAP else 1.0)


def _confinement(layout: Layout, stretch: Stretch, eaves: float) -> list[Restraint]:
    """What keeps the bay's ends from spreading. Each end takes half of a tie's elongation."""
    plane, nowhere = stretch.face.plane, (0.0, 0.0, 0.0)
    found = []
    for tie in layout.ties:
        ends = [end.at[:2] for end in (tie.start, tie.end)]
        low, high = sorted(map(plane.s_of, ends))
        beside = all(abs(plane.offset_of(end)) <= _BESIDE + SNAP for end in ends)
        if beside and low <= stretch.s0 + SNAP and high >= stretch.s1 - SNAP:
            stiffness = 2 * tie.EA_kN / tie.length
            found.append(
                Restraint(
                    f"tie {tie.name}",
                    tie.start.at,
                    nowhere,
                    tie.resistance_kN,
                    tie.rupture / 2,
                    stiffness,
                    tie.prestress_kN,
                )
            )
    found += [
        Restraint(f"ring beam {ring.beam.name}", (0.0, 0.0, ring.z), nowhere, ring.beam.tie_kN)
        for ring, contact in stretch.face.rings
        if contact.s0 <= stretch.middle < contact.s1
    ]
    return [held for held in found if stretch.z + SNAP < held.at[2] <= eaves + SNAP]
