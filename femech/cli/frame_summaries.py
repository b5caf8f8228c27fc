"""Readable summaries of the checks of frames and infills."""

from typing import TYPE_CHECKING

from femech.cli.common import print_table
from femech.cli.summaries import index

if TYPE_CHECKING:
    from femech.results.assessment import Assessment
    from femech.results.frames import FirstEvent, FrameResults


def frames(result: "Assessment") -> None:
    if not result.frames:
        return
    if result.frames.first_events:
        header = ["event", "", "member", "run", "PGA [g]", "TR [y]", "zeta_E", "TR index"]
        print_table("First events", header, [_event(event) for event in result.frames.first_events])
    if result.frames.linear:
        _linear(result.frames)
    for run in result.frames.gravity:
        outcome = run.collapse or f"{len(run.failing_members)} columns and beams fail"
        print(f"Gravity {run.combination}: {outcome}")
    if infills := result.frames.infills:
        failing = sum(infill.zeta_E < 1 for infill in infills)
        print(
            f"Infills out of plane: {failing} of {len(infills)} fail at SLV; the least zeta_E is"
            f" {index(infills[0].zeta_E, infills[0].lower_bound)} ({infills[0].name})"
        )


def _event(event: "FirstEvent") -> list[str]:
    sl, bound = event.limit_state, event.lower_bound
    note = " clamped" if event.TR_clamped else " extrapolated" * bool(event.outside_hazard)
    return [
        event.name.replace("_", " "),
        sl,
        (event.member or "") if event.reached else "not reached",
        event.run or "",
        f"{'>= ' * bound}{event.pga_capacity_g:.3f}",
        f"{event.TR_capacity_years:.0f}{note}",
        index(event.zeta_E[sl], bound),
        index(event.TR_index[sl], bound and not event.TR_clamped) + " clamped" * event.TR_clamped,
    ]


def _linear(results: "FrameResults") -> None:
    rows = [
        [
            axis,
            *(
                f"> {found.searched_ag_g:g}" if ag is None else f"{ag:.3f}"
                for ag in (
                    found.demand_ag_g,
                    found.capacity_ag_g,
                    found.applicable_up_to_ag_g,
                    found.brittle_ag_g,
                )
            ),
            "yes" if found.admissible else "NO",
        ]
        for axis, found in results.linear.items()
    ]
    header = ["", "demand", "limit drift", "rho test holds to", "brittle failure", "admissible"]
    print_table("The frame by linear analysis with the elastic spectrum: ag [g]", header, rows)
