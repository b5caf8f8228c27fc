"""`femech n2`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from femech.cli.common import AsJson, ModelPath, print_json, print_table, warn

if TYPE_CHECKING:
    from femech.results.capacity import CurveAssessment


def command(
    model: ModelPath,
    curve: Annotated[
        Path,
        typer.Option(
            metavar="FILE", help="Displacement and base shear, with units: CSV, or BOOK.xlsx[#SHEET]."
        ),
    ],
    gamma: Annotated[float, typer.Option(help="Participation factor.")],
    m_star_t: Annotated[float, typer.Option(help="Mass of the equivalent system, in tonnes.")],
    as_json: AsJson = False,
) -> None:
    """Bilinear system and safety indices of another program's pushover curve."""
    from femech.assessment.plausibility.curves import system_notices
    from femech.assessment.pushover.capacity import assess_curve
    from femech.assessment.site import seismic_demand, spectra_records
    from femech.model.curve import read_curve
    from femech.model.reading import load

    described, points = load(model), read_curve(curve)
    demand = seismic_demand(described)
    result = assess_curve(
        points.name,
        points.displacement_mm,
        points.base_shear_kN,
        gamma,
        m_star_t,
        demand,
        described.edition,
        described.capacity,
    )
    notices = [*demand.notices, *points.notices, *result.notices, *system_notices(result)]
    warn(notices)
    if as_json:
        print_json(notices, {"spectra": spectra_records(demand), "pushover": [result]})
    else:
        _summarise(result)


def _summarise(result: "CurveAssessment") -> None:
    system = [
        f"{result.k_star_kN_m:.0f}",
        f"{result.Fy_star_kN:.1f}",
        f"{result.dy_star_mm:.2f}",
        f"{result.du_star_mm:.2f}",
        f"{result.T_star_s:.3f}",
    ]
    print_table("Bilinear system", ["k* [kN/m]", "Fy* [kN]", "dy* [mm]", "du* [mm]", "T* [s]"], [system])
    checks = result.limit_states
    rows = [
        [
            sl,
            f"{check.demand_mm:.2f}",
            f"{check.capacity_mm:.2f}",
            f"{check.q_star:.2f}",
            f"{check.pga_capacity_g:.3f}",
            f"{check.TR_capacity_years:.0f}" + (" (e)" if check.outside_hazard else ""),
            f"{check.zeta_E:.3f}",
            "yes" if check.verified else "NO",
            "q* limit" if check.governed_by == "q_star" else check.capacity_event.replace("_", " "),
        ]
        for sl, check in checks.items()
    ]
    header = [
        "",
        "demand [mm]",
        "capacity [mm]",
        "q*",
        "PGA [g]",
        "TR [years]",
        "zeta_E",
        "verified",
        "set by",
    ]
    print_table("Limit states", header, rows)
    methods = dict.fromkeys(check.method.replace("_", " ") for check in checks.values())
    print("These checks are of one curve, and are no verdict on the building.")
    print(f"Capacity PGA by {' and '.join(methods)}.")
    print('The curve is read up to its first drop: "sustained" needs to know which members fail.')
    if any(check.outside_hazard for check in checks.values()):
        print("(e) Outside the return periods at which the site's hazard is known.")
