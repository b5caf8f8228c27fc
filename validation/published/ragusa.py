"""The Ragusa fire station. The source prints bilinear systems, not curves, so the checks start there."""

from statistics import mean

import femech
from femech.assessment.pushover.capacity import SystemCheck
from femech.assessment.site import seismic_demand
from femech.ntc import G
from femech.ntc.hazard import LIMIT_STATES, return_period_index
from femech.ntc.n2 import Bilinear
from femech.ntc.n2_limits import Limit


def compute(case):
    common, inputs = case.common, case.inputs
    model = femech.from_dict(common["model"])
    demand = seismic_demand(model)
    sl = inputs.get("limit_state")
    if "analysis" in inputs:
        analysis = common["analyses"][inputs["analysis"]]
        if sl is None:
            return _bilinear(common, analysis)
        return _limit_state(common, analysis, model, demand, sl)
    if "criterion" in inputs:
        runs = [run for run in common["analyses"].values() if run["direction"][1] in inputs["directions"]]
        checks = [_check(common, run, model, demand, sl) for run in runs]
        index = min(c.zeta_E_q_star if inputs["criterion"] == "force" else c.zeta_E for c in checks)
        return {"PGA_index": index, "PGA_capacity_g": index * demand.spectra[sl].pga_g}
    if "TR_capacity_years" in inputs:
        return _indices(inputs, model, demand)
    if sl is not None:
        return femech.run_spectrum(model).spectra[sl].model_dump()
    if "cores_MPa" in inputs:  # plain arithmetic: femech takes mean strengths as input
        return {f"{group}_MPa": mean(cores) for group, cores in inputs["cores_MPa"].items()}
    return {"total_mass_t": common["seismic_weight_kN"] / G}


def _system(common, run):
    return Bilinear(common["m_star_t"], run["k_star_kN_m"], run["Fy_star_kN"], run["du_star_cm"] / 100)


def _check(common, run, model, demand, sl):
    checker = SystemCheck(_system(common, run), common["gamma"], demand, model.edition, model.capacity)
    return checker.check(sl, Limit(10 * run["d_capacity_cm"][sl], "printed"))


def _bilinear(common, run):
    system = _system(common, run)
    return {
        "T_star_s": system.T_star_s,
        "dy_star_cm": 100 * system.dy_star_m,
        "ductility": system.du_star_m / system.dy_star_m,
        "Cb": run["base_shear_kN"] / common["seismic_weight_kN"],
        "Cb_reduced": system.Fy_star_kN / common["seismic_weight_kN"],
        "end_displacement_star_cm": run["end_displacement_cm"] / common["gamma"],
    }


def _limit_state(common, run, model, demand, sl):
    system, check = _system(common, run), _check(common, run, model, demand, sl)
    return {
        "d_star_elastic_cm": 100 * demand.spectra[sl].displacement_m(system.T_star_s),
        "d_star_max_cm": 100 * system.d_star_max_m(demand.spectra[sl]),
        "d_demand_cm": check.demand_mm / 10,
        "alpha": check.capacity_mm / check.demand_mm,
        "q_star": check.q_star,
        "V_elastic_kN": check.q_star * system.Fy_star_kN,
        "safety_factor": check.zeta_E_q_star,
        "verified": check.zeta_E_q_star and check.zeta_E_q_star >= 1,
    }


def _indices(inputs, model, demand):
    values = {}
    for sl in LIMIT_STATES:
        values[f"TR_index_{sl}"] = return_period_index(
            inputs["TR_capacity_years"], demand.return_period_years(sl), model.capacity.return_period_exponent
        )
        if "PGA_capacity_g" in inputs:
            capacity = demand.capacity(sl, lambda spectrum: spectrum.pga_g / inputs["PGA_capacity_g"])
            values[f"PGA_index_{sl}"] = capacity.zeta_E
    return values
