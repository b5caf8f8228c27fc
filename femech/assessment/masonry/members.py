"""The forces and checks of each pier and spandrel of the load-bearing walls."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from femech.assessment.linear.response import LinearResponse
from femech.assessment.linear.static import SeismicEffects, gravity_forces, seismic_effects, static_record
from femech.assessment.masonry.checks import governing_checks, outcomes, trials
from femech.assessment.masonry.collapse import collapse_accelerations
from femech.assessment.masonry.cross_sections import cross_sections
from femech.assessment.prepared import Prepared
from femech.fe.structure.data import Axis
from femech.ntc.demand import SeismicDemand
from femech.ntc.masonry.combinations import seismic_combinations, static_combinations
from femech.results.members import EndForces, MemberCheck, MemberRecord, MemberSummary
from femech.results.static import Static

_NAMED = 6  # members in a warning


@dataclass(frozen=True)
class LinearAssessment:
    static: Static
    members: tuple[MemberRecord, ...]
    warnings: tuple[str, ...]


def assess_members(prepared: Prepared, response: LinearResponse, demand: SeismicDemand) -> LinearAssessment:
    """The linear analyses at SLV, every member's checks, and the collapse accelerations."""
    model, seismic = prepared.model, seismic_effects(prepared, response, demand)
    sections = cross_sections(prepared, response, seismic, demand.spectra["SLV"].pga_g)
    shaken = list(trials(sections, "seismic", seismic_combinations()))
    at_design = outcomes(shaken)
    loaded = outcomes(trials(sections, "static", static_combinations(model.edition)))
    members = masonry_records(prepared, response, seismic, governing_checks([*loaded, *at_design]))
    collapse = collapse_accelerations(shaken, at_design, demand)
    summary = None
    if collapse:
        summary = MemberSummary(
            checked=len(members),
            failing_static=sum(member.fails("static") for member in members),
            failing_seismic=sum(member.fails("seismic") for member in members),
            linear_zeta_E=collapse[0].zeta_E,
            piers_zeta_E=next(found.zeta_E for found in collapse if found.kind == "pier"),
            lower_bound=collapse[0].lower_bound,
            governed_by=f"{collapse[0].member}: {collapse[0].check}",
        )
    parts = {"method": model.checks.method, "members": summary, "collapse": collapse}
    return LinearAssessment(
        static_record(prepared, seismic).model_copy(update=parts), members, tuple(_warnings(members))
    )


def listed(names: Sequence[str]) -> str:
    return ", ".join(names[:_NAMED]) + (", ..." if len(names) > _NAMED else "")


def _warnings(members: Sequence[MemberRecord]) -> Iterator[str]:
    advice = {
        "pier": "NTC 8.3 calls for measures whatever the seismic index",
        "spandrel": "check their lintels, to which the linear analysis gives no share of the load",
    }
    for kind, remark in advice.items():
        if names := [member.name for member in members if member.kind == kind and member.fails("static")]:
            count = f"1 {kind} fails" if len(names) == 1 else f"{len(names)} {kind}s fail"
            yield f"{count} under static loads ({listed(names)}): {remark}."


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
