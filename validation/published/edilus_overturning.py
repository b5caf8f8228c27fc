"""EdiLus test 6: a one-room building whose front overturns."""

import math

from femech.building import build
from femech.ntc import G
from validation.published import _mechanisms as kit


def _tables(inputs):
    wall, floor = inputs["wall"], inputs.get("floor")
    length, height, thickness = wall["length_m"], wall["height_m"], wall["thickness_m"]
    depth = floor["clear_span_m"] + thickness if floor else 4
    tables = {
        "site": kit.edilus_site(inputs["seismic"]),
        "host_building": {"height": inputs["seismic"]["H_m"], "storeys": inputs["seismic"]["storeys"]},
        "masonry": {"m": kit.masonry(wall["unit_weight_N_m3"] / 1000)},
        "wall": kit.room(length, depth, height, thickness),
        "local": {
            "generate": False,
            "ground_check": False,
            "finite_strength": False,
            "free_vibration": False,
            "floors_held": True,
            "mass_strips": wall["mass_strips"],
        },
    }
    if floor:
        margin = (length - floor["clear_width_m"]) / 2
        tables["floor"] = [kit.timber_floor("roof", height, margin, length - margin, floor)]
    if ties := inputs.get("ties"):
        bar = {"z": ties["height_m"], "diameter_mm": 24, "resistance_kN": ties["adopted_force_N"] / 1000}
        tables["tie"] = [{"name": f"at {x}", "start": [x, 0], "end": [x, depth], **bar} for x in (0, length)]
    if strip := inputs.get("strip"):
        keys = ("width_mm", "layer_thickness_mm", "layers", "eta_a", "anchorage_factor", "sigma_lim_conv_MPa")
        place = {
            "name": "s",
            "wall": "front",
            "z": strip["force_height_m"],
            "return_length": strip["return_length_m"],
        }
        tables["strip"] = [{key: strip[key] for key in keys} | place | {"gamma_m": 1}]
    return tables


def compute(case):
    inputs, tables = case.inputs, _tables(case.inputs)
    thickness, values = inputs["wall"]["thickness_m"], kit.edilus_spectra(inputs["seismic"])
    entry = {"name": "front", "type": "overturning", "wall": "front", "z": 0}
    entry["wedge_angle_deg"] = inputs.get("wedges", {}).get("angle_from_vertical_deg", 0)
    for name, state in inputs["seismic"]["limit_states"].items():
        psi = state["centroid_displacement_cm"] / state["max_displacement_cm"]
        model = kit.model(**tables, mechanism=[entry | {"psi": psi}])
        (record,) = kit.assess(model)
        check, sl = record.limit_states[name].linear, name.lower()
        values |= {
            f"psi_{sl}": record.shaking.modes[0].gamma_psi / values["gamma"],
            f"az_{sl}_m_s2": G * check.demand_height_g * check.q,
            f"demand_{sl}_m_s2": G * check.demand_g,
            f"safety_factor_{sl}": record.a0_g / check.demand_g,
        }
    x, z = kit.centroid(record, 1) + thickness / 2, kit.centroid(record, 2)
    G1, G2, Q = kit.floor_weights_N(build(model), "front")
    reach = max(point[1] for piece in record.pieces for point in piece.outline) + thickness / 2
    values |= kit.activation_values(record) | {
        "wall_weight_N": kit.weight_N(record, "wall front"),
        "wedge_weight_N": kit.weight_N(record, "wall left"),
        "wedge_length_m": reach - thickness,
        "floor_permanent_N": G1 + G2,
        "floor_variable_N": Q,
        "stabilising_moment_Nm": 1000 * record.stabilising_work_kNm,
        "overturning_moment_Nm": 1000 * record.overturning_work_kNm,
        "centroid_x_m": x,
        "centroid_z_m": z,
        "theta_u_deg": math.degrees(math.atan(x / z)),
        "delta_u_m": x,
    }
    if "ties" in inputs:
        values |= {f"tie_{key}": value for key, value in kit.edilus_anchor(inputs["ties"]["anchor"]).items()}
    if "strip" in inputs:
        ends = [1000 * math.hypot(*load.force_kN) for load in record.loads if load.name == "strip s"]
        values |= {
            "strip_effective": len(ends) == inputs["strip"]["anchored_ends"],
            "strip_resistance_N": ends[0],
            "strip_min_return_length_m": reach,
            "strip_safety_factor": ends[0] / inputs["strip"]["design_force_N"],
        }
    return values
