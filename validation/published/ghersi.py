"""Ghersi's six-storey frame: chord rotations, admissibility of linear analysis, capacity ag."""

from typing import Any

import numpy as np

from femech.building.sections.concrete import resolve_section
from femech.model.frames import FrameTables
from femech.ntc.concrete import linear, rotation
from femech.ntc.concrete.section import RcSection
from validation.cases import Case

STOREYS = (6, 5, 4, 3, 2, 1)


def compute(case: Case) -> dict[str, Any]:
    kinds = {
        "chord-rotation": _example,
        "column": _column,
        "rho-ratio": _ratio,
        "rho": _rho,
        "applicability": _applicability,
        "storey-ag": _storey_ag,
        "capacity-ag": _capacity,
    }
    kind = next(function for prefix, function in kinds.items() if case.id.startswith(prefix))
    return kind(case.common | case.inputs)


def _section(given: dict[str, Any]) -> RcSection:
    # The reinforcement is a stand-in: with rotation_formula = "ghersi" it does not enter the rotation.
    bars = {"count": 2, "diameter_mm": 12}
    tables = FrameTables.model_validate(
        {
            "concrete": {"c": {"fcm_MPa": given["fcm_MPa"], "confidence_factor": given["confidence_factor"]}},
            "steel": {"s": {"fym_MPa": 400, "confidence_factor": given["confidence_factor"]}},
            "section": {
                "column": {
                    "width": given["b_mm"] / 1000,
                    "depth": given["h_mm"] / 1000,
                    "concrete": "c",
                    "steel": "s",
                    "cover_mm": 25,
                    "top_bars": bars,
                    "bottom_bars": bars,
                    "stirrups": {"diameter_mm": 6, "spacing_mm": 200},
                }
            },
            "column": [{"name": "1", "at": (0, 0), "bottom": 0, "top": 3, "section": "column"}],
            "frames": {
                "rotation_formula": "ghersi",
                "concrete_strength": {1.0: "code", 1.5: "ghersi_example"}[given["gamma_c"]],
            },
        }
    )
    return resolve_section(tables, tables.column[0], "NTC2008")


def _rotation(given: dict[str, Any], N_kN: float) -> float:
    return float(_section(given).bending("depth").life_safety_rotation(N_kN, given["shear_span_mm"] / 1000))


def _drift_mm(given: dict[str, Any], N_kN: float) -> float:
    return float(linear.limit_drift(_rotation(given, N_kN), given["clear_height_mm"]))


def _example(given: dict[str, Any]) -> dict[str, Any]:
    section = _section(given)
    fc = section.ductile.fc_MPa
    nu = given["N_kN"] / (1000 * section.area * fc)
    terms = rotation.empirical_terms(nu, given["shear_span_mm"] / given["h_mm"], fc)
    return {
        "fc_MPa": fc,
        "nu": nu,
        "axial_term": float(terms.axial),
        "strength_term": terms.strength,
        "slenderness_term": float(terms.slenderness),
        "theta_SLV_rad": _rotation(given, given["N_kN"]),
        "limit_drift_mm": _drift_mm(given, given["N_kN"]),
    }


def _column(given: dict[str, Any]) -> dict[str, Any]:
    return {
        f"limit_drift_{label}_mm": _drift_mm(given, given["N_kN"] + given["delta_N_kN_per_g"] * ag)
        for label, ag in (("gravity", 0), ("ag01", 0.1), ("ag02", 0.2), ("ag03", 0.3))
    }


def _ratio(given: dict[str, Any]) -> dict[str, Any]:
    result = linear.acceptance([given["rho_min"], given["rho_max"]], "NTC2008")
    return {"rho_ratio": result.spread, "applicable": result.applicable}


def _rho(given: dict[str, Any]) -> dict[str, Any]:
    values = {}
    ags = given["reference_ag_g"], given["ag_g"]
    for row in given["sections"]:
        place = f"column{row['column']}_storey{row['storey']}"
        values[f"M_{place}_kNm"] = float(linear.scaled(row["M_seismic_kNm"], *ags))
        values[f"rho_{place}"] = float(linear.rho(row["M_seismic_kNm"], row["M_resisting_kNm"], *ags))
    return values


def _applicability(given: dict[str, Any]) -> dict[str, Any]:
    seismic, resisting = (
        [row[key] for row in given["sections"]] for key in ("M_seismic_kNm", "M_resisting_kNm")
    )
    return {"ag_limit_g": linear.applicability_limit(seismic, resisting, given["reference_ag_g"], "NTC2008")}


def _storey_ag(given: dict[str, Any]) -> dict[str, Any]:
    ags = linear.capacity_ag(given["drift_mm"], given["reference_ag_g"], lambda _: given["limit_drift_mm"])
    return {f"ag_storey{storey}_g": float(ag) for storey, ag in zip(STOREYS, ags, strict=True)}


def _capacity(given: dict[str, Any]) -> dict[str, Any]:
    # A column's limit is exponential in its axial force, hence in ag: two printed values fix it.
    at_02, at_03 = np.array(given["limit_drift_ag02_mm"]), np.array(given["limit_drift_ag03_mm"])
    ags = linear.capacity_ag(
        given["drift_mm"], given["reference_ag_g"], lambda ag: at_02 * (at_03 / at_02) ** ((ag - 0.2) / 0.1)
    )
    drifts = linear.scaled(given["drift_mm"], given["reference_ag_g"], ags.min())
    values = {f"drift_storey{storey}_mm": float(drift) for storey, drift in zip(STOREYS, drifts, strict=True)}
    return values | {"ag_capacity_g": float(ags.min()), "governing_storey": STOREYS[ags.argmin()]}
