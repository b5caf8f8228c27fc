"""Fibres bonded to the faces of a wall: the section that FRP and FRCM share."""

from abc import abstractmethod
from dataclasses import dataclass

from femech.ntc.strengthening.base import Panel, Reinforcement
from femech.ntc.strengthening.layers import Law, LayeredSection

STRIP_PITCH = 0.02  # m; a sheet is integrated as strips about this wide


@dataclass(frozen=True, kw_only=True)
class Sheets(Reinforcement):
    """`along_mm` and `across_mm` are the thicknesses of dry fibre on each face."""

    along_mm: float
    across_mm: float
    Ef_MPa: float
    faces: int = 2
    coverage: float = 1.0

    @abstractmethod
    def design_strain(self, panel: Panel, thickness_mm: float, at_end: bool) -> float:
        """εfd, where the fibres end or between their ends."""

    @property
    def has_longitudinal(self) -> bool:
        return self.along_mm > 0

    def sections(self, panel: Panel, out_of_plane: bool) -> list[LayeredSection | None]:
        at_end = panel.end and self.ends != "anchored"
        law = Law(self.Ef_MPa, self.design_strain(panel, self.along_mm, at_end))
        per_face = self.along_mm * self.coverage * 1000 * panel.length
        if out_of_plane:
            sheet = (panel.thickness + self.along_mm / 2000, per_face)
            section = LayeredSection([panel.band(True)], [sheet], law, panel.thickness / 2)
            return [section] if self.faces == 2 else [section, None]
        count = max(round(panel.length / STRIP_PITCH), 10)
        strips = [((i + 0.5) * panel.length / count, self.faces * per_face / count) for i in range(count)]
        return [LayeredSection([panel.band(False)], strips, law, panel.length / 2)]
