"""Unreinforced piers and spandrels under given forces."""

import math

from femech.building.sections.masonry import PierSection, SpandrelSection
from femech.ntc.masonry import flexure, shear, spandrels, stability
from validation.published import _edilus_walls as walls

_CHECKS = {
    "out_of_plane_axial": "out_of_plane_axial",
    "out_of_plane_flexure": "out_of_plane",
    "in_plane_flexure": "flexure",
}


def compute(case):
    data = case.common | case.inputs
    kind, gamma = data["check"], data["gamma_M"]
    masonry = walls.masonry(data, "diagonal" if kind == "shear_diagonal" else "sliding")
    fd, fhd = masonry.design(masonry.fm_MPa, gamma), masonry.design(masonry.fhm_MPa, gamma)
    if kind == "design_strengths":
        return {"fd_MPa": fd, "tau0d_MPa": masonry.design(masonry.tau0_MPa, gamma)}
    length, height, t = walls.shape(data)
    common = (masonry, length, height, t, "NTC2018", (), walls.rules(data, case))
    if kind == "slenderness":
        check = PierSection(*common, rho=data["rho"]).checks(0, 0, 0, 0, seismic=False)[-1]
        return {"effective_height_m": check.demand * t, "slenderness": check.demand, "verified": check.passes}
    N, V, M = walls.forces(data)
    position = "mid" if data.get("section") == "mid" else "end"
    if data["member"] == "pier":
        depth, span, strength = length, height, fd
        checks = PierSection(*common, rho=data.get("rho", 1)).checks(N, V, M, M, data["seismic"], position)
    else:
        depth, span, strength = height, length, fhd
        checks = SpandrelSection(*common, tie_kN=1 if data.get("has_tie") else 0).checks(
            N, V, M, 0, data["seismic"]
        )
    check = next(check for check in checks if check.name == _CHECKS.get(kind, kind))
    beta = shear.compressed_fraction(depth, N, M)
    return walls.verdict(check) | {
        "N_R_N": 1e3 * check.capacity,
        "phi": check.capacity / (1e3 * fd * length * t),
        "excessive_eccentricity": "eccentricity" in (check.reason or ""),
        "e_cm": 100 * M / N,
        "e_load_cm": 100 * M / N,
        "e_imperfection_cm": 100 * stability.eccentricity(N, 0, height, t, "end"),
        "e_total_cm": 100 * stability.eccentricity(N, M, height, t, position, en1996=True),
        "e_min_cm": 100 * stability.eccentricity(N, 0, 0, t, position, en1996=True),
        "e_max_cm": 100 * stability.ECCENTRICITY_LIMIT * t,
        "slenderness": stability.slenderness(height, t, data.get("rho", 1)),
        "aspect_ratio": height / length,
        "N_max_N": 1e3 * flexure.crushing_load(strength, depth, t),
        "beta": beta,
        "fvd_MPa": shear.sliding_stress(masonry, N / (1e3 * beta * depth * t), gamma) if beta else None,
        "b": shear.shape_factor(depth, span),
        "sigma_n_MPa": N / (1e3 * depth * t),
        "fhd_MPa": fhd,
        "Hp_N": 1e3 * spandrels.tie_force(fhd, depth, t, math.inf),
    }
