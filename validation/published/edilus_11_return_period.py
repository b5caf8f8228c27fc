"""EdiLus test 11: the hazard of a site at Ancona, and return periods averaged over its four nodes."""

import femech
from femech.assessment.site import seismic_demand
from femech.ntc.hazard import EXCEEDANCE, Hazard, HazardCurve
from femech.ntc.hazard_grid import Cell, Node, distance, inverse_distance_weights


def compute(case):
    model, inputs = femech.from_dict(case.common["model"]), case.inputs
    demand = seismic_demand(model)
    if "P_exceedance" in inputs:
        sl = next(sl for sl, P in EXCEEDANCE.items() if inputs["P_exceedance"] == P)
        record = femech.run_spectrum(model).spectra[sl]
        return record.model_dump() | {"TC_star_s": record.Tc_star_s}
    if case.id == "node-distances":
        site = (model.site.latitude, model.site.longitude)
        return {
            f"d{i}_m": distance(site, node.place, inputs["distance_rule"])
            for i, node in enumerate(demand.cell.nodes, 1)
        }
    if "distances_m" in inputs:
        return _by_hand(case)
    sl = case.id[-3:] if case.id.endswith(("SLO", "SLD")) else "SLV"
    capacity = demand.capacity(sl, lambda spectrum: spectrum.pga_g / inputs["PGA_g"])
    return {"TR_years": capacity.TR_years, "above_2475_years": capacity.TR_years > 2475}


def _by_hand(case):
    """The hand calculation starts from the nodes and distances as printed, not from the packaged grid."""
    nodes = tuple(_printed_node(node, case.common["grid_TR_years"]) for node in case.common["nodes"])
    ag_g = case.inputs["PGA_g"] / case.inputs["SS"]
    cell = Cell(nodes, inverse_distance_weights(case.inputs["distances_m"]))
    values = {f"TR_node{i}_years": n.curve.proportional_period_years(ag_g) for i, n in enumerate(nodes, 1)}
    return values | {"ag_tenths_g": 10 * ag_g, "TR_years": cell.mean_period_years(ag_g)}


def _printed_node(node, periods):
    columns = zip(node["ag_tenths_g"], node["F0"], node["TC_star_s"], strict=True)
    curve = HazardCurve(tuple(periods), tuple(Hazard(ag / 10, F0, Tc) for ag, F0, Tc in columns))
    return Node(node["id"], (node["latitude_deg"], node["longitude_deg"]), curve)
