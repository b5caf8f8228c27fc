"""Columns, beams and infills, placed and split."""
