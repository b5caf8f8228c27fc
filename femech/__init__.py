"""Seismic assessment of existing buildings to the Italian code."""

from femech._version import __version__

__all__ = ["__version__"]
