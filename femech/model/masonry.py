"""The `[masonry.NAME]` tables."""

from typing import Literal

from femech.model.base import Positive, Table


class Masonry(Table):
    fm_MPa: Positive
    tau0_MPa: Positive
    fv0_MPa: Positive | None = None
    E_MPa: Positive
    G_MPa: Positive
    weight_kN_m3: Positive
    confidence_factor: Positive
    shear_failure: Literal["diagonal", "sliding", "stepped", "least"] = "diagonal"
