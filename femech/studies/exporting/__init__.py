"""A run as a standalone OpenSeesPy script."""
