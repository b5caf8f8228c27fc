"""Setting one capacity curve against another."""

import numpy as np

from femech.mesh.arrays import Floats
from femech.results.capacity import Curve

_LOSS = 0.2  # of the peak, at the ultimate displacement
_SECANT = 0.7  # of the peak, for the stiffness
_STATIONS = 40


def _points(curve: Curve) -> tuple[Floats, Floats]:
    """From the origin to the ultimate displacement."""
    d, V = np.maximum.accumulate([0.0, *curve.displacement_mm]), np.array([0.0, *curve.base_shear_kN])
    floor = (1 - _LOSS) * np.maximum.accumulate(V)
    lost = np.flatnonzero(
        (V < floor) & (floor > (1 - _LOSS) * V.max() / 2)
    )  # not the noise of a test's start
    if not len(lost):
        return d, V
    end = lost[0]
    ultimate = np.interp(floor[end], V[[end, end - 1]], d[[end, end - 1]])
    return np.append(d[:end], ultimate), np.append(V[:end], floor[end])


def features(curve: Curve) -> dict[str, float]:
    """What can be read off any curve, by one rule for both."""
    d, V = _points(curve)
    force = _SECANT * V.max()
    first = int(np.argmax(V >= force))
    reach = float(np.interp(force, V[first - 1 : first + 1], d[first - 1 : first + 1])) if first else 0.0
    return {
        "curve_peak_kN": float(V.max()),
        **({"curve_stiffness_kN_m": 1000 * float(force) / reach} if reach > 0 else {}),
        "curve_ultimate_mm": float(d[-1]),
        "curve_area_kNm": float(np.trapezoid(V, d)) / 1000,
    }


def misfit(target: Curve, computed: Curve) -> tuple[Floats, Floats, Floats]:
    """Displacements, and the greatest shear that each curve has reached by them.

    The stations are evenly spaced along the target, so its short elastic branch counts as much as its
    plateau. Falling branches are left out: they jump as parameters vary, and would mislead a fit.
    """
    d, V = _points(target)
    V = np.maximum.accumulate(V)
    along = np.append(0, np.cumsum(np.hypot(np.diff(d) / (d[-1] or 1), np.diff(V) / V[-1])))
    stations = np.interp(np.linspace(0, along[-1], _STATIONS + 1)[1:], along, d)
    own_d, own_V = _points(computed)
    return stations, np.interp(stations, d, V), np.interp(stations, own_d, np.maximum.accumulate(own_V))
