"""The forces in each pier and spandrel."""

from femech.assessment.linear import LinearResponse
from femech.assessment.prepared import Prepared
from femech.assessment.record import Record
from femech.assessment.static import SeismicEffects, gravity_forces
from femech.fe.structure import Axis


class EndForces(Record):
    """At a pier's bottom and top, or a spandrel's two sides. N is positive in compression."""

    N_kN: tuple[float, float]
    V_kN: tuple[float, float]
    M_kNm: tuple[float, float]


class MemberCheck(Record):
    name: str
    clause: str
    demand: float
    capacity: float
    unit: str


class MemberRecord(Record):
    """`forces` has `gravity` and, per direction, `static_X`, `spectrum_X` and `torsion_X`."""

    name: str
    kind: str
    wall: str
    storey: int
    length: float
    height: float
    thickness: float
    forces: dict[str, EndForces]
    checks: tuple[MemberCheck, ...] = ()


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
