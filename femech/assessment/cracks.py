"""What a run with the damage law adds to the results: its cracks, and its warnings."""

import numpy as np

from femech.assessment.record import Record
from femech.fe.damage import DamagePushover
from femech.fe.jobs import Arrays
from femech.fe.pushover import Pushover
from femech.mesh.arrays import Floats

FOR_RESEARCH = (
    'masonry_law = "damage" is for research, not for a safety assessment: its strength depends on the mesh'
    " and is usually above the code's, it applies no drift limits, and it has no lintels or ties"
)


class CrackedWall(Record):
    """Per cell: its corners as (s, z), and its crack, whose line rises from s towards z by the angle.

    `crushing` is the principal shortening over the strain at the compressive strength.
    """

    name: str
    cells: tuple[tuple[tuple[float, float], ...], ...]
    crack_width_mm: tuple[float, ...]
    crack_angle_deg: tuple[float, ...]
    crushing: tuple[float, ...]


class CrackPattern(Record):
    """The cracks at the last point of a curve."""

    displacement_mm: float
    walls: tuple[CrackedWall, ...]


def crack_fields(arrays: Arrays, step: int) -> dict[str, Floats]:
    """Per wall cell, at one point of the curve. Empty under the layered law."""
    if "crack_width" not in arrays:
        return {}
    return {
        "crack_width_mm": 1000 * arrays["crack_width"][step].astype(float),
        "crack_angle_deg": np.degrees(arrays["crack_angle"][step].astype(float)),
        "crushing": arrays["crushing"][step].astype(float),
    }


def crack_pattern(job: Pushover, arrays: Arrays) -> CrackPattern | None:
    if not isinstance(job, DamagePushover):
        return None
    fields = {"cells": job.outlines} | crack_fields(arrays, -1)
    walls = [
        CrackedWall(name=name, **{key: values[cells].round(3).tolist() for key, values in fields.items()})
        for name, cells in job.planes
    ]
    return CrackPattern(displacement_mm=1000 * arrays["displacement"][-1], walls=tuple(walls))


def damage_warnings(job: Pushover, arrays: Arrays) -> tuple[str, ...]:
    if not isinstance(job, DamagePushover):
        return ()
    cause = str(arrays["guard"])
    return (FOR_RESEARCH, f"{job.name}: the run was stopped because {cause}") if cause else (FOR_RESEARCH,)
