"""Checks every cross-section under every combination."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from femech.assessment.masonry.cross_sections import CrossSection, case_factors
from femech.fe.structure.data import LOAD_CASES, SEISMIC_COMBINATION
from femech.mesh.arrays import Floats
from femech.ntc.masonry import Check
from femech.ntc.masonry.combinations import Combination
from femech.results.members import MemberCheck, Situation

GRAVITY = case_factors(dict(zip(LOAD_CASES, SEISMIC_COMBINATION.tolist(), strict=True)))


class Trial(NamedTuple):
    """A cross-section under one combination. A seismic one's `factors` leave out gravity."""

    at: CrossSection
    situation: Situation
    combination: str
    factors: Floats

    def checks(self, multiplier: float = 1.0) -> tuple[Check, ...]:
        """`multiplier` scales the seismic action."""
        return self.at.checks(self.total(multiplier), self.situation == "seismic")

    def total(self, multiplier: float = 1.0) -> Floats:
        return GRAVITY + multiplier * self.factors if self.situation == "seismic" else self.factors


class Outcome(NamedTuple):
    trial: Trial
    check: Check

    @property
    def rank(self) -> tuple[float, float]:
        """Worst first. Rounded, so that of two mirror images the first is named."""
        return round(self.check.safety_factor, 6), -round(self.check.demand, 4)


def trials(
    sections: Sequence[CrossSection], situation: Situation, combinations: Iterable[Combination]
) -> Iterator[Trial]:
    """Leaves out a combination that gives a section the same forces as an earlier one."""
    named = [(combination.name, case_factors(combination.factors)) for combination in combinations]
    for section in sections:
        seen = set()
        for name, factors in named:
            if (forces := tuple((factors @ section.forces).round(6).tolist())) not in seen:
                seen.add(forces)
                yield Trial(section, situation, name, factors)


def outcomes(tried: Iterable[Trial], multiplier: float = 1.0) -> list[Outcome]:
    """Every check of every trial, worst first."""
    found = [Outcome(trial, check) for trial in tried for check in trial.checks(multiplier)]
    return sorted(found, key=lambda outcome: outcome.rank)


def governing_checks(ranked: Iterable[Outcome]) -> dict[str, list[MemberCheck]]:
    """By member, the worst outcome of each check in each situation."""
    worst: dict[tuple[str, str, str], Outcome] = {}
    for outcome in ranked:
        worst.setdefault((outcome.trial.at.member.name, outcome.trial.situation, outcome.check.name), outcome)
    found: dict[str, list[MemberCheck]] = {}
    for (member, *_), (trial, check) in sorted(worst.items(), key=lambda entry: entry[0]):
        found.setdefault(member, []).append(
            MemberCheck(
                **check._asdict(),
                situation=trial.situation,
                combination=trial.combination,
                position=trial.at.position,
                N_kN=float(trial.total() @ trial.at.forces[:, 0]),
                safety_factor=check.safety_factor if math.isfinite(check.safety_factor) else None,
                passes=check.passes,
            )
        )
    return found
