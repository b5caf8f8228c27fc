"""`femech mechanisms`."""

from typing import TYPE_CHECKING, Annotated

import typer

from femech.cli.common import AsJson, ModelPath, naming, print_json, print_table, warn

if TYPE_CHECKING:
    from femech.results.local import LocalAssessment

Simplified = Annotated[
    bool, typer.Option("--simplified", help="Use the code's first mode instead of a modal analysis.")
]


def command(path: ModelPath, as_json: AsJson = False, simplified: Simplified = False) -> None:
    """Check and rank the local mechanisms. Meshes only if it needs mode shapes."""
    from femech.assessment.local.step import mechanisms_alone
    from femech.assessment.site import seismic_demand, spectra_records
    from femech.model.reading import load

    model = load(path)
    with naming(path):
        demand = seismic_demand(model)
        _, local = mechanisms_alone(model, demand, simplified)
    warn(local.notices)
    if as_json:
        parts = {"spectra": spectra_records(demand), "mechanisms": local.mechanisms, "ties": local.ties}
        print_json(local.notices, parts)
    else:
        _print(local)


def _print(local: "LocalAssessment") -> None:
    states = list(local.mechanisms[0].limit_states) if local.mechanisms else []
    rows = []
    for mechanism in local.mechanisms:
        life = mechanism.limit_states.get("SLV")
        rows.append(
            [
                mechanism.name,
                *(f"{value:.3f}" for value in (mechanism.alpha0, mechanism.e_star, mechanism.a0_g)),
                *(f"{state.zeta_E:.2f} {state.check}" for state in mechanism.limit_states.values()),
                f"{life.nonlinear.zeta_E:.2f}" if life and life.nonlinear else "",
                f"{life.TR_capacity_years:.0f}{' extrapolated' * bool(life.outside_hazard)}" if life else "",
            ]
        )
    header = ["mechanism", "alpha0", "e*", "a0 [g]", *(f"zeta_E {sl}" for sl in states)]
    print_table("Local mechanisms, weakest first", [*header, "SLV nonlinear", "TR SLV [y]"], rows)
    if local.ties:
        ties = [[tie.name, f"{tie.resistance_kN:.1f}", tie.governed_by] for tie in local.ties]
        print_table("Ties", ["tie", "resistance [kN]", "set by"], ties)
    if designs := [(m.name, m.tie_design) for m in local.mechanisms if m.tie_design]:
        print_table(
            f"New ties for zeta_E = {designs[0][1].target_zeta_E:g} at SLV",
            ["mechanism", "z", "force [kN]", "ties", "bar [mm]", "square plate [mm]"],
            [
                [
                    name,
                    f"{design.z:.2f}",
                    f"{design.force_kN:.1f}",
                    design.count,
                    f"{design.bar_diameter_mm:g}",
                    f"{design.plate_side_mm:g} x {design.plate_thickness_mm:g}"
                    if design.plate_side_mm
                    else "",
                ]
                for name, design in designs
            ],
        )
