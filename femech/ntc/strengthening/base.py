"""What every kind of reinforcement provides."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import lru_cache
from typing import ClassVar, Literal, NamedTuple

from femech.ntc.masonry import Capacity, MasonryProperties
from femech.ntc.masonry.shear import CRACKING, shear_modes
from femech.ntc.strengthening.layers import Band, LayeredSection, Ultimate

Ends = Literal["free", "bonded", "anchored"]


class Panel(NamedTuple):
    """The bare wall in one design situation. `height` runs along its axis; `end` picks an end section."""

    masonry: MasonryProperties
    length: float
    height: float
    thickness: float
    gamma_M: float = 1.0
    static: bool = False
    end: bool = True

    @property
    def fd_MPa(self) -> float:
        return self.masonry.design(self.masonry.fm_MPa, self.gamma_M)

    @property
    def cohesion_MPa(self) -> float:
        """fv0 over FC. Irregular masonry has none, and gives its τ0 instead."""
        masonry = self.masonry
        return masonry.design(masonry.tau0_MPa if masonry.fv0_MPa is None else masonry.fv0_MPa)

    def band(self, out_of_plane: bool, offset: float = 0.0) -> Band:
        depth, width = (self.thickness, self.length) if out_of_plane else (self.length, self.thickness)
        return Band(offset, offset + depth, width, 0.85 * self.fd_MPa)

    def cracking_strength(self, N: float) -> float:
        """The bare wall's shear at diagonal or stepped cracking, in kN."""
        modes = [mode for mode in shear_modes(self.masonry) if mode in CRACKING] or ["diagonal"]
        shape = (self.length, self.height, self.thickness)
        return min(CRACKING[mode](self.masonry, *shape, N, self.gamma_M).value for mode in modes)


class Truss(NamedTuple):
    """Shear in kN: the masonry's and the reinforcement's shares, their usable sum, and the strut's limit."""

    depth: float
    masonry: float
    reinforcement: float
    tie: float
    strut: float
    reason: str | None = None


@dataclass(frozen=True, kw_only=True)
class Reinforcement(ABC):
    """Reinforcement `along` a panel's axis resists bending, and that `across` it shear."""

    family: ClassVar[str]
    ends: Ends = "bonded"

    @property
    @abstractmethod
    def has_longitudinal(self) -> bool: ...

    @abstractmethod
    def sections(self, panel: Panel, out_of_plane: bool) -> list[LayeredSection | None]:
        """The section for each sign of the moment that differs; None where no reinforcement is stretched."""

    @abstractmethod
    def truss(self, panel: Panel, N: float) -> Truss | None:
        """The shear mechanism, or None if this reinforcement forms none."""

    def crosses(self, panel: Panel) -> bool:
        """Whether reinforcement passes through the panel's section."""
        return self.has_longitudinal and not (panel.end and self.ends == "free")

    def credited(self, panel: Panel, bare: float, layered: float, out_of_plane: bool) -> float:
        """The design moment, from the bare wall's and the layered section's."""
        return max(bare, layered)

    def moment(self, panel: Panel, N: float, bare: Capacity, out_of_plane: bool = False) -> Capacity:
        """The moment in kNm under its worse sign, given that of the bare wall."""
        if not self.crosses(panel):
            return bare
        mode = f"{self.family}_{'out_of_plane' if out_of_plane else 'flexure'}"
        capacities = []
        for state in ultimate_states(self, panel, N, out_of_plane):
            value = self.credited(panel, bare.value, state.moment, out_of_plane) if state else bare.value
            reason = None if value else (state and state.reason) or bare.reason
            capacities.append(Capacity(value, mode, reason))
        return min(capacities, key=lambda capacity: capacity.value)

    def shear(self, panel: Panel, N: float, bare: Capacity) -> Capacity:
        """The shear in kN, never less than that of the bare wall."""
        truss = self.truss(panel, N)
        if truss is None:
            return bare
        value = 0.0 if truss.reason else min(truss.tie, truss.strut)
        if value <= bare.value:
            return bare
        return Capacity(value, f"{self.family}_{'strut' if truss.strut < truss.tie else 'shear'}")

    def tension(self, panel: Panel) -> float:
        """The force, in kN, that the reinforcement carries through the panel's section."""
        section = self.sections(panel, False)[0] if self.crosses(panel) else None
        return float(section.areas_mm2.sum()) * section.law.strength_MPa / 1000 if section else 0.0

    def in_plane(self, panel: Panel, N: float) -> Ultimate | None:
        """The flexural state that gives a truss its depth: at mid-height if the ends are bare."""
        if not self.has_longitudinal:
            return None
        return ultimate_states(self, panel if self.crosses(panel) else panel._replace(end=False), N, False)[0]


@lru_cache(maxsize=1024)
def _sections(reinforcement: Reinforcement, panel: Panel, out_of_plane: bool) -> list[LayeredSection | None]:
    return reinforcement.sections(panel, out_of_plane)


@lru_cache(maxsize=16)  # flexure and shear ask for the same state
def ultimate_states(
    reinforcement: Reinforcement, panel: Panel, N: float, out_of_plane: bool
) -> tuple[Ultimate | None, ...]:
    return tuple(
        section.solve(N) if section else None for section in _sections(reinforcement, panel, out_of_plane)
    )


def coated_weight(weight_kN_m3: float, thickness: float, coats: float, coat_weight_kN_m3: float) -> float:
    """Weight per volume of the bare wall, with coats of total thickness `coats`."""
    return weight_kN_m3 + coat_weight_kN_m3 * coats / thickness
