"""ζV of a frame (NTC 2018 8.3). Its members hand load to one another, so it has one index as a whole."""

from dataclasses import dataclass

import numpy as np

from femech.assessment.frames.checks import member_checks
from femech.assessment.frames.gravity import static_usages, ultimate_combinations, with_ductile_strengths
from femech.assessment.prepared import Prepared
from femech.errors import AnalysisError
from femech.fe.analyses.gravity import Gravity
from femech.fe.solver.opensees import Ops
from femech.fe.structure.data import LOAD_CASES, Structure
from femech.ntc.masonry.combinations import IMPOSED_CASES, Combination
from femech.results.variable_loads import LARGEST_ZETA_V, VariableLoadCapacity
from femech.workers.jobs import Arrays
from femech.workers.runner import Runner

_PRECISION = 0.01  # of the multiple, or of 1 if that is more
_GROWTH = 3.0
_NO_MEMBER = -1


def frame_capacity(prepared: Prepared, runner: Runner) -> VariableLoadCapacity:
    structure = with_ductile_strengths(prepared.structure)
    (found,) = runner.run([ImposedLoadSearch(structure, ultimate_combinations(prepared.model))])
    bar = int(found.get("bar", _NO_MEMBER))
    member = None if bar == _NO_MEMBER else prepared.building.frame.members[bar]
    return VariableLoadCapacity(
        part=member.name if member else "frame",
        kind="frame",
        storey=member.storey if member else None,
        zeta_V=float(found["borne"]),
        lower_bound="check" not in found,
        check=str(found["check"]) if "check" in found else None,
        combination=str(found["combination"]) if "check" in found else None,
    )


@dataclass(frozen=True)
class ImposedLoadSearch:
    """Repeats the nonlinear gravity runs with more or less imposed load, until a check first fails."""

    structure: Structure
    combinations: tuple[Combination, ...]
    name: str = "zeta_V"

    def run(self, ops: Ops) -> Arrays:
        """`borne` is the greatest multiple shown to be carried. The rest is what failed above it, if any."""
        borne, failed = 0.0, 1.0
        while not (failure := self._failure(ops, failed)):
            if failed == LARGEST_ZETA_V:
                return {"borne": np.array(failed)}
            borne, failed = failed, min(_GROWTH * failed, LARGEST_ZETA_V)
        if not borne and (unloaded := self._failure(ops, 0.0)):
            return unloaded | {"borne": np.array(0.0)}
        while failed - borne > _PRECISION * max(borne, 1.0):
            middle = (borne + failed) / 2
            if found := self._failure(ops, middle):
                failed, failure = middle, found
            else:
                borne = middle
        return failure | {"borne": np.array(borne)}

    def _failure(self, ops: Ops, multiple: float) -> Arrays | None:
        for combination in self.combinations:
            factors = np.array([combination.factors.get(case, 0.0) for case in LOAD_CASES])
            factors[np.isin(LOAD_CASES, IMPOSED_CASES)] *= multiple
            where = {"combination": np.array(combination.name)}
            try:
                state = Gravity(self.name, self.structure, factors).run(ops)
            except AnalysisError:  # no equilibrium, so the load is not shown to be carried
                state = {}
            if "hinge_forces" not in state:
                return where | {"check": np.array("collapse")}
            usages = static_usages(self.structure.frame, state["hinge_forces"], state["hinge_rotations"])
            checked = [entry for usage in usages for entry in member_checks(usage, "static", "")]
            if failing := [(bar, check) for bar, check in checked if not check.passes]:
                bar, check = min(failing, key=lambda entry: round(entry[1].safety_factor or 0.0, 6))
                return where | {"bar": np.array(bar), "check": np.array(check.name)}
        return None
