"""The forces in each pier and spandrel."""

from femech.assessment.linear import LinearResponse
from femech.assessment.member_records import EndForces, MemberRecord
from femech.assessment.prepared import Prepared
from femech.assessment.static import SeismicEffects, gravity_forces
from femech.fe.structure import Axis


def member_records(
    prepared: Prepared, response: LinearResponse, seismic: dict[Axis, SeismicEffects]
) -> tuple[MemberRecord, ...]:
    cases = {"gravity": gravity_forces(response)}
    for axis, effects in seismic.items():
        for name in ("static", "spectrum", "torsion"):
            cases[f"{name}_{'XY'[axis]}"] = getattr(effects, name).forces
    return tuple(
        MemberRecord(
            name=member.name,
            kind=member.kind,
            wall=member.wall,
            storey=member.storey,
            length=member.width,
            height=member.height,
            thickness=member.thickness,
            forces={
                case: EndForces(
                    **dict(zip(EndForces.model_fields, forces[index].T.round(4).tolist(), strict=True))
                )
                for case, forces in cases.items()
            },
        )
        for index, member in enumerate(prepared.building.members)
    )
