"""The linear and nonlinear checks of one mechanism, each inverted on the site's hazard."""

import math
from dataclasses import dataclass, field, replace
from typing import Literal

from femech.assessment.local.demands import PartlyHeld
from femech.assessment.local.shaking import Level, Shaking
from femech.mechanisms.curve import Curve
from femech.mechanisms.work import Activation
from femech.model.root import Model
from femech.ntc import hazard, kinematic
from femech.ntc.demand import Capacity, SeismicDemand, Usage
from femech.ntc.floor_spectrum import FloorMode
from femech.ntc.hazard import LimitState
from femech.ntc.hazard_search import LARGEST_SCALE
from femech.ntc.spectrum import Spectrum
from femech.results.local import LinearCheck, MechanismLimitState, NonlinearCheck

Limit = Literal["overturning", "rupture", "unseating", "no_lasting_capacity"]


@dataclass(frozen=True)
class Oscillator:
    """A mechanism as the checks see it."""

    start: Activation
    curve: Curve | None
    confidence_factor: float
    shaking: Shaking


@dataclass(frozen=True)
class Checks:
    model: Model
    demand: SeismicDemand
    oscillator: Oscillator
    _rough: bool = False
    _found: dict[Usage, Capacity] = field(default_factory=dict)

    def limit_states(self, method: Literal["linear", "nonlinear"]) -> dict[str, MechanismLimitState]:
        """SLD is linear, SLV follows `method`, and SLC (2019 only) is nonlinear."""
        spectra, states = self.demand.spectra, {}
        if "SLD" in spectra:
            linear, usage = self._linear("SLD")
            states["SLD"] = self._state(
                "SLD", "linear", linear.clause, self._capacity("SLD", usage), linear, None
            )
        if "SLV" in spectra:
            (linear, by_force), (nonlinear, by_displacement) = self._linear("SLV"), self._nonlinear("SLV")
            clause, usage = (
                (linear.clause, by_force) if method == "linear" else (nonlinear.clause, by_displacement)
            )
            states["SLV"] = self._state(
                "SLV", method, clause, self._capacity("SLV", usage), linear, nonlinear
            )
        if "SLC" in spectra and (self.model.edition, "SLC", "nonlinear") in kinematic.CLAUSES:
            nonlinear, usage = self._nonlinear("SLC")
            capacity = self._capacity("SLC", usage)
            states["SLC"] = self._state("SLC", "nonlinear", nonlinear.clause, capacity, None, nonlinear)
        return states

    def rough_indices(self, method: Literal["linear", "nonlinear"]) -> dict[str, float]:
        """The same limit states' indices with the spectra's shapes fixed: quick, and good for ranking."""
        rough, indices = replace(self, _rough=True), {}
        methods: dict[LimitState, str] = {"SLD": "linear", "SLV": method, "SLC": "nonlinear"}
        for sl, by in methods.items():
            if sl in self.demand.spectra and (self.model.edition, sl, by) in kinematic.CLAUSES:
                indices[str(sl)] = (rough._linear if by == "linear" else rough._nonlinear)(sl)[0].zeta_E
        return indices

    def acceleration_demand(self, sl: LimitState, q: float) -> PartlyHeld:
        """A block free to vibrate takes the floor spectrum at T0, but no less than a rigid one would."""
        shaking = self.oscillator.shaking

        def at(level: Level, T0: float = 0.0) -> kinematic.Demand:
            ground = self.model.local.ground_check or not level.modes
            return kinematic.acceleration_demand(self.model.edition, self._modes(level, sl), q, T0, ground)

        held, loose = [at(shaking.held)], [at(shaking.bare)]
        if shaking.period_s:
            loose.append(at(shaking.free, shaking.period_s))
            if shaking.period_is_stated:
                held.append(at(shaking.held, shaking.period_s))
        return PartlyHeld(tuple(held), tuple(loose), shaking.held_share, tuple(loose), shaking.gain)

    def _displacement_demand(self, sl: LimitState, period_s: float, bare_period_s: float) -> PartlyHeld:
        """Restraints never make the blocks swing further than they would without them."""
        shaking = self.oscillator.shaking

        def at(level: Level, T: float) -> tuple[kinematic.Demand]:
            return (kinematic.displacement_demand(self.model.edition, sl, self._modes(level, sl), T),)

        return PartlyHeld(
            held=at(shaking.held, period_s),
            loose=at(shaking.bare, period_s),
            held_share=self.oscillator.start.held_share,
            bare=at(shaking.bare, bare_period_s),
            gain=1.0,
        )

    def _modes(self, level: Level, sl: LimitState) -> list[FloorMode]:
        """At the ultimate states the building may be taken as damaged (2019 C8.7.1.2.1.4)."""
        if sl == "SLD":
            return level.modes
        elongation, damping = self.model.local.period_elongation, self.model.local.building_damping_percent
        return [FloorMode(mode.period_s * elongation, mode.gamma_psi, damping) for mode in level.modes]

    def _secant_period_s(self, sl: LimitState, curve: Curve, displacement: float, alpha: float) -> float:
        a_g = kinematic.spectral_acceleration_g(alpha, curve.e_star, self.oscillator.confidence_factor)
        return kinematic.secant_period_s(self.model.edition, sl, displacement / curve.e_star, a_g)

    @property
    def _scales(self) -> bool:
        """Demands are proportional to a spectrum of fixed shape, so scaling one needs no search."""
        fixed = self.demand.path is None or self.model.capacity.pga_method != "hazard_search"
        return (fixed or self._rough) and self.oscillator.start.a0_g > 0

    def _capacity(self, sl: LimitState, usage: Usage) -> Capacity:
        if usage not in self._found:
            self._found[usage] = self.demand.capacity(
                sl, usage, "linear_scaling" if self._scales else "hazard_search"
            )
        return self._found[usage]

    def _index(self, sl: LimitState, usage: Usage) -> float:
        if self._scales:
            return 1 / max(usage(self.demand.spectra[sl]), 1 / LARGEST_SCALE)
        return self._capacity(sl, usage).zeta_E

    def _linear(self, sl: LimitState) -> tuple[LinearCheck, Usage]:
        q = 1.0 if sl == "SLD" else self.model.local.behaviour_factor
        demand, spectrum = self.acceleration_demand(sl, q), self.demand.spectra[sl]
        usage = _usage(demand, self.oscillator.start.a0_g)
        zeta_E = self._index(sl, usage)
        check = LinearCheck(
            clause=kinematic.CLAUSES[self.model.edition, sl, "linear"],
            q=q,
            demand_ground_g=demand.ground(spectrum),
            demand_height_g=demand.at_height(spectrum),
            demand_g=demand.governing(spectrum),
            pga_capacity_g=zeta_E * spectrum.pga_g,
            zeta_E=zeta_E,
        )
        return check, usage

    def _nonlinear(self, sl: LimitState) -> tuple[NonlinearCheck, Usage]:
        """A block that does not start to rock cannot fall (2019 C8.7.1.2.1.8)."""
        edition, start, curve = self.model.edition, self.oscillator.start, self.oscillator.curve
        usage = starts = _usage(self.acceleration_demand("SLD", 1.0), start.a0_g)
        limit, limited_by = _limit(curve, sl)
        d, spectrum = limit / curve.e_star if curve else 0.0, self.demand.spectra[sl]
        terms: dict[str, float] = {}
        secant = kinematic.secant_share(edition) * limit
        if curve and limit > 0 and (bare_alpha := curve.bare_alpha_at(secant)) > 0:
            period = self._secant_period_s(sl, curve, secant, curve.alpha_at(secant))
            demand = self._displacement_demand(
                sl, period, self._secant_period_s(sl, curve, secant, bare_alpha)
            )
            terms = {
                "period_s": period,
                "demand_ground_mm": 1000 * demand.ground(spectrum),
                "demand_height_mm": 1000 * demand.at_height(spectrum),
                "demand_mm": 1000 * demand.governing(spectrum),
            }
            usage = _lesser(_usage(demand, d), starts)
        zeta_E = self._index(sl, usage)
        check = NonlinearCheck(
            clause=kinematic.CLAUSES[edition, sl, "nonlinear"],
            capacity_mm=1000 * d,
            limited_by=limited_by,
            set_by_activation=starts(spectrum) <= usage(spectrum),
            pga_capacity_g=zeta_E * spectrum.pga_g,
            zeta_E=zeta_E,
            **terms,
        )
        return check, usage

    def _state(
        self,
        sl: LimitState,
        check: Literal["linear", "nonlinear"],
        clause: str,
        capacity: Capacity,
        linear: LinearCheck | None,
        nonlinear: NonlinearCheck | None,
    ) -> MechanismLimitState:
        TR_demand, TR = self.demand.return_period_years(sl), capacity.TR_years
        if exponent := self.model.local.return_period_exponent:
            TR = min(TR_demand * math.pow(capacity.zeta_E, 1 / exponent), hazard.GRID_PERIODS_YEARS[-1])
        return MechanismLimitState(
            check=check,
            clause=clause,
            pga_demand_g=self.demand.spectra[sl].pga_g,
            pga_capacity_g=capacity.pga_g,
            zeta_E=capacity.zeta_E,
            TR_demand_years=TR_demand,
            TR_capacity_years=TR,
            nominal_life_years=hazard.nominal_life_years(TR, sl, self.demand.use_coefficient),
            outside_hazard=capacity.outside_hazard,
            lower_bound=capacity.lower_bound,
            linear=linear,
            nonlinear=nonlinear,
        )


def _usage(demand: PartlyHeld, capacity: float) -> Usage:
    def usage(spectrum: Spectrum) -> float:
        return demand.governing(spectrum) / capacity if capacity > 0 else math.inf

    return usage


def _lesser(first: Usage, second: Usage) -> Usage:
    return lambda spectrum: min(first(spectrum), second(spectrum))


def _limit(curve: Curve | None, sl: LimitState) -> tuple[float, Limit]:
    """The limit displacement of the masses (2019 C8.7.1.2.1.6)."""
    if curve is None:
        return 0.0, "no_lasting_capacity"
    limits: list[tuple[float, Limit]] = [
        (kinematic.DISPLACEMENT_SHARE[sl] * curve.vanishing, "overturning"),
        (curve.unseated, "unseating"),
    ]
    if sl == "SLV":
        limits.append((curve.broken, "rupture"))
    return min(limits)
