"""Keeps each frame member's worst outcome of each check."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from femech.assessment.frames.usage import Usage
from femech.mesh.arrays import Floats
from femech.ntc.hazard import LimitState
from femech.results.members import MemberCheck, Situation

Checked = tuple[int, MemberCheck]  # by the member's number


def up_to(usage: Usage, along: Floats, limit: float) -> Usage:
    """The states up to a value of `along`, the last of them interpolated."""
    count = int(np.searchsorted(along, limit, "right"))
    if count >= len(along):
        return usage
    share = (limit - along[count - 1]) / (along[count] - along[count - 1])

    def cut(values: Floats) -> Floats:
        return np.vstack([values[:count], values[count - 1] + share * (values[count] - values[count - 1])])

    return replace(usage, demand=cut(usage.demand), capacity=cut(usage.capacity), N=cut(usage.N))


def member_checks(
    usage: Usage, situation: Situation, combination: str, sl: LimitState | None = None, short: bool = False
) -> Iterator[Checked]:
    """Each member at its worst site and state. `short` says that the states end before the demand."""
    ratio = usage.ratio.round(6)
    states, peaks = ratio.argmax(axis=0), ratio.max(axis=0)
    worst: dict[int, int] = {}
    for index in np.argsort(-peaks, kind="stable").tolist():
        worst.setdefault(usage.sites[index].bar, index)
    for bar, index in worst.items():
        at, site = (states[index], index), usage.sites[index]
        demand, capacity = float(usage.demand[at]), float(usage.capacity[at])
        yield (
            bar,
            MemberCheck(
                name=usage.name,
                clause=usage.clause,
                demand=demand,
                capacity=capacity,
                unit=usage.unit,
                situation=situation,
                combination=combination,
                position=site.position,
                N_kN=float(usage.N[at]),
                safety_factor=capacity / demand if demand > 1e-9 else None,
                passes=demand <= capacity,
                mode=site.plane,
                reason=None if capacity > 0 else "crushed by the axial force",
                limit_state=sl,
                beyond_curve=short,
            ),
        )


def governing(checked: Iterable[Checked]) -> dict[int, list[MemberCheck]]:
    """The worst of each check, which is `beyond_curve` if any of its runs was."""
    groups: dict[tuple[int, str, str], list[MemberCheck]] = defaultdict(list)
    for bar, check in checked:
        groups[bar, check.situation, check.name].append(check)
    found: dict[int, list[MemberCheck]] = defaultdict(list)
    for (bar, *_), checks in groups.items():
        worst = min(checks, key=lambda c: np.inf if c.safety_factor is None else round(c.safety_factor, 6))
        found[bar].append(worst.model_copy(update={"beyond_curve": any(c.beyond_curve for c in checks)}))
    return found
