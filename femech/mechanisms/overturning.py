"""A facade or gable that overturns about a level hinge, alone or with wedges torn from its returns."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from femech.building.snapping import EPS, SNAP
from femech.building.statements import corner_statement
from femech.building.ties import anchor_wall
from femech.mechanisms import connections
from femech.mechanisms.chains import Rocking, turning_axis, vector
from femech.mechanisms.faces import JUST, Face, Section, wedge
from femech.mechanisms.layout import Arm, Layout, Stretch
from femech.mechanisms.mechanism import Kind, Line, Mechanism, Restraint, TieSeat, Vibration
from femech.mechanisms.parts import Parts
from femech.mechanisms.work import activation
from femech.model.mechanisms import Bond, CornerConnection
from femech.model.ties import Strip
from femech.ntc import anchors, kinematic

_TIE_REACH = 0.75
"""A tie this close to a cut between two bays serves both, in metres."""
_WRAPPED_ANGLE_DEG = 45.0
WEDGE_STEP_DEG = 2.5
_MOST_DRAGGED = 10.0
"""A joint tears off no wedge that weighs more than this many times its resistance."""


@dataclass(frozen=True)
class Return:
    """A wall behind a facade, at the facade's station `s`. They touch from level `bottom` to `top`."""

    s: float
    arm: Arm
    bottom: float
    top: float
    statement: CornerConnection | None
    strips: tuple[Strip, ...]

    @property
    def bond(self) -> Bond | None:
        return self.statement.bond if self.statement else None

    @property
    def widest_deg(self) -> float:
        """The flattest crack that can tear a wedge from it: the stair of the bond, if it is toothed."""
        widest = _WRAPPED_ANGLE_DEG
        if bond := self.bond:
            widest = min(math.degrees(math.atan(bond.overlap / bond.course_height)), 70.0)
        joint_kN = self.toothing_kN + sum(map(strip_resistance_kN, self.strips))
        at_45_deg_kN = (self.top - self.bottom) ** 2 / 2 * self._thickness * self._weight_kN_m3
        return min(widest, math.degrees(math.atan(_MOST_DRAGGED * joint_kN / at_45_deg_kN)))

    @property
    def toothing_kN(self) -> float:
        """The friction on a vertical crack through solid masonry."""
        if not (bond := self.bond):
            return 0.0
        return kinematic.interlock_friction_kN(
            height=self.top - self.bottom,
            course_height=bond.course_height,
            overlap=bond.overlap,
            friction=bond.friction,
            thickness=self._thickness,
            weight_kN_m3=self._weight_kN_m3,
        )

    @property
    def _thickness(self) -> float:
        return min(self.arm.wall.thickness_at(z) for z in (self.bottom, self.top - SNAP))

    @property
    def _weight_kN_m3(self) -> float:
        return self.arm.face.masonry(self.arm.wall).weight_kN_m3


def strip_resistance_kN(strip: Strip) -> float:
    area = strip.layers * strip.layer_thickness_mm * strip.width_mm
    return anchors.strip_kN(
        area, strip.sigma_lim_conv_MPa, strip.eta_a, strip.anchorage_factor, strip.gamma_m
    )


def wrapping(layout: Layout, face: Face, s: float) -> tuple[Strip, ...]:
    """The strips that turn a corner at station s."""
    ending = {wall.name for wall in face.plane.walls if min(abs(s - end) for end in wall.span) <= SNAP}
    return tuple(
        strip
        for strip in layout.model.strip
        if strip.wall in ending
        and not all(face.stands(s + step, strip.z - SNAP) for step in (-2 * SNAP, 2 * SNAP))
    )


def returns_behind(layout: Layout, stretch: Stretch) -> Iterator[Return]:
    face = stretch.face
    for s, arm in layout.behind(stretch):
        inner = min(max(s, stretch.s0 + JUST), stretch.s1 - JUST)
        if wall := face.plane.wall_at(inner, stretch.z + JUST):
            top = min(face.top_at(inner, stretch.z), arm.face.top_at(arm.s, stretch.z))
            statement = corner_statement(layout.model, wall.name, arm.wall.name)
            strips = tuple(strip for strip in wrapping(layout, face, s) if stretch.z < strip.z <= top + SNAP)
            if top > stretch.z + SNAP:
                yield Return(s, arm, stretch.z, top, statement, strips)


def ring_capacity_kN(layout: Layout, stretch: Stretch, z: float) -> float:
    """What the ring beams of the returns can pull back with at level z."""
    below = Stretch(stretch.face, stretch.s0, stretch.s1, z - 2 * SNAP, stretch.side)
    return sum(
        stretch.share(s) * ring.beam.tie_kN * abs(float(arm.direction @ stretch.direction))
        for s, arm in layout.behind(below)
        for ring, contact in arm.face.rings
        if abs(ring.z - z) <= SNAP and contact.wall is arm.wall
    )


def facade_parts(layout: Layout, stretch: Stretch) -> Parts:
    parts, region = Parts(layout), stretch.region
    parts.add_weights(stretch.face, region)
    parts.add_holds(stretch.face, region, stretch.side, lambda z: ring_capacity_kN(layout, stretch, z))
    parts.add_ties(stretch.face, lambda s, z: region.reaches(z) * stretch.share(s, _TIE_REACH))
    return parts


def _add_return(
    parts: Parts, stretch: Stretch, back: Return, thickness: float, angle_deg: float
) -> dict[Line, float]:
    """The wedge, the friction on its crack and the strips that reach past it.

    Returns a wedge's crack with its weight among the lines that shake the block: a sliver hardly counts.
    """
    arm, height, share = back.arm, back.top - stretch.z, stretch.share(back.s)
    pull, run = vector(arm.direction), height * math.tan(math.radians(angle_deg))
    inner_face = stretch.face.edge(stretch.s0, stretch.s1, -stretch.side, stretch.z + JUST)
    tip = arm.s + arm.way * inner_face / abs(float(arm.direction @ stretch.direction))
    crack = (tip, stretch.z), (tip + arm.way * run, back.top)
    in_space = arm.face.point(*crack[0]), arm.face.point(*crack[1])
    if angle_deg > 0:
        parts.add_weights(arm.face, wedge(tip, arm.way, stretch.z, back.top, angle_deg), share=share)
    if bond := back.bond:
        line = shapely.LineString(crack)
        solid = arm.face.solid.intersection(line).length / line.length
        # The Circolare gives the two ends: all of it on a vertical crack, none on the stair of the bond.
        sliding = max(1 - run / height * bond.course_height / bond.overlap, 0.0)
        if (kN := share * solid * sliding * back.toothing_kN) > EPS:
            at = arm.face.point(tip + arm.way * run / 3, stretch.z + height / 3)
            parts.restraints.append(
                Restraint(f"toothing into {arm.wall.name}", at, pull, kN, bond.overlap / 3, crack=in_space)
            )
    elif back.statement is None:
        parts.assumptions.append(connections.LOOSE_CORNER)
    for strip in back.strips:
        if strip.return_length > thickness + run:
            at = stretch.face.point(back.s, strip.z)
            parts.restraints.append(Restraint(f"strip {strip.name}", at, pull, strip_resistance_kN(strip)))
        else:
            parts.assumptions.append(
                f'strip "{strip.name}" does not reach past the crack, and does not count'
            )
    return {in_space: min(angle_deg / WEDGE_STEP_DEG, 1.0)} if angle_deg > 0 else {}


def overturning(
    layout: Layout,
    stretch: Stretch,
    name: str,
    angle_deg: float = 0.0,
    forced: bool = False,
    extra: Parts | None = None,
) -> Mechanism:
    """Each return yields a wedge at `angle_deg` from the vertical: unless `forced`, as its bond allows."""
    face, z, direction = stretch.face, stretch.z, stretch.direction
    parts = facade_parts(layout, stretch)
    if extra:
        parts.loads += extra.loads
        parts.restraints += extra.restraints
    section = face.section(stretch.s0, stretch.s1, z + JUST)
    backs = list(returns_behind(layout, stretch))
    cracks: dict[Line, float] = {}
    for back in backs:
        angle = angle_deg if forced else min(angle_deg, back.widest_deg)
        cracks |= _add_return(parts, stretch, back, section.thickness, angle)
    setback = parts.setback(parts.N_kN, section.length, section.fd_MPa)
    foot = face.point(stretch.s0, z), face.point(stretch.s1, z)
    start, end = (
        np.array(foot) + (face.edge(stretch.s0, stretch.s1, stretch.side, z + JUST, z) - setback) * direction
    )
    walls = face.walls_on(stretch.s0, stretch.s1, z + JUST)
    top = max(face.top_at(s, z) for s in (stretch.middle, *(w.apex[0] for w in walls if w.apex)))
    gable = all(wall.z1 <= z + EPS for wall in walls)
    kind: Kind = "overturning_with_wedges" if angle_deg > 0 else "gable" if gable else "overturning"
    # A new tie goes where a return can take it back: at the eaves, but no lower than half way up.
    level = max([(z + top) / 2, *(back.top for back in backs)]) if backs or gable else top
    seat = face.section(stretch.s0, stretch.s1, level - JUST)
    return parts.mechanism(
        name,
        kind,
        Rocking(start, turning_axis(direction)),
        hinges=((vector(start), vector(end)),),
        attachments=(foot,),
        wedge_cracks=cracks,
        tie_seats=(
            TieSeat(
                face.point(stretch.middle, level),
                vector(-direction),
                anchor_wall(seat.masonry, seat.thickness),
            ),
        ),
        setback=setback,
        vibration=Vibration(free_period_s(layout, section, top - z, kinematic.KAPPA_CANTILEVER), (foot,)),
        geometry={"z": z, "length": stretch.s1 - stretch.s0, "height": top - z, "wedge_angle_deg": angle_deg},
    )


def free_period_s(layout: Layout, section: Section, height: float, kappa: float) -> float:
    """T0 of [C8.7.1.7], with the cracked modulus."""
    E_MPa = section.masonry.E_MPa * layout.model.analysis.cracked_stiffness
    return kinematic.free_period_s(height, section.thickness, section.masonry.weight_kN_m3, E_MPa, kappa)


def vibrating_as(mechanism: Mechanism, simple: Mechanism) -> Mechanism:
    """Until it cracks a wall vibrates in one way, whatever its mechanism: as in its `simple` overturning.

    Wedges that go with it hold it too, by their weight.
    """
    assert simple.vibration
    start = activation(simple)
    share = start.held_share
    if mechanism.kind == "overturning_with_wedges":
        torn = activation(mechanism)
        holding_kNm = torn.weights_kNm - start.weights_kNm + float(torn.holding_kNm.sum())
        share = max(share, holding_kNm / max(start.weights_kNm, holding_kNm))
    return replace(mechanism, vibration=simple.vibration._replace(held_share=share))
