"""All the connections of one run, and the worst of each over many."""

from collections.abc import Iterable

import numpy as np

from femech.assessment.connections.corners import corner_checks
from femech.assessment.connections.floors import floor_checks
from femech.assessment.prepared import Prepared
from femech.results.connections import ConnectionCheck
from femech.workers.jobs import Arrays


def check_connections(
    prepared: Prepared, arrays: Arrays, step: int, run_name: str
) -> tuple[ConnectionCheck, ...]:
    """The greatest demands over points 0 to `step` of one pushover.

    There are none without load-bearing walls, or under the damage law, which keeps no shear flows.
    """
    if "shear_flows" not in arrays or not prepared.building.has_bearing_walls:
        return ()
    flows = np.asarray(arrays["shear_flows"][: step + 1], dtype=float)
    return (*corner_checks(prepared, flows, run_name), *floor_checks(prepared, flows, run_name))


def governing(checks: Iterable[ConnectionCheck]) -> tuple[ConnectionCheck, ...]:
    """Each connection in the run that asks most of it, worst first. Capacities are the same in every run."""
    worst: dict[tuple[str, str, float], ConnectionCheck] = {}
    for check in checks:
        key = (check.kind, check.name, check.level)
        if key not in worst or check.demand > worst[key].demand:
            worst[key] = check
    return tuple(sorted(worst.values(), key=lambda check: (-(check.usage or 0.0), -check.demand)))
