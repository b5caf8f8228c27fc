"""A wall with a meshed coat of plaster on each face."""

from validation.published import _edilus_walls as walls


def compute(case):
    data = case.common | case.inputs
    if data["check"] == "cantilever_statics":
        return walls.statics(data)
    first, second, *_ = data["vertical_bar_positions_m"]
    pier = walls.pier(
        data,
        case,
        technique="layered_plaster",
        coat_mm=1e3 * data["plaster_thickness_per_face_m"],
        Rck_MPa=data["plaster_Rck_MPa"],
        fyk_MPa=data["fyk_MPa"],
        Es_MPa=data["Es_MPa"],
        vertical_bars={"diameter_mm": data["vertical_bar_diameter_mm"], "spacing": second - first},
        horizontal_bars={
            "diameter_mm": data["horizontal_bar_diameter_mm"],
            "spacing": data["horizontal_bar_spacing_m"],
        },
    )
    values = walls.steel_values(pier.reinforcement, walls.panel(data), data)
    return values if data["check"] == "design_strengths" else values | walls.section_check(pier, data)
