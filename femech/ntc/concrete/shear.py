"""Shear resistance of beams and columns with upright stirrups, in kN."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from femech.ntc.concrete.arrays import KPA_PER_MPA, Floats, finite, non_negative, positive
from femech.ntc.concrete.materials import GAMMA_C, Strengths


@dataclass(frozen=True)
class Web:
    """Width, depth, effective depth and distance between the outer bars in m; steel areas in m²."""

    b: float
    h: float
    d: float
    z: float
    stirrup_area_per_m: float
    tension_area: float
    total_area: float


def _compression_MPa(web: Web, N_kN: ArrayLike) -> Floats:
    return np.asarray(np.maximum(finite("N_kN", N_kN), 0) / (KPA_PER_MPA * web.b * web.h))


def _web_crushing(web: Web, fcd: float, N_kN: ArrayLike) -> Floats:
    """0.9 d bw alpha_c 0.5 fcd."""
    alpha_c = np.interp(_compression_MPa(web, N_kN) / fcd, (0, 0.25, 0.5, 1), (1, 1.25, 1.25, 0))
    return np.asarray(KPA_PER_MPA * 0.9 * web.d * web.b * alpha_c * 0.5 * fcd)


def strut_shear(web: Web, design: Strengths, N_kN: ArrayLike) -> Floats:
    """Variable strut at its best angle, 1 <= cot <= 2.5 (2008 4.1.2.1.3.2; 2018 4.1.2.3.5.2)."""
    stirrups = KPA_PER_MPA * 0.9 * web.d * web.stirrup_area_per_m * design.fyw_MPa
    concrete = _web_crushing(web, design.fc_MPa, N_kN)
    cot = np.sqrt(np.clip(concrete / stirrups - 1, 1, 2.5**2))
    return np.asarray(np.minimum(stirrups * cot, concrete * cot / (1 + cot**2)))


def crushing_shear(web: Web, fcd: float, N_kN: ArrayLike) -> Floats:
    """The strut at 45 degrees (2018 [4.1.28]), which caps the cyclic resistance."""
    return _web_crushing(web, fcd, N_kN) / 2


def shear_without_stirrups(web: Web, fcd: float, N_kN: ArrayLike) -> Floats:
    """2018 [4.1.23]; C8.7.2.3.5 allows it only while the member is below first yield. Zero in tension."""
    N, fc = finite("N_kN", N_kN), fcd * GAMMA_C
    k = min(2.0, 1 + (0.2 / web.d) ** 0.5)
    rho = min(0.02, web.tension_area / (web.b * web.d))
    stress = max(0.18 * k * (100 * rho * fc) ** (1 / 3) / GAMMA_C, 0.035 * k**1.5 * fc**0.5)
    sigma = np.minimum(_compression_MPa(web, N), 0.2 * fcd)
    return np.where(N < 0, 0.0, KPA_PER_MPA * (stress + 0.15 * sigma) * web.b * web.d)


def cyclic_shear(
    web: Web, strengths: Strengths, N_kN: ArrayLike, Lv: ArrayLike, ductility: ArrayLike, *, primary: bool
) -> Floats:
    """2019 [C8.7.2.8], before its cap. `ductility` is theta/theta_y.

    Its plastic part counts up to 5, as in EN 1998-3 (A.12); the transcription consulted prints 0.5.
    """
    N, span = np.maximum(finite("N_kN", N_kN), 0), positive("the shear span", Lv)
    plastic = np.clip(non_negative("the ductility", ductility) - 1, 0, 5)
    area, fc = web.b * web.d, strengths.fc_MPa
    squash = KPA_PER_MPA * area * fc
    x = web.h * np.minimum(1, 0.25 + 0.85 * N / squash)
    axial = (web.h - x) / (2 * span) * np.minimum(N, 0.55 * squash)
    bars = max(0.5, 100 * web.total_area / (web.b * web.h))
    concrete = 0.16 * bars * (1 - 0.16 * np.minimum(5, span / web.h)) * fc**0.5 * area
    stirrups = web.stirrup_area_per_m * web.z * strengths.fyw_MPa
    total = axial + (1 - 0.05 * plastic) * KPA_PER_MPA * (concrete + stirrups)
    return np.asarray(total / (1.15 if primary else 1.0))


def combined_shear(strut: Floats, cyclic: Floats, cyclic_at_3: Floats, ductility: Floats) -> Floats:
    """2019 C8.7.2.3.5: the larger resistance up to ductility 2, the cyclic one from 3, a line between.

    `cyclic` is taken at the given ductility, except that between 2 and 3 it is the value at 2.
    """
    low = np.maximum(strut, cyclic)
    return np.where(ductility >= 3, cyclic, low + np.clip(ductility - 2, 0, 1) * (cyclic_at_3 - low))
