"""The Italian code as pure functions."""
