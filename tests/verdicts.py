"""Results made by hand, with capacities as PGA in g, for testing the verdict without an analysis."""

from itertools import product

from femech.assessment.site import seismic_demand, spectra_records
from femech.assessment.verdict.summary import judged
from femech.results.assessment import Assessment
from femech.results.capacity import LimitStateCheck
from femech.results.frames import InfillCheck
from femech.results.local import MechanismLimitState, MechanismRecord
from femech.results.members import MemberCheck, MemberRecord
from femech.results.pushover import PushoverRecord
from tests import buildings

DEMAND_G = {"SLO": 0.05, "SLD": 0.08, "SLV": 0.2, "SLC": 0.25}
STRONG = {sl: 3 * pga for sl, pga in DEMAND_G.items()}
EVERY_RUN = [
    f"{sign}{axis}-{pattern}{side}"
    for axis, sign, pattern, side in product("XY", "+-", ("uniform", "linear"), ("+e", "-e"))
]


def site(states=DEMAND_G, **keys):
    hazard = {sl: {"ag_g": DEMAND_G[sl], "F0": 2.5, "Tc_star_s": 0.3} for sl in states}
    return {"soil": "A", "hazard": hazard} | keys


def box(**tables):
    return buildings.model(buildings.box_walls(), [buildings.floor()], **{"site": site()} | tables)


def _figures(sl, pga):
    """The return period is proportional to the PGA, and 500 years at 0.2 g."""
    return {
        "zeta_E": pga / DEMAND_G[sl],
        "pga_capacity_g": pga,
        "pga_demand_g": DEMAND_G[sl],
        "TR_capacity_years": 2500 * pga,
        "outside_hazard": None,
        "lower_bound": False,
    }


def run(name, capacities=STRONG, complete=True, **keys):
    def check(sl, pga):
        own = {"verified": pga >= DEMAND_G[sl] if complete else None, "q_star": pga and DEMAND_G[sl] / pga}
        own |= {"governed_by": "displacement", "capacity_event": "strength_loss"}
        return LimitStateCheck.model_construct(**_figures(sl, pga) | own | keys)

    return PushoverRecord.model_construct(
        name=name,
        complete=complete,
        stop_reason="strength_loss" if complete else "no_convergence",
        limit_states={sl: check(sl, pga) for sl, pga in capacities.items()},
    )


def runs(capacities=STRONG, names=EVERY_RUN, **keys):
    return tuple(run(name, capacities, **keys) for name in names)


def mechanism(name="gable", **capacities):
    states = {sl: MechanismLimitState.model_construct(**_figures(sl, pga)) for sl, pga in capacities.items()}
    return MechanismRecord.model_construct(
        name=name, limit_states=states, unstable=not any(capacities.values())
    )


def infill(pga):
    return InfillCheck.model_construct(name="panel", **_figures("SLV", pga))


def failing_pier(situation):
    check = MemberCheck.model_construct(situation=situation, passes=False)
    return MemberRecord.model_construct(name="pier", checks=(check,))


def results(model, **parts):
    spectra = spectra_records(seismic_demand(model))
    strong = runs({sl: STRONG[sl] for sl in spectra})
    return Assessment.model_construct(**{"spectra": spectra, "pushover": strong} | parts)


def judge(model=None, by_code=None, **parts):
    """`by_code` holds the parts of the results without the model's conventions."""
    model = model or box()
    analyse = None if by_code is None else lambda plain: results(plain, **by_code)
    return judged(model, results(model, **parts), analyse)


def outcomes(result):
    return [state.verified for state in result.summary.limit_states.values()]
