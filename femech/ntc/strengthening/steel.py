"""Steel bars: inside reinforced masonry (7.8.3.2), or in coats of plaster treated by the same rules."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from femech.ntc.masonry.capacity import KPA
from femech.ntc.masonry.shear import sliding_stress_limit
from femech.ntc.strengthening.base import Panel, Reinforcement, Truss
from femech.ntc.strengthening.layers import Band, Law, LayeredSection

STEEL_STRAIN_LIMIT = 0.01


class Plaster(NamedTuple):
    """A coat `thickness` m thick on one or two faces, with the concrete formulas of 4.1.2.1.1 and 11.2.10."""

    thickness: float
    Rck_MPa: float
    faces: int = 2

    @property
    def total(self) -> float:
        return self.faces * self.thickness

    @property
    def fck_MPa(self) -> float:
        return 0.83 * self.Rck_MPa

    @property
    def fcd_MPa(self) -> float:
        return 0.85 * self.fck_MPa / 1.5

    @property
    def fctd_MPa(self) -> float:
        return 0.7 * 0.3 * math.pow(self.fck_MPa, 2 / 3) / 1.5

    @property
    def E_MPa(self) -> float:
        return 22_000 * math.pow((self.fck_MPa + 8) / 10, 0.3)

    @property
    def G_MPa(self) -> float:
        return self.E_MPa / 2.4


NO_PLASTER = Plaster(0.0, 0.0, 0)


@dataclass(frozen=True, kw_only=True)
class Steel(Reinforcement):
    """`along` lists (position in m, area in mm2), symmetric about the middle; areas sum both faces."""

    family = "reinforced"
    along: tuple[tuple[float, float], ...]
    across_mm2_m: float
    fyk_MPa: float = 450.0
    Es_MPa: float = 210_000.0
    plaster: Plaster = NO_PLASTER
    limit_strain: float = STEEL_STRAIN_LIMIT
    edilus_truss: bool = False

    @property
    def fyd_MPa(self) -> float:
        return self.fyk_MPa / 1.15

    @property
    def has_longitudinal(self) -> bool:
        return bool(self.along)

    def sections(self, panel: Panel, out_of_plane: bool) -> list[LayeredSection | None]:
        law, plaster = Law(self.Es_MPa, self.limit_strain, self.fyd_MPa), self.plaster
        if not out_of_plane:
            bands = [panel.band(False), Band(0, panel.length, plaster.total, plaster.fcd_MPa)]
            return [LayeredSection(bands, self.along, law, panel.length / 2)]
        area, t, coat = sum(area for _, area in self.along), panel.thickness, plaster.thickness
        if not plaster.faces:
            return [LayeredSection([panel.band(True)], [(t / 2, area)], law, t / 2)]

        def coated(offset: float, tops: list[float]) -> LayeredSection:
            coats = [Band(top, top + coat, panel.length, plaster.fcd_MPa) for top in tops]
            meshes = [(top + coat / 2, area / len(tops)) for top in tops]
            return LayeredSection([panel.band(True, offset), *coats], meshes, law, offset + t / 2)

        if plaster.faces == 2:
            return [coated(coat, [0, coat + t])]
        return [coated(coat, [0]), coated(0, [t])]

    def equivalent_strengths(self, panel: Panel) -> tuple[float, float]:
        """Cohesion before γM, and design compressive strength, in MPa, averaged over wall and coats."""
        t, plaster = panel.thickness, self.plaster
        return (
            (t * panel.cohesion_MPa + plaster.total * plaster.fctd_MPa) / (t + plaster.total),
            (t * panel.fd_MPa + plaster.total * plaster.fcd_MPa) / (t + plaster.total),
        )

    def truss(self, panel: Panel, N: float) -> Truss | None:
        """[7.8.7] to [7.8.10]; d reaches the centroid of the bars in tension at the flexural limit."""
        state = self.in_plane(panel, N)
        if state is None:
            return None
        d, total = state.effective_depth, panel.thickness + self.plaster.total
        cohesion, fd = self.equivalent_strengths(panel)
        sigma = N / KPA / total / (panel.length if self.edilus_truss else d)
        fvd = max(cohesion + panel.masonry.friction * sigma, 0.0) / panel.gamma_M
        masonry = d * total * KPA * fvd
        if not self.plaster.faces:
            masonry = min(masonry, d * total * KPA * sliding_stress_limit(panel.masonry, panel.gamma_M))
        if not self.edilus_truss and (self.plaster.faces or panel.masonry.fv0_MPa is None):
            # Steel does not give old masonry the joints of new: it still cracks diagonally.
            coats = d * self.plaster.total * KPA * self.plaster.fctd_MPa / panel.gamma_M
            masonry = min(masonry, panel.cracking_strength(N) + coats)
        steel = 0.6 * d * self.across_mm2_m * self.fyd_MPa / KPA
        return Truss(d, masonry, steel, masonry + steel, 0.3 * fd * KPA * total * d, state.reason)
