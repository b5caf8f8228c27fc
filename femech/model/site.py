"""The `[site]` table."""

import math
from itertools import pairwise
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import Field, ValidationInfo, WithJsonSchema, field_validator, model_validator

from femech.model.angles import read_angle
from femech.model.base import Fraction, Table

LimitStateName = Literal["SLO", "SLD", "SLV", "SLC"]


def _angle_schema(towards: str, largest: int) -> WithJsonSchema:
    number = {"type": "number", "minimum": -largest, "maximum": largest}
    description = f"decimal degrees {towards}, or text in degrees, minutes and seconds"
    return WithJsonSchema({"anyOf": [number, {"type": "string"}], "description": description})


Latitude = Annotated[float, Field(ge=-90, le=90), _angle_schema("north", 90)]
Longitude = Annotated[float, Field(ge=-180, le=180), _angle_schema("east", 180)]
_METRES_FROM = 100_000  # a coordinate this large is UTM or Gauss-Boaga


class GivenHazard(Table):
    """The hazard on level rock at one limit state."""

    ag_g: Annotated[float, Field(ge=0.001, le=1, description="in g, not the g/10 of the official table")]
    F0: Annotated[float, Field(ge=2, le=4)]
    Tc_star_s: Annotated[float, Field(ge=0.05, le=1)]


class GivenSpectrum(Table):
    """A site-specific elastic spectrum in the code's shape."""

    ag_g: Annotated[float, Field(ge=0.001, le=2, description="in g")]
    F0: Annotated[float, Field(ge=1, le=6)]
    S: Annotated[float, Field(ge=0.5, le=5)] = 1.0
    TB_s: Annotated[float, Field(gt=0, le=2)]
    TC_s: Annotated[float, Field(gt=0, le=4)]
    TD_s: Annotated[float, Field(gt=0, le=10)]

    @model_validator(mode="after")
    def _check_corners(self) -> Self:
        if not self.TB_s < self.TC_s < self.TD_s:
            raise ValueError(
                f"TB_s, TC_s and TD_s must rise; they are {self.TB_s:g}, {self.TC_s:g} and {self.TD_s:g}"
            )
        return self


class Site(Table):
    """Where the building stands: by coordinates, by its hazard, or by site-specific spectra."""

    latitude: Latitude | None = None
    longitude: Longitude | None = None
    datum: Annotated[
        Literal["WGS84", "ED50"], Field(description="of the coordinates; online maps and GPS give WGS84")
    ] = "ED50"
    soil: Literal["A", "B", "C", "D", "E"] | None = None
    topography: Literal["T1", "T2", "T3", "T4"] = "T1"
    relative_height: Annotated[Fraction, Field(description="0 at the foot of the slope, 1 at its crest")] = 1
    nominal_life_years: Annotated[float, Field(ge=1, le=1000)] = 50
    use_class: Literal["I", "II", "III", "IV"] = "II"
    hazard: dict[LimitStateName, GivenHazard] = Field(default_factory=dict)
    spectrum: dict[LimitStateName, GivenSpectrum] = Field(default_factory=dict)
    distance_rule: Literal["great_circle", "degrees"] = "great_circle"
    round_return_periods: bool = False
    return_period_rule: Literal["site", "clamped", "node_average"] = "site"

    @field_validator("latitude", "longitude", mode="before")
    @classmethod
    def _read_angle(cls, value: Any, info: ValidationInfo) -> Any:
        if isinstance(value, str):
            value = read_angle(value, "latitude" if info.field_name == "latitude" else "longitude")
        if isinstance(value, int | float) and _METRES_FROM < value < math.inf:
            raise ValueError(f"{value:.0f} is not in degrees; convert UTM or Gauss-Boaga metres to degrees")
        return value

    @model_validator(mode="after")
    def _check_source(self) -> Self:
        problems = []
        given = self.hazard or self.spectrum
        if (self.latitude is None) != (self.longitude is None):
            problems.append("latitude and longitude must be given together")
        elif self.latitude is None or self.longitude is None:
            if not given:
                problems.append("give latitude and longitude, or [site.hazard.SLV], or [site.spectrum.SLV]")
        elif 35 <= self.longitude <= 48 and 6 <= self.latitude <= 19:
            problems.append(
                "latitude and longitude look swapped; for a site in Italy write"
                f" latitude = {self.longitude}, longitude = {self.latitude}"
            )
        if self.hazard and self.spectrum:
            problems.append("give either [site.hazard] or [site.spectrum], not both")
        if self.soil is None and not self.spectrum:
            problems.append('soil is missing; it is one of "A", "B", "C", "D", "E"')
        if given and self.return_period_rule == "node_average":
            problems.append('return_period_rule = "node_average" needs the hazard from the grid')
        problems += self._falling()
        if problems:
            raise ValueError("\n".join(problems))
        return self

    def _falling(self) -> list[str]:
        # On soft soil the PGA of a spectrum may fall while its ag rises, so only both together are wrong.
        levels = {sl: (given.ag_g, given.ag_g) for sl, given in self.hazard.items()}
        levels |= {sl: (given.ag_g, given.ag_g * given.S) for sl, given in self.spectrum.items()}
        ordered = [(sl, *levels[sl]) for sl in get_args(LimitStateName) if sl in levels]
        return [
            f"ag_g falls from {ag:g} at {sl} to {next_ag:g} at {next_sl}; a rarer earthquake cannot be weaker"
            for (sl, ag, pga), (next_sl, next_ag, next_pga) in pairwise(ordered)
            if next_ag < ag and next_pga < pga
        ]
