"""The weight of strengthening coats."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from femech.building.loads.weights import WallLoad, Weights
from femech.building.walls.geometry import Plane
from femech.building.walls.members import Member
from femech.model.root import Model

_CELL = 0.5  # m


def coat_loads(model: Model, planes: Sequence[Plane], members: Sequence[Member]) -> Iterator[WallLoad]:
    for entry in model.strengthening:
        if not entry.coat_mm:
            continue
        per_area = Weights(G1=entry.faces * entry.coat_mm / 1000 * entry.coat_weight_kN_m3)
        faces = [
            (i, w.name, w.solid)
            for i, plane in enumerate(planes)
            for w in plane.walls
            if w.name in entry.walls
        ]
        faces += [
            (
                m.plane,
                m.wall,
                m.polygon.intersection(shapely.union_all([w.solid for w in planes[m.plane].walls])),
            )
            for m in members
            if m.name in entry.panels and m.wall not in entry.walls
        ]
        for plane, wall, face in faces:
            s0, z0, s1, z1 = face.bounds
            s, z = (np.linspace(a, b, math.ceil((b - a) / _CELL - 1e-6) + 1) for a, b in ((s0, s1), (z0, z1)))
            cells = shapely.box(s[:-1, None], z[None, :-1], s[1:, None], z[None, 1:]).ravel()
            for cell in shapely.intersection(cells, face):
                if cell.area > 0:
                    yield WallLoad(
                        plane, wall, cell.centroid.x, cell.centroid.y, per_area.times(cell.area), entry.name
                    )
