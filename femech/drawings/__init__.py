"""Drawings in, a model file to review out. A reader returns a `Survey`, and all that follows is shared."""
