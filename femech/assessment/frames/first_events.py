"""The table of first events: the weakest earthquake that brings about each, over all the runs."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from femech.assessment.pushover.capacity import SystemCheck
from femech.building.assembly import Building
from femech.ntc import n2, n2_limits
from femech.ntc.demand import Capacity, SeismicDemand
from femech.ntc.hazard import LimitState, return_period_index
from femech.results.frames import FirstEvent
from femech.results.pushover import PushoverRecord

_Kind = Literal["masonry", "ductile", "brittle", "global"]
_EVENTS: dict[str, tuple[_Kind, LimitState]] = {
    "masonry_shear": ("masonry", "SLD"),
    "masonry_drift": ("masonry", "SLV"),
    "yield_rotation": ("ductile", "SLD"),
    "member_shear": ("brittle", "SLV"),
    "joint_tension": ("brittle", "SLV"),
    "joint_compression": ("brittle", "SLV"),
    "life_safety_rotation": ("ductile", "SLV"),
    "ultimate_rotation": ("ductile", "SLC"),
}


class _Found(NamedTuple):
    capacity: Capacity
    run: PushoverRecord
    member: str | None = None
    displacement_mm: float | None = None
    reached: bool = True
    open_ended: bool = False


def first_events(
    building: Building, runs: Sequence[PushoverRecord], demand: SeismicDemand
) -> tuple[FirstEvent, ...]:
    """The global limit states are the ductile ones: brittle failures have their own rows."""
    model, rows = building.model, []
    checks = [
        SystemCheck(
            n2.Bilinear(run.m_star_t, run.k_star_kN_m, run.Fy_star_kN, run.du_star_mm / 1000),
            run.gamma,
            demand,
            model.edition,
            model.capacity,
        )
        for run in runs
    ]
    pairs = list(zip(runs, checks, strict=True))
    for name, (kind, wanted) in _EVENTS.items():
        if kind != "masonry" or building.members:
            sl = wanted if wanted in demand.spectra else list(demand.spectra)[-1]
            found = [_event(name, sl, run, check) for run, check in pairs]
            rows.append(_row(name, kind, sl, found, building, demand))
    given = {"SLV": model.capacity.q_star_limit_SLV, "SLC": model.capacity.q_star_limit_SLC}
    for sl, limit in n2_limits.Q_STAR_LIMIT[model.edition].items():
        if sl in demand.spectra:
            found = [_Found(check.at_q_star(sl, given[sl] or limit), run) for run, check in pairs]
            rows.append(_row("q_star_limit", "global", sl, found, building, demand))
    for sl in demand.spectra:
        rows.append(_row("limit_state", "global", sl, list(_limit_state(sl, pairs)), building, demand))
    return tuple(rows)


def _event(name: str, sl: LimitState, run: PushoverRecord, check: SystemCheck) -> _Found:
    event = next((event for event in run.first_events if event.name == name), None)
    mm = event.displacement_mm if event else run.curve.displacement_mm[-1]
    return _Found(check.at_displacement(sl, mm), run, event.member if event else None, mm, bool(event))


def _limit_state(sl: LimitState, pairs: Sequence[tuple[PushoverRecord, SystemCheck]]) -> Iterator[_Found]:
    for run, check in pairs:
        state = run.limit_states[sl].ductile or run.limit_states[sl]
        capacity = check.at_displacement(sl, state.capacity_mm)
        yield _Found(capacity, run, state.capacity_member, state.capacity_mm, True, state.lower_bound)


def _row(
    name: str, kind: _Kind, sl: LimitState, found: Sequence[_Found], building: Building, demand: SeismicDemand
) -> FirstEvent:
    reached = [entry for entry in found if entry.reached]
    first = min(reached or found, key=lambda entry: round(entry.capacity.pga_g, 7))
    capacity, exponent = first.capacity, building.model.capacity.return_period_exponent
    return FirstEvent(
        name=name,
        kind=kind,
        limit_state=sl,
        reached=bool(reached),
        runs_reaching=len(reached),
        member=first.member,
        run=first.run.name,
        displacement_mm=first.displacement_mm,
        pga_capacity_g=capacity.pga_g,
        TR_capacity_years=capacity.TR_years,
        zeta_E={state: capacity.pga_g / spectrum.pga_g for state, spectrum in demand.spectra.items()},
        TR_index={
            state: return_period_index(capacity.TR_years, demand.return_period_years(state), exponent)
            for state in demand.spectra
        },
        outside_hazard=capacity.outside_hazard,
        TR_clamped=bool(capacity.outside_hazard) and demand.return_period_rule == "clamped",
        lower_bound=not reached or first.open_ended or capacity.lower_bound,
    )
