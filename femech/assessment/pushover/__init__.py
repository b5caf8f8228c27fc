"""Pushovers, and the indices of their curves."""
