"""The Italian code as pure functions."""

G = 9.81
"""Acceleration of gravity, m/s²."""
