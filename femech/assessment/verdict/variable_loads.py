"""ζV of every part that femech checks under static loads (NTC 2018 8.3)."""

from collections.abc import Sequence

from femech.assessment.frames.variable_loads import frame_capacity
from femech.assessment.masonry.beams import girder_capacities
from femech.assessment.masonry.checks import Trial
from femech.assessment.masonry.variable_loads import pier_capacities
from femech.assessment.prepared import Prepared
from femech.fe.structure.data import LOAD_CASES
from femech.results.local import MechanismRecord
from femech.results.variable_loads import VariableLoadCapacity
from femech.workers.runner import Runner


def variable_load_capacities(
    prepared: Prepared, static: Sequence[Trial], mechanisms: Sequence[MechanismRecord], runner: Runner
) -> tuple[VariableLoadCapacity, ...]:
    """Weakest first. There are none in a model with no imposed load, of which ζV is a multiple."""
    if not prepared.structure.gravity[:, LOAD_CASES.index("Q")].any():
        return ()
    parts = [_unstable(mechanism) for mechanism in mechanisms if mechanism.unstable]
    parts += pier_capacities(static)
    parts += girder_capacities(prepared.building)
    if prepared.building.frame.members:
        parts.append(frame_capacity(prepared, runner))
    return tuple(sorted(parts, key=lambda part: round(part.zeta_V, 6)))


def _unstable(mechanism: MechanismRecord) -> VariableLoadCapacity:
    return VariableLoadCapacity(
        part=mechanism.name,
        kind="wall",
        storey=None,
        zeta_V=0.0,
        lower_bound=False,
        check="equilibrium",
        combination=None,
    )
