"""Measuring another program's curve from its gravity state, in the direction of push.

Most programs give total displacements, which include the sway under gravity. Left in, it changes the
stiffness, the period and the ultimate displacement, and may raise the index by half.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import NamedTuple

from femech.errors import InputError
from femech.notices import Notice

# Shares of the peak base shear.
_AT_REST = 1e-4  # round-off
_RESIDUAL = 0.05  # up to this, a row may be the gravity state
_SLOPE_UP_TO = 0.2
_ELASTIC = 1 / 3  # up to this, the curve is straight enough to be run back to zero

_STIFFENING = 1.25  # a first step this much softer than the next is no part of the push
_NEGLIGIBLE = 1e-3  # of the curve's length


@dataclass(frozen=True)
class Measured:
    """The points from the gravity state on; the first `dropped` of the given ones came before it."""

    displacement_mm: list[float]
    base_shear_kN: list[float]
    dropped: int
    notices: tuple[Notice, ...]


class _Start(NamedTuple):
    """The displacement from which the push starts with no shear, and its first row."""

    origin_mm: float
    row: int
    doubts: tuple[Notice, ...] = ()


def from_gravity_state(displacement_mm: Sequence[float], base_shear_kN: Sequence[float]) -> Measured:
    """Either list may be negative. Some shear must differ from zero. InputError if no origin can be told."""
    shear_sense = _sense(base_shear_kN)
    V = [shear_sense * value for value in base_shear_kN]
    light_limit = _RESIDUAL * max(V)
    light = len(list(takewhile(lambda shear: shear <= light_limit, V)))
    push = displacement_mm[max(light - 1, 0) :]
    sense = _sense([value - push[0] for value in push])
    d = [sense * value for value in displacement_mm]

    start = _start(d, V, light)
    notices = list(start.doubts)
    if start.origin_mm:
        text = (
            f"the gravity state is at a displacement of {sense * start.origin_mm:.4g} mm; this offset is"
            " removed, and displacements are measured from there"
        )
        notices.append(Notice("curve_origin", text, severity="info"))
    return Measured(
        # Adding 0.0 turns -0.0 into 0.0.
        displacement_mm=[value - start.origin_mm + 0.0 for value in d[start.row :]],
        base_shear_kN=[value + 0.0 for value in V[start.row :]],
        dropped=start.row,
        notices=tuple(notices),
    )


def _sense(values: Sequence[float]) -> int:
    return -1 if max(values, key=abs) < 0 else 1


def _start(d: list[float], V: list[float], light: int) -> _Start:
    """`light` counts the first rows, whose shear is small enough to be gravity's."""
    peak = max(V)
    resting = [row for row in range(light) if abs(V[row]) <= _AT_REST * peak]
    stated = _Start(d[resting[-1]], resting[-1]) if resting else _Start(0.0, 0)

    if light and light - 1 not in resting:
        # The last light row is a step of the push if it lies about where its shear would put it.
        # Otherwise it is the gravity state, with some shear left over.
        row = light - 1
        moved, elastic = d[row] - stated.origin_mm, _elastic_mm(d, V, row)
        if abs(moved - elastic) <= abs(elastic) + _NEGLIGIBLE * (max(d) - min(d)):
            return stated
        return _Start(d[row] - elastic, row if V[row] > 0 else light)

    row = light
    moved, elastic = d[row] - stated.origin_mm, _elastic_mm(d, V, row)
    too_far = 0 < _STIFFENING * elastic < moved
    if resting and moved >= 0:
        return stated._replace(doubts=(_soft_start(),)) if too_far else stated
    doubts = (_no_gravity_row(V[row] / peak),)
    if moved > 0 and not too_far:
        return stated._replace(doubts=doubts)
    if V[row] > _ELASTIC * peak:
        raise InputError(
            f"the push starts at {V[row] / peak:.0%} of its peak shear, and not on a line from the origin, so"
            " its gravity state cannot be told; begin with the row of that state, which has no shear"
        )
    return _Start(d[row] - elastic, row, doubts)


def _elastic_mm(d: list[float], V: list[float], row: int) -> float:
    """The displacement that the row's shear takes at the slope after it; 0 if the curve rises no more."""
    level = max(_SLOPE_UP_TO * max(V), V[row] + _RESIDUAL * max(V))
    later = next((i for i in range(row + 1, len(V)) if V[i] >= level and d[i] > d[row]), None)
    return 0.0 if later is None else V[row] * (d[later] - d[row]) / (V[later] - V[row])


def _no_gravity_row(share: float) -> Notice:
    text = (
        f"the curve has no row for the gravity state, and starts at {share:.0%} of its peak shear; check that"
        " its displacements hold no sway under gravity, or add that row"
    )
    return Notice("curve_start", text)


def _soft_start() -> Notice:
    text = (
        "the curve's first step is softer than its second, as when a row of zeros is put before displacements"
        " that hold the sway under gravity; if so, give that row the gravity state's displacement"
    )
    return Notice("curve_start", text, severity="critical")
