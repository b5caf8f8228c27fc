"""Strengthened and reinforced masonry, in m, kN and MPa; N is positive in compression."""
