"""Readable summaries of results."""

from typing import TYPE_CHECKING

from femech.cli.common import print_table

if TYPE_CHECKING:
    from femech.results.assessment import Assessment
    from femech.results.members import MemberRecord, MemberSummary


def titled(title: str, result: "Assessment") -> str:
    return title + ", WITH THE INTERVENTIONS" * (result.state == "strengthened")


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
    print_table(titled(title, result), ["mode", "period [s]", "mass along X [%]", "mass along Y [%]"], rows)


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
            *(
                _with_first_drop(index(check.zeta_E, check.lower_bound), check.zeta_E_first_drop)
                for check in run.limit_states.values()
            ),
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
    has_first = any(c.zeta_E_first_drop is not None for r in result.pushover for c in r.limit_states.values())
    print_table(titled("Pushovers" + " (first-drop index in brackets)" * has_first, result), header, rows)
    _endings(result)


def _with_first_drop(shown: str, first_drop: float | None) -> str:
    return shown if first_drop is None else f"{shown} ({index(first_drop)})"


def _endings(result: "Assessment") -> None:
    from femech.report import controls
    from femech.report.chapters.run_curves import failures
    from femech.report.language import Words

    # A frame has one curve, and its own table of events.
    if not any(run.controls or run.ultimate == "sustained" or run.failed_piers for run in result.pushover):
        return
    rows = [
        [
            run.name,
            controls.of_run(Words(), run),
            f"{controls.share(run):.2f}",
            "" if run.sustained_shear_kN is None else f"{run.sustained_shear_kN:.0f}",
            f"{run.second_order_percent:.1f}",
            failures(run, Words()),
        ]
        for run in result.pushover
    ]
    header = ["run", "curve", "share", "cut off at [kN]", "P-Delta [%]", "failed piers and blocks"]
    print_table("Governing curves, at their ultimate displacement", header, rows)
    if any(run.control_kind == "wall" for run in result.pushover):
        print("A wall's shears are divided by its share of the forces, to stand for the whole building.")


def reading(result: "Assessment") -> None:
    if any(run.ultimate == "sustained" for run in result.pushover):
        print(
            "Curves are read as \"sustained\": femech's reading, not the code's words."
            ' capacity.ultimate = "first_drop" chooses the other index.'
        )
    elif result.pushover:
        print("Curves are read up to their first drop (capacity.ultimate chooses, for load-bearing masonry).")


def index(zeta_E: float | None, lower_bound: bool = False) -> str:
    """Cut, not rounded: 0.999 must not read as a pass."""
    return "" if zeta_E is None else f"{'>= ' * lower_bound}{int(zeta_E * 100 + 1e-9) / 100:.2f}"


def checks(result: "Assessment") -> None:
    def worst(member: "MemberRecord", situation: str) -> list[str]:
        loaded = [c for c in member.checks if c.situation == situation and c.safety_factor is not None]
        if not loaded:
            return [
                "",
                "no demand" if any(c.situation == situation for c in member.checks) else "not checked",
            ]
        check = min(loaded, key=lambda c: c.safety_factor or 0.0)
        factor = index(min(check.safety_factor or 0.0, 100), (check.safety_factor or 0.0) > 100)
        digits = {"rad": 4, "MPa": 2, "g": 2}.get(check.unit, 1)
        cause = check.reason or f"{check.demand:.{digits}f} of {check.capacity:.{digits}f} {check.unit}"
        return [factor + " FAILS" * (not check.passes), f"{check.name}, {check.position}: {cause}"]

    rows = [[member.name, *worst(member, "static"), *worst(member, "seismic")] for member in result.members]
    header = ["member", "static", "check", "seismic", "check"]
    print_table(titled("Least capacity over demand of each member", result), header, rows)


def lintels(result: "Assessment") -> None:
    rows = [
        [
            member.name,
            lintel.kind,
            f"{lintel.span:.2f}",
            f"{lintel.load_kN:.1f}",
            f"{lintel.design_load_kN:.1f}",
        ]
        for member in result.members
        if (lintel := member.lintel)
    ]
    if rows:
        header = ["under", "lintel", "span [m]", "G1 + G2 + psi2 Q [kN]", "ultimate [kN]"]
        print_table(titled("Loads on the lintels, which are not verified", result), header, rows)


def collapse(result: "Assessment") -> None:
    assert result.static is not None
    if not result.static.collapse:
        return
    rows = [
        [
            f"{found.kind} {found.check}",
            index(found.zeta_E, found.lower_bound),
            f"{found.pga_capacity_g:.3f}",
            f"{found.TR_capacity_years:.0f}{' extrapolated' * bool(found.outside_hazard)}",
            f"{found.member}, {found.position}",
            found.combination,
        ]
        for found in result.static.collapse
    ]
    title = f"Collapse accelerations by {result.static.method.replace('_', ' ')} analysis"
    header = ["failure", "zeta_E", "PGA [g]", "TR [y]", "member", "combination"]
    print_table(titled(title, result), header, rows)


def failing(members: "MemberSummary | None") -> None:
    if members:
        print(
            f"Linear checks: of {members.checked} members, {members.failing_static} fail under static loads"
            f" and {members.failing_seismic} at SLV; their own zeta_E is"
            f" {index(members.linear_zeta_E, members.lower_bound)} ({members.governed_by}),"
            f" or {index(members.piers_zeta_E)} for piers alone"
        )
