"""Collapse multipliers of one pier by linear analysis. The source has N negative in compression."""

from femech.building.sections.masonry import PierSection
from femech.model.strengthening import Checks
from femech.ntc.masonry import flexure, shear
from femech.ntc.masonry.collapse import collapse_multipliers
from femech.ntc.masonry.combinations import Combination, Forces, seismic_combinations
from validation.published import _edilus_walls as walls

_NAMES = {"out_of_plane": "out_of_plane", "in_plane": "flexure", "shear": "shear_sliding"}


def compute(case):
    material, data = case.common["material"], case.inputs
    masonry = walls.masonry(material | {"mu": material["friction"], "FC": material["confidence_factor"]})
    gamma = material["gamma_m_seismic"]
    pier = PierSection(masonry, *walls.shape(case.common["pier"]), rules=Checks(gamma_M_seismic=gamma))
    cases = {
        name: Forces(-f["N_N"] / 1e3, f["V_N"] / 1e3, f["M_in_plane_Nm"] / 1e3, f["M_out_of_plane_Nm"] / 1e3)
        for name, f in case.common["load_cases"].items()
    }
    gravity = Combination({"G1": 1, "G2": 1, "Q": case.common["psi2"]}).apply(cases)

    def checks(forces):
        return pier.checks(*forces, seismic=True)

    if "check" in data:
        name, limit, site = _NAMES[data["check"]], data["lambda_max"], case.common["site"]
        multiplier = collapse_multipliers(checks, gravity, cases, limit)[name].multiplier
        at_limit = [gravity.plus(combination.apply(cases), limit) for combination in seismic_combinations()]
        return {
            "lambda": multiplier,
            "PGA_capacity_g": multiplier * site["SS"] * site["ST"] * site["hazard"]["SLV"]["ag_g"],
            "min_sf_at_lambda_max": min(
                c.safety_factor for f in at_limit for c in checks(f) if c.name == name
            ),
        }
    forces = gravity
    if data["coefficients"]:
        (combination,) = (c for c in seismic_combinations() if c.factors == data["coefficients"])
        forces = gravity.plus(combination.apply(cases), data["lambda"])
    found = {check.name: check for check in checks(forces)}
    fd, beta = (
        masonry.design(masonry.fm_MPa, gamma),
        shear.compressed_fraction(pier.length, forces.N, forces.M),
    )
    sigma = forces.N / (1e3 * beta * pier.length * pier.thickness) if beta else 0.0
    return {f"sf_{key}": found[name].safety_factor for key, name in _NAMES.items()} | {
        "N_N": -1e3 * forces.N,
        "V_N": 1e3 * forces.V,
        "M_in_plane_Nm": 1e3 * forces.M,
        "M_out_of_plane_Nm": 1e3 * forces.M_out,
        "fd_MPa": fd,
        "N_limit_N": 1e3 * flexure.crushing_load(fd, pier.length, pier.thickness),
        "MR_in_plane_Nm": 1e3 * found["flexure"].capacity,
        "MR_out_of_plane_Nm": 1e3 * found["out_of_plane"].capacity,
        "VR_N": 1e3 * found["shear_sliding"].capacity,
        "e_cm": 100 * abs(forces.M / forces.N),
        "beta": beta,
        "sigma_n_MPa": sigma,
        "fvd_MPa": shear.sliding_stress(masonry, sigma, gamma),
    }
