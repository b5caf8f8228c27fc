"""A reinforced masonry wall, with its bars placed one by one."""

import math

from femech.ntc.masonry import flexure, shear
from femech.ntc.strengthening.steel import STEEL_STRAIN_LIMIT, Steel
from validation.published import _edilus_walls as walls


def steel_of(data, options):
    level = data["horizontal_bars_per_level"] * math.pi * data["horizontal_bar_diameter_mm"] ** 2 / 4
    return Steel(
        along=tuple(
            (bar["position_m"], math.pi * bar["diameter_mm"] ** 2 / 4) for bar in data["vertical_bars"]
        ),
        across_mm2_m=level / data["horizontal_bar_spacing_m"],
        fyk_MPa=data["fyk_MPa"],
        Es_MPa=data["Es_MPa"],
        limit_strain=math.inf if "unlimited_steel_strain" in options else STEEL_STRAIN_LIMIT,
        edilus_truss="edilus_truss" in options,
    )


def compute(case):
    data = case.common | case.inputs
    if data["check"] == "cantilever_statics":
        return walls.statics(data)
    steel, wall = steel_of(data, case.options), walls.panel(data)
    values = walls.steel_values(steel, wall, data)
    if data["check"] == "design_strengths":
        return values
    N, V, M = walls.forces(data)
    bare = (wall.masonry, wall.length, wall.thickness, N)
    if data["check"] == "truss_shear":
        capacity = steel.shear(wall, N, shear.sliding_strength(*bare, M, wall.gamma_M))
        return values | walls.verdict(capacity.against("shear", V, "kN", "NTC2018"))
    out_of_plane = data["check"] == "section_out_of_plane"
    formula = flexure.out_of_plane_strength if out_of_plane else flexure.flexural_strength
    capacity = steel.moment(wall, N, formula(*bare, wall.gamma_M), out_of_plane)
    return values | walls.verdict(capacity.against("flexure", M, "kNm", "NTC2018"))
