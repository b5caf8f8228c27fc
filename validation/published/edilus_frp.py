"""A wall with FRP sheets on both faces. The source leaves out debonding."""

from femech.ntc.strengthening.frp import GAMMA_SHEAR
from femech.ntc.strengthening.sheets import STRIP_PITCH
from validation.published import _edilus_walls as walls


def pier_of(data, case):
    return walls.pier(
        data,
        case,
        technique="frp",
        fibre="carbon",
        vertical_fibre_mm=data["fibre_thickness_vertical_mm"],
        horizontal_fibre_mm=data["fibre_thickness_horizontal_mm"],
        Ef_MPa=data["Ef_MPa"],
        ffk_MPa=data["ffk_MPa"],
    )


def compute(case):
    data = case.common | case.inputs
    if data["check"] == "cantilever_statics":
        return walls.statics(data)
    pier, wall = pier_of(data, case), walls.panel(data)
    frp = pier.reinforcement
    if data["check"] == "design_strengths":
        return walls.strengths(wall) | {"ffd_MPa": frp.Ef_MPa * frp.design_strain(wall, frp.along_mm, False)}
    if data["check"] == "section_out_of_plane":
        return walls.sheet_out_of_plane(frp, wall, data)
    if data["check"] == "section_in_plane":
        return walls.sheet_in_plane(frp, wall, data) | walls.section_check(pier, data)
    N = walls.forces(data)[0]
    truss, total = frp.truss(wall, N), wall.thickness + frp.faces * frp.across_mm / 1e3
    parts = {
        "fv0_equivalent_MPa": wall.cohesion_MPa * wall.thickness / total,
        "sigma_n_MPa": N / (1e3 * wall.length * wall.thickness),
        "fvd_MPa": GAMMA_SHEAR * truss.masonry / (1e3 * truss.depth * total),
        "Asw_mm2": frp.faces * frp.across_mm * 1e3 * STRIP_PITCH,
        "V_masonry_before_gamma_Rd_N": 1e3 * GAMMA_SHEAR * truss.masonry,
        "V_reinforcement_before_gamma_Rd_N": 1e3 * GAMMA_SHEAR * truss.reinforcement,
    }
    return parts | walls.truss_values(truss) | walls.section_check(pier, data)
