"""From a pushover curve to safety indices, by the N2 method."""

import math
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from femech.errors import AnalysisError, InputError
from femech.model.capacity import CapacityOptions
from femech.notices import Notice
from femech.ntc import n2, n2_limits, n2_sustained
from femech.ntc.demand import Capacity, SeismicDemand
from femech.ntc.hazard import Edition, LimitState, return_period_index
from femech.ntc.n2_curve import CapacityCurve, Point
from femech.ntc.n2_limits import Events, Limit
from femech.ntc.spectrum import Spectrum
from femech.results.capacity import Curve, CurveAssessment, LimitStateCheck, StopReason

_SAME_INDEX = 0.99
NEAR_LOSS_EVENT = "near_strength_loss"
_NEAR_LOSS = 0.02  # of the peak: about what a change of mesh does to the depth of a dip


def assess_curve(
    name: str,
    displacement_mm: Sequence[float],
    base_shear_kN: Sequence[float],
    gamma: float,
    m_star_t: float,
    demand: SeismicDemand,
    edition: Edition,
    options: CapacityOptions | None = None,
    stop_reason: StopReason | None = None,
    events: Events | None = None,
    sustained_kN: float | None = None,
) -> CurveAssessment:
    """Assess a curve that starts at the gravity state and is positive in the direction of push.

    Leave out `stop_reason` and `events` for another program's curve, of which only the points are known.
    With `sustained_kN`, the curve may be cut off at any level down to that one, and the best is taken.
    """
    options = options or CapacityOptions()
    rules = options.rules or n2_limits.RULES[edition]
    secant = options.secant_fraction or n2_limits.SECANT_FRACTION[edition]
    loss = options.strength_loss_percent / 100
    complete = stop_reason != "no_convergence"

    seen = events or Events()

    def read(curve: CapacityCurve, loss_mm: float | None, drops: Sequence[Point] = ()) -> _Reading:
        collapse = n2_limits.ultimate(curve, loss_mm, rules, seen, stop_reason == "member_limit")
        discounted = n2_sustained.discounted_for_near_losses(collapse.displacement_mm, drops, loss)
        if discounted < collapse.displacement_mm:
            collapse = Limit(discounted, NEAR_LOSS_EVENT)
        # A member that fails under gravity leaves no capacity, but the system still has a period.
        used = curve.up_to(collapse.displacement_mm) if collapse.displacement_mm > 0 else curve
        system = _equivalent_system(used, gamma, m_star_t, secant)
        limits = n2_limits.capacities(used, collapse, 1000 * gamma * system.dy_star_m, rules, seen)
        return _Reading(curve, limits, SystemCheck(system, gamma, demand, edition, options, complete, seen))

    try:
        points = _checked(displacement_mm, base_shear_kN, gamma, m_star_t)
        whole = CapacityCurve.through(points.displacement_mm, points.base_shear_kN)
        first_drop = read(whole, whole.strength_loss(loss))
        readings = [uncut := read(whole, whole.strength_loss(loss), seen.drops) if seen.drops else first_drop]
    except InputError as error:
        if complete:
            raise InputError(f"{name}: {error}") from None
        raise AnalysisError(f"{name}: convergence was lost too early to assess the run: {error}") from None
    for level in n2_sustained.levels_to_try(whole, sustained_kN, loss) if sustained_kN else ():
        cut = n2_sustained.cut_off(whole, level)
        with suppress(InputError):  # too low a level has no period within the code's spectra
            readings.append(read(cut, n2_sustained.lasting_loss(cut, loss), seen.drops))
    best = _best(readings, deciding_state(demand.spectra))
    system, collapse = best.checker.system, best.limits["SLC"]
    checks = {sl: best.check(sl) for sl in demand.spectra}
    for sl, check in checks.items():
        other = check if best is first_drop else first_drop.check(sl)
        # Damage comes before the spandrels' loss, so a low cut-off must not bring it forward.
        kept = other if sl in ("SLO", "SLD") and other.zeta_E > check.zeta_E else check
        checks[sl] = kept.model_copy(update={"zeta_E_first_drop": other.zeta_E})
    notices = _curve_notices(whole, collapse, loss, system, complete)
    if not sustained_kN:
        notices += _dip_notices(whole, collapse, loss)
    if events is None:
        unseen = "storey drifts" if rules == "circolare_2009" else "the state of each wall's piers"
        notices.append(
            Notice("curve_alone", f"the curve alone does not show {unseen}, which may lower the capacities")
        )
    notices += [
        Notice(
            "fixed_spectrum_shape",
            f"{sl}: on this soil the PGA falls as the return period rises, so the spectrum's shape was held"
            " fixed",
            severity="info",
        )
        for sl, check in checks.items()
        if check.method != options.pga_method and demand.path is not None
    ]
    if options.pga_method == "linear_scaling" and any(
        system.T_star_s < spectrum.TC_s for spectrum in demand.spectra.values()
    ):
        notices.append(
            Notice("linear_scaling", "T* is below TC, where linear scaling can overstate the capacity PGA")
        )
    return CurveAssessment(
        name=name,
        stop_reason=stop_reason or ("target_displacement" if collapse.open_ended else "strength_loss"),
        complete=complete,
        curve=points,
        peak_shear_kN=whole.peak[1],
        gamma=gamma,
        m_star_t=m_star_t,
        k_star_kN_m=system.k_star_kN_m,
        Fy_star_kN=system.Fy_star_kN,
        T_star_s=system.T_star_s,
        dy_star_mm=1000 * system.dy_star_m,
        du_star_mm=1000 * system.du_star_m,
        secant_fraction=secant,
        ultimate="sustained" if sustained_kN else "first_drop",
        sustained_shear_kN=None if best is uncut else best.curve.peak[1],
        equal_area=system.equal_area,
        clause=n2_limits.BILINEAR_CLAUSE[edition],
        limit_states=checks,
        notices=tuple(notice.about(name) for notice in notices),
    )


@dataclass(frozen=True)
class SystemCheck:
    """Checks a bilinear system against the site, one limit state at a time."""

    system: n2.Bilinear
    gamma: float
    demand: SeismicDemand
    edition: Edition
    options: CapacityOptions
    complete: bool = True
    events: Events = field(default_factory=Events)

    def demand_mm(self, spectrum: Spectrum) -> float:
        return 1000 * self.gamma * self.system.d_star_max_m(spectrum)

    def at_displacement(self, sl: LimitState, mm: float) -> Capacity:
        return self.demand.capacity(
            sl, lambda s: self.demand_mm(s) / mm if mm > 0 else math.inf, self.options.pga_method
        )

    def at_q_star(self, sl: LimitState, limit: float) -> Capacity:
        return self.demand.capacity(sl, lambda s: self.system.q_star(s) / limit, self.options.pga_method)

    def check(self, sl: LimitState, limit: Limit) -> LimitStateCheck:
        """A brittle failure ends every limit state, but leaves the bilinear system as it is."""
        ductile = self._check(sl, limit)
        if not self.events.brittle_mm:
            return ductile
        first = min(Limit(mm, event) for event, mm in self.events.brittle_mm.items())
        brittle = self._check(sl, first)
        least = brittle if first.displacement_mm < limit.displacement_mm else ductile
        return least.model_copy(update={"brittle_zeta_E": brittle.zeta_E_displacement, "ductile": ductile})

    def _check(self, sl: LimitState, limit: Limit) -> LimitStateCheck:
        options, capacity_mm = self.options, limit.displacement_mm
        given = {"SLV": options.q_star_limit_SLV, "SLC": options.q_star_limit_SLC}
        q_limit = given.get(sl) or (
            n2_limits.Q_STAR_LIMIT[self.edition].get(sl) if self.events.walls else None
        )
        by_displacement = self.at_displacement(sl, capacity_mm)
        by_force = self.at_q_star(sl, q_limit) if q_limit else None
        member = self.events.members.get(limit.event)
        capacity = by_displacement
        clause = n2_limits.CAPACITY_CLAUSE[options.rules or n2_limits.RULES[self.edition]]
        if member or not self.events.walls:
            clause = n2_limits.FRAME_CLAUSE[self.edition]
        if by_force and options.q_star_limits_index and by_force.pga_g < capacity.pga_g:
            capacity, clause = by_force, n2_limits.Q_STAR_CLAUSE[self.edition]
        passes = by_displacement.zeta_E >= 1 and (by_force is None or by_force.zeta_E >= 1)
        spectrum, demand_years = self.demand.spectra[sl], self.demand.return_period_years(sl)
        return LimitStateCheck(
            demand_mm=self.demand_mm(spectrum),
            capacity_mm=capacity_mm,
            q_star=self.system.q_star(spectrum),
            q_star_limit=q_limit,
            pga_demand_g=spectrum.pga_g,
            pga_capacity_g=capacity.pga_g,
            zeta_E=capacity.zeta_E,
            zeta_E_displacement=by_displacement.zeta_E,
            zeta_E_q_star=by_force.zeta_E if by_force else None,
            TR_capacity_years=capacity.TR_years,
            TR_index=return_period_index(capacity.TR_years, demand_years, options.return_period_exponent),
            nominal_life_years=capacity.nominal_life_years,
            verified=passes if self.complete else None,
            lower_bound=not self.complete
            or capacity.lower_bound
            or (limit.open_ended and capacity is by_displacement),
            outside_hazard=capacity.outside_hazard,
            governed_by="displacement" if capacity is by_displacement else "q_star",
            capacity_event=limit.event,
            method=capacity.method,
            clause=clause,
            capacity_member=member,
        )


class _Reading(NamedTuple):
    """One way of reading a curve: the curve as it is counted, its capacities and its bilinear system."""

    curve: CapacityCurve
    limits: dict[LimitState, Limit]
    checker: SystemCheck

    def check(self, sl: LimitState) -> LimitStateCheck:
        return self.checker.check(sl, self.limits[sl])


def _best(readings: Sequence[_Reading], sl: LimitState) -> _Reading:
    """The first reading is that of the first drop, and stands unless another gives a higher index.

    Where q* governs, levels a hair apart give one index but end far apart: the longest of those is taken.
    """
    if len(readings) == 1:
        return readings[0]
    first, *others = indices = [reading.check(sl).zeta_E for reading in readings]
    least = max(_SAME_INDEX * max(indices), first * (1 + 1e-6))
    near = [(r, index) for r, index in zip(readings[1:], others, strict=True) if index >= least]
    if not near:
        return readings[0]
    return max(near, key=lambda entry: (round(entry[0].limits["SLC"].displacement_mm, 6), entry[1]))[0]


def deciding_state(assessed: Collection[LimitState]) -> LimitState:
    """The limit state by which readings are compared."""
    return "SLV" if "SLV" in assessed else list(assessed)[-1]


def _checked(displacements: Sequence[float], shears: Sequence[float], gamma: float, mass: float) -> Curve:
    for key, value in ("gamma", gamma), ("m_star_t", mass):
        if not 0 < value < math.inf:
            raise InputError(f"{key} is {value:g}; it must be a finite number above 0")
    if len(displacements) != len(shears):
        raise InputError(f"the curve has {len(displacements)} displacements but {len(shears)} base shears")
    if not all(math.isfinite(value) for value in (*displacements, *shears)):
        raise InputError("the curve holds a value that is not a finite number")
    if max(displacements, default=0) <= 0 or max(shears) <= 0:
        raise InputError("the curve has no positive base shear over a positive displacement")
    return Curve(displacement_mm=tuple(map(float, displacements)), base_shear_kN=tuple(map(float, shears)))


def _equivalent_system(curve: CapacityCurve, gamma: float, m_star_t: float, secant: float) -> n2.Bilinear:
    """F* = Fb / gamma and d* = dc / gamma ([C7.3.3], [C7.3.4])."""
    reduced = CapacityCurve(tuple((d / 1000 / gamma, force / gamma) for d, force in curve.points))
    system = n2.bilinear(reduced, m_star_t, secant)
    if system.T_star_s > n2.LONGEST_PERIOD_S:
        raise InputError(
            f"T* is {system.T_star_s:.3g} s, and the code's spectra end at {n2.LONGEST_PERIOD_S:g} s;"
            " check that m* is in tonnes, and the curve's units"
        )
    return system


def _curve_notices(
    curve: CapacityCurve, collapse: Limit, loss: float, system: n2.Bilinear, complete: bool
) -> list[Notice]:
    notices = []
    if not complete:
        notices.append(
            Notice(
                "no_convergence",
                f"convergence was lost at {curve.end:.3g} mm; the run has shown no capacity, and its indices"
                " are lower bounds that neither pass nor fail",
                severity="critical",
            )
        )
    elif collapse.open_ended:
        notices.append(
            Notice(
                "curve_open_ended",
                f"the curve ends at {curve.end:.3g} mm before losing {loss:.0%} of its strength; that end is"
                " taken as the ultimate displacement",
            )
        )
    if collapse.event == NEAR_LOSS_EVENT:
        notices.append(
            Notice(
                "curve_near_limit",
                f"failing piers take nearly {loss:.0%} of the strength before the curve ends, so only a"
                " part of what follows is counted: the ultimate displacement is"
                f" {collapse.displacement_mm:.3g} mm",
            )
        )
    if not system.equal_area:
        notices.append(
            Notice(
                "no_equal_area",
                "no bilinear system has the curve's area, so the system is taken as elastic up to the peak"
                " force",
            )
        )
    return notices


def _dip_notices(curve: CapacityCurve, collapse: Limit, loss: float) -> list[Notice]:
    notices = []
    if collapse.event == "strength_loss":
        residual = (1 - loss) * curve.up_to(collapse.displacement_mm).peak[1]
        if any(d > collapse.displacement_mm and force > residual for d, force in curve.points):
            notices.append(
                Notice(
                    "curve_recovers",
                    f"the curve recovers after losing {loss:.0%} of its strength at"
                    f" {collapse.displacement_mm:.3g} mm; the recovery is not counted",
                    severity="info",
                )
            )
    near = curve.strength_loss(max(loss - _NEAR_LOSS, loss / 2))
    if near is not None and near < 0.9 * collapse.displacement_mm:
        notices.append(
            Notice(
                "curve_near_limit",
                f"the curve has lost nearly {loss:.0%} of its strength at {near:.3g} mm; a slightly different"
                f" model could end there instead of at {collapse.displacement_mm:.3g} mm",
            )
        )
    return notices
