"""The least index at each limit state, over every run, mechanism and infill.

What ends a graver limit state ends the lesser ones too, so each takes the least capacity PGA found at it or
beyond it. A part that is checked no further than SLV brings that capacity to SLC.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Literal, NamedTuple

from femech.ntc.hazard import LIMIT_STATES, LimitState
from femech.results.capacity import CurveAssessment, LimitStateCheck
from femech.results.frames import InfillCheck
from femech.results.local import MechanismLimitState, MechanismRecord
from femech.results.summary import Governing

_Kind = Literal["global", "local", "infill"]
_Check = LimitStateCheck | MechanismLimitState | InfillCheck


class _Part(NamedTuple):
    name: str
    kind: _Kind
    checks: Mapping[LimitState, _Check]


class _Bound(NamedTuple):
    """A part's check at `source`, and the index that its capacity gives at the limit state in hand."""

    part: _Part
    source: LimitState
    zeta_E: float
    fails: bool


def least_indices(
    pushovers: Sequence[CurveAssessment],
    mechanisms: Sequence[MechanismRecord],
    infills: Sequence[InfillCheck] = (),
) -> dict[LimitState, Governing]:
    """`verified` speaks of these checks alone: True unless one fails, or a run is incomplete."""
    parts = [_Part(run.name, "global", run.limit_states) for run in pushovers]
    for found in mechanisms:
        checks = {sl: found.limit_states[sl] for sl in LIMIT_STATES if sl in found.limit_states}
        parts.append(_Part(found.name, "local", checks))
    parts += [_Part(infill.name, "infill", {"SLV": infill}) for infill in infills]
    demands_g = {sl: check.pga_demand_g for part in parts for sl, check in part.checks.items()}
    complete = all(run.complete for run in pushovers)
    return {sl: _governing(parts, sl, demands_g[sl], complete) for sl in LIMIT_STATES if sl in demands_g}


def _bounds(part: _Part, sl: LimitState, demand_g: float) -> Iterator[_Bound]:
    from_here = [state for state in LIMIT_STATES[LIMIT_STATES.index(sl) :] if state in part.checks]
    for source in from_here or [max(part.checks, key=LIMIT_STATES.index)]:
        check = part.checks[source]
        zeta_E = check.zeta_E if source == sl else check.pga_capacity_g / demand_g
        fails = zeta_E < 1
        if isinstance(check, LimitStateCheck):
            # A run knows best of its own state, where q* may fail it. An incomplete one fails nothing.
            fails = check.verified is False and (fails or source == sl)
        yield _Bound(part, source, zeta_E, fails)


def _governing(parts: Sequence[_Part], sl: LimitState, demand_g: float, complete: bool) -> Governing:
    bounds = [bound for part in parts for bound in _bounds(part, sl, demand_g)]
    # Rounded, so that of two mirror images the first is named whatever the last digits say.
    least = min(bounds, key=lambda bound: (round(bound.zeta_E, 6), bound.source != sl))
    check = least.part.checks[least.source]
    run = check if isinstance(check, LimitStateCheck) else None
    own = [c for part in parts if isinstance(c := part.checks.get(sl), LimitStateCheck)]

    def of_kind(kind: _Kind) -> float | None:
        return _least(bound.zeta_E for bound in bounds if bound.part.kind == kind)

    return Governing(
        zeta_E=least.zeta_E,
        governed_by=least.part.name,
        kind=least.part.kind,
        capacity_of=None if least.source == sl else least.source,
        pga_capacity_g=check.pga_capacity_g,
        pga_demand_g=demand_g,
        TR_capacity_years=check.TR_capacity_years,
        outside_hazard=check.outside_hazard,
        lower_bound=check.lower_bound,
        verified=False if any(bound.fails for bound in bounds) else complete or None,
        global_zeta_E=of_kind("global"),
        local_zeta_E=of_kind("local"),
        infill_zeta_E=of_kind("infill"),
        global_zeta_E_first_drop=_least(c.zeta_E_first_drop for c in own),
        ductile_zeta_E=_least((c.ductile or c).zeta_E for c in own),
        brittle_zeta_E=_least(c.brittle_zeta_E for c in own),
        event=("q_star" if run.governed_by == "q_star" else run.capacity_event) if run else None,
        member=run.capacity_member if run and run.governed_by == "displacement" else None,
    )


def _least(values: Iterable[float | None]) -> float | None:
    return min((value for value in values if value is not None), default=None)
