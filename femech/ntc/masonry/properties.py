"""The mechanical properties of one masonry."""

from dataclasses import dataclass
from typing import Literal

from femech.errors import InputError
from femech.ntc.masonry.tables import REGULAR_TYPES

ShearFailure = Literal["diagonal", "sliding", "stepped", "least"]
# γM in the seismic checks of existing masonry, whatever the static one (C8.7.1; 2008: 7.8.1.1). The 20% off
# the static value, in 7.8.1.1 of 2018, is for new buildings.
SEISMIC_PARTIAL_FACTOR = 2.0


@dataclass(frozen=True, kw_only=True)
class MasonryProperties:
    """Mean strengths and uncracked moduli. `defaults` lists, in words, what was assumed."""

    fm_MPa: float
    fhm_MPa: float
    tau0_MPa: float
    fv0_MPa: float | None = None
    E_MPa: float
    G_MPa: float
    weight_kN_m3: float
    confidence_factor: float
    shear_failure: ShearFailure = "least"
    unit_strength_MPa: float | None = None
    unit_tensile_strength_MPa: float | None = None
    friction: float = 0.4
    local_friction: float = 0.577
    interlock: float | None = None
    hollow_blocks: bool = False
    type: str | None = None
    # Strengths that hold the as-built transverse-connection factor, which reinforced plaster replaces.
    connected: tuple[str, ...] = ()
    defaults: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        needs = {"sliding": ["fv0_MPa"], "stepped": ["fv0_MPa", "interlock", "unit_tensile_strength_MPa"]}
        if missing := [key for key in needs.get(self.shear_failure, ()) if getattr(self, key) is None]:
            raise InputError(f'shear_failure = "{self.shear_failure}" needs {" and ".join(missing)}')

    @property
    def is_regular(self) -> bool:
        """Laid in courses: by its type, or without one by having bed joints with an fv0."""
        return self.type in REGULAR_TYPES if self.type else self.fv0_MPa is not None

    def design(self, mean_MPa: float, gamma_M: float = 1.0) -> float:
        """C8.7.1.3.1.1: a mean strength over FC and γM, in MPa. Nonlinear analysis has γM = 1."""
        return mean_MPa / (self.confidence_factor * gamma_M)
