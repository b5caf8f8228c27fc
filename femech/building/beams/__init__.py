"""Beams that rest on masonry, and walls that stand on beams."""
