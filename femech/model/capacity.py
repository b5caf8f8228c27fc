"""The `[capacity]` table: how a pushover curve becomes safety indices."""

from typing import Annotated, Literal

from pydantic import Field

from femech.model.base import Table


class CapacityOptions(Table):
    """A key left out follows the model's edition of the code."""

    secant_fraction: Annotated[float, Field(ge=0.3, le=0.9)] | None = None
    strength_loss_percent: Annotated[float, Field(ge=5, le=50)] = 20
    ultimate: Literal["sustained", "first_drop"] = "sustained"
    rules: Literal["circolare_2009", "circolare_2019"] | None = None
    pga_method: Literal["hazard_search", "fixed_shape", "linear_scaling"] = "hazard_search"
    q_star_limit_SLV: Annotated[float, Field(ge=1, le=10)] | None = None
    q_star_limit_SLC: Annotated[float, Field(ge=1, le=10)] | None = None
    q_star_limits_index: bool = True
    return_period_exponent: Annotated[float, Field(ge=0.2, le=1)] = 0.41
