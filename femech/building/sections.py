"""The capacity of one pier or spandrel: all that the pushover and the member checks need to know.

Lengths are m, forces kN, moments kNm; N is positive in compression. A capacity is that of the nonlinear
analysis (mean strengths over FC) unless another `situation` is named, which brings in γM.
"""

from dataclasses import KW_ONLY, dataclass, field
from typing import Literal

from femech.model.strengthening import Checks, Strengthening
from femech.ntc.masonry import (
    Capacity,
    Check,
    DriftLimits,
    Edition,
    MasonryProperties,
    SpandrelStrength,
    drift,
    flexure,
    shear,
    spandrels,
    stability,
)
from femech.ntc.masonry.capacity import require_positive
from femech.ntc.masonry.properties import seismic_partial_factor

Situation = Literal["nonlinear", "seismic", "static"]


@dataclass(frozen=True)
class _Section:
    masonry: MasonryProperties
    length: float
    height: float
    thickness: float
    edition: Edition = "NTC2018"
    strengthening: tuple[Strengthening, ...] = ()
    rules: Checks = field(default_factory=Checks)

    def __post_init__(self) -> None:
        require_positive(length=self.length, height=self.height, thickness=self.thickness)
        if self.strengthening:
            raise NotImplementedError("strengthened sections")

    @property
    def material(self) -> MasonryProperties:
        """The masonry after the factors of Tab. C8.5.II."""
        return self.masonry

    @property
    def weight_kN_m3(self) -> float:
        """Weight, coats included, per volume of the bare wall."""
        return self.material.weight_kN_m3

    @property
    def E_MPa(self) -> float:
        """Uncracked modulus, referred to the bare thickness."""
        return self.material.E_MPa

    @property
    def G_MPa(self) -> float:
        return self.material.G_MPa

    @property
    def compressive_strength_MPa(self) -> float:
        """Vertical strength over FC, referred to the bare thickness, before the 0.85 of the stress block."""
        return self.material.design(self.material.fm_MPa)

    @property
    def bed_joint_tension_kN(self) -> float:
        """The force that the reinforcement carries across a horizontal section of the whole panel."""
        return 0.0

    def gamma_M(self, situation: Situation) -> float:
        if situation == "seismic":
            return self.rules.gamma_M_seismic or seismic_partial_factor(self.rules.gamma_M, self.edition)
        return self.rules.gamma_M if situation == "static" else 1.0


@dataclass(frozen=True)
class PierSection(_Section):
    """A pier. Slenderness takes `rho` times `storey_height` (default: the pier's own height)."""

    _: KW_ONLY
    storey_height: float | None = None
    rho: float = 1.0

    def moment_capacity(self, N: float, situation: Situation = "nonlinear") -> Capacity:
        return flexure.flexural_strength(
            self.material, self.length, self.thickness, N, self.gamma_M(situation)
        )

    def out_of_plane_capacity(self, N: float, situation: Situation = "nonlinear") -> Capacity:
        return flexure.out_of_plane_strength(
            self.material, self.length, self.thickness, N, self.gamma_M(situation)
        )

    def shear_capacity(self, N: float, h0: float, situation: Situation = "nonlinear") -> Capacity:
        """The least of the shear modes, for a shear span h0 = M/V."""
        return shear.shear_strength(
            self.material, self.length, self.height, self.thickness, N, h0, self.gamma_M(situation)
        )

    def lateral_capacity(self, N: float, h0: float, situation: Situation = "nonlinear") -> Capacity:
        """The shear at which the pier fails, in shear or in flexure (mode "flexure")."""
        require_positive(h0=h0)
        moment, in_shear = self.moment_capacity(N, situation), self.shear_capacity(N, h0, situation)
        if moment.value / h0 <= in_shear.value:
            return Capacity(moment.value / h0, "flexure", moment.reason)
        return in_shear

    def drift_limits(self, N: float = 0.0) -> DriftLimits:
        ratio = N / (1000 * self.compressive_strength_MPa * self.length * self.thickness)
        return drift.pier_drift_limits(self.edition, ratio, self.masonry.hollow_blocks)

    def checks(
        self, N: float, V: float, M: float, M_out: float, seismic: bool, position: stability.Position = "end"
    ) -> tuple[Check, ...]:
        """Every check of one cross-section under one combination."""
        situation: Situation = "seismic" if seismic else "static"
        m, gamma, height = self.material, self.gamma_M(situation), self.storey_height or self.height
        found = [("flexure", self.moment_capacity(N, situation), M, "kNm")]
        for mode in shear.shear_modes(m):
            if mode == "sliding":
                capacity = shear.sliding_strength(m, self.length, self.thickness, N, M, gamma)
            else:
                capacity = shear.CRACKING[mode](m, self.length, self.height, self.thickness, N, gamma)
            found.append((f"shear_{mode}", capacity, V, "kN"))
        if seismic:
            found.append(("out_of_plane", self.out_of_plane_capacity(N, situation), M_out, "kNm"))
        else:
            en1996 = "en1996_out_of_plane" in self.rules.conventions
            axial = stability.axial_capacity(
                m.design(m.fm_MPa, gamma),
                self.length,
                height,
                self.thickness,
                N,
                M_out,
                position,
                self.rho,
                en1996,
            )
            limit = Capacity(stability.SLENDERNESS_LIMIT, "slenderness")
            found.append(("out_of_plane_axial", axial, N, "kN"))
            found.append(("slenderness", limit, stability.slenderness(height, self.thickness, self.rho), ""))
        return tuple(
            capacity.against(name, demand, unit, self.edition) for name, capacity, demand, unit in found
        )


@dataclass(frozen=True)
class SpandrelSection(_Section):
    """A spandrel: `length` is its clear span and `height` its depth. `tie_kN` is 0 without a tie."""

    _: KW_ONLY
    tie_kN: float = 0.0
    lintel: str = "arch"

    def strength(self, pier_stress_MPa: float = 0.0, situation: Situation = "nonlinear") -> SpandrelStrength:
        """Shear and moment, given the mean vertical stress in the piers beside the spandrel."""
        return spandrels.spandrel_strength(
            self.material,
            self.length,
            self.height,
            self.thickness,
            self.tie_kN,
            pier_stress_MPa,
            self.lintel,
            self.edition,
            self.gamma_M(situation),
        )

    def drift_limits(self) -> DriftLimits:
        return drift.spandrel_drift_limits(self.edition, self.tie_kN > 0, self.masonry.hollow_blocks)

    def checks(
        self, N: float, V: float, M: float, M_out: float, seismic: bool, pier_stress_MPa: float = 0.0
    ) -> tuple[Check, ...]:
        """Flexure and shear of an end section. The code has no out-of-plane check of a spandrel."""
        strength = self.strength(pier_stress_MPa, "seismic" if seismic else "static")
        return (
            strength.moment.against("flexure", M, "kNm", self.edition),
            strength.shear.against("shear", V, "kN", self.edition),
        )
