"""The results of the member checks."""

from typing import Literal

from femech.ntc.hazard import LimitState
from femech.results.record import Record

Situation = Literal["static", "seismic"]
Place = Literal["bottom", "mid", "top", "side_1", "side_2"]


class EndForces(Record):
    """At a pier's bottom and top, or a spandrel's two sides. N is positive in compression.

    A column or beam has V and M along its section's depth, and a second pair along its width.
    """

    N_kN: tuple[float, float]
    V_kN: tuple[float, float]
    M_kNm: tuple[float, float]
    V_width_kN: tuple[float, float] | None = None
    M_width_kNm: tuple[float, float] | None = None


class MemberCheck(Record):
    """One check at its worst `position` and `combination`, among those of its `situation`.

    A seismic combination adds to G1 + G2 + ψ2·Q. `safety_factor` is capacity over demand, or None with no
    demand. `mode` is the rule that sets the capacity, and `reason` says why a capacity is zero.

    For a column or beam, `mode` is the plane (depth or width) and `combination` the run. `beyond_curve` says
    that a run ended before the demand of `limit_state`: `demand` is then a lower bound, and a pass no proof.
    """

    name: str
    clause: str
    demand: float
    capacity: float
    unit: str
    situation: Situation
    combination: str
    position: Place
    N_kN: float
    safety_factor: float | None
    passes: bool
    mode: str
    reason: str | None = None
    limit_state: LimitState | None = None
    beyond_curve: bool = False


class Lintel(Record):
    """What carries a spandrel over its opening, and the whole load on its span.

    `load_kN` is under G1 + G2 + ψ2·Q, and `design_load_kN` under the worst static ultimate combination.
    """

    kind: str
    span: float
    load_kN: float
    design_load_kN: float


class MemberRecord(Record):
    """`forces` has `gravity` and, per direction, `static_X`, `spectrum_X` and `torsion_X`.

    `kind` is pier, spandrel, block, infill, column, beam, steel_beam or timber_beam. For the last
    four, `wall` names the entry of the
    model file, `thickness` is the section's width, and `length` and `height` are the clear sizes in
    elevation. A pier's drift and its b = h/l are taken on its `effective_height`.
    """

    name: str
    kind: str
    wall: str
    storey: int
    length: float
    height: float
    thickness: float
    effective_height: float | None = None
    lintel: Lintel | None = None
    section: str | None = None
    strengthening: tuple[str, ...] = ()
    forces: dict[str, EndForces]
    checks: tuple[MemberCheck, ...] = ()

    def fails(self, situation: Situation) -> bool:
        return any(check.situation == situation and not check.passes for check in self.checks)


class CollapseAcceleration(Record):
    """The earthquake at which the first `kind` of member fails `check`, by linear analysis.

    `zeta_E` is its multiple of the SLV action: 0 if gravity alone fails, and at least that if `lower_bound`.
    """

    kind: str
    check: str
    clause: str
    member: str
    position: Place
    combination: str
    zeta_E: float
    pga_capacity_g: float
    TR_capacity_years: float
    outside_hazard: Literal["below", "above"] | None
    lower_bound: bool
    reason: str | None = None


class MemberSummary(Record):
    """How many members fail; the least collapse acceleration of all, and of piers. It sets no other index."""

    checked: int
    failing_static: int
    failing_seismic: int
    linear_zeta_E: float
    piers_zeta_E: float
    lower_bound: bool
    governed_by: str
