"""Resistance of ties, anchor plates and FRCM strips. Millimetres and MPa in, kN out.

The code gives no formulas for anchors: these are the equilibrium models of common practice.
"""

import math
from dataclasses import dataclass

GAMMA_M = 2.0
"""Partial factor of masonry under earthquake (Circolare 2019 C8.7.1)."""
GAMMA_PLATE = 1.05
"""Partial factor of a steel section (NTC 2018 Table 4.2.VII)."""


@dataclass(frozen=True)
class PlateShape:
    """A rectangle, or the circle inscribed in a square."""

    width_mm: float
    height_mm: float
    round: bool = False

    @property
    def area_mm2(self) -> float:
        return self.width_mm * self.height_mm * (math.pi / 4 if self.round else 1)

    @property
    def perimeter_mm(self) -> float:
        return math.pi * self.width_mm if self.round else 2 * (self.width_mm + self.height_mm)


@dataclass(frozen=True)
class AnchorWall:
    """The wall behind a plate, with its design strengths."""

    thickness_mm: float
    fd_MPa: float
    ftd_MPa: float
    fvd_MPa: float


def design_strength_MPa(mean_MPa: float, confidence_factor: float) -> float:
    """f / (FC gamma_M) (Circolare 2019 C8.7.1)."""
    return mean_MPa / (confidence_factor * GAMMA_M)


def design_shear_MPa(fv0_MPa: float, confidence_factor: float, normal_stress_MPa: float) -> float:
    """(fv0 / FC + 0.4 sigma) / gamma_M, compression positive (NTC 2018 [11.10.4] with C8.7.1)."""
    return (fv0_MPa / confidence_factor + 0.4 * normal_stress_MPa) / GAMMA_M


def bar_area_mm2(diameter_mm: float) -> float:
    return math.pi * diameter_mm**2 / 4


def bar_kN(diameter_mm: float, fyd_MPa: float) -> float:
    """Yield of the gross section."""
    return bar_area_mm2(diameter_mm) * fyd_MPa / 1000


def punching_area_mm2(plate: PlateShape, thickness_mm: float) -> float:
    """Projection on the wall's face of the surface that spreads at 45° from the plate's edge."""
    return thickness_mm * (plate.perimeter_mm + (math.pi if plate.round else 4) * thickness_mm)


def punching_kN(plate: PlateShape, thickness_mm: float, ftd_MPa: float) -> float:
    """Tension on the 45° surface."""
    return punching_area_mm2(plate, thickness_mm) * ftd_MPa / 1000


def shear_area_mm2(plate: PlateShape, thickness_mm: float) -> float:
    return thickness_mm * plate.perimeter_mm


def shear_kN(plate: PlateShape, thickness_mm: float, fvd_MPa: float) -> float:
    """Shear round the prism of masonry behind the plate."""
    return shear_area_mm2(plate, thickness_mm) * fvd_MPa / 1000


def crushing_kN(plate: PlateShape, fd_MPa: float) -> float:
    """Uniform pressure under the plate."""
    return plate.area_mm2 * fd_MPa / 1000


def plate_bending_kN(plate: PlateShape, thickness_mm: float, fyd_MPa: float) -> float:
    """First yield on the section through the bar, under uniform pressure.

    A rectangle of long side a takes T a / 8 on b s² / 6; a disc takes T D / (3 pi) on D s² / 6.
    """
    short, long = sorted((plate.width_mm, plate.height_mm))
    return (math.pi / 2 if plate.round else 4 / 3 * short / long) * fyd_MPa * thickness_mm**2 / 1000


def masonry_resistances_kN(plate: PlateShape, wall: AnchorWall) -> dict[str, float]:
    """Each way the wall can fail behind a plate."""
    return {
        "punching": punching_kN(plate, wall.thickness_mm, wall.ftd_MPa),
        "shear": shear_kN(plate, wall.thickness_mm, wall.fvd_MPa),
        "crushing": crushing_kN(plate, wall.fd_MPa),
    }


def strip_kN(
    area_mm2: float, sigma_lim_conv_MPa: float, eta_a: float, anchorage_factor: float, gamma_m: float
) -> float:
    """alpha eta_a A sigma_lim,conv / gamma_m at each end of an FRCM strip (after CNR-DT 215/2018)."""
    return anchorage_factor * eta_a * area_mm2 * sigma_lim_conv_MPa / gamma_m / 1000
