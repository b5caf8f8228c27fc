"""The checks of local mechanisms."""
