"""The corner of two walls, falling along its bisector as a wedge on its tip."""

import math
from functools import partial

import numpy as np

from femech.building.snapping import SNAP
from femech.building.ties import anchor_wall
from femech.mechanisms.chains import Rocking, turning_axis, unit, vector
from femech.mechanisms.faces import JUST, wedge
from femech.mechanisms.layout import Arm, Layout
from femech.mechanisms.mechanism import Mechanism, Restraint, TieSeat
from femech.mechanisms.overturning import strip_resistance_kN, wrapping
from femech.mechanisms.parts import Parts, inside


def corner_top(arms: tuple[Arm, Arm], z: float) -> float:
    return min(arm.face.top_at(arm.s, z) for arm in arms)


def _ring_kN(arm: Arm, z: float) -> float:
    """The strength of the ring beam that leaves the corner along this arm at level z."""
    s = arm.s + arm.way * 2 * SNAP
    return sum(r.beam.tie_kN for r, contact in arm.face.rings if r.z == z and contact.s0 <= s <= contact.s1)


def corner(layout: Layout, arms: tuple[Arm, Arm], z: float, name: str, angle_deg: float) -> Mechanism:
    """Each wall cracks at `angle_deg` from the vertical, starting where the centre lines meet."""
    parts, top = Parts(layout), corner_top(arms, z)
    direction = -unit(arms[0].direction + arms[1].direction)
    half = math.acos(float(-direction @ arms[0].direction))
    run = (top - z) * math.tan(math.radians(angle_deg))
    tip, cracks, seats, strengths = np.array(arms[0].face.point(arms[0].s, z)), [], [], []
    for arm, other in (arms, arms[::-1]):
        face, region = arm.face, wedge(arm.s, arm.way, z, top, angle_deg)
        parts.add_weights(face, region)
        side = 1 if face.normal(1) @ direction > 0 else -1
        parts.add_holds(face, region, side, partial(_ring_kN, other))
        parts.add_ties(face, inside(region))
        section = face.section(arm.s - 4 * SNAP, arm.s + 4 * SNAP, z + JUST)
        for strip in wrapping(layout, face, arm.s):
            for along in (arm, other) if strip.return_length > section.thickness + run else (arm,):
                if region.reaches(strip.z):
                    at, kN = face.point(arm.s, strip.z), strip_resistance_kN(strip)
                    parts.restraints.append(Restraint(f"strip {strip.name}", at, vector(along.direction), kN))
        outer_face = face.edge(arm.s - 4 * SNAP, arm.s + 4 * SNAP, side, z + JUST)
        tip -= other.direction * outer_face / math.sin(2 * half)
        strengths.append(section.fd_MPa)
        cracks.append((face.point(arm.s, z), face.point(arm.s + arm.way * run, top)))
        eaves = face.section(*region.span(top), top - JUST)
        seats.append(
            TieSeat(
                face.point(arm.s, top), vector(other.direction), anchor_wall(eaves.masonry, eaves.thickness)
            )
        )
    # The tip crushes over a triangle in plan, and the hinge goes through its centroid.
    crushed = 2 * parts.setback(parts.N_kN, 1.0, min(strengths))
    setback = 2 / 3 * math.sqrt(crushed / math.tan(half))
    pivot, axis = tip - setback * direction, turning_axis(direction)
    return parts.mechanism(
        name,
        "corner",
        Rocking(pivot, axis),
        hinges=((vector(pivot - axis / 2), vector(pivot + axis / 2)),),
        attachments=tuple(cracks),
        tie_seats=tuple(seats),
        setback=setback,
        geometry={"z": z, "height": top - z, "wedge_angle_deg": angle_deg},
    )
