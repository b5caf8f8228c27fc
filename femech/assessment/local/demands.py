"""The demand on blocks that are anywhere between loose and firmly held."""

from collections.abc import Callable
from dataclasses import dataclass

from femech.ntc.kinematic import Demand
from femech.ntc.spectrum import Spectrum


@dataclass(frozen=True)
class PartlyHeld:
    """The code has two cases, held and loose, and each is the greatest of its demands.

    Where holding the blocks calms them, the demand falls from the loose to the held one as `held_share`
    goes from 0 to 1. Where it shakes them harder the held demand applies, but restraints pass on no more
    than they bear: the demand stops at `gain` times that on the `bare` blocks.
    """

    held: tuple[Demand, ...]
    loose: tuple[Demand, ...]
    held_share: float
    bare: tuple[Demand, ...]
    gain: float

    def ground(self, spectrum: Spectrum) -> float:
        return self._combine(Demand.ground, spectrum)

    def at_height(self, spectrum: Spectrum) -> float:
        """Where the bare blocks are shaken by the ground, its demand sets the limit on this one too."""
        return min(self._blend(Demand.at_height, spectrum), self.governing(spectrum))

    def governing(self, spectrum: Spectrum) -> float:
        return self._combine(Demand.governing, spectrum)

    def _blend(self, read: Callable[[Demand, Spectrum], float], spectrum: Spectrum) -> float:
        held = max(read(demand, spectrum) for demand in self.held)
        if self.held_share == 1:
            return held
        loose = max(read(demand, spectrum) for demand in self.loose)
        return max(held, loose + self.held_share * (held - loose))

    def _combine(self, read: Callable[[Demand, Spectrum], float], spectrum: Spectrum) -> float:
        blend, most = self._blend(read, spectrum), 0.0
        for demand in self.bare:
            most = max(most, read(demand, spectrum))
            if most >= blend / self.gain:
                return blend
        return self.gain * most
