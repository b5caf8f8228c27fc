"""Finite-element analyses in OpenSees."""
