"""Gattesco's worked examples, to the 2009 Circolare."""

from femech.assessment.site import seismic_demand, spectra_records
from femech.ntc.floor_spectrum import simplified_gamma
from validation.published import _mechanisms as kit


def _weight(name, y, z, kN):
    return {"name": name, "at": [0.5, y, z], "G_kN": [0, 0, -kN]}


def _entry(inputs):
    """The wall stands on the X axis, at the first floor, and falls towards -Y."""
    foot = inputs["H_m"] / inputs["storeys"]
    entry = {"name": "wall", "axis": [[0, 0, foot], [1, 0, foot]], "type": "rigid_body"}
    if "a0_g" in inputs:
        # One mass whose lever arms give the printed a0.
        return entry | {
            "restraint_height": inputs["Z_m"],
            "loads": [_weight("wall", 1.35 * inputs["a0_g"], foot + 1, 1)],
        }
    t, height, wall = inputs["thickness_m"], inputs["height_m"], inputs["wall_weight_kN"]
    area = inputs["tributary_length_m"] * inputs["tributary_width_m"]
    floors = [
        _weight("floor", inputs["floor_load_from_outer_face_m"], foot + height, area * load)
        for load in inputs["floor_loads_kN_m2"].values()
    ]
    entry["confidence_factor"] = inputs["FC"]
    if inputs["mechanism"] == "simple_overturning":
        return entry | {"loads": [_weight("wall", t / 2, foot + height / 2, wall), *floors]}
    return entry | {
        "type": "vertical_bending",
        "height": height,
        "thickness": t,
        "weight_kN": wall,
        "loads": floors,
    }


def compute(case):
    inputs, site = case.inputs, case.inputs["site"]
    model = kit.model(
        edition="NTC2008",
        site={
            "soil": site["soil"],
            "hazard": {"SLV": {key: site[key] for key in ("ag_g", "F0", "Tc_star_s")}},
        },
        capacity={"pga_method": "fixed_shape"},
        local={"behaviour_factor": inputs["q"]},
        host_building={"height": inputs["H_m"], "storeys": inputs["storeys"]},
        mechanism=[_entry(inputs)],
    )
    (record,) = kit.assess(model)
    spectrum, state = spectra_records(seismic_demand(model))["SLV"], record.limit_states["SLV"]
    gamma, (mode,) = simplified_gamma(inputs["storeys"]), record.shaking.modes
    return kit.activation_values(record) | {
        "Cc": spectrum.CC,
        "Ss": spectrum.SS,
        "S": spectrum.S,
        "T1_s": mode.period_s,
        "gamma": gamma,
        "psi": mode.gamma_psi / gamma,
        "floor_weight_kN": -sum(load.force_kN[2] for load in record.loads if load.name == "floor"),
        "total_weight_kN": -sum(load.force_kN[2] for load in record.loads),
        "hinge_height_m": record.geometry.get("hinge_height"),
        "ag_capacity_ground_g": spectrum.ag_g * record.a0_g / state.linear.demand_ground_g,
        "ag_capacity_height_g": spectrum.ag_g * record.a0_g / state.linear.demand_height_g,
        "ag_capacity_g": state.pga_capacity_g / spectrum.S,
        "verified": state.zeta_E >= 1,
    }
