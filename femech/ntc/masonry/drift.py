"""Ultimate drifts of existing masonry, as ratios: at SLC in the 2018 edition, at SLV in the 2008 one."""

from typing import NamedTuple

from femech.ntc.masonry.capacity import Edition


class DriftLimits(NamedTuple):
    """Drift at failure in shear and in flexure; a residual shear strength lasts up to `residual`."""

    shear: float
    flexure: float
    residual: float
    clause: str


def pier_drift_limits(
    edition: Edition, axial_ratio: float = 0.0, hollow_blocks: bool = False, reinforced: bool = False
) -> DriftLimits:
    """Limits of a pier under σ0/fd = `axial_ratio`.

    Above a ratio of 0.2, C7.8.2.2.1 and C7.8.3.2.1 lower the flexural limit, though never below the panel's
    elastic limit. That floor needs the stiffness, so it is the caller's to apply.
    """
    if edition == "NTC2008":
        if reinforced:
            return DriftLimits(0.006, 0.012, 0.006, "NTC 2008 7.8.3.2")
        return DriftLimits(0.004, 0.006, 0.004, "Circolare 2009 C8.7.1.4")
    reduction = min(max(1.25 * (1 - axial_ratio), 0.0), 1.0)
    if reinforced:
        return DriftLimits(0.008, 0.016 * reduction, 0.008, "NTC 2018 7.8.3.2, Circolare 2019 C7.8.3.2.1")
    shear = 0.004 if hollow_blocks else 0.005
    return DriftLimits(shear, 0.01 * reduction, shear, "Circolare 2019 C8.7.1.3.1.1, C7.8.2.2.1")


def spandrel_drift_limits(edition: Edition, tied: bool, hollow_blocks: bool = False) -> DriftLimits:
    """C8.7.1.3.1.1. The 2009 Circolare gives spandrels no limits of their own."""
    pier = pier_drift_limits(edition, hollow_blocks=hollow_blocks)
    if edition == "NTC2008":
        return pier
    return DriftLimits(pier.shear, 0.02 if tied else 0.015, 0.015, "Circolare 2019 C8.7.1.3.1.1")
