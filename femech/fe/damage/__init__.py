"""The damage law, for research."""
