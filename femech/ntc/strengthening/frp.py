"""Fibre-reinforced polymer, after CNR-DT 200 R1/2013."""

import math
from dataclasses import dataclass

from femech.errors import InputError
from femech.ntc.masonry import MasonryProperties
from femech.ntc.masonry.capacity import KPA
from femech.ntc.masonry.shear import sliding_stress_limit
from femech.ntc.strengthening.base import Panel, Truss
from femech.ntc.strengthening.sheets import Sheets

# ηa, with epoxy resin.
ENVIRONMENT_FACTORS = {
    "glass": {"internal": 0.75, "external": 0.65, "aggressive": 0.50},
    "aramid": {"internal": 0.85, "external": 0.75, "aggressive": 0.70},
    "carbon": {"internal": 0.95, "external": 0.85, "aggressive": 0.85},
}
_KG_MM = {"brick": 0.031, "tuff": 0.048, "calcarenite": 0.012}
GAMMA_RUPTURE, GAMMA_DEBONDING, GAMMA_SHEAR = 1.1, 1.2, 1.2
_INTERMEDIATE = 1.5


def debonding_stress(masonry: MasonryProperties, substrate: str | None, Ef_MPa: float, tf_mm: float) -> float:
    """5.3.2: ffdd in MPa, at the end of a sheet. The width factor kb takes its least value, 1."""
    if substrate is None:
        raise InputError(f"FRP debonding needs a substrate ({', '.join(_KG_MM)})")
    if masonry.unit_strength_MPa is None or masonry.unit_tensile_strength_MPa is None:
        raise InputError("FRP debonding needs the masonry's unit_strength_MPa")
    units = math.sqrt(masonry.unit_strength_MPa * masonry.unit_tensile_strength_MPa)
    fracture_energy = _KG_MM[substrate] * units / masonry.confidence_factor
    return math.sqrt(2 * Ef_MPa * fracture_energy / tf_mm) / GAMMA_DEBONDING


@dataclass(frozen=True, kw_only=True)
class Frp(Sheets):
    family = "frp"
    ffk_MPa: float
    eta_a: float
    substrate: str | None
    debonding: bool = True
    edilus_truss: bool = False

    def design_strain(self, panel: Panel, thickness_mm: float, at_end: bool) -> float:
        """5.2.3: the lesser of rupture and debonding."""
        stress = self.eta_a * self.ffk_MPa / GAMMA_RUPTURE
        if self.debonding:
            bond = debonding_stress(panel.masonry, self.substrate, self.Ef_MPa, thickness_mm)
            stress = min(stress, bond if at_end else _INTERMEDIATE * bond)
        return stress / self.Ef_MPa

    def truss(self, panel: Panel, N: float) -> Truss | None:
        """5.4.1.2.2. The truss needs fibres in both directions."""
        state = self.in_plane(panel, N)
        if state is None or not self.across_mm:
            return None
        d, t, masonry = state.effective_depth, panel.thickness, panel.masonry
        stress = self.Ef_MPa * self.design_strain(panel, self.across_mm, self.ends != "anchored")
        fibres = 0.6 * d * self.faces * self.across_mm * self.coverage * stress / GAMMA_SHEAR
        if self.edilus_truss:
            total = t + self.faces * self.across_mm / 1000
            friction = masonry.friction * N * total / (panel.length * t)
            share = max(d * (panel.cohesion_MPa * KPA * t + friction) / panel.gamma_M / GAMMA_SHEAR, 0.0)
            strength = panel.fd_MPa
        else:
            share = min(compressed_zone_shear(panel, state.neutral_axis, N), panel.cracking_strength(N))
            strength = masonry.design(masonry.fhm_MPa, panel.gamma_M)
        return Truss(d, share, fibres, share + fibres, 0.3 * strength * KPA * t * d, state.reason)


def compressed_zone_shear(panel: Panel, neutral_axis: float, N: float) -> float:
    """x·t·fvd in kN: sliding on the zone that the reinforcement keeps compressed."""
    area = min(max(neutral_axis, 0.0), panel.length) * panel.thickness
    if area == 0:
        return 0.0
    value = (area * KPA * panel.cohesion_MPa + panel.masonry.friction * N) / panel.gamma_M
    return max(min(value, area * KPA * sliding_stress_limit(panel.masonry, panel.gamma_M)), 0.0)
