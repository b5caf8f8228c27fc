"""Fragility curves from the capacities of a sweep's samples."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from femech.ntc.hazard import LIMIT_STATES
from femech.studies.sweep_records import Fragility


def fragility_curves(rows: Sequence[Mapping[str, Any]]) -> tuple[Fragility, ...]:
    curves = []
    for state in LIMIT_STATES:
        counted = [row for row in rows if row.get(f"{state}.pga_capacity_g") is not None]
        if not counted:
            continue
        capacities = np.sort([row[f"{state}.pga_capacity_g"] for row in counted])
        logs = np.log(capacities[capacities > 0])
        curves.append(
            Fragility(
                limit_state=state,
                pga_capacity_g=capacities.tolist(),
                probability=(np.searchsorted(capacities, capacities, "right") / len(counted)).tolist(),
                median_g=np.exp(logs.mean()) if len(logs) > 1 else None,
                beta=logs.std(ddof=1) if len(logs) > 1 else None,
                left_out=len(rows) - len(counted),
                lower_bounds=sum(bool(row.get(f"{state}.lower_bound")) for row in counted),
            )
        )
    return tuple(curves)
