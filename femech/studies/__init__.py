"""Comparison, calibration, sweeps and export: what is done with more than one analysis."""
