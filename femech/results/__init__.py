"""The types of results.json. Nothing here imports a solver."""
