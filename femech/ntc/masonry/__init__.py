"""Resistance of unreinforced masonry, in m, kN and MPa; N is positive in compression."""

from femech.ntc.masonry.capacity import Capacity, Check, Edition
from femech.ntc.masonry.drift import DriftLimits, pier_drift_limits, spandrel_drift_limits
from femech.ntc.masonry.flexure import flexural_strength
from femech.ntc.masonry.properties import MasonryProperties
from femech.ntc.masonry.shear import shear_strength
from femech.ntc.masonry.spandrels import SpandrelStrength, spandrel_strength

__all__ = [
    "Capacity",
    "Check",
    "DriftLimits",
    "Edition",
    "MasonryProperties",
    "SpandrelStrength",
    "flexural_strength",
    "pier_drift_limits",
    "shear_strength",
    "spandrel_drift_limits",
    "spandrel_strength",
]
