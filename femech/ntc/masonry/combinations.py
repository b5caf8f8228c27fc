"""The load combinations of the member checks."""

from collections.abc import Mapping
from itertools import product
from typing import NamedTuple

from femech.errors import InputError
from femech.ntc.masonry.capacity import Edition

IMPOSED_CASES = ("Q", "psi0_Q")  # what a restriction of use can lower, unlike snow


class Forces(NamedTuple):
    """Signed forces on a cross-section, in kN and kNm; N is positive in compression."""

    N: float = 0.0
    V: float = 0.0
    M: float = 0.0
    M_out: float = 0.0

    def plus(self, other: "Forces", factor: float = 1.0) -> "Forces":
        return Forces(*(mine + factor * theirs for mine, theirs in zip(self, other, strict=True)))


class Combination(NamedTuple):
    """A factor for each load case."""

    factors: Mapping[str, float]

    @property
    def name(self) -> str:
        return " ".join(f"{factor:+g} {case}" for case, factor in self.factors.items())

    def apply(self, cases: Mapping[str, Forces]) -> Forces:
        if missing := [case for case in self.factors if case not in cases]:
            raise InputError(f"combination {self.name} has no forces for {', '.join(missing)}")
        total = Forces()
        for case, factor in self.factors.items():
            total = total.plus(cases[case], factor)
        return total


def seismic_combinations() -> tuple[Combination, ...]:
    """7.3.5, both editions: the seismic part of the 32 combinations, to add to G1 + G2 + ψ2·Q.

    Sx and Sy are the action along each axis, Ex and Ey the torques of their accidental eccentricity.
    """
    return tuple(
        Combination({"Sx": x * sx, "Ex": x * ex, "Sy": y * sy, "Ey": y * ey})
        for x, y in ((1.0, 0.3), (0.3, 1.0))
        for sx, ex, sy, ey in product((1, -1), repeat=4)
    )


def static_combinations(edition: Edition, snow: bool = True) -> tuple[Combination, ...]:
    """[2.5.1] with Tab. 2.6.I, column A1: each action favourable or not, each variable one leading.

    Cases are G1, G2, Q and snow. ψ0 differs by floor, so the reduced loads are cases too: psi0_Q, psi0_snow.
    """
    variable: list[tuple[str, ...]] = [(), ("Q",)]
    if snow:
        variable += [("Q", "psi0_snow"), ("snow",), ("snow", "psi0_Q")]
    return tuple(
        Combination({"G1": g1, "G2": g2} | dict.fromkeys(cases, 1.5))
        for g1, g2, cases in product((1.3, 1.0), (1.5, 0.0 if edition == "NTC2008" else 0.8), variable)
    )
