"""Infills that stop just short of their frame."""

from collections.abc import Iterator, Sequence

import numpy as np

from femech.building.frames.infills import Infill
from femech.building.frames.members import Frame
from femech.building.gaps.common import NEAR, unconnected, written
from femech.building.gaps.frames import Boxes, named
from femech.building.snapping import EPS
from femech.notices import Notice


def infill_gaps(infills: Sequence[Infill], frame: Frame) -> Iterator[Notice]:
    if not infills:
        return
    boxes = Boxes(frame)
    for infill in infills:
        wall, plane = infill.wall, infill.plane
        s, z = wall.centre
        sides = (
            (infill.left, "column", (*plane.point_at(wall.s0), z)),
            (infill.right, "column", (*plane.point_at(wall.s1), z)),
            (infill.above, "beam", (*plane.point_at(s), wall.z1)),
        )
        touched = {*infill.left, *infill.right, *infill.below, *infill.above}
        for touching, kind, point in sides:
            if touching:
                continue
            gaps, _ = boxes.distances(point)
            near = [
                number
                for number in np.flatnonzero(gaps <= NEAR + EPS)
                if frame.members[number].kind == kind and number not in touched
            ]
            if near:
                nearest = min(near, key=lambda number: gaps[number])
                yield unconnected(
                    wall.name,
                    f'At {written(point)} infill "{wall.name}" stops {gaps[nearest]:.2f} m from the face of'
                    f" the {named(frame.members[nearest])}, and does not join it. That side is"
                    " free, and the infill does not bear on it. If there is no such gap, extend the infill.",
                )
