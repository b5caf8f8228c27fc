"""EdiLus test 7: one metre of a two-storey facade, held by two ties."""

from itertools import accumulate, pairwise

import numpy as np

from femech.building import build
from femech.mechanisms.layout import Layout, Stretch
from femech.mechanisms.wall_bending import vertical_bending
from femech.ntc import G
from validation.published import _mechanisms as kit


def _building(facade):
    width, floor = facade["strip_width_m"], facade["floor_at_each_storey"]
    levels = list(accumulate(facade["storey_heights_m"]))
    depth = floor["clear_span_m"] + 2 * floor["finishes_overlap_on_wall_m"]
    bar = {"start": [width / 2, 0], "end": [width / 2, depth], "diameter_mm": 40, "resistance_kN": 250}
    return kit.model(
        masonry={"m": kit.masonry(facade["unit_weight_N_m3"] / 1000)},
        wall=kit.room(width, depth, levels[-1], facade["thickness_m"], sides=False),
        floor=[kit.timber_floor(f"floor {n}", z, 0, width, floor) for n, z in enumerate(levels)],
        tie=[{"name": f"tie {z}", "z": z, **bar} for z in facade["tie_heights_m"]],
        local={"finite_strength": False, "floors_held": True},
    )


def _hinge(case, facade, segment):
    """The lower segment as a listed strip, with its hinge where the source tries it."""
    t, height, width = facade["thickness_m"], facade["tie_heights_m"][0], facade["strip_width_m"]
    above = next(load for load in segment.loads if load.name == "load from above")
    entry = {
        "name": "segment",
        "type": "vertical_bending",
        "axis": [[0, 0, 0], [width, 0, 0]],
        "height": height,
        "thickness": t,
        "weight_kN": kit.weight_N(segment) / 1000,
        "restraint_height": 0,
        "hinge_height": case.inputs["hinge_height_m"],
        "confidence_factor": case.inputs["FC"],
        "loads": [{"at": [width / 2, t / 2, height], "G_kN": above.force_kN}],
    }
    (record,) = kit.assess(kit.model(mechanism=[entry]))
    top, lower, upper = record.loads
    return kit.activation_values(record) | {
        "lower_block_weight_N": 1000 * lower.inertial_kN,
        "upper_block_weight_N": 1000 * upper.inertial_kN,
        "top_lift_m": top.virtual_displacement[2],
        "top_load_work_Nm": 1000 * top.work_kNm,
        "self_weight_work_Nm": 1000 * (lower.work_kNm + upper.work_kNm),
        "stabilising_work_Nm": 1000 * record.stabilising_work_kNm,
        "overturning_work_Nm": 1000 * record.overturning_work_kNm,
    }


def _demand(case, facade):
    """The mode shape is the vendor's; its mean over the band is plain arithmetic on these inputs."""
    seismic, nodes = case.inputs["seismic"], case.inputs["band_nodes"]
    areas = np.array(nodes["tributary_area_cm2"]) / 1e4
    values = kit.edilus_spectra(seismic)
    values["band_mass_kg"] = areas.sum() * facade["thickness_m"] * facade["unit_weight_N_m3"] / G
    for name, state in seismic["limit_states"].items():
        sl = name.lower()
        mean = np.average(nodes[f"displacement_{sl}_cm"], weights=areas)
        values |= {f"band_displacement_{sl}_cm": mean, f"psi_{sl}": mean / state["max_displacement_cm"]}
    return values


def _top_reaction_N(segment, demand_m_s2):
    """The tie designed for a span whose weight does not help: the reaction of a simply supported beam."""
    foot, height = segment.geometry["z"], segment.geometry["height"]
    mass = {"at": [0, 0, kit.centroid(segment, 2) - foot], "G_kN": [0, 0, -kit.weight_N(segment) / 1000]}
    entry = {
        "name": "span",
        "type": "rigid_body",
        "axis": [[0, 0, 0], [1, 0, 0]],
        "hinge": {"k": 0, "fd_MPa": 1},
        "confidence_factor": 1,
        "loads": [mass | {"mass_only": True}, {"at": [0, 0, height]}],
    }
    site = {"soil": "A", "hazard": {"SLV": {"ag_g": demand_m_s2 / G, "F0": 2.4, "Tc_star_s": 0.3}}}
    (record,) = kit.assess(kit.model(site=site, mechanism=[entry], local={"behaviour_factor": 1}))
    return 1000 * record.tie_design.force_kN


def _tie_forces(case, segments):
    values = {}
    for n, (segment, demand) in enumerate(
        zip(segments, case.inputs["segment_demand_slv_m_s2"], strict=True), 1
    ):
        force, top = kit.weight_N(segment) * demand / G, _top_reaction_N(segment, demand)
        values |= {
            f"segment_{n}_weight_N": kit.weight_N(segment),
            f"segment_{n}_centroid_m": kit.centroid(segment, 2),
            f"segment_{n}_force_N": force,
            f"segment_{n}_top_reaction_N": top,
            f"segment_{n}_bottom_reaction_N": force - top,
        }
    return values | {
        "lower_tie_force_N": values["segment_1_top_reaction_N"] + values["segment_2_bottom_reaction_N"],
        "upper_tie_force_N": values["segment_2_top_reaction_N"],
    }


def compute(case):
    facade = case.common["facade"]
    if "seismic" in case.inputs:
        return _demand(case, facade)
    model = _building(facade)
    building, ties = build(model), facade["tie_heights_m"]
    layout = Layout(building)
    face = next(face for face in layout.faces if face.plane.walls[0].name == "front")
    spans = [
        vertical_bending(layout, Stretch(face, *face.plane.span, low, -1), high, "")
        for low, high in pairwise([0, *ties])
    ]
    if "hinge_height_m" in case.inputs:
        return _hinge(case, facade, spans[0])
    if "segment_demand_slv_m_s2" in case.inputs:
        return _tie_forces(case, spans)
    G1, G2, Q = kit.floor_weights_N(building, "front", "floor 0")
    _, all_G2, all_Q = kit.floor_weights_N(building, "front")
    above = -1000 * next(load.force_kN[2] for load in spans[0].loads if load.name == "load from above")
    return {
        "floor_G1_N": G1,
        "floor_G2_N": G2,
        "floor_Q_N": Q,
        "segment_weight_N": kit.weight_N(spans[0]),
        "top_G1_N": above - all_G2 - facade["floor_at_each_storey"]["psi2"] * all_Q,
        "top_G2_N": all_G2,
        "top_Q_N": all_Q,
    }
