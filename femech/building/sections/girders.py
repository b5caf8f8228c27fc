"""The sections of steel and timber beams."""

import math
from dataclasses import dataclass

from femech.model.girders import Girder, SteelBeam
from femech.ntc.girders import timber_shear_area

_STEEL_KN_M3, _STEEL_E_MPA = 78.5, 210_000.0
_FILLET_AREA, _FILLET_CENTRE = 1 - math.pi / 4, 0.2234  # of r², and of r from the flange


@dataclass(frozen=True)
class GirderSection:
    """Sizes in metres. `inertia` is the second moment of area for bending along the depth."""

    name: str
    width: float
    depth: float
    area: float
    inertia: float
    shear_area: float
    E_MPa: float
    weight_kN_m3: float

    @property
    def modulus(self) -> float:
        """The elastic section modulus, in m³."""
        return 2 * self.inertia / self.depth


def girder_section(beam: Girder) -> GirderSection:
    if isinstance(beam, SteelBeam):
        return _steel_section(beam)
    area = beam.width * beam.depth
    return GirderSection(
        name=f"{beam.width:g}×{beam.depth:g}",
        width=beam.width,
        depth=beam.depth,
        area=area,
        inertia=area * beam.depth**2 / 12,
        shear_area=timber_shear_area(area, beam.fvk_MPa),
        E_MPa=beam.E_MPa,
        weight_kN_m3=beam.weight_kN_m3,
    )


def _steel_section(beam: SteelBeam) -> GirderSection:
    shape = beam.shape
    h, b, tw, tf, r = (
        mm / 1000 for mm in (shape.depth_mm, shape.width_mm, shape.web_mm, shape.flange_mm, shape.radius_mm)
    )
    web, fillets = h - 2 * tf, 4 * _FILLET_AREA * r**2
    area = 2 * b * tf + web * tw + fillets
    inertia = (b * h**3 - (b - tw) * web**3) / 12 + fillets * (web / 2 - _FILLET_CENTRE * r) ** 2
    name = beam.profile if isinstance(beam.profile, str) else f"I {shape.depth_mm:g}×{shape.width_mm:g}"
    return GirderSection(
        name=f"{beam.count} × {name}" if beam.count > 1 else name,
        width=beam.width,
        depth=h,
        area=beam.count * area,
        inertia=beam.count * inertia,
        shear_area=beam.count * (area - 2 * b * tf + (tw + 2 * r) * tf),
        E_MPa=_STEEL_E_MPA,
        weight_kN_m3=_STEEL_KN_M3,
    )
