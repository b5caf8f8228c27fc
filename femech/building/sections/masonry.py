"""The capacity of one pier or spandrel: all that the pushover and the member checks need to know.

Lengths are m, forces kN, moments kNm; N is positive in compression. A capacity is that of the nonlinear
analysis (mean strengths over FC) unless another `situation` is named, which brings in γM.
"""

import math
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from typing import ClassVar, Literal, NamedTuple

from femech.building.sections.reinforcement import reinforcement_of, strengthened_material, weight_with_coats
from femech.errors import InputError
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
from femech.ntc.masonry.capacity import KPA, require_positive
from femech.ntc.masonry.properties import SEISMIC_PARTIAL_FACTOR
from femech.ntc.masonry.ring_beams import RingBeamStrength
from femech.ntc.masonry.stability import Position
from femech.ntc.strengthening.base import Panel, Reinforcement
from femech.ntc.strengthening.frcm import Frcm
from femech.ntc.strengthening.frp import compressed_zone_shear
from femech.ntc.strengthening.steel import NO_PLASTER, Plaster, Steel

Situation = Literal["nonlinear", "seismic", "static"]
_TYING_SHARES = tuple(step / 20 for step in range(21))


class Coupling(NamedTuple):
    """A spandrel's shear at its peak, and after it `cracks` diagonally; `beam_kN` is the ring beam's part."""

    peak_kN: float
    residual_kN: float
    cracks: bool
    beam_kN: float


@dataclass(frozen=True)
class _Section:
    _is_spandrel: ClassVar[bool] = False
    masonry: MasonryProperties
    length: float
    height: float
    thickness: float
    edition: Edition = "NTC2018"
    strengthening: tuple[Strengthening, ...] = ()
    rules: Checks = field(default_factory=Checks)

    def __post_init__(self) -> None:
        require_positive(length=self.length, height=self.height, thickness=self.thickness)
        if not self.strengthening:
            return
        try:  # refuse now what would otherwise stop an analysis half way
            panel = self._panel("static")
            if self.reinforcement:
                self.reinforcement.truss(panel, 0.0)
        except InputError as error:
            names = ", ".join(f'"{entry.name}"' for entry in self.strengthening)
            raise InputError(f"[[strengthening]] {names}: {error}") from None

    @cached_property
    def material(self) -> MasonryProperties:
        """The masonry after the factors of Tab. C8.5.II."""
        return strengthened_material(self.masonry, self.strengthening, self.thickness, self.edition)

    @cached_property
    def reinforcement(self) -> Reinforcement | None:
        depth = self.height if self._is_spandrel else self.length
        return reinforcement_of(self.strengthening, depth, self.rules.conventions, self._is_spandrel)

    @property
    def weight_kN_m3(self) -> float:
        """Weight, coats included, per volume of the bare wall."""
        return weight_with_coats(self.masonry, self.strengthening, self.thickness)

    @property
    def E_MPa(self) -> float:
        """Uncracked modulus, referred to the bare thickness."""
        return self.material.E_MPa + self._plaster.E_MPa * self._plaster.total / self.thickness

    @property
    def G_MPa(self) -> float:
        return self.material.G_MPa + self._plaster.G_MPa * self._plaster.total / self.thickness

    @property
    def compressive_strength_MPa(self) -> float:
        """Vertical strength over FC, referred to the bare thickness, before the 0.85 of the stress block."""
        bearing = self.reinforcement is not None and self.reinforcement.ends != "free"
        coats = self._plaster.fcd_MPa / 0.85 * self._plaster.total / self.thickness if bearing else 0.0
        return self.material.design(self.material.fm_MPa) + coats

    @property
    def axial_tension_kN(self) -> float:
        """The force that the reinforcement carries along the member, through its end sections."""
        return self.reinforcement.tension(self._panel("nonlinear")) if self.reinforcement else 0.0

    @property
    def bed_joint_tension_kN(self) -> float:
        """The force that the reinforcement carries across a horizontal section of the whole panel."""
        upright = reinforcement_of(self.strengthening, self.length, self.rules.conventions, spandrel=False)
        return (
            upright.tension(Panel(self.material, self.length, self.height, self.thickness))
            if upright
            else 0.0
        )

    def gamma_M(self, situation: Situation) -> float:
        if situation == "seismic":
            return self.rules.gamma_M_seismic or SEISMIC_PARTIAL_FACTOR
        return self.rules.gamma_M if situation == "static" else 1.0

    @property
    def _plaster(self) -> Plaster:
        return self.reinforcement.plaster if isinstance(self.reinforcement, Steel) else NO_PLASTER

    @cached_property
    def _upright(self) -> tuple[MasonryProperties, float, float]:
        """Masonry, length and height of the member seen as a pier: a spandrel is turned by 90 degrees."""
        m = self.material
        if self._is_spandrel:
            return replace(m, fm_MPa=m.fhm_MPa, fhm_MPa=m.fm_MPa), self.height, self.length
        return m, self.length, self.height

    def _panel(self, situation: Situation, position: Position = "end") -> Panel:
        return Panel(
            *self._upright, self.thickness, self.gamma_M(situation), situation == "static", position == "end"
        )

    def _moment(self, panel: Panel, N: float, out_of_plane: bool = False) -> Capacity:
        formula = flexure.out_of_plane_strength if out_of_plane else flexure.flexural_strength
        bare = formula(panel.masonry, panel.length, panel.thickness, N, panel.gamma_M)
        return self.reinforcement.moment(panel, N, bare, out_of_plane) if self.reinforcement else bare

    def _shears(
        self, panel: Panel, N: float, sliding: Callable[..., Capacity], lever: float
    ) -> dict[str, Capacity]:
        """Capacity by check name. `sliding` is the formula that takes `lever`: a moment, or a shear span."""
        m, added = panel.masonry, self.reinforcement
        bare = {
            f"shear_{mode}": sliding(m, panel.length, panel.thickness, N, lever, panel.gamma_M)
            if mode == "sliding"
            else shear.CRACKING[mode](m, panel.length, panel.height, panel.thickness, N, panel.gamma_M)
            for mode in shear.shear_modes(m)
        }
        if added is None:
            return bare
        is_frcm = isinstance(added, Frcm)
        if (added.crosses(panel) and not is_frcm) or (
            is_frcm and "frcm_on_sliding" in self.rules.conventions
        ):
            return {"shear": added.shear(panel, N, min(bare.values()))}
        # Reinforcement across the panel does nothing for a bed joint that slides.
        joint = bare.pop("shear_sliding", None)
        cracking = min(bare.values(), default=None) or shear.diagonal_strength(
            m, panel.length, panel.height, panel.thickness, N, panel.gamma_M
        )
        found = {"shear": added.shear(panel, N, cracking)}
        if joint:
            if not bare and joint.value > found["shear"].value:
                # The bare wall has no cracking check, so this one must not rate it lower.
                found["shear"] = joint
            state = added.in_plane(panel, N) if added.crosses(panel) else None
            held = compressed_zone_shear(panel, state.neutral_axis, N) if state and not state.reason else 0.0
            found["shear_sliding"] = Capacity(held, "sliding") if held > joint.value else joint
        return found

    def _with_own_drifts(self, limits: DriftLimits) -> DriftLimits:
        in_shear = [e.drift_shear_percent / 100 for e in self.strengthening if e.drift_shear_percent]
        in_flexure = [e.drift_flexure_percent / 100 for e in self.strengthening if e.drift_flexure_percent]
        if not in_shear and not in_flexure:
            return limits
        cracks = min(in_shear, default=limits.shear)
        residual = max(cracks, limits.residual) if limits.residual > limits.shear else cracks
        return DriftLimits(
            cracks, min(in_flexure, default=limits.flexure), residual, "given in [[strengthening]]"
        )


@dataclass(frozen=True)
class PierSection(_Section):
    """A pier. Slenderness takes `rho` times `storey_height` (default: the pier's own height)."""

    _: KW_ONLY
    storey_height: float | None = None
    rho: float = 1.0

    @cached_property
    def crushing_kN(self) -> float:
        """The axial force at which it has no moment left, in the nonlinear analysis."""
        return flexure.crushing_load(self.compressive_strength_MPa, self.length, self.thickness)

    def moment_capacity(
        self, N: float, situation: Situation = "nonlinear", position: Position = "end"
    ) -> Capacity:
        return self._moment(self._panel(situation, position), N)

    def out_of_plane_capacity(
        self, N: float, situation: Situation = "nonlinear", position: Position = "end"
    ) -> Capacity:
        return self._moment(self._panel(situation, position), N, out_of_plane=True)

    def shear_capacity(self, N: float, h0: float, situation: Situation = "nonlinear") -> Capacity:
        """The least of the shear modes, for a shear span h0 = M/V."""
        if not h0 >= 0:
            raise InputError(f"the shear span is {h0:g} m; it must be at least 0")
        return min(self._shears(self._panel(situation), N, shear.sliding_strength_at_span, h0).values())

    def pushover_shear(self, N: float, h0: float, least_friction_N: float) -> Capacity:
        """`shear_capacity`, but a bed joint keeps the friction of `least_friction_N` however far it opens.

        The code's formula tends to the overturning shear as the compressed length vanishes. A pushover rocks
        on its bed joints, and must not take that for sliding.
        """
        panel = self._panel("nonlinear")
        modes = self._shears(panel, N, shear.sliding_strength_at_span, h0)
        if (sliding := modes.get("shear_sliding")) is not None:
            friction = panel.masonry.friction * least_friction_N
            # Units that break bound it still, over the length of the stress block.
            breaking = shear.sliding_stress_limit(panel.masonry) / (0.85 * panel.fd_MPa) * least_friction_N
            modes["shear_sliding"] = Capacity(max(sliding.value, min(friction, breaking)), "sliding")
        return min(modes.values())

    def lateral_capacity(self, N: float, h0: float, situation: Situation = "nonlinear") -> Capacity:
        """The shear at which the pier fails, in shear or in flexure (mode "flexure")."""
        require_positive(h0=h0)
        moment, in_shear = self.moment_capacity(N, situation), self.shear_capacity(N, h0, situation)
        if moment.value / h0 <= in_shear.value:
            return Capacity(moment.value / h0, "flexure", moment.reason)
        return in_shear

    def drift_limits(self, N: float = 0.0) -> DriftLimits:
        """Above 0.2 of the compressive strength, N lowers the flexural limit of the 2018 edition."""
        ratio = N / (KPA * self.compressive_strength_MPa * self.length * self.thickness)
        reinforced = self.axial_tension_kN > 0 and any(
            entry.technique == "reinforced_masonry" and entry.horizontal_bars for entry in self.strengthening
        )
        return self._with_own_drifts(
            drift.pier_drift_limits(self.edition, ratio, self.masonry.hollow_blocks, reinforced)
        )

    def checks(
        self, N: float, V: float, M: float, M_out: float, seismic: bool, position: Position = "end"
    ) -> tuple[Check, ...]:
        """Every check of one cross-section under one combination."""
        panel = self._panel("seismic" if seismic else "static", position)
        reinforced = self.reinforcement is not None and self.reinforcement.crosses(panel)
        found = [("flexure", self._moment(panel, N), M, "kNm")]
        found += [(name, c, V, "kN") for name, c in self._shears(panel, N, shear.sliding_strength, M).items()]
        if seismic or reinforced:
            found.append(("out_of_plane", self._moment(panel, N, out_of_plane=True), M_out, "kNm"))
        if not seismic:
            height, thickness, fd = self.storey_height or self.height, self.thickness, panel.fd_MPa
            if reinforced and isinstance(self.reinforcement, Steel):
                thickness, fd = (
                    thickness + self._plaster.total,
                    self.reinforcement.equivalent_strengths(panel)[1],
                )
            # The reinforcement takes the moment, but the wall can still buckle.
            if N > 0 or not reinforced:
                en1996 = "en1996_out_of_plane" in self.rules.conventions
                moment = 0.0 if reinforced else M_out
                axial = stability.axial_capacity(
                    fd, self.length, height, thickness, N, moment, position, self.rho, en1996
                )
                found.append(("out_of_plane_axial", axial, N, "kN"))
            limit = Capacity(stability.SLENDERNESS_LIMIT, "slenderness")
            found.append(("slenderness", limit, stability.slenderness(height, thickness, self.rho), ""))
        return tuple(
            capacity.against(name, demand, unit, self.edition) for name, capacity, demand, unit in found
        )


@dataclass(frozen=True)
class SpandrelSection(_Section):
    """A spandrel: `length` is its clear span and `height` its depth. `tie_kN` is 0 without a tie."""

    _is_spandrel: ClassVar[bool] = True
    _: KW_ONLY
    tie_kN: float = 0.0
    lintel: str = "arch"
    ring_beam: RingBeamStrength | None = None  # its tension is part of `tie_kN`

    def with_ring_beam(self, pier_stress_MPa: float, situation: Situation = "nonlinear") -> Coupling:
        """The shear of masonry and ring beam together. The bars serve once: as a tie or in bending."""
        ring = self.ring_beam
        options = []
        for tying in _TYING_SHARES if ring else (1.0,):
            spared = (1 - tying) * ring.tie_kN if ring else 0.0
            section = replace(self, tie_kN=max(self.tie_kN - spared, 0.0)) if spared else self
            masonry = section.strength(pier_stress_MPa, situation)
            beam = ring.coupling_kN(self.length, tying, situation != "nonlinear") if ring else 0.0
            peak = min(masonry.shear.value, masonry.flexural_shear)
            residual = min(masonry.residual_fraction * masonry.shear.value, peak)
            cracks = masonry.shear.value <= masonry.flexural_shear
            options.append(Coupling(peak + beam, residual + beam, cracks, beam))
        best = max(options, key=lambda option: round(option.peak_kN, 9))
        return best._replace(residual_kN=max(option.residual_kN for option in options))

    def strength(self, pier_stress_MPa: float = 0.0, situation: Situation = "nonlinear") -> SpandrelStrength:
        """Shear and moment, given the mean vertical stress in the piers beside the spandrel."""
        panel = self._panel(situation)
        tie = math.inf if self.tie_kN and "unlimited_tie" in self.rules.conventions else self.tie_kN
        bare = spandrels.spandrel_strength(
            self.material,
            self.length,
            self.height,
            self.thickness,
            tie,
            pier_stress_MPa,
            self.lintel,
            self.edition,
            panel.gamma_M,
        )
        if self.reinforcement is None:
            return bare
        moment = self.reinforcement.moment(panel, 0.0, bare.moment)
        in_shear = self.reinforcement.shear(panel, 0.0, bare.shear)
        # The Circolare's residual is a share of the bare masonry's strength.
        residual = bare.residual_fraction * bare.shear.value / in_shear.value if in_shear.value else 0.0
        return SpandrelStrength(in_shear, moment, 2 * moment.value / self.length, residual)

    def drift_limits(self) -> DriftLimits:
        """Horizontal steel that passes the end sections counts as a tie; fibres fail too early to."""
        tied = self.tie_kN > 0 or (isinstance(self.reinforcement, Steel) and self.axial_tension_kN > 0)
        return self._with_own_drifts(
            drift.spandrel_drift_limits(self.edition, tied, self.masonry.hollow_blocks)
        )

    def checks(
        self, N: float, V: float, M: float, M_out: float, seismic: bool, pier_stress_MPa: float = 0.0
    ) -> tuple[Check, ...]:
        """Flexure and shear of an end section. The code has no out-of-plane check of a spandrel."""
        situation: Situation = "seismic" if seismic else "static"
        strength = self.strength(pier_stress_MPa, situation)
        moment, shears = strength.moment, {"shear": strength.shear}
        if "spandrel_axial_force" in self.rules.conventions:
            panel = self._panel(situation)
            moment = moment if self.tie_kN else self._moment(panel, N)
            shears = self._shears(panel, N, shear.sliding_strength, M)
        elif self.ring_beam:
            together = self.with_ring_beam(pier_stress_MPa, situation)
            couple = together.peak_kN * self.length / 2
            moment = Capacity(couple, moment.mode) if couple > moment.value else moment
            shears = {"shear": Capacity(strength.shear.value + together.beam_kN, strength.shear.mode)}
        return (
            moment.against("flexure", M, "kNm", self.edition),
            *(capacity.against(name, V, "kN", self.edition) for name, capacity in shears.items()),
        )
