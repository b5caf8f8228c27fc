"""Figures. Each takes an assessment and returns a matplotlib Figure, and none touches pyplot."""
