"""`femech static`."""

from typing import TYPE_CHECKING

from femech.cli import frame_summaries, summaries
from femech.cli.common import AsJson, MeshSize, ModelPath, finish, naming, print_table

if TYPE_CHECKING:
    from femech.results.assessment import Assessment


def command(path: ModelPath, mesh_size: MeshSize = None, as_json: AsJson = False) -> None:
    """Equivalent static and response-spectrum analysis, with the checks of every member."""
    from femech.assessment.steps import run_static
    from femech.model.reading import load

    model = load(path)
    with naming(path):
        result = run_static(model, mesh_size=mesh_size)
    finish(result, as_json, _summarise)


def _summarise(result: "Assessment") -> None:
    static = result.static
    assert static is not None
    summaries.checks(result)
    summaries.lintels(result)
    rows = [
        [
            axis,
            f"{direction.T1_s:.3f}",
            f"{direction.Sd_g:.3f}",
            f"{direction.equivalent_static.base_shear_kN:.0f}",
            f"{direction.response_spectrum.base_shear_kN:.0f}",
        ]
        for axis, direction in static.directions.items()
    ]
    header = ["", "T1 [s]", "Sd [g]", "equivalent static [kN]", "response spectrum [kN]"]
    print_table(f"Base shear at SLV, q = {static.behaviour_factor:g}", header, rows)
    summaries.collapse(result)
    summaries.failing(static.members)
    frame_summaries.frames(result)
