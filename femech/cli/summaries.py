"""Readable summaries of results."""

from typing import TYPE_CHECKING

from femech.cli.common import print_table

if TYPE_CHECKING:
    from femech.assessment.results import Assessment


def modes(result: "Assessment") -> None:
    modal = result.modal
    assert modal is not None
    rows = [
        [number, f"{period:.3f}", f"{x:.1f}", f"{y:.1f}"]
        for number, (period, x, y) in enumerate(
            zip(modal.periods_s, modal.mass_x_percent, modal.mass_y_percent, strict=True), 1
        )
    ]
    rows.append(["all", "", f"{sum(modal.mass_x_percent):.1f}", f"{sum(modal.mass_y_percent):.1f}"])
    title = f"Modes (weight {result.weight_kN:.0f} kN, moving mass {modal.mass_t:.1f} t)"
    print_table(title, ["mode", "period [s]", "mass along X [%]", "mass along Y [%]"], rows)


def pushovers(result: "Assessment") -> None:
    states = list(result.spectra)
    rows = [
        [
            run.name,
            run.stop_reason,
            f"{run.peak_shear_kN:.0f}",
            f"{run.gamma:.3f}",
            f"{run.T_star_s:.3f}",
            f"{run.du_star_mm:.1f}",
            *(index(check.zeta_E, check.lower_bound) for check in run.limit_states.values()),
        ]
        for run in result.pushover
    ]
    header = [
        "run",
        "ended by",
        "peak [kN]",
        "gamma",
        "T* [s]",
        "du* [mm]",
        *(f"zeta_E {sl}" for sl in states),
    ]
    print_table("Pushovers", header, rows)


def index(zeta_E: float | None, lower_bound: bool = False) -> str:
    """Cut, not rounded: 0.999 must not read as a pass."""
    return "" if zeta_E is None else f"{'>= ' * lower_bound}{int(zeta_E * 100 + 1e-9) / 100:.2f}"


def verdict(result: "Assessment") -> None:
    summary = result.summary
    assert summary is not None
    rows = [
        [
            sl,
            index(state.zeta_E, state.lower_bound),
            index(state.global_zeta_E),
            index(state.local_zeta_E),
            f"{state.pga_capacity_g:.3f}",
            {True: "yes", False: "NO", None: "INCOMPLETE"}[state.verified],
            state.governed_by,
        ]
        for sl, state in summary.limit_states.items()
    ]
    header = ["", "zeta_E", "global", "local", "capacity PGA [g]", "verified", "governed by"]
    print_table(f"Safety of {result.name or 'the building'}", header, rows)
    if summary.risk_class:
        print(f"Risk class {summary.risk_class}")
