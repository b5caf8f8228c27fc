"""A resolved rectangular section, and its capacities in one plane and sense of bending."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from femech.errors import InputError
from femech.ntc.concrete import flexure, joints, rotation, shear
from femech.ntc.concrete.arrays import KPA_PER_MPA, Floats, finite, non_negative
from femech.ntc.concrete.clauses import clause
from femech.ntc.concrete.materials import ConcreteLaw, SteelLaw, Strengths, confined
from femech.ntc.hazard import Edition

Plane = Literal["depth", "width"]
Basis = Literal["mean", "ductile", "brittle", "upper"]
_WALL_ASPECT = 4
_KEPT_AFTER_SPALLING = 0.85


class Bar(NamedTuple):
    """From the centre, `y` along the width and `z` along the depth, towards the top bars. In m."""

    y: float
    z: float
    diameter: float

    @property
    def area(self) -> float:
        return math.pi * self.diameter**2 / 4


@dataclass(frozen=True)
class Hoops:
    """In m. `inset` runs from the face to the stirrup's axis; `efficiency` is alpha, 0 if they can open."""

    diameter: float
    spacing: float
    legs: int
    cross_legs: int
    inset: float
    efficiency: float

    def area_per_m(self, plane: Plane) -> float:
        legs = self.legs if plane == "depth" else self.cross_legs
        return legs * math.pi * self.diameter**2 / 4 / self.spacing


@dataclass(frozen=True)
class RcSection:
    """All that models and checks need of a member's section. Hashable, so equal ones can be grouped.

    `mean` strengths are for the analysis, `ductile` (mean/FC) for rotations, `brittle` (mean/FC/gamma) for
    shear and joints, `upper` (mean x FC) for the moments that load a brittle mechanism.
    """

    name: str
    edition: Edition
    width: float
    depth: float
    bars: tuple[Bar, ...]
    hoops: Hoops
    mean: Strengths
    ductile: Strengths
    brittle: Strengths
    upper: Strengths
    Ec_MPa: float
    Es_MPa: float
    steel_ultimate_strain: float
    weight_kN_m3: float
    is_column: bool
    primary: bool
    detailing_factor: float
    bond_factor: float
    rotation_formula: Literal["empirical", "plastic_hinge", "ghersi"]
    uses_cyclic_shear: bool

    @property
    def area(self) -> float:
        return self.width * self.depth

    @property
    def steel_area(self) -> float:
        return sum(bar.area for bar in self.bars)

    @property
    def bar_diameter(self) -> float:
        return sum(bar.diameter for bar in self.bars) / len(self.bars)

    @property
    def shear_clause(self) -> str:
        return clause("seismic_shear" if self.uses_cyclic_shear else "strut_shear", self.edition)

    def laws(self, basis: Basis) -> tuple[ConcreteLaw, SteelLaw]:
        """Unconfined concrete and the longitudinal steel."""
        strengths: Strengths = getattr(self, basis)
        steel = SteelLaw(strengths.fy_MPa, self.Es_MPa, self.steel_ultimate_strain)
        return ConcreteLaw(strengths.fc_MPa), steel

    def core_law(self, basis: Basis) -> ConcreteLaw:
        """Concrete inside the stirrups' axes (NTC 2018 4.1.2.1.2.1)."""
        strengths: Strengths = getattr(self, basis)
        hoops = self.hoops
        along_depth = hoops.area_per_m("depth") / (self.width - 2 * hoops.inset)
        along_width = hoops.area_per_m("width") / (self.depth - 2 * hoops.inset)
        pressure = hoops.efficiency * strengths.fyw_MPa * math.sqrt(along_depth * along_width)
        return confined(ConcreteLaw(strengths.fc_MPa), pressure)

    def bending(self, plane: Plane, sign: int = 1) -> "Bending":
        """Bending and shear along the depth or the width. Sign +1 compresses the top, or the +y face."""
        if plane not in ("depth", "width") or sign not in (1, -1):
            raise InputError(f'plane and sign are "{plane}" and {sign}; expected depth or width, and 1 or -1')
        return Bending(self, plane, sign)


@dataclass(frozen=True)
class Bending:
    """Capacities as magnitudes, for arrays of N (kN, compression positive), shear span (m) and ductility."""

    section: RcSection
    plane: Plane
    sign: int

    @cached_property
    def shape(self) -> flexure.Rectangle:
        s = self.section
        b, h = (s.width, s.depth) if self.plane == "depth" else (s.depth, s.width)
        offsets = [bar.z if self.plane == "depth" else bar.y for bar in s.bars]
        bars = sorted((h / 2 - self.sign * at, bar.area) for at, bar in zip(offsets, s.bars, strict=True))
        return flexure.Rectangle(b, h, tuple(bars))

    @cached_property
    def web(self) -> shear.Web:
        d, tension_area = self._row(-1)
        s = self.section
        stirrups = s.hoops.area_per_m(self.plane)
        return shear.Web(
            self.shape.b, self.shape.h, d, d - self._row(0)[0], stirrups, tension_area, s.steel_area
        )

    @property
    def is_wall(self) -> bool:
        return self.section.is_column and self.shape.h > _WALL_ASPECT * self.shape.b + 1e-9

    def axial_range_kN(self, basis: Basis = "ductile") -> tuple[float, float]:
        """Greatest tension (negative) and compression."""
        forces = flexure.failure(self.shape, *self.section.laws(basis)).axial_kN
        return float(forces[0]), float(forces[-1])

    def yield_moment_kNm(self, N_kN: ArrayLike, basis: Basis = "ductile") -> Floats:
        return flexure.first_yield(self.shape, *self.section.laws(basis)).moment_kNm(N_kN)

    def ultimate_moment_kNm(self, N_kN: ArrayLike, basis: Basis = "ductile") -> Floats:
        """Of the whole unconfined section; zero outside `axial_range_kN`."""
        return flexure.failure(self.shape, *self.section.laws(basis)).moment_kNm(N_kN)

    def yield_curvature(self, N_kN: ArrayLike, basis: Basis = "ductile") -> Floats:
        return flexure.first_yield(self.shape, *self.section.laws(basis)).curvature(N_kN)

    def ultimate_curvature(self, N_kN: ArrayLike, basis: Basis = "ductile") -> Floats:
        """In 1/m. The confined core counts if, with the cover lost, it keeps 85% of the moment."""
        s = self.section
        concrete, steel = s.laws(basis)
        whole = flexure.failure(self.shape, concrete, steel)
        curvature = whole.curvature(N_kN)
        if s.hoops.efficiency == 0:
            return curvature
        core = flexure.failure(self.shape.inset(s.hoops.inset), s.core_law(basis), steel)
        holds = core.moment_kNm(N_kN) > _KEPT_AFTER_SPALLING * whole.moment_kNm(N_kN)
        return np.where(holds, np.maximum(core.curvature(N_kN), curvature), curvature)

    def yield_rotation(self, N_kN: ArrayLike, Lv: ArrayLike) -> Floats:
        """The capacity at SLD."""
        return rotation.yield_rotation(self.yield_curvature(N_kN), Lv, *self._bond_terms, wall=self.is_wall)

    def life_safety_rotation(self, N_kN: ArrayLike, Lv: ArrayLike) -> Floats:
        """The capacity at SLV."""
        return rotation.LIFE_SAFETY_SHARE * self.ultimate_rotation(N_kN, Lv)

    def ultimate_rotation(self, N_kN: ArrayLike, Lv: ArrayLike) -> Floats:
        """The capacity at SLC, by the section's formula; zero where N alone crushes the section."""
        N = finite("N_kN", N_kN)
        hinge = self.section.rotation_formula == "plastic_hinge"
        theta = self._hinge_rotation(N, Lv) if hinge else self._empirical_rotation(N, Lv)
        return np.where(self.axial_range_kN()[1] < N, 0.0, theta / rotation.gamma_el(self.section.primary))

    def strut_shear_kN(self, N_kN: ArrayLike) -> Floats:
        """The resistance to non-seismic loads."""
        return shear.strut_shear(self.web, self.section.brittle, N_kN)

    def shear_without_stirrups_kN(self, N_kN: ArrayLike) -> Floats:
        """An alternative under gravity loads, while both moments stay below first yield."""
        return shear.shear_without_stirrups(self.web, self.section.brittle.fc_MPa, N_kN)

    def cyclic_shear_kN(self, N_kN: ArrayLike, Lv: ArrayLike, ductility: ArrayLike) -> Floats:
        """[C8.7.2.8] with its cap. Secondary members are spared the partial factors, except in the cap."""
        s = self.section
        strengths = s.brittle if s.primary else s.ductile
        resistance = shear.cyclic_shear(self.web, strengths, N_kN, Lv, ductility, primary=s.primary)
        return np.asarray(np.minimum(resistance, shear.crushing_shear(self.web, s.brittle.fc_MPa, N_kN)))

    def seismic_shear_kN(self, N_kN: ArrayLike, Lv: ArrayLike, ductility: ArrayLike) -> Floats:
        """The resistance that `RcSection.shear_clause` asks for. `ductility` is theta/theta_y."""
        mu, strut = non_negative("the ductility", ductility), self.strut_shear_kN(N_kN)
        if not self.section.uses_cyclic_shear:
            return strut + np.zeros(np.broadcast_shapes(np.shape(Lv), mu.shape))
        cyclic = self.cyclic_shear_kN(N_kN, Lv, np.where(mu < 3, np.minimum(mu, 2), mu))
        return shear.combined_shear(strut, cyclic, self.cyclic_shear_kN(N_kN, Lv, 3), mu)

    def joint(self, beam_width: float) -> joints.Joint:
        """This column's joint with beams lying in the plane: bj hjc in 2019, the gross area in 2009."""
        s, web = self.section, self.web
        area = s.area if s.edition == "NTC2008" else joints.effective_width(web.b, web.h, beam_width) * web.z
        return joints.Joint(area, s.brittle.fc_MPa)

    @property
    def _bond_terms(self) -> tuple[float, float, float, float]:
        s = self.section
        return self.shape.h, s.bar_diameter, s.ductile.fy_MPa, s.ductile.fc_MPa

    def _row(self, end: int) -> tuple[float, float]:
        """Depth and area of the row on the compressed (0) or stretched (-1) face."""
        # Bars of one row rest on the stirrup, so their axes differ by less than the largest radius.
        reach = max(bar.diameter for bar in self.section.bars) / 2
        outer = self.shape.bars[end][0]
        row = [(depth, area) for depth, area in self.shape.bars if abs(depth - outer) < reach]
        total = sum(area for _, area in row)
        return sum(depth * area for depth, area in row) / total, total

    def _empirical_rotation(self, N: Floats, Lv: ArrayLike) -> Floats:
        s, f = self.section, self.section.ductile
        nu, slenderness = N / (KPA_PER_MPA * s.area * f.fc_MPa), finite("the shear span", Lv) / self.shape.h
        if s.rotation_formula == "ghersi":
            terms = rotation.empirical_terms(nu, slenderness, f.fc_MPa)
        else:
            # Bars between the two rows count as tension steel, as in EN 1998-3 (A.1).
            compressed, scale = self._row(0)[1], f.fy_MPa / (s.area * f.fc_MPa)
            confinement = s.hoops.efficiency * self.web.stirrup_area_per_m / self.web.b * f.fyw_MPa / f.fc_MPa
            omegas = (s.steel_area - compressed) * scale, compressed * scale
            terms = rotation.empirical_terms(nu, slenderness, f.fc_MPa, *omegas, confinement)
        return (
            terms.rotation
            * s.detailing_factor
            * s.bond_factor
            / (rotation.WALL_DIVISOR if self.is_wall else 1)
        )

    def _hinge_rotation(self, N: Floats, Lv: ArrayLike) -> Floats:
        length = rotation.hinge_length(Lv, *self._bond_terms)
        curvatures = self.yield_curvature(N), self.ultimate_curvature(N)
        return rotation.hinge_rotation(self.yield_rotation(N, Lv), *curvatures, length, Lv)
