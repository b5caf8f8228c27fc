"""The forces and checks of each pier and spandrel of the load-bearing walls."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from femech.assessment.linear.response import LinearResponse
from femech.assessment.linear.static import (
    SeismicEffects,
    gravity_forces,
    method_notices,
    seismic_effects,
    static_record,
)
from femech.assessment.masonry.beams import arching_notices, girder_records
from femech.assessment.masonry.checks import Trial, governing_checks, outcomes, trials
from femech.assessment.masonry.collapse import collapse_accelerations
from femech.assessment.masonry.cross_sections import cross_sections
from femech.assessment.masonry.thrusts import stated_thrust_notices
from femech.assessment.prepared import Prepared
from femech.fe.structure.data import SEISMIC_COMBINATION, Axis
from femech.notices import Notice
from femech.ntc.demand import SeismicDemand
from femech.ntc.masonry.combinations import seismic_combinations, static_combinations
from femech.results.members import EndForces, Lintel, MemberCheck, MemberRecord, MemberSummary
from femech.results.static import Static

_NAMED = 6  # members in a warning


@dataclass(frozen=True)
class LinearAssessment:
    static: Static
    members: tuple[MemberRecord, ...]
    notices: tuple[Notice, ...]
    static_trials: tuple[Trial, ...]


def assess_members(prepared: Prepared, response: LinearResponse, demand: SeismicDemand) -> LinearAssessment:
    """The linear analyses at SLV, every member's checks, and the collapse accelerations."""
    model, seismic = prepared.model, seismic_effects(prepared, response, demand)
    sections = cross_sections(prepared, response, seismic, demand.spectra["SLV"].pga_g)
    shaken = list(trials(sections, "seismic", seismic_combinations()))
    at_design = outcomes(shaken)
    loaded = tuple(trials(sections, "static", static_combinations(model.edition)))
    checks: dict[str, list[MemberCheck]] = {section.member.name: [] for section in sections}
    checks |= governing_checks([*outcomes(loaded), *at_design])
    members = masonry_records(prepared, response, seismic, checks)
    girders = tuple(girder_records(prepared.building))
    notices = (
        *stated_thrust_notices(model),
        *_notices(members),
        *_girder_notices(girders),
        *arching_notices(prepared.building),
    )
    members += girders
    collapse = collapse_accelerations(shaken, at_design, demand)
    summary = None
    if collapse:
        summary = MemberSummary(
            checked=sum(bool(member.checks) for member in members),
            failing_static=sum(member.fails("static") for member in members),
            failing_seismic=sum(member.fails("seismic") for member in members),
            linear_zeta_E=collapse[0].zeta_E,
            piers_zeta_E=next(found.zeta_E for found in collapse if found.kind != "spandrel"),
            lower_bound=collapse[0].lower_bound,
            governed_by=f"{collapse[0].member}: {collapse[0].check}",
        )
    parts = {"method": model.checks.method, "members": summary, "collapse": collapse}
    return LinearAssessment(
        static_record(prepared, seismic).model_copy(update=parts),
        members,
        (*method_notices(prepared, seismic, demand), *notices),
        loaded,
    )


def listed(names: Sequence[str]) -> str:
    return ", ".join(names[:_NAMED]) + (", ..." if len(names) > _NAMED else "")


def _notices(members: Sequence[MemberRecord]) -> Iterator[Notice]:
    if names := [member.name for member in members if member.fails("static")]:
        count = "1 pier fails" if len(names) == 1 else f"{len(names)} piers fail"
        yield (
            Notice(
                "static_failure",
                f"{count} under static loads ({listed(names)}): NTC 8.3 calls for measures whatever the"
                " seismic index.",
                subject="masonry",
                severity="critical",
            )
        )
    if names := [member.name for member in members if member.kind == "spandrel" and not member.checks]:
        yield (
            Notice(
                "untied_spandrels",
                f"With no tie and little toothing, these spandrels couple next to nothing ({listed(names)})."
                " The linear analyses still count their stiffness, and so underrate the moments in the piers"
                " beside them.",
            )
        )


def _girder_notices(girders: Sequence[MemberRecord]) -> Iterator[Notice]:
    if names := [girder.name for girder in girders if girder.fails("static")]:
        yield Notice(
            "static_failure",
            f"Steel or timber beams that fail under static loads, or crush their seats: {len(names)}"
            f" ({listed(names)}). NTC 8.3 calls for measures whatever the seismic index.",
            subject="beams",
            severity="critical",
        )


def _lintel(prepared: Prepared, response: LinearResponse, index: int) -> Lintel | None:
    """The load on a spandrel's span is the difference of the shears at its ends."""
    if (void := prepared.building.members[index].lintel) is None:
        return None
    loads = {
        case: float(np.diff(effects.forces[index, :, 1])[0]) for case, effects in response.gravity.items()
    }
    combinations = static_combinations(prepared.model.edition)
    return Lintel(
        kind=void.opening.lintel,
        span=void.width,
        load_kN=max(float(SEISMIC_COMBINATION @ list(loads.values())), 0.0),
        design_load_kN=max(
            0.0, *(sum(factor * loads[case] for case, factor in c.factors.items()) for c in combinations)
        ),
    )


def masonry_records(
    prepared: Prepared,
    response: LinearResponse,
    seismic: dict[Axis, SeismicEffects],
    checks: dict[str, list[MemberCheck]],
) -> tuple[MemberRecord, ...]:
    """Of the members that have `checks`."""
    cases = {"gravity": gravity_forces(response)}
    for axis, effects in seismic.items():
        for name in ("static", "spectrum", "torsion"):
            cases[f"{name}_{'XY'[axis]}"] = getattr(effects, name).forces
    return tuple(
        MemberRecord(
            name=member.name,
            kind="infill" if member.plane in prepared.building.infills else member.kind,
            wall=member.wall,
            storey=member.storey,
            length=member.width,
            height=member.height,
            thickness=member.thickness,
            effective_height=member.drift_height if member.kind == "pier" else None,
            lintel=_lintel(prepared, response, index),
            strengthening=tuple(e.name for e in prepared.structure.members[index].section.strengthening),
            forces={
                case: EndForces(
                    **dict(zip(("N_kN", "V_kN", "M_kNm"), forces[index].T.round(4).tolist(), strict=True))
                )
                for case, forces in cases.items()
            },
            checks=tuple(checks[member.name]),
        )
        for index, member in enumerate(prepared.building.members)
        if member.name in checks
    )
