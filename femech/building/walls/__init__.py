"""Walls in their planes, and the members they are divided into."""
