"""What the EdiLus member cases share: their inputs in femech's types, and forces in N rather than kN."""

from femech.building.sections.masonry import PierSection
from femech.model.strengthening import Checks, Strengthening
from femech.ntc.masonry import MasonryProperties
from femech.ntc.masonry.combinations import Combination, Forces
from femech.ntc.masonry.flexure import no_tension_moment
from femech.ntc.strengthening.base import Panel, coated_weight
from femech.ntc.strengthening.layers import LayeredSection


def masonry(data, shear_failure="sliding"):
    # The moduli and the weight enter none of these resistances.
    return MasonryProperties(
        fm_MPa=data["fm_MPa"],
        fhm_MPa=data.get("fhm_MPa", data["fm_MPa"]),
        tau0_MPa=data.get("tau0_MPa", data["fv0_MPa"]),
        fv0_MPa=data["fv0_MPa"],
        friction=data["mu"],
        confidence_factor=data["FC"],
        E_MPa=4500,
        G_MPa=1800,
        weight_kN_m3=12,
        shear_failure=shear_failure,
    )


def shape(data):
    return data["length_m"], data["height_m"], data["thickness_m"]


def rules(data, case):
    return Checks(gamma_M=data["gamma_M"], gamma_M_seismic=data["gamma_M"], conventions=case.options)


def panel(data):
    return Panel(masonry(data), *shape(data), data["gamma_M"], static=not data["seismic"], end=False)


def pier(data, case, **technique):
    entry = Strengthening(name="test", walls=["wall"], ends="bonded", **technique)
    return PierSection(masonry(data), *shape(data), strengthening=(entry,), rules=rules(data, case))


def forces(data):
    return data["N_Ed_N"] / 1e3, data["V_Ed_N"] / 1e3, data["M_Ed_Nm"] / 1e3


def verdict(check):
    key = "M_R_Nm" if check.unit == "kNm" else "V_R_N"
    return {key: 1e3 * check.capacity, "safety_factor": check.safety_factor, "verified": check.passes}


def section_check(section, data):
    """The mid-height check that the case names, as a building's member would get it."""
    name = {"section_in_plane": "flexure", "section_out_of_plane": "out_of_plane"}.get(data["check"], "shear")
    N, V, M = forces(data)
    return verdict(next(c for c in section.checks(N, V, M, M, data["seismic"], "mid") if c.name == name))


def statics(data):
    length, height, thickness = shape(data)
    above = height - data["section_level_m"]
    coats = 2 * data.get("coating_thickness_per_face_m", 0)
    weight = coated_weight(
        data["unit_weight_N_m3"], thickness, coats, data.get("coating_unit_weight_N_m3", 0)
    )
    V, V_out = data["q_in_plane_N_m"] * length, data["q_out_of_plane_N_m"] * length
    loads = Forces(weight * length * thickness * above, V, V * above, V_out * above)
    design = Combination({"G1": data["gamma_G"]}).apply({"G1": loads})
    keys = ("N_{}_N", "V_{}_in_plane_N", "M_{}_in_plane_Nm", "M_{}_out_of_plane_Nm")
    return {
        key.format(label): value
        for label, values in (("k", loads), ("Ed", design))
        for key, value in zip(keys, values, strict=True)
    }


def strengths(wall):
    return {
        "fd_MPa": wall.fd_MPa,
        "block_stress_MPa": wall.band(False).stress_MPa,
        "fv0_over_FC_MPa": wall.cohesion_MPa,
    }


def state_values(state):
    stretched, moments = state.strains > 0, 1e3 * state.bar_moments
    values = {
        "neutral_axis_m": state.neutral_axis,
        "n_tension_levels": int(stretched.sum()),
        "n_tension_strips": int(stretched.sum()),
        "M_masonry_Nm": 1e3 * state.band_moments[0],
        "M_plaster_Nm": 1e3 * sum(state.band_moments[1:]),
        "M_steel_Nm": moments.sum(),
        "M_fibre_Nm": moments.sum(),
        "M_steel_tension_Nm": moments[stretched].sum(),
        "M_steel_compression_Nm": moments[~stretched].sum(),
        "M1d_Nm": 1e3 * state.moment,
    }
    for i, moment in enumerate(moments):
        values[f"M_bar_{i + 1}_Nm"] = moment
        for kind in ("bar", "strip"):
            values[f"{kind}_{i + 1}_strain"] = state.strains[i]
            values[f"{kind}_{i + 1}_stress_MPa"] = state.stresses_MPa[i]
    return values


def truss_values(truss):
    shares = ("masonry", "reinforcement", "tie", "strut")
    return {"d_m": truss.depth} | {f"V_{share}_N": 1e3 * getattr(truss, share) for share in shares}


def steel_values(steel, wall, data):
    if data["check"] == "design_strengths":
        plaster = {
            f"plaster_{key}": getattr(steel.plaster, key) for key in ("fck_MPa", "fcd_MPa", "fctd_MPa")
        }
        return strengths(wall) | plaster | {"fyd_MPa": steel.fyd_MPa}
    N = forces(data)[0]
    (section,) = steel.sections(wall, data["check"] == "section_out_of_plane")
    state = section.solve(N)
    if data["check"] != "truss_shear":
        return state_values(state) | {"As_per_face_mm2": section.areas_mm2[0]}
    truss, total = steel.truss(wall, N), wall.thickness + steel.plaster.total
    cohesion, fd = steel.equivalent_strengths(wall)
    fvd = truss.masonry / (1e3 * truss.depth * total)
    return truss_values(truss) | {
        "As_tension_cm2": section.areas_mm2[state.strains > 0].sum() / 100,
        "fv0_equivalent_MPa": cohesion,
        "fd_equivalent_MPa": fd,
        "fvd_MPa": fvd,
        "sigma_n_MPa": (fvd * wall.gamma_M - cohesion) / data["mu"],
        "Asw_mm2": steel.across_mm2_m * data["horizontal_bar_spacing_m"],
    }


def sheet_in_plane(sheets, wall, data):
    N = forces(data)[0]
    state, bare = (
        sheets.in_plane(wall, N),
        no_tension_moment(wall.fd_MPa, wall.length, wall.thickness, N).value,
    )
    uncapped = sheets.credited(wall._replace(static=False), bare, state.moment, False)
    return state_values(state) | {"M0d_Nm": 1e3 * bare, "M_Rd_uncapped_Nm": 1e3 * uncapped}


def sheet_out_of_plane(sheets, wall, data):
    """The source places the sheet and the pole of the moments in three ways; each case carries its own."""
    N, _, M = forces(data)
    (plain,) = sheets.sections(wall, True)
    depth, band, area = data["fibre_depth_mm"] / 1e3, wall.band(True), plain.areas_mm2[0]
    pole, offset = data["moment_pole_depth_mm"] / 1e3, data["block_moment_offset_mm"] / 1e3
    state = LayeredSection([band], [(depth, area)], plain.law, pole).solve(N)
    left_out = 1e3 * band.stress_MPa * band.width * offset * (pole - offset / 2)
    block = state.band_moments[0] - left_out
    fibre = state.stresses_MPa[0] * area * data["fibre_lever_arm_mm"] / 1e6
    bare = no_tension_moment(wall.fd_MPa, data["M0d_thickness_mm"] / 1e3, wall.length, N).value
    capacity = sheets.credited(wall, bare, block + fibre, True)
    return {
        "M0d_Nm": 1e3 * bare,
        "neutral_axis_m": state.neutral_axis,
        "fibre_strain": state.strains[0],
        "fibre_stress_MPa": state.stresses_MPa[0],
        "M_masonry_Nm": 1e3 * block,
        "M_fibre_Nm": 1e3 * fibre,
        "M1d_Nm": 1e3 * (block + fibre),
        "M_Rd_uncapped_Nm": 1e3 * sheets.credited(wall._replace(static=False), bare, block + fibre, True),
        "M_R_Nm": 1e3 * capacity,
        "safety_factor": capacity / M,
        "verified": capacity >= M,
    }
