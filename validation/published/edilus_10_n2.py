"""EdiLus test 10: spectra, bilinear system, N2 demand and capacity PGA."""

import femech
from femech.assessment.site import seismic_demand
from femech.ntc import G
from femech.ntc.n2_curve import CapacityCurve


def compute(case):
    model, gamma = femech.from_dict(case.common["model"]), case.common["gamma"]
    demand = seismic_demand(model)
    sl = case.inputs.get("limit_state")
    if case.id.startswith("spectrum"):
        return femech.run_spectrum(model).spectra[sl].model_dump()
    d_mm = [10 * d for d in case.common["curve"]["d_cm"]]
    V_kN = [force / 1000 for force in case.common["curve"]["F_N"]]
    (run,) = femech.run_n2(model, (d_mm, V_kN), gamma=gamma, m_star_t=case.common["m_star_t"]).pushover
    if sl is None:
        curve, secant_kN = CapacityCurve.through(d_mm, V_kN), run.secant_fraction * run.peak_shear_kN
        return {
            "F_max_star_N": 1000 * run.peak_shear_kN / gamma,
            "du_star_cm": run.du_star_mm / 10,
            "area_Nm": curve.area / gamma**2,
            "F_secant_N": 1000 * secant_kN / gamma,
            "d_secant_cm": curve.displacement_at(secant_kN) / gamma / 10,
            "k_star_N_cm": 10 * run.k_star_kN_m,
            "Fy_star_N": 1000 * run.Fy_star_kN,
            "dy_star_cm": run.dy_star_mm / 10,
            "T_star_s": run.T_star_s,
        }
    check = run.limit_states[sl]
    return {
        "Se_m_s2": demand.spectra[sl].acceleration_g(run.T_star_s) * G,
        "q_star": check.q_star,
        "d_star_max_cm": check.demand_mm / gamma / 10,
        "d_demand_cm": check.demand_mm / 10,
        "d_capacity_cm": check.capacity_mm / 10,
        "verified": check.verified,
        "PGA_capacity_g": check.pga_capacity_g,
    }
