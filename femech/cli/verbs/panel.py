"""`femech panel`."""

from typing import TYPE_CHECKING

from femech.cli.common import AsJson, Jobs, MeshSize, ModelPath, finish, naming, print_table

if TYPE_CHECKING:
    from femech.results.assessment import Assessment


def command(path: ModelPath, jobs: Jobs = None, mesh_size: MeshSize = None, as_json: AsJson = False) -> None:
    """Push each panel of the model alone, beside the code's formulas."""
    from femech.assessment.steps import run_panels
    from femech.model.reading import load

    model = load(path)
    with naming(path):
        result = run_panels(model, jobs=jobs, mesh_size=mesh_size)
    finish(result, as_json, _summarise)


def _summarise(result: "Assessment") -> None:
    rows = [
        [
            panel.name,
            f"{panel.peak_shear_kN:.1f} ({panel.failure_mode})",
            f"{panel.code_shear_kN:.1f} ({panel.code_failure_mode})",
            f"{panel.stiffness_kN_m:.0f}",
            f"{panel.timoshenko_stiffness_kN_m:.0f}",
            f"{panel.ultimate_drift_percent:.2f}",
            panel.stop_reason,
        ]
        for panel in result.panels
    ]
    header = [
        "panel",
        "peak [kN]",
        "code [kN]",
        "stiffness [kN/m]",
        "Timoshenko",
        "last drift [%]",
        "ended by",
    ]
    print_table("Panels", header, rows)
