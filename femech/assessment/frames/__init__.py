"""The checks of frames and infills."""
