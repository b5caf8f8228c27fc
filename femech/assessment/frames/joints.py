"""The beam-column joints that are not fully confined, over a series of states."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from femech.assessment.frames.usage import PLANES, Site, Usage, end_hinges
from femech.fe.structure.data import FrameBar, MeshedFrame
from femech.mesh.arrays import Floats
from femech.ntc.concrete import joints
from femech.ntc.concrete.clauses import clause
from femech.ntc.concrete.section import Plane

_FACING = 0.5**0.5 - 1e-9  # a beam belongs to the column's face that it meets most squarely


class _End(NamedTuple):
    """A member at a joint. `side` is 1 if it starts there."""

    number: int
    bar: FrameBar
    side: int
    hinge: int


def joint_usages(frame: MeshedFrame, forces: Floats) -> list[Usage]:
    """Diagonal tension and compression. A joint is listed with the column under it, if there is one."""
    sites, rows = [], []
    for column, upper, beams in _meetings(frame):
        N = forces[:, upper.hinge, 0] if upper else np.zeros(len(forces))
        for plane, normal, width in _checked_planes(column.bar, beams):
            chords = [_top_chord_kN(beam, forces) * (beam.bar.axes[0] @ normal) for beam in beams]
            shear = forces[:, upper.hinge, 1:3] @ (upper.bar.axes[[2, 1]] @ normal) if upper else 0.0
            joint = column.bar.section.bending(plane).joint(width)
            limits = np.outer([joint.tension_limit_MPa, joint.compression_limit_MPa], np.ones(len(forces)))
            rows.append([*joint.stresses_MPa(N, joints.joint_shear(chords, shear)), *limits, N])
            sites.append(Site(column.number, "bottom" if column is upper else "top", plane))
    values = np.reshape(rows, (len(sites), 5, len(forces))).transpose(1, 2, 0)
    edition = frame.bars[0].section.edition
    return [
        Usage(name, clause(name, edition), "MPa", tuple(sites), values[i], values[2 + i], values[4])
        for i, name in enumerate(("joint_tension", "joint_compression"))
    ]


def _meetings(frame: MeshedFrame) -> Iterator[tuple[_End, _End | None, list[_End]]]:
    """Per joint: the column that gives it its size, the column above, and the beams."""
    meeting: dict[int, list[_End]] = defaultdict(list)
    for number, (bar, hinges) in enumerate(zip(frame.bars, end_hinges(frame).tolist(), strict=True)):
        for node, side, hinge in zip(bar.joints, (1, -1), hinges, strict=True):
            meeting[node].append(_End(number, bar, side, hinge))
    for ends in meeting.values():
        columns = {end.side: end for end in ends if end.bar.section.is_column}
        beams = [end for end in ends if not end.bar.section.is_column]
        if columns and beams:
            yield columns[min(columns)], columns.get(1), beams


def _checked_planes(column: FrameBar, beams: list[_End]) -> list[tuple[Plane, Floats, float]]:
    """The column's planes that hold a beam, each with its direction and its narrowest beam's width."""
    faces, planes = [], []
    sizes = (column.section.width, column.section.depth)
    for plane, normal, face in zip(PLANES, column.axes[[2, 1]], sizes, strict=True):
        one, other = (
            next(
                (
                    (beam.bar.section.width, beam.bar.section.depth)
                    for beam in beams
                    if way * beam.side * (beam.bar.axes[0] @ normal) >= _FACING
                ),
                None,
            )
            for way in (1, -1)
        )
        faces.append((face, one, other))
        if widths := [beam[0] for beam in (one, other) if beam]:
            planes.append((plane, normal, min(widths)))
    return [] if joints.is_confined(faces) else planes


def _top_chord_kN(beam: _End, forces: Floats) -> Floats:
    """What the upper half of a beam puts on the joint, along the beam's axis."""
    N, M = forces[:, beam.hinge, 0], forces[:, beam.hinge, 3]
    return np.asarray(beam.side * (-M / beam.bar.section.bending("depth").web.z - N / 2))
