"""Strengths and limits that follow the state of the members."""
