"""Limit states, return periods and the hazard on rock (NTC 2.4 and 3.2.1; Allegato A of 2008)."""

import math
from bisect import bisect_right
from dataclasses import dataclass
from typing import Literal

from femech.errors import InputError

Edition = Literal["NTC2008", "NTC2018"]
LimitState = Literal["SLO", "SLD", "SLV", "SLC"]
LIMIT_STATES: tuple[LimitState, ...] = ("SLO", "SLD", "SLV", "SLC")
EXCEEDANCE: dict[LimitState, float] = {"SLO": 0.81, "SLD": 0.63, "SLV": 0.10, "SLC": 0.05}
USE_COEFFICIENT = {"I": 0.7, "II": 1.0, "III": 1.5, "IV": 2.0}
GRID_PERIODS_YEARS = (30.0, 50.0, 72.0, 101.0, 140.0, 201.0, 475.0, 975.0, 2475.0)
RETURN_PERIOD_EXPONENT = 0.41
"""PGA grows as TR to this power, on the national average (DM 58/2017, Allegato A, 2.1)."""


def reference_period_years(nominal_life_years: float, use_class: str) -> float:
    """VR = VN CU, and no less than 35 years (2008: 2.4.3; 2018: 2.4.3 with Table C2.4.I)."""
    return max(nominal_life_years * USE_COEFFICIENT[use_class], 35.0)


def return_period_years(reference_period_years: float, limit_state: LimitState) -> float:
    """TR = -VR / ln(1 - P) (NTC 2018 [3.2.0]; Allegato A of 2008)."""
    return -reference_period_years / math.log(1 - EXCEEDANCE[limit_state])


def nominal_life_years(TR_years: float, limit_state: LimitState, use_coefficient: float) -> float:
    """The nominal life for which `TR_years` would be the demand at this limit state."""
    return -TR_years * math.log(1 - EXCEEDANCE[limit_state]) / use_coefficient


def log_between(first: float, second: float, fraction: float) -> float:
    """Interpolate in the logarithm; exact at both ends."""
    return second if fraction == 1 else first * math.pow(second / first, fraction)


@dataclass(frozen=True)
class Hazard:
    """The three parameters of the spectrum on level rock at one return period."""

    ag_g: float
    F0: float
    Tc_star_s: float

    def towards(self, other: "Hazard", fraction: float) -> "Hazard":
        return Hazard(
            log_between(self.ag_g, other.ag_g, fraction),
            log_between(self.F0, other.F0, fraction),
            log_between(self.Tc_star_s, other.Tc_star_s, fraction),
        )


@dataclass(frozen=True)
class HazardCurve:
    """The hazard at rising return periods."""

    periods_years: tuple[float, ...]
    hazards: tuple[Hazard, ...]

    def at(self, TR_years: float) -> Hazard:
        """Log-log interpolation in time (Allegato A of 2008, equation 2)."""
        periods = self.periods_years
        if not periods[0] <= TR_years <= periods[-1]:
            raise InputError(
                f"the hazard is known from {periods[0]:g} to {periods[-1]:g} years, not at {TR_years:g}"
            )
        i = bisect_right(periods, TR_years) - 1
        if periods[i] == TR_years:
            return self.hazards[i]
        fraction = math.log(TR_years / periods[i]) / math.log(periods[i + 1] / periods[i])
        return self.hazards[i].towards(self.hazards[i + 1], fraction)

    def proportional_period_years(self, ag_g: float) -> float:
        """Return period of `ag_g`, taken proportional to it beyond the curve's ends, as EdiLus does."""
        periods, ag = self.periods_years, [hazard.ag_g for hazard in self.hazards]
        i = bisect_right(ag, ag_g) - 1
        if not 0 <= i < len(ag) - 1:
            return periods[max(i, 0)] * ag_g / ag[max(i, 0)]
        return log_between(periods[i], periods[i + 1], math.log(ag_g / ag[i]) / math.log(ag[i + 1] / ag[i]))


def return_period_index(capacity_years: float, demand_years: float, exponent: float) -> float:
    """(TR of the capacity / TR of the demand) to a power that makes it comparable with zeta_E."""
    return math.pow(capacity_years / demand_years, exponent)
