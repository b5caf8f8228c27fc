"""The `[analysis]` table: how the building is modelled and pushed."""

from typing import Annotated, Literal

from pydantic import Field

from femech.model.base import Table

MESH_SIZES = (0.05, 5)
Pattern = Literal["uniform", "linear", "modal", "spectrum"]


class Analysis(Table):
    mesh_size: Annotated[float, Field(ge=MESH_SIZES[0], le=MESH_SIZES[1])] = 0.8
    axes_deg: Annotated[float, Field(ge=-360, le=360)] | None = None
    cracked_stiffness: Annotated[float, Field(ge=0.1, le=1)] = 0.5
    masonry_law: Literal["layered", "damage"] = "layered"
    inertia: Literal["floors", "distributed"] = "floors"
    modes: Annotated[int, Field(ge=1, le=200)] = 12
    patterns: Annotated[tuple[Pattern, ...], Field(min_length=1)] = (
        "uniform",
        "linear",
    )
    eccentricity_percent: Annotated[float, Field(ge=0, le=20)] = 5.0
    target_drift_percent: Annotated[float, Field(gt=0, le=10)] = 4.0
    step_refinement: Annotated[float, Field(ge=0.5, le=20)] = 1.0
    behaviour_factor: Annotated[float, Field(ge=1, le=5)] = 2.25
    regular_in_height: bool = False
