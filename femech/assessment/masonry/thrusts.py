"""The moments that the thrust of vaults, roofs and neighbours puts across a pier.

The wall stands as a buttress from its foot. Whatever holds it against overturning relieves it, up to its
resistance. Any such state is in equilibrium, and so on the safe side.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from femech.assessment.masonry.pier_strips import PierStrip
from femech.building.assembly import Building
from femech.building.loads.weights import Thrust, Weights
from femech.building.snapping import EPS, SNAP
from femech.fe.structure.data import LOAD_CASES
from femech.mechanisms.floor_holds import with_floors_dragged
from femech.mechanisms.layout import Layout, Stretch
from femech.mechanisms.overturning import overturning
from femech.mesh.arrays import Floats
from femech.model.root import Model
from femech.notices import Notice

_PERMANENT = np.isin(LOAD_CASES, ("G1", "G2"))
_GREATEST = np.array([Weights(**{case: 1.0}).greatest for case in LOAD_CASES])
Forces = dict[float, float]  # by level


class ThrustMoments:
    def __init__(self, building: Building) -> None:
        self.building = building
        self._holds: dict[tuple[int, float, float, float, int], Forces] = {}

    @cached_property
    def layout(self) -> Layout:
        return Layout(self.building.without_infills())

    def on(self, strip: PierStrip) -> Floats:
        """(LOAD_CASES, 3): at the pier's bottom, the greatest along it, and at its top."""
        pier, plane = strip.pier, strip.plane
        foot = pier.z0
        while wall := plane.wall_at(pier.centre[0], foot - SNAP):
            foot = wall.z0
        in_plane = [
            thrust
            for thrust in self.building.thrusts
            if thrust.plane == pier.plane and thrust.z > foot and thrust.kind != "earth"
        ]
        on_strip = [thrust for thrust in in_plane if strip.span.s0 <= thrust.s < strip.span.s1]
        if not on_strip:
            return np.zeros((len(LOAD_CASES), 3))
        marks = [thrust.z for thrust in on_strip] + [tie.z for tie in self.building.model.tie]
        levels = np.unique(np.clip([*np.linspace(pier.z0, pier.z1, 41), *marks], pier.z0, pier.z1))
        # Between two vaults either may carry its imposed load alone.
        either = [self._moments(strip, foot, levels, on_strip, in_plane, side) for side in (1, -1)]
        moments = max(either, key=lambda found: round(float(abs(_GREATEST @ found).max()), 6))
        return moments[:, [0, int(abs(_GREATEST @ moments).argmax()), -1]]

    def _moments(
        self,
        strip: PierStrip,
        foot: float,
        levels: Floats,
        on_strip: Sequence[Thrust],
        in_plane: Sequence[Thrust],
        loaded_side: int,
    ) -> Floats:
        moments = np.zeros((len(LOAD_CASES), len(levels)))
        used: dict[tuple[float, int, float], float] = defaultdict(float)  # by bay, side and level
        face = self.layout.faces[strip.pier.plane]
        for z in sorted({thrust.z for thrust in on_strip}, reverse=True):
            bays = [bay for bay in self.layout.bays(face, z - SNAP) if bay[0] < strip.span.s1]
            bays = [bay for bay in bays if bay[1] > strip.span.s0] or [strip.span.span]
            for s0, s1 in bays:
                in_bay, here = (
                    _resultant([t for t in thrusts if t.z == z and s0 <= t.s < s1], loaded_side)
                    for thrusts in (in_plane, on_strip)
                )
                if abs(design_kN := float(_GREATEST @ in_bay)) < EPS:
                    continue
                side = 1 if design_kN > 0 else -1
                holds = self._resistances(Stretch(face, s0, s1, foot, side))
                spare = {level: kN - used[s0, side, level] for level, kN in holds.items()}
                base, forces = _relief(abs(design_kN), z, foot, spare)
                shape = -np.maximum(z - levels, 0.0)
                for level, kN in forces.items():
                    used[s0, side, level] += kN
                    shape += kN / abs(design_kN) * np.maximum(level - levels, 0.0)
                moments += np.outer(here, shape * (levels >= base - EPS))
        return moments

    def _resistances(self, stretch: Stretch) -> Forces:
        """What holds a bay against overturning, without toothing: that acts only once the wall has moved."""
        key = stretch.face.index, stretch.s0, stretch.s1, stretch.z, stretch.side
        if key not in self._holds:
            holds: Forces = defaultdict(float)
            for held in with_floors_dragged(overturning(self.layout, stretch, "")).restraints:
                if held.crack is None:
                    holds[held.at[2]] += held.resistance_kN * max(-float(stretch.direction @ held.pull), 0.0)
            self._holds[key] = holds
        return self._holds[key]


def stated_thrust_notices(model: Model) -> list[Notice]:
    return [
        Notice(
            "thrust_not_checked",
            f'[[floor_connection]] "{statement.name}": thrust_kN_m acts in the mechanisms only. Give the'
            " floor its vault or roof instead, or check the piers under that thrust by hand.",
            subject=statement.name,
        )
        for statement in model.floor_connection
        if statement.thrust_kN_m
    ]


def _resultant(thrusts: Sequence[Thrust], loaded_side: int) -> Floats:
    """By LOAD_CASES, towards the left. Only those that push to `loaded_side` have their variable loads."""
    total = np.zeros(len(LOAD_CASES))
    for thrust in thrusts:
        total += thrust.side * thrust.weights.as_array() * (_PERMANENT | (thrust.side == loaded_side))
    return total


def _relief(thrust_kN: float, z: float, foot: float, holds: Forces) -> tuple[float, Forces]:
    """The level that the wall turns about, and the force of each hold above it, the nearest used first.

    It turns about a hold under the thrust if that is strong enough and those above can balance it.
    """
    strong = sorted(
        (level for level, kN in holds.items() if level < z - SNAP and kN >= thrust_kN), reverse=True
    )
    forces: Forces = {}
    for base in [*strong, foot]:
        moment, forces = thrust_kN * (z - base), {}
        for level in sorted((level for level in holds if level > base), key=lambda level: abs(level - z)):
            forces[level] = min(max(holds[level], 0.0), moment / (level - base))
            moment -= forces[level] * (level - base)
        if moment < EPS:
            break
    return base, forces
