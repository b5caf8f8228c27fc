"""The pressure of earth on buried and half-buried walls."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from femech.building.loads.tributary import cuts
from femech.building.loads.weights import Thrust, Weights
from femech.building.outdoors import Outdoors
from femech.building.snapping import SNAP
from femech.building.walls.geometry import PlacedWall, Plane
from femech.errors import InputError
from femech.model.root import Model
from femech.model.surroundings import Earth
from femech.notices import Notice
from femech.ntc.earth import at_rest_kN_m2, shaken_kN_m2

_STRIP, _LAYER = 0.2, 0.5  # m: width and height of the patches that the pressure is cut into
_UNBALANCED = 0.1  # of the whole pressure


def earth_thrusts(
    model: Model, planes: Sequence[Plane], outdoors: Outdoors
) -> tuple[list[Thrust], list[Notice]]:
    if model.ground_level is None and not model.earth:
        return [], []
    thrusts: list[Thrust] = []
    for index, plane in enumerate(planes):
        for wall in plane.walls:
            earth = _earth_against(model, wall.name)
            level = model.ground_level if earth.level is None else earth.level
            if level is not None and level > wall.z0 + SNAP:
                thrusts += _on_wall(index, plane, wall, earth, level, outdoors)
    pushed = {thrust.wall for thrust in thrusts}
    for earth in model.earth:
        if idle := [name for name in earth.walls if name not in pushed]:
            raise InputError(
                f'[[earth]] "{earth.name}": wall "{idle[0]}" retains nothing. It must be load-bearing, reach'
                " below the earth's level, and have floors on one side only"
            )
    return thrusts, list(_cautions(model, planes, thrusts))


def _earth_against(model: Model, wall: str) -> Earth:
    named = [earth for earth in model.earth if wall in earth.walls]
    found = named or [earth for earth in model.earth if not earth.walls]
    if len(found) > 1:
        raise InputError(f'[[earth]] "{found[0].name}" and "{found[1].name}" both lie against wall "{wall}"')
    return found[0] if found else Earth(name="ground_level")


def _on_wall(
    index: int, plane: Plane, wall: PlacedWall, earth: Earth, level: float, outdoors: Outdoors
) -> Iterator[Thrust]:
    def pressure(z: float) -> float:
        return at_rest_kN_m2(level - z, earth.weight_kN_m3, earth.friction_deg, earth.surcharge_kN_m2)

    layers = list(pairwise(cuts([wall.z0, min(wall.z1, level)], _LAYER).tolist()))
    for a, b in pairwise(cuts(wall.span, _STRIP).tolist()):
        s, foot = (a + b) / 2, wall.z0
        if not (side := outdoors.side(plane, wall, s)):
            continue
        while below := plane.wall_at(s, foot - SNAP):
            foot = below.z0
        for low, high in layers:
            area, under, over = (b - a) * (high - low), pressure(low), pressure(high)
            centroid = low + (high - low) * (under + 2 * over) / (3 * (under + over))
            at_rest = Weights(G1=area * (under + over) / 2)
            yield Thrust(index, wall.name, s, centroid, -side, at_rest, earth.name, "earth")
            shaken_kN = area * shaken_kN_m2(level - foot, earth.weight_kN_m3)
            yield Thrust(
                index, wall.name, s, (low + high) / 2, -side, Weights(), earth.name, "earth", shaken_kN
            )


def _cautions(model: Model, planes: Sequence[Plane], thrusts: Sequence[Thrust]) -> Iterator[Notice]:
    levels = [z for z in (model.ground_level, *(earth.level for earth in model.earth)) if z is not None]
    unloaded = [wall.bottom for wall in model.wall if wall.role == "infill" or not thrusts]
    unloaded += [column.bottom for column in model.column]
    if any(bottom < max(levels) - _LAYER for bottom in unloaded):
        yield Notice(
            "earth_not_modelled",
            "Earth presses only on load-bearing walls that have floors on one side. Check any other buried"
            " wall, infill or column under its pressure by hand.",
        )
    forces = np.reshape(
        [t.side * t.weights.G1 * np.array(planes[t.plane].direction) for t in thrusts], (-1, 2)
    )
    if (net_kN := math.hypot(*forces.sum(axis=0))) > _UNBALANCED * sum(t.weights.G1 for t in thrusts):
        yield Notice(
            "unbalanced_earth",
            f"The earth pushes the building to one side with {net_kN:.0f} kN at rest, and more in an"
            " earthquake. The global model leaves that out: check that the buried storey can carry it"
            " besides its seismic shear.",
            severity="critical",
        )
