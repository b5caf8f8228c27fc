"""The barracks at Vibo Valentia: load lists on site-specific spectra, to the 2009 Circolare."""

import math
import statistics

from femech.assessment.site import seismic_demand
from femech.ntc.floor_spectrum import simplified_gamma, simplified_period_s
from validation.published import _mechanisms as kit

_MODES = {"yield": "bar", "punching": "punching", "penetration": "crushing", "plate_bending": "plate_bending"}


def _site(case):
    demand = seismic_demand(kit.model(site=case.common["grid_site"]))
    # The source extends the hazard below 30 years by a power law through the first three points.
    points = [(math.log(TR), math.log(demand.path.curve.at(TR).ag_g)) for TR in (30, 50, 72)]
    exponent, intercept = statistics.linear_regression(*zip(*points, strict=True))
    values = {
        "T1_s": simplified_period_s(case.inputs["H_m"]),
        "gamma": simplified_gamma(case.inputs["storeys"]),
        "low_TR_K_g": math.exp(intercept),
        "low_TR_exponent": exponent,
    }
    for sl, hazard in demand.hazards.items():
        values[f"TR_demand_{sl.lower()}_years"] = demand.return_period_years(sl)
        values[f"Tc_star_{sl.lower()}_s"] = hazard.Tc_star_s
    return values


def _tie(case, tie):
    """Each end is worked out with its own masonry. The source does not check shear round the plate."""
    fyk = 1.05 * tie["fyd_MPa"]
    plate = {
        "height_mm": tie["plate_a_mm"],
        "width_mm": tie["plate_b_mm"],
        "thickness_mm": tie["plate_thickness_mm"],
    }
    ends = [
        kit.tie_resistances_kN(
            wall["thickness_mm"],
            kit.masonry(18, wall["fm_MPa"], wall["tau0_MPa"], case.inputs["confidence_factor"]),
            diameter_mm=tie["diameter_mm"],
            fyk_MPa=fyk,
            plate=plate | {"fyk_MPa": fyk},
            masonry_ft_MPa=wall["tau0_MPa"] / case.common["punching_extra_divisor"],
        )
        for wall in (tie["wall_start"], tie["wall_end"])
    ]
    kN = {name: min(end[mode] for end in ends) for name, mode in _MODES.items()}
    return {
        f"tie_{tie['load_number']}_{name}_kN": value
        for name, value in (kN | {"capacity": min(kN.values())}).items()
    }


def compute(case):
    if "axis" not in case.inputs:
        return _site(case)
    entry = {
        key: case.inputs[key] for key in ("axis", "hinge", "restraint_height", "confidence_factor", "loads")
    }
    model = kit.model(
        edition="NTC2008",
        site=case.common["site"],
        local={"return_period_exponent": case.common["return_period_exponent"]},
        host_building=case.inputs["host_building"],
        mechanism=[{"name": case.id, "type": "rigid_body", **entry}],
    )
    (record,) = kit.assess(model)
    values = kit.activation_values(record)
    for name, state in record.limit_states.items():
        sl = name.lower()
        values |= {
            f"demand_ground_{sl}_g": state.linear.demand_ground_g,
            f"demand_height_{sl}_g": state.linear.demand_height_g,
            f"demand_{sl}_g": state.linear.demand_g,
            f"pga_capacity_{sl}_g": state.pga_capacity_g,
            f"TR_capacity_{sl}_years": state.TR_capacity_years,
            f"VN_capacity_{sl}_years": state.nominal_life_years,
            f"risk_index_pga_{sl}": state.zeta_E,
            f"risk_index_TR_{sl}": state.TR_capacity_years / state.TR_demand_years,
        }
    for tie in case.inputs["ties"]:
        values |= _tie(case, tie)
    return values
