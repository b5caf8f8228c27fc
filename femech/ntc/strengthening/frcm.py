"""Fabric-reinforced cementitious matrix, after CNR-DT 215/2018."""

from dataclasses import dataclass

from femech.ntc.masonry import Capacity
from femech.ntc.masonry.capacity import KPA
from femech.ntc.strengthening.base import Panel, Truss
from femech.ntc.strengthening.sheets import STRIP_PITCH, Sheets

ENVIRONMENT_FACTORS = {"internal": 0.9, "external": 0.8, "aggressive": 0.7}
_GAMMA_M, _GAMMA_MODEL = 1.5, 2.0
_SHEAR_EFFICIENCY = 0.8
_ONE_FACE = 0.7
_STATIC_GAIN = 1.5


@dataclass(frozen=True, kw_only=True)
class Frcm(Sheets):
    """`alpha` raises the conventional limit stress away from the ends, up to the fibres' strength."""

    family = "frcm"
    sigma_lim_MPa: float
    ffk_MPa: float
    eta_a: float
    alpha: float = 1.5
    halved_in_plane: bool = False

    def design_strain(self, panel: Panel, thickness_mm: float, at_end: bool) -> float:
        """3.1 and 3.2."""
        stress = min(self.sigma_lim_MPa * (1.0 if at_end else self.alpha), self.ffk_MPa)
        return self.eta_a * stress / (_GAMMA_M * self.Ef_MPa)

    def credited(self, panel: Panel, bare: float, layered: float, out_of_plane: bool) -> float:
        """4.1.2 and 4.2: half the gain counts out of plane, and at most 50% in a static combination."""
        gain = max(layered - bare, 0.0) / (_GAMMA_MODEL if out_of_plane or self.halved_in_plane else 1.0)
        return min(bare + gain, _STATIC_GAIN * bare) if panel.static else bare + gain

    def truss(self, panel: Panel, N: float, masonry: float | None = None) -> Truss:
        """4.1.1: the fibres add to the wall's own shear, `masonry` (default: at diagonal cracking)."""
        if masonry is None:
            masonry = panel.cracking_strength(N)
        stress = self.Ef_MPa * self.design_strain(panel, self.across_mm, at_end=False)
        area = self.faces * self.across_mm * min(panel.length, panel.height)
        fibres = area * _SHEAR_EFFICIENCY * stress / _GAMMA_MODEL * (_ONE_FACE if self.faces == 1 else 1.0)
        tie = min(masonry + fibres, _STATIC_GAIN * masonry) if panel.static else masonry + fibres
        depth = panel.length - STRIP_PITCH / 2
        return Truss(depth, masonry, fibres, tie, 0.25 * panel.fd_MPa * KPA * panel.thickness * depth)

    def shear(self, panel: Panel, N: float, bare: Capacity) -> Capacity:
        truss = self.truss(panel, N, bare.value)
        if min(truss.tie, truss.strut) <= bare.value or (N < 0 and self.tension(panel) <= -N):
            return bare
        return min(Capacity(truss.tie, "frcm_shear"), Capacity(truss.strut, "frcm_strut"))
