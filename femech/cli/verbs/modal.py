"""`femech modal`."""

from typing import TYPE_CHECKING

from femech.cli import summaries
from femech.cli.common import AsJson, MeshSize, ModelPath, finish, naming, print_table

if TYPE_CHECKING:
    from femech.results.assessment import Assessment


def command(path: ModelPath, mesh_size: MeshSize = None, as_json: AsJson = False) -> None:
    """Periods, participating masses, mode shapes and floor spectra."""
    from femech.assessment.steps import run_modal
    from femech.model.reading import load

    model = load(path)
    with naming(path):
        result = run_modal(model, mesh_size=mesh_size)
    finish(result, as_json, _summarise)


def _summarise(result: "Assessment") -> None:
    summaries.modes(result)
    modal = result.modal
    assert modal is not None
    x, y = (shares.index(max(shares)) for shares in (modal.mass_x_percent, modal.mass_y_percent))
    peaks = {(s.z, s.direction): s.peak_acceleration_g for s in modal.floor_spectra if s.limit_state == "SLV"}
    rows = [
        [
            f"{z:g}",
            f"{modal.level_masses_t[level]:.1f}",
            f"{modal.modes[x].psi_x[level]:.3f}",
            f"{modal.modes[y].psi_y[level]:.3f}",
            *(f"{peaks[z, axis]:.3f}" if (z, axis) in peaks else "" for axis in "XY"),
        ]
        for level, z in enumerate(modal.levels)
    ]
    header = [
        "z [m]",
        "mass [t]",
        f"psi X, mode {x + 1}",
        f"psi Y, mode {y + 1}",
        "az X, SLV [g]",
        "az Y, SLV [g]",
    ]
    print_table("Levels", header, rows[::-1])
