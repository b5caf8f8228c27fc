"""Masonry infills: out-of-plane strength and period, and the shear they put on columns.

The NTC asks for these checks but gives no resistances; they come from the Eurocodes and from statics.
Lengths are clear dimensions in m. Clauses are in `femech.ntc.concrete.clauses`.
"""

import math
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from femech.errors import InputError
from femech.ntc import G
from femech.ntc.concrete.arrays import KPA_PER_MPA, Floats, non_negative, positive

Top = Literal["tight", "held", "free"]
BEHAVIOUR_FACTOR = 2.0  # qa of walls, Table C7.2.I
MAX_ARCH_SLENDERNESS = 20


class OutOfPlane(NamedTuple):
    """`capacity_g` is the elastic floor acceleration that the panel bears: qa x pressure / weight."""

    mechanism: Literal["arching", "vertical_bending", "overturning"]
    pressure_kN_m2: float
    capacity_g: float


def _require_positive(**values: float) -> None:
    for name, value in values.items():
        positive(f"the infill's {name}", value)


def _require_top(top: Top) -> None:
    if top not in ("tight", "held", "free"):
        raise InputError(f'the infill\'s top is "{top}"; expected tight, held or free')


def arching_pressure(height: float, thickness: float, fd_MPa: float) -> float:
    """fd (t/h)² in kN/m², for a wall built tight between rigid supports (EN 1996-1-1 6.3.2)."""
    _require_positive(height=height, thickness=thickness, fd_MPa=fd_MPa)
    if height / thickness > MAX_ARCH_SLENDERNESS + 1e-9:
        raise InputError(f"the infill's slenderness is {height / thickness:g}; arching needs at most 20")
    return KPA_PER_MPA * fd_MPa * (thickness / height) ** 2


def out_of_plane(
    height: float,
    thickness: float,
    fd_MPa: float,
    weight_kN_m3: float,
    top: Top = "tight",
    *,
    opening_ratio: float = 0.0,
    damage_factor: float = 1.0,
) -> OutOfPlane:
    """Capacity of a vertical strip, against Fa = Sa Wa/qa (NTC 7.2.3). `fd_MPa` is fm/(FC gamma_M).

    A `tight` top lets the strip arch, over the share of its length that openings leave (1 less
    `opening_ratio`) and times `damage_factor` for in-plane damage. Without an arch only weight resists: a
    top `held` sideways gives 2t/h, the least over the hinge's height, and a `free` one t/h.
    """
    _require_positive(height=height, thickness=thickness, fd_MPa=fd_MPa, weight_kN_m3=weight_kN_m3)
    _require_top(top)
    for name, value in (("opening_ratio", opening_ratio), ("damage_factor", damage_factor)):
        if not 0 <= value <= 1:
            raise InputError(f"the infill's {name} is {value:g}; expected 0 to 1")
    weight = weight_kN_m3 * thickness
    mechanism: Literal["arching", "vertical_bending", "overturning"]
    mechanism, multiple = ("overturning", 1) if top == "free" else ("vertical_bending", 2)
    pressure = multiple * weight * thickness / height
    if top == "tight" and height / thickness <= MAX_ARCH_SLENDERNESS + 1e-9:
        arch = arching_pressure(height, thickness, fd_MPa) * (1 - opening_ratio) * damage_factor
        if arch > pressure:
            mechanism, pressure = "arching", arch
    return OutOfPlane(mechanism, pressure, BEHAVIOUR_FACTOR * pressure / weight)


def out_of_plane_period(
    height: float, thickness: float, E_MPa: float, weight_kN_m3: float, top: Top = "tight"
) -> float:
    """First period in s of a strip pinned at both ends, or of a cantilever if its top is free."""
    _require_positive(height=height, thickness=thickness, E_MPa=E_MPa, weight_kN_m3=weight_kN_m3)
    _require_top(top)
    stiffness, mass = KPA_PER_MPA * E_MPa * thickness**3 / 12, weight_kN_m3 * thickness / G
    root = 1.875104 if top == "free" else math.pi
    return 2 * math.pi * (height / root) ** 2 * math.sqrt(mass / stiffness)


def short_column_shear(top_kNm: ArrayLike, bottom_kNm: ArrayLike, free_length: float) -> Floats:
    """Shear in kN that hinges both ends of the length an infill leaves free (EN 1998-1 5.9(2)).

    The moments are resistances at mean strength times the confidence factor (C8.7.2.2).
    """
    moments = non_negative("a resisting moment", top_kNm) + non_negative("a resisting moment", bottom_kNm)
    return np.asarray(moments / positive("the column's free length", free_length))
