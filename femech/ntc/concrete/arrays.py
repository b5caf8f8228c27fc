"""Array arguments, checked once."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from femech.errors import InputError

Floats = NDArray[np.float64]
KPA_PER_MPA = 1000.0


def finite(name: str, value: ArrayLike) -> Floats:
    array = np.asarray(value, dtype=np.float64)
    if not np.isfinite(array).all():
        raise InputError(f"{name} is {array[~np.isfinite(array)][0]}; it must be a finite number")
    return array


def positive(name: str, value: ArrayLike) -> Floats:
    array = finite(name, value)
    if (array <= 0).any():
        raise InputError(f"{name} is {array.min():g}; it must be above 0")
    return array


def non_negative(name: str, value: ArrayLike) -> Floats:
    array = finite(name, value)
    if (array < 0).any():
        raise InputError(f"{name} is {array.min():g}; it must be at least 0")
    return array
