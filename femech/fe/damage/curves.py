"""The stress-strain curves of the damage law, regularised by the crack band. Units: kPa, m."""

from dataclasses import dataclass

from femech.ntc.masonry import MasonryProperties
from femech.ntc.masonry.capacity import KPA

TENSILE_DUCTILITY = 1e-4  # m: fracture energy over strength
COMPRESSIVE_DUCTILITY = 1.6e-3
OPEN_CRACK = 2 * TENSILE_DUCTILITY  # m: the width at which a crack has lost its strength
_RESIDUAL_TENSION, _RESIDUAL_COMPRESSION = 0.01, 0.1  # of the strengths
_STEEPEST = 0.1  # of the strain at the peak: the shortest softening, for a band too wide for its energy


@dataclass(frozen=True)
class Curve:
    """Positive strains and stresses, from the elastic limit on; the last stress holds for ever."""

    strains: tuple[float, ...]
    stresses: tuple[float, ...]

    @property
    def peak(self) -> tuple[float, float]:
        stress = max(self.stresses)
        return self.strains[self.stresses.index(stress)], stress

    def damages(self, E: float) -> list[float]:
        """No strain stays on unloading: with plastic strain in tension, IMPL-EX swings from step to step."""
        return [max(1 - f / (E * e), 0.0) for e, f in zip(self.strains, self.stresses, strict=True)]


@dataclass(frozen=True)
class DamageLaw:
    E: float
    band: float
    tension: Curve
    compression: Curve


def damage_law(masonry: MasonryProperties, band: float) -> DamageLaw:
    """ft = 1.5 τ0 ([C8.7.1.16]) and fc = fm, each over FC, for a cell whose crack band is `band` wide."""
    E = KPA * masonry.E_MPa
    ft, fc = (KPA * masonry.design(f) for f in (1.5 * masonry.tau0_MPa, masonry.fm_MPa))
    opened = _softened(ft / E, ft / E / 2, TENSILE_DUCTILITY / band, _RESIDUAL_TENSION)
    tension = Curve((ft / E, opened), (ft, _RESIDUAL_TENSION * ft))
    # A parabola from half the strength to the peak, at 1.5 fc/E. Hardening does not localise, so the
    # fracture energy is what follows the peak.
    rise = [(0.5 + x, 0.5 + x - x * x / 2) for x in (0.0, 0.25, 0.5, 0.75, 1.0)]
    crushed = _softened(1.5 * fc / E, 0.0, COMPRESSIVE_DUCTILITY / band, _RESIDUAL_COMPRESSION)
    compression = Curve(
        (*(e * fc / E for e, _ in rise), crushed),
        (*(f * fc for _, f in rise), _RESIDUAL_COMPRESSION * fc),
    )
    return DamageLaw(E, band, tension, compression)


def _softened(peak: float, spent: float, energy: float, residual: float) -> float:
    """The strain that ends a straight softening. Energies are per volume, over the strength."""
    return peak + max(2 * (energy - spent) / (1 + residual), _STEEPEST * peak)
