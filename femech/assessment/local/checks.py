"""The linear and nonlinear checks of one mechanism, each inverted on the site's hazard."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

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
    """A mechanism as the checks see it. `modes` are those of the elastic building."""

    start: Activation
    curve: Curve | None
    confidence_factor: float
    modes: list[FloorMode]
    free_period_s: float


@dataclass(frozen=True)
class Checks:
    model: Model
    demand: SeismicDemand
    oscillator: Oscillator
    _found: dict[Usage, Capacity] = field(default_factory=dict)

    def limit_states(self, method: Literal["linear", "nonlinear"]) -> dict[str, MechanismLimitState]:
        """SLD is linear, SLV follows `method`, and SLC (2019 only) is nonlinear but no worse than SLV."""
        spectra, states = self.demand.spectra, {}
        if "SLD" in spectra:
            linear, usage = self._linear("SLD")
            states["SLD"] = self._state(
                "SLD", "linear", linear.clause, self._capacity("SLD", usage), linear, None
            )
        life = None
        if "SLV" in spectra:
            (linear, by_force), (nonlinear, by_displacement) = self._linear("SLV"), self._nonlinear("SLV")
            clause, usage = (
                (linear.clause, by_force) if method == "linear" else (nonlinear.clause, by_displacement)
            )
            life = self._capacity("SLV", usage)
            states["SLV"] = self._state("SLV", method, clause, life, linear, nonlinear)
        if "SLC" in spectra and (self.model.edition, "SLC", "nonlinear") in kinematic.CLAUSES:
            nonlinear, usage = self._nonlinear("SLC")
            if life and life.pga_g > nonlinear.pga_capacity_g * (1 + 1e-6):
                same = replace(life, zeta_E=life.pga_g / spectra["SLC"].pga_g)
                states["SLC"] = self._state("SLC", "SLV", states["SLV"].clause, same, None, nonlinear)
            else:
                capacity = self._capacity("SLC", usage)
                states["SLC"] = self._state("SLC", "nonlinear", nonlinear.clause, capacity, None, nonlinear)
        return states

    def acceleration_demand(self, sl: LimitState, q: float) -> kinematic.Demand:
        modes = self.oscillator.modes if sl == "SLD" else self._damaged_modes
        ground = self.model.local.ground_check or not self.oscillator.modes
        return kinematic.acceleration_demand(
            self.model.edition, modes, q, self.oscillator.free_period_s, ground
        )

    @cached_property
    def _damaged_modes(self) -> list[FloorMode]:
        """At the ultimate states the building may be taken as damaged (2019 C8.7.1.2.1.4)."""
        options = self.model.local
        return [
            FloorMode(
                mode.period_s * options.period_elongation, mode.gamma_psi, options.building_damping_percent
            )
            for mode in self.oscillator.modes
        ]

    @property
    def _scales(self) -> bool:
        """Demands are proportional to a spectrum of fixed shape, so scaling one needs no search."""
        fixed = self.demand.path is None or self.model.capacity.pga_method != "hazard_search"
        return fixed and self.oscillator.start.a0_g > 0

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
        d, spectrum = limit / start.e_star, self.demand.spectra[sl]
        terms: dict[str, float] = {}
        share = kinematic.secant_share(edition)
        if curve and limit > 0 and (alpha := curve.alpha_at(share * limit)) > 0:
            a_g = kinematic.spectral_acceleration_g(alpha, start.e_star, self.oscillator.confidence_factor)
            period = kinematic.secant_period_s(edition, sl, share * d, a_g)
            demand = kinematic.displacement_demand(edition, sl, self._damaged_modes, period)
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
        check: Literal["linear", "nonlinear", "SLV"],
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


def _usage(demand: kinematic.Demand, capacity: float) -> Usage:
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
