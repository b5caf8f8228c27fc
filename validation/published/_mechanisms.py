"""Small models for the published mechanism cases, and what they read back from the results."""

import math

import femech
from femech.assessment.site import seismic_demand
from femech.building.ties import place_ties, plate_shape
from femech.model.ties import Plate
from femech.ntc import G, anchors
from femech.ntc.floor_spectrum import simplified_gamma, simplified_period_s

ANY_SITE = {"soil": "A", "hazard": {"SLV": {"ag_g": 0.2, "F0": 2.4, "Tc_star_s": 0.3}}}


def model(**tables):
    return femech.from_dict({"format": 1, "site": ANY_SITE, **tables})


def assess(described):
    return femech.run_mechanisms(described, simplified=True).mechanisms


def masonry(weight_kN_m3=18, fm_MPa=3.0, tau0_MPa=0.06, confidence_factor=1.2):
    return {
        "fm_MPa": fm_MPa,
        "tau0_MPa": tau0_MPa,
        "E_MPa": 500 * fm_MPa,
        "G_MPa": 160 * fm_MPa,
        "weight_kN_m3": weight_kN_m3,
        "confidence_factor": confidence_factor,
    }


def room(length, depth, height, thickness, sides=True):
    """Walls "front" along X and "back", with or without the two that join them."""
    ends = {"front": ([0, 0], [length, 0]), "back": ([0, depth], [length, depth])}
    if sides:
        ends |= {"left": ([0, 0], [0, depth]), "right": ([length, 0], [length, depth])}
    shape = {"bottom": 0, "top": height, "thickness": thickness, "masonry": "m"}
    return [{"name": name, "start": start, "end": end, **shape} for name, (start, end) in ends.items()]


def timber_floor(name, z, x0, x1, given):
    """EdiLus spreads G1 over the clear span only, and the other loads up to the walls' centre lines."""
    depth = given["clear_span_m"] + 2 * given["finishes_overlap_on_wall_m"]
    return {
        "name": name,
        "z": z,
        "outline": [[x0, 0], [x1, 0], [x1, depth], [x0, depth]],
        "diaphragm": "none",
        "span_direction_deg": 90,
        "G1_kN_m2": given["G1_N_m2"] / 1000 * given["clear_span_m"] / depth,
        "G2_kN_m2": given["G2_N_m2"] / 1000,
        "Q_kN_m2": given["Q_N_m2"] / 1000,
        "psi2": given["psi2"],
    }


def floor_weights_N(building, wall, floor=None):
    """G1, G2 and Q that the take-down puts on a wall."""
    loads = [load.weights for load in building.loads if load.wall == wall and floor in (None, load.floor)]
    return [1000 * sum(getattr(weights, key) for weights in loads) for key in ("G1", "G2", "Q")]


def tie_resistances_kN(thickness_mm, wall_masonry, **tie):
    walls = room(2, 5, 3, thickness_mm / 1000, sides=False)
    tie |= {"name": "tie", "start": [1, 0], "end": [1, 5], "z": 2}
    return place_ties(model(masonry={"m": wall_masonry}, wall=walls, tie=[tie]))[0].resistances_kN


def edilus_anchor(given):
    """Areas in mm², forces in N. The source has no plate thickness and does not check plate bending."""
    shape, t = given["plate"], given["wall_thickness_mm"]
    plate = {key: shape[key] for key in ("width_mm", "height_mm") if key in shape}
    plate = (plate or {"diameter_mm": 2 * shape["radius_mm"]}) | {"thickness_mm": 30}
    kN = tie_resistances_kN(
        t,
        masonry(confidence_factor=given["FC"]),
        diameter_mm=given["bar_diameter_mm"],
        fyk_MPa=given["fyk_MPa"],
        gamma_s=given["gamma_s"],
        plate=plate,
        masonry_ft_MPa=given["ftk_MPa"],
        masonry_fv0_MPa=given["fvk0_MPa"],
        normal_stress_MPa=given["sigma_n_MPa"],
    )
    outline = plate_shape(Plate(**plate))
    return {f"{mode}_resistance_N": 1000 * value for mode, value in kN.items()} | {
        "bar_area_mm2": anchors.bar_area_mm2(given["bar_diameter_mm"]),
        # The source prints the sloping surface, and the force normal to it.
        "punching_area_mm2": math.sqrt(2) * anchors.punching_area_mm2(outline, t),
        "punching_surface_force_N": math.sqrt(2) * 1000 * kN["punching"],
        "shear_area_mm2": anchors.shear_area_mm2(outline, t),
        "fvd_MPa": 1000 * kN["shear"] / anchors.shear_area_mm2(outline, t),
    }


def edilus_site(seismic):
    keys = ("ag_g", "F0", "Tc_star_s")
    hazard = {sl: {key: state[key] for key in keys} for sl, state in seismic["limit_states"].items()}
    return {"soil": seismic["soil"], "hazard": hazard}


def edilus_spectra(seismic):
    period = simplified_period_s(seismic["H_m"])
    values = {"T1_s": period, "gamma": simplified_gamma(seismic["storeys"])}
    for name, spectrum in seismic_demand(model(site=edilus_site(seismic))).spectra.items():
        sl = name.lower()
        values |= {f"{corner}_{sl}_s": getattr(spectrum, f"{corner}_s") for corner in ("TB", "TC", "TD")}
        values |= {f"Ss_{sl}": spectrum.S, f"Se_{sl}_m_s2": G * spectrum.acceleration_g(period)}
    return values


def activation_values(record):
    return {
        "alpha0": record.alpha0,
        "M_star_t": record.M_star_t,
        "M_star_kg": 1000 * record.M_star_t,
        "e_star": record.e_star,
        "a0_g": record.a0_g,
        "a0_m_s2": G * record.a0_g,
    }


def weight_N(record, name=""):
    return 1000 * sum(load.inertial_kN for load in record.loads if load.name.startswith(name))


def centroid(record, axis):
    return 1000 * sum(load.inertial_kN * load.at[axis] for load in record.loads) / weight_N(record)
