"""The capacities of members' sections."""

from femech.building.sections.masonry import PierSection, SpandrelSection

__all__ = ["PierSection", "SpandrelSection"]
