"""Floors that are not flat: vaults and pitched roofs."""

from typing import Annotated, Literal

from pydantic import Field

from femech.model.base import Table


class Vault(Table):
    """The masonry under a floor, filled level with its crown. Its span is measured between the walls."""

    type: Literal["barrel", "cross"]
    rise: Annotated[float, Field(ge=0.1, le=15, description="m")]
    thickness: Annotated[float, Field(ge=0.03, le=1.5, description="m")]
    weight_kN_m3: Annotated[float, Field(ge=5, le=30)] = 18.0
    fill_kN_m3: Annotated[float, Field(ge=0, le=30)]
    cover: Annotated[float, Field(ge=0, le=3, description="m")] = 0.0


class Roof(Table):
    """Two equal slopes over a floor that lies at the eaves. `type` says what carries the ridge."""

    type: Literal["thrusting", "trusses", "ridge_beam", "on_walls"]
    pitch_deg: Annotated[float, Field(ge=5, le=70)]
