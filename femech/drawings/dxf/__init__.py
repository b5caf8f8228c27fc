"""Plans in DXF.

file -> Sheet -> layers, units -> solid -> pieces -> rows with openings -> plans -> Survey
"""
