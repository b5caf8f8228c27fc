"""The multiplier under finite rotation, with restraints that stretch, yield and break (C8.7.1.2.1.2)."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from femech.mechanisms.chains import Array
from femech.mechanisms.floor_holds import with_floors_dragged
from femech.mechanisms.mechanism import Mechanism
from femech.mechanisms.work import activation, places

_SCAN = np.linspace(0, 1, 49) ** 2
_STEPS = np.linspace(0, 1, 21)
_JUST = 1e-6


@dataclass(frozen=True)
class Curve:
    """Alpha against the mean displacement of the masses, in metres.

    It ends where the constant loads alone give alpha = 0. `broken` is where a rupture first leaves less
    than half the peak, `unseated` where a floor first loses its bearing; either may be infinite.
    `bare_alpha` is that of the constant loads alone, and `e_star` the share of the masses that takes part.
    """

    displacement: Array
    alpha: Array
    broken: float
    unseated: float
    bare_alpha: Array
    e_star: float

    @property
    def vanishing(self) -> float:
        return float(self.displacement[-1])

    def alpha_at(self, displacement: float) -> float:
        return float(np.interp(displacement, self.displacement, self.alpha))

    def bare_alpha_at(self, displacement: float) -> float:
        return float(np.interp(displacement, self.displacement, self.bare_alpha))


@dataclass(frozen=True)
class _States:
    """The mechanism at m angles. `stretch` and its rate have a column per restraint, then per seat."""

    displacement: Array
    constant_work: Array
    inertial_work: Array
    stretch: Array
    stretch_rate: Array


def _follower(mechanism: Mechanism) -> Callable[[Array], _States]:
    loads, n = mechanism.loads, len(mechanism.loads)
    points, blocks = places([*loads, *mechanism.restraints, *mechanism.seats])
    against = [*(load.force_kN for load in loads), *(held.pull for held in mechanism.restraints)]
    along = np.array([*((-x, -y, -z) for x, y, z in against), *(seat.away for seat in mechanism.seats)])
    weights = np.array([load.inertial_kN for load in loads])
    direction, shares = mechanism.chain.direction, weights / weights.sum()

    def states(angles: Array) -> _States:
        shift, rate = mechanism.chain.move(points, blocks, angles)
        work = np.einsum("mij,ij->mi", rate, along)
        return _States(
            displacement=shift[:, :n] @ direction @ shares,
            constant_work=work[:, :n].sum(axis=1),
            inertial_work=rate[:, :n] @ direction @ weights,
            stretch=np.einsum("mij,ij->mi", shift[:, n:], along[n:]),
            stretch_rate=work[:, n:],
        )

    return states


def _first_reaching(values: Array, target: float, along: Array) -> float:
    """Where `values` first reaches `target`; infinite if it never does."""
    i = int((values >= target).argmax())
    if values[i] < target:
        return math.inf
    if i == 0:
        return float(along[0])
    return float(
        along[i - 1] + (along[i] - along[i - 1]) * (target - values[i - 1]) / (values[i] - values[i - 1])
    )


def capacity_curve(mechanism: Mechanism) -> Curve | None:
    """None if the constant loads alone would topple the blocks, so that nothing lasts until collapse."""
    mechanism = with_floors_dragged(mechanism)
    scan_angles = _SCAN * mechanism.chain.largest_angle
    follow = _follower(mechanism)
    scan = follow(scan_angles)
    if scan.constant_work[0] <= 0:
        return None
    # The masses must still be advancing, or alpha has no meaning.
    stalls = _first_reaching(-scan.inertial_work, -0.01 * scan.inertial_work[0], scan_angles)
    last = min(_first_reaching(-scan.constant_work, 0.0, scan_angles), stalls, scan_angles[-1])

    held, n = mechanism.restraints, len(mechanism.restraints)
    ruptures, events = [], []
    for restraint, stretch in zip(held, scan.stretch.T, strict=False):
        ruptures.append(_first_reaching(stretch, restraint.rupture, scan_angles))
        events += [ruptures[-1], ruptures[-1] + _JUST * last]
        if math.isfinite(restraint.stiffness_kN_m):
            yielding = (restraint.resistance_kN - restraint.prestress_kN) / restraint.stiffness_kN_m
            events.append(_first_reaching(stretch, yielding, scan_angles))
    angles = np.array(sorted({*(_STEPS * last).tolist(), *(angle for angle in events if angle < last)}))

    states = follow(angles)
    work = states.constant_work.copy()
    for i, restraint in enumerate(held):
        force: Array | float = restraint.resistance_kN
        if math.isfinite(restraint.stiffness_kN_m):
            force = np.clip(
                restraint.prestress_kN + restraint.stiffness_kN_m * states.stretch[:, i], 0, force
            )
        work += force * np.maximum(states.stretch_rate[:, i], 0) * (angles <= ruptures[i])
    alpha = np.maximum(work / states.inertial_work, 0)

    before = sorted(int(angles.searchsorted(angle)) for angle in set(ruptures) if angle < last)
    broken = (states.displacement[i] for i in before if alpha[i + 1 :].max() < alpha.max() / 2)
    unseated = (
        _first_reaching(stretch, seat.bearing, states.displacement)
        for seat, stretch in zip(mechanism.seats, states.stretch.T[n:], strict=True)
    )
    return Curve(
        displacement=states.displacement,
        alpha=alpha,
        broken=float(next(broken, math.inf)),
        unseated=min(unseated, default=math.inf),
        bare_alpha=states.constant_work / states.inertial_work,
        e_star=activation(mechanism).e_star,
    )
