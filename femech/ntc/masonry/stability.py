"""Slenderness, and the axial capacity of a wall loaded out of its plane in the static combinations."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from typing import Literal

from femech.errors import InputError
from femech.ntc.masonry.capacity import KPA, NO_COMPRESSION, Capacity

Position = Literal["end", "mid"]
SLENDERNESS_LIMIT = 20.0
ECCENTRICITY_LIMIT = 0.33
# Tab. 4.5.III: rows λ = 0, 5 ... 20; columns m = 0, 0.5 ... 2.
_PHI = (
    (1.00, 0.74, 0.59, 0.44, 0.33),
    (0.97, 0.71, 0.55, 0.39, 0.27),
    (0.86, 0.61, 0.45, 0.27, 0.16),
    (0.69, 0.48, 0.32, 0.17),
    (0.53, 0.36, 0.23),
)


def restraint_factor(height: float, cross_wall_spacing: float) -> float:
    """Tab. 4.5.IV: ρ of a wall without openings between two stiffening cross walls."""
    ratio = height / cross_wall_spacing
    return min(1.0, 1.5 - ratio) if ratio <= 1 else 1 / (1 + ratio**2)


def slenderness(height: float, thickness: float, rho: float = 1.0) -> float:
    """[4.5.1] and [4.5.5]: λ."""
    return rho * height / thickness


def _interpolate(values: Sequence[float], position: float) -> float:
    upper = max(bisect_left(range(len(values)), position), 1)
    return values[upper - 1] + (values[upper] - values[upper - 1]) * (position - upper + 1)


def phi_table(slenderness: float, m: float) -> float:
    """Tab. 4.5.III: Φ for m = 6e/t, interpolated and never extrapolated."""
    slenderness, m = round(slenderness, 9), round(m, 9)
    if not 0 <= slenderness <= SLENDERNESS_LIMIT:
        raise InputError(f"slenderness {slenderness:.3g} is outside Tab. 4.5.III (0 to 20)")
    rows = _PHI[: max(math.ceil(slenderness / 5), 1) + 1]
    largest = (len(rows[-1]) - 1) / 2
    if not 0 <= m <= largest:
        raise InputError(
            f"m = 6e/t = {m:.3g} is outside Tab. 4.5.III (0 to {largest:g} at slenderness {slenderness:.3g})"
        )
    return _interpolate([_interpolate(row, 2 * m) for row in rows], slenderness / 5)


def phi_annex_g(slenderness: float, e_over_t: float, E_over_f: float = 1000.0) -> float:
    """EN 1996-1-1 Annex G: Φ at mid-height."""
    u = (slenderness / math.sqrt(E_over_f) - 0.063) / (0.73 - 1.17 * e_over_t)
    return (1 - 2 * e_over_t) * math.exp(-(u**2) / 2)


def phi_chart(slenderness: float, e_over_t: float) -> float:
    """Annex G as EdiLus reads it: E = 1000 f, two decimals, linear between steps of 0.05 in e/t."""
    return _interpolate(
        [round(phi_annex_g(slenderness, 0.05 * step), 2) for step in range(8)], e_over_t / 0.05
    )


def eccentricity(
    N: float, M: float, height: float, thickness: float, position: Position, en1996: bool = False
) -> float:
    """[4.5.10], or EN 1996-1-1 6.1.2.2: e in m, from the moment M (kNm) acting on this very section."""
    tolerance = height / 200
    if en1996:
        return max(abs(M) / N + tolerance, 0.05 * thickness)
    return max(abs(M) / N + (tolerance if position == "end" else tolerance / 2), tolerance)


def axial_capacity(
    fd_MPa: float,
    length: float,
    height: float,
    thickness: float,
    N: float,
    M: float,
    position: Position = "end",
    rho: float = 1.0,
    en1996: bool = False,
) -> Capacity:
    """4.5.6.2, both editions: Φ·fd·A in kN. A wall outside the method's range has no capacity by it."""
    mode = "buckling_en1996" if en1996 else "buckling"
    if N <= 0:
        return Capacity(0.0, mode, NO_COMPRESSION)
    ratio = eccentricity(N, M, height, thickness, position, en1996) / thickness
    if ratio > ECCENTRICITY_LIMIT:
        return Capacity(0.0, mode, f"the eccentricity is {ratio:.3g} t, above the limit of 0.33 t")
    lam = slenderness(height, thickness, rho)
    if en1996:
        phi = 1 - 2 * ratio if position == "end" else phi_chart(lam, ratio)
    else:
        try:
            phi = phi_table(lam, 6 * ratio)
        except InputError as outside:
            return Capacity(0.0, mode, str(outside))
    reason = None if phi else f"the wall buckles at a slenderness of {lam:.3g}"
    return Capacity(phi * fd_MPa * KPA * length * thickness, mode, reason)
