"""Joins analyses and checks into safety indices."""
