"""A wall with one layer of FRCM on each face."""

from femech.ntc.masonry import shear
from validation.published import _edilus_walls as walls


def pier_of(data, case):
    return walls.pier(
        data,
        case,
        technique="frcm",
        exposure="internal",
        vertical_fibre_mm=data["fibre_thickness_vertical_mm"],
        horizontal_fibre_mm=data["fibre_thickness_horizontal_mm"],
        Ef_MPa=data["Ef_MPa"],
        sigma_lim_MPa=data["sigma_lim_conv_MPa"],
        ffk_MPa=data["alpha"] * data["sigma_lim_conv_MPa"],  # the source never lets rupture govern
    )


def compute(case):
    data = case.common | case.inputs
    if data["check"] == "cantilever_statics":
        return walls.statics(data)
    pier, wall = pier_of(data, case), walls.panel(data)
    frcm = pier.reinforcement
    if data["check"] == "design_strengths":
        return walls.strengths(wall) | {
            "eps_fd_end": frcm.design_strain(wall, frcm.along_mm, at_end=True),
            "eps_fd_intermediate": frcm.design_strain(wall, frcm.along_mm, at_end=False),
        }
    if data["check"] == "section_out_of_plane":
        return walls.sheet_out_of_plane(frcm, wall, data)
    if data["check"] == "section_in_plane":
        return walls.sheet_in_plane(frcm, wall, data) | walls.section_check(pier, data)
    N, _, M = walls.forces(data)
    bare = shear.sliding_strength(wall.masonry, wall.length, wall.thickness, N, M, wall.gamma_M)
    truss = frcm.truss(wall, N, bare.value)
    parts = {
        "e_m": M / N,
        "beta": shear.compressed_fraction(wall.length, N, M),
        "lf_m": min(wall.length, wall.height),
        "df_mm": 1e3 * truss.depth,
    }
    return parts | walls.truss_values(truss) | walls.section_check(pier, data)
