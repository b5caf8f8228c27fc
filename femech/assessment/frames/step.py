"""Joins the checks of a building's frames and infills."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from femech.assessment.frames.checks import Checked, governing, member_checks, up_to
from femech.assessment.frames.first_events import first_events
from femech.assessment.frames.gravity import gravity_runs, linear_hinge_forces
from femech.assessment.frames.infills import as_member_check, out_of_plane_checks, short_columns
from femech.assessment.frames.linear import LinearRoute
from femech.assessment.frames.runs import ROTATIONS
from femech.assessment.frames.usage import end_hinges
from femech.assessment.linear.response import LinearResponse
from femech.assessment.linear.static import SeismicEffects, seismic_effects
from femech.assessment.masonry.members import listed, masonry_records
from femech.assessment.prepared import Prepared
from femech.assessment.pushover.curves import Pushed
from femech.fe.structure.data import SEISMIC_COMBINATION, Axis
from femech.notices import Notice
from femech.ntc.demand import SeismicDemand
from femech.results.frames import FrameResults
from femech.results.members import EndForces, MemberCheck, MemberRecord
from femech.workers.runner import Runner

_END_FORCES = ("N_kN", "V_kN", "V_width_kN", "M_kNm", "M_width_kNm")


@dataclass(frozen=True)
class FrameAssessment:
    results: FrameResults | None = None
    members: tuple[MemberRecord, ...] = ()
    notices: tuple[Notice, ...] = ()


def assess_frames(
    prepared: Prepared,
    response: LinearResponse,
    demand: SeismicDemand,
    runner: Runner,
    runs: Sequence[Pushed] = (),
) -> FrameAssessment:
    """The members' seismic checks come from the pushovers, or from the linear route if there are none."""
    building = prepared.building
    if not building.frame.members:
        return FrameAssessment()
    seismic = seismic_effects(prepared, response, demand)
    gravity, checked = gravity_runs(prepared, response, runner)
    route = LinearRoute(prepared, response, demand.spectra["SLV"])
    linear = {"XY"[axis]: route.direction(axis) for axis in prepared.structure.axes}
    checked += _pushover_checks(runs) if runs else [entry for _, found in linear.values() for entry in found]
    results = FrameResults(
        first_events=first_events(building, [run.record for run in runs], demand) if runs else (),
        gravity=gravity,
        infills=out_of_plane_checks(prepared, response, demand),
        short_columns=tuple(short_columns(prepared, response)),
        linear={name: record for name, (record, _) in linear.items()},
    )
    of_infills = {name: [as_member_check(check)] for check in results.infills for name in check.members}
    members = (
        *_records(prepared, response, seismic, governing(checked)),
        *masonry_records(prepared, response, seismic, of_infills),
    )
    return FrameAssessment(results, members, tuple(_notices(prepared, results, members, bool(runs))))


def _pushover_checks(runs: Sequence[Pushed]) -> Iterator[Checked]:
    """The envelope of each run up to the displacement demand, or as far as its curve goes."""
    states = {name: sl for sl, name in ROTATIONS.items()}
    for run in runs:
        mm = np.array(run.record.curve.displacement_mm)
        for usage in run.usages:
            sl = states.get(usage.name, "SLV")
            if state := run.record.limit_states.get(sl):
                reached = up_to(usage, mm, state.demand_mm)
                yield from member_checks(reached, "seismic", run.record.name, sl, state.demand_mm > mm[-1])


def _records(
    prepared: Prepared,
    response: LinearResponse,
    seismic: dict[Axis, SeismicEffects],
    checks: dict[int, list[MemberCheck]],
) -> Iterator[MemberRecord]:
    cases = {"gravity": linear_hinge_forces(response, SEISMIC_COMBINATION)}
    for axis, effects in seismic.items():
        for name in ("static", "spectrum", "torsion"):
            cases[f"{name}_{'XY'[axis]}"] = getattr(effects, name).hinge_forces
    ends = end_hinges(prepared.structure.frame)
    for number, member in enumerate(prepared.building.frame.members):
        sizes = (member.section.depth, member.clear_length)
        length, height = sizes if member.kind == "column" else sizes[::-1]
        yield MemberRecord(
            name=member.name,
            kind=member.kind,
            wall=member.source.name,
            storey=member.storey,
            length=length,
            height=height,
            thickness=member.section.width,
            section=member.section.name,
            forces={
                case: EndForces(
                    **dict(zip(_END_FORCES, forces[ends[number]].T.round(4).tolist(), strict=True))
                )
                for case, forces in cases.items()
            },
            checks=tuple(checks[number]),
        )


def _notices(
    prepared: Prepared, results: FrameResults, members: Sequence[MemberRecord], pushed: bool
) -> Iterator[Notice]:
    for run in results.gravity:
        if run.collapse:
            yield Notice(
                "gravity_collapse",
                f"The building was not shown to carry {run.combination}: {run.collapse}.",
                subject=run.combination,
                severity="critical",
            )
    if names := sorted({name for run in results.gravity for name in run.failing_members}):
        yield (
            Notice(
                "static_failure",
                f"Columns and beams that fail under static loads: {len(names)} ({listed(names)}). NTC 8.3"
                " calls for measures whatever the seismic index.",
                subject="frame",
                severity="critical",
            )
        )
    if names := [c.member for c in results.short_columns if c.hinging_shear_kN > c.resistance_kN]:
        yield Notice(
            "short_columns",
            f"Short columns that break in shear before they hinge: {len(names)} ({listed(names)}).",
            severity="critical",
        )
    if any(check.beyond_curve and check.limit_state == "SLV" for m in members for check in m.checks):
        yield (
            Notice(
                "curve_short_of_demand",
                "Some curves end before the displacement demand of SLV. Columns and beams are checked up to"
                " that end, so one that passes there may still fail at the demand.",
            )
        )
    if not pushed and (axes := [name for name, found in results.linear.items() if not found.admissible]):
        yield (
            Notice(
                "linear_not_admissible",
                f"The linear analysis of the frame is not admissible along {', '.join(axes)}: rely on the"
                " pushovers for its seismic checks.",
            )
        )
    if any(joint.plane is not None for joint in prepared.building.frame.joints):
        yield (
            Notice(
                "frame_on_walls",
                "Beams or columns rest on load-bearing walls. The masonry right under their seats is not"
                " checked for local crushing.",
            )
        )
