"""Equivalent static and response-spectrum analysis (NTC 7.3.3, the same in 2008 and 2018)."""

import numpy as np
from numpy.typing import NDArray

STATIC_CLAUSE = "NTC 7.3.3.2, 7.8.1.5.2"
SPECTRUM_CLAUSE = "NTC 7.3.3.1"


def base_shear_kN(Sd_g: float, weight_kN: float, storeys: int, T1: float, TC: float, regular: bool) -> float:
    """Fh = Sd(T1) W λ/g. Masonry that is irregular in height has λ = 1 (7.8.1.5.2)."""
    return Sd_g * weight_kN * (0.85 if regular and storeys >= 3 and T1 < 2 * TC else 1.0)


def longest_static_period_s(TC: float, TD: float) -> float:
    """The equivalent static analysis is allowed up to this period (7.3.3.2)."""
    return min(2.5 * TC, TD)


def correlation(periods_s: NDArray[np.float64], damping: float = 0.05) -> NDArray[np.float64]:
    """ρij of modes with equal damping, given as a fraction."""
    beta = periods_s[None, :] / periods_s[:, None]
    return np.asarray(8 * damping**2 * beta**1.5 / ((1 + beta) * ((1 - beta) ** 2 + 4 * damping**2 * beta)))


def cqc(effects: NDArray[np.float64], periods_s: NDArray[np.float64]) -> NDArray[np.float64]:
    """E = sqrt(Σ Σ ρij Ei Ej), with the modes along the first axis of `effects`."""
    squares = np.einsum("i...,ij,j...->...", effects, correlation(periods_s), effects, optimize=True)
    return np.asarray(np.sqrt(np.maximum(squares, 0)))
