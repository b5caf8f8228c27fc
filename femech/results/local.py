"""Results of the local mechanisms. Virtual displacements and works are per radian of the first block."""

from typing import Literal

from femech.results.record import NoticedRecord, Record

Vector = tuple[float, float, float]
Line = tuple[Vector, Vector]


class LoadRecord(Record):
    """`inertial_kN` is the weight whose mass takes part; `work_kNm` is positive if it stabilises."""

    name: str
    block: int
    at: Vector
    force_kN: Vector
    inertial_kN: float
    virtual_displacement: Vector
    work_kNm: float
    restraint: bool


class PieceRecord(Record):
    """A polygon on a wall's mid-plane, and where its outline goes at a small rotation, for drawing."""

    block: int
    outline: tuple[Vector, ...]
    holes: tuple[tuple[Vector, ...], ...]
    thickness: float
    moved_outline: tuple[Vector, ...]
    moved_holes: tuple[tuple[Vector, ...], ...]


class CurveRecord(Record):
    """Alpha against the mean displacement of the masses, and the equivalent oscillator's a against d."""

    displacement_mm: list[float]
    alpha: list[float]
    d_star_mm: list[float]
    a_star_g: list[float]


class ModeRecord(Record):
    period_s: float
    gamma_psi: float


class ShakingRecord(Record):
    """How the building shakes the blocks. `free_period_s` is 0 for a block rigidly attached.

    `restraint_height` and `modes` are those of the blocks held by their restraints. `held_share` runs from
    0, for blocks that are loose and vibrate at `free_height` with `free_modes`, to 1. `gain` is how many
    times stronger the restraints make them; None if they would not stand without.
    """

    source: Literal["modal_analysis", "simplified", "ground"]
    restraint_height: float
    modes: tuple[ModeRecord, ...]
    free_period_s: float
    held_share: float | None = None
    gain: float | None = None
    free_height: float | None = None
    free_modes: tuple[ModeRecord, ...] = ()


class LinearCheck(Record):
    """Demands are already divided by q."""

    clause: str
    q: float
    demand_ground_g: float
    demand_height_g: float
    demand_g: float
    pga_capacity_g: float
    zeta_E: float


class NonlinearCheck(Record):
    """With no displacement capacity there is no period or demand.

    `set_by_activation`: under the demand spectrum the block is further from starting than from falling.
    """

    clause: str
    capacity_mm: float
    limited_by: Literal["overturning", "rupture", "unseating", "no_lasting_capacity"]
    period_s: float | None = None
    demand_ground_mm: float | None = None
    demand_height_mm: float | None = None
    demand_mm: float | None = None
    set_by_activation: bool
    pga_capacity_g: float
    zeta_E: float


class MechanismLimitState(Record):
    """`check` names the check that sets the index. Only older results have "SLV", the capacity at SLV."""

    check: Literal["linear", "nonlinear", "SLV"]
    clause: str
    pga_demand_g: float
    pga_capacity_g: float
    zeta_E: float
    TR_demand_years: float
    TR_capacity_years: float
    nominal_life_years: float
    outside_hazard: Literal["below", "above"] | None
    lower_bound: bool
    linear: LinearCheck | None
    nonlinear: NonlinearCheck | None


class TieDesign(Record):
    """New ties at level `z` that bring the linear check at SLV to the target, beside those already there."""

    target_zeta_E: float
    z: float
    force_kN: float
    count: int
    force_each_kN: float
    fyk_MPa: float
    bar_diameter_mm: float
    plate_side_mm: float | None
    plate_thickness_mm: float | None


class MechanismRecord(Record):
    name: str
    type: str
    alpha0: float
    M_star_t: float
    e_star: float
    a0_g: float
    limit_states: dict[str, MechanismLimitState]
    generated: bool
    unstable: bool
    walls: tuple[str, ...]
    direction: Vector
    confidence_factor: float
    stabilising_work_kNm: float
    overturning_work_kNm: float
    hinges: tuple[Line, ...]
    hinge_setback: float
    geometry: dict[str, float]
    loads: tuple[LoadRecord, ...]
    pieces: tuple[PieceRecord, ...]
    shaking: ShakingRecord
    curve: CurveRecord | None
    tie_design: TieDesign | None
    assumptions: tuple[str, ...]


class TieRecord(Record):
    name: str
    start: Vector
    end: Vector
    walls: tuple[str, str]
    resistance_kN: float
    governed_by: str
    resistances_kN: dict[str, float]


class LocalAssessment(NoticedRecord):
    """`mechanisms` are ranked, weakest first, by zeta_E at SLV."""

    mechanisms: tuple[MechanismRecord, ...]
    ties: tuple[TieRecord, ...]
