"""Gathers what acts on the masonry cut out for a mechanism: weights, floors, ring beams and ties."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import shapely

from femech.building.floors import Contact, PlacedFloor
from femech.building.snapping import EPS, SNAP, overlap
from femech.mechanisms import connections
from femech.mechanisms.chains import Chain, Vector, unit, vector
from femech.mechanisms.faces import Face, Region
from femech.mechanisms.layout import Layout
from femech.mechanisms.mechanism import Kind, Load, Mechanism, Restraint, Seat, weight
from femech.ntc.anchors import design_shear_MPa
from femech.ntc.kinematic import FC_INFINITE_STRENGTH, hinge_setback


class _Seating(NamedTuple):
    """A floor on a wall of a block. It weighs `N_kN` on it there, and is joined to it with `near_kN`."""

    face: Face
    region: Region
    side: int
    block: int
    placed: PlacedFloor
    contact: Contact
    key: str
    N_kN: float
    near_kN: float


@dataclass
class Parts:
    layout: Layout
    loads: list[Load] = field(default_factory=list)
    restraints: list[Restraint] = field(default_factory=list)
    seats: list[Seat] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    regions: list[tuple[Face, Region, int]] = field(default_factory=list)
    confidence_factors: dict[str, float] = field(default_factory=dict)
    far_holds_kN: dict[str, float] = field(default_factory=dict)

    @property
    def N_kN(self) -> float:
        return -sum(load.force_kN[2] for load in self.loads)

    def setback(self, N_kN: float, length: float, fd_MPa: float) -> float:
        return hinge_setback(N_kN, length, fd_MPa) if self.layout.model.local.finite_strength else 0.0

    def add_weights(self, face: Face, region: Region, block: int = 0, share: float = 1.0) -> None:
        """The masonry and what it carries. A slab cast on its walls carries its own mass."""
        self.regions.append((face, region, block))
        for wall, load in face.weights(region, block):
            self.loads.append(weight(load.name, load.at, share * load.inertial_kN, block=block))
            self.confidence_factors[wall.name] = face.masonry(wall).confidence_factor
        for source, floor, name, at, kN in face.carried(region):
            has_mass = not (floor and self._carries_own_mass(face, floor, name, at[2]))
            self.loads.append(weight(f"floor {floor}" if floor else source, at, share * kN, has_mass, block))
            if not floor and any(stair.name == source for stair in self.layout.model.stair):
                # Nothing holds a stair at its far end.
                far_kN = share * kN * self.layout.spans.elsewhere_over_here(source, face.index)
                if far_kN:
                    self.loads.append(Load(f"rest of stair {source}", at, (0.0, 0.0, 0.0), far_kN, block))

    def _stated(self, floor: str, wall: str, key: str) -> float | None:
        return connections.floor_statement(self.layout.model, floor, wall, key)

    def _carries_own_mass(self, face: Face, name: str, wall: str, z: float) -> bool:
        placed = next(floor for floor in face.building.floors if floor.floor.name == name)
        cast = connections.is_cast(self.layout.model, placed.floor, wall)
        return cast and z == placed.z and self._is_held(placed, face)

    def _is_held(self, placed: PlacedFloor, face: Face) -> bool:
        """Whether the floor's far end needs no check."""
        return self.layout.model.local.floors_held or self.layout.spans.is_built_in(placed, face.index)

    def add_holds(
        self, face: Face, region: Region, side: int, rings: Callable[[float], float], block: int = 0
    ) -> None:
        """Floors and ring beams, across the wall. `rings` gives the most the beams at a level can pass on."""
        away, pull = vector(face.normal(side)), vector(face.normal(-side))
        carried = list(face.carried(region))
        by_floor: list[Restraint] = []
        self.loads += face.pushes(region, side, block)
        for placed, contact in face.floors:
            if not (touch := _touch(face, region, contact, placed.z)):
                continue
            (length, at), name, wall = touch, placed.floor.name, contact.wall
            N = sum(kN for _, floor, on, _, kN in carried if (floor, on) == (name, wall.name))
            anchorage, friction, thrust, stated_bearing = (
                self._stated(name, wall.name, key)
                for key in ("anchorage_kN_m", "friction", "thrust_kN_m", "bearing")
            )
            bearing = stated_bearing or wall.thickness_at(placed.z - SNAP) / 2
            if vault := placed.floor.vault:
                bearing = stated_bearing or min(bearing, vault.thickness)
            is_arch = vault is not None and placed.floor.diaphragm != "rigid"
            if spreads := is_arch or (
                not vault and any((t.kind, t.source) == ("floor", name) for t in face.thrusts)
            ):
                anchorage = friction = None
                self.assumptions.append(connections.THRUSTING_FLOOR.format(name))
            key = f"{name}@{face.index}"
            held = partial(Restraint, at=at, pull=pull, block=block, floor=key)
            near = []
            if anchorage:
                near.append(held(f"anchors of floor {name}", resistance_kN=anchorage * length))
            if friction and N:
                near.append(held(f"friction of floor {name}", resistance_kN=friction * N, rupture=bearing))
            self.restraints += near
            if connections.is_cast(self.layout.model, placed.floor, wall.name):
                self.assumptions.append(connections.RIGID_FLOOR.format(name))
                kN = _bed_joint_kN(face, contact, bearing * length, N)
                near = [held(f"bed joint of floor {name}", resistance_kN=kN)]
                by_floor += near
            elif anchorage is None and friction is None and not spreads:
                self.assumptions.append(connections.LOOSE_FLOOR.format(name))
            # An arch hands each springing the inertia of its own half.
            if not is_arch and not self._is_held(placed, face):
                near_kN = sum(restraint.resistance_kN for restraint in near)
                self._add_span(_Seating(face, region, side, block, placed, contact, key, N, near_kN))
            if thrust:
                centre = placed.polygon.intersection(shapely.Point(at[:2]).buffer(1.0)).centroid
                if abs(offset := face.plane.offset_of((centre.x, centre.y))) > SNAP:
                    push = face.normal(-1 if offset > 0 else 1) * thrust * length
                    self.loads.append(Load(f"thrust of floor {name}", at, vector(push), block=block))
            if N:
                self.seats.append(Seat(f"floor {name}", at, away, bearing, block))
        self._add_rings(face, region, rings, by_floor, pull, block)

    def _add_span(self, seating: _Seating) -> None:
        """The mass of a floor that rests elsewhere, and the force that holds it there."""
        face, region, side, block, placed, contact, key, N_kN, near_kN = seating
        floor, spans, z = placed.floor, self.layout.spans, placed.z
        span = spans.behind(placed, contact, side, *region.span(z))
        masses = [(face.point(span.s, z), span.weight_kN - (N_kN if floor.span == "two_way" else 0.0))]
        masses += [
            (at, kN * spans.elsewhere_over_here(source, face.index))
            for source, of_floor, wall, at, kN in face.carried(region)
            if not of_floor and wall == contact.wall.name and at[2] == z
            if span.weight_kN > EPS and contact.s0 <= face.plane.s_of(at[:2]) <= contact.s1
        ]
        far = [
            Load(f"rest of floor {floor.name}", at, (0.0, 0.0, 0.0), kN, block, key)
            for at, kN in masses
            if kN > EPS
        ]
        self.loads += far
        if key not in self.far_holds_kN:
            whole = 0.0 if floor.diaphragm == "none" else spans.diaphragm_hold_kN(placed, face.index)
            self.far_holds_kN[key] = whole
        self.far_holds_kN[key] += span.sideways * near_kN + span.far_hold_kN * (floor.diaphragm == "none")
        if self.far_holds_kN[key] <= EPS and far:
            self.assumptions.append(connections.UNHELD_FLOOR.format(floor.name))
            if near_kN > EPS:
                self.assumptions.append(connections.IDLE_ANCHORS.format(floor.name))

    def _add_rings(
        self,
        face: Face,
        region: Region,
        rings: Callable[[float], float],
        by_floor: list[Restraint],
        pull: Vector,
        block: int,
    ) -> None:
        """A ring beam and the slab cast with it share one bed joint, so only the stronger counts."""
        touching = [(ring, c, touch) for ring, c in face.rings if (touch := _touch(face, region, c, ring.z))]
        for ring, contact, (length, at) in touching:
            beam = ring.beam
            N = sum(
                kN
                for _, _, wall, point, kN in face.carried(region)
                if wall == contact.wall.name and abs(point[2] - ring.z) <= beam.depth
            )
            width = min(beam.width, contact.wall.thickness_at(ring.z - SNAP))
            whole = sum(touch[0] for other, _, touch in touching if other is ring)
            kN = min(_bed_joint_kN(face, contact, width * length, N), rings(ring.z) * length / whole)
            slabs = [
                held
                for held in by_floor
                if abs(held.at[2] - ring.z) <= beam.depth
                and contact.s0 <= face.plane.s_of(held.at[:2]) <= contact.s1
            ]
            if kN > sum(held.resistance_kN for held in slabs):
                by_floor = [held for held in by_floor if held not in slabs]
                self.restraints.append(Restraint(f"ring beam {beam.name}", at, pull, kN, block=block))
                self.assumptions.append(f'ring beam "{beam.name}" is taken to span between the walls it ties')
        self.restraints += by_floor

    def add_ties(self, face: Face, share: Callable[[float, float], float], block: int = 0) -> None:
        """Ties anchored in the face; `share` gives the part of one at (s, z) that the block has."""
        walls = {wall.name for wall in face.plane.walls}
        for tie in self.layout.ties:
            for here, there in ((tie.start, tie.end), (tie.end, tie.start)):
                if here.wall in walls and (part := share(face.plane.s_of(here.at[:2]), here.at[2])):
                    self.restraints.append(
                        Restraint(
                            f"tie {tie.name}",
                            here.at,
                            vector(unit(np.subtract(there.at, here.at))),
                            part * tie.resistance_kN,
                            tie.rupture,
                            part * tie.EA_kN / tie.length,
                            part * tie.prestress_kN,
                            block,
                        )
                    )

    def mechanism(self, name: str, kind: Kind, chain: Chain, drawn: bool = True, **rest: Any) -> Mechanism:
        finite = self.layout.model.local.finite_strength
        return Mechanism(
            name=name,
            kind=kind,
            chain=chain,
            loads=tuple(self.loads),
            restraints=tuple(self.restraints),
            seats=tuple(self.seats),
            far_holds_kN=self.far_holds_kN,
            confidence_factor=max(
                [*self.confidence_factors.values(), 1.0 if finite else FC_INFINITE_STRENGTH]
            ),
            pieces=tuple(
                piece for face, cut, block in self.regions if drawn for piece in face.pieces(cut, block)
            ),
            walls=tuple(sorted(self.confidence_factors)),
            assumptions=tuple(dict.fromkeys(self.assumptions)),
            **rest,
        )


def inside(region: Region) -> Callable[[float, float], float]:
    def share(s: float, z: float) -> float:
        low, high = region.span(z)
        return float(region.reaches(z) and low - SNAP <= s <= high + SNAP)

    return share


def _touch(face: Face, region: Region, contact: Contact, z: float) -> tuple[float, Vector] | None:
    """Length and middle of the part of a contact that lies in the region, less windows that cross it."""
    low, high = region.span(z)
    low, high = max(low, contact.s0), min(high, contact.s1)
    crossing = (void for void in contact.wall.voids if void.z0 + SNAP < z < void.z1 - SNAP)
    length = high - low - sum(max(overlap(void.span, (low, high)), 0.0) for void in crossing)
    return (length, face.point((low + high) / 2, z)) if region.reaches(z) and length > EPS else None


def _bed_joint_kN(face: Face, contact: Contact, area: float, N_kN: float) -> float:
    masonry = face.masonry(contact.wall)
    cohesion = masonry.fv0_MPa or masonry.tau0_MPa
    return 1000 * area * design_shear_MPa(cohesion, masonry.confidence_factor, N_kN / area / 1000)
