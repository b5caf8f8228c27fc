"""`femech static`."""

from typing import TYPE_CHECKING

from femech.cli.common import AsJson, MeshSize, ModelPath, finish, naming, print_table

if TYPE_CHECKING:
    from femech.assessment.results import Assessment


def command(path: ModelPath, mesh_size: MeshSize = None, as_json: AsJson = False) -> None:
    """Equivalent static and response-spectrum analysis, with the forces in piers and spandrels."""
    from femech.assessment.steps import run_static
    from femech.model.reading import load

    model = load(path)
    with naming(path):
        result = run_static(model, mesh_size=mesh_size)
    finish(result, as_json, _summarise)


def _summarise(result: "Assessment") -> None:
    static = result.static
    assert static is not None
    rows = [
        [
            member.name,
            f"{member.forces['gravity'].N_kN[0]:.1f}",
            *(
                f"{max(map(abs, ends)):.1f}"
                for axis in static.directions
                for ends in (member.forces[f"spectrum_{axis}"].V_kN, member.forces[f"spectrum_{axis}"].M_kNm)
            ),
        ]
        for member in result.members
    ]
    header = [
        f"{force} by {axis} [{unit}]"
        for axis in static.directions
        for force, unit in (("V", "kN"), ("M", "kNm"))
    ]
    print_table("Member forces: gravity and response spectrum", ["member", "N [kN]", *header], rows)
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
