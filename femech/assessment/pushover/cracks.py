"""What a run with the damage law adds to the results: its cracks, and its warnings."""

import numpy as np

from femech.fe.analyses.pushover import Pushover
from femech.fe.damage.pushover import DamagePushover
from femech.mesh.arrays import Floats
from femech.notices import Notice
from femech.results.cracks import CrackedWall, CrackPattern
from femech.workers.jobs import Arrays

FOR_RESEARCH = Notice(
    "research_law",
    'masonry_law = "damage" is for research, not for a safety assessment: its strength depends on the mesh'
    " and is usually above the code's, it applies no drift limits, and it has no lintels or ties",
    subject="analysis.masonry_law",
    severity="critical",
)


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


def damage_notices(job: Pushover, arrays: Arrays) -> tuple[Notice, ...]:
    if not isinstance(job, DamagePushover):
        return ()
    cause = str(arrays["guard"])
    return (
        (
            FOR_RESEARCH,
            Notice("run_stopped", f"{job.name}: the run was stopped because {cause}", subject=job.name),
        )
        if cause
        else (FOR_RESEARCH,)
    )
