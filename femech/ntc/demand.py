"""A site's seismic demand, and the earthquake that exhausts a capacity (NTC 2018 8.3, C8.3)."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from femech.errors import AnalysisError, InputError
from femech.notices import HasNotices, Notice
from femech.ntc import hazard
from femech.ntc.hazard import LIMIT_STATES, Hazard, HazardCurve, LimitState
from femech.ntc.hazard_grid import Cell
from femech.ntc.hazard_location import Location
from femech.ntc.hazard_search import LARGEST_SCALE, SCALES, HazardPath, last_borne
from femech.ntc.spectrum import Spectrum

Usage = Callable[[Spectrum], float]
"""Demand over capacity under a spectrum. Infinity stands for no capacity."""
Method = Literal["hazard_search", "fixed_shape", "linear_scaling"]
Outside = Literal["below", "above"]
ReturnPeriodRule = Literal["site", "clamped", "node_average"]


@dataclass(frozen=True)
class Capacity:
    """The strongest earthquake borne.

    `outside_hazard` is set where the site's hazard is not known (on the grid: outside 30-2475 years).
    The nearest spectrum is then scaled, and TR follows PGA^(1/0.41) from that spectrum's return period.
    `lower_bound` says that the search ended without meeting a failure.
    """

    pga_g: float
    zeta_E: float
    TR_years: float
    nominal_life_years: float
    outside_hazard: Outside | None
    method: Method
    lower_bound: bool = False
    note: str = ""


@dataclass(frozen=True)
class SeismicDemand(HasNotices):
    """The spectra of a site. Without a `path` they are site-specific, and only their scale can vary."""

    spectra: Mapping[LimitState, Spectrum]
    reference_period_years: float = 50.0
    use_coefficient: float = 1.0
    periods_years: Mapping[LimitState, float] = field(default_factory=dict)
    hazards: Mapping[LimitState, Hazard] = field(default_factory=dict)
    path: HazardPath | None = None
    location: Location | None = None
    return_period_rule: ReturnPeriodRule = "site"
    notices: tuple[Notice, ...] = ()

    @property
    def cell(self) -> Cell | None:
        return self.location.cell if self.location else None

    def return_period_years(self, sl: LimitState) -> float:
        """Return period of the demand."""
        return self.periods_years.get(sl) or hazard.return_period_years(self.reference_period_years, sl)

    def capacity(self, sl: LimitState, usage: Usage, method: Method = "hazard_search") -> Capacity:
        """The first spectrum under which `usage` passes 1; zeta_E >= 1 exactly when the demand is borne."""
        if sl not in self.spectra:
            raise InputError(f"[site] gives no spectrum for {sl}")
        demand = self.spectra[sl]

        def excess(spectrum: Spectrum) -> float:
            value = usage(spectrum)
            if math.isnan(value):
                raise AnalysisError(f"{sl}: demand over capacity is not a number at {spectrum.pga_g:g} g")
            return value - 1

        borne = excess(demand) <= 0
        if method == "linear_scaling":
            return self._scaled(sl, 1 / max(usage(demand), 1 / LARGEST_SCALE), method)
        note = ""
        if method == "hazard_search" and self.path is not None:
            x = self._search(self.path, sl, excess, borne)
            pga = self.path.spectrum(x).pga_g
            if (pga >= demand.pga_g) == borne:
                unbounded = x == self.path.stations()[-1]
                return self._result(sl, pga, self.path, x, method, unbounded, "")
            note = (
                "on this soil the PGA falls as the return period rises, so the demand spectrum was scaled"
                " with its shape fixed"
            )
        scales = [scale for scale in SCALES if (scale >= 1 if borne else scale <= 1)]
        scale = last_borne(lambda factor: excess(demand.scaled(factor)), scales) or 0.0
        return self._scaled(sl, scale, "fixed_shape", note)

    def _search(
        self, path: HazardPath, sl: LimitState, excess: Callable[[Spectrum], float], borne: bool
    ) -> float:
        """Search on the side of the demand that the check at the demand calls for."""
        here = path.place(self.return_period_years(sl))
        if borne:
            stations = [here, *(x for x in path.stations() if x > here)]
        else:
            stations = [*(x for x in path.stations() if x < here), here]
        # At the demand itself the verdict is already known, whatever the rounding.
        size = max(abs(excess(self.spectra[sl])), 1e-300)
        known = -size if borne else size
        found = last_borne(lambda x: known if x == here else excess(path.spectrum(x)), stations)
        return found or 0.0

    def _scaled(self, sl: LimitState, scale: float, method: Method, note: str = "") -> Capacity:
        """A multiple of the demand, dated by where the site's hazard reaches the same PGA."""
        pga = scale * self.spectra[sl].pga_g
        path = self.path or self._pga_path
        x = self._search(path, sl, lambda spectrum: spectrum.pga_g - pga, scale >= 1)
        return self._result(sl, pga, path, x, method, scale >= LARGEST_SCALE, note)

    @cached_property
    def _pga_path(self) -> HazardPath:
        """Site-specific spectra as a hazard on rock: good for their PGA against time, nothing else."""
        given = [(sl, self.spectra[sl]) for sl in LIMIT_STATES if sl in self.spectra]
        periods = tuple(self.return_period_years(sl) for sl, _ in given)
        hazards = tuple(Hazard(spectrum.pga_g, spectrum.F0, spectrum.TC_s) for _, spectrum in given)
        return HazardPath(HazardCurve(periods, hazards), "A", 1.0)

    def _result(
        self, sl: LimitState, pga: float, path: HazardPath, x: float, method: Method, bound: bool, note: str
    ) -> Capacity:
        TR = path.nearest_period_years(x)
        if self.return_period_rule == "node_average" and self.cell is not None:
            TR = self.cell.mean_period_years(pga / self.spectra[sl].S)
        elif self.return_period_rule != "clamped":
            TR *= math.pow(path.scale(x), 1 / hazard.RETURN_PERIOD_EXPONENT)
        return Capacity(
            pga_g=pga,
            zeta_E=pga / self.spectra[sl].pga_g,
            TR_years=TR,
            nominal_life_years=hazard.nominal_life_years(TR, sl, self.use_coefficient),
            outside_hazard="below" if x < 1 else "above" if x > path.end else None,
            method=method,
            lower_bound=bound,
            note=note,
        )
