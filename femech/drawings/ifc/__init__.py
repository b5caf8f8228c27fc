"""Reads walls, openings, slabs, columns and beams from an IFC file, by their shapes."""

from femech.drawings.ifc.reading import read_ifc

__all__ = ["read_ifc"]
